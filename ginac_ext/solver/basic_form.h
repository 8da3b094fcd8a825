// The form in Psi or Omega of a solution that is quadratic modulo p.
#pragma once

#include "phi/form.h"
#include "solver/decomposition.h"

namespace phimod::solver {

/// How many terms a search for a form takes where nothing promises one.
long terms_for_search(const PrimePower& modulus, const Limits& limits);

/// Each piece is proved by substitution in its own equation. For a quadratic equation there always is such a
/// form, and only a limit ends the search. For any other it is empty if a bounded search finds none.
std::optional<Form> basic_form(const Equation& equation, const Decomposition& series,
                               const PrimePower& modulus, const Options& options);

} // namespace phimod::solver
