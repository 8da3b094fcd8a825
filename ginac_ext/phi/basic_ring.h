// The polynomials in Psi or Omega over the rational functions, modulo p^k. For a suitable polynomial E, the
// relations of T = E*t have no denominator. So the ring of Phi serves, with them and with T for its variable.
#pragma once

#include "phi/basic_relations.h"
#include "phi/form.h"

namespace phimod::algebra {

class BasicRing {
public:
  /// Its numerator is a polynomial in T.
  using Element = Quotient;

  BasicRing(const BasicSeries& series, const PrimePower& modulus, const Limits& limits);

  [[nodiscard]] const BasicSeries& series() const { return series_; }
  [[nodiscard]] const PolyRing& polynomials() const { return polynomials_; }
  [[nodiscard]] bool is_complete() const { return relations_.is_complete; }
  [[nodiscard]] long minimal_degree() const;

  [[nodiscard]] Element constant(const Laurent& value) const { return {powers_.constant(value)}; }
  [[nodiscard]] Element embed(const Poly& value) const { return constant({value}); }
  /// Row d is the numerator of the coefficient of t^d.
  [[nodiscard]] Element element(std::vector<Laurent> rows, Denominator denominator) const;
  /// For a rational form, or one in this series.
  [[nodiscard]] Element element(const Form& form) const {
    return element(form.numerator.all_rows(), form.denominator);
  }

  [[nodiscard]] Element add(Element a, const Element& b) const;
  Element multiply(const Element& a, const Element& b);
  /// Throws InputError if none is found.
  Element reciprocal(const Element& f);
  /// z * d/dz.
  Element theta(const Element& f);
  /// Unless the ring is complete, a series may be zero without that.
  bool is_zero(const Element& f) { return powers_.is_zero(f.numerator); }

  /// The coefficient of t^d is the least lift of its residue modulo p^(k - w(d)).
  Form normal_form(const Element& f);

private:
  [[nodiscard]] Denominator scale_to(long exponent) const;
  [[nodiscard]] std::vector<Bivariate> scaled_generators() const;

  BasicSeries series_;
  PolyRing polynomials_;
  SharedResidues residues_;
  BasicRelations relations_;
  /// E.
  Denominator scale_;
  PhiRing powers_;
};

} // namespace phimod::algebra
