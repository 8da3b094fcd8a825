// All that is tried on a claim: a brief search, the decision of each statement, the classical theorems, the
// decision of its instances, and a long search.
#pragma once

#include "symbolic/claims/cast.h"

#include <phimod/prove.h>

namespace phimod::symbolic {

/// For a claim without scopes. `legend` says what the names of the sequences mean. Throws NotProved.
Verdict inquire(const expression::Tree& claim, std::vector<Given> given, std::vector<std::string> legend,
                const Options& options);

} // namespace phimod::symbolic
