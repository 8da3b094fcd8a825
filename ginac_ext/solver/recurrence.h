// Linear recurrences with polynomial coefficients.
#pragma once

#include "solver/branches.h"

namespace phimod::solver {

/// For all n past the initial values, the sum of coefficients[j](n) * a(n - j) and of the free terms is 0.
/// There are at least as many initial values as the order, and coefficients[0] has no root past them.
struct LinearRecurrence {
  struct FreeTerm {
    Poly factor;
    Rational ratio;
  };

  std::vector<Poly> coefficients;
  /// Each is factor(n) * ratio^n.
  std::vector<FreeTerm> free_terms;
  std::vector<Rational> initial;

  [[nodiscard]] long order() const { return length_of(coefficients) - 1; }
  /// All of the sum at n but coefficients[0](n) * a(n).
  [[nodiscard]] Rational rest_at(long n, const std::vector<Rational>& terms) const;
  [[nodiscard]] std::vector<Rational> terms(long count, const Limits& limits) const;
  /// Empty if that takes a division by no unit.
  [[nodiscard]] std::optional<Vector> terms_by_units(const Integer& modulus, long count,
                                                     const Limits& limits) const;

  /// The differential equation of the generating function, which is linear.
  [[nodiscard]] Equation equation(const Limits& limits) const;
  /// The generating function, if an equation of small degrees fits its terms and is then proved.
  [[nodiscard]] std::optional<Branch> algebraic_branch(const Limits& limits) const;
};

/// On a curve P with Q = P_F, theta(numerator/Q^power) is this over Q^(power + 2).
MultiPoly theta_numerator(const MultiPoly& curve, const MultiPoly& numerator, long power,
                          const Limits& limits);

/// The least index from `least` on that is past all integer roots.
Integer past_integer_roots(const Poly& polynomial, Integer least);

/// The polynomial at x + shift.
Poly translated(const Poly& polynomial, long shift);

} // namespace phimod::solver
