// From the vectors that phimod returns to GiNaC's lists, which print and compare.
#pragma once

#include <ginac/ginac.h>

#include <ostream>

namespace phimod {

template <class Items>
GiNaC::lst as_list(const Items& items) {
  GiNaC::lst list;
  for (const auto& item : items)
    list.append(item);
  return list;
}

/// Prints as a list does.
inline std::ostream& operator<<(std::ostream& out, const std::vector<GiNaC::numeric>& numbers) {
  return out << GiNaC::ex(as_list(numbers));
}

} // namespace phimod
