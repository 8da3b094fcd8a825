// A function of n that is a sum of weights along its digits, read from the last, in a finite graph.
#pragma once

#include "lower/theorems/products.h"

#include <phimod/digits.h>

namespace phimod::lower {

class PathSum {
public:
  enum class Wanted { zero, natural, positive };

  explicit PathSum(long prime) : prime_(prime) {}

  /// A count in the digits of a*n + b. It is right for n > 2*|b|.
  void add_count(DigitCount count, Index argument, Rational weight);
  /// Without its drift.
  void add_valuation(ProductValuation valuation, Rational weight);

  /// The least n >= from at which the sum is not as wanted. All parts are right from there on, and from >= 1.
  [[nodiscard]] std::optional<Integer> first_exception(Wanted wanted, long from, const Limits& limits) const;

  Rational constant;
  /// The weight of the sum of the digits of n.
  Rational per_unit_of_digit;

private:
  struct Count {
    DigitCount count;
    Index argument;
    Rational weight;
  };
  struct Valuation {
    ProductValuation valuation;
    Rational weight;
  };
  struct State;
  struct Graph;

  /// These give the weight. They are empty where n is before `from`.
  std::optional<Rational> advance(State& state, long digit) const;
  [[nodiscard]] std::optional<Rational> finish(const State& state) const;
  [[nodiscard]] Graph graph(long from, const Limits& limits) const;

  long prime_;
  std::vector<Count> counts_;
  std::vector<Valuation> valuations_;
};

} // namespace phimod::lower
