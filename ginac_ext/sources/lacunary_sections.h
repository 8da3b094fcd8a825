// Section operators for combinations of series e_i with e_i(x) = sum of factor * x^shift * e_j(x^q).
// Powers of Phi, H-series and their products are all of this kind, by
//
//   Phi(x) = Phi(x^q) + x,    H_{v,b}(x) = H_{v,b}(x^q) + x^b * H_v(x^q).
#pragma once

#include "phi/basic_series.h"
#include "phi/h_polynomial.h"
#include "sections/section_system.h"

namespace phimod::sources {

using namespace sections;

struct Rule {
  long target = 0;
  long shift = 0;
  Integer factor;
};

/// a(n) is the coefficient of x^(m*n) in the sum of rows[i](x) * e_i(x).
struct MahlerSeries {
  long q = 2;
  long m = 1;
  std::vector<Laurent> rows;
  /// One list for each e_i. e_0 is 1, and the others have the constant term `start`.
  std::vector<std::vector<Rule>> rules;
  long start = 0;
  /// The rules give this times e_i. Its constant term is 1.
  Poly divisor = 1;
};

/// For e_d = Phi(x^stride)^d, d < count.
std::vector<std::vector<Rule>> phi_rules(long count, long stride, const Integer& modulus,
                                         const Limits& limits);

/// For the e_d = t^d. The denominator of s has the constant term 1. The modulus 0 is for integers.
MahlerSeries basic_polynomial(const BasicSeries& series, std::vector<Laurent> rows, const Integer& modulus,
                              const Limits& limits);

/// The sum of coefficient * product. The e_i are these products and those that their rules lead to.
MahlerSeries h_polynomial(long q, long m, const HPolynomial& terms, const Limits& limits);

/// The coefficients of x^low to x^(end-1), where `low` is at most 0 and at most every exponent of the rows.
Laurent expand(const MahlerSeries& series, long end, const Integer& modulus, const Limits& limits);

/// A denominator D(x) for which `cofactor` = D(x^q)/(D(x) * divisor) is a polynomial modulo p^k.
struct StableDenominator {
  Poly value = 1;
  Poly cofactor = 1;
};

/// A state holds the rows one after another, each over the exponents columns().
class MahlerSystem final : public SectionSystem {
public:
  /// `headroom` adds columns at the top. A denominator needs a modulus.
  MahlerSystem(MahlerSeries series, const std::optional<PrimePower>& modulus, const Limits& limits,
               StableDenominator denominator = {}, long headroom = 0);

  [[nodiscard]] Vector initial() const override { return to_state(series_.rows); }
  [[nodiscard]] Vector section(const Vector& state, long digit) const override;
  [[nodiscard]] Integer output(const Vector& state) const override { return dot(state, output_, modulus()); }

  [[nodiscard]] Vector to_state(const std::vector<Laurent>& rows) const;
  [[nodiscard]] std::vector<Laurent> to_rows(const Vector& state) const;

private:
  template <class Arithmetic>
  [[nodiscard]] Vector section_with(const Arithmetic& arithmetic, const Vector& state, long digit) const;
  [[nodiscard]] Vector widened_row(const Vector& state, long row) const;

  MahlerSeries series_;
  std::optional<PolyRing> ring_;
  StableDenominator denominator_;
  Range columns_;
  Vector output_;
};

} // namespace phimod::sources
