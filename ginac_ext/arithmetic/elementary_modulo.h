// Elementary functions of a power series, modulo a prime that is at least its length.
#pragma once

#include "arithmetic/rational_poly.h"

namespace phimod::algebra {

/// As RationalPoly::under, for a reduced series and any function but Lambert's.
Poly under_modulo(Elementary function, const Poly& f, const PolyRing& field, long length);

} // namespace phimod::algebra
