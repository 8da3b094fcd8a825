#include "sources/recurrence_source.h"

#include "arithmetic/prime_field.h"
#include "sources/equation_source.h"
#include "sources/giant_source.h"
#include "sources/listing.h"
#include "sources/phi_source.h"
#include "sources/rational_fit.h"

namespace phimod::sources {
namespace {

/// Modulo p^k the polynomials in n are k*p functions, and the inverse of the leading coefficient is one.
/// Their products with a(n - j) and with the powers c^n are closed under n -> n + 1, so the series is
/// rational.
Form form_at_unit(const solver::LinearRecurrence& recurrence, const PrimePower& modulus,
                  const Options& options) {
  const double bound = static_cast<double>(recurrence.order() + length_of(recurrence.free_terms)) *
                           static_cast<double>(modulus.exponent()) * static_cast<double>(modulus.prime()) +
                       static_cast<double>(recurrence.initial.size());
  options.limits.require(Limit::degree, bound, "the denominator of the series");
  const auto terms = [&](long count) {
    std::optional<Vector> list = recurrence.terms_by_units(modulus.value(), count, options.limits);
    if (!list)
      throw NotApplicable("a number in the recurrence has a denominator that the prime divides");
    return std::move(*list);
  };
  return rational_form(terms, static_cast<long>(bound), modulus, options.limits);
}

class RecurrenceDefinition final : public Definition {
public:
  /// `regular` serves where the leading coefficient is a unit. With `explains`, the other primes are told why
  /// not.
  RecurrenceDefinition(solver::LinearRecurrence recurrence, SharedDefinition regular, bool explains)
      : recurrence_(std::make_shared<solver::LinearRecurrence>(std::move(recurrence))),
        regular_(std::move(regular)), explains_(explains) {}

  [[nodiscard]] std::vector<Rational> exact_terms(long count, const Limits& limits) const override {
    return recurrence_->terms(count, limits);
  }

  [[nodiscard]] Vector reduced_terms(const Integer& modulus, long count,
                                     const Limits& limits) const override {
    std::optional<Vector> terms = recurrence_->terms_by_units(modulus, count, limits);
    return terms ? std::move(*terms) : Definition::reduced_terms(modulus, count, limits);
  }

  [[nodiscard]] Cost cost_of_terms(double count) const override {
    return by_units(*recurrence_, count) * (1 + count / 300);
  }

  [[nodiscard]] std::vector<FarMethod> far_methods() const override {
    return {by_recurrence([recurrence = recurrence_](const Limits&) { return *recurrence; },
                          static_cast<double>(recurrence_->order()), 0)};
  }

  [[nodiscard]] Sources sources(const PrimePower& modulus, const FormRequest& request) const override {
    const bool unit = !has_root_modulo(recurrence_->coefficients[0], modulus.prime());
    Sources all;
    if (unit && regular_ && !request.q && !request.m)
      all.push_back(std::make_unique<PhiSource>(
          modulus,
          [recurrence = recurrence_, modulus](const Options& options) {
            return form_at_unit(*recurrence, modulus, options);
          },
          "a recurrence with constant coefficients, whose order is bounded in advance"));
    if (unit && regular_)
      std::ranges::move(regular_->sources(modulus, request), std::back_inserter(all));
    all.push_back(unit_listing(
        modulus.value(),
        [recurrence = recurrence_, unit, p = static_cast<double>(modulus.prime())](double count) {
          return unit || count <= p ? std::optional(by_units(*recurrence, count)) : std::nullopt;
        },
        std::bind_front(&solver::LinearRecurrence::terms_by_units, recurrence_, modulus.value())));
    if (recurrence_->free_terms.empty())
      all.push_back(giant_source(modulus, [recurrence = recurrence_](const Limits&) { return *recurrence; }));
    if (explains_ && !unit)
      all.push_back(refusal(
          "this recurrence gives only its first terms modulo " + modulus.str() + ": " +
          std::to_string(modulus.prime()) +
          " divides its leading coefficient for some n, and no algebraic equation was found for it. A "
          "formula with binomials, a diagonal or such an equation would give more"));
    return all;
  }

private:
  static Cost by_units(const solver::LinearRecurrence& recurrence, double count) {
    return (20 + 10 * static_cast<double>(recurrence.order())) * count;
  }

  std::shared_ptr<const solver::LinearRecurrence> recurrence_;
  SharedDefinition regular_;
  bool explains_;
};

} // namespace

SharedDefinition recurrence_listing(solver::LinearRecurrence recurrence) {
  return std::make_shared<RecurrenceDefinition>(std::move(recurrence), nullptr, false);
}

SharedDefinition recurrence_definition(const solver::LinearRecurrence& recurrence,
                                       const SharedDefinition& formula, const Limits& limits) {
  const solver::Equation equation = recurrence.equation(limits);
  std::optional<solver::Branch> algebraic;
  if (equation.order() > 0)
    static_cast<void>(attempt([&] { algebraic = recurrence.algebraic_branch(limits); }));
  SharedDefinition series = equation_definition(
      algebraic ? *algebraic
                : solver::choose_branch(equation, recurrence.terms(length_of(recurrence.initial) + 1, limits),
                                        limits));
  std::vector<SharedDefinition> all{series, recurrence_listing(recurrence)};
  if (!algebraic && equation.order() > 0)
    all = {std::make_shared<RecurrenceDefinition>(recurrence, series, !formula)};
  if (formula)
    all.push_back(formula);
  return any_of_definitions(std::move(all));
}

} // namespace phimod::sources
