#include "syntax/claim_trimmings.h"

#include "entries/index_sets.h"
#include "syntax/text.h"

#include <regex>

namespace phimod::syntax {
namespace {

/// At the start of the text, or with a mark at its end. Only so many characters are looked at, since
/// std::regex recurses on each.
struct Trimming {
  std::string_view mark;
  const char* pattern;
};
constexpr std::size_t longest_trimmed = 400;

constexpr auto trimmings = std::to_array<Trimming>({
    {"",
     R"(^ *(?:(?:conjectures?|theorem|claim|observation)(?: \d)? ?[:.]|\([ivx]+\) (?=[a-z]{2})|)"
     R"((?:it (?:also )?(?:appears|seems)|(?:he|she|we) (?:also )?(?:observed?|conjectured?)|i conjecture|note) that\b|)"
     R"((?:apparently|moreover|also|furthermore|empirically|conjecturally|for example)\b,?|)"
     R"(the (?:stronger |gauss )?(?:super)?congruences?\b))"},
    {"(",
     R"( \((?:(?:both |all )?(?:checked|verified|valid up to|tested)[^()>]*|A\d{6} *|)"
     R"((?:conjecture|empirical|proved|from(?! *\d)|see|cf\.|due to)(?![^()]*\b(?:[nk]|terms?|on|onwards?|if|for|except|mod)\b)[^()]*))"
     R"(\)(?=[ .]*$))"},
    {"A", R"([;,.] (?:see|cf\.)(?: also)? A\d{6}(?:, A\d{6})*[ .]*$)"},
    {"verified", R"(, which has been verified for [^;()]*$)"},
});

/// A gloss on a set that the table has, such as "where A003714 lists the Fibbinary numbers". It has no n.
void blank_gloss(std::u32string& text, const std::string& plain) {
  const std::size_t at = plain.rfind("where A");
  if (at != std::string::npos && entries::index_set(plain.substr(at + 6, 7)) != nullptr &&
      plain.find(plain.substr(at + 6, 7)) < at &&
      !std::regex_search(plain.substr(at), std::regex(R"(\b[0-9]*n\b|[.;\n]\s*\S)")))
    blank(text, text.find_last_not_of(U" ,", at - 1) + 1, text.size());
}

} // namespace

void blank_claim_trimmings(std::u32string& text) {
  const auto plain = [&] {
    std::string ascii;
    std::ranges::transform(text, std::back_inserter(ascii),
                           [](char32_t c) { return c < 0x80 ? static_cast<char>(c) : '?'; });
    return ascii;
  };
  for (const auto& [mark, pattern] : trimmings) {
    const std::size_t first = mark.empty() ? 0 : text.size() - std::min(text.size(), longest_trimmed);
    if (plain().find(mark, first) == std::string::npos)
      continue;
    const std::regex form(pattern, std::regex::icase);
    std::smatch found;
    for (std::string part; std::regex_search(part = plain().substr(first, longest_trimmed), found, form);)
      blank(text, first + found.position(), first + found.position() + found.length());
  }
  if (text.size() <= longest_trimmed)
    blank_gloss(text, plain());
  const std::size_t last = text.find_last_not_of(U" \n.");
  for (std::size_t at = 1; last != std::u32string::npos && at < last; ++at)
    if (text[at] == '.' && text[at + 1] == ' ' && text[at - 1] != '.')
      text[at] = ';';
}

} // namespace phimod::syntax
