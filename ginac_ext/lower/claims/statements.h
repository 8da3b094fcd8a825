// What one statement of a claim comes to, for a decision.
#pragma once

#include "lower/search/search.h"

namespace phimod::lower {

/// A statement as "these conditions imply that".
struct Premised {
  Trees conditions;
  Tree conclusion;

  explicit Premised(Tree statement);
};

/// A condition such as k >= 1 or k < n, as a bound on the variable at its greater side.
struct LowerBound {
  std::string name;
  Tree bound;
  bool is_strict = false;

  static std::optional<LowerBound> in(const Tree& condition);
  /// The least integer that meets a constant bound.
  [[nodiscard]] Integer least(const Limits& limits) const;
};

/// The one prime that all its valuations name, if there is one.
std::optional<long> prime_of_valuations(const Tree& claim, const Limits& limits);

/// The value of a constant. Throws InputError unless it is a modulus.
Integer checked_modulus(const Tree& node, const Limits& limits);
/// The least common multiple of the moduli of its terms that are numbers, and of those that its valuations
/// need; 1 if there is none.
Integer stated_modulus(const Tree& claim, const Limits& limits);
/// `given` is that of the sequence, or 0. Throws InputError for a congruence that then has no modulus, or one
/// that does not divide it.
void check_moduli(const Tree& claim, const Integer& given, const Limits& limits);

/// The statement at these values, without the conditions that they meet. Empty if they miss one.
std::optional<Tree> instance_of(const Tree& statement, const Values& values, Truth& truth);

/// The greatest value that its conditions leave to any of these variables, if they bound them all.
std::optional<long> bound_on(const Tree& statement, const std::vector<std::string>& variables,
                             const Limits& limits);

/// A statement without n whose terms are all at one index, as a(2^k - 1), is one about the n of that form.
std::optional<Tree> about_a_form(const Tree& statement);

} // namespace phimod::lower
