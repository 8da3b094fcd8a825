// Kronecker's substitution t = x^step, which makes a product in two variables one in a single variable.
//
// Only the wanted rows of the product must stay apart from the others. The polynomials here are mostly
// triangles, and then the step is down to half the width of the product.
#pragma once

#include "arithmetic/convolution.h"

namespace phimod::algebra {

/// For each power of t, a range that holds its powers of x.
using Outline = std::vector<Range>;

struct Packing {
  long step = 1;
  Outline a;
  Outline b;
  Outline product;

  /// The powers of x that these rows become. Empty if the rows are.
  [[nodiscard]] Range image(const Outline& outline, Range rows) const;
};

/// The images of the rows of each factor are disjoint and ascending. So are those of the `wanted` rows of the
/// product, and no other row meets them. The factors are not zero, and their outlines may come back wider.
Packing pack(Outline a, Outline b, Range wanted);

/// The least range that holds all.
Range hull(std::span<const Range> ranges);

} // namespace phimod::algebra
