// The statements that hold without a fixed modulus.
#pragma once

#include "printers/passage.h"

#include <phimod/survey.h>

namespace phimod::printers {

void add_law(Passage& passage, const Survey::Law& law, long start, const Typesetter& type);
void add_valuations(Passage& passage, const ValuationFormula& formula, const Typesetter& type);

} // namespace phimod::printers
