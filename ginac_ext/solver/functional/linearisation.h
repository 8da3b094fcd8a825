// How each late term enters an equation. See "Guess and substitute" in docs/method.md.
#pragma once

#include "solver/direct/evaluation.h"

namespace phimod::solver {

/// The linear part of the equation starts with the sum of factor * z^order * G^(derivatives)(ratio*z). So for
/// each n past the prefix, the coefficient of z^n first enters one coefficient of the equation, with a factor
/// I(n).
struct Linearisation {
  struct Slope {
    Rational factor;
    long order = 0;
    long derivatives = 0;
    Rational ratio;
  };

  std::vector<Rational> prefix;
  std::vector<Slope> slopes;

  /// Whether each I(n) is a unit at the prime. With `exponential`, it is the factor between n! times the
  /// coefficients on both sides.
  [[nodiscard]] bool has_unit_factors(long prime, bool exponential, const Limits& limits) const;
  /// Whether it is proved that no I(n) is 0. Then the prefix starts just one solution.
  [[nodiscard]] bool has_solution(const Limits& limits) const;
};

/// `series(count)` gives that many coefficients of a solution, and the prefix has at least `least`. Empty if
/// no short prefix shows the linear part.
std::optional<Linearisation> linearised(const Tree& equation, const std::function<RationalPoly(long)>& series,
                                        long least, const EntryTerms& entries, const Limits& limits);

} // namespace phimod::solver
