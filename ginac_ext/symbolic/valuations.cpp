#include <phimod/valuations.h>

#include "lower/theorems/products.h"
#include "symbolic/namespace.h"
#include "symbolic/problem.h"
#include "symbolic/series_argument.h"

#include <numeric>

namespace phimod {

using namespace symbolic;

namespace {

/// Whether the formula has a value at n, and that is right for this term.
bool is_right_at(const ValuationFormula& formula, long n, const Rational& term) {
  long value = formula.slope * n + formula.constant;
  for (const auto& [weight, argument] : formula.sums) {
    if (argument.factor * n + argument.shift < 0)
      return false;
    const std::vector<long> digits = algebra::digits_of(argument.factor * n + argument.shift, formula.prime);
    value += weight * std::accumulate(digits.begin(), digits.end(), 0L);
  }
  return !term.is_zero() && value == (formula.prime - 1) * valuation_of(term, formula.prime);
}

} // namespace

ValuationFormula valuation_formula(const Sequence& sequence, const GiNaC::ex& prime, const Options& options) {
  constexpr long most_bits = 31;
  const std::optional<PrimePower> power = PrimePower::recognise(to_integer(prime, "the prime"));
  if (!power || power->exponent() > 1 || power->value().bits() > most_bits)
    throw InputError("a valuation is at a prime, below 2^31");
  const Index index = subject_of(options).index;
  options.limits.require(Limit::degree, (abs(Integer(index.shift)) + index.factor).magnitude(), "the index");
  const lower::Written written{sequence.problem().definition, sequence.problem().origin(), options};
  const long first = first_n(sequence.start(), options);
  for (const lower::Written::Formula& own : written.formulas()) {
    const std::optional<lower::Product> product =
        lower::product_of(own.at(index), std::max(first, own.from_at(index)), options.limits);
    const std::optional<lower::DigitSums> sums =
        product ? digit_sums_of(*product, power->prime()) : std::nullopt;
    if (!product || !sums)
      continue;
    ValuationFormula formula{power->prime(), sums->slope, sums->constant, {}, product->from, options.subject};
    for (const auto& [form, weight] : sums->sums)
      formula.sums.push_back({weight, {form.slopes[0], form.constant}});
    const auto place = [&](long n) { return index.factor * n + index.shift; };
    const std::vector<Rational> terms =
        written.terms(formula.start > first ? std::max(place(formula.start), 0L) : 0);
    while (formula.start > first && place(formula.start - 1) >= 0 &&
           is_right_at(formula, formula.start - 1, terms[place(formula.start - 1)]))
      --formula.start;
    return formula;
  }
  throw NotApplicable(
      "an exact valuation needs a formula that is one product of factorials, binomials, powers and "
      "linear factors. With a modulus p^k, the table gives the valuations up to k of any sequence");
}

} // namespace phimod
