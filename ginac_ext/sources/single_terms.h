// Single terms, by the methods that need neither a list nor sections.
#pragma once

#include "sources/source.h"

namespace phimod::sources {

/// For a rational series, whose denominator does not vanish at 0.
FarMethod by_halving(std::function<PolyFraction(const Limits&)> series);

/// The source that gives residues by such a method.
std::unique_ptr<Source> single_terms(FarMethod method, const Integer& modulus);

/// By the cheapest method that serves, or from the list of all up to the last.
std::vector<Rational> exact_terms_at(const Definition& definition, const Vector& indices,
                                     const Limits& limits);

} // namespace phimod::sources
