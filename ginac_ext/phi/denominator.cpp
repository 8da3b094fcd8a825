#include "phi/denominator.h"

#include "arithmetic/prime_field.h"
#include "arithmetic/span.h"

#include <phimod/errors.h>

#include <algorithm>

namespace phimod::algebra {
namespace {

constexpr long small_degree = 16;

/// The numerators over one denominator, as they change.
class Fractions {
public:
  Fractions(std::vector<Laurent>& rows, long m, const PolyRing& ring) : rows_(rows), m_(m), ring_(ring) {}

  void multiply(const Poly& factor) {
    const Poly inflated = factor.inflated(m_);
    for (Laurent& row : rows_)
      row.coefficients = ring_.multiply(row.coefficients, inflated);
  }

  /// Divides all rows, or none.
  bool divide(const Poly& divisor) {
    const Poly inflated = divisor.inflated(m_);
    std::vector<Laurent> quotients;
    for (const Laurent& row : rows_) {
      PolyRing::Division parts = ring_.divide(row.coefficients, inflated);
      if (!parts.remainder.is_zero())
        return false;
      quotients.push_back({std::move(parts.quotient), row.low});
    }
    rows_ = std::move(quotients);
    return true;
  }

  /// Divides by as much of `factor` as it can, and returns the exponent that is left.
  long cancel_power(const PolyPower& factor) {
    return factor.exponent - divide_repeatedly(factor.exponent, [&](long step) {
             return divide(ring_.power(factor.base, step));
           });
  }

  /// The reduced monic A of least degree, at most `bound`, with A * rows = 0 modulo `denominator`.
  [[nodiscard]] std::optional<Poly> annihilator(const Poly& denominator, long bound) const {
    // Generator j is (z^j * rows modulo the denominator | z^j), with the high powers of z first.
    const Poly inflated = denominator.inflated(m_);
    std::vector<Vector> generators(bound + 1);
    for (const Laurent& row : rows_) {
      Poly rest = row.coefficients;
      for (long j = 0; j <= bound && !row.coefficients.is_zero(); ++j, rest = rest.shifted(m_)) {
        rest = ring_.divide(rest, inflated).remainder;
        std::ranges::move(rest.coefficients(inflated.degree()), std::back_inserter(generators[j]));
      }
    }
    const long start = length_of(generators[0]);
    for (long j = 0; j <= bound; ++j) {
      generators[j].resize(start + bound + 1);
      generators[j][start + bound - j] = 1;
    }
    const Span span = Span::howell(ring_.modulus(), std::move(generators));
    for (long i = length_of(span.rows()) - 1; i >= 0 && span.rows()[i].pivot >= start; --i) {
      const Span::Row& row = span.rows()[i];
      if (row.valuation > 0)
        continue;
      Vector monic = row.entries;
      for (Integer& entry : monic)
        entry = entry * row.inverse % ring_.modulus().value();
      span.reduce(monic, i + 1);
      return Poly(Vector(monic.rbegin(), monic.rbegin() + bound + 1));
    }
    return std::nullopt;
  }

private:
  std::vector<Laurent>& rows_;
  long m_;
  const PolyRing& ring_;
};

/// A product of canonical lifts that `factor` divides modulo p^k.
Denominator canonical_multiple(const PolyPower& factor, const PrimePower& modulus) {
  Denominator lifts = factors_mod_prime(factor.base, modulus.prime());
  Poly product = 1;
  for (const PolyPower& lift : lifts)
    product = product * power_of(lift.base, lift.exponent);
  // If G = unit * g + p*r, then g^e divides G^(e + k - 1).
  const bool exact = ((product * factor.base[0] - factor.base) % modulus.value()).is_zero();
  for (PolyPower& lift : lifts)
    lift.exponent *= factor.exponent + (exact ? 0 : modulus.exponent() - 1);
  return lifts;
}

} // namespace

void include_factor(Denominator& denominator, const PolyPower& factor, bool at_least) {
  const auto place = std::ranges::lower_bound(denominator, factor.base, std::less(), &PolyPower::base);
  if (place == denominator.end() || place->base != factor.base)
    denominator.insert(place, factor);
  else
    place->exponent =
        at_least ? std::max(place->exponent, factor.exponent) : place->exponent + factor.exponent;
}

Denominator cofactor(const Denominator& multiple, const Denominator& part) {
  Denominator rest = multiple;
  for (const PolyPower& factor : part)
    include_factor(rest, {factor.base, -factor.exponent});
  return rest;
}

Poly radical(const Denominator& denominator) {
  Poly product = 1;
  for (const PolyPower& factor : denominator)
    product = product * factor.base;
  return product;
}

Poly logarithmic_derivative(const Denominator& denominator) {
  const Poly whole = radical(denominator);
  Poly sum;
  for (const PolyPower& factor : denominator)
    sum = sum + factor.base.theta() * exact_quotient(whole, factor.base) * factor.exponent;
  return sum;
}

double degree_of(const Denominator& denominator) {
  double degree = 0;
  for (const PolyPower& factor : denominator)
    degree += static_cast<double>(factor.base.degree()) * static_cast<double>(factor.exponent);
  return degree;
}

Denominator common_multiple(Denominator a, const Denominator& b) {
  for (const PolyPower& factor : b)
    include_factor(a, factor, true);
  return a;
}

void multiply_rows(std::vector<Laurent>& rows, const Poly& factor, const PolyRing& ring) {
  Fractions(rows, 1, ring).multiply(factor);
}

Denominator cancel_factors(std::vector<Laurent>& rows, Denominator factors, long m, const PolyRing& ring) {
  Fractions fractions(rows, m, ring);
  for (PolyPower& factor : factors)
    factor.exponent = fractions.cancel_power(factor);
  std::erase_if(factors, [](const PolyPower& factor) { return factor.exponent == 0; });
  return factors;
}

Denominator over_lifts(std::vector<Laurent>& rows, const Denominator& denominator, long m,
                       const PolyRing& ring, const Limits& limits) {
  Fractions fractions(rows, m, ring);
  Denominator lifts;
  for (const PolyPower& factor : denominator) {
    const Denominator multiple = canonical_multiple(factor, ring.modulus());
    const double degree = degree_of(multiple) + degree_of({factor});
    limits.require(Limit::degree, degree, "a denominator");
    limits.require(Limit::form, degree * static_cast<double>(m * length_of(rows) * ring.modulus().limbs()),
                   "a numerator");
    const auto quotient = ring.divide_exactly(ring.product(multiple), ring.product({factor}));
    if (!quotient)
      throw InternalError("a denominator does not divide its canonical multiple");
    fractions.multiply(*quotient);
    for (const PolyPower& lift : multiple)
      include_factor(lifts, lift);
  }
  return cancel_factors(rows, std::move(lifts), m, ring);
}

Denominator cancel(std::vector<Laurent>& rows, const Denominator& denominator, long m, const PolyRing& ring,
                   const Limits& limits) {
  Denominator lifts = over_lifts(rows, denominator, m, ring, limits);
  Fractions fractions(rows, m, ring);
  const Poly product = ring.product(lifts);
  const long bound = std::min(small_degree, product.degree() - 1);
  const std::optional<Poly> least = bound < 1 ? std::nullopt : fractions.annihilator(product, bound);
  if (!least)
    return lifts;
  const Integer& modulus = ring.modulus().value();
  const Poly smaller = symmetric_mod(*least * inverse_mod((*least)[0], modulus), modulus);
  fractions.multiply(smaller);
  if (!fractions.divide(product))
    throw InternalError("the least denominator does not clear the poles");
  return irreducible_factors(smaller);
}

} // namespace phimod::algebra
