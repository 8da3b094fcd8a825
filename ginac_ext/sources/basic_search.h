// A bounded search for a form in Psi or Omega, from the sections of any sequence.
#pragma once

#include "phi/form.h"
#include "sections/representation.h"

namespace phimod::sources {

/// It finds a series that is quadratic, and one that is a multiple of a single Psi or Omega, as a sequence
/// with Lucas's property is modulo p. The form is proved by the zero test.
std::optional<algebra::Form> basic_form_of(const sections::Representation& sequence, const Options& options);

} // namespace phimod::sources
