#include "arithmetic/bivariate.h"

#include <boost/test/unit_test.hpp>

#include <random>

using namespace phimod::algebra;

namespace {

/// Rectangles, triangles and bands, with holes and empty rows.
Bivariate random_grid(std::mt19937_64& engine, const SharedResidues& ring, long most_rows) {
  const auto between = [&](long low, long high) { return std::uniform_int_distribution(low, high)(engine); };
  const long slopes = most_rows > 20 ? 0 : 3;
  const Range start{between(-5, 0), between(1, most_rows > 20 ? 1 : 12)};
  const Range slope{between(-slopes, slopes), between(-slopes, slopes)};
  const long density = between(1, 4);
  std::vector<Laurent> rows(between(1, most_rows));
  for (long d = 0; d < length_of(rows); ++d) {
    rows[d].low = start.begin + slope.begin * d / 2;
    for (long e = rows[d].low; e < start.end + slope.end * d / 2; ++e)
      if (between(1, 4) <= density)
        rows[d].coefficients = rows[d].coefficients + Poly::monomial(e - rows[d].low) * between(-9, 9);
  }
  return Bivariate::from_rows(ring, rows);
}

Bivariate row_by_row(const Bivariate& a, const Bivariate& b, Range wanted) {
  std::vector<Laurent> rows(wanted.size(), {{}, a.columns().begin + b.columns().begin});
  const std::vector<Laurent> right = b.all_rows();
  for (long i = 0; i < a.rows(); ++i)
    for (long d = std::max(i, wanted.begin); d < std::min(i + b.rows(), wanted.end); ++d) {
      Poly& sum = rows[d - wanted.begin].coefficients;
      sum = sum + a.row(i).coefficients * right[d - i].coefficients;
    }
  return Bivariate::from_rows(a.ring(), rows);
}

} // namespace

BOOST_AUTO_TEST_SUITE(bivariate)

BOOST_AUTO_TEST_CASE(any_rows_of_a_product_are_sums_of_products_of_rows) {
  std::mt19937_64 engine(3);
  for (int round = 0; round < 1500; ++round) {
    const auto ring =
        std::make_shared<const ResidueRing>(round % 2 == 0 ? PrimePower(2, 3) : PrimePower(3, 50));
    const long most_rows = round % 75 == 0 ? 150 : 12;
    const Bivariate a = random_grid(engine, ring, most_rows);
    const Bivariate b = random_grid(engine, ring, most_rows);
    const long end = 1 + static_cast<long>(engine() % (a.rows() + b.rows() + 1));
    const Range wanted{round % 3 == 0 ? 0 : static_cast<long>(engine() % end), end};
    Bivariate difference = a.times(b, wanted);
    difference.subtract(row_by_row(a, b, wanted));
    difference.trim();
    BOOST_REQUIRE_MESSAGE(difference.is_zero(), "round " << round);
  }
}

BOOST_AUTO_TEST_CASE(the_narrow_end_of_two_triangles_needs_half_the_width) {
  const Outline triangle{{0, 1}, {0, 2}, {0, 3}, {0, 4}};
  BOOST_CHECK_EQUAL(pack(triangle, triangle, {0, 4}).step, 4);
  BOOST_CHECK_EQUAL(pack(triangle, triangle, {0, 7}).step, 6);
}

BOOST_AUTO_TEST_SUITE_END()
