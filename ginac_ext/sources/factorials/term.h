// A sum of a product of factorials. Its variables are n and then the indices, and all are at least 0.
#pragma once

#include "arithmetic/multivariate.h"

#include <set>

namespace phimod::sources {

using namespace algebra;

struct LinearForm {
  std::vector<long> slopes;
  long constant = 0;

  /// For as many variables as the point has.
  [[nodiscard]] long at(std::span<const long> point) const;

  friend LinearForm operator+(LinearForm a, const LinearForm& b);
  friend LinearForm operator+(LinearForm a, long b);
  friend LinearForm operator*(LinearForm a, long b);
  friend LinearForm operator-(const LinearForm& a, const LinearForm& b) { return a + b * -1; }
  friend auto operator<=>(const LinearForm&, const LinearForm&) = default;
};

/// Forms that must all be at least 0.
using Guards = std::set<LinearForm>;

/// Without those that always hold, and with only the tightest of parallel ones.
Guards needed_guards(const Guards& guards);

/// (fraction + 1)(fraction + 2)...(fraction + m) for the argument m, with -1 < fraction <= 0. Below 0 it goes
/// on by division; a plain factorial never gets there.
struct Factorial {
  LinearForm argument;
  Rational fraction;
  long exponent = 1;
};

/// The sum, over the indices that meet the guards, of constant * polynomial * factorials * ratios[v]^v.
struct FactorialTerm {
  Rational constant;
  MultiPoly polynomial;
  std::vector<Factorial> factorials;
  std::vector<Rational> ratios;
  Guards guards;

  [[nodiscard]] long variables() const { return length_of(ratios); }
};

/// A factorial of that kind, without its exponent.
Rational factorial_value(const Rational& fraction, long argument);

/// For each variable, the guards that bound it in the earlier ones. Throws InputError if an index has no
/// upper bound.
std::vector<Guards> nested_bounds(const FactorialTerm& term, const Limits& limits);
/// No variable exceeds this times max(n, 1).
long greatest_ratio(const std::vector<Guards>& bounds);

} // namespace phimod::sources
