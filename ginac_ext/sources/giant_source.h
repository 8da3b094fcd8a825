// Single terms of a recurrence at a large prime, by giant steps.
#pragma once

#include "solver/giant_steps.h"
#include "sources/source.h"

namespace phimod::sources {

/// That of the giant steps for a given size.
Cost cost_of_giant_steps(solver::GiantSteps::Size size);

/// `recurrence` is called when it is first needed.
std::unique_ptr<Source> giant_source(const PrimePower& modulus,
                                     std::function<solver::LinearRecurrence(const Limits&)> recurrence);

/// Exact terms by a recurrence of about this order, which it costs so much to find.
FarMethod by_recurrence(std::function<solver::LinearRecurrence(const Limits&)> recurrence, double order,
                        Cost finding);

} // namespace phimod::sources
