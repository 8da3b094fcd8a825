// Polynomials in t over the Laurent polynomials in x, modulo p^k, as a dense grid of cells.
#pragma once

#include "arithmetic/kronecker.h"
#include "arithmetic/polynomial.h"

#include <memory>

namespace phimod::algebra {

using SharedResidues = std::shared_ptr<const ResidueRing>;

/// x^low * coefficients(x).
struct Laurent {
  Poly coefficients;
  long low = 0;

  /// x -> x^factor.
  [[nodiscard]] Laurent inflated(long factor) const { return {coefficients.inflated(factor), low * factor}; }
  /// x * f'(x).
  [[nodiscard]] Laurent theta() const { return {coefficients.theta() + coefficients * low, low}; }
  /// The terms whose exponents are multiples of `step`, with x^step -> x.
  [[nodiscard]] Laurent deflated(long step) const {
    return {coefficients.section(floor_mod(-low, step), step), ceil_div(low, step)};
  }
};

/// Row d holds the coefficient of t^d. The grid may have a margin of zeros until it is trimmed.
class Bivariate {
public:
  /// Zero, with room for these rows and powers of x.
  explicit Bivariate(SharedResidues ring, long rows = 0, Range columns = {});
  /// Trimmed.
  static Bivariate from_rows(const SharedResidues& ring, const std::vector<Laurent>& rows);

  [[nodiscard]] const SharedResidues& ring() const { return ring_; }
  [[nodiscard]] long rows() const { return rows_; }
  [[nodiscard]] Range columns() const { return columns_; }
  /// For a trimmed grid.
  [[nodiscard]] bool is_zero() const { return rows_ == 0; }

  Limb* cell(long row, long exponent) { return cells_.data() + offset(row, exponent); }
  [[nodiscard]] const Limb* cell(long row, long exponent) const {
    return cells_.data() + offset(row, exponent);
  }
  /// Starts at columns().begin.
  [[nodiscard]] Laurent row(long degree) const;
  [[nodiscard]] std::vector<Laurent> all_rows() const;

  void trim();
  /// The rows in `range`, moved down to row 0, and trimmed. Rows outside the grid are zero.
  [[nodiscard]] Bivariate slice(Range range) const;
  /// t^(rows-1) * f(1/t).
  [[nodiscard]] Bivariate reversed(long rows) const;

  /// Adds or subtracts t^shift * other, and grows as needed.
  void add(const Bivariate& other, long shift = 0);
  void subtract(const Bivariate& other, long shift = 0);
  /// The `wanted` rows of the product, moved down to row 0, and trimmed.
  [[nodiscard]] Bivariate times(const Bivariate& other, Range wanted) const;
  [[nodiscard]] Bivariate times(const Laurent& factor) const;

  friend Bivariate operator*(const Bivariate& a, const Bivariate& b) {
    return a.times(b, {0, a.rows_ + b.rows_});
  }

private:
  [[nodiscard]] long offset(long row, long exponent) const {
    return (row * columns_.size() + exponent - columns_.begin) * ring_->limbs();
  }
  /// A copy of the part in this frame, with row `rows.begin` at 0.
  [[nodiscard]] Bivariate reframed(Range rows, Range columns) const;
  /// From the first non-zero cell of the row to the last.
  [[nodiscard]] Range extent(long row) const;
  /// The extents of these rows, up to the last that is not empty.
  [[nodiscard]] Outline outline(Range rows) const;
  /// The rows from `start` on, as the `packing` lays out their `outline`.
  [[nodiscard]] Cells packed(long start, const Outline& outline, const Packing& packing) const;
  /// The frame of the non-zero cells among these rows.
  struct Frame {
    long end_row = 0;
    Range columns;
  };
  [[nodiscard]] Frame support(Range rows) const;
  void make_room(const Bivariate& other, long shift);

  SharedResidues ring_;
  long rows_;
  Range columns_;
  Cells cells_;
};

} // namespace phimod::algebra
