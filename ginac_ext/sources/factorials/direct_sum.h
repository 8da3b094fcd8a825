// The terms of a sum of factorials, from the quotients of neighbouring summands.
#pragma once

#include "sources/factorials/term.h"

namespace phimod::sources {

std::vector<Rational> exact_sums(const std::vector<FactorialTerm>& terms, long count, const Limits& limits);

/// As a TermMaker.
std::vector<Rational> sums_at(const std::vector<FactorialTerm>& terms, const Vector& indices,
                              const Integer& modulus, const Limits& limits);

/// Empty if that takes a division by no unit.
std::optional<Vector> sums_by_units(const std::vector<FactorialTerm>& terms, const Integer& modulus,
                                    long count, const Limits& limits);

} // namespace phimod::sources
