// Integers and rationals as values, on FLINT's fmpz and fmpq.
#pragma once

#include <flint/flint.h>
#include <flint/fmpq.h>
#include <flint/fmpz.h>

#include <algorithm>
#include <compare>
#include <cstdint>
#include <iosfwd>
#include <span>
#include <string>
#include <utility>
#include <vector>

namespace phimod::algebra {

using Limb = unsigned long;
using DoubleLimb = __uint128_t;
constexpr int limb_bits = 64;
static_assert(FLINT_BITS == limb_bits, "phimod needs a 64-bit platform");

class Integer {
public:
  Integer() = default;
  Integer(long value) { fmpz_set_si(&value_, value); }
  Integer(const Integer& other) { fmpz_set(&value_, other.raw()); }
  Integer(Integer&& other) noexcept : value_(std::exchange(other.value_, 0)) {}
  Integer& operator=(const Integer& other) {
    if (this != &other)
      fmpz_set(&value_, other.raw());
    return *this;
  }
  Integer& operator=(Integer&& other) noexcept {
    std::swap(value_, other.value_);
    return *this;
  }
  ~Integer() { fmpz_clear(&value_); }

  static Integer from_decimal(const std::string& digits);
  static Integer from_raw(const fmpz* value);
  /// Least significant limb first.
  static Integer from_limbs(std::span<const Limb> limbs);
  /// For a non-negative value that fits.
  void to_limbs(std::span<Limb> limbs) const;

  fmpz* raw() { return &value_; }
  [[nodiscard]] const fmpz* raw() const { return &value_; }

  [[nodiscard]] bool is_zero() const { return value_ == 0; }
  [[nodiscard]] bool fits_long() const { return fmpz_fits_si(raw()) != 0; }
  [[nodiscard]] long to_long() const { return fmpz_get_si(raw()); }
  [[nodiscard]] Limb to_limb() const { return fmpz_get_ui(raw()); }
  [[nodiscard]] long bits() const { return static_cast<long>(fmpz_bits(raw())); }
  /// The absolute value, saturated at 10^300: for comparing with limits.
  [[nodiscard]] double magnitude() const;
  [[nodiscard]] std::string str() const;
  [[nodiscard]] bool divisible_by(const Integer& divisor) const {
    return is_zero() || (!divisor.is_zero() && fmpz_divisible(raw(), divisor.raw()) != 0);
  }

  Integer& operator+=(const Integer& other) { return apply(fmpz_add, other); }
  Integer& operator-=(const Integer& other) { return apply(fmpz_sub, other); }
  Integer& operator*=(const Integer& other) { return apply(fmpz_mul, other); }
  /// Rounds down. The divisor is not zero.
  Integer& operator/=(const Integer& other) { return apply(fmpz_fdiv_q, other); }
  /// The residue in 0..modulus-1. Modulo zero, as in ring theory, nothing changes.
  Integer& operator%=(const Integer& modulus) {
    if (!is_small() || !modulus.is_small() || modulus.value_ <= 0)
      return modulus.is_zero() ? *this : apply(fmpz_mod, modulus);
    if (value_ < 0 || value_ >= modulus.value_) {
      value_ %= modulus.value_;
      value_ += value_ < 0 ? modulus.value_ : 0;
    }
    return *this;
  }
  /// The inner step of all linear algebra, so small numbers do not leave this header.
  void add_product(const Integer& a, const Integer& b) {
    long sum = 0;
    if (is_small() && a.is_small() && b.is_small() && !__builtin_mul_overflow(a.value_, b.value_, &sum) &&
        !__builtin_add_overflow(sum, value_, &sum) && sum >= COEFF_MIN && sum <= COEFF_MAX)
      value_ = sum;
    else
      fmpz_addmul(raw(), a.raw(), b.raw());
  }

  friend Integer operator+(Integer a, const Integer& b) { return std::move(a += b); }
  friend Integer operator-(Integer a, const Integer& b) { return std::move(a -= b); }
  friend Integer operator*(Integer a, const Integer& b) { return std::move(a *= b); }
  friend Integer operator/(Integer a, const Integer& b) { return std::move(a /= b); }
  friend Integer operator%(Integer a, const Integer& b) { return std::move(a %= b); }
  friend Integer operator-(Integer a) { return std::move(a *= -1); }
  friend bool operator==(const Integer& a, const Integer& b) { return fmpz_equal(a.raw(), b.raw()) != 0; }
  friend std::strong_ordering operator<=>(const Integer& a, const Integer& b) {
    return fmpz_cmp(a.raw(), b.raw()) <=> 0;
  }

private:
  [[nodiscard]] bool is_small() const { return !COEFF_IS_MPZ(value_); }

  template <class Operation>
  Integer& apply(Operation operation, const Integer& other) {
    operation(raw(), raw(), other.raw());
    return *this;
  }

  fmpz value_ = 0;
};

using Vector = std::vector<Integer>;

std::ostream& operator<<(std::ostream& out, const Integer& value);
Integer abs(const Integer& value);
Integer pow(const Integer& base, long exponent);
/// For a positive modulus and an exponent that is not negative.
Integer power_mod(const Integer& base, const Integer& exponent, const Integer& modulus);
Integer gcd(const Integer& a, const Integer& b);
Integer lcm(const Integer& a, const Integer& b);
Integer binomial(long n, long k);
Integer factorial_of(long n);
/// The least number of which this one is a power.
long least_root(long value);
/// Throws InternalError, where FLINT would abort, if `unit` is none.
Integer inverse_mod(const Integer& unit, const Integer& modulus);
/// The representative in (-modulus/2, modulus/2].
Integer symmetric_mod(const Integer& value, const Integer& modulus);
/// How often `prime` divides the non-zero `value`.
long valuation(const Integer& value, const Integer& prime);
/// Least significant first; none for zero.
std::vector<long> digits_of(const Integer& value, long base);

/// The size of a container, for signed index arithmetic.
template <class Container>
long length_of(const Container& container) {
  return static_cast<long>(container.size());
}

inline long floor_div(long a, long b) { return a / b - (a % b < 0 ? 1 : 0); }
inline long ceil_div(long a, long b) { return -floor_div(-a, b); }
inline long floor_mod(long a, long b) { return a - b * floor_div(a, b); }

/// The words of a residue.
inline long limbs_of(const Integer& modulus) { return ceil_div((modulus - 1).bits(), limb_bits); }

/// base^exponent for exponent >= 1, by squaring.
template <class Value, class Multiply>
Value power_by_squaring(const Value& base, long exponent, const Multiply& multiply) {
  if (exponent == 1)
    return base;
  const Value half = power_by_squaring(base, exponent / 2, multiply);
  Value square = multiply(half, half);
  return exponent % 2 == 0 ? std::move(square) : multiply(square, base);
}

/// The greatest count up to `most` by which a value can be divided, in a logarithmic number of tries.
/// `divide(step)` divides by that many more factors if it can, and says whether it did.
template <class Divide>
long divide_repeatedly(long most, const Divide& divide) {
  long count = 0;
  for (long step = 1; step > 0 && count < most;) {
    step = std::min(step, most - count);
    const bool divided = divide(step);
    count += divided ? step : 0;
    step = divided ? 2 * step : step / 2;
  }
  return count;
}

/// A fraction in lowest terms, with a positive denominator.
class Rational {
public:
  Rational(long value = 0) : numerator_(value) {}
  Rational(Integer value) : numerator_(std::move(value)) {}
  /// The denominator is not zero.
  Rational(Integer numerator, Integer denominator);

  [[nodiscard]] const Integer& numerator() const { return numerator_; }
  [[nodiscard]] const Integer& denominator() const { return denominator_; }
  [[nodiscard]] bool is_zero() const { return numerator_.is_zero(); }
  [[nodiscard]] bool is_integer() const { return denominator_ == 1; }
  [[nodiscard]] std::string str() const;
  /// For a denominator prime to the modulus.
  [[nodiscard]] Integer mod(const Integer& modulus) const;

  friend Rational operator+(const Rational& a, const Rational& b);
  friend Rational operator*(const Rational& a, const Rational& b);
  friend Rational operator-(const Rational& a) { return a * -1; }
  friend Rational operator-(const Rational& a, const Rational& b) { return a + -b; }
  friend Rational operator/(const Rational& a, const Rational& b) {
    return a * Rational(b.denominator_, b.numerator_);
  }
  friend bool operator==(const Rational& a, const Rational& b) = default;
  friend std::strong_ordering operator<=>(const Rational& a, const Rational& b) {
    return a.numerator_ * b.denominator_ <=> b.numerator_ * a.denominator_;
  }

private:
  Integer numerator_;
  Integer denominator_ = 1;
};

/// The base is not zero if the exponent is negative.
Rational power_of(const Rational& base, long exponent);
/// For a value that is not zero.
long valuation_of(const Rational& value, long prime);

} // namespace phimod::algebra
