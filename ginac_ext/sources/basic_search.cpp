#include "sources/basic_search.h"

#include "sections/terms.h"
#include "sections/zero_test.h"
#include "solver/basic_form.h"
#include "solver/quadratic_fit.h"
#include "sources/form_sections.h"
#include "sources/rational_fit.h"

namespace phimod::sources {
namespace {

std::optional<Form> quadratic_guess(const Poly& terms, long count, const PolyRing& polynomials,
                                    const Limits& limits) {
  std::optional<solver::QuadraticField> field;
  const std::optional<solver::QuadraticFraction> fit =
      fit_quadratic(terms, count, field, polynomials, limits);
  if (!fit || !field)
    return std::nullopt;
  BasicRing ring(field->basic_series(), polynomials.modulus(), limits);
  return solver::simplest_form(fit->at(field->root(ring), ring), ring, limits);
}

/// The series is c*z^e*Psi, or c + Omega. Then it gives s by t(z)/t(z^q), or by t(z) - t(z^q).
std::optional<Form> single_guess(bool is_product, long q, const Poly& terms, long count, long fitted,
                                 const PolyRing& polynomials, const Limits& limits) {
  const PrimePower& modulus = polynomials.modulus();
  const long order = is_product ? terms.order() : 0;
  const Integer first = terms[order];
  if (is_product && !modulus.is_unit(first))
    return std::nullopt;
  count -= order;
  const Poly own = terms.shifted(-order);
  const Poly later = own.truncated(ceil_div(count, q)).inflated(q);
  const Poly whole = is_product ? polynomials.expand({own, later}, count) : polynomials.reduce(own - later);
  const Vector step = whole.coefficients(fitted);
  const std::optional<RationalFit> fit = fit_rational(step, modulus, limits);
  if (!fit || polynomials.multiply(whole, polynomials.product(fit->denominator), count).length() > fit->order)
    return std::nullopt;
  std::vector<Laurent> rows{{numerator_of(*fit, step, modulus)}};
  const Poly denominator = polynomials.product(cancel(rows, fit->denominator, 1, polynomials, limits));
  const auto least = [&](const Poly& part) {
    return symmetric_mod(part * inverse_mod(denominator[0], modulus.value()), modulus.value());
  };
  BasicRing ring(BasicSeries::of(is_product, q, least(rows[0].coefficients), least(denominator)), modulus,
                 limits);
  return solver::simplest_form(
      ring.element(is_product ? std::vector<Laurent>{{}, {first, order}} : std::vector<Laurent>{{first}, {1}},
                   {}),
      ring, limits);
}

} // namespace

std::optional<Form> basic_form_of(const Representation& sequence, const Options& options) {
  const Limits& limits = options.limits;
  const PolyRing polynomials(sequence.prime_power());
  const long q = sequence.base();
  if (least_root(q) != polynomials.modulus().prime())
    return std::nullopt;
  // A sparse sequence fits much on a few terms, and a zero test costs far more than these.
  constexpr long longest_lucas = 20'000;
  const long fitted = solver::terms_for_search(polynomials.modulus(), limits);
  const long count = 64 * fitted;
  const Poly terms(sections::first_terms(sequence, count, limits));
  const auto is_proved = [&](const std::optional<Form>& guess) {
    return guess && first_terms(*guess, count, limits) == terms &&
           !first_difference(Representation(*quick_sections(*guess, limits), options), sequence, options);
  };
  if (std::optional<Form> guess = quadratic_guess(terms.truncated(fitted), fitted, polynomials, limits);
      is_proved(guess))
    return guess;
  for (const bool is_product : {true, false})
    if (std::optional<Form> guess = single_guess(
            is_product, q, terms, count, fitted + 2 * std::min(q, longest_lucas), polynomials, limits);
        is_proved(guess))
      return guess;
  return std::nullopt;
}

} // namespace phimod::sources
