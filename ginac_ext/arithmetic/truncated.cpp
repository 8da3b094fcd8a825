#include "arithmetic/truncated.h"

#include <phimod/errors.h>

namespace phimod::algebra {
namespace {

constexpr long longest_head = 12;
constexpr double most_head_bits = 20'000;

double bits_in(const Rational& value) {
  return static_cast<double>(value.numerator().bits() + value.denominator().bits() - 2);
}

/// In the ring. A root is taken over Q only, where it is known to be rational.
Rational scalar_power(const SeriesRing& ring, const Rational& base, const Rational& exponent) {
  if (!ring.is_exact()) {
    const Rational value = exponent < 0 ? ring.inverse(RationalPoly(base), 1)[0] : base;
    return power_mod(value.numerator(), abs(exponent.numerator()), ring.modulus());
  }
  const auto root = [&](Integer value) {
    if (!exponent.is_integer() && value != 1)
      fmpz_root(value.raw(), value.raw(), exponent.denominator().to_long());
    return value;
  };
  const Rational whole(root(base.numerator()), root(base.denominator()));
  const Integer times = bits_in(whole) == 0 ? exponent.numerator() % 2 : exponent.numerator();
  ring.work().limits().require(Limit::digits, bits_in(whole) * times.magnitude() / 4, "a power");
  return power_of(whole, times.to_long());
}

} // namespace

Truncated::Truncated(const SeriesRing& ring, long low, Layer main, Layer head)
    : ring_(&ring), low_(low), main_(std::move(main)), head_(std::move(head)) {
  low_ += std::min(main_.length, 0L);
  main_.length = std::max(main_.length, 0L);
  head_.length = std::clamp(head_.length, 0L, main_.length);
  const auto cut = [](Layer& layer) { fmpq_poly_truncate(layer.terms.raw(), layer.length); };
  cut(main_);
  cut(head_);
  const Layer& exact = ring.is_exact() ? main_ : head_;
  const long zeros = exact.terms.is_zero() ? exact.length : exact.terms.order();
  for (Layer* layer : {&main_, &head_})
    if (zeros > 0)
      *layer = {layer->terms.shifted(-zeros), std::max(layer->length - zeros, 0L)};
  low_ += zeros;
  head_.length =
      64 * head_.terms.words() > longest_head * most_head_bits ? 0 : std::min(head_.length, longest_head);
  cut(head_);
  if (low_ >= never / 2) { // No pole brings it back within reach.
    low_ = never;
    main_ = head_ = Layer();
  }
  if (low_ < -never / 256)
    throw LimitError("the order of a pole is past the fixed limit of 2^32");
}

Truncated Truncated::of(const SeriesRing& ring, const RationalPoly& exact, long length) {
  if (exact.is_zero())
    return unknown_from(ring, never);
  const RationalPoly terms = exact.shifted(-exact.order()).truncated(length);
  return {ring,
          exact.order(),
          {ring.reduced(terms), length},
          ring.is_exact() ? Layer() : Layer{terms.truncated(longest_head), longest_head}};
}

Truncated Truncated::of_residues(const SeriesRing& ring, const RationalPoly& terms, const RationalPoly& head,
                                 long head_length, long length) {
  if (ring.is_exact())
    return of(ring, terms, length);
  return {ring, 0, {terms, length + (head.is_zero() ? head_length : head.order())}, {head, head_length}};
}

std::optional<Rational> Truncated::first() const {
  const Layer& exact = ring_->is_exact() ? main_ : head_;
  return exact.length > 0 ? std::optional(exact.terms[0]) : std::nullopt;
}

Truncated Truncated::shifted(long shift) const {
  return low_ == never ? *this : Truncated(*ring_, low_ + shift, main_, head_);
}

Truncated Truncated::truncated(long end) const {
  return end >= this->end() ? *this
                            : Truncated(*ring_, low_, {main_.terms.truncated(end - low_), end - low_}, head_);
}

Truncated Truncated::from(long order) const {
  const long zeros = order - low_;
  return zeros <= 0 ? *this : made(*ring_, order, [&](const SeriesRing&, Choice choice) {
    const auto& [terms, length] = this->*choice;
    return Layer{terms.shifted(-zeros), std::max(length - zeros, 0L)};
  });
}

Truncated Truncated::scaled(const Rational& factor) const {
  return *this * of(*ring_, RationalPoly(factor), std::max(main_.length, 1L));
}

Truncated Truncated::coefficient(long exponent, long length) const {
  if (exponent >= end())
    return unknown_from(*ring_, 0);
  if (exponent < low_)
    return unknown_from(*ring_, never);
  if (ring_->is_exact() || exponent < low_ + head_.length)
    return of(*ring_, RationalPoly((ring_->is_exact() ? main_ : head_).terms[exponent - low_]), length);
  return {*ring_, 0, {RationalPoly((*this)[exponent]), length}, {}};
}

Truncated Truncated::derivative() const {
  return made(*ring_, low_ - 1,
              [&](const SeriesRing& ring, Choice choice) {
                const auto& [terms, length] = this->*choice;
                return Layer{ring.sum(terms.theta(), terms * Poly(low_)), length};
              })
      .from(low_ == 0 ? 0 : low_ - 1);
}

Truncated Truncated::integral() const {
  return made(*ring_, low_ + 1, [&](const SeriesRing& ring, Choice choice) {
    const auto& [terms, length] = this->*choice;
    std::vector<Rational> all = terms.coefficients(ring.is_exact() ? terms.length() : length);
    for (long i = 0; i < length_of(all); ++i) {
      const Rational factor = ring.reduced(RationalPoly(low_ + i == -1 ? 0 : Rational(1, low_ + i + 1)))[0];
      all[i] = all[i] * factor;
    }
    ring.work().spend(50 * terms.words());
    return Layer{ring.reduced(RationalPoly::from_coefficients(all)), length};
  });
}

Truncated Truncated::unit_power(const Rational& exponent) const {
  const std::optional<Rational> lead = first();
  if (!ring_->is_exact() && (exponent.is_integer() ? main_.terms[0].is_zero() : !lead))
    throw NoResidue();
  const bool small = lead && (bits_in(*lead) * exponent.numerator().magnitude() +
                              static_cast<double>(exponent.numerator().bits())) <= most_head_bits;
  return made(*ring_, 0, [&](const SeriesRing& ring, Choice choice) {
    const auto& [terms, length] = this->*choice;
    if (choice == &Truncated::head_ && !small)
      return Layer();
    const RationalPoly unit = ring.times(terms, ring.inverse(terms, 1), length);
    const Rational factor = exponent.is_integer() ? scalar_power(ring, terms[0], exponent)
                                                  : scalar_power(ring.rationals(), lead.value(), exponent);
    return Layer{ring.times(ring.power(unit, exponent, length), ring.reduced(RationalPoly(factor)), length),
                 length};
  });
}

Truncated Truncated::under(Elementary function, long length) const {
  // All but these start with their argument.
  const bool unit =
      function == Elementary::exp || function == Elementary::cos || function == Elementary::cosh;
  if (!unit && low_ >= main_.length) // The square is within the error term.
    return *this;
  const long low = unit ? 0 : low_;
  return made(*ring_, low, [&](const SeriesRing& ring, Choice choice) {
    const Layer& own = this->*choice;
    const long end = std::min(low_ + own.length, low + (choice == &Truncated::head_ ? longest_head : length));
    if (!unit && 2 * low_ >= end)
      return Layer{own.terms, end - low};
    const long reach = ring.elementary_reach(end);
    return Layer{ring.under(function, own.terms.shifted(std::min(low_, reach)), reach).shifted(-low),
                 reach - low};
  });
}

Truncated Truncated::under_derivative(Elementary function, long length) const {
  return made(*ring_, 0, [&](const SeriesRing& ring, Choice choice) {
    const Layer& own = this->*choice;
    const long end = ring.elementary_reach(
        std::min({low_ + own.length, length, choice == &Truncated::head_ ? longest_head : never}));
    return Layer{ring.under_derivative(function, own.terms.shifted(std::min(low_, end)), end), end};
  });
}

Truncated Truncated::at(const Truncated& inner) const {
  const long order = inner.low_;
  if (low_ == never || inner.main_.length == 0)
    return low_ > 0 ? unknown_from(*ring_, order_product(low_, order))
                    : coefficient(0, std::min(order, main_.length));
  // With this = z^low * u, it is inner^low * u(inner).
  Truncated result = made(*ring_, 0, [&](const SeriesRing& ring, Choice choice) {
    const Layer& own = this->*choice;
    const Layer& argument = inner.*choice;
    const long length = std::min(
        {order_product(own.length, order), order + argument.length, std::max(own.length, argument.length)});
    return Layer{
        ring.at(own.terms, argument.terms.shifted(std::min(order, length)).truncated(length), length),
        length};
  });
  return low_ == 0 ? result : result * power_by_squaring(inner, low_, std::multiplies());
}

Truncated Truncated::reversion() const {
  return made(*ring_, 1, [&](const SeriesRing& ring, Choice choice) {
    const auto& [terms, length] = this->*choice;
    return Layer{ring.reversion(terms.shifted(1), length + 1).shifted(-1), length};
  });
}

Truncated operator+(const Truncated& a, const Truncated& b) {
  const long low = std::min(a.low_, b.low_);
  return Truncated::made(*a.ring_, low, [&](const SeriesRing& ring, Truncated::Choice choice) {
    const long end = std::min(a.low_ + (a.*choice).length, b.low_ + (b.*choice).length);
    const auto part = [&](const Truncated& x) {
      return x.low_ >= end ? RationalPoly() : (x.*choice).terms.truncated(end - x.low_).shifted(x.low_ - low);
    };
    return Truncated::Layer{ring.sum(part(a), part(b)), end - low};
  });
}

Truncated operator*(const Truncated& a, const Truncated& b) {
  if (a.low_ == never || b.low_ == never)
    return Truncated::unknown_from(*a.ring_, never);
  return Truncated::made(*a.ring_, a.low_ + b.low_, [&](const SeriesRing& ring, Truncated::Choice choice) {
    const long length = std::min((a.*choice).length, (b.*choice).length);
    return Truncated::Layer{ring.times((a.*choice).terms, (b.*choice).terms, length), length};
  });
}

} // namespace phimod::algebra
