// What Phi, H, Psi and Omega do alike. Each has its argument for its only operand.
#pragma once

#include "arithmetic/rational_poly.h"

#include <ginac/ginac.h>

#include <functional>

namespace phimod::symbolic {

/// These throw InputError, which names the classes.
long checked_q(const GiNaC::ex& q, const std::string& classes);
long checked_order(const GiNaC::ex& order, const std::string& classes);

/// As in \Phi''(z^{1/2}), after the name.
void print_latex_argument(const GiNaC::print_latex& context, const GiNaC::ex& argument, long order);

/// The expansion about a point at which the argument vanishes, from so many coefficients of the series. Empty
/// at any other point, where derivatives give it.
std::optional<GiNaC::ex> series_at_zero(const GiNaC::basic& series, const GiNaC::relational& point, int order,
                                        unsigned options,
                                        const std::function<algebra::RationalPoly(long)>& coefficients);

} // namespace phimod::symbolic
