// A table of congruences as a passage.
#pragma once

#include "printers/passage.h"

namespace phimod::printers {

/// Without the sentences on the residues that never occur and on the index.
void add_table(Passage& passage, const Table& table, const Typesetter& type);

/// Families are a list, and all else is displayed.
std::string laid_out(const Passage& passage, const Table& table);

} // namespace phimod::printers
