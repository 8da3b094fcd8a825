// From the vectors that phimod returns to GiNaC's lists, which print and compare.
#pragma once

#include <ginac/ginac.h>

namespace phimod {

template <class Items>
GiNaC::lst as_list(const Items& items) {
  GiNaC::lst list;
  for (const auto& item : items)
    list.append(item);
  return list;
}

} // namespace phimod
