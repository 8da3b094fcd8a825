// The recurrence of first order that a single product of factorials has.
#pragma once

#include "solver/recurrence.h"
#include "sources/factorials/term.h"

namespace phimod::sources {

/// Whether no term has an index, and at most one of them is there for all large n.
bool is_single_product(const std::vector<FactorialTerm>& terms);

/// For a single product. Its initial values cover the n where a term begins, ends or vanishes.
solver::LinearRecurrence product_recurrence(const std::vector<FactorialTerm>& terms, const Limits& limits);

} // namespace phimod::sources
