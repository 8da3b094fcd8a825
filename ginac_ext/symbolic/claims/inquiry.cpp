#include "symbolic/claims/inquiry.h"

#include "bind/claim.h"
#include "lower/claims/statements.h"
#include "printers/claim_text.h"
#include "symbolic/claims/outcome.h"
#include "symbolic/claims/stage.h"
#include "symbolic/namespace.h"
#include "symbolic/series_argument.h"

#include <cmath>

namespace phimod::symbolic {
namespace {

using namespace syntax;
using lower::Findings;
using lower::Truth;
using lower::Values;

/// The brief search gets this part of the limit 'evidence'.
constexpr long brief_share = 200;

class Inquiry {
public:
  Inquiry(const Tree& claim, std::vector<Given> given, const Options& options)
      : stage_(std::move(given), options), options_(options),
        claim_(bind::bind_claim(claim, stage_.first(), options)), statements_(parts_of(claim_, Op::all)) {
    lower::check_moduli(claim_, stage_.given_modulus(), options.limits);
    stage_.set_modulus(lower::stated_modulus(claim_, options.limits));
    stage_.set_base(claim_);
  }

  Verdict run(std::vector<std::string> legend) {
    Options brief = options_;
    brief.limits.set(Limit::evidence, options_.limits[Limit::evidence] / brief_share + 1);
    Truth first_look(claim_, stage_.search_setting(), brief);
    const bool plain = free_variables(claim_).empty() && !claim_.any_of(is_quantified);
    std::optional<Outcome> found = searched(first_look, plain ? Trees{claim_} : statements_, brief, nullptr);
    if (found && plain && !found->verdict.counterexample) // An earlier n was out of reach.
      found.reset();
    if (!found && plain)
      try_to_decide([&] { found = stage_.decided(claim_, options_); });
    if (!found) {
      Truth for_decisions(claim_, stage_.search_setting(), options_);
      found = by_statements(plain, for_decisions);
    }
    if (found)
      return finished(*found, std::move(legend));
    std::vector<Evidence::Search> searches;
    Truth truth(claim_, stage_.search_setting(), options_);
    if ((found = searched(truth, plain && proved_for_.empty() ? Trees{claim_} : open_, options_, &searches)))
      return finished(*found, std::move(legend));
    if (proved_for_.empty() && obstacle_.value().kind != sources::Obstacle::Kind::not_applicable &&
        std::ranges::all_of(searches, [](const Evidence::Search& search) { return search.cases == 0; }))
      std::rethrow_exception(obstacle_->error);
    const Verdict reading = finished({}, std::move(legend));
    throw NotProved({reading.claim, reading.legend, reading.start, reading.is_about_all_n,
                     reading.first_terms, reason(), std::move(searches), proved_for_});
  }

private:
  /// The first obstacle to a decision is kept. A fault of the sequence is thrown.
  void try_to_decide(const std::function<void()>& work) {
    const std::optional<sources::Obstacle> obstacle = sources::attempt(work);
    if (!obstacle)
      return;
    options_.limits.check_running();
    if (obstacle->kind == sources::Obstacle::Kind::wrong_input)
      try {
        std::rethrow_exception(obstacle->error);
      } catch (const TextError& error) {
        if (error.fault != Fault::invalid && error.fault != Fault::unsupported)
          throw;
      }
    obstacle_ = obstacle_ ? obstacle_ : obstacle;
  }

  [[nodiscard]] std::string reason() const {
    try {
      std::rethrow_exception(obstacle_.value().error);
    } catch (const Error& error) {
      return error.what();
    }
  }

  /// Empty unless each statement is decided, or one is refuted.
  std::optional<Outcome> by_statements(bool plain, Truth& truth) {
    Outcome all;
    std::optional<Outcome> refuted;
    for (const Tree& statement : statements_) {
      const bool in_n_alone = free_variables(statement).empty();
      std::optional<Outcome> own = in_n_alone ? std::nullopt : stage_.by_theorem(statement, truth);
      if (!own && (!plain || statements_.size() > 1))
        try_to_decide([&] { own = of_statement(statement, truth); });
      if (!own && in_n_alone)
        own = stage_.by_theorem(statement, truth);
      if (!own) {
        open_.push_back(statement);
      } else if (!own->verdict.holds()) {
        refuted = refuted && refuted->verdict.counterexample <= own->verdict.counterexample ? refuted : own;
      } else {
        all.include(*own);
        proved_for_.push_back(text_of(statement));
      }
    }
    if (refuted && plain && !open_.empty()) // Another statement may fail sooner.
      refuted->give_up_least();
    return refuted || !open_.empty() ? refuted : all;
  }

  Outcome of_statement(const Tree& statement, Truth& truth) {
    std::vector<std::string> others = lower::variables_of(statement);
    const bool has_n = std::erase(others, "n") > 0;
    if (others.empty())
      return stage_.decided(statement, options_);
    if (const std::optional<long> bound = lower::bound_on(statement, others, options_.limits)) {
      options_.limits.require(Limit::families, std::pow(*bound + 1, others.size()) * 100,
                              "the number of instances");
      return by_instances(statement, others, *bound, truth);
    }
    if (const std::optional<Tree> about_n = lower::about_a_form(statement)) {
      Outcome outcome = stage_.decided(*about_n, options_);
      if (const std::optional<GiNaC::numeric> n = outcome.verdict.counterexample) {
        const Values index{{"n", to_integer(*n, "n")}};
        Findings at;
        at.exception = Truth(*about_n, stage_.search_setting(), options_).solution_of((*about_n)[0], index);
        outcome.refute_at(at.exception.value_or(index));
        if (at.exception) // The sides as the claim wrote them, without the n that stood for its index.
          outcome.verdict.sides = refutation_by(truth, statement, at).verdict.sides;
      }
      return outcome;
    }
    if (std::optional<Outcome> refuted = has_n ? first_instances(statement, others, truth) : std::nullopt)
      return *refuted;
    throw NotApplicable("no method here decides a claim for all " + joined(others, " and ") + " at once");
  }

  /// Empty if the values miss a condition.
  std::optional<Outcome> of_instance(const Tree& statement, Values values, Truth& truth,
                                     const Options& options) {
    std::optional<Tree> instance;
    try {
      instance = lower::instance_of(statement, values, truth);
    } catch (const lower::OutOfReach&) {
      throw NotApplicable("a condition of the claim has no value at " + values_text(values));
    }
    if (!instance)
      return std::nullopt;
    Outcome outcome = stage_.decided(*instance, options);
    if (const std::optional<GiNaC::numeric>& n = outcome.verdict.counterexample;
        n && among(lower::variables_of(statement), "n"))
      values.emplace_back("n", to_integer(*n, "n"));
    if (!outcome.verdict.holds())
      outcome.refute_at(values);
    return outcome;
  }

  Outcome by_instances(const Tree& statement, const std::vector<std::string>& variables, long bound,
                       Truth& truth) {
    Outcome all;
    for (long size = 0; size <= bound && all.verdict.holds(); ++size)
      lower::any_of_size(variables, size, 0, [&](const Values& values) {
        const Outcome own = of_instance(statement, values, truth, options_).value_or(Outcome());
        if (own.verdict.holds())
          all.include(own);
        else
          all = own;
        return !all.verdict.holds();
      });
    return all;
  }

  /// Decides the first few that have a small modulus, under lower limits. Empty unless one is refuted.
  std::optional<Outcome> first_instances(const Tree& statement, const std::vector<std::string>& variables,
                                         Truth& truth) {
    constexpr long largest_value = 13;
    constexpr long most_decided = 6;
    constexpr long most_failed = 3;
    const Options modest = stage_.modest_options();
    std::optional<Outcome> refuted;
    long decided = 0;
    long failed = 0;
    const auto visit = [&](const Values& values) {
      std::optional<Outcome> own;
      const std::optional<sources::Obstacle> obstacle = sources::attempt([&] {
        if (stage_.is_modest(statement, values, truth))
          own = of_instance(statement, values, truth, modest);
      });
      options_.limits.check_running();
      failed += obstacle ? 1 : 0;
      decided += own ? 1 : 0;
      if (own && own->verdict.holds())
        proved_for_.push_back(values_text(values) +
                              (statements_.size() > 1 ? " in " + text_of(statement) : ""));
      refuted = own && !own->verdict.holds() ? own : std::nullopt;
      return refuted || decided == most_decided || failed == most_failed;
    };
    for (long size = 0; size <= largest_value && variables.size() <= 3; ++size)
      if (lower::any_of_size(variables, size, 0, visit))
        break;
    return refuted;
  }

  /// Empty unless it refutes a statement, or proves the only one by an example.
  std::optional<Outcome> searched(Truth& truth, const Trees& statements, const Options& options,
                                  std::vector<Evidence::Search>* log) {
    for (const Tree& statement : statements) {
      const bool counts = statement.is(Op::infinitely_many) || statement.is(Op::all_large);
      const Tree& body = is_quantified(statement) ? statement[0] : statement;
      if (log == nullptr && counts)
        continue;
      const Findings found = search(
          truth, body,
          {stage_.first(), !statement.is(Op::for_some), !counts,
           static_cast<double>(options.limits[Limit::evidence]) / static_cast<double>(statements.size())});
      if (found.exception && !counts && !statement.is(Op::for_some))
        return refutation_by(truth, body, found);
      if (found.exception && statement.is(Op::for_some) && statements.size() == 1 &&
          (log != nullptr || statements_.size() == 1))
        return example_at(*found.exception);
      if (log != nullptr)
        log->push_back(record_of(text_of(statement), body, found, stage_.first(), counts));
    }
    return std::nullopt;
  }

  [[nodiscard]] std::string text_of(const Tree& part) const {
    return printers::claim_text(part, stage_.modulus_text());
  }

  Verdict finished(const Outcome& outcome, std::vector<std::string> legend) {
    Verdict verdict = outcome.finished();
    verdict.claim = text_of(claim_);
    verdict.start = stage_.first();
    verdict.is_about_all_n = !std::ranges::all_of(statements_, [](const Tree& statement) {
      return is_quantified(statement) || !among(lower::variables_of(statement), "n");
    });
    if (claim_.contains(Op::some) || !free_variables(claim_).empty())
      legend.emplace_back("The variables are integers, and at least 0 unless a set gives their values.");
    stage_.add_legend(claim_, legend);
    legend.insert(legend.end(), verdict.legend.begin(), verdict.legend.end());
    verdict.legend = std::move(legend);
    verdict.first_terms = stage_.first_terms();
    return verdict;
  }

  Stage stage_;
  const Options& options_;
  Tree claim_;
  Trees statements_;
  Trees open_;
  std::vector<std::string> proved_for_;
  std::optional<sources::Obstacle> obstacle_;
};

} // namespace

Verdict inquire(const Tree& claim, std::vector<Given> given, std::vector<std::string> legend,
                const Options& options) {
  return Inquiry(claim, std::move(given), options).run(std::move(legend));
}

} // namespace phimod::symbolic
