// Formulas and recurrences that are, for all n, a sequence of a kind with sections. See "Routes" in
// docs/method.md.
#pragma once

#include "lower/problem.h"
#include "solver/direct/term_rules.h"

namespace phimod::lower {

/// What a route gets. The rules give the terms past the initial ones, and `first` has more than those.
struct Route {
  const solver::TermRules& rules;
  std::vector<Rational> first;
  const Limits& limits;

  /// The right side of the one rule a(n) = ..., if it has no term.
  [[nodiscard]] std::optional<Tree> formula() const;
};

/// Each gives null, or throws an error that only means the same.

/// A formula whose products have linear factors, which are factorials.
sources::SharedDefinition by_factorials(const Route& route);
/// [x^(a*n+b)] Q*P^n for rational P and Q, which is a diagonal.
sources::SharedDefinition by_diagonal(const Route& route);
/// A formula with polynomials, c^n, floors and Fibonacci numbers, whose series is rational.
sources::SharedDefinition by_rational_series(const Route& route);
/// A recurrence with convolutions, with a(floor(n/b)), or for a(b*n + r), which is an equation for the
/// series.
sources::SharedDefinition by_series_equation(const Route& route);

/// The sum of formula*z^index from `first` on, as a quotient. Empty unless the formula is such a one.
std::optional<Tree> rational_series(const Tree& formula, const std::string& index, long first,
                                    const Limits& limits);

/// With one more way to far terms, if the formula for those from `start` on is such a one.
sources::SharedDefinition with_closed_form(sources::SharedDefinition definition, const Tree& formula,
                                           long start, const Limits& limits);

/// With z^shift times these coefficients.
Tree series_tree(const std::vector<Rational>& coefficients, long shift = 0);

/// The definition by one equation for F, with these first terms.
sources::SharedDefinition by_equation(const Tree& equation, const std::vector<Rational>& first,
                                      bool exponential, const Limits& limits);

} // namespace phimod::lower
