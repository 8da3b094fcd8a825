// From GiNaC expressions to the trees that their texts would have.
#pragma once

#include "syntax/description.h"

#include <ginac/ginac.h>

#include <map>

namespace phimod::bridge {

using namespace syntax;

struct TranslatedSequence {
  Description description;
  std::map<std::string, GiNaC::ex> symbols;
};

/// An equation, a closed form, or a list of one of these and the equations of the other series in it.
TranslatedSequence translate_sequence(const GiNaC::ex& equation, const Limits& limits);

struct TranslatedClaim {
  Tree claim;
  /// By the names that they have in the tree.
  std::map<std::string, GiNaC::ex> sequences;
};

/// Its sequences get the `name`, with a number if there are several.
TranslatedClaim translate_claim(const GiNaC::ex& claim, const std::string& name, const Limits& limits);

Tree translate(const GiNaC::ex& formula, const Limits& limits);

/// Throws InputError unless it is a rational function of the symbol.
algebra::PolyFraction rational_function(const GiNaC::ex& formula, const GiNaC::ex& variable,
                                        const Limits& limits);

} // namespace phimod::bridge
