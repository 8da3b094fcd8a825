// A bound definition as mathematics.
#pragma once

#include "expression/tree.h"
#include "printers/typesetter.h"

namespace phimod::printers {

/// A sentence that defines the sequence, from the statement of its problem. Empty if that would not fit a few
/// lines.
std::string definition_in_latex(const expression::Tree& statement, const Typesetter& type);

} // namespace phimod::printers
