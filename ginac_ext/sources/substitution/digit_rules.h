// A recurrence in the digits, such as one in a(floor(n/b)) or for a(b*n + r). Its sections are guessed, and
// put into its rules term by term.
#pragma once

#include "solver/direct/term_rules.h"
#include "sources/source.h"

namespace phimod::sources {

/// Empty unless each rule is a polynomial in n, powers c^n and earlier terms, with the powers of one base.
std::optional<Method> by_digits(const solver::TermRules& rules, const Limits& limits);

} // namespace phimod::sources
