// Coefficients. `series` is a Mod, a ModSeq, or a polynomial in Phi and H, for which they are exact.
#pragma once

#include <phimod/options.h>

#include <ginac/ginac.h>

namespace phimod {

/// The coefficient of z^n, in time linear in the digits of n.
GiNaC::numeric term(const GiNaC::ex& series, const GiNaC::ex& n, const Options& options = {});
/// The same for several indices, which share the set-up.
std::vector<GiNaC::numeric> terms_at(const GiNaC::ex& series, const std::vector<GiNaC::numeric>& indices,
                                     const Options& options = {});
/// The coefficients of z^0 to z^(count-1).
std::vector<GiNaC::numeric> terms(const GiNaC::ex& series, const GiNaC::ex& count,
                                  const Options& options = {});
/// The same as lines "n a(n)", the format of an OEIS b-file. Nothing is written before all are known.
void write_terms(std::ostream& out, const GiNaC::ex& series, const GiNaC::ex& count,
                 const Options& options = {});

} // namespace phimod
