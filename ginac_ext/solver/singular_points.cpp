#include "solver/singular_points.h"

#include "solver/branches.h"

namespace phimod::solver {
namespace {

/// A polynomial in F over the field Q[z]/place, constant term first, without leading zeros.
using Fibre = std::vector<RationalPoly>;

Fibre normalised(Fibre fibre, const RationalPoly& place) {
  for (RationalPoly& coefficient : fibre)
    coefficient = coefficient % place;
  while (!fibre.empty() && fibre.back().is_zero())
    fibre.pop_back();
  return fibre;
}

Fibre fibre_of(const MultiPoly& curve, const RationalPoly& place) {
  Fibre fibre(curve.degree(1) + 1);
  for (const Monomial& term : monomials(curve))
    fibre[term.exponents[0]] = term.coefficient;
  return normalised(std::move(fibre), place);
}

Fibre common_factor(Fibre a, Fibre b, const RationalPoly& place) {
  while (!b.empty()) {
    const RationalPoly inverse = b.back().inverse_modulo(place);
    while (a.size() >= b.size()) {
      const RationalPoly factor = a.back() * inverse % place;
      for (std::size_t i = 0; i < b.size(); ++i)
        a[a.size() - b.size() + i] = a[a.size() - b.size() + i] - factor * b[i];
      a = normalised(std::move(a), place);
    }
    std::swap(a, b);
  }
  return a;
}

} // namespace

std::vector<SingularPoint> singular_points(const MultiPoly& curve, long prime, const Limits& limits) {
  const MultiPoly slope = curve.derivative(1);
  std::vector<SingularPoint> points;
  for (const PolyPower& factor : irreducible_factors(curve.resultant(slope, 1, limits).univariate(0))) {
    const Poly& place = factor.base;
    if (factor.exponent < 2 || place[0].is_zero() || !place[0].divisible_by(prime))
      continue;
    const Fibre multiple = common_factor(fibre_of(curve, place), fibre_of(slope, place), place);
    const long degree = length_of(multiple) - 1;
    if (degree < 1)
      continue;
    if (place.degree() == 1) {
      RationalPoly over_q;
      for (long i = 0; i <= degree; ++i)
        over_q = over_q + multiple[i].shifted(i);
      for (const Rational& root : rational_roots(over_q.numerator()))
        points.push_back({place, RationalPoly(root)});
    } else { // The mean of the roots, which is the root if there is one only.
      points.push_back({place, multiple[degree - 1] * multiple[degree].inverse_modulo(place) *
                                   RationalPoly(Rational(-1, degree)) % place});
    }
  }
  return points;
}

} // namespace phimod::solver
