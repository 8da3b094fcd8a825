// Phi, H, Psi, Omega and Mod in a text, as phimod prints them.
#pragma once

#include "lower/problem.h"

namespace phimod::lower {

/// Whether it is a closed form that is built from those, powers of z and numbers, by + * / and whole powers.
bool is_lacunary_form(const SeriesSpec& spec);
Problem lacunary_problem(const SeriesSpec& spec, const Limits& limits);

/// With each Phi, Psi and Omega as its sum or product. Throws InputError for H and Mod.
Tree with_sums_for_phi(const Tree& tree, const Limits& limits);

} // namespace phimod::lower
