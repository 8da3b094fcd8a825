// Exact terms far out, without the list of those before them.
#pragma once

#include "solver/recurrence.h"

namespace phimod::solver {

/// By products of the matrices of the steps, in balanced trees.
std::vector<Rational> exact_terms_at(const LinearRecurrence& recurrence, const Vector& indices,
                                     const Limits& limits);

/// The coefficient of z^n in a quotient whose denominator does not vanish at 0. It is a residue, or exact for
/// the modulus 0. Throws NotApplicable where that takes a division by no unit.
Rational rational_coefficient(const PolyFraction& series, const Integer& n, const Integer& modulus,
                              const Limits& limits);

} // namespace phimod::solver
