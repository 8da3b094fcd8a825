// The solution of an equation that has the series at other arguments, such as F(z^2).
#pragma once

#include "solver/functional.h"
#include "sources/source.h"

namespace phimod::sources {

/// `other` is for a prime at which the equation shows no base for the sections.
SharedDefinition functional_definition(solver::FunctionalRoot root, Method other);

} // namespace phimod::sources
