// A sequence as it was written, which is what the hypotheses of the theorems are about.
#pragma once

#include "solver/recurrence.h"
#include "sources/factorials/term.h"
#include "sources/modular_sequence.h"

namespace phimod::lower {

using namespace expression;

/// Each accessor is empty for a definition of another kind.
struct Written {
  /// a(n) is this for n >= from.
  struct Formula {
    Tree value;
    long from = 0;

    /// The same two for n -> a(index).
    [[nodiscard]] Tree at(Index index) const;
    [[nodiscard]] long from_at(Index index) const { return ceil_div(from - index.shift, index.factor); }
  };

  sources::SharedDefinition definition;
  sources::Origin origin;
  const Options& options;

  [[nodiscard]] std::vector<Rational> terms(long count) const {
    return definition->exact_terms(count, options.limits);
  }
  /// Its own, that of a recurrence of first order, and those of the catalogue.
  [[nodiscard]] std::vector<Formula> formulas() const;
  [[nodiscard]] std::optional<solver::LinearRecurrence> recurrence() const;
  /// The equation for its exponential generating function F, which may be F = closed form.
  [[nodiscard]] std::optional<Tree> exponential_equation() const;
  /// The polynomial in z and F that its series makes 0.
  [[nodiscard]] std::optional<MultiPoly> algebraic_equation() const;
};

/// The right side, if the equation is F = closed form.
std::optional<Tree> closed_side(const Tree& equation);

/// The value that `work` finds, unless it meets a refusal or a limit. A hypothesis is then not known to hold.
template <class Work>
auto unless_refused(const Work& work, const Limits& limits) {
  decltype(work()) result{};
  if (sources::attempt([&] { result = work(); }))
    limits.check_running();
  return result;
}

/// One product of factorials, powers and linear factors, in n alone.
struct Product {
  sources::FactorialTerm term;
  /// It is the value of its formula from here on, where it is not 0 and no argument is negative.
  long from = 0;
};

/// Empty unless the formula is one, from some n >= `from` on.
std::optional<Product> product_of(const Tree& formula, long from, const Limits& limits);

} // namespace phimod::lower
