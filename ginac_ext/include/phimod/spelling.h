// Suggestions for a misspelt name.
#pragma once

#include <string>
#include <vector>

namespace phimod {

/// " Did you mean 'name'?" for the nearest of `names`, or nothing if none is near.
std::string suggestion(const std::string& typed, const std::vector<std::string>& names);

} // namespace phimod
