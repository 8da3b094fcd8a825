#include "arithmetic/series_ring.h"

#include "arithmetic/composition.h"
#include "arithmetic/elementary_modulo.h"

#include <flint/fmpz_vec.h>

#include <cmath>
#include <numeric>

namespace phimod::algebra {
namespace {

/// The greatest d for which f is a series in z^d; 0 for a constant.
long spacing_of(const RationalPoly& f) {
  long spacing = 0;
  for (long i = 1; i < f.length() && spacing != 1; ++i)
    spacing = fmpz_is_zero(f.raw()->coeffs + i) != 0 ? spacing : std::gcd(spacing, i);
  return spacing;
}

} // namespace

SeriesRing::SeriesRing(Work& work, const std::optional<PrimePower>& modulus) : work_(work) {
  if (modulus) {
    residues_.emplace(*modulus);
    rationals_ = std::make_shared<SeriesRing>(work);
  }
}

double SeriesRing::words_of(const RationalPoly& f) const {
  return residues_ ? static_cast<double>(f.length() * residues_->modulus().limbs()) : f.words();
}

void SeriesRing::charge(double words, double products) const {
  constexpr double overhead = 30;
  if (!residues_)
    work_.limits().require(Limit::terms, 5 * words, "the exact start of the series");
  work_.spend(overhead + products * words * (residues_ ? 0.4 : 1) * std::log2(2 + words));
}

bool SeriesRing::can_integrate(long length) const {
  return residues_ && residues_->modulus().exponent() == 1 && residues_->modulus().prime() >= length;
}

long SeriesRing::elementary_reach(long length) const {
  constexpr long spare = 16;
  return length > 4 * spare && can_integrate(length - spare) ? std::min(length, residues_->modulus().prime())
                                                             : length;
}

RationalPoly SeriesRing::reduced(RationalPoly f) const {
  if (!residues_)
    return f;
  const PrimePower& modulus = residues_->modulus();
  if (const Integer denominator = f.denominator(); denominator != 1) {
    if (!modulus.is_unit(denominator))
      throw NoResidue();
    f = (f.numerator() % modulus.value()) * inverse_mod(denominator, modulus.value());
  }
  _fmpz_vec_scalar_mod_fmpz(f.raw()->coeffs, f.raw()->coeffs, f.length(), modulus.value().raw());
  _fmpq_poly_normalise(f.raw());
  return f;
}

RationalPoly SeriesRing::sum(const RationalPoly& a, const RationalPoly& b) const {
  RationalPoly result = reduced(a + b);
  work_.spend(30 + 2 * words_of(result));
  return result;
}

RationalPoly SeriesRing::times(const RationalPoly& a, const RationalPoly& b, long length) const {
  constexpr long short_factor = 4;
  const long shorter = std::min({a.length(), b.length(), length});
  if (shorter <= 0)
    return {};
  if (residues_ && std::max(a.length(), b.length()) > 2 * length) // Else all of it would be copied.
    return times(a.truncated(length), b.truncated(length), length);
  const auto terms = static_cast<double>(std::min(length, a.length() + b.length()));
  const auto width = [&](const RationalPoly& f) { return words_of(f) / static_cast<double>(f.length()); };
  charge(terms * (width(a) + width(b)), shorter < short_factor ? 0.1 : 1);
  return residues_ && shorter >= short_factor ? residues_->multiply(a.numerator(), b.numerator(), length)
                                              : reduced(a.times(b, length));
}

RationalPoly SeriesRing::inverse(const RationalPoly& f, long length) const {
  if (length <= 0)
    return {};
  if (residues_ && !residues_->modulus().is_unit(f[0].numerator()))
    throw NoResidue();
  if (f.length() == 1 || length == 1)
    return reduced(RationalPoly(1 / f[0]));
  if (residues_) {
    charge(static_cast<double>(length * residues_->modulus().limbs()), 4);
    return residues_->inverse(f.numerator(), length);
  }
  // Newton's iteration, whose products are checked against the limits as they grow.
  const RationalPoly half = inverse(f, ceil_div(length, 2));
  return half - times(half, times(f.truncated(length), half, length) - Poly(1), length);
}

RationalPoly SeriesRing::whole_power(const RationalPoly& f, const Integer& exponent, long length) const {
  if (exponent == 1)
    return f.truncated(length);
  const RationalPoly half = whole_power(f, exponent / 2, length);
  const RationalPoly square = times(half, half, length);
  return exponent % 2 == 0 ? square : times(square, f, length);
}

RationalPoly SeriesRing::binomial_series(const Rational& exponent, long length) const {
  if (exponent.is_integer() && exponent >= 0 && exponent < length)
    length = exponent.numerator().to_long() + 1;
  const auto size = static_cast<double>(length);
  const auto bits = static_cast<double>(exponent.numerator().bits() + 2 * exponent.denominator().bits());
  rationals().charge(size * (1 + size * bits / limb_bits), 0.2);
  std::vector<Rational> coefficients{1};
  for (long i = 1; i < length; ++i)
    coefficients.push_back(coefficients.back() * ((exponent - (i - 1)) / i));
  return reduced(RationalPoly::from_coefficients(coefficients));
}

RationalPoly SeriesRing::power(const RationalPoly& f, const Rational& exponent, long length) const {
  if (residues_ && !residues_->modulus().is_unit(exponent.denominator()))
    throw NoResidue();
  const long spacing = spacing_of(f.truncated(length));
  if (spacing == 0 || exponent.is_zero())
    return RationalPoly(Poly(1)).truncated(length);
  if (spacing > 1)
    return power({f.truncated(length).numerator().section(0, spacing), f.denominator()}, exponent,
                 ceil_div(length, spacing))
        .inflated(spacing);
  if (exponent.is_integer() && exponent.numerator().fits_long() && (residues_ || f.length() > 2)) {
    const RationalPoly raised = whole_power(f, abs(exponent.numerator()), length);
    return exponent < 0 ? inverse(raised, length) : raised;
  }
  const RationalPoly rest = f.truncated(length) - Poly(1);
  if (can_integrate(length) || (!residues_ && f.length() > 2 && !exponent.is_integer()))
    return under(Elementary::exp,
                 times(under(Elementary::log, rest, length), reduced(RationalPoly(exponent)), length),
                 length);
  return at(binomial_series(exponent, ceil_div(length, rest.order())), rest, length);
}

/// R. P. Brent and H. T. Kung, Fast algorithms for manipulating formal power series, J. ACM 25 (1978):
/// blocks of the outer series at the first powers, joined by Horner's rule.
RationalPoly SeriesRing::at(const RationalPoly& outer, const RationalPoly& inner, long length) const {
  if (length <= 0 || inner.is_zero())
    return outer.truncated(std::min(length, 1L));
  const long order = inner.order();
  const RationalPoly start = outer.truncated(ceil_div(length, order));
  if (inner.length() == order + 1 && !residues_) {
    const auto size = static_cast<double>(start.length());
    const Rational ratio = inner[order];
    charge(start.words() +
               size * size * static_cast<double>(ratio.numerator().bits() + ratio.denominator().bits() - 2) /
                   limb_bits,
           0.2);
    return start.rescaled(ratio).inflated(order);
  }
  if (inner.length() == order + 1) {
    Poly scaled = start.numerator();
    Integer factor = 1;
    for (long i = 1; i < start.length(); ++i)
      scaled.set(i, scaled[i] * (factor = factor * inner[order].numerator() % modulus()) % modulus());
    work_.spend(10 * words_of(start));
    return scaled.inflated(order);
  }
  const long width = 1 + std::lround(std::sqrt(static_cast<double>(start.length())));
  if (constexpr long terms_per_product = 30;
      residues_ && static_cast<double>(2 * width + ceil_div(start.length(), terms_per_product)) >
                       products_to_compose(length)) {
    charge(static_cast<double>(length * residues_->modulus().limbs()), products_to_compose(length) / 2);
    return long_composition(*residues_, start.numerator(), inner.numerator(), length);
  }
  std::vector<RationalPoly> powers{Poly(1)};
  while (length_of(powers) <= width)
    powers.push_back(times(powers.back(), inner, length));
  RationalPoly result;
  for (long first = (start.length() - 1) / width * width; first >= 0; first -= width) {
    const long needed = length - first * order;
    result = times(result, powers[width], needed);
    Integer denominator = 1;
    for (long i = 0; i < width; ++i)
      denominator = lcm(denominator, powers[i].denominator());
    Poly block;
    fmpz_poly_fit_length(block.raw(), needed);
    for (long i = 0; i < std::min(width, start.length() - first); ++i) {
      const Integer factor =
          Integer::from_raw(start.raw()->coeffs + first + i) * (denominator / powers[i].denominator());
      _fmpz_vec_scalar_addmul_fmpz(block.raw()->coeffs, powers[i].raw()->coeffs,
                                   std::min(needed, powers[i].length()), factor.raw());
      work_.spend(words_of(powers[i]) * (residues_ ? 1 : 1 + static_cast<double>(factor.bits()) / 1000));
    }
    _fmpz_poly_set_length(block.raw(), needed);
    _fmpz_poly_normalise(block.raw());
    result = sum(result, {block, denominator * start.denominator()});
  }
  return result;
}

RationalPoly SeriesRing::reversion(const RationalPoly& f, long length) const {
  if (length <= 2)
    return inverse(f.shifted(-1), length - 1).shifted(1);
  // Newton's iteration, in which the derivative of the last value stands for 1/f'.
  const RationalPoly half = reversion(f, length / 2 + 1);
  const RationalPoly error = reduced(Poly::monomial(1) - at(f, half, length));
  return sum(half, times(error, reduced(half.derivative()), length));
}

RationalPoly SeriesRing::under(Elementary function, const RationalPoly& f, long length) const {
  if (length <= 0)
    return {};
  const RationalPoly small = reduced(f.truncated(length));
  const auto size = static_cast<double>(length);
  if (can_integrate(length) && function != Elementary::lambertw) {
    charge(size, function == Elementary::exp || function == Elementary::log ? 6 : 20);
    return under_modulo(function, small.numerator(), *residues_, length);
  }
  // A residue does not show the order, and a multiple of p may meet a coefficient with p in its denominator.
  const long needed = residues_ ? length : ceil_div(length, small.is_zero() ? length : small.order());
  if (residues_ || (small.length() == small.order() + 1 && !(small == Poly::monomial(1))))
    return at(reduced(rationals().under(function, Poly::monomial(1), needed)), small, length);
  charge(small.words() + size * (1 + size / 8), small.length() > 2 ? 20 : 1);
  return small.under(function, length);
}

RationalPoly SeriesRing::under_derivative(Elementary function, const RationalPoly& f, long length) const {
  if (function == Elementary::exp)
    return under(function, f, length);
  if (function == Elementary::log)
    return inverse(sum(f, Poly(1)), length);
  const RationalPoly start = f.truncated(length);
  return reduced(under(function, start + Poly::monomial(length), 2 * length) -
                 under(function, start, 2 * length))
      .shifted(-length);
}

} // namespace phimod::algebra
