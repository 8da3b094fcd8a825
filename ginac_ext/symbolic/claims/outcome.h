// The decision of a part of a claim, and what a search has found, in the terms of a Verdict.
#pragma once

#include "lower/search/search.h"

#include <phimod/prove.h>

namespace phimod::symbolic {

struct Outcome {
  /// Without the claim, its terms and its method.
  Verdict verdict{};
  std::vector<std::string> methods{};
  bool has_empty_condition = false;
  /// Whether it has no value at some values of its variables.
  bool skips_values = false;

  /// For another part that holds.
  void include(const Outcome& other);
  void refute_at(const lower::Values& values);
  /// For a counterexample that is not known to be the least.
  void give_up_least();
  [[nodiscard]] Verdict finished() const;
};

std::string values_text(const lower::Values& values);

Outcome refutation_by(lower::Truth& truth, const expression::Tree& statement, const lower::Findings& found);
Outcome example_at(const lower::Values& values);
/// `counts` says that the exceptions are failures which refute nothing.
Evidence::Search record_of(std::string text, const expression::Tree& statement, const lower::Findings& found,
                           long first, bool counts);

} // namespace phimod::symbolic
