#include "solver/recurrence.h"

#include "solver/fitting.h"

namespace phimod::solver {
namespace {

/// Whether the roots of an irreducible P(z, F) satisfy a linear equation. With Q = P_F, the derivative
/// theta^j F is A_j/Q^(2j), and the numerator of the whole must be a multiple of P.
bool satisfies(const MultiPoly& curve, const Equation& linear, const Limits& limits) {
  const MultiPoly slope = curve.derivative(1);
  const MultiPoly square = slope.times(slope, limits);
  MultiPoly numerator = MultiPoly::variable(2, 1);
  MultiPoly sum(2);
  for (long j = -1; j <= linear.order(); ++j) {
    if (j > 0) {
      sum = sum.times(square, limits);
      numerator = theta_numerator(curve, numerator, 2 * (j - 1), limits);
    }
    for (const auto& [exponents, coefficient] : monomials(linear.polynomial()))
      if (j < 0 ? std::ranges::max(exponents) == 0 : exponents[j] == 1)
        sum = sum +
              MultiPoly::in_variable(2, 0, coefficient).times(j < 0 ? MultiPoly(2, 1) : numerator, limits);
  }
  return sum.divided_by(curve).has_value();
}

} // namespace

MultiPoly theta_numerator(const MultiPoly& curve, const MultiPoly& numerator, long power,
                          const Limits& limits) {
  const MultiPoly slope = curve.derivative(1);
  const auto derived = [&](const MultiPoly& f) { // Q times theta f.
    return (f.derivative(0).times(slope, limits) - f.derivative(1).times(curve.derivative(0), limits))
        .times(MultiPoly::variable(2, 0), limits);
  };
  return derived(numerator).times(slope, limits) - numerator.times(derived(slope), limits) * power;
}

Integer past_integer_roots(const Poly& polynomial, Integer least) {
  for (const Rational& root : rational_roots(polynomial))
    if (root.is_integer())
      least = std::max(least, root.numerator() + 1);
  return least;
}

Poly translated(const Poly& polynomial, long shift) {
  Poly result;
  fmpz_poly_taylor_shift(result.raw(), polynomial.raw(), Integer(shift).raw());
  return result;
}

Rational LinearRecurrence::rest_at(long n, const std::vector<Rational>& terms) const {
  Rational sum;
  for (long j = 1; j <= order(); ++j)
    if (!coefficients[j].is_zero())
      sum = sum + terms[n - j] * coefficients[j].at(n);
  for (const auto& [factor, ratio] : free_terms)
    sum = sum + power_of(ratio, n) * factor.at(n);
  return sum;
}

std::vector<Rational> LinearRecurrence::terms(long count, const Limits& limits) const {
  std::vector<Rational> all = initial;
  for (double words = 0; length_of(all) < count;) {
    const long n = length_of(all);
    all.push_back(rest_at(n, all) / -coefficients[0].at(n));
    words += static_cast<double>(all[n].numerator().bits() + 8 * all[n].denominator().bits()) / limb_bits;
    limits.require(Limit::terms, words, "the list of exact terms");
  }
  all.resize(count);
  return all;
}

std::optional<Vector> LinearRecurrence::terms_by_units(const Integer& modulus, long count,
                                                       const Limits& limits) const {
  const auto has_residue = [&](const Rational& value) { return gcd(value.denominator(), modulus) == 1; };
  if (!std::ranges::all_of(initial, has_residue) ||
      !std::ranges::all_of(free_terms, has_residue, &FreeTerm::ratio))
    return std::nullopt;
  Vector all;
  for (const Rational& value : initial)
    all.push_back(value.mod(modulus));
  for (long n = length_of(all); n < count; ++n) {
    if (n % 1024 == 0)
      limits.check_running();
    Integer sum;
    for (long j = 1; j <= order(); ++j)
      sum.add_product(coefficients[j].at(n), all[n - j]);
    for (const auto& [factor, ratio] : free_terms)
      sum.add_product(factor.at(n), power_mod(ratio.mod(modulus), n, modulus));
    Integer inverse;
    if (fmpz_invmod(inverse.raw(), coefficients[0].at(n).raw(), modulus.raw()) == 0)
      return std::nullopt;
    all.push_back(-sum * inverse % modulus);
  }
  all.resize(count);
  return all;
}

Equation LinearRecurrence::equation(const Limits& limits) const {
  // The sum of z^j * coefficients[j](theta + j) at F is a rational function with this denominator.
  Poly denominator = 1;
  for (const auto& [factor, ratio] : free_terms)
    denominator =
        denominator * power_of(Poly(Vector{ratio.denominator(), -ratio.numerator()}), factor.length());
  const long length = length_of(initial) + denominator.length();
  const std::vector<Rational> first = terms(length, limits);
  RationalPoly image;
  std::vector<Poly> operators;
  for (long j = 0; j <= order(); ++j) {
    const Poly shifted = translated(coefficients[j], j);
    operators.resize(std::max(length_of(operators), shifted.length()));
    for (long i = 0; i < shifted.length(); ++i)
      operators[i] = operators[i] + Poly::monomial(j, shifted[i]);
    for (long n = 0; n + j < length; ++n)
      image = image + RationalPoly(first[n] * shifted.at(n)).shifted(n + j);
  }
  const RationalPoly right = image.times(denominator, length);
  const long variables = 1 + length_of(operators);
  MultiPoly sum = MultiPoly::in_variable(variables, 0, right.numerator()) * -1;
  for (long i = 0; i < length_of(operators); ++i)
    sum = sum + MultiPoly::in_variable(variables, 0, operators[i] * denominator * right.denominator())
                    .times(MultiPoly::variable(variables, 1 + i), limits);
  return Equation(sum);
}

std::optional<Branch> LinearRecurrence::algebraic_branch(const Limits& limits) const {
  constexpr long fitted_terms = 120;
  const std::vector<Rational> first = terms(fitted_terms + length_of(initial), limits);
  const std::optional<Fit> fit = fit_equation(first, limits);
  if (!fit)
    return std::nullopt;
  const Equation linear = equation(limits);
  // A root of the differential equation that starts like the sequence follows the recurrence from there on.
  for (const Branch& branch : all_branches(Equation(fit->polynomial), first, limits))
    if (satisfies(branch.equation.polynomial(), linear, limits))
      return branch;
  return std::nullopt;
}

} // namespace phimod::solver
