#include "solver/solve.h"

#include "solver/substitution.h"
#include "solver/uniformiser.h"

#include <phimod/errors.h>

#include <bit>

namespace phimod::solver {
namespace {

/// The root is known to be a rational function of v, so a long enough series gives it.
UniformFraction lift(const RegularRoot& root, const BaseField& base, const PrimePower& modulus,
                     const Options& options) {
  const Uniformiser uniformiser(base, modulus);
  const long expected = std::max(1L, (base.q - 1) / base.m) * modulus.exponent();
  for (auto length = static_cast<long>(std::bit_ceil<Limb>(2 * expected + 16));; length *= 2) {
    options.limits.require(Limit::degree, static_cast<double>(length) / 4, "the numerator of the Phi form");
    options.limits.require(Limit::form, static_cast<double>(4 * length * modulus.limbs()),
                           "the series that gives the Phi form");
    options.report("lifting, with " + std::to_string(length) + " terms");
    if (const auto fraction = uniformiser.recognise(root, length, options.limits))
      return *fraction;
  }
}

} // namespace

Form solve(const Equation& equation, const Decomposition& series, const PrimePower& modulus,
           const Options& options) {
  const BaseField base = find_base_field(series, modulus, options);
  PhiRing ring(modulus, base.q == 0 ? modulus.prime() : base.q, 1, options.limits);
  if (base.q != 0)
    ring.require_size(static_cast<double>(base.q * modulus.exponent()),
                      static_cast<double>(modulus.exponent()));

  const Uniformiser uniformiser(base, modulus);
  UniformFraction total{uniformiser.embed(series.rational.numerator), {}};
  if (series.rational.denominator != 1)
    total.denominator.push_back({series.rational.denominator});
  for (const Piece& piece : series.pieces) {
    const Poly multiplier = piece.multiplier_modulo(modulus);
    if (multiplier.is_zero())
      continue;
    const PrimePower needed(modulus.prime(), modulus.exponent() - modulus.valuation(multiplier.content()));
    UniformFraction part = lift(piece.root, base, needed, options);
    part.numerator = uniformiser.multiply(part.numerator, uniformiser.embed(multiplier));
    total = uniformiser.sum(total, part);
  }

  long pole = 0;
  for (const PolyPower& factor : total.denominator)
    pole += factor.base[0].is_zero() ? factor.exponent : 0;
  std::erase_if(total.denominator, [](const PolyPower& factor) { return factor.base[0].is_zero(); });
  options.report("computing the normal form");
  Form form = make_form(ring, uniformiser.to_phi(total.numerator, pole, ring), base.m, total.denominator,
                        options.limits);
  options.report("proving the form by substitution");
  if (!is_solution(equation, form, ring))
    throw InternalError("the Phi form does not solve the equation");
  return form;
}

} // namespace phimod::solver
