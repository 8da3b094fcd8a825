// The value of a plain tree, where F is a jet. A plain tree has numbers, z, the series F, + * / ^, sums and
// products over an index, derivatives, integrals, reversions, iterates, coefficients and the functions with a
// rule of their own. Its exponents do not have z.
#pragma once

#include "arithmetic/jet.h"
#include "solver/direct/order_bound.h"

namespace phimod::solver {

/// An algebra for `fold`.
class JetValue {
public:
  /// Empty if not even the order is known.
  using Value = std::optional<Jet>;

  /// No part gets more than `length` terms from its first on.
  JetValue(Jet unknown, long length, Evaluation& evaluation)
      : unknown_(std::move(unknown)), length_(length), evaluation_(evaluation) {}

  /// Throws InputError if a part is no Laurent series with rational coefficients.
  [[nodiscard]] Value of(const Tree& tree);
  /// What is proved of its first term, for all the indices of the tail.
  [[nodiscard]] Leading leading(const Tree& tree, const Tail& tail);
  /// The only t for which some argument has the constant term that its function needs.
  [[nodiscard]] const std::optional<Rational>& forced() const { return forced_; }
  /// The value does not hold for these t, at which the first term of a divisor vanishes.
  [[nodiscard]] const std::vector<Rational>& exceptions() const { return exceptions_; }
  /// Then it is open whether a radical or a function is a power series, and the value holds only if it is.
  [[nodiscard]] bool met_open_argument() const { return met_open_argument_; }
  /// Whether the equation fails for all later terms of F, even where a divisor starts with zeros.
  [[nodiscard]] bool contradicts(const Tree& equation);

  [[nodiscard]] Jet number(const Rational& value) const {
    return Truncated::of(ring(), RationalPoly(value), length_);
  }
  static Value add(Value a, const Value& b) { return a && b ? Value(std::move(*a) + *b) : std::nullopt; }
  static Value multiply(const Value& a, const Value& b, const Tree& /*node*/) {
    return a && b ? Value(*a * *b) : std::nullopt;
  }
  [[nodiscard]] Value power(const Value& value, const Rational& exponent, const Tree& node);
  [[nodiscard]] bool claims(const Tree& node);
  [[nodiscard]] Value other(const Tree& node);

private:
  /// A value that was computed with so many terms, at a number that says what it is.
  struct Kept {
    Value value;
    long length = 0;
    Rational at{};
  };
  /// What is known of a node.
  struct Notes {
    Tree node;
    bool is_number = false;
    /// Whether it has no index but those that it binds.
    bool is_fixed = false;
    /// Its value if it is fixed; its last powers; or its last partial sum.
    std::array<Kept, 3> kept{};
  };

  [[nodiscard]] const SeriesRing& ring() const { return unknown_.ring(); }
  [[nodiscard]] Jet unknown_from(long exponent) const { return Truncated::unknown_from(ring(), exponent); }
  [[nodiscard]] Value shortened(const Value& value) const {
    return value ? Value(value->truncated(value->low() + length_)) : value;
  }
  Notes& notes_on(const Tree& node);
  [[nodiscard]] Value computed(const Tree& node);
  [[nodiscard]] Jet scalar(const Tree& node);
  [[nodiscard]] Value raised(const Tree& base, const Rational& exponent);
  [[nodiscard]] Value stepped_power(const Tree& node, const Rational& exponent, std::size_t level);
  /// Whether the order is known to be positive.
  [[nodiscard]] bool vanishes(const Jet& argument, const Tree& user);
  [[nodiscard]] Jet applied(const Tree& node, const Jet& argument);
  [[nodiscard]] Value iterated(const Tree& node);
  [[nodiscard]] Value integral(const Tree& node);

  /// These are in jet_sums.cpp.
  [[nodiscard]] Value over(const Tree& node);
  [[nodiscard]] Value finite(const Tree& node, const Integer& first, const Integer& last);
  [[nodiscard]] Value infinite(const Tree& node, const Tail& tail);
  [[nodiscard]] std::optional<RationalPoly> order_of_tail(const Tree& node, const Tail& tail);
  [[nodiscard]] Value up_to(const Tree& tree, long order, long end);

  Jet unknown_;
  long length_;
  Evaluation& evaluation_;
  std::map<const void*, Notes> notes_;
  std::optional<Rational> forced_;
  std::vector<Rational> exceptions_;
  bool met_open_argument_ = false;
  /// Whether a bound on an order lacked the first term of a series with F in it.
  bool met_open_start_ = false;
};

} // namespace phimod::solver
