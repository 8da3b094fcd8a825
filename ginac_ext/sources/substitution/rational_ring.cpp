#include "sources/substitution/rational_ring.h"

#include "sources/rational_fit.h"

#include <phimod/errors.h>

#include <cmath>

namespace phimod::sources {

long order_of(const PolyFraction& series) {
  return std::max(series.numerator.length(), series.denominator.degree());
}

Poly RationalRing::product(const Poly& a, const Poly& b) const {
  const auto length = static_cast<double>(a.length() + b.length());
  work_.limits().require(Limit::degree, length, "a rational series");
  work_.spend(300 + 5 * length * std::log2(length + 2) * static_cast<double>(modulus().limbs()));
  return polynomials_.multiply(a, b);
}

std::optional<PolyFraction> RationalRing::fitted(const Vector& list) const {
  const auto size = static_cast<double>(list.size());
  work_.spend(5 * size * std::pow(std::log2(size + 2), 2) * static_cast<double>(modulus().exponent()));
  const std::optional<RationalFit> fit = fit_rational(list, modulus(), work_.limits());
  if (!fit)
    return std::nullopt;
  const Poly denominator = polynomials_.product(fit->denominator);
  const Integer unit = inverse_mod(denominator[0], modulus().value());
  return Element{polynomials_.reduce(numerator_of(*fit, list, modulus()) * unit),
                 polynomials_.reduce(denominator * unit)};
}

/// Two series of the orders r and s are equal if r + s terms are.
PolyFraction RationalRing::shortened(Element a) const {
  constexpr long spare = 32;
  a.numerator = polynomials_.reduce(a.numerator);
  if (a.numerator.is_zero() || a.denominator == 1)
    return {std::move(a.numerator)};
  const long count = 2 * order_of(a) + spare;
  std::optional<Element> fit = fitted(terms(a, count).coefficients(count));
  return fit && order_of(*fit) < order_of(a) ? std::move(*fit) : std::move(a);
}

PolyFraction RationalRing::add(const Element& a, const Element& b) const {
  if (a.denominator == b.denominator)
    return shortened({a.numerator + b.numerator, a.denominator});
  return shortened({product(a.numerator, b.denominator) + product(b.numerator, a.denominator),
                    product(a.denominator, b.denominator)});
}

PolyFraction RationalRing::scaled(const Element& a, const Integer& factor) const {
  return {polynomials_.reduce(a.numerator * factor), a.denominator};
}

PolyFraction RationalRing::multiply(const Element& a, const Element& b) const {
  return shortened({product(a.numerator, b.numerator), product(a.denominator, b.denominator)});
}

PolyFraction RationalRing::shifted(const Element& a, long shift) const {
  work_.limits().require(Limit::degree, std::abs(static_cast<double>(shift)), "a power of the variable");
  const Poly dropped = shift < 0 ? product(terms(a, -shift), a.denominator) : Poly();
  return {polynomials_.reduce(a.numerator - dropped).shifted(shift), a.denominator};
}

PolyFraction RationalRing::derivative(const Element& a) const {
  const auto& [top, bottom] = a;
  return shortened(
      {product(top.derivative(), bottom) - product(top, bottom.derivative()), product(bottom, bottom)});
}

RationalRing::Homogeneous RationalRing::homogeneous(std::span<const Integer> coefficients,
                                                    const Element& argument) const {
  if (coefficients.size() == 1)
    return {coefficients[0], argument.numerator, argument.denominator};
  const Homogeneous low = homogeneous(coefficients.first(coefficients.size() / 2), argument);
  const Homogeneous high = homogeneous(coefficients.subspan(coefficients.size() / 2), argument);
  return {product(low.value, high.bottom) + product(low.top, high.value), product(low.top, high.top),
          product(low.bottom, high.bottom)};
}

PolyFraction RationalRing::composed(const Element& outer, const Element& inner) const {
  const long length = std::max(outer.numerator.length(), outer.denominator.length());
  const auto at_inner = [&](const Poly& part) {
    return polynomials_.reduce(homogeneous(part.coefficients(length), inner).value);
  };
  return shortened({at_inner(outer.numerator), at_inner(outer.denominator)});
}

bool RationalRing::are_equal(const Element& a, const Element& b) const {
  return product(a.numerator, b.denominator) == product(b.numerator, a.denominator);
}

PolyFraction RationalRing::guessed(const TermList& list, const std::function<bool(const Element&)>& is_proved,
                                   long most) const {
  constexpr long fewest = 48;
  std::optional<Element> rejected;
  for (long count = fewest; count <= most; count += count / 2) {
    std::optional<Element> guess = fitted(list(count));
    if (!guess || (rejected && are_equal(*guess, *rejected)))
      continue;
    if (is_proved(*guess))
      return std::move(*guess);
    rejected = std::move(guess);
  }
  throw NotApplicable("no rational series was proved");
}

} // namespace phimod::sources
