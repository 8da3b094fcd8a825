// A periodic table, as a person would write it.
#pragma once

#include "printers/passage.h"

namespace phimod::printers {

/// For a table with families it only says where the zeros begin.
/// The one that the table prints, if any.
inline const std::optional<Period>& shown_period(const Table& table) {
  return table.period ? table.period : table.period_of_cases;
}

void add_period(Passage& passage, const Table& table, const Period& period, const Typesetter& type);

} // namespace phimod::printers
