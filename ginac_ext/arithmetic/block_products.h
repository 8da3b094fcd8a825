// Many steps v -> M(n)*v with a matrix of polynomials, in about the square root of their number. The method
// is Bostan, Gaudry and Schost's: the product of a block of matrices is a polynomial in the start of the
// block, and is known by its values on an arithmetic progression. Lagrange's formula moves those by one
// convolution.
#pragma once

#include "arithmetic/polynomial.h"

namespace phimod::algebra {

/// Row by row.
struct PolySquare {
  long size = 0;
  std::vector<Poly> entries;
};

struct BlockPlan {
  /// For so many steps, with entries of at most this degree, which is positive.
  BlockPlan(long entry_degree, long step_count);

  long degree;
  long steps;
  /// The distance between the vectors that are kept. The prime must be above 8*degree*stride.
  long stride = 1;
  /// The matrices in a block. A stride has a few blocks, since moving the samples on is cheaper than doubling
  /// them.
  long length = 1;

  /// So many blocks fix the polynomial.
  [[nodiscard]] long samples() const { return degree * length + 1; }
};

/// The vector after 0, stride, 2*stride, ... steps, as far as the plan goes. The first step is by M(0).
std::vector<Vector> after_each_stride(const PolySquare& matrix, const Vector& start, const BlockPlan& plan,
                                      const PrimePower& modulus, const Options& options);

} // namespace phimod::algebra
