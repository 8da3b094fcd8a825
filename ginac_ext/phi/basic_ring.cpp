#include "phi/basic_ring.h"

#include "phi/reciprocal.h"

namespace phimod::algebra {
namespace {

/// The least E for which E^(n - d) clears the poles of the coefficient of t^d, in each generator of the
/// degree n.
Denominator scale_for(const BasicRelations& relations, const PrimePower& modulus) {
  Denominator scale;
  for (const auto& [numerator, denominator] : relations.generators)
    for (long d = 0; d + 1 < numerator.rows(); ++d)
      for (const PolyPower& pole : LeastLift(numerator.row(d), denominator, modulus).denominator)
        include_factor(scale, {pole.base, ceil_div(pole.exponent, numerator.rows() - 1 - d)}, true);
  return scale;
}

/// z * f'/f for the product f.
Quotient logarithmic_slope(Denominator factors, const PhiRing& ring) {
  const Poly numerator = logarithmic_derivative(factors);
  for (PolyPower& factor : factors)
    factor.exponent = 1;
  return {ring.constant({numerator}), std::move(factors)};
}

} // namespace

BasicRing::BasicRing(const BasicSeries& series, const PrimePower& modulus, const Limits& limits)
    : series_(series), polynomials_(modulus), residues_(std::make_shared<const ResidueRing>(modulus)),
      relations_(BasicRelations::of(series, residues_, limits)), scale_(scale_for(relations_, modulus)),
      powers_(residues_, relations_.filtration, scaled_generators(), limits) {}

long BasicRing::minimal_degree() const {
  return static_cast<long>(relations_.filtration.minimal_degree(polynomials_.modulus().exponent()));
}

Denominator BasicRing::scale_to(long exponent) const {
  Denominator power = exponent == 0 ? Denominator() : scale_;
  for (PolyPower& factor : power)
    factor.exponent *= exponent;
  return power;
}

std::vector<Bivariate> BasicRing::scaled_generators() const {
  std::vector<Bivariate> all;
  for (const auto& [numerator, denominator] : relations_.generators) {
    std::vector<Laurent> rows = numerator.all_rows();
    for (long d = 0; d < length_of(rows); ++d)
      rows[d] = LeastLift(rows[d], denominator, polynomials_.modulus())
                    .over(scale_to(length_of(rows) - 1 - d), polynomials_);
    all.push_back(Bivariate::from_rows(residues_, rows));
  }
  return all;
}

Quotient BasicRing::element(std::vector<Laurent> rows, Denominator denominator) const {
  const long degree = std::max(length_of(rows) - 1, 0L);
  powers_.require_size(static_cast<double>(degree), static_cast<double>(degree) * degree_of(scale_) / 4);
  const Poly step = polynomials_.product(scale_);
  Poly power = 1;
  for (long d = degree - 1; d >= 0; --d)
    rows[d].coefficients =
        polynomials_.multiply(rows[d].coefficients, power = polynomials_.multiply(power, step));
  for (const PolyPower& factor : scale_to(degree))
    include_factor(denominator, factor);
  return {Bivariate::from_rows(residues_, rows), std::move(denominator)};
}

Quotient BasicRing::add(Element a, const Element& b) const {
  const double degree = degree_of(common_multiple(a.denominator, b.denominator));
  powers_.limits().require(Limit::degree, degree, "a denominator");
  powers_.require_size(
      static_cast<double>(std::max(a.numerator.rows(), b.numerator.rows())),
      (degree + static_cast<double>(hull(a.numerator.columns(), b.numerator.columns()).size())) / 4);
  return sum_of(std::move(a), b, polynomials_);
}

Quotient BasicRing::multiply(const Element& a, const Element& b) {
  Quotient product{powers_.multiply(a.numerator, b.numerator), a.denominator};
  for (const PolyPower& factor : b.denominator)
    include_factor(product.denominator, factor);
  powers_.limits().require(Limit::degree, degree_of(product.denominator), "a denominator");
  return product;
}

Quotient BasicRing::reciprocal(const Element& f) {
  const Inverse inverse = inverse_in(powers_, f.numerator, 1);
  return {inverse.numerator.times(Laurent{polynomials_.product(f.denominator)}), {inverse.denominator}};
}

Quotient BasicRing::theta(const Element& f) {
  std::vector<Laurent> along_z = f.numerator.all_rows();
  std::vector<Laurent> along_t = along_z;
  for (long d = 0; d < length_of(along_z); ++d) {
    along_z[d] = along_z[d].theta();
    along_t[d].coefficients = along_t[d].coefficients * d;
  }
  Quotient slope{Bivariate::from_rows(residues_, along_t), f.denominator}; // t * df/dt.
  Quotient result = add({Bivariate::from_rows(residues_, along_z), f.denominator},
                        multiply(slope, logarithmic_slope(scale_, powers_)));
  result =
      add(std::move(result), multiply(multiply(f, embed(-1)), logarithmic_slope(f.denominator, powers_)));
  // The derivative of log Psi, or of Omega, is the sum of q^j * g(z^(q^j)). Only the j count at which the
  // slope is left.
  const Poly& top = series_.numerator;
  const Poly& bottom = series_.denominator;
  PolyFraction g{top.theta() * bottom - top * bottom.theta(), bottom * (series_.is_product ? top : bottom)};
  if (!series_.is_product)
    slope.numerator =
        slope.numerator.slice({1, slope.numerator.rows()}).times(Laurent{polynomials_.product(scale_)});
  for (slope.numerator = powers_.normal_form(slope.numerator); !slope.numerator.is_zero();) {
    result = add(std::move(result), multiply(slope, {powers_.constant({g.numerator}), {{g.denominator}}}));
    slope.numerator = powers_.normal_form(slope.numerator.times(Laurent{series_.q}));
    if (slope.numerator.is_zero())
      break;
    powers_.limits().require(
        Limit::degree, static_cast<double>(series_.q) * static_cast<double>(g.numerator.degree()),
        "the derivative of " + series_.name() + " modulo " + polynomials_.modulus().str());
    g = {g.numerator.inflated(series_.q), g.denominator.inflated(series_.q)};
  }
  return result;
}

Form BasicRing::normal_form(const Element& f) {
  const Limits& limits = powers_.limits();
  std::vector<Laurent> rows = powers_.remainder(f.numerator).all_rows();
  const Denominator lifts = over_lifts(rows, f.denominator, 1, polynomials_, limits);
  const Denominator whole = common_multiple(lifts, scale_to(std::max(length_of(rows) - 1, 0L)));
  multiply_rows(rows, polynomials_.product(cofactor(whole, lifts)), polynomials_);
  Bivariate rest = Bivariate::from_rows(residues_, rows);
  std::vector<LeastLift> coefficients;
  Denominator common;
  for (long d = length_of(rows) - 1; d >= 0; --d) {
    limits.check_running();
    const Laurent row = rest.row(d);
    const Denominator own = cofactor(whole, scale_to(d));
    const LeastLift& least =
        coefficients.emplace_back(row, own, PrimePower(polynomials_.modulus().prime(), powers_.precision(d)));
    common = common_multiple(std::move(common), least.denominator);
    if (const Poly excess =
            polynomials_.reduce(row.coefficients - least.over(own, polynomials_).coefficients);
        !excess.is_zero())
      rest.subtract(powers_.basis(d).times(Laurent{excess, row.low}));
  }
  for (long d = 0; d < length_of(rows); ++d)
    rows[d] = coefficients[length_of(rows) - 1 - d].over(common, polynomials_);
  if (const Bivariate numerator = Bivariate::from_rows(residues_, rows); numerator.rows() <= 1) {
    PhiRing rational(polynomials_.modulus(), polynomials_.modulus().prime(), 1, limits);
    return make_form(rational, rational.constant(numerator.row(0)), 1, common, limits);
  }
  const Denominator denominator = cancel(rows, common, 1, polynomials_, limits);
  return {series_.q, 1, 1, Bivariate::from_rows(residues_, rows), {}, denominator, series_, is_complete()};
}

} // namespace phimod::algebra
