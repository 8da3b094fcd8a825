// The terms that a search may use: as many as a fixed amount of work gives.
#pragma once

#include "sources/modular_sequence.h"

namespace phimod::lower {

using namespace algebra;

/// Thrown where a search cannot evaluate one case of a claim. It never counts as a counterexample.
struct OutOfReach : std::exception {
  OutOfReach() = default;
  explicit OutOfReach(bool undefined) : has_no_value(undefined) {}

  /// As for a division by 0, and not for a limit.
  bool has_no_value = false;
};

class SearchTerms {
public:
  /// One of the two may be null. n stands for the index `index` of it, and it has no term before `start`.
  SearchTerms(sources::SharedDefinition definition, std::shared_ptr<sources::ModularSequence> residues,
              Index index, long start)
      : definition_(std::move(definition)), residues_(std::move(residues)), index_(index), start_(start) {}

  /// Exact, or modulo the number of the residues. Throws OutOfReach, or NoResidue.
  Rational at(const Integer& n, bool exact, const Options& options);

private:
  struct List {
    std::vector<Rational> terms;
    bool is_full = false;
  };

  void lengthen(List& list, bool exact, const Options& options);

  sources::SharedDefinition definition_;
  std::shared_ptr<sources::ModularSequence> residues_;
  Index index_;
  long start_;
  std::array<List, 2> lists_{};
  bool has_residues_ = true;
};

} // namespace phimod::lower
