// Sequences with sections are closed under these operations. Each result is reduced, so the cost stays
// polynomial in k where an automaton would be exponential. Two operands have one base and one modulus.
#pragma once

#include "sections/representation.h"

namespace phimod::sections {

/// n -> (factor*n + shift)/divisor, for factor >= 0 and divisor >= 1.
struct IndexMap {
  Integer factor = 1;
  Integer shift = 0;
  Integer divisor = 1;
};

/// n -> a(map(n)), which is 0 where that index is negative or no integer. With a divisor m alone, it is
/// F(z^m).
Representation reindexed(const Representation& a, IndexMap map, const Options& options);

/// n -> a(n) + factor * b(n).
Representation plus_multiple(const Representation& a, const Integer& factor, const Representation& b,
                             const Options& options);
/// n -> n * a(n).
Representation times_index(const Representation& a, const Options& options);
/// n -> a(n) * b(n). With a geometric sequence for b, it is F(c*z).
Representation termwise_product(const Representation& a, const Representation& b, const Options& options);
/// The coefficients of the product of the generating functions.
Representation series_product(const Representation& a, const Representation& b, const Options& options);

/// The same sequence modulo a lower power of p.
Representation reduced_modulo(const Representation& a, long exponent, const Options& options);
/// n -> a(n)/divisor modulo the rest of the modulus, for a power of p that divides all terms.
Representation divided(const Representation& a, const Integer& divisor, const Options& options);
/// The same sequence in the base base^exponent.
Representation in_power_base(const Representation& a, long exponent, const Options& options);

} // namespace phimod::sections
