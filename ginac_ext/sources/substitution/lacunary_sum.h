// Sums and products whose term for j + 1 is the term for j at z^q.
#pragma once

#include "sources/substitution/exact_start.h"

namespace phimod::sources {

/// It is outside * S(argument). Here S(z) = first + ratio * S(z^q) for a sum, and first * S(z^q) for a
/// product. `first` still has the index, which is to be at its first value.
struct LacunarySum {
  long q = 0;
  Tree first;
  Rational ratio = 1;
  Tree argument;
  Tree outside;
};

/// Empty unless the sum or the product is such a one.
std::optional<LacunarySum> as_lacunary_sum(const Tree& binder, const Limits& limits);

} // namespace phimod::sources
