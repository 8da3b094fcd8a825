#include "arithmetic/polynomial.h"

#include "arithmetic/flint_repair.h"

#include <flint/fmpz_poly_factor.h>

#include <algorithm>
#include <memory>

namespace phimod::algebra {
namespace {

/// The polynomial that a FLINT function writes to its first argument.
template <class Function, class... Arguments>
Poly computed(Function function, Arguments... arguments) {
  Poly result;
  function(result.raw(), arguments...);
  return result;
}

} // namespace

Poly::Poly(const Vector& coefficients) : Poly() {
  for (long i = length_of(coefficients) - 1; i >= 0; --i)
    set(i, coefficients[i]);
}

Poly Poly::monomial(long exponent, const Integer& coefficient) {
  Poly result;
  result.set(exponent, coefficient);
  return result;
}

long Poly::order() const {
  long exponent = 0;
  while (exponent < length() && fmpz_is_zero(value_.coeffs + exponent) != 0)
    ++exponent;
  return exponent;
}

Vector Poly::coefficients(long count) const {
  Vector result(count);
  for (long i = 0; i < std::min(count, length()); ++i)
    result[i] = (*this)[i];
  return result;
}

Integer Poly::content() const {
  Integer result;
  fmpz_poly_content(result.raw(), raw());
  return result;
}

Integer Poly::at(const Integer& point) const {
  Integer result;
  fmpz_poly_evaluate_fmpz(result.raw(), raw(), point.raw());
  return result;
}

Poly Poly::truncated(long length) const { return computed(fmpz_poly_set_trunc, raw(), std::max(length, 0L)); }

Poly Poly::shifted(long shift) const {
  return shift >= 0 ? computed(fmpz_poly_shift_left, raw(), shift)
                    : computed(fmpz_poly_shift_right, raw(), -shift);
}

Poly Poly::inflated(long factor) const { return computed(fmpz_poly_inflate, raw(), factor); }

Poly Poly::section(long start, long step) const {
  Poly result;
  for (long n = floor_div(degree() - start, step); n >= 0; --n)
    result.set(n, (*this)[start + step * n]);
  return result;
}

Poly Poly::reversed(long length) const { return computed(fmpz_poly_reverse, raw(), length); }
Poly Poly::times(const Poly& other, long length) const {
  return length <= 0 ? Poly()
                     : computed(flint_is_sound() ? fmpz_poly_mullow : fmpz_poly_mullow_KS, raw(), other.raw(),
                                length);
}
Poly Poly::derivative() const { return computed(fmpz_poly_derivative, raw()); }

Poly operator+(const Poly& a, const Poly& b) { return computed(fmpz_poly_add, a.raw(), b.raw()); }
Poly operator-(const Poly& a, const Poly& b) { return computed(fmpz_poly_sub, a.raw(), b.raw()); }
Poly operator*(const Poly& a, const Poly& b) {
  return computed(flint_is_sound() ? fmpz_poly_mul : fmpz_poly_mul_KS, a.raw(), b.raw());
}

Poly operator%(const Poly& a, const Integer& modulus) {
  return modulus.is_zero() ? a : computed(fmpz_poly_scalar_mod_fmpz, a.raw(), modulus.raw());
}

std::strong_ordering operator<=>(const Poly& a, const Poly& b) {
  if (a.length() != b.length())
    return a.length() <=> b.length();
  for (long i = a.degree(); i >= 0; --i)
    if (const auto order = a[i] <=> b[i]; std::is_neq(order))
      return order;
  return std::strong_ordering::equal;
}

Poly power_of(const Poly& base, long exponent) { return computed(fmpz_poly_pow, base.raw(), exponent); }
Poly gcd(const Poly& a, const Poly& b) { return computed(fmpz_poly_gcd, a.raw(), b.raw()); }
Poly exact_quotient(const Poly& a, const Poly& b) { return computed(fmpz_poly_div, a.raw(), b.raw()); }

Integer resultant(const Poly& a, const Poly& b) {
  Integer result;
  fmpz_poly_resultant(result.raw(), a.raw(), b.raw());
  return result;
}

Poly symmetric_mod(const Poly& a, const Integer& modulus) {
  return computed(fmpz_poly_scalar_smod_fmpz, a.raw(), modulus.raw());
}

std::vector<PolyPower> irreducible_factors(const Poly& a) {
  fmpz_poly_factor_struct found;
  fmpz_poly_factor_init(&found);
  const std::unique_ptr<fmpz_poly_factor_struct, void (*)(fmpz_poly_factor_struct*)> owner(
      &found, fmpz_poly_factor_clear);
  fmpz_poly_factor(&found, a.raw());
  std::vector<PolyPower> factors;
  for (long i = 0; i < found.num; ++i) {
    const Poly base = computed(fmpz_poly_set, found.p + i);
    factors.push_back({base[base.order()] < 0 ? base * -1 : base, found.exp[i]});
  }
  std::ranges::sort(factors);
  return factors;
}

PolyFraction operator+(const PolyFraction& a, const PolyFraction& b) {
  const Poly numerator = a.numerator * b.denominator + b.numerator * a.denominator;
  const Poly denominator = a.denominator * b.denominator;
  const Poly common = gcd(numerator, denominator);
  return {exact_quotient(numerator, common), exact_quotient(denominator, common)};
}

Poly from_cells(const ResidueRing& ring, CellSpan cells) {
  const long limbs = ring.limbs();
  const long count = length_of(cells) / limbs;
  Poly result;
  fmpz_poly_fit_length(result.raw(), count);
  for (long i = 0; i < count; ++i)
    if (limbs == 1)
      fmpz_set_ui(result.raw()->coeffs + i, cells[i]);
    else
      fmpz_set_ui_array(result.raw()->coeffs + i, &cells[i * limbs], limbs);
  _fmpz_poly_set_length(result.raw(), count);
  _fmpz_poly_normalise(result.raw());
  return result;
}

Cells to_cells(const ResidueRing& ring, const Poly& a, long count) {
  Cells cells(count * ring.limbs());
  // A small number is its own handle in FLINT, and the handle of any other is past COEFF_MAX or negative.
  const long plain_below = std::min(ring.modulus().value(), Integer(COEFF_MAX)).to_long();
  for (long i = 0; i < std::min(count, a.length()); ++i)
    if (const fmpz value = a.raw()->coeffs[i]; value >= 0 && value < plain_below)
      cells[i * ring.limbs()] = value;
    else
      ring.store(&cells[i * ring.limbs()], a[i]);
  return cells;
}

Poly PolyRing::multiply(const Poly& a, const Poly& b) const {
  return multiply(a, b, a.length() + b.length());
}

Poly PolyRing::multiply(const Poly& a, const Poly& b, long length) const {
  length = std::min(length, a.length() + b.length() - 1);
  if (a.is_zero() || b.is_zero() || length <= 0)
    return {};
  return from_cells(residues_, convolve(residues_, to_cells(residues_, a, std::min(length, a.length())),
                                        to_cells(residues_, b, std::min(length, b.length())), {0, length}));
}

Poly PolyRing::power(const Poly& base, long exponent) const {
  if (exponent == 0)
    return 1;
  return power_by_squaring(reduce(base), exponent,
                           [this](const Poly& a, const Poly& b) { return multiply(a, b); });
}

Poly PolyRing::product(const std::vector<PolyPower>& factors) const {
  Poly result = 1;
  for (const PolyPower& factor : factors)
    result = multiply(result, power(factor.base, factor.exponent));
  return result;
}

Poly PolyRing::inverse(const Poly& a, long length) const {
  if (length <= 1 || a.degree() < 1)
    return Poly(inverse_mod(a[0], modulus().value())).truncated(length);
  const long half = ceil_div(length, 2);
  const Poly known = inverse(a, half);
  const Poly error = multiply(a, known, length).shifted(-half);
  return reduce(known - multiply(known, error, length - half).shifted(half));
}

Poly PolyRing::expand(const PolyFraction& fraction, long length) const {
  return multiply(fraction.numerator, inverse(fraction.denominator, length), length);
}

Poly PolyRing::compose(const Poly& outer, const Poly& inner, long length) const {
  // Pairs of neighbouring blocks are joined; block i will be multiplied by power^i, so it needs few terms.
  std::vector<Poly> blocks;
  for (long i = 0; i < std::min(length, outer.length()); ++i)
    blocks.emplace_back(outer[i]);
  Poly power = inner;
  for (long width = 1; blocks.size() > 1; width *= 2) {
    std::vector<Poly> joined;
    for (long i = 0; i < length_of(blocks); i += 2)
      joined.push_back(i + 1 == length_of(blocks)
                           ? blocks[i]
                           : blocks[i] + multiply(power, blocks[i + 1], length - i * width));
    blocks = std::move(joined);
    if (blocks.size() > 1)
      power = multiply(power, power, length);
  }
  return blocks.empty() ? Poly() : reduce(blocks[0]);
}

void PolyRing::require_composable(const Poly& inner, long length, const Limits& limits) const {
  // The first round has length/2 blocks as long as the inner series. A word of it costs a quarter of a term.
  const double words = static_cast<double>(length) / 2 *
                       static_cast<double>(std::min(length, inner.length())) *
                       static_cast<double>(modulus().limbs());
  limits.require(Limit::terms, words / 4, "the change of the variable modulo " + modulus().str());
}

PolyRing::Division PolyRing::divide(const Poly& dividend, const Poly& divisor) const {
  const long length = dividend.length() - divisor.degree();
  if (length <= 0)
    return {{}, reduce(dividend)};
  const Poly quotient =
      expand({dividend.reversed(dividend.length()), divisor.reversed(divisor.length())}, length)
          .reversed(length);
  return {quotient,
          reduce(dividend.truncated(divisor.degree()) - multiply(quotient, divisor, divisor.degree()))};
}

std::optional<Poly> PolyRing::divide_exactly(const Poly& dividend, const Poly& divisor) const {
  // Each power of p can lengthen the quotient by as much as the divisor's degree drops modulo p.
  const long drop = divisor.degree() - (divisor % modulus().prime()).degree();
  const Poly quotient = expand({dividend, divisor}, dividend.length() + drop * modulus().exponent());
  if (multiply(quotient, divisor) != reduce(dividend))
    return std::nullopt;
  return quotient;
}

} // namespace phimod::algebra
