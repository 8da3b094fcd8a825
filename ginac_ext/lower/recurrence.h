// An equation in a(n), a(n-1), ... as a linear recurrence.
#pragma once

#include "expression/tree.h"
#include "solver/recurrence.h"

namespace phimod::lower {

using namespace expression;

struct WrittenRecurrence {
  /// Without its initial values.
  solver::LinearRecurrence recurrence;
  /// It was written for a(n + lead).
  long lead = 0;
};

/// Whether a bound rule is a(n) = ..., with no term on the right.
inline bool is_formula_rule(const Tree& rule) {
  return rule.is(Op::equation) && rule[0].is(Op::term) && rule[0][0].is(Op::index) &&
         !rule[1].contains(Op::term);
}

/// For a bound equation.
WrittenRecurrence read_recurrence(const Tree& equation, const Limits& limits);

/// Throws InputError unless they determine the sequence.
void set_initial_values(solver::LinearRecurrence& recurrence, std::vector<Rational> values);

/// As a bound equation, and for ginsh and the parser.
Tree recurrence_tree(const solver::LinearRecurrence& recurrence);
std::string recurrence_text(const solver::LinearRecurrence& recurrence);

/// a(n) from the last initial value on, if the order is 1 and the coefficients are products of linear
/// factors.
std::optional<Tree> closed_formula(const solver::LinearRecurrence& recurrence);

} // namespace phimod::lower
