// Denominators of series modulo p^k: polynomials in z with a unit constant term, kept as factors.
#pragma once

#include "arithmetic/bivariate.h"

namespace phimod::algebra {

using Denominator = std::vector<PolyPower>;

/// Multiplies by base^exponent, or with `at_least` only makes sure that it is a factor.
void include_factor(Denominator& denominator, const PolyPower& factor, bool at_least = false);
/// The factors of `multiple` beyond those of `part`.
Denominator cofactor(const Denominator& multiple, const Denominator& part);
/// The product of the distinct factors.
Poly radical(const Denominator& denominator);
/// radical(D) * z * D'/D, a polynomial.
Poly logarithmic_derivative(const Denominator& denominator);
double degree_of(const Denominator& denominator);

/// The least common multiple of two products of the same factors.
Denominator common_multiple(Denominator a, const Denominator& b);
void multiply_rows(std::vector<Laurent>& rows, const Poly& factor, const PolyRing& ring);

/// Cancels as much of each factor as divides all rows. Their leading coefficients are units.
Denominator cancel_factors(std::vector<Laurent>& rows, Denominator factors, long m, const PolyRing& ring);
/// Rewrites the fractions over the least product of powers of the canonical lifts.
Denominator over_lifts(std::vector<Laurent>& rows, const Denominator& denominator, long m,
                       const PolyRing& ring, const Limits& limits);

/// Rewrites the fractions rows[i](x)/denominator(x^m) over their canonical denominator, which depends on the
/// fractions alone. That is the least product of powers of the canonical lifts of irreducible polynomials
/// modulo p, unless there is a denominator of a lower degree that is at most 16.
Denominator cancel(std::vector<Laurent>& rows, const Denominator& denominator, long m, const PolyRing& ring,
                   const Limits& limits);

} // namespace phimod::algebra
