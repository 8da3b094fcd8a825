#include "solver/basic_form.h"

#include "solver/quadratic_fit.h"
#include "solver/substitution.h"

namespace phimod::solver {
namespace {

/// A fit has the first terms of its piece, and a regular equation has no other solution with that start.
std::optional<Form> form_from_terms(const Decomposition& series, long count, const PolyRing& polynomials,
                                    const Options& options) {
  const Limits& limits = options.limits;
  std::optional<QuadraticField> field;
  std::vector<QuadraticFraction> fits;
  for (const Piece& piece : series.pieces) {
    std::optional<QuadraticFraction> fit = fit_quadratic(
        series_modulo(piece.root.general(), polynomials, count, limits), count, field, polynomials, limits);
    if (!fit)
      return std::nullopt;
    fits.push_back(std::move(*fit));
  }
  if (!field)
    return std::nullopt;
  options.report("proving the form by substitution");
  BasicRing ring(field->basic_series(), polynomials.modulus(), limits);
  const Quotient root = ring.element(ring.normal_form(field->root(ring)));
  Quotient total = ring.element({{series.rational.numerator}}, {{series.rational.denominator}});
  for (std::size_t i = 0; i < fits.size(); ++i) {
    const Piece& piece = series.pieces[i];
    const Quotient value = fits[i].at(root, ring);
    if (!is_solution(piece.root.equation, ring, value, {}, polynomials))
      return std::nullopt;
    total = ring.add(std::move(total),
                     ring.multiply(value, ring.embed(piece.multiplier_modulo(polynomials.modulus()))));
  }
  options.report("computing the normal form");
  return simplest_form(total, ring, limits);
}

} // namespace

long terms_for_search(const PrimePower& modulus, const Limits& limits) {
  constexpr long terms_per_digit = 40;
  return 4 * limits[Limit::search] + terms_per_digit * modulus.exponent();
}

std::optional<Form> basic_form(const Equation& equation, const Decomposition& series,
                               const PrimePower& modulus, const Options& options) {
  constexpr long fewest = 96;
  const bool is_quadratic = equation.order() == 0 && equation.polynomial().degree(1) == 2;
  for (long count = fewest; is_quadratic || count <= 2 * terms_for_search(modulus, options.limits);
       count *= 2) {
    const auto size = static_cast<double>(count);
    options.limits.require(Limit::work, size * size * static_cast<double>(modulus.exponent() + 10) / 20,
                           "the search for a form in Psi or Omega");
    options.report("seeking a quadratic form, with " + std::to_string(count) + " terms");
    if (std::optional<Form> form = form_from_terms(series, count, PolyRing(modulus), options))
      return form;
  }
  return std::nullopt;
}

} // namespace phimod::solver
