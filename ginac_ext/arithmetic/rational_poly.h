// Polynomials and truncated power series over Q, on FLINT's fmpq_poly.
#pragma once

#include "arithmetic/polynomial.h"

#include <flint/fmpq_poly.h>

namespace phimod::algebra {

enum class Elementary { exp, log, sin, cos, tan, sinh, cosh, tanh, asin, atan, asinh, atanh, lambertw };

class RationalPoly {
public:
  RationalPoly() { fmpq_poly_init(raw()); }
  RationalPoly(const Poly& value) : RationalPoly() { fmpq_poly_set_fmpz_poly(raw(), value.raw()); }
  explicit RationalPoly(const Rational& constant);
  RationalPoly(const Poly& numerator, const Integer& denominator);
  static RationalPoly from_coefficients(const std::vector<Rational>& coefficients);
  RationalPoly(const RationalPoly& other) : RationalPoly() { fmpq_poly_set(raw(), other.raw()); }
  RationalPoly(RationalPoly&& other) noexcept : RationalPoly() { std::swap(value_, other.value_); }
  RationalPoly& operator=(RationalPoly other) noexcept {
    std::swap(value_, other.value_);
    return *this;
  }
  ~RationalPoly() { fmpq_poly_clear(raw()); }

  fmpq_poly_struct* raw() { return &value_; }
  [[nodiscard]] const fmpq_poly_struct* raw() const { return &value_; }

  [[nodiscard]] long length() const { return value_.length; }
  [[nodiscard]] bool is_zero() const { return value_.length == 0; }
  [[nodiscard]] long order() const { return numerator().order(); }
  [[nodiscard]] Rational operator[](long exponent) const;
  [[nodiscard]] std::vector<Rational> coefficients(long count) const;
  [[nodiscard]] Poly numerator() const;
  [[nodiscard]] Integer denominator() const { return Integer::from_raw(value_.den); }
  /// About how many words it takes.
  [[nodiscard]] double words() const;

  [[nodiscard]] RationalPoly truncated(long length) const;
  /// Times x^shift, without the negative powers.
  [[nodiscard]] RationalPoly shifted(long shift) const;
  [[nodiscard]] RationalPoly inflated(long factor) const {
    return {numerator().inflated(factor), denominator()};
  }
  /// x -> ratio*x.
  [[nodiscard]] RationalPoly rescaled(const Rational& ratio) const;
  [[nodiscard]] RationalPoly mirrored() const { return {numerator().mirrored(), denominator()}; }
  [[nodiscard]] RationalPoly derivative() const { return theta().shifted(-1); }
  /// x * f'(x).
  [[nodiscard]] RationalPoly theta() const;
  /// The first `length` terms of the product.
  [[nodiscard]] RationalPoly times(const RationalPoly& other, long length) const;
  /// The first `length` terms of 1/f. The constant term is not zero.
  [[nodiscard]] RationalPoly inverse(long length) const;
  /// The first `length` terms of f^exponent. The constant term is 1.
  [[nodiscard]] RationalPoly power(const Rational& exponent, long length) const;
  /// The first `length` terms of f(inner), where inner(0) = 0.
  [[nodiscard]] RationalPoly at(const RationalPoly& inner, long length) const;
  /// The first `length` terms of the g with f(g) = x. The order of f is 1.
  [[nodiscard]] RationalPoly reversion(long length) const;
  /// The first `length` terms of a function of f, where f(0) = 0. It is log(1 + f) for `log`.
  [[nodiscard]] RationalPoly under(Elementary function, long length) const;
  /// The inverse in the field Q[x]/irreducible, of an element that is not zero there.
  [[nodiscard]] RationalPoly inverse_modulo(const RationalPoly& irreducible) const;

  friend RationalPoly operator+(const RationalPoly& a, const RationalPoly& b);
  friend RationalPoly operator-(const RationalPoly& a, const RationalPoly& b);
  friend RationalPoly operator*(const RationalPoly& a, const RationalPoly& b);
  friend RationalPoly operator%(const RationalPoly& a, const RationalPoly& b);
  friend bool operator==(const RationalPoly& a, const RationalPoly& b) {
    return fmpq_poly_equal(a.raw(), b.raw()) != 0;
  }

private:
  fmpq_poly_struct value_{};
};

} // namespace phimod::algebra
