// The sequence behind the argument of term, automaton, congruences and their like.
#pragma once

#include "symbolic/reduction.h"

#include <ginac/ginac.h>

namespace phimod::symbolic {

using SharedReduction = std::shared_ptr<const Reduction>;

/// One for each prime of the modulus of a Mod or a ModSeq. None for any other expression.
std::vector<SharedReduction> reductions_of(const GiNaC::ex& series);
/// Throws InputError unless there is exactly one.
SharedReduction reduction_of(const GiNaC::ex& series, const Limits& limits);

} // namespace phimod::symbolic
