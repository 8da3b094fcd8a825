// Polynomials, spans and recurrences modulo p^k, against schoolbook arithmetic and enumeration.
#include "oracles.h"

#include "arithmetic/composition.h"
#include "arithmetic/flint_repair.h"
#include "arithmetic/linear_system.h"
#include "arithmetic/multivariate.h"
#include "arithmetic/prime_field.h"
#include "arithmetic/rational_poly.h"
#include "arithmetic/span.h"

#include <set>

using namespace phimod;
using namespace phimod::test;
using namespace phimod::algebra;

namespace {

Poly random_poly(Random& random, long degree) {
  Vector coefficients;
  for (long i = 0; i <= degree; ++i)
    coefficients.emplace_back(random.between(-50, 50));
  return Poly(coefficients);
}

Poly schoolbook(const Poly& a, const Poly& b) {
  Vector product(a.length() + b.length());
  for (long i = 0; i < a.length(); ++i)
    for (long j = 0; j < b.length(); ++j)
      product[i + j] += a[i] * b[j];
  return Poly(product);
}

std::set<Vector> all_combinations(const std::vector<Vector>& generators, long length, long modulus) {
  std::set<Vector> members{Vector(length)};
  for (const Vector& generator : generators)
    for (Vector member : std::set(members))
      for (long times = 1; times < modulus; ++times) {
        for (long i = 0; i < length; ++i)
          member[i] = (member[i] + generator[i]) % modulus;
        members.insert(member);
      }
  return members;
}

} // namespace

BOOST_AUTO_TEST_SUITE(polynomials)

BOOST_AUTO_TEST_CASE(series_arithmetic_modulo_a_prime_power) {
  Random random(1);
  for (const PrimePower& modulus : {PrimePower(2, 5), PrimePower(3, 50), PrimePower(101, 1)}) {
    const PolyRing ring(modulus);
    const Poly a = random_poly(random, 70);
    const Poly unit = random_poly(random, 20).shifted(1) + 1;
    const Poly monic = random_poly(random, 20) + Poly::monomial(21);
    BOOST_CHECK(ring.multiply(a, unit) == ring.reduce(schoolbook(a, unit)));
    BOOST_CHECK(ring.reduce(schoolbook(ring.inverse(unit, 90), unit)).truncated(90) == 1);
    const PolyRing::Division parts = ring.divide(a, monic);
    BOOST_CHECK(parts.remainder.degree() < 21 &&
                ring.reduce(schoolbook(parts.quotient, monic) + parts.remainder - a).is_zero());
    Poly composed;
    for (long i = a.degree(); i >= 0; --i)
      composed = ring.reduce(schoolbook(composed, unit - 1).truncated(30) + a[i]);
    BOOST_CHECK(ring.compose(a, unit - 1, 30) == composed);
  }
}

BOOST_AUTO_TEST_CASE(periods_and_recurrences) {
  Random random(2);
  for (const PrimePower& modulus : {PrimePower(2, 3), PrimePower(3, 2), PrimePower(7, 1)})
    for (int round = 0; round < 5; ++round) {
      const PolyRing ring(modulus);
      const Poly divisor = random_poly(random, 1).shifted(1) + 1 + Poly::monomial(3);
      long order = 1;
      for (Poly power = Poly::monomial(1); power != 1; ++order)
        power = ring.reduce(power.shifted(1) - divisor * power[2]);
      BOOST_CHECK_EQUAL(order_of_x(divisor, ring, {}), order);
      const Recurrence found = shortest_recurrence(ring.inverse(divisor, 20), 20, modulus.prime());
      BOOST_CHECK(((found.denominator - divisor) % modulus.prime()).is_zero());
    }
}

BOOST_AUTO_TEST_CASE(a_span_decides_membership) {
  Random random(3);
  for (int round = 0; round < 20; ++round) {
    const auto vector = [&] {
      return Vector{random.between(0, 3) * 2, random.between(0, 7), random.between(0, 1) * 4};
    };
    const std::vector<Vector> generators{vector(), vector()};
    const std::set<Vector> members = all_combinations(generators, 3, 8);
    const Span span = Span::howell({2, 3}, generators);
    for (int trial = 0; trial < 20; ++trial) {
      Vector rest = vector();
      const bool member = members.contains(rest);
      span.reduce(rest);
      BOOST_CHECK_EQUAL(rest == Vector(3), member);
    }
  }
}

BOOST_AUTO_TEST_CASE(resultants_and_linear_systems) {
  // The resultant of y^2 - x and y - f(x) is f(x)^2 - x.
  Random random(4);
  const Poly f = random_poly(random, 5);
  const MultiPoly y = MultiPoly::variable(2, 1);
  const MultiPoly curve = y.power(2, {}) - MultiPoly::variable(2, 0);
  BOOST_CHECK(curve.resultant(y - MultiPoly::in_variable(2, 0, f), 1, {}).univariate(0) ==
              schoolbook(f, f) - Poly::monomial(1));
  BOOST_CHECK((solve_exactly({{0, 0, 2}, {0, 1, 1}, {1, 0, 1}, {1, 1, 3}}, {1, 0}) ==
               std::vector{Rational(3, 5), Rational(-1, 5)}));
}

/// FLINT's own Schoenhage-Strassen product fails on some of these sizes.
BOOST_AUTO_TEST_CASE(signed_products_just_below_a_power_of_two_are_right) {
  BOOST_CHECK(flint_is_sound());
  const Limits limits;
  for (long bits = 280; bits < 350; ++bits)
    for (const long length : {8, 16}) {
      const Poly a(Vector(length, pow(Integer(2), 286) - 1));
      const Poly b(Vector(length, 1 - pow(Integer(2), bits)));
      const Poly product = schoolbook(a, b);
      BOOST_CHECK(a * b == product);
      BOOST_CHECK(a.times(b, length) == product.truncated(length));
      BOOST_CHECK(exact_quotient(product, a) == b);
      BOOST_CHECK(RationalPoly(a).times(b, length) == product.truncated(length));
      BOOST_CHECK(
          MultiPoly::in_variable(1, 0, a).times(MultiPoly::in_variable(1, 0, b), limits).univariate(0) ==
          product);
      const Poly inner = b.shifted(1);
      const Poly outer = Poly::monomial(2, -1) + Poly::monomial(3);
      const Poly square = schoolbook(inner, inner);
      BOOST_CHECK(RationalPoly(outer).at(inner, 3 * length) ==
                  (schoolbook(square, inner) - square).truncated(3 * length));
    }
}

BOOST_AUTO_TEST_CASE(a_long_composition_agrees_with_horners_rule) {
  Random random(33);
  for (const PrimePower& modulus : {PrimePower(2, 10), PrimePower(3, 50), PrimePower(1009, 1)})
    for (const long length : {1, 2, 3, 16, 17, 45}) {
      const Poly outer = random_poly(random, random.between(0, 60));
      const Poly inner = random_poly(random, random.between(0, 50)).shifted(random.between(1, 2));
      Poly expected;
      for (long i = outer.degree(); i >= 0; --i)
        expected = (expected.times(inner, length) + outer[i]) % modulus.value();
      BOOST_CHECK(long_composition(PolyRing(modulus), outer, inner, length) == expected);
    }
}

BOOST_AUTO_TEST_SUITE_END()
