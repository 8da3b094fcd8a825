#include "sources/proved_guess.h"

#include "sections/guess.h"
#include "sections/operations.h"
#include "sections/periodic.h"
#include "sections/terms.h"
#include "sources/phi_source.h"
#include "sources/substitution/section_ring.h"

#include <phimod/errors.h>

#include <cmath>

namespace phimod::sources {
namespace {

Representation viewed(Representation series, const solver::View& view, const Options& options) {
  for (long j = 0; j < view.order; ++j)
    series = times_index(series, options);
  if (view.sign < 0)
    series = termwise_product(series, geometric(-1, series.base(), series.modulus(), options), options);
  return view.power == 1 ? series : reindexed(series, {1, 0, view.power}, options);
}

class GuessingSource final : public Source {
public:
  explicit GuessingSource(Guessing search) : search_(std::move(search)) {}

  [[nodiscard]] std::optional<Cost> cost(const Question& question) const override {
    constexpr Cost when_known = 1e7;
    if (question.kind == Question::Kind::form && !search_.may_give_form)
      return std::nullopt;
    return form_ || sections_ ? when_known : search_.cost_of_terms;
  }

  [[nodiscard]] std::optional<Obstacle> prepare(const Question& question, const Options& options) override {
    // One command asks several questions, and a search that has failed would take as long for each.
    if (!form_ && !sections_ && (!failure_ || has_more_room(options.limits))) {
      failure_ = attempt([&] { keep(search_.find(options)); });
      options.limits.check_running();
      tried_with_ = options.limits.sizes_only();
    }
    if (form_)
      return form_->prepare(question, options);
    if (failure_ || question.kind != Question::Kind::form)
      return failure_;
    return attempt([] { throw NoPhiForm("the series is not rational, and its sections gave no Phi form"); });
  }

  [[nodiscard]] Vector first_terms(long count, const Options& options) override {
    return form_ ? form_->first_terms(count, options) : Source::first_terms(count, options);
  }
  [[nodiscard]] Vector terms_at(const Vector& indices, const Options& options) override {
    return form_ ? form_->terms_at(indices, options) : Source::terms_at(indices, options);
  }
  [[nodiscard]] const Representation& sections(const Options& options) override {
    return form_ ? form_->sections(options) : sections_.value();
  }
  [[nodiscard]] const Form& form(const Options& options) override { return form_.value().form(options); }
  [[nodiscard]] std::string_view proof() const override { return search_.proof; }

private:
  [[nodiscard]] bool has_more_room(const Limits& limits) const {
    return std::ranges::any_of(
        all_limits(), [&](const LimitInfo& one) { return limits[one.limit] > tried_with_[one.limit]; });
  }
  void keep(Guessing::Result result) {
    if (const Form* form = std::get_if<Form>(&result))
      form_.emplace(*form);
    else
      sections_.emplace(std::get<Representation>(std::move(result)));
  }

  Guessing search_;
  std::optional<PhiSource> form_;
  std::optional<Representation> sections_;
  std::optional<Obstacle> failure_;
  Limits tried_with_;
};

} // namespace

Representation polynomial_sections(const Poly& polynomial, long base, const Integer& modulus,
                                   const Options& options) {
  options.limits.require(Limit::module, static_cast<double>(polynomial.length() * base),
                         "the module of sections of a polynomial");
  return periodic(polynomial.coefficients(polynomial.length() + 1), polynomial.length(), base, modulus,
                  options);
}

bool satisfies(const solver::FunctionalEquation& equation, const Representation& series,
               const Options& options) {
  std::vector<Representation> values;
  values.reserve(equation.views.size());
  for (const solver::View& view : equation.views)
    values.push_back(viewed(series, view, options));
  const SectionRing ring(series.base(), series.prime_power(), options);
  return solver::evaluate(ring, solver::monomials(equation.polynomial), values).rank() == 0;
}

bool are_sections_of(const solver::FunctionalRoot& root, const Representation& series,
                     const Options& options) {
  const auto same = [&](const Rational& exact, const Integer& term) {
    return exact.mod(series.modulus()) == term;
  };
  return std::ranges::equal(root.prefix, first_terms(series, length_of(root.prefix), options.limits), same) &&
         satisfies(root.equation, series, options);
}

ClosedFamily proved_family(const std::function<Matrix(long count)>& terms,
                           const std::function<bool(const ClosedFamily&)>& is_proved,
                           const SectionSearch& search) {
  const PrimePower& modulus = search.modulus;
  const Options& options = search.options;
  Matrix known;
  long length = 0;
  const auto supply = [&](double count) -> const Matrix& {
    constexpr long words_per_term = 10; // The terms come from arithmetic that holds several series.
    if (count > static_cast<double>(length)) {
      options.limits.require(
          Limit::terms,
          count * static_cast<double>(std::max(words_per_term, 3 * length_of(known)) * modulus.limbs()),
          "the search for the sections modulo " + modulus.str(),
          "No guess has been proved so far. The first terms need none.");
      known = terms(length = static_cast<long>(count));
    }
    return known;
  };
  // The other terms that are known rule out most wrong guesses at little cost.
  const auto fits = [&](const ClosedFamily& guess) {
    return std::ranges::equal(guess.members, known, [&](const Vector& member, const Vector& list) {
      return first_terms(guess.sequence(member, options), length, options.limits) == list;
    });
  };
  constexpr long first_window = 32;
  for (long window = first_window;; window *= 2) {
    if (!search.is_promised)
      options.limits.require(Limit::work, std::pow(window, 3) * static_cast<double>(modulus.limbs()),
                             "the work for a guess");
    if (std::optional<ClosedFamily> guess = guess_sections(supply, search.base, modulus, window, options);
        guess && fits(*guess) && is_proved(*guess))
      return std::move(*guess);
  }
}

Representation proved_sections(const TermList& terms,
                               const std::function<bool(const Representation&)>& is_proved,
                               const SectionSearch& search) {
  const auto sequence = [&](const ClosedFamily& guess) {
    return guess.sequence(guess.members[0], search.options);
  };
  return sequence(proved_family([&](long count) { return Matrix{terms(count)}; },
                                [&](const ClosedFamily& guess) { return is_proved(sequence(guess)); },
                                search));
}

Representation proved_sections(const solver::FunctionalRoot& root, long base, const PrimePower& modulus,
                               const Options& options) {
  const PolyRing ring(modulus);
  return proved_sections(
      [&](long count) {
        return solver::series_modulo(root, ring, count, options.limits).coefficients(count);
      },
      [&](const Representation& guess) { return are_sections_of(root, guess, options); },
      {base, modulus, options, true});
}

std::unique_ptr<Source> guessing_source(Guessing search) {
  return std::make_unique<GuessingSource>(std::move(search));
}

} // namespace phimod::sources
