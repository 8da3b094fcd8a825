#include "phi/additive_class.h"

#include "arithmetic/prime_field.h"

#include <map>

namespace phimod::algebra {
namespace {

class PoleRemoval {
public:
  PoleRemoval(long q, long prime, const Limits& limits) : q_(q), field_({prime, 1}), limits_(limits) {}

  /// Takes the poles at an irreducible factor out of numerator/(others * factor), and gives what is over
  /// `others`.
  Poly without_poles(Poly numerator, const PolyPower& factor, const Poly& others) {
    const Poly& base = factor.base;
    const long prime = field_.modulus().prime();
    const auto power = [&](const Poly& value, const Integer& exponent) {
      return power_modulo(field_.divide(value, base).remainder, exponent, base, field_, limits_);
    };
    const Poly inverse = power(others, pow(prime, base.degree()) - 2);
    const Integer to_root = pow(prime, floor_mod(-valuation(q_, prime), base.degree()));
    Terms kept;
    Terms moved;
    for (long order = factor.exponent; order > 0; --order) {
      const Poly top = field_.divide(field_.multiply(numerator, inverse), base).remainder;
      if (order % q_ != 0) {
        kept.emplace(order, top);
        numerator = numerator - field_.multiply(top, others);
      } else if (!top.is_zero()) {
        const Poly root = power(top, to_root);
        moved.emplace(order / q_, root * -1);
        const Poly lower = field_.multiply(root, field_.power(base, order - order / q_));
        numerator = numerator + field_.multiply(lower - root.inflated(q_), others);
      }
      numerator = field_.divide(numerator, base).quotient;
    }
    result_.is_irreducible = add(result_.rest, kept, base) % prime != 0 || result_.is_irreducible;
    add(result_.u, moved, base);
    return numerator;
  }

  AdditiveClass finished(Poly polynomial) {
    Poly moved;
    for (long order = polynomial.degree() / q_ * q_; order > 0; order -= q_) {
      moved.set(order / q_, -polynomial[order]);
      polynomial.set(order / q_, polynomial[order / q_] + polynomial[order]);
      polynomial.set(order, 0);
    }
    polynomial = field_.reduce(polynomial);
    result_.is_irreducible =
        result_.is_irreducible || std::max(polynomial.degree(), 0L) % field_.modulus().prime() != 0;
    add(result_.rest, {polynomial});
    add(result_.u, {moved});
    return result_;
  }

private:
  /// Numerators by their order.
  using Terms = std::map<long, Poly>;

  void add(PolyFraction& sum, const PolyFraction& term) const {
    sum = {field_.reduce(sum.numerator * term.denominator + term.numerator * sum.denominator),
           sum.denominator * term.denominator};
  }

  /// Returns the order of the pole.
  long add(PolyFraction& sum, const Terms& terms, const Poly& base) const {
    Poly numerator;
    long top = 0;
    for (const auto& [order, value] : terms)
      if (!value.is_zero())
        numerator = field_.multiply(numerator, field_.power(base, order - std::exchange(top, order))) + value;
    add(sum, {numerator, power_of(base, top)});
    return top;
  }

  long q_;
  PolyRing field_;
  const Limits& limits_;
  AdditiveClass result_;
};

} // namespace

AdditiveClass AdditiveClass::of(const PolyFraction& h, long q, long prime, const Limits& limits) {
  const PolyRing field({prime, 1});
  const Poly denominator = field.reduce(h.denominator);
  Denominator factors = factors_mod_prime(denominator, prime);
  std::vector<Laurent> rows{
      {field.reduce(h.numerator * inverse_mod(denominator[denominator.order()], prime))}};
  factors = cancel_factors(rows, std::move(factors), 1, field);
  PoleRemoval removal(q, prime, limits);
  Poly numerator = rows[0].coefficients;
  while (!factors.empty()) {
    const PolyPower factor = std::move(factors.back());
    factors.pop_back();
    numerator = removal.without_poles(std::move(numerator), factor, field.product(factors));
  }
  return removal.finished(std::move(numerator));
}

} // namespace phimod::algebra
