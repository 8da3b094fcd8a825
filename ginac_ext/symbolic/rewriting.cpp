// The functions on series that give ordinary values: lift, to_H, congruent and phi_minpoly.
#include <phimod/mod.h>

#include "phi/basic_ring.h"
#include "printers/series_text.h"
#include "sources/form_sections.h"
#include "symbolic/namespace.h"

#include <phimod/errors.h>
#include <phimod/phi.h>
#include <phimod/psi.h>
#include <phimod/solve.h>

#include <algorithm>

namespace phimod {

using namespace symbolic;
using GiNaC::ex;
using GiNaC::ex_to;
using GiNaC::is_a;

namespace {

bool has_series(const ex& e) {
  return is_a<LacunarySeries>(e) || is_a<IteratedSeries>(e) || is_a<Mod>(e) || is_a<ModSeq>(e) ||
         std::any_of(e.begin(), e.end(), has_series);
}

ex polynomial_to_h(const ex& polynomial, const Limits& limits) {
  const SeriesExpression read = read_series(polynomial, limits);
  return Layout::in_h_basis(exact_value(read.tree, limits), limits).expression(read.variable);
}

/// A product of series with one argument, which may be any expression, and of factors without series.
ex product_to_h(const ex& product, const Limits& limits) {
  ex coefficient = 1;
  ex series = 1;
  for (const ex& factor :
       is_a<GiNaC::mul>(product) ? GiNaC::exvector(product.begin(), product.end()) : GiNaC::exvector{product})
    (has_series(factor) ? series : coefficient) *= factor;
  const GiNaC::symbol x("x");
  GiNaC::exset arguments;
  GiNaC::exmap renamed;
  for (auto part = series.preorder_begin(); part != series.preorder_end(); ++part)
    if (is_a<LacunarySeries>(*part)) {
      arguments.insert(part->op(0));
      renamed[*part] = part->subs(GiNaC::exmap{{part->op(0), x}}, GiNaC::subs_options::no_pattern);
    }
  if (arguments.size() != 1 || is_a<GiNaC::symbol>(*arguments.begin()))
    return coefficient * polynomial_to_h(series, limits);
  return coefficient * polynomial_to_h(series.subs(renamed, GiNaC::subs_options::no_pattern), limits)
                           .subs(x == *arguments.begin());
}

/// A bound on the terms that expand() gives.
double expanded_size(const ex& e) {
  if (is_a<GiNaC::power>(e) && e.op(1).info(GiNaC::info_flags::posint) && is_a<GiNaC::numeric>(e.op(1))) {
    const double terms = expanded_size(e.op(0));
    const double n = to_integer(e.op(1), "an exponent").magnitude();
    return terms == 1 ? 1 : std::exp(std::lgamma(n + terms) - std::lgamma(n + 1) - std::lgamma(terms)) * n;
  }
  if (!is_a<GiNaC::add>(e) && !is_a<GiNaC::mul>(e))
    return 1;
  double size = is_a<GiNaC::add>(e) ? 0 : 1;
  for (const ex& operand : e)
    size = is_a<GiNaC::add>(e) ? size + expanded_size(operand) : size * expanded_size(operand);
  return size;
}

/// t^d less its normal form.
ex minimal_polynomial(const IteratedSeries& series, const PrimePower& modulus, const ex& t,
                      const Limits& limits) {
  BasicRing ring(series.definition(), modulus, limits);
  if (!ring.is_complete())
    throw NotApplicable("this " + series.definition().name() +
                        " may have relations of a lower degree than are known");
  std::vector<Laurent> power(ring.minimal_degree() + 1);
  power.back() = {-1};
  const Form rest = ring.normal_form(ring.element(std::move(power), {}));
  ex polynomial = GiNaC::pow(t, ring.minimal_degree());
  for (long d = 0; d < rest.numerator.rows(); ++d) {
    std::vector<Laurent> rows{rest.numerator.row(d)};
    const Denominator denominator = cancel(rows, rest.denominator, 1, ring.polynomials(), limits);
    const Laurent& row = rows[0];
    ex coefficient = polynomial_expression(symmetric_mod(row.coefficients, modulus.value()).shifted(row.low),
                                           series.argument());
    for (const auto& [base, exponent] : denominator)
      coefficient *= GiNaC::pow(polynomial_expression(base, series.argument()), -exponent);
    polynomial += coefficient * GiNaC::pow(t, d);
  }
  return polynomial;
}

} // namespace

ex lift(const ex& series) {
  if (is_a<ModSeq>(series))
    throw InputError("a modseq holds no formula; lift takes a Mod, such as the result of modsolve");
  if (is_a<Mod>(series))
    return ex_to<Mod>(series).lift();
  return is_a<GiNaC::pseries>(series) ? series : series.map(lift);
}

ex to_H(const ex& series, const Options& options) {
  const Limits& limits = options.limits;
  if (least_modulus(series)) {
    const Mod mod(series, options);
    return Layout::in_h_basis(mod.form(), limits).expression(mod.variable());
  }
  if (!has_series(series))
    return series;
  try {
    return polynomial_to_h(series, limits);
  } catch (const InputError&) { // Other symbols and functions may still be mere coefficients or arguments.
    limits.require(Limit::h_terms, expanded_size(series), "the expanded expression");
    const ex sum = series.expand();
    GiNaC::exvector terms =
        is_a<GiNaC::add>(sum) ? GiNaC::exvector(sum.begin(), sum.end()) : GiNaC::exvector{sum};
    for (ex& term : terms)
      term = product_to_h(term, limits);
    return GiNaC::add(terms);
  }
}

bool congruent(const ex& a, const ex& b, const Options& options) {
  std::optional<GiNaC::numeric> modulus;
  for (const ex& side : {a, b})
    if (least_modulus(side))
      if (const GiNaC::numeric known = Mod(side, options).modulus(); !modulus || known < *modulus)
        modulus = known;
  if (!modulus)
    throw InputError("neither side has a Mod in it, or they have all cancelled. Give the modulus too");
  return congruent(a, b, *modulus, options);
}

bool congruent(const ex& a, const ex& b, const ex& modulus, const Options& options) {
  const Mod left(a, modulus, options);
  const Mod right(b, modulus, options);
  if (const GiNaC::numeric known = std::min(left.modulus(), right.modulus()); known != modulus)
    throw InputError("the series are known only modulo " + printed(known) + ", not modulo " +
                     quoted(modulus));
  if (!left.variable().is_zero() && !right.variable().is_zero() &&
      !left.variable().is_equal(right.variable()))
    throw InputError("the series are in different symbols, " + quoted(left.variable()) + " and " +
                     quoted(right.variable()));
  return sources::same_series(left.form(), right.form(), options);
}

ex phi_minpoly(const ex& phi, const ex& modulus, const ex& t, const Options& options) {
  const auto* other = is_a<IteratedSeries>(phi) ? &ex_to<IteratedSeries>(phi) : nullptr;
  if ((other != nullptr ? other->order() > 0 : !is_a<Phi>(phi) || ex_to<Phi>(phi).order() > 0) ||
      is_a<GiNaC::numeric>(phi.op(0)))
    throw InputError("the first argument of phi_minpoly must be a series Phi(q, x), a Psi or an Omega, not " +
                     quoted(phi));
  if (!is_a<GiNaC::symbol>(t) || phi.has(t))
    throw InputError("the third argument of phi_minpoly must be a symbol that is not in the first, not " +
                     quoted(t));
  const long q = other != nullptr ? other->q() : ex_to<Phi>(phi).q();
  const PrimePower power = to_modulus(modulus, options.limits);
  if (q % power.prime() != 0)
    throw InputError(std::string(ex_to<GiNaC::basic>(phi).class_name()) + " with q = " + std::to_string(q) +
                     " has a minimal polynomial only modulo the powers of q's prime, not modulo " +
                     power.str());
  if (other != nullptr)
    return minimal_polynomial(*other, power, t, options.limits);
  const double degree = minimal_degree(q, power.exponent());
  options.limits.require(Limit::degree, degree, "the minimal polynomial");
  const Bivariate polynomial = PhiRing(power, q, 1, options.limits).basis(static_cast<long>(degree));
  GiNaC::exvector terms;
  for (long d = 0; d < polynomial.rows(); ++d)
    for (const auto& [exponent, value] : to_sparse(polynomial.row(d)))
      terms.push_back(to_numeric(symmetric_mod(value, power.value())) * GiNaC::pow(phi.op(0), exponent) *
                      GiNaC::pow(t, d));
  return GiNaC::add(terms);
}

} // namespace phimod
