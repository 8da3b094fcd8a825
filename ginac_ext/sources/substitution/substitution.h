// All terms of a series modulo p^k, by a guess that is put into its equation. See "Guess and substitute" in
// docs/method.md.
#pragma once

#include "solver/functional/linearisation.h"
#include "sources/proved_guess.h"

namespace phimod::sources {

struct SeriesEquation {
  /// A plain equation, or a plain closed form.
  expression::Tree tree;
  bool exponential = false;
  /// So many terms pick the solution.
  long start = 0;
  solver::EntryTerms entries{};
};

/// Whether the candidate is the solution that the definition gives the first terms of. A fraction is the
/// ordinary series of the terms, also for an exponential equation. Throws NotApplicable if the equation is
/// not regular.
bool is_solution(const SeriesEquation& equation, const Definition& terms,
                 const std::variant<PolyFraction, Representation>& candidate, const PrimePower& modulus,
                 const Options& options);

/// Whether its first terms prove that it has a solution.
bool has_solution(const SeriesEquation& equation, const Definition& terms, const Limits& limits);

Method substitution_in(SeriesEquation equation);

} // namespace phimod::sources
