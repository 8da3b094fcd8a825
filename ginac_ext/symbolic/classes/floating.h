// Numerical values of Phi and H.
#pragma once

#include <phimod/phi.h>
#include <phimod/psi.h>

namespace phimod::symbolic {

/// To the current Digits. The argument evaluates to a number. Throws InputError outside the open unit disc.
GiNaC::numeric floating_value(const LacunarySeries& series);
GiNaC::numeric floating_value(const IteratedSeries& series);

} // namespace phimod::symbolic
