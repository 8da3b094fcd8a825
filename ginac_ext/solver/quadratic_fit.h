// Series that are a + b*y modulo p^k, for rational a and b and one quadratic y, from their terms. They are a
// guess.
#pragma once

#include "phi/basic_ring.h"

namespace phimod::solver {

using namespace algebra;

/// At an odd p, y = 1/sqrt(D) for a product D of distinct canonical lifts. At 2, y - y^2 = s for the simplest
/// s.
class QuadraticField {
public:
  /// That of a series which is not rational modulo p. Empty if `count` terms show no quadratic equation.
  static std::optional<QuadraticField> of(const Poly& series, long count, long prime, const Limits& limits);

  /// The one that is congruent to y modulo p.
  [[nodiscard]] const BasicSeries& basic_series() const { return basic_; }
  [[nodiscard]] Poly root(long count, const PolyRing& ring) const;
  /// In the ring of the basic series.
  [[nodiscard]] Quotient root(BasicRing& ring) const;

private:
  QuadraticField(BasicSeries basic, Poly radicand)
      : basic_(std::move(basic)), radicand_(std::move(radicand)) {}

  BasicSeries basic_;
  Poly radicand_;
};

/// (a + b*y)/denominator.
struct QuadraticFraction {
  Laurent a;
  Laurent b;
  Denominator denominator;

  [[nodiscard]] Quotient at(const Quotient& root, BasicRing& ring) const;
};

/// One p-adic digit after the other. The first that is not rational sets the field, unless there is one.
/// Empty if the terms are too few, or a digit lies outside the field.
std::optional<QuadraticFraction> fit_quadratic(const Poly& series, long count,
                                               std::optional<QuadraticField>& field, const PolyRing& ring,
                                               const Limits& limits);

/// The same as a form in Phi, if the basic series is that.
Form simplest_form(const Quotient& value, BasicRing& ring, const Limits& limits);

} // namespace phimod::solver
