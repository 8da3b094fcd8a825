// Statements for all primes, all moduli or with no modulus, which a classical theorem settles.
#pragma once

#include "lower/search/truth.h"
#include "lower/theorems/laws.h"
#include "lower/theorems/symbols.h"

namespace phimod::lower {

struct Settled {
  /// The theorem and its hypothesis, as a phrase that follows "It is proved by".
  std::string method;
  /// The least one.
  std::optional<Integer> counterexample{};
  /// Whether there are values in its range at which it says nothing, as where a modulus is 0.
  bool skips_values = false;
};

/// One relation of a statement about one sequence, as the rules see it.
struct Goal {
  const Written& written;
  /// Its formulas are bound, and the indices of its terms are those of the definition.
  Tree relation;
  Domain domain;
  /// Whether the domain is all that the conditions say.
  bool is_whole_domain = false;
  /// For a statement in n alone: whether it holds at n. Empty where it has no value.
  std::function<std::optional<bool>(long n)> holds_at{};

  [[nodiscard]] const Limits& limits() const { return written.options.limits; }
};

/// Each is empty, or throws a refusal, if it does not apply.
std::optional<Settled> by_laws(const Goal& goal, const std::vector<Law>& laws);
std::optional<Settled> by_divisibility(const Goal& goal);
std::optional<Settled> by_digit_weights(const Goal& goal);

class Theorems {
public:
  /// `name` is that of the sequence in the claim, which is about n >= first.
  Theorems(Written written, std::string name, long first)
      : written_(std::move(written)), name_(std::move(name)), first_(first) {}

  /// `truth` is that of the claim. With `has_modulus`, a relation without its own is not over the integers.
  std::optional<Settled> settle(const Tree& statement, Truth& truth, bool has_modulus);

private:
  [[nodiscard]] Tree bound_relation(const Tree& relation) const;
  std::optional<Settled> of_goal(const Goal& goal, bool has_modulus);

  Written written_;
  std::string name_;
  long first_;
  std::optional<std::vector<Law>> laws_;
};

} // namespace phimod::lower
