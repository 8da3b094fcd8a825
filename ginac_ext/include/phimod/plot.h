// A picture of the first residues of a sequence.
#pragma once

#include <phimod/sequence.h>

namespace phimod {

/// As SVG, for a Mod or a ModSeq modulo any number. The rows have the length of a power of the base, or of a
/// multiple of a period that the terms show. Without a count it takes about 4000 terms, or fewer if they are
/// past a limit. The subject applies.
std::string plot(const GiNaC::ex& series, std::optional<long> count = {}, const Options& options = {});

} // namespace phimod
