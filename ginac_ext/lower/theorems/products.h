// The valuations of a product of factorials, at one prime for all n, and at all primes.
#pragma once

#include "lower/theorems/written.h"
#include "sources/factorials/carry_graph.h"

namespace phimod::lower {

/// The valuation at one prime, but for the polynomial of the term. It is a sum of weights along the digits of
/// n, and drift*v_p(n!).
class ProductValuation {
public:
  ProductValuation(const Product& product, long prime, const Limits& limits);

  [[nodiscard]] const sources::CarryGraph& graph() const { return graph_; }
  [[nodiscard]] long drift() const { return graph_.local().drift().slopes[0]; }
  [[nodiscard]] long first_weight() const { return graph_.local().p_power.constant; }
  /// The run of a state that has this digit. Empty where n is then before the start of the product.
  [[nodiscard]] std::optional<sources::CarryGraph::Run> step(long state, long digit) const;
  [[nodiscard]] std::optional<long> last_weight(long state) const;

  /// The least n at which it is negative.
  [[nodiscard]] std::optional<Integer> first_negative(const Limits& limits) const;

private:
  [[nodiscard]] long at(long n) const;
  /// For a positive drift: it is at least 0 from there on.
  [[nodiscard]] long safe_from() const;

  sources::CarryGraph graph_;
  long from_;
};

/// The least n at which the product, without its polynomial, is no integer. Throws LimitError.
std::optional<Integer> first_fraction(const Product& product, const Limits& limits);

/// (p - 1)*v_p of a product, by Legendre's formula.
struct DigitSums {
  long slope = 0;
  long constant = 0;
  /// The weights of the sums of the digits of these forms.
  std::map<sources::LinearForm, long> sums{};
};

/// Empty if it has a polynomial, or a fraction other than 1/2 in a factorial.
std::optional<DigitSums> digit_sums_of(const Product& product, long prime);

} // namespace phimod::lower
