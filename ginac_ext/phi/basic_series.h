// Psi, the product of the s(z^(q^j)) over j >= 0, and Omega, their sum. With t for either,
//
//   t(z) = s * t(z^q),   or   t(z) = s + t(z^q).
#pragma once

#include "arithmetic/rational_poly.h"
#include "phi/denominator.h"

namespace phimod::algebra {

struct BasicSeries {
  bool is_product = true;
  long q = 2;
  /// s in lowest terms. The denominator has a positive constant term.
  Poly numerator = 1;
  Poly denominator = 1;

  /// Throws InputError unless s(0) is 1 for a product, or 0 for a sum.
  static BasicSeries of(bool is_product, long q, const Poly& numerator, const Poly& denominator);

  [[nodiscard]] std::string name() const { return is_product ? "Psi" : "Omega"; }
  [[nodiscard]] long degree() const { return std::max(numerator.degree(), denominator.degree()); }
  /// The series at z^factor.
  [[nodiscard]] BasicSeries inflated(long factor) const {
    return {is_product, q, numerator.inflated(factor), denominator.inflated(factor)};
  }
  [[nodiscard]] RationalPoly first_terms(long count, const Limits& limits) const;
  /// The constant term of the denominator is a unit.
  [[nodiscard]] Poly first_terms(long count, const PolyRing& ring) const;

  friend auto operator<=>(const BasicSeries&, const BasicSeries&) = default;
};

} // namespace phimod::algebra
