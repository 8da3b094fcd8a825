#include "sources/factorials/direct_sum.h"

#include "arithmetic/factoring.h"
#include "arithmetic/work.h"

#include <cmath>
#include <functional>

namespace phimod::sources {
namespace {

/// Exact for the modulus 0.
struct Quotient {
  Integer top = 1;
  Integer bottom = 1;

  void times(const Integer& above, const Integer& below, long exponent, const Integer& modulus) {
    if (constexpr long few = 8; std::abs(exponent) > few) {
      const auto raised = [&](const Integer& base) {
        return modulus.is_zero() ? pow(base, std::abs(exponent))
                                 : power_mod(base, std::abs(exponent), modulus);
      };
      return times(raised(above), raised(below), exponent > 0 ? 1 : -1, modulus);
    }
    for (long i = 0; i < std::abs(exponent); ++i) {
      (top *= exponent > 0 ? above : below) %= modulus;
      if (const Integer& divisor = exponent > 0 ? below : above; divisor != 1)
        (bottom *= divisor) %= modulus;
    }
  }
};

/// Mostly the quotient is whole, and a division costs far less than a greatest common divisor.
Rational value_of(const Quotient& part) {
  return part.top.divisible_by(part.bottom) ? Rational(part.top / part.bottom)
                                            : Rational(part.top, part.bottom);
}

class Summer {
public:
  using Take = std::function<void(const Quotient&)>;

  Summer(const FactorialTerm& term, Integer modulus, const Limits& limits)
      : term_(term), modulus_(std::move(modulus)), limits_(limits), bounds_(nested_bounds(term, limits)),
        monomials_(term.polynomial.terms()), arguments_(term.factorials.size()), place_(term.variables()) {
    summand_.times(term.constant.numerator(), term.constant.denominator(), 1, modulus_);
  }

  /// Gives the sum in pieces. It is quickest if n ascends.
  void sum(long n, const Take& take) {
    point_ = {n};
    if (std::ranges::all_of(bounds_[0], [&](const LinearForm& guard) { return guard.at(point_) >= 0; }))
      descend(take);
  }

private:
  static constexpr long leaf = 32;

  void descend(const Take& take) {
    const long v = length_of(point_);
    if (v == term_.variables()) {
      move_summand();
      take({summand_.top * polynomial(), summand_.bottom});
      return;
    }
    long low = 0;
    long high = std::numeric_limits<long>::max();
    for (const LinearForm& guard : bounds_[v])
      if (guard.slopes[v] > 0)
        low = std::max(low, ceil_div(-guard.at(point_), guard.slopes[v]));
      else
        high = std::min(high, floor_div(guard.at(point_), -guard.slopes[v]));
    point_.push_back(low);
    if (v + 1 == term_.variables() && low <= high)
      take(row(high));
    for (; v + 1 < term_.variables() && point_.back() <= high; ++point_.back())
      descend(take);
    point_.pop_back();
  }

  /// A part of a row, in units of its first summand: its sum, and over the same denominator the summand after
  /// it.
  struct Stretch {
    Quotient sum{0, 1};
    Integer next = 1;
  };

  Quotient row(long high) {
    move_summand();
    const long low = point_.back();
    point_.back() = high;
    const Integer last = polynomial();
    Stretch whole = stretch({low, high}, high - low);
    whole.sum.top.add_product(whole.next, last);
    whole.sum.times(summand_.top, summand_.bottom, 1, modulus_);
    return whole.sum;
  }

  /// Exact parts are joined in a balanced tree. The others go by Horner's rule, from the end to the start.
  Stretch stretch(Range places, long row_length) {
    if (modulus_.is_zero() && places.size() > leaf) {
      const long middle = places.begin + places.size() / 2;
      Stretch first = stretch({places.begin, middle}, row_length);
      charge_product(std::max(first.next.bits(), first.sum.bottom.bits()),
                     row_length / (middle - places.begin));
      const Stretch second = stretch({middle, places.end}, row_length);
      (first.sum.top *= second.sum.bottom).add_product(first.next, second.sum.top);
      first.sum.bottom *= second.sum.bottom;
      first.next *= second.next;
      return first;
    }
    Stretch part;
    for (point_.back() = places.end; point_.back()-- > places.begin;) {
      Quotient step;
      step.times(term_.ratios.back().numerator(), term_.ratios.back().denominator(), 1, modulus_);
      for (const Factorial& factorial : term_.factorials) {
        const long from = factorial.argument.at(point_);
        advance(step, factorial, from, from + factorial.argument.slopes.back());
      }
      (part.next *= step.top) %= modulus_;
      (part.sum.bottom *= step.bottom) %= modulus_;
      (part.sum.top *= step.top).add_product(polynomial(), part.sum.bottom);
      part.sum.top %= modulus_;
      charge(part.sum);
    }
    return part;
  }

  void advance(Quotient& value, const Factorial& factorial, long from, long to) {
    const Rational& fraction = factorial.fraction;
    const long count = std::abs(to - from);
    const long exponent = from < to ? factorial.exponent : -factorial.exponent;
    if (count > leaf) {
      const Integer last =
          fraction.numerator() + fraction.denominator() * std::max(std::abs(from), std::abs(to));
      charge_product(modulus_.is_zero() ? last.bits() * std::abs(exponent) : 0, count);
      Quotient part{product_over(fraction, {std::min(from, to) + 1, std::max(from, to) + 1}), 1};
      part.times(1, fraction.denominator(), count, modulus_);
      value.times(part.top, part.bottom, exponent, modulus_);
      return;
    }
    for (long j = std::min(from, to) + 1; j <= std::max(from, to); ++j) {
      value.times(fraction.numerator() + fraction.denominator() * j, fraction.denominator(), exponent,
                  modulus_);
      charge(value);
    }
  }

  /// That of the numerators of fraction + j.
  Integer product_over(const Rational& fraction, Range places) {
    if (places.size() > leaf) {
      const long middle = places.begin + places.size() / 2;
      return product_over(fraction, {places.begin, middle}) * product_over(fraction, {middle, places.end}) %
             modulus_;
    }
    Quotient part;
    for (long j = places.begin; j < places.end; ++j) {
      (part.top *= fraction.numerator() + fraction.denominator() * j) %= modulus_;
      charge(part);
    }
    return part.top;
  }

  /// For a product of so many bits, which is one of `parts` like it in a longer one.
  void charge_product(long bits, long parts) {
    constexpr double cancelled = 4; // About what a term is shorter by than such a product.
    const double words = static_cast<double>(bits) / limb_bits;
    require_exact_term(words * static_cast<double>(parts) / cancelled, limits_);
    work_ += words * std::log2(2 + words) / 50;
  }

  /// The limit 'terms' bounds the work too, in thousands of operations on words.
  void charge(const Quotient& value) {
    constexpr double per_unit = 1000;
    constexpr long overhead = 20;
    const long words = overhead + value.top.bits() / limb_bits;
    work_ += static_cast<double>(words) / per_unit;
    if (++steps_ % 1024 == 0)
      limits_.require(Limit::terms, work_, "the work for these terms of the formula");
  }

  void move_summand() {
    constexpr long far = 500;
    Quotient step;
    std::vector<FactorialPower> leaps;
    for (std::size_t i = 0; i < arguments_.size(); ++i) {
      const Factorial& factorial = term_.factorials[i];
      const long to = factorial.argument.at(point_);
      const long from = std::exchange(arguments_[i], to);
      if (modulus_.is_zero() && factorial.fraction.is_zero() && std::abs(to - from) > far)
        leaps.insert(leaps.end(), {{to, factorial.exponent}, {from, -factorial.exponent}});
      else
        advance(step, factorial, from, to);
    }
    if (!leaps.empty()) {
      const Rational leap = product_of_factorials(leaps, limits_);
      step.times(leap.numerator(), leap.denominator(), 1, modulus_);
      work_ += static_cast<double>(std::ranges::max(arguments_)) / 100;
    }
    for (long v = 0; v < term_.variables(); ++v)
      if (const long change = point_[v] - std::exchange(place_[v], point_[v]); term_.ratios[v] != 1) {
        const Rational& ratio = term_.ratios[v];
        if (modulus_.is_zero() && change > leaf)
          require_exact_term(static_cast<double>((abs(ratio.numerator()) * ratio.denominator() - 1).bits()) *
                                 static_cast<double>(change) / limb_bits,
                             limits_);
        step.times(ratio.numerator(), ratio.denominator(), change, modulus_);
      }
    summand_.times(step.top, step.bottom, 1, modulus_);
    if (modulus_.is_zero()) {
      const Rational reduced = value_of(summand_);
      summand_ = {reduced.numerator(), reduced.denominator()};
    }
  }

  [[nodiscard]] Integer polynomial() const {
    Integer sum;
    for (const auto& [exponents, coefficient] : monomials_) {
      Integer product = coefficient;
      for (std::size_t v = 0; v < point_.size(); ++v)
        if (exponents[v] > 0)
          product *= pow(point_[v], exponents[v]);
      sum += product;
    }
    return sum;
  }

  const FactorialTerm& term_;
  Integer modulus_;
  const Limits& limits_;
  std::vector<Guards> bounds_;
  std::vector<MultiTerm> monomials_;
  std::vector<long> point_;
  /// The summand without its polynomial, where it was last needed.
  Quotient summand_;
  std::vector<long> arguments_;
  std::vector<long> place_;
  double work_ = 0;
  long steps_ = 0;
};

} // namespace

std::vector<Rational> exact_sums(const std::vector<FactorialTerm>& terms, long count, const Limits& limits) {
  std::vector<Rational> sums(count);
  double words = 0;
  for (const FactorialTerm& term : terms) {
    Summer summer(term, 0, limits);
    for (long n = 0; n < count; ++n) {
      summer.sum(n, [&](const Quotient& part) { sums[n] = sums[n] + value_of(part); });
      words += static_cast<double>(sums[n].numerator().bits() + sums[n].denominator().bits()) / limb_bits;
      limits.require(Limit::terms, words, "the list of exact terms");
    }
  }
  return sums;
}

std::vector<Rational> sums_at(const std::vector<FactorialTerm>& terms, const Vector& indices,
                              const Integer& modulus, const Limits& limits) {
  std::vector<Rational> sums(indices.size());
  for (const FactorialTerm& term : terms) {
    Summer summer(term, modulus, limits);
    for (std::size_t i = 0; i < indices.size(); ++i) {
      limits.require(Limit::terms, indices[i].magnitude() / 10, "the work for these terms of the formula");
      summer.sum(indices[i].to_long(), [&](const Quotient& part) {
        if (!modulus.is_zero() && gcd(part.bottom, modulus) != 1)
          throw NoResidue();
        sums[i] =
            sums[i] + (modulus.is_zero() ? value_of(part) : Rational(part.top, part.bottom).mod(modulus));
      });
    }
  }
  return sums;
}

std::optional<Vector> sums_by_units(const std::vector<FactorialTerm>& terms, const Integer& modulus,
                                    long count, const Limits& limits) {
  Vector sums(count);
  bool units = true;
  for (const FactorialTerm& term : terms) {
    Summer summer(term, modulus, limits);
    for (long n = 0; n < count && units; ++n)
      summer.sum(n, [&](const Quotient& part) {
        units = units && gcd(part.bottom, modulus) == 1;
        if (units)
          sums[n] = (sums[n] + part.top * inverse_mod(part.bottom % modulus, modulus)) % modulus;
      });
  }
  return units ? std::optional(std::move(sums)) : std::nullopt;
}

} // namespace phimod::sources
