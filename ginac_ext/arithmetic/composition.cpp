// Y. Kinoshita and B. Li, Power series composition in near-linear time, FOCS 2024. The composition is the
// constant term in y of outer(1/y)/(1 - y*inner(x)). Graeffe's step in x halves the length and doubles the
// degree in y, so that the size stays the same.
#include "arithmetic/composition.h"

#include <cmath>

namespace phimod::algebra {
namespace {

/// A polynomial in x and y, with `width` cells for each power of x.
struct Grid {
  long rows;
  long width;
  Cells cells;
};

class Composer {
public:
  Composer(const ResidueRing& ring, const Poly& outer) : ring_(ring), limbs_(ring.limbs()), outer_(outer) {}

  /// For a denominator of degree k in y that is 1 at x = 0: the powers y^(1-k) to y^0 of outer(1/y) over it.
  [[nodiscard]] Grid quotient(const Grid& denominator) const {
    const long k = denominator.width - 1;
    if (denominator.rows == 1)
      return {1, k, to_cells(ring_, outer_.truncated(k).reversed(k), k)};
    const long half = ceil_div(denominator.rows, 2);
    const Grid inner = quotient(graeffe_step(denominator));
    // With rows of 2k cells, the powers of y from 2k on fall on those below k, which are not needed.
    Grid result = blank(denominator.rows, k);
    for (const long parity : {0, 1}) {
      const Cells product =
          convolve(ring_, inner.cells, section(denominator, parity, 2 * k), {0, half * 2 * k});
      for (long row = parity; row < result.rows; row += 2) {
        Limb* const target = &result.cells[row * k * limbs_];
        const Limb* const source = &product[(row / 2 * 2 + 1) * k * limbs_];
        if (parity == 0)
          ring_.add(target, source, k);
        else
          ring_.subtract(target, source, k);
      }
    }
    return result;
  }

private:
  [[nodiscard]] Grid blank(long rows, long width) const {
    return {rows, width, Cells(rows * width * limbs_)};
  }

  /// The even or the odd rows, each with `width` cells.
  [[nodiscard]] Cells section(const Grid& grid, long parity, long width) const {
    Grid part = blank(ceil_div(grid.rows, 2), width);
    for (long row = parity; row < grid.rows; row += 2)
      std::copy_n(&grid.cells[row * grid.width * limbs_], grid.width * limbs_,
                  &part.cells[row / 2 * width * limbs_]);
    return std::move(part.cells);
  }

  /// E^2 - x*O^2, for E(x^2) + x*O(x^2).
  [[nodiscard]] Grid graeffe_step(const Grid& grid) const {
    Grid result{ceil_div(grid.rows, 2), 2 * grid.width - 1, {}};
    const long size = result.rows * result.width;
    const Cells even = section(grid, 0, result.width);
    const Cells odd = section(grid, 1, result.width);
    result.cells = convolve(ring_, even, even, {0, size});
    if (result.rows > 1)
      ring_.subtract(&result.cells[result.width * limbs_],
                     convolve(ring_, odd, odd, {0, size - result.width}).data(), size - result.width);
    return result;
  }

  const ResidueRing& ring_;
  long limbs_;
  const Poly& outer_;
};

} // namespace

Poly long_composition(const PolyRing& ring, const Poly& outer, const Poly& inner, long length) {
  const ResidueRing& residues = ring.residues();
  const Poly denominator = Poly(1) - inner.truncated(length).inflated(2).shifted(1);
  const Grid first{length, 2, to_cells(residues, denominator, 2 * length)};
  return from_cells(residues, Composer(residues, outer).quotient(first).cells);
}

double products_to_compose(long length) { return 6 * std::log2(2 + static_cast<double>(length)); }

} // namespace phimod::algebra
