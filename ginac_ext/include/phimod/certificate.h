// A PARI/GP script that proves a theorem for all n from the definition of the sequence, without phimod.
#pragma once

#include <phimod/sequence.h>

namespace phimod {

/// For the table of a ModSeq modulo a prime power. The subject's index applies. Throws NotApplicable for a
/// kind of definition that the checker does not cover, and LimitError past the limit 'certificate'.
std::string certificate(const GiNaC::ex& series, const Options& options = {});
/// For an identity between its terms, such as "a(5*n) = a(n)". Throws InputError if that is false.
std::string certificate(const GiNaC::ex& series, std::string_view claim, const Options& options = {});
/// For such a claim in GiNaC's relations, as for `prove`.
std::string certificate_of_claim(const GiNaC::ex& claim, const Options& options = {});

} // namespace phimod
