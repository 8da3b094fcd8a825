#include "solver/algebraic_recurrence.h"

#include "arithmetic/polynomial_kernel.h"

namespace phimod::solver {
namespace {

/// By the powers of F.
std::vector<Poly> by_powers(const MultiPoly& polynomial, long length) {
  std::vector<Poly> parts(length);
  for (const auto& [exponents, coefficient] : monomials(polynomial))
    parts[exponents[0]] = coefficient;
  return parts;
}

/// The remainders modulo the curve, all times one power of its leading coefficient.
std::vector<std::vector<Poly>> remainders(const std::vector<MultiPoly>& polynomials, const MultiPoly& curve,
                                          const Limits& limits) {
  const long degree = curve.degree(1);
  const std::vector<Poly> divisor = by_powers(curve, degree + 1);
  long length = degree;
  for (const MultiPoly& polynomial : polynomials)
    length = std::max(length, polynomial.degree(1) + 1);
  std::vector<std::vector<Poly>> result;
  for (const MultiPoly& polynomial : polynomials)
    for (std::vector<Poly>& rest = result.emplace_back(by_powers(polynomial, length));
         length_of(rest) > degree;) {
      limits.check_running();
      const Poly top = std::move(rest.back());
      rest.pop_back();
      for (long i = 0, first = length_of(rest) - degree; i < length_of(rest); ++i)
        rest[i] = rest[i] * divisor[degree] - (i < first ? Poly() : top * divisor[i - first]);
    }
  return result;
}

/// The factors of 1, f, theta f, ... in a relation of least order.
std::vector<Poly> differential_relation(const MultiPoly& curve, MultiPoly numerator, long power,
                                        const Limits& limits) {
  const MultiPoly slope = curve.derivative(1);
  const MultiPoly square = slope.times(slope, limits);
  std::vector<MultiPoly> numerators{slope.power(power, limits), numerator};
  for (;; power += 2) {
    if (std::optional<std::vector<Poly>> relation = relation_among(remainders(numerators, curve, limits)))
      return std::move(*relation);
    for (MultiPoly& earlier : numerators)
      earlier = earlier.times(square, limits);
    numerator = theta_numerator(curve, numerator, power, limits);
    numerators.push_back(numerator);
  }
}

} // namespace

LinearRecurrence recurrence_of(const std::vector<Poly>& relation,
                               const std::function<RationalPoly(long)>& series, const Limits& limits) {
  // z^j * theta^i gives (n - j)^i * a(n - j).
  std::vector<Poly> factors;
  for (long i = 1; i < length_of(relation); ++i) {
    factors.resize(std::max(length_of(factors), relation[i].length()));
    for (long j = 0; j < relation[i].length(); ++j)
      factors[j].set(i - 1, relation[i][j]);
  }
  const long unused = std::ranges::find_if_not(factors, &Poly::is_zero) - factors.begin();
  LinearRecurrence recurrence;
  for (long j = unused; j < length_of(factors); ++j)
    recurrence.coefficients.push_back(translated(factors[j], unused - j));
  const Integer count = past_integer_roots(recurrence.coefficients.at(0),
                                           std::max(recurrence.order(), relation[0].length() - unused));
  limits.require(Limit::degree, 100 * count.magnitude(), "the start of the recurrence");
  recurrence.initial = series(count.to_long()).coefficients(count.to_long());
  return recurrence;
}

LinearRecurrence algebraic_recurrence(const MultiPoly& curve, const MultiPoly& numerator, long power,
                                      const std::function<RationalPoly(long)>& series, const Limits& limits) {
  const auto degree = static_cast<double>(curve.degree(1));
  limits.require(Limit::elimination, degree * degree * static_cast<double>(curve.degree(0)),
                 "the recurrence of the series");
  return recurrence_of(differential_relation(curve, numerator, power, limits), series, limits);
}

} // namespace phimod::solver
