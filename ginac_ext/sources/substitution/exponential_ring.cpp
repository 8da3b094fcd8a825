// Each result is the only solution of some equations, and is fitted to its first terms. What the fit leaves
// in those equations has a recurrence of a bounded order, since the order of a product is at most the product
// of the orders. So it is zero if it starts with as many zeros.
#include "sources/substitution/exponential_ring.h"

#include <phimod/errors.h>

namespace phimod::sources {
namespace {

/// The rows of Pascal's triangle in turn, times the terms of one factor of a product.
class BinomialWeights {
public:
  explicit BinomialWeights(const Integer& modulus) : modulus_(modulus) {}

  /// Goes to the next n, and takes binomial(n, m) * factor[m] for the m that the list has.
  void advance(const Vector& factor) {
    row_.emplace_back(1);
    for (long m = length_of(row_) - 2; m > 0; --m)
      if ((row_[m] += row_[m - 1]) >= modulus_)
        row_[m] -= modulus_;
    weights_.clear();
    for (long m = 0; m < std::min(length_of(row_), length_of(factor)); ++m)
      if (!row_[m].is_zero() && !factor[m].is_zero())
        weights_.push_back({length_of(row_) - 1 - m, row_[m] * factor[m] % modulus_});
  }
  /// For a factor[n] that was not known in time.
  void add_last(const Integer& term) { weights_.push_back({0, term}); }

  /// The term n of the product. One that the other factor lacks counts as 0.
  [[nodiscard]] Integer times(const Vector& other) const {
    Integer sum;
    for (const auto& [place, weight] : weights_)
      if (place < length_of(other))
        sum.add_product(weight, other[place]);
    return sum % modulus_;
  }

private:
  struct Weight {
    long place;
    Integer value;
  };

  const Integer& modulus_;
  Vector row_;
  std::vector<Weight> weights_;
};

} // namespace

void ExponentialRing::pay_for_convolutions(long count, long how_many) const {
  constexpr double for_binomials = 6;
  const double slowness = modulus().value().bits() < 28 ? 0.5 : 4 * static_cast<double>(modulus().limbs());
  const double steps = static_cast<double>(count) * static_cast<double>(count) * slowness *
                       (static_cast<double>(how_many) + for_binomials);
  work().foresee(steps);
  work().spend(steps);
}

PolyFraction ExponentialRing::settled(const std::function<Matrix(long count)>& lists,
                                      const std::function<long(long)>& enough) const {
  constexpr long fewest = 48;
  for (long count = fewest;;) {
    std::vector<Element> fits;
    long order = 0;
    const Matrix all = lists(count);
    for (const Vector& list : all) {
      std::optional<Element> fit = fitted(list);
      if (!fit)
        break;
      order = std::max(order, order_of(fits.emplace_back(std::move(*fit))));
    }
    if (fits.size() == all.size() && count >= enough(order))
      return std::move(fits[0]);
    count = fits.size() == all.size() ? enough(order) : 2 * count;
  }
}

std::optional<PolyFraction> ExponentialRing::monomial(const Rational& factor, const Integer& exponent) const {
  const long prime = modulus().prime();
  if (exponent < 0)
    return std::nullopt;
  if (factor.is_zero() || exponent / prime + valuation_of(factor, prime) >= modulus().exponent())
    return Element();
  work().limits().require(Limit::degree, exponent.magnitude(), "a power of the variable");
  const Rational term = factor * factorial_of(exponent.to_long());
  if (!modulus().is_unit(term.denominator()))
    return std::nullopt;
  return embed(Poly::monomial(exponent.to_long(), term.mod(modulus().value())));
}

PolyFraction ExponentialRing::multiply(const Element& a, const Element& b) const {
  for (const auto& [constant, other] : {std::pair(&a, &b), std::pair(&b, &a)})
    if (constant->denominator == 1 && constant->numerator.length() <= 1)
      return scaled(*other, constant->numerator[0]);
  const auto lists = [&](long count) {
    pay_for_convolutions(count, 1);
    const Vector left = list_of(a, count);
    const Vector right = list_of(b, count);
    Vector product;
    for (BinomialWeights weights(modulus().value()); length_of(product) < count;) {
      weights.advance(left);
      product.push_back(weights.times(right));
    }
    return Matrix{product};
  };

  const bool polynomials = a.denominator == 1 && b.denominator == 1;
  return settled(lists, [&](long order) {
    return order + (polynomials ? order_of(a) + order_of(b) : order_of(a) * order_of(b));
  });
}

PolyFraction ExponentialRing::reciprocal(const Element& a) const {
  const auto lists = [&](long count) {
    pay_for_convolutions(count, 1);
    const Vector divisor = list_of(a, count);
    Vector result;
    for (BinomialWeights weights(modulus().value()); length_of(result) < count;) {
      weights.advance(divisor);
      result.push_back(result.empty() ? 1 : -weights.times(result) % modulus().value());
    }
    return Matrix{result};
  };
  return settled(lists, [&](long order) { return order * order_of(a) + 1; });
}

/// The h_i = f^(i)(g) have h_i' = h_(i+1) * g', and the recurrence of f gives the last of them.
Matrix ExponentialRing::derivatives_at(const Element& outer, Vector& slope, long count) const {
  const Integer& number = modulus().value();
  const long order = order_of(outer);
  pay_for_convolutions(count, order);
  const bool inverts = slope.empty();
  Matrix values;
  for (const Integer& term : list_of(outer, order + 1))
    values.push_back({term});
  const Vector recurrence = outer.denominator.coefficients(order + 1);
  BinomialWeights weights(number);
  for (long n = 0; n + 1 < count; ++n) {
    weights.advance(slope);
    if (inverts) { // Then h_1 * g' = 1.
      slope.push_back(((n == 0 ? 1 : 0) - weights.times(values[1])) * inverse_mod(values[1][0], number) %
                      number);
      weights.add_last(slope.back());
    }
    Integer last;
    for (long i = 0; i < order; ++i) {
      values[i].push_back(weights.times(values[i + 1]));
      last.add_product(values[i].back(), recurrence[order - i]);
    }
    values[order].push_back(-last % number);
  }
  return values;
}

PolyFraction ExponentialRing::composed(const Element& outer, const Element& inner) const {
  const Element speed = derivative(inner);
  const auto lists = [&](long count) {
    Vector slope = list_of(speed, count);
    return derivatives_at(outer, slope, count);
  };
  return settled(lists,
                 [&](long order) { return order * (1 + std::max(order_of(speed), order_of(outer))) + 1; });
}

PolyFraction ExponentialRing::reversion(const Element& a) const {
  const auto list = [&](long count) {
    Vector slope;
    static_cast<void>(derivatives_at(a, slope, count));
    slope.insert(slope.begin(), 0);
    return slope;
  };
  return guessed(
      list, [&](const Element& guess) { return are_equal(composed(a, guess), embed(Poly::monomial(1))); });
}

PolyFraction ExponentialRing::under(Elementary function, const Element& a) const {
  using enum Elementary;
  const Element z = embed(Poly::monomial(1));
  const auto by_terms = [&](const Poly& numerator, const Vector& denominator) {
    return composed({numerator, Poly(denominator) % modulus().value()}, a);
  };
  const auto inverse_of = [&](Elementary other) { return composed(reversion(under(other, z)), a); };
  switch (function) {
  case exp:
    return by_terms(1, {1, -1});
  case sin:
  case sinh:
    return by_terms(z.numerator, {1, 0, function == sin ? 1 : -1});
  case cos:
  case cosh:
    return by_terms(1, {1, 0, function == cos ? 1 : -1});
  case tan:
  case tanh:
    return multiply(under(function == tan ? sin : sinh, a),
                    reciprocal(under(function == tan ? cos : cosh, a)));
  case log:
    return integral(multiply(derivative(a), reciprocal(add(embed(1), a))));
  case asin:
  case asinh:
    return inverse_of(function == asin ? sin : sinh);
  case atan:
  case atanh:
    return inverse_of(function == atan ? tan : tanh);
  default:
    return composed(reversion(multiply(z, under(exp, z))), a);
  }
}

} // namespace phimod::sources
