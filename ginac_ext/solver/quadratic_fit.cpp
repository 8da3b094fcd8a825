#include "solver/quadratic_fit.h"

#include "arithmetic/prime_field.h"
#include "phi/additive_class.h"

namespace phimod::solver {

std::optional<QuadraticField> QuadraticField::of(const Poly& series, long count, long prime,
                                                 const Limits& limits) {
  const PolyRing field({prime, 1});
  const std::optional<std::vector<Poly>> relation =
      shortest_relation({1, series, field.multiply(series, series, count)}, count, prime, limits);
  if (!relation)
    return std::nullopt;
  const Poly product = field.multiply((*relation)[0], (*relation)[2]);
  const Poly square = field.multiply((*relation)[1], (*relation)[1]);
  if (prime == 2) {
    const PolyFraction s =
        square.is_zero() ? PolyFraction() : AdditiveClass::of({product, square}, 2, 2, limits).rest;
    if (s.numerator.is_zero() || !s.numerator[0].is_zero() || s.denominator[0].is_zero())
      return std::nullopt;
    return QuadraticField(BasicSeries::of(false, 2, s.numerator, s.denominator), {});
  }
  const Poly discriminant = field.reduce(square - product * 4);
  Poly radicand = 1;
  for (const PolyPower& factor :
       discriminant.is_zero() ? Denominator() : factors_mod_prime(discriminant, prime))
    radicand = radicand * (factor.exponent % 2 == 1 ? factor.base : 1);
  if (radicand == 1 || radicand[0].is_zero())
    return std::nullopt;
  const long half = prime / 2;
  limits.require(Limit::degree,
                 static_cast<double>(prime) * static_cast<double>(half) *
                     static_cast<double>(radicand.degree()),
                 "q times the degree of s, in Psi");
  return QuadraticField({true, prime, power_of(radicand, half), 1}, radicand);
}

/// By Newton's iteration.
Poly QuadraticField::root(long count, const PolyRing& ring) const {
  if (count <= 1)
    return basic_.is_product ? 1 : 0;
  const Poly half = root(ceil_div(count, 2), ring);
  const Poly square = ring.multiply(half, half, count);
  if (basic_.is_product)
    return ring.expand({ring.multiply(half, Poly(3) - ring.multiply(radicand_, square, count), count), 2},
                       count);
  return ring.expand(
      {ring.expand({basic_.numerator, basic_.denominator}, count) - square, Poly(1) - half * 2}, count);
}

Quotient QuadraticField::root(BasicRing& ring) const {
  const PolyRing& polynomials = ring.polynomials();
  const Integer& modulus = polynomials.modulus().value();
  const long k = polynomials.modulus().exponent();
  if (basic_.is_product) { // y = t * (D*t^2)^(-1/2), by the binomial series, since p divides D*t^2 - 1.
    Poly series;
    for (long j = k - 1; j >= 0; --j)
      series = polynomials.reduce(series - series.shifted(1) +
                                  Rational(binomial(2 * j, j), pow(4, j)).mod(modulus));
    std::vector<Laurent> rows(2 * k);
    Poly power = 1;
    for (long j = 0; j < k; ++j, power = polynomials.multiply(power, radicand_))
      rows[2 * j + 1] = {power * series[j]};
    return ring.element(std::move(rows), {});
  }
  // With the even A = t^2 - t + s and u = 1/(1 - 2*t), y is t + A*u*C(A*u^2), for the Catalan series C.
  const Poly& below = basic_.denominator;
  const auto residues = std::make_shared<const ResidueRing>(polynomials.modulus());
  std::vector<Laurent> powers;
  for (long j = 0; j < k; ++j)
    powers.push_back({pow(2, j)});
  const Bivariate inverse = Bivariate::from_rows(residues, powers);
  const Bivariate first =
      Bivariate::from_rows(residues, {{basic_.numerator}, {below * -1}, {below}}) * inverse;
  const Bivariate step = first * inverse;
  Bivariate sum(residues);
  Poly power = 1;
  for (long j = k - 2; j >= 0; --j, power = polynomials.multiply(power, below)) {
    sum = sum * step;
    sum.add(Bivariate::from_rows(residues, {{power * (binomial(2 * j, j) / (j + 1))}}));
  }
  sum = sum * first;
  sum.add(Bivariate::from_rows(residues, {{}, {power}}));
  return ring.element(sum.all_rows(), k == 1 ? Denominator() : Denominator{{below, k - 1}});
}

Quotient QuadraticFraction::at(const Quotient& root, BasicRing& ring) const {
  return ring.multiply(ring.add(ring.constant(a), ring.multiply(ring.constant(b), root)),
                       ring.element({{1}}, denominator));
}

std::optional<QuadraticFraction> fit_quadratic(const Poly& series, long count,
                                               std::optional<QuadraticField>& field, const PolyRing& ring,
                                               const Limits& limits) {
  const long prime = ring.modulus().prime();
  Poly root = field ? field->root(count, ring) : Poly();
  QuadraticFraction fit;
  // The series times the denominator, less the numerator.
  for (Poly rest = ring.reduce(series); !rest.is_zero();) {
    const Integer place = pow(prime, ring.modulus().valuation(rest.content()));
    const Poly digit = exact_quotient(rest, place) % prime;
    std::optional<std::vector<Poly>> relation = shortest_relation(
        field ? std::vector{digit, Poly(1), root} : std::vector{digit, Poly(1)}, count, prime, limits);
    if (!relation && !field && (field = QuadraticField::of(digit, count, prime, limits))) {
      root = field->root(count, ring);
      continue;
    }
    if (!relation || (*relation)[0].is_zero())
      return std::nullopt;
    relation->resize(3);
    const Poly& divisor = (*relation)[0];
    const long order = divisor.order();
    const Denominator lifts = factors_mod_prime(divisor.shifted(-order), prime);
    const Poly multiplier = ring.product(lifts).shifted(order);
    const Poly weight = place * inverse_mod(divisor[order], prime);
    rest = ring.reduce(ring.multiply(rest, multiplier, count) +
                       ((*relation)[1] + ring.multiply((*relation)[2], root, count)) * weight);
    for (const auto& [part, more] : {std::pair(&fit.a, &(*relation)[1]), std::pair(&fit.b, &(*relation)[2])})
      *part = {ring.reduce(part->coefficients * multiplier - *more * weight), part->low - order};
    for (const PolyPower& lift : lifts)
      include_factor(fit.denominator, lift);
  }
  return fit;
}

Form simplest_form(const Quotient& value, BasicRing& ring, const Limits& limits) {
  Form form = ring.normal_form(value);
  const BasicSeries& series = ring.series();
  if (!form.basic || series.denominator != 1 || series.numerator != Poly::monomial(series.degree()))
    return form;
  PhiRing phi(form.modulus(), series.q, series.degree(), limits);
  return make_form(phi, Bivariate::from_rows(phi.residues(), form.numerator.all_rows()), 1, form.denominator,
                   limits);
}

} // namespace phimod::solver
