#include "phi/basic_relations.h"

#include "arithmetic/prime_field.h"
#include "phi/additive_class.h"

#include <phimod/errors.h>

#include <numeric>

namespace phimod::algebra {
namespace {

/// t^period is congruent to the rational function rho modulo p^depth, and to none modulo a higher power
/// unless q is no prime. The next digit y obeys y - y^q = h, with h in the class `next`.
struct Approximation {
  long period = 1;
  PolyFraction rho;
  long depth = 0;
  AdditiveClass next{};
};

/// For a product, t^(q-1) = 1/s modulo p, and the least power of t that is rational follows from the factors
/// of s.
Approximation first_approximation(const BasicSeries& series, long prime) {
  if (!series.is_product)
    return {};
  Denominator factors = factors_mod_prime(series.numerator, prime);
  for (const PolyPower& factor : factors_mod_prime(series.denominator, prime))
    include_factor(factors, {factor.base, -factor.exponent});
  long common = series.q - 1;
  for (const PolyPower& factor : factors)
    common = std::gcd(common, factor.exponent);
  Approximation first{(series.q - 1) / common, {1}, 1};
  for (const auto& [base, exponent] : factors) {
    Poly& side = exponent > 0 ? first.rho.denominator : first.rho.numerator;
    side = side * power_of(base, std::abs(exponent) / common);
  }
  return first;
}

/// s - rho + rho(z^q), or s^period * rho(z^q)/rho - 1.
PolyFraction defect_of(const Approximation& known, const BasicSeries& series, const PolyRing& ring) {
  const auto& [top, bottom] = known.rho;
  const Poly ahead = ring.multiply(top.inflated(series.q), bottom);
  if (series.is_product) {
    const Poly below = ring.multiply(ring.power(series.denominator, known.period),
                                     ring.multiply(bottom.inflated(series.q), top));
    return {ring.reduce(ring.multiply(ring.power(series.numerator, known.period), ahead) - below), below};
  }
  const Poly both = ring.multiply(bottom, bottom.inflated(series.q));
  const Poly change = ahead - ring.multiply(top, bottom.inflated(series.q));
  return {ring.reduce(series.numerator * both + series.denominator * change),
          ring.multiply(series.denominator, both)};
}

/// Takes in one digit after the other while it is rational.
Approximation deepened(Approximation known, const BasicSeries& series, const PolyRing& ring,
                       const Limits& limits) {
  const long prime = ring.modulus().prime();
  while (known.depth < ring.modulus().exponent()) {
    limits.require(Limit::degree,
                   static_cast<double>(series.q) *
                       static_cast<double>(known.rho.denominator.degree() + known.rho.numerator.degree()),
                   "the rational part of " + series.name());
    const PolyFraction defect = defect_of(known, series, ring);
    known.depth = ring.modulus().valuation(defect.numerator.content());
    if (known.depth == ring.modulus().exponent())
      break;
    const Integer place = pow(prime, known.depth);
    known.next = AdditiveClass::of({exact_quotient(defect.numerator, place), defect.denominator}, series.q,
                                   prime, limits);
    if (!known.next.rest.numerator.is_zero())
      break;
    const auto& [top, bottom] = known.next.u;
    const Poly change = (top - bottom * top[0]) * place;
    PolyFraction& rho = known.rho;
    rho = {
        ring.reduce(rho.numerator * bottom + change * (series.is_product ? rho.numerator : rho.denominator)),
        ring.multiply(rho.denominator, bottom)};
  }
  return known;
}

/// The units of Z_2 have two generators. So a product at 2 has all of them only if its square is as far from
/// rational as it can be, in another way than the series itself.
bool has_all_odd_numbers(const Approximation& known, const BasicSeries& series, const Limits& limits) {
  const PolyRing ring({2, 4});
  const auto& [top, bottom] = known.rho;
  const Approximation square = deepened({2, {top * top, bottom * bottom}}, series, ring, limits);
  const PolyFraction& first = known.next.rest;
  const PolyFraction& second = square.next.rest;
  return series.q == 2 && square.depth == 3 &&
         !((first.numerator * second.denominator - second.numerator * first.denominator) % 2).is_zero();
}

/// The sum of f_d * top^d * bottom^(count-1-d), and the two to the power `count`.
struct Substituted {
  Bivariate value;
  Bivariate top;
  Bivariate bottom;
};

Substituted substituted(const Bivariate& f, Range rows, const Bivariate& top, const Bivariate& bottom) {
  if (rows.size() == 1)
    return {f.slice(rows), top, bottom};
  const long middle = rows.begin + rows.size() / 2;
  const Substituted low = substituted(f, {rows.begin, middle}, top, bottom);
  const Substituted high = substituted(f, {middle, rows.end}, top, bottom);
  Bivariate value = low.value * high.bottom;
  value.add(low.top * high.value);
  return {std::move(value), low.top * high.top, low.bottom * high.bottom};
}

/// The series at z^q, modulo a lower power. Each coefficient keeps only the poles that it has there.
Quotient at_next_power(const Quotient& f, const BasicSeries& series, const PrimePower& precision,
                       const Limits& limits) {
  const PolyRing coarse(precision);
  const auto residues = std::make_shared<const ResidueRing>(precision);
  std::vector<Laurent> rows = f.numerator.all_rows();
  for (Laurent& row : rows)
    row = {coarse.reduce(row.coefficients).inflated(series.q), row.low * series.q};
  // t(z^q) is t/s or t - s.
  const Poly& divisor = series.is_product ? series.numerator : series.denominator;
  const Poly offset = series.is_product ? Poly() : series.numerator * -1;
  rows = substituted(Bivariate::from_rows(residues, rows), {0, length_of(rows)},
                     Bivariate::from_rows(residues, {{offset}, {series.denominator}}),
                     Bivariate::from_rows(residues, {{divisor}}))
             .value.all_rows();
  Denominator denominator{{divisor, f.numerator.rows() - 1}};
  for (const PolyPower& factor : f.denominator)
    denominator.push_back({factor.base.inflated(series.q), factor.exponent});
  const Denominator lifts = over_lifts(rows, denominator, 1, coarse, limits);
  const PolyRing ring(f.numerator.ring()->modulus());
  for (Laurent& row : rows)
    row = LeastLift(row, lifts, precision).over(lifts, ring);
  return {Bivariate::from_rows(f.numerator.ring(), rows), lifts};
}

Quotient next_generator(const Quotient& last, long order, const BasicSeries& series, const Limits& limits) {
  const PolyRing ring(last.numerator.ring()->modulus());
  const long prime = ring.modulus().prime();
  Quotient power{power_by_squaring(last.numerator, series.q, std::multiplies()), last.denominator};
  for (PolyPower& factor : power.denominator)
    factor.exponent *= series.q;
  const long room = ring.modulus().exponent() - (series.q - 1) * order;
  if (room <= 0)
    return power;
  Quotient later = at_next_power(last, series, {prime, std::min(order + 1, room)}, limits);
  later.numerator = later.numerator.times(Laurent{-pow(prime, (series.q - 1) * order)});
  return sum_of(std::move(power), std::move(later), ring);
}

} // namespace

Quotient sum_of(Quotient a, Quotient b, const PolyRing& ring) {
  const Denominator common = common_multiple(a.denominator, b.denominator);
  for (Quotient* part : {&a, &b})
    if (part->denominator != common)
      part->numerator = part->numerator.times(Laurent{ring.product(cofactor(common, part->denominator))});
  a.numerator.add(b.numerator);
  a.numerator.trim();
  return {std::move(a.numerator), common};
}

LeastLift::LeastLift(const Laurent& row, const Denominator& lifts, const PrimePower& precision) {
  std::vector<Laurent> rows{{row.coefficients % precision.value(), row.low}};
  if (!rows[0].coefficients.is_zero())
    denominator = cancel_factors(rows, lifts, 1, PolyRing(precision));
  numerator = std::move(rows[0]);
}

Laurent LeastLift::over(const Denominator& multiple, const PolyRing& ring) const {
  if (numerator.coefficients.is_zero())
    return numerator;
  return {ring.multiply(numerator.coefficients, ring.product(cofactor(multiple, denominator))),
          numerator.low};
}

BasicRelations BasicRelations::of(const BasicSeries& series, const SharedResidues& residues,
                                  const Limits& limits) {
  const PrimePower& modulus = residues->modulus();
  const long prime = modulus.prime();
  if (!modulus.is_unit(series.denominator[0]))
    throw InputError("the s of " + series.name() + " is not " + std::to_string(prime) +
                     "-integral, so the series has no value modulo " + modulus.str());
  limits.require(Limit::degree, static_cast<double>(series.q) * static_cast<double>(series.degree()),
                 "q times the degree of s, in " + series.name());
  const PolyRing ring(modulus);
  const Approximation known = deepened(first_approximation(series, prime), series, ring, limits);
  BasicRelations relations{{series.q, known.period, known.depth}, {}};
  if (known.depth < modulus.exponent())
    relations.is_complete =
        known.next.is_irreducible &&
        (!series.is_product || prime > 2 || known.depth > 1 || has_all_odd_numbers(known, series, limits));

  std::vector<Laurent> rows(known.period + 1);
  rows[0] = {known.rho.numerator * -1};
  rows.back() = {known.rho.denominator};
  const Denominator lifts = over_lifts(rows, {{known.rho.denominator}}, 1, ring, limits);
  relations.generators.push_back({Bivariate::from_rows(residues, rows), lifts});
  const double least = relations.filtration.minimal_degree(modulus.exponent());
  limits.require(Limit::form,
                 least * least * static_cast<double>(series.degree() * modulus.limbs()) /
                     static_cast<double>(known.period),
                 "the minimal polynomial of " + series.name() + " modulo " + modulus.str());
  for (long degree = known.period; static_cast<double>(degree * series.q) <= least; degree *= series.q)
    relations.generators.push_back(
        next_generator(relations.generators.back(), relations.filtration.order(degree), series, limits));
  return relations;
}

} // namespace phimod::algebra
