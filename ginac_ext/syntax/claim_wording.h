// Ordinary wording, rewritten into the words that the parser of claims has.
#pragma once

#include "syntax/lexer.h"

#include <span>

namespace phimod::syntax {

/// In `words`, $1 to $3 stand for formulas, #1 to #3 for numbers, #0 for a digit, @1 for a list in brackets,
/// and V for a letter. Alternatives have "/" between them, and an optional word has "?" after it. A first "<"
/// is the start of a statement. In `meaning`, %1 is the first alternative that was taken, T the sequence at
/// n, and "==" a congruence.
struct Wording {
  std::string_view words;
  std::string_view meaning;
};

/// Each row is applied wherever it fits, before the next.
std::span<const Wording> wordings();
/// Returns whether the row has fitted anywhere.
bool reword(std::vector<Token>& tokens, const Wording& row, const std::string& name, const Limits& limits);

/// `name` is that of the sequence. A word that no row has stays, and is refused by the parser.
std::vector<Token> in_plain_words(std::vector<Token> tokens, const std::string& name, const Limits& limits);

/// The words that end a formula.
bool is_claim_keyword(const std::string& word);
std::set<std::string> claim_keywords();

/// They are read as residues modulo 10, which is wrong for a negative term.
bool speaks_of_last_digits(std::string_view claim);

} // namespace phimod::syntax
