// A diagonal, or the constant terms of powers.
#pragma once

#include "arithmetic/fraction.h"
#include "lower/problem.h"

namespace phimod::lower {

Problem coefficient_problem(const CoefficientSpec& spec, const Limits& limits);

/// The two arguments of a diagonal or a constant term, as fractions in the same variables.
std::vector<MultiFraction> fractions_in(const Tree& function, const Limits& limits);

} // namespace phimod::lower
