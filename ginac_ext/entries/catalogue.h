// Looking up a sequence by its name or its OEIS number.
#pragma once

#include "arithmetic/integer.h"

#include <phimod/options.h>

namespace phimod::entries {

using namespace algebra;

/// Both as a user would type them.
struct EntryText {
  std::string equation;
  std::string initial;
};

struct Entry {
  std::string name;
  std::string oeis;
  std::string description;
  EntryText definition;
  /// For a name that ends in "(k)".
  EntryText (*with_parameter)(long k, const Limits& limits) = nullptr;
  /// What a user should know before relying on a result.
  std::string caveat{};
  /// a(n) is the term n + offset of the OEIS.
  long offset = 0;
  /// The first index that the OEIS has.
  long first_listed = 0;
  /// Where it starts, as it was asked for: by its number it has no term that the OEIS has not.
  long start = 0;
  /// Other definitions, which may be quicker: a formula in n, and a recurrence with its initial values.
  std::string formula{};
  std::string recurrence{};
  /// A Laurent polynomial whose powers have the terms for their constant terms.
  std::string laurent{};
};

const std::vector<Entry>& catalogue_entries();

/// Its formula and its recurrence, unless one is its definition.
std::vector<std::string> other_definitions(const Entry& entry);

/// The name of the entry that has these words for its description, or else the words.
std::string entry_called(const std::string& words);

/// Whether it is the name of an entry without its parameter, or its OEIS number.
bool is_entry_name(const std::string& name);

bool is_oeis_number(std::string_view name);
/// By how much the index of an entry that is called so exceeds that of its definition.
long offset_as(const Entry& entry, const std::string& name);
/// An entry such as fuss_catalan(k) or gessel(2), at this k. Throws InputError if there is none.
Entry with_parameter(const std::string& name, const Rational& k, const Limits& limits);
/// Empty if the text does not look like a name. Throws InputError, with a suggestion, for an unknown name.
std::optional<Entry> look_up(std::string_view text, const Limits& limits);

} // namespace phimod::entries
