// Polynomials in one variable over Z, on FLINT's fmpz_poly, and their arithmetic modulo p^k.
#pragma once

#include "arithmetic/convolution.h"

#include <flint/fmpz_poly.h>
#include <phimod/options.h>

#include <optional>

namespace phimod::algebra {

class Poly {
public:
  Poly() { fmpz_poly_init(raw()); }
  Poly(const Integer& constant) : Poly() { fmpz_poly_set_fmpz(raw(), constant.raw()); }
  Poly(long constant) : Poly(Integer(constant)) {}
  /// Constant term first.
  explicit Poly(const Vector& coefficients);
  Poly(const Poly& other) : Poly() { fmpz_poly_set(raw(), other.raw()); }
  Poly(Poly&& other) noexcept : Poly() { std::swap(value_, other.value_); }
  Poly& operator=(Poly other) noexcept {
    std::swap(value_, other.value_);
    return *this;
  }
  ~Poly() { fmpz_poly_clear(raw()); }

  static Poly monomial(long exponent, const Integer& coefficient = 1);

  fmpz_poly_struct* raw() { return &value_; }
  [[nodiscard]] const fmpz_poly_struct* raw() const { return &value_; }

  [[nodiscard]] long length() const { return value_.length; }
  /// -1 for zero.
  [[nodiscard]] long degree() const { return value_.length - 1; }
  /// The least exponent; 0 for zero.
  [[nodiscard]] long order() const;
  [[nodiscard]] bool is_zero() const { return value_.length == 0; }
  /// Zero outside 0..degree().
  [[nodiscard]] Integer operator[](long exponent) const {
    return exponent < 0 || exponent >= length() ? Integer() : Integer::from_raw(value_.coeffs + exponent);
  }
  void set(long exponent, const Integer& value) { fmpz_poly_set_coeff_fmpz(raw(), exponent, value.raw()); }
  [[nodiscard]] Vector coefficients(long count) const;
  [[nodiscard]] Integer content() const;
  [[nodiscard]] Integer at(const Integer& point) const;

  [[nodiscard]] Poly truncated(long length) const;
  /// Times x^shift, without the negative powers.
  [[nodiscard]] Poly shifted(long shift) const;
  /// x -> x^factor.
  [[nodiscard]] Poly inflated(long factor) const;
  /// x -> -x.
  [[nodiscard]] Poly mirrored() const { return section(0, 2).inflated(2) * Poly(2) - *this; }
  /// The coefficients of x^(start + step*n), for start >= 0.
  [[nodiscard]] Poly section(long start, long step) const;
  /// x^(length-1) * f(1/x).
  [[nodiscard]] Poly reversed(long length) const;
  /// The first `length` terms of the product.
  [[nodiscard]] Poly times(const Poly& other, long length) const;
  [[nodiscard]] Poly derivative() const;
  /// x * f'(x).
  [[nodiscard]] Poly theta() const { return derivative().shifted(1); }

  friend Poly operator+(const Poly& a, const Poly& b);
  friend Poly operator-(const Poly& a, const Poly& b);
  friend Poly operator*(const Poly& a, const Poly& b);
  /// Coefficients in 0..modulus-1; unchanged modulo zero.
  friend Poly operator%(const Poly& a, const Integer& modulus);
  friend bool operator==(const Poly& a, const Poly& b) { return fmpz_poly_equal(a.raw(), b.raw()) != 0; }
  /// By degree, then by coefficients from the top.
  friend std::strong_ordering operator<=>(const Poly& a, const Poly& b);

private:
  fmpz_poly_struct value_{};
};

/// A factor with its multiplicity.
struct PolyPower {
  Poly base;
  long exponent = 1;
  friend auto operator<=>(const PolyPower&, const PolyPower&) = default;
};

struct PolyFraction {
  Poly numerator;
  Poly denominator = 1;
};

Poly power_of(const Poly& base, long exponent);
Poly gcd(const Poly& a, const Poly& b);
Integer resultant(const Poly& a, const Poly& b);
/// a/b in Z[x], where b is not zero and is known to divide a.
Poly exact_quotient(const Poly& a, const Poly& b);
Poly symmetric_mod(const Poly& a, const Integer& modulus);
/// The irreducible factors in Z[x] of positive degree, sorted, each with a positive lowest coefficient.
std::vector<PolyPower> irreducible_factors(const Poly& a);
/// The sum, in lowest terms.
PolyFraction operator+(const PolyFraction& a, const PolyFraction& b);

/// A fraction whose value at 0 is the coefficient of x^n in this one. A. Bostan and R. Mori, A simple and
/// fast algorithm for computing the N-th term of a linearly recurrent sequence, SOSA 2021. `multiply(a, b,
/// last)` may leave out the terms of the product past x^last.
template <class Multiply>
PolyFraction moved_to_zero(PolyFraction fraction, Integer n, const Multiply& multiply) {
  if (fraction.denominator.degree() == 0)
    return {n.fits_long() ? fraction.numerator[n.to_long()] : 0, fraction.denominator};
  for (; !n.is_zero(); fmpz_fdiv_q_2exp(n.raw(), n.raw(), 1)) {
    const Poly mirrored = fraction.denominator.mirrored();
    fraction = {multiply(fraction.numerator, mirrored, n).section(n.divisible_by(2) ? 0 : 1, 2),
                multiply(fraction.denominator, mirrored, n).section(0, 2)};
  }
  return fraction;
}

Poly from_cells(const ResidueRing& ring, CellSpan cells);
/// The first `count` coefficients.
Cells to_cells(const ResidueRing& ring, const Poly& a, long count);

/// (Z/p^k)[x] and (Z/p^k)[[x]]. Arguments may have any coefficients; results are reduced.
class PolyRing {
public:
  explicit PolyRing(const PrimePower& modulus) : residues_(modulus) {}

  [[nodiscard]] const ResidueRing& residues() const { return residues_; }
  [[nodiscard]] const PrimePower& modulus() const { return residues_.modulus(); }
  [[nodiscard]] Poly reduce(const Poly& a) const { return a % modulus().value(); }

  [[nodiscard]] Poly multiply(const Poly& a, const Poly& b) const;
  /// The first `length` terms of the product.
  [[nodiscard]] Poly multiply(const Poly& a, const Poly& b, long length) const;
  [[nodiscard]] Poly power(const Poly& base, long exponent) const;
  [[nodiscard]] Poly product(const std::vector<PolyPower>& factors) const;
  /// The first `length` terms of 1/a. The constant term is a unit.
  [[nodiscard]] Poly inverse(const Poly& a, long length) const;
  [[nodiscard]] Poly expand(const PolyFraction& fraction, long length) const;
  /// The first `length` terms of outer(inner), where inner(0) = 0.
  [[nodiscard]] Poly compose(const Poly& outer, const Poly& inner, long length) const;
  /// Throws LimitError if that composition, for an outer series of this length, would take too much memory.
  void require_composable(const Poly& inner, long length, const Limits& limits) const;

  struct Division {
    Poly quotient;
    Poly remainder;
  };
  /// The divisor's leading coefficient is a unit.
  [[nodiscard]] Division divide(const Poly& dividend, const Poly& divisor) const;
  /// The quotient in (Z/p^k)[x], if there is one. The divisor's constant term is a unit; its leading
  /// coefficient need not be.
  [[nodiscard]] std::optional<Poly> divide_exactly(const Poly& dividend, const Poly& divisor) const;

private:
  ResidueRing residues_;
};

} // namespace phimod::algebra
