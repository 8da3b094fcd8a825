// Sections that fit the first terms of some sequences. They are a guess.
#pragma once

#include "sections/closed_family.h"

namespace phimod::sections {

/// At least `count` first terms of each sequence.
using TermSupply = std::function<const Matrix&(double count)>;

/// Its members are the sequences. Each subsequence a(base^e * n + r) is known by `window` terms. Empty if the
/// independent ones are too many for that to be evidence.
std::optional<ClosedFamily> guess_sections(const TermSupply& terms, long base, const PrimePower& modulus,
                                           long window, const Options& options);

} // namespace phimod::sections
