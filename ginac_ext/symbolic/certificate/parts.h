// The two halves of a certificate, in the formats that checker.gp describes.
#pragma once

#include "lower/theorems/written.h"

#include <phimod/table.h>

namespace phimod::symbolic {

struct CheckedDefinition {
  /// The sections of the checker that it needs.
  std::vector<std::string> sections;
  /// The arguments of `defined`.
  std::vector<std::string> arguments;
  /// What it says and why its check is a proof, in sentences.
  std::string argument;
  std::string data = "[]";
  /// That of the data.
  algebra::Integer modulus{};
  long base = 2;
  /// About how many gp takes.
  double steps = 0;
};

struct CheckedStatement {
  std::string section;
  /// Those of `stated`, after the sequence.
  std::vector<std::string> arguments;
  /// The theorem as phimod prints it.
  std::string words;
};

/// Each throws NotApplicable for what the checker does not cover.
CheckedDefinition checked_definition(const lower::Written& written, const algebra::PrimePower& modulus);
CheckedDefinition checked_exponential(const expression::Tree& equation, const lower::Written& written,
                                      const algebra::PrimePower& modulus);
CheckedStatement checked_table(const Table& table, const Limits& limits);
/// For a bound claim about n >= first, whose sequence is called `name`.
CheckedStatement checked_identities(const expression::Tree& claim, const lower::Written& written, long first,
                                    const algebra::PrimePower& modulus);

/// A bound formula in n and the terms of the sequence, as a function of gp.
std::string gp_formula(const expression::Tree& formula, long prime, const Limits& limits);
/// For sums, products, powers, numbers and calls. `leaf` prints any other node.
std::string gp_text(const expression::Tree& tree,
                    const std::function<std::string(const expression::Tree&)>& leaf);

std::string gp_list(const std::vector<std::string>& items);
template <class Values, class Print>
std::string gp_list(const Values& values, const Print& print) {
  std::vector<std::string> items;
  items.reserve(values.size());
  for (const auto& value : values)
    items.push_back(std::invoke(print, value));
  return gp_list(items);
}

} // namespace phimod::symbolic
