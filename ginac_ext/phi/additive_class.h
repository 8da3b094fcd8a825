// A rational function over F_p, up to the u - u^q. Its class says which extension y - y^q = h gives.
#pragma once

#include "phi/denominator.h"

namespace phimod::algebra {

/// h = rest + u - u^q, where no term in the partial fractions of the rest has an order that q divides. So the
/// rest is the same for the whole class, and the simplest in it.
struct AdditiveClass {
  PolyFraction rest;
  PolyFraction u;
  /// Whether the rest has a pole of an order prime to p. Then y - y^q = h is irreducible over all constants.
  bool is_irreducible = false;

  /// The denominator is not 0 modulo p.
  static AdditiveClass of(const PolyFraction& h, long q, long prime, const Limits& limits);
};

} // namespace phimod::algebra
