// From a spec to one sequence of rational numbers, before any modulus is chosen.
#pragma once

#include "bind/spec.h"
#include "sources/modular_sequence.h"

namespace phimod::lower {

using namespace bind;

struct Problem {
  sources::SharedDefinition definition;
  /// With `initial`, each of these defines it again: the tree for an archive, and the text for the parser and
  /// ginsh. Both are the same on every run.
  Tree statement;
  std::string text;
  /// The kind of text, and the meaning of its names, as a phrase.
  std::string reading;
  std::vector<Rational> initial{};
  /// What to know before relying on a result.
  std::string caveat{};
  /// The first n for which the text gives a term. The definition has zeros before it.
  long start = 0;
  /// The terms are known only modulo this; 0 if they are exact.
  Integer modulus{};
  /// As the text calls it; empty if it has none.
  std::string variable{};
  /// What a claim may call the sequence, beside a.
  std::vector<std::string> names{};
  /// Other bound rules that give all its terms, from the catalogue.
  Trees other_rules{};
  /// The description of an entry.
  std::string title{};

  [[nodiscard]] sources::Origin origin() const {
    return {start, caveat, statement, names, initial, other_rules};
  }
};

/// Throws InputError unless the spec has exactly one sequence.
Problem problem_of(const Spec& spec, const Limits& limits);

/// Exact, or the residues where no more is known.
std::vector<Rational> first_terms_of(const Problem& problem, long count, const Limits& limits);

/// Its terms at an index, as a sequence that begins at `start`.
Problem subsequence_of(Problem whole, Index index, long start);

} // namespace phimod::lower
