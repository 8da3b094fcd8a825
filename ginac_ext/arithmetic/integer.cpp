#include "arithmetic/integer.h"

#include <phimod/errors.h>

#include <algorithm>
#include <cmath>
#include <memory>
#include <ostream>

namespace phimod::algebra {
namespace {

/// Splits at the powers base^(2^level), so that long numbers cost quasi-linear time.
void write_digits(const Integer& value, const Vector& powers, long level, std::span<long> digits) {
  if (value.is_zero())
    return;
  if (level < 0) {
    digits[0] = value.to_long();
    return;
  }
  Integer high;
  Integer low;
  fmpz_fdiv_qr(high.raw(), low.raw(), value.raw(), powers[level].raw());
  write_digits(low, powers, level - 1, digits.first(digits.size() / 2));
  write_digits(high, powers, level - 1, digits.last(digits.size() / 2));
}

} // namespace

Integer Integer::from_decimal(const std::string& digits) {
  Integer result;
  if (fmpz_set_str(result.raw(), digits.c_str(), 10) != 0)
    throw InputError("'" + digits + "' is no integer");
  return result;
}

Integer Integer::from_raw(const fmpz* value) {
  Integer result;
  fmpz_set(result.raw(), value);
  return result;
}

Integer Integer::from_limbs(std::span<const Limb> limbs) {
  Integer result;
  fmpz_set_ui_array(result.raw(), limbs.data(), length_of(limbs));
  return result;
}

void Integer::to_limbs(std::span<Limb> limbs) const {
  fmpz_get_ui_array(limbs.data(), length_of(limbs), raw());
}

double Integer::magnitude() const { return bits() > 990 ? 1e300 : std::fabs(fmpz_get_d(raw())); }

std::string Integer::str() const {
  if (fits_long())
    return std::to_string(to_long());
  const std::unique_ptr<char, void (*)(void*)> text(fmpz_get_str(nullptr, 10, raw()), flint_free);
  return text.get();
}

std::ostream& operator<<(std::ostream& out, const Integer& value) { return out << value.str(); }

Integer abs(const Integer& value) { return value < 0 ? -value : value; }

Integer pow(const Integer& base, long exponent) {
  Integer result;
  fmpz_pow_ui(result.raw(), base.raw(), exponent);
  return result;
}

Integer power_mod(const Integer& base, const Integer& exponent, const Integer& modulus) {
  Integer result;
  fmpz_powm(result.raw(), (base % modulus).raw(), exponent.raw(), modulus.raw());
  return result;
}

Integer gcd(const Integer& a, const Integer& b) {
  Integer result;
  fmpz_gcd(result.raw(), a.raw(), b.raw());
  return result;
}

Integer lcm(const Integer& a, const Integer& b) {
  Integer result;
  fmpz_lcm(result.raw(), a.raw(), b.raw());
  return result;
}

long least_root(long value) {
  Integer root;
  return fmpz_is_perfect_power(root.raw(), Integer(value).raw()) > 1 ? least_root(root.to_long()) : value;
}

Integer factorial_of(long n) {
  Integer result;
  fmpz_fac_ui(result.raw(), n);
  return result;
}

Integer binomial(long n, long k) {
  Integer result;
  fmpz_bin_uiui(result.raw(), n, k);
  return result;
}

Integer inverse_mod(const Integer& unit, const Integer& modulus) {
  Integer result;
  if (modulus.is_zero() || fmpz_invmod(result.raw(), unit.raw(), modulus.raw()) == 0)
    throw InternalError(unit.str() + " has no inverse modulo " + modulus.str());
  return result;
}

Integer symmetric_mod(const Integer& value, const Integer& modulus) {
  const Integer residue = value % modulus;
  return residue * 2 > modulus ? residue - modulus : residue;
}

long valuation(const Integer& value, const Integer& prime) {
  Integer rest;
  return fmpz_remove(rest.raw(), value.raw(), prime.raw());
}

std::vector<long> digits_of(const Integer& value, long base) {
  Vector powers{base};
  while (powers.back() <= value)
    powers.push_back(powers.back() * powers.back());
  std::vector<long> digits(std::size_t{1} << (powers.size() - 1));
  write_digits(value, powers, length_of(powers) - 2, digits);
  while (!digits.empty() && digits.back() == 0)
    digits.pop_back();
  return digits;
}

Rational::Rational(Integer numerator, Integer denominator)
    : numerator_(std::move(numerator)), denominator_(std::move(denominator)) {
  if (denominator_.is_zero())
    throw InputError("division by zero");
  _fmpq_canonicalise(numerator_.raw(), denominator_.raw());
}

std::string Rational::str() const {
  return is_integer() ? numerator_.str() : numerator_.str() + "/" + denominator_.str();
}

Integer Rational::mod(const Integer& modulus) const {
  return numerator_ * inverse_mod(denominator_, modulus) % modulus;
}

Rational operator+(const Rational& a, const Rational& b) {
  Rational sum;
  _fmpq_add(sum.numerator_.raw(), sum.denominator_.raw(), a.numerator_.raw(), a.denominator_.raw(),
            b.numerator_.raw(), b.denominator_.raw());
  return sum;
}

Rational operator*(const Rational& a, const Rational& b) {
  Rational product;
  _fmpq_mul(product.numerator_.raw(), product.denominator_.raw(), a.numerator_.raw(), a.denominator_.raw(),
            b.numerator_.raw(), b.denominator_.raw());
  return product;
}

Rational power_of(const Rational& base, long exponent) {
  const Rational power(pow(base.numerator(), std::abs(exponent)),
                       pow(base.denominator(), std::abs(exponent)));
  return exponent < 0 ? 1 / power : power;
}

long valuation_of(const Rational& value, long prime) {
  return valuation(value.numerator(), prime) - valuation(value.denominator(), prime);
}

} // namespace phimod::algebra
