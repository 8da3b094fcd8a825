// The value of a tree as a quotient of polynomials.
#pragma once

#include "arithmetic/fraction.h"
#include "expression/tree.h"

namespace phimod::expression {

/// An algebra for `fold`. Its user says what the leaves are, and whether radicals and derivatives may occur.
struct Fractions {
  using Value = MultiFraction;

  long variables = 0;
  const Limits& limits;
  /// For symbols, series and functions, and for a power whose exponent is no number. It may be empty for one
  /// that cannot stand here.
  std::function<std::optional<Value>(const Tree&)> leaf;
  /// Gives radicand^(1/degree).
  std::function<Value(const Value& radicand, long degree, Span where)> root{};
  /// d/dz of a polynomial.
  std::function<Value(const MultiPoly&)> derivation{};
  /// Collects all that was divided by.
  std::vector<MultiPoly> divisors{};

  /// An equation is the difference of its sides.
  Value of(const Tree& tree);
  [[nodiscard]] Value variable(long index) const { return Value(MultiPoly::variable(variables, index)); }

  [[nodiscard]] Value number(const Rational& value) const;
  [[nodiscard]] Value add(const Value& a, const Value& b) const { return fraction_sum(a, b, limits); }
  [[nodiscard]] Value multiply(const Value& a, const Value& b, const Tree& /*node*/) const {
    return fraction_product(a, b, limits);
  }
  Value power(Value base, const Rational& exponent, const Tree& node);
  static bool claims(const Tree& node) { return node.is(Op::power) && !is_constant(node[1]); }
  Value other(const Tree& node);
};

/// For a rational function of the variable, or of one name. Throws InputError for any other tree.
PolyFraction quotient_in_variable(const Tree& tree, const Limits& limits);

} // namespace phimod::expression
