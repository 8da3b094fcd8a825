// A recurrence that has finitely many states modulo p^k: its last terms, and n modulo a period.
#pragma once

#include "solver/direct/term_rules.h"
#include "sources/source.h"

namespace phimod::sources {

/// Its source has only a minor obstacle for rules of another kind.
Method by_cycle(solver::TermRules rules);

} // namespace phimod::sources
