#include "phi/reciprocal.h"

#include "arithmetic/multivariate.h"
#include "phi/basic_ring.h"

#include <phimod/errors.h>

namespace phimod::algebra {
namespace {

/// The characteristic polynomial of f modulo p, over the polynomials in x, constant term first. f has no
/// negative power of x. The relation is the first B_d that p divides, such as t^q - t + x^stride.
std::vector<Poly> characteristic_polynomial(const Bivariate& f, PhiRing& ring) {
  const long prime = ring.modulus().prime();
  const auto terms_of = [&](const Bivariate& polynomial, long sign) { // In x, Y and t.
    std::vector<MultiTerm> terms;
    for (long d = 0; d < polynomial.rows(); ++d)
      for (const auto& [exponent, value] : to_sparse(polynomial.row(d)))
        terms.push_back({{exponent, 0, d}, symmetric_mod(value, prime) * sign});
    return terms;
  };
  const long degree = ring.filtration().free();
  const MultiPoly difference = MultiPoly(3, terms_of(ring.free_part(f), -1)) + MultiPoly::variable(3, 1);
  std::vector<Poly> coefficients(degree + 1);
  for (const MultiTerm& term :
       difference.resultant(MultiPoly(3, terms_of(ring.basis(degree), 1)), 2, ring.limits()).terms())
    coefficients[term.exponents[1]].set(term.exponents[0], term.coefficient % prime);
  return coefficients;
}

} // namespace

Inverse inverse_in(PhiRing& ring, const Bivariate& numerator, long m) {
  const long prime = ring.modulus().prime();
  Bivariate multiplier = ring.constant({1, -numerator.columns().begin});
  const Bivariate f = ring.multiply(numerator, multiplier);
  Poly norm = f.row(0).coefficients.shifted(f.columns().begin);
  if (f.rows() > 1) { // Cayley and Hamilton: f * cofactor = norm modulo p.
    const std::vector<Poly> coefficients = characteristic_polynomial(f, ring);
    Bivariate cofactor(ring.residues());
    for (long i = length_of(coefficients) - 1; i > 0; --i)
      cofactor = ring.add(ring.multiply(cofactor, f), ring.constant({coefficients[i] * -1}));
    multiplier = ring.multiply(multiplier, cofactor);
    norm = coefficients[0];
  }
  if ((norm % prime).is_zero())
    throw InputError("no reciprocal was found for a divisor, whose norm is 0 modulo " +
                     std::to_string(prime));
  // Now make the norm a polynomial in z with a unit constant term.
  const long order = (norm % prime).order();
  const Poly in_x = norm.shifted(-order);
  const Poly in_z = norm_to_power(in_x, m, ring.limits());
  multiplier = ring.multiply(multiplier, ring.constant({exact_quotient(in_z.inflated(m), in_x), -order}));

  // numerator * multiplier = N - error, where p divides the error. Sum the geometric series in error/N.
  const Bivariate whole = ring.constant({in_z.inflated(m)});
  const Bivariate error =
      ring.normal_form(ring.add(whole, ring.multiply(numerator, multiplier).times(Laurent{-1})));

  Bivariate sum(ring.residues());
  long exponent = 0;
  for (; !multiplier.is_zero(); multiplier = ring.normal_form(ring.multiply(multiplier, error))) {
    if (++exponent > ring.modulus().exponent())
      throw InternalError("the norm of a polynomial in Phi is wrong");
    sum = ring.add(ring.multiply(sum, whole), multiplier);
  }
  return {std::move(sum), {in_z, exponent}};
}

Form reciprocal(const Form& form, const Limits& limits) {
  if (form.basic) {
    BasicRing ring(*form.basic, form.modulus(), limits);
    return ring.normal_form(ring.reciprocal(ring.element(form)));
  }
  PhiRing ring(form.modulus(), form.q, form.stride, limits);
  const Inverse inverse = inverse_in(ring, form.numerator, form.m);
  const Poly above = PolyRing(form.modulus()).product(form.denominator).inflated(form.m);
  return make_form(ring, ring.multiply(inverse.numerator, ring.constant({above})), form.m,
                   {inverse.denominator}, limits);
}

} // namespace phimod::algebra
