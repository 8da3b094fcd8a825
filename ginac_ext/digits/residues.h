// The residues that a sequence takes.
#pragma once

#include "digits/representation.h"

#include <map>

namespace phimod::digits {

/// Each residue that occurs, with an index of the fewest digits at which it does.
std::map<Integer, Integer> attained_residues(const Representation& representation, const Options& options);

} // namespace phimod::digits
