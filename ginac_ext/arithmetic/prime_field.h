// The algorithms for polynomials that need a field: here F_p, on FLINT's nmod_poly.
#pragma once

#include "arithmetic/polynomial.h"

namespace phimod::algebra {

/// The irreducible factors modulo p, sorted. Each is x, or has constant term 1 and the coefficients of least
/// absolute value (0 and -1 for p = 2). This is the canonical lift to Z. `a` is not zero modulo p.
std::vector<PolyPower> factors_mod_prime(const Poly& a, long prime);

/// Whether p divides some value of the polynomial.
bool has_root_modulo(const Poly& polynomial, long prime);

/// The shortest recurrence of the first `count` terms modulo p.
struct Recurrence {
  Poly denominator; ///< With constant term 1.
  long length = 0;  ///< The series times the denominator has no term from x^length to x^(count-1).
};
Recurrence shortest_recurrence(const Poly& series, long count, long prime);

/// Polynomials of the least degree whose products with the series add up to 0 modulo p, up to `count` terms.
/// Empty if they have nearly as many coefficients as that, and so are no evidence.
std::optional<std::vector<Poly>> shortest_relation(const std::vector<Poly>& series, long count, long prime,
                                                   const Limits& limits);

/// The divisor's leading coefficient is a unit.
Poly power_modulo(const Poly& base, const Integer& exponent, const Poly& divisor, const PolyRing& ring,
                  const Limits& limits);

/// The minimal polynomial over F_p of value(x) in the field F_p[x]/irreducible, as a canonical lift.
Poly minimal_polynomial(const Poly& value, const Poly& irreducible, long prime);

/// The least n > 0 with x^n * element = element modulo `divisor` and the ring's modulus. The divisor's first
/// and last coefficients are units. Throws LimitError where p^degree - 1 is too large to factor.
Integer order_of_x(const Poly& divisor, const PolyRing& ring, const Limits& limits, const Poly& element = 1);

} // namespace phimod::algebra
