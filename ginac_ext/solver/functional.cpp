#include "solver/functional.h"

#include "arithmetic/prime_field.h"
#include "solver/branches.h"

#include <numeric>

#include <phimod/errors.h>

namespace phimod::solver {
namespace {

/// Whether it is F(z) = r(z) + a sum of polynomials times views with higher powers, for a rational r.
bool is_solved_for_series(const FunctionalEquation& equation) {
  Poly own;
  std::vector<Poly> others;
  for (const auto& [exponents, coefficient] : monomials(equation.polynomial)) {
    const long degree = std::accumulate(exponents.begin(), exponents.end(), 0L);
    if (degree == 0)
      continue;
    const View view = equation.views[std::ranges::max_element(exponents) - exponents.begin()];
    if (degree > 1 || (view.power == 1 && view != View()))
      return false;
    (view.power == 1 ? own : others.emplace_back()) = coefficient;
  }
  const Poly divisor = own.shifted(-own.order());
  return std::ranges::all_of(
      others, [&](const Poly& other) { return gcd(other, divisor).degree() == divisor.degree(); });
}

RationalPoly value_of(const MultiPoly& polynomial, const FunctionalEquation& equation,
                      const RationalPoly& series, long length, const Limits& limits) {
  std::vector<RationalPoly> values;
  values.reserve(equation.views.size());
  for (const View& view : equation.views)
    values.push_back(view.of(series, length));
  return exact_value(polynomial, values, length, limits);
}

/// Sets the delay and the indicial polynomials. False if no slope shows within `length` terms.
bool find_indicial(FunctionalRoot& root, const RationalPoly& series, long length, const Limits& limits) {
  const FunctionalEquation& equation = root.equation;
  std::array<RationalPoly, 2> indicial;
  root.delay = length;
  for (long i = 0; i < length_of(equation.views); ++i) {
    const View view = equation.views[i];
    const RationalPoly slope =
        view.power > 1 ? Poly()
                       : value_of(equation.polynomial.derivative(i + 1), equation, series, length, limits);
    if (slope.is_zero() || slope.order() > root.delay)
      continue;
    if (slope.order() < std::exchange(root.delay, slope.order()))
      indicial = {};
    const RationalPoly term = RationalPoly(slope[root.delay]).shifted(view.order);
    indicial = {indicial[0] + term, indicial[1] + term * Poly(view.sign)};
  }
  root.indicial = {indicial[0].numerator(), indicial[1].numerator()};
  return root.delay < length;
}

} // namespace

FunctionalEquation FunctionalEquation::of(const Equation& equation) {
  FunctionalEquation result{equation.polynomial(), {}};
  for (long order = 0; order <= equation.order(); ++order)
    result.views.push_back({order});
  return result;
}

std::optional<long> FunctionalEquation::base_at(long prime) const {
  std::optional<long> base;
  for (const View& view : views)
    if (view.power > 1 &&
        std::exchange(base, least_root(view.power)).value_or(least_root(view.power)) != base)
      return std::nullopt;
  // Modulo p we have F(z^p) = F(z)^p, and so an algebraic equation.
  return base.value_or(prime) == prime || is_solved_for_series(*this) ? std::optional(base.value_or(prime))
                                                                      : std::nullopt;
}

bool FunctionalRoot::is_regular_at(long prime) const {
  if (std::ranges::any_of(prefix,
                          [&](const Rational& term) { return term.denominator().divisible_by(prime); }))
    return false;
  if (prime == 2)
    return !(indicial[0].at(0) * indicial[1].at(1)).divisible_by(2);
  return !has_root_modulo(indicial[0], prime) && !has_root_modulo(indicial[1], prime);
}

std::optional<FunctionalRoot> settled_root(const FunctionalEquation& equation,
                                           const std::function<RationalPoly(long)>& series,
                                           const Limits& limits) {
  constexpr long longest_delay = 128;
  FunctionalRoot root{equation, {}};
  for (long length = 4; !find_indicial(root, series(length), length, limits); length *= 2)
    if (length >= longest_delay)
      return std::nullopt;
  Integer count = root.delay + 1;
  for (const long parity : {0, 1}) {
    if (root.indicial[parity].is_zero())
      return std::nullopt;
    for (const Rational& zero : rational_roots(root.indicial[parity]))
      if (zero.is_integer() && zero.numerator() % 2 == parity)
        count = std::max(count, zero.numerator() + 1);
  }
  RationalPoly start;
  try { // The equation may have no solution at a root of I.
    limits.require(Limit::degree, count.magnitude(), "the prefix of the solution");
    start = series(count.to_long());
  } catch (const LimitError&) {
    limits.check_running();
    return std::nullopt;
  }
  if (!value_of(equation.polynomial, equation, start, count.to_long() + root.delay, limits).is_zero())
    return std::nullopt;
  root.prefix = start.coefficients(count.to_long());
  return root;
}

} // namespace phimod::solver
