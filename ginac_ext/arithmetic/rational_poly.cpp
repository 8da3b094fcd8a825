#include "arithmetic/rational_poly.h"

#include "arithmetic/flint_repair.h"

#include <flint/fmpz_vec.h>

#include <array>
#include <cstdlib>

namespace phimod::algebra {
namespace {

template <class Function, class... Arguments>
RationalPoly computed_series(Function function, Arguments... arguments) {
  RationalPoly result;
  function(result.raw(), arguments...);
  return result;
}

} // namespace

RationalPoly::RationalPoly(const Rational& constant)
    : RationalPoly(constant.numerator(), constant.denominator()) {}

RationalPoly::RationalPoly(const Poly& numerator, const Integer& denominator) : RationalPoly(numerator) {
  fmpq_poly_scalar_div_fmpz(raw(), raw(), denominator.raw());
}

Rational RationalPoly::operator[](long exponent) const {
  if (exponent < 0 || exponent >= length())
    return 0;
  return {Integer::from_raw(value_.coeffs + exponent), denominator()};
}

RationalPoly RationalPoly::from_coefficients(const std::vector<Rational>& coefficients) {
  Integer denominator = 1;
  for (const Rational& value : coefficients)
    denominator = lcm(denominator, value.denominator());
  Vector numerators;
  for (const Rational& value : coefficients)
    numerators.push_back(value.numerator() * (denominator / value.denominator()));
  return {Poly(numerators), denominator};
}

std::vector<Rational> RationalPoly::coefficients(long count) const {
  std::vector<Rational> result(count);
  for (long n = 0; n < count; ++n)
    result[n] = (*this)[n];
  return result;
}

Poly RationalPoly::numerator() const {
  Poly result;
  fmpq_poly_get_numerator(result.raw(), raw());
  return result;
}

double RationalPoly::words() const {
  const long bits = std::labs(_fmpz_vec_max_bits(value_.coeffs, length())) + denominator().bits();
  return static_cast<double>(length()) * static_cast<double>(ceil_div(bits, limb_bits));
}

RationalPoly RationalPoly::truncated(long length) const {
  return computed_series(fmpq_poly_set_trunc, raw(), std::max(length, 0L));
}

RationalPoly RationalPoly::shifted(long shift) const {
  return shift >= 0 ? computed_series(fmpq_poly_shift_left, raw(), shift)
                    : computed_series(fmpq_poly_shift_right, raw(), -shift);
}

RationalPoly RationalPoly::rescaled(const Rational& ratio) const {
  const fmpq borrowed{*ratio.numerator().raw(), *ratio.denominator().raw()};
  return computed_series(fmpq_poly_rescale, raw(), &borrowed);
}

RationalPoly RationalPoly::theta() const { return computed_series(fmpq_poly_derivative, raw()).shifted(1); }

RationalPoly RationalPoly::times(const RationalPoly& other, long length) const {
  if (!flint_is_sound())
    return {numerator().times(other.numerator(), length), denominator() * other.denominator()};
  return length <= 0 ? RationalPoly() : computed_series(fmpq_poly_mullow, raw(), other.raw(), length);
}

RationalPoly RationalPoly::inverse(long length) const {
  return length <= 0 ? RationalPoly() : computed_series(fmpq_poly_inv_series, raw(), length);
}

RationalPoly RationalPoly::power(const Rational& exponent, long length) const {
  if (length <= 0)
    return {};
  const RationalPoly logarithm =
      computed_series(fmpq_poly_log_series, raw(), length) * RationalPoly(exponent);
  return computed_series(fmpq_poly_exp_series, logarithm.raw(), length);
}

RationalPoly RationalPoly::at(const RationalPoly& inner, long length) const {
  return computed_series(fmpq_poly_compose_series, raw(), inner.raw(), length);
}

RationalPoly RationalPoly::reversion(long length) const {
  return computed_series(fmpq_poly_revert_series, raw(), std::max(length, 2L)).truncated(length);
}

RationalPoly RationalPoly::under(Elementary function, long length) const {
  if (length <= 0)
    return {};
  if (function == Elementary::log)
    return computed_series(fmpq_poly_log_series, (*this + Poly(1)).raw(), length);
  if (function == Elementary::lambertw) { // Newton's iteration for w = f*exp(-w).
    const RationalPoly w = length == 1 ? RationalPoly() : under(function, ceil_div(length, 2));
    const RationalPoly image = times((RationalPoly() - w).under(Elementary::exp, length), length);
    return w + (image - w).times((image + Poly(1)).inverse(length), length);
  }
  // In the order of the enumeration.
  constexpr std::array methods{fmpq_poly_exp_series,  fmpq_poly_log_series,   fmpq_poly_sin_series,
                               fmpq_poly_cos_series,  fmpq_poly_tan_series,   fmpq_poly_sinh_series,
                               fmpq_poly_cosh_series, fmpq_poly_tanh_series,  fmpq_poly_asin_series,
                               fmpq_poly_atan_series, fmpq_poly_asinh_series, fmpq_poly_atanh_series};
  return computed_series(methods.at(static_cast<std::size_t>(function)), truncated(length).raw(), length);
}

RationalPoly RationalPoly::inverse_modulo(const RationalPoly& irreducible) const {
  RationalPoly one;
  RationalPoly inverse;
  RationalPoly cofactor;
  fmpq_poly_xgcd(one.raw(), inverse.raw(), cofactor.raw(), raw(), irreducible.raw());
  return inverse;
}

RationalPoly operator+(const RationalPoly& a, const RationalPoly& b) {
  return computed_series(fmpq_poly_add, a.raw(), b.raw());
}
RationalPoly operator-(const RationalPoly& a, const RationalPoly& b) {
  return computed_series(fmpq_poly_sub, a.raw(), b.raw());
}
RationalPoly operator*(const RationalPoly& a, const RationalPoly& b) {
  return a.times(b, a.length() + b.length());
}
RationalPoly operator%(const RationalPoly& a, const RationalPoly& b) {
  return computed_series(fmpq_poly_rem, a.raw(), b.raw());
}

} // namespace phimod::algebra
