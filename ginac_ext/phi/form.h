// A series modulo p^k in normal form: the value behind a Mod.
#pragma once

#include "phi/basic_series.h"
#include "phi/denominator.h"
#include "phi/h_polynomial.h"
#include "phi/phi_ring.h"

namespace phimod::algebra {

/// With x = z^(1/m), the series is the sum of numerator row i times e_i, over denominator(z). If there are no
/// `words`, e_i is Phi(q, x^stride)^i; else it is H(q, words[i], x). A rational series has q = p.
/// With `basic`, e_i is the power i of that series, and m is 1.
struct Form {
  long q = 0;
  long m = 1;
  long stride = 1;
  Bivariate numerator;
  std::vector<Word> words;
  Denominator denominator;
  std::optional<BasicSeries> basic{};
  /// False if the basic series may have more relations than are known. Then the series may even be rational.
  bool is_canonical = true;

  [[nodiscard]] const PrimePower& modulus() const { return numerator.ring()->modulus(); }
  [[nodiscard]] bool in_phi() const { return words.empty() && !basic; }
  [[nodiscard]] bool is_rational() const { return in_phi() && numerator.rows() <= 1; }
};

/// The normal form of numerator/denominator(x^m).
Form make_form(PhiRing& ring, const Bivariate& numerator, long m, const Denominator& denominator,
               const Limits& limits);
/// The same for a sum in the independent basis. The result is in Phi if the sum is a polynomial in a Phi.
Form make_form(const PrimePower& modulus, long q, const HSum& numerator, long m,
               const Denominator& denominator, const Limits& limits);

/// The numerator at x^factor in place of x. For a form in Phi; its stride must then be multiplied too.
std::vector<Laurent> inflated_rows(const Form& form, long factor);
/// The numerator at x^factor in place of x.
HPolynomial to_h_polynomial(const Form& form, long factor = 1);
/// The numerator in the basis of `algebra`, which has the form's q.
HSum to_h_sum(const Form& form, const HAlgebra& algebra);

/// The factor between x * d/dx and z * d/dz. Throws InputError if p divides m.
Integer inverse_of_m(const Form& form);
/// d/dz.
Form derivative(const Form& form, const Limits& limits);

/// An order on the data. It is 0 for equal data.
std::strong_ordering compare_data(const Form& a, const Form& b);
/// Whether two forms with one modulus can be congruent only if their data are equal.
bool data_decide(const Form& a, const Form& b);

} // namespace phimod::algebra
