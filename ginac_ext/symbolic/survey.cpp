#include <phimod/survey.h>

#include "expression/tree_text.h"
#include "lower/theorems/laws.h"
#include "printers/period_text.h"
#include "printers/tree_latex.h"
#include "symbolic/namespace.h"
#include "symbolic/problem.h"
#include "symbolic/series_argument.h"

#include <phimod/output.h>
#include <phimod/solve.h>
#include <phimod/terms.h>

#include <algorithm>

namespace phimod {

using namespace symbolic;
using GiNaC::numeric;

namespace {

/// Every step of a survey is refused within a fraction of a second, and the same on every machine.
Options brief(Options options) {
  for (const auto& [limit, most] : {std::pair{Limit::form, 100'000L},
                                    {Limit::module, 400'000},
                                    {Limit::states, 5000},
                                    {Limit::classes, 50'000},
                                    {Limit::families, 2000},
                                    {Limit::terms, 200'000},
                                    {Limit::search, 64},
                                    {Limit::component, 200}})
    options.limits.set(limit, std::min(options.limits[limit], most));
  return options;
}

long lines_of(const Table& table) { return std::ranges::count(to_string(table), '\n') + 1; }

/// A constant, a few terms before one, or a short period says plainly what holds modulo the power below.
bool supersedes(const Survey::Finding& higher, const Survey::Finding& lower) {
  const auto is_plain = [](const Survey::Finding& finding) {
    if (!finding.table)
      return false;
    const auto is_single = [](const Line& line) { return line.loops.empty() && line.slope.is_zero(); };
    const std::optional<Theorem>& theorem = finding.table->theorem;
    const std::optional<Period>& period = printers::shown_period(*finding.table);
    return finding.modulus == length_of(finding.missing) + 1 ||
           (theorem && std::ranges::all_of(theorem->lines, is_single)) || (period && !period->values.empty());
  };
  return is_plain(higher) && is_plain(lower);
}

class PrimeSurvey {
public:
  PrimeSurvey(const Sequence& sequence, long prime, const Options& options)
      : sequence_(sequence), prime_(prime), options_(brief(options)) {}

  void add_to(Survey& survey) {
    constexpr long largest_modulus = 128;
    for (long modulus = prime_; modulus <= largest_modulus; modulus *= prime_) {
      const std::optional<sources::Obstacle> obstacle = sources::attempt([&] { look_at(modulus); });
      options_.limits.check_running();
      if (obstacle && modulus == prime_)
        survey.gaps.push_back({prime_, reason_for(*obstacle)});
      if (obstacle)
        break;
      if (findings_.empty())
        survey.gaps.push_back({prime_, "no theorem is short"});
      if (findings_.empty() || findings_.back().modulus * prime_ <= modulus)
        break;
    }
    std::ranges::move(findings_, std::back_inserter(survey.findings));
  }

private:
  static std::string reason_for(const sources::Obstacle& obstacle) {
    if (obstacle.kind == sources::Obstacle::Kind::limit)
      return "the work is past the small limits of a survey";
    try {
      std::rethrow_exception(obstacle.error);
    } catch (const Error& error) {
      const bool is_fraction = obstacle.kind == sources::Obstacle::Kind::wrong_input ||
                               std::string_view(error.what()).find("integral") != std::string_view::npos;
      return is_fraction ? "the terms are not known to be integral at this prime"
                         : "no method of phimod gives a theorem for all n there";
    }
  }

  std::optional<Table> short_table(const ModSeq& series) {
    constexpr long most_lines = 18;
    constexpr long longest_period = 40;
    std::optional<Table> table;
    static_cast<void>(sources::attempt([&] { table = congruences(series, options_); }));
    if (table && !table->has_families)
      for (std::optional<Period>* period : {&table->period, &table->period_of_cases})
        if (*period && ((*period)->length > longest_period || lines_of(*table) > most_lines))
          (*period)->values.clear();
    const bool wanted = table && (!table->recurrences || findings_.empty()) && lines_of(*table) <= most_lines;
    return wanted ? table : std::nullopt;
  }

  void look_at(long modulus) {
    options_.report("modulo " + std::to_string(modulus));
    const ModSeq series(sequence_, modulus, options_);
    Survey::Finding finding{modulus,
                            {},
                            missing_residues(series, options_),
                            {},
                            std::string(reduction_of(series, options_)->proof(options_))};
    if (findings_.empty() || findings_.back().table)
      finding.table = short_table(series);
    // Each residue that is missing modulo the power below accounts for p of them.
    const long expected = findings_.empty() ? 0 : prime_ * length_of(findings_.back().missing);
    if (!finding.table && length_of(finding.missing) == expected)
      return;
    if (finding.table && finding.table->period && finding.proof.find("Phi form") != std::string::npos)
      finding.proof = "its generating function, which is a rational function for that modulus";
    if (finding.table)
      static_cast<void>(sources::attempt([&] { finding.shares = densities(series, options_); }));
    if (!findings_.empty() && supersedes(finding, findings_.back()))
      findings_.pop_back();
    findings_.push_back(std::move(finding));
  }

  const Sequence& sequence_;
  long prime_;
  Options options_;
  std::vector<Survey::Finding> findings_;
};

/// The laws are about the sequence itself, and not about one of its subsequences.
void add_theorems(Survey& survey, const Sequence& sequence, const Options& options) {
  constexpr std::size_t most_sums = 3;
  const lower::Written written{sequence.problem().definition, sequence.problem().origin(), options};
  constexpr std::array kinds{Survey::Law::Kind::gauss, Survey::Law::Kind::period, Survey::Law::Kind::shift};
  if (options.subject.index == Index())
    for (const auto& [kind, number, hypothesis] : laws_of(written))
      survey.laws.push_back({kinds.at(static_cast<std::size_t>(kind)), to_numeric(number), hypothesis});
  for (const long prime : {2, 3})
    static_cast<void>(sources::attempt([&] {
      if (ValuationFormula formula = valuation_formula(sequence, prime, options);
          formula.sums.size() <= most_sums)
        survey.valuations.push_back(std::move(formula));
    }));
}

} // namespace

Survey survey(const Sequence& sequence, const Options& options) {
  constexpr long terms_shown = 8;
  if (subject_of(options).valuation)
    throw InputError("a survey is about the residues. For valuations, take the table at one modulus");
  const Problem& problem = sequence.problem();
  Survey result{expression::for_people(problem.text), {}, sequence.caveat(), options.subject, {}, {}, {}};
  for (const Rational& term : problem.initial)
    result.branch.push_back(to_numeric(term));
  result.title = problem.title;
  // An entry that is defined as a diagonal is better known by its sum.
  const bool has_better =
      !problem.other_rules.empty() && problem.other_rules[0].contains(expression::Op::sum_over) &&
      (problem.statement.is(expression::Op::diagonal) || problem.statement.is(expression::Op::constant_term));
  result.typeset_definition = printers::definition_in_latex(
      has_better ? problem.other_rules[0] : problem.statement,
      {Notation::latex, options.subject.index == Index() ? options.subject.name : "c"});
  Options listing = brief(options);
  listing.offset = sequence.start();
  result.start = first_n(sequence.start(), options);
  static_cast<void>(sources::attempt([&] { result.first_terms = terms(sequence, terms_shown, listing); }));
  add_theorems(result, sequence, listing);
  for (const long prime : {2, 3, 5, 7})
    PrimeSurvey(sequence, prime, options).add_to(result);
  return result;
}

} // namespace phimod
