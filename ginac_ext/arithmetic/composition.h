// Long compositions of power series modulo p^k.
#pragma once

#include "arithmetic/polynomial.h"

namespace phimod::algebra {

/// The first `length` terms of outer(inner), where inner(0) = 0. It takes about `products_to_compose`
/// products of that length.
Poly long_composition(const PolyRing& ring, const Poly& outer, const Poly& inner, long length);
double products_to_compose(long length);

} // namespace phimod::algebra
