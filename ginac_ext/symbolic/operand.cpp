#include "symbolic/operand.h"

#include "symbolic/numbers.h"

#include <phimod/solve.h>

namespace phimod::symbolic {

std::vector<SharedReduction> reductions_of(const GiNaC::ex& series) {
  if (GiNaC::is_a<Mod>(series))
    return {std::make_shared<Reduction>(GiNaC::ex_to<Mod>(series).form())};
  return GiNaC::is_a<ModSeq>(series) ? GiNaC::ex_to<ModSeq>(series).parts() : std::vector<SharedReduction>();
}

SharedReduction reduction_of(const GiNaC::ex& series, const Limits& limits) {
  const std::vector<SharedReduction> parts = reductions_of(series);
  if (parts.empty())
    throw InputError("expected a Mod or a modseq, not " + quoted(series) + "; wrap a series in Mod(..., M)");
  if (parts.size() > 1) // Throws, since the modulus is no prime power.
    to_modulus(GiNaC::ex_to<ModSeq>(series).modulus(), limits);
  return parts[0];
}

} // namespace phimod::symbolic
