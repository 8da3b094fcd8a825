// A sequence of which plain arithmetic gives some terms, and no method gives all.
#pragma once

#include "sources/source.h"

namespace phimod::sources {

/// Residues, or exact values for the modulus 0. It may throw NoResidue, and is then asked for exact ones.
using ListMaker = std::function<std::vector<Rational>(long count, const Integer& modulus, const Limits&)>;

/// Its first terms come from a list.
class ListedDefinition : public Definition {
public:
  explicit ListedDefinition(ListMaker list) : list_(std::move(list)) {}

  [[nodiscard]] std::vector<Rational> exact_terms(long count, const Limits& limits) const override;
  [[nodiscard]] Vector reduced_terms(const Integer& modulus, long count, const Limits& limits) const override;

private:
  ListMaker list_;
};

/// Of the time for a list of residues, with its length.
enum class Growth { nearly_linear, quadratic };

/// `lack`, if any, is what a question about all terms gets. `single` may be empty; it is tried before a list.
SharedDefinition direct_definition(ListMaker list, Growth growth, std::optional<Obstacle> lack = {},
                                   TermMaker single = {});

/// NotApplicable, with this cause.
Obstacle only_first_terms(const std::string& what, const std::string& cause);

} // namespace phimod::sources
