#include "arithmetic/block_products.h"

#include <boost/test/unit_test.hpp>
#include <flint/ulong_extras.h>

#include <random>

using namespace phimod::algebra;

namespace {

Vector after_step(const PolySquare& matrix, long n, const Vector& vector, const Integer& modulus) {
  Vector image(matrix.size);
  for (long i = 0; i < matrix.size; ++i) {
    for (long j = 0; j < matrix.size; ++j)
      image[i] += matrix.entries[i * matrix.size + j].at(n) * vector[j];
    image[i] %= modulus;
  }
  return image;
}

} // namespace

BOOST_AUTO_TEST_SUITE(block_products)

BOOST_AUTO_TEST_CASE(strides_agree_with_single_steps_at_the_least_prime_and_any_precision) {
  std::mt19937_64 engine(6);
  const auto between = [&](long low, long high) { return std::uniform_int_distribution(low, high)(engine); };
  for (int round = 0; round < 120; ++round) {
    const BlockPlan plan(between(1, 4), between(0, round % 3 == 0 ? 30 : 3000));
    const auto least = static_cast<long>(n_nextprime(8 * plan.degree * plan.stride, 1));
    const PrimePower modulus(round % 4 == 0 ? (1L << 32) - 5 : least, between(1, round % 4 == 0 ? 20 : 14));
    PolySquare matrix{between(0, 3), {}};
    for (long entry = 0; entry < matrix.size * matrix.size; ++entry)
      for (Poly& polynomial = matrix.entries.emplace_back(); polynomial.length() <= plan.degree;)
        polynomial = polynomial.shifted(1) + Poly(between(-1000, 1000));
    Vector vector(matrix.size, modulus.value() - 1);
    const std::vector<Vector> kept = after_each_stride(matrix, vector, plan, modulus, {});
    BOOST_REQUIRE_EQUAL(length_of(kept), plan.steps / plan.stride + 1);
    for (long n = 0; n <= plan.steps; vector = after_step(matrix, n++, vector, modulus.value()))
      if (n % plan.stride == 0)
        BOOST_REQUIRE_MESSAGE(kept[n / plan.stride] == vector, "round " << round << ", step " << n);
  }
}

BOOST_AUTO_TEST_SUITE_END()
