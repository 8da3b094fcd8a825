// U(m), the product of the units among start + step*j for j = 1 to m, at any integer m. For a root of unity
// w, U(p*x + t)/w^x is a function of x whose d-th difference has a valuation of at least d*(p - 1)/p. So
// modulo p^k it is a polynomial with integer values, and so are products and quotients of such functions.
#pragma once

#include "arithmetic/scalar_rings.h"

#include <map>

namespace phimod::sources {

using namespace algebra;

/// The degree of those polynomials.
inline long smooth_degree(const PrimePower& modulus) {
  return modulus.exponent() - 1 + (modulus.exponent() - 1) / (modulus.prime() - 1);
}

/// The root of unity that is congruent to a unit modulo p.
inline Integer root_of_unity(const Integer& unit, const PrimePower& modulus) {
  return power_mod(unit, modulus.value() / modulus.prime(), modulus.value());
}

template <class Ring>
class UnitProducts {
public:
  using Value = typename Ring::Value;

  /// The step is 1, or p divides it and not the start.
  UnitProducts(const Ring& ring, const PrimePower& modulus, const Integer& start, const Integer& step)
      : ring_(ring), modulus_(modulus), start_(start), step_(step),
        skipped_(step == 1 ? (-start % modulus.prime()).to_long() : -1),
        root_(root_of_unity(step == 1 ? -1 : start, modulus)), scaled_modulus_(modulus.value()) {
    const Value inverse_root = ring.from(inverse_mod(root_, modulus.value()));
    const long degree = smooth_degree(modulus);
    std::vector<Value> differences{ring.from(1)};
    for (long x = 0; x < degree; ++x) {
      differences.push_back(differences.back());
      ring.multiply(differences.back(), inverse_root);
      for_factors(x, 0, modulus.prime(),
                  [&](const Value& factor) { ring.multiply(differences.back(), factor); });
    }
    for (long order = 1; order <= degree; ++order)
      for (long x = degree; x >= order; --x)
        ring.subtract(differences[x], differences[x - 1]);
    // degree! times Newton's series has no denominators.
    Integer scale = 1;
    coefficients_.resize(degree + 1);
    for (long order = degree; order >= 0; scale *= std::max(order--, 1L))
      coefficients_[order] = Ring::to_integer(differences[order]) * scale;
    divisor_ = pow(modulus.prime(), valuation(scale, modulus.prime()));
    unit_ = inverse_mod(scale / divisor_ % modulus.value(), modulus.value());
    scaled_modulus_ *= divisor_;
    for (Integer& coefficient : coefficients_)
      coefficient %= scaled_modulus_;
  }

  /// U(p*x + t)^exponent, for t from `first` to `last`.
  [[nodiscard]] std::vector<Value> table(const Integer& x, long first, long last, long exponent) {
    const long p = modulus_.prime();
    if (modulus_.exponent() > 1 || last - first < p / 2)
      return running_products(x, first, last, exponent);
    // Modulo p itself, U(p*x + t) is U(p*x) * U(t).
    std::vector<Value>& period = periods_[exponent];
    if (period.empty())
      period = running_products(0, 0, p - 1, exponent);
    std::vector<Value> values;
    values.reserve(last - first + 1);
    for (long block = floor_div(first, p); block * p <= last; ++block) {
      const std::size_t done = values.size();
      values.insert(values.end(), period.begin() + std::max(first - block * p, 0L),
                    period.begin() + std::min(last + 1 - block * p, p));
      const Value factor = running_products(x + block, 0, 0, exponent)[0];
      for (std::size_t i = factor == 1 ? values.size() : done; i < values.size(); ++i)
        ring_.multiply(values[i], factor);
    }
    return values;
  }

private:
  [[nodiscard]] std::vector<Value> running_products(const Integer& x, long first, long last,
                                                    long exponent) const {
    const long p = modulus_.prime();
    const Integer block = x + floor_div(first, p);
    Value value = ring_.from(at_block(block));
    for_factors(block, 0, floor_mod(first, p), [&](const Value& factor) { ring_.multiply(value, factor); });
    std::vector<Value> values{value};
    values.reserve(last - first + 1);
    for_factors(x, first, last, [&](const Value& factor) {
      ring_.multiply(value, factor);
      values.push_back(exponent > 0 ? value : factor);
    });
    if (exponent < 0) { // From the top down, each place has held the factor that leads to it.
      value = ring_.from(inverse_mod(Ring::to_integer(value), modulus_.value()));
      for (auto place = values.rbegin(); place != values.rend(); ++place) {
        std::swap(*place, value);
        ring_.multiply(value, *place);
      }
    }
    for (long i = 0; i < length_of(values) && std::abs(exponent) > 1; ++i) {
      value = values[i];
      for (long times = 1; times < std::abs(exponent); ++times)
        ring_.multiply(values[i], value);
    }
    return values;
  }

  /// For j from p*x + first + 1 to p*x + last. A multiple of p counts as 1.
  template <class Take>
  void for_factors(const Integer& x, long first, long last, const Take& take) const {
    const long p = modulus_.prime();
    const Value one = ring_.from(1);
    const Value step = ring_.from(step_);
    Value factor = ring_.from(start_ + step_ * (x * p + first));
    for (long digit = floor_mod(first, p); first < last; ++first) {
      ring_.add(factor, step);
      digit = digit + 1 == p ? 0 : digit + 1;
      take(digit == skipped_ ? one : factor);
    }
  }

  [[nodiscard]] Integer at_block(const Integer& x) const {
    const Integer near = x % scaled_modulus_;
    Integer sum;
    for (long order = length_of(coefficients_) - 1; order >= 0; --order)
      ((sum *= near - order) += coefficients_[order]) %= scaled_modulus_;
    return sum / divisor_ * unit_ * power_mod(root_, x % (modulus_.prime() - 1), modulus_.value());
  }

  Ring ring_;
  PrimePower modulus_;
  Integer start_;
  Integer step_;
  long skipped_;
  Integer root_;
  Vector coefficients_;
  Integer divisor_;
  Integer unit_;
  Integer scaled_modulus_;
  /// By exponent, the powers of U(t) for t below p.
  std::map<long, std::vector<Value>> periods_;
};

} // namespace phimod::sources
