// The reciprocal of a polynomial in Phi, by way of its norm modulo p.
#pragma once

#include "phi/form.h"

namespace phimod::algebra {

/// The inverse among the Laurent series modulo p^k. The form is in Phi, and is not zero modulo p.
Form reciprocal(const Form& form, const Limits& limits);

struct Inverse {
  Bivariate numerator;
  PolyPower denominator;
};

/// That of a polynomial in x = z^(1/m) and the ring's variable. Throws InputError if its norm is 0 modulo p.
Inverse inverse_in(PhiRing& ring, const Bivariate& numerator, long m);

} // namespace phimod::algebra
