// A periodic table, as a person would write it.
#pragma once

#include "printers/passage.h"

namespace phimod::printers {

/// For a table with families it only says where the zeros begin.
void add_period(Passage& passage, const Table& table, const Period& period, const Typesetter& type);

} // namespace phimod::printers
