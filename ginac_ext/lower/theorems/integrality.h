// Whether a series has integer coefficients, at all primes at once. Each answer "yes" is a proof; see
// "Integer coefficients" in docs/method.md.
#pragma once

#include "lower/theorems/written.h"

namespace phimod::lower {

/// For a closed form, or a number, as a Laurent series. Its free indices are integers from 0 on.
bool is_integral(const Tree& tree, const Options& options);
/// The same for its reciprocal too.
bool is_integral_unit(const Tree& tree, const Options& options);

/// For the solution of an equation in z and F that starts with these coefficients. False unless it is
/// algebraic.
bool has_integral_solution(const Tree& equation, const std::vector<Rational>& start, const Options& options);

} // namespace phimod::lower
