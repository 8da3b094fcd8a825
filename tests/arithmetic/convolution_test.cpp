#include "arithmetic/polynomial.h"

#include <boost/test/unit_test.hpp>

#include <random>

using namespace phimod::algebra;

namespace {

/// Biased to the largest residue, which tests the bounds of the transform, and to zero.
Poly random_poly(std::mt19937_64& engine, const Integer& modulus, long length, bool extreme) {
  Vector coefficients(length, modulus - 1);
  for (Integer& value : coefficients) {
    for (long bits = 0; !extreme && bits < modulus.bits() + 32; bits += 32)
      value = value * (1L << 32) + static_cast<long>(engine() >> 32);
    value = extreme || engine() % 5 != 0 ? value % modulus : 0;
  }
  return Poly(coefficients);
}

} // namespace

BOOST_AUTO_TEST_SUITE(convolution)

BOOST_AUTO_TEST_CASE(every_method_gives_the_integer_product) {
  std::mt19937_64 engine(1);
  for (const PrimePower& modulus : std::vector<PrimePower>{{2, 1},
                                                           {3, 9},
                                                           {2, 48},
                                                           {2, 64},
                                                           {3, 40},
                                                           {3, 41},
                                                           {2, 128},
                                                           {3, 81},
                                                           {101, 30},
                                                           {(1L << 61) - 1, 1},
                                                           {2, 1536},
                                                           {3, 1000}})
    for (int round = 0; round < 8; ++round) {
      const ResidueRing ring(modulus);
      const long longest = round < 2 ? 40'000 / ring.limbs() / ring.limbs() : 200;
      const long a_length = 1 + static_cast<long>(engine() % longest);
      const long b_length = 1 + static_cast<long>(engine() % longest);
      const Poly a = random_poly(engine, modulus.value(), a_length, round % 4 == 0);
      const Poly b = random_poly(engine, modulus.value(), b_length, round % 4 == 0);
      const long end = 1 + static_cast<long>(engine() % (a_length + b_length - 1));
      const Range wanted{static_cast<long>(engine() % end), end};
      const Cells expected = to_cells(ring, (a * b).shifted(-wanted.begin), wanted.size());
      const Cells left = to_cells(ring, a, a_length);
      const Cells right = to_cells(ring, b, b_length);
      BOOST_TEST_CONTEXT("modulo " << modulus.str() << ", round " << round) {
        BOOST_CHECK(convolve(ring, left, right, wanted) == expected);
        BOOST_CHECK(convolve_by_flint(ring, left, right, wanted) == expected);
        if (transform_applies(ring, a_length + b_length))
          BOOST_CHECK(convolve_by_transform(ring, left, right, wanted) == expected);
      }
    }
}

BOOST_AUTO_TEST_CASE(products_and_squares_of_every_truncated_length) {
  std::mt19937_64 engine(4);
  const ResidueRing ring({3, 30});
  const auto multiply = transform_applies(ring, 1) ? convolve_by_transform : convolve;
  std::vector<long> lengths{1, 2, 3, 4, 5, 9, 17, 33, 140'000}; // The last takes two threads.
  for (long length = 64; length <= 4200; length += 32 + length / 32)
    lengths.push_back(length);
  for (const long length : lengths) {
    const Poly a = random_poly(engine, ring.modulus().value(), length, length % 3 == 0);
    const Poly b = length % 4 < 2 ? a : random_poly(engine, ring.modulus().value(), length, false);
    BOOST_TEST_CONTEXT("length " << length) {
      BOOST_CHECK(multiply(ring, to_cells(ring, a, length), to_cells(ring, b, length), {0, 2 * length - 1}) ==
                  to_cells(ring, a * b, 2 * length - 1));
    }
  }
}

BOOST_AUTO_TEST_CASE(cells_of_every_size_add_and_subtract_as_integers) {
  std::mt19937_64 engine(5);
  constexpr long count = 20;
  for (const long prime : {2, 3})
    for (long exponent = 1; exponent <= 330; ++exponent) {
      const ResidueRing ring({prime, exponent});
      const Poly a = random_poly(engine, ring.modulus().value(), count, false);
      const Poly b = random_poly(engine, ring.modulus().value(), count, exponent % 7 == 0);
      Cells sum = to_cells(ring, a, count);
      Cells difference = sum;
      ring.add(sum.data(), to_cells(ring, b, count).data(), count);
      ring.subtract(difference.data(), to_cells(ring, b, count).data(), count);
      BOOST_REQUIRE(sum == to_cells(ring, a + b, count));
      BOOST_REQUIRE(difference == to_cells(ring, a - b, count));
    }
}

BOOST_AUTO_TEST_CASE(division_and_inverse_undo_the_product) {
  std::mt19937_64 engine(2);
  for (const PrimePower& modulus : std::vector<PrimePower>{{2, 5}, {2, 70}, {5, 30}}) {
    const PolyRing ring(modulus);
    const Poly a = random_poly(engine, modulus.value(), 300, false);
    const Poly divisor = random_poly(engine, modulus.value(), 90, false).shifted(1) + Poly::monomial(91) + 1;
    const PolyRing::Division parts = ring.divide(a, divisor);
    BOOST_CHECK(ring.reduce(parts.quotient * divisor + parts.remainder) == a);
    BOOST_CHECK_LT(parts.remainder.degree(), divisor.degree());
    BOOST_CHECK(ring.reduce(ring.inverse(divisor, 200) * divisor).truncated(200) == 1);
  }
}

BOOST_AUTO_TEST_SUITE_END()
