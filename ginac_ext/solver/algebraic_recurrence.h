// The recurrence of an algebraic series. Its derivatives lie in one field of finite degree over Q(z), so they
// have a linear relation there.
#pragma once

#include "solver/recurrence.h"

namespace phimod::solver {

/// That of a series f for which the sum of 1, f, theta f, ... with these factors is 0.
LinearRecurrence recurrence_of(const std::vector<Poly>& relation,
                               const std::function<RationalPoly(long)>& series, const Limits& limits);

/// That of numerator(z, F)/P_F(z, F)^power, for a root F of the curve P. `series` gives its first terms.
LinearRecurrence algebraic_recurrence(const MultiPoly& curve, const MultiPoly& numerator, long power,
                                      const std::function<RationalPoly(long)>& series, const Limits& limits);

} // namespace phimod::solver
