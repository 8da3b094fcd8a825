// A branch that passes through nodes of its curve inside the p-adic unit disc, where these are not rational.
//
// Let W in Z_p[z] have those values of z for its roots, and let V in Z_p[z] give the values of F there. Then
// F = V + W*G makes P divisible by W^2, and the quotient is regular at p. W and V are irrational, but
// Hensel's lemma proves that they exist and bounds their distance from an approximation.
#pragma once

#include "solver/series.h"

namespace phimod::solver {

/// The branch is p-integral, and congruent to offset + scale * root.
struct NodeSubstitution {
  Poly offset;
  Poly scale;
  RegularRoot root;
};

/// For an algebraic branch at which dP/dF is not zero modulo p. Empty if no proof is found.
std::optional<NodeSubstitution> pass_nodes(const RegularRoot& branch, const PrimePower& modulus,
                                           const Limits& limits);

} // namespace phimod::solver
