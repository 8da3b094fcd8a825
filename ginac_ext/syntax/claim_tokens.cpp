#include "syntax/claim_tokens.h"

#include "syntax/claim_trimmings.h"
#include "syntax/claim_wording.h"
#include "syntax/parser.h"
#include "syntax/text.h"
#include "syntax/trimmings.h"

namespace phimod::syntax {
namespace {

using Tokens = std::vector<Token>;

NameSet connectives() {
  return {"and", "or", "implies", "iff", "if", "then", "for", "with", "otherwise", "unless"};
}

bool is_one_letter(const Token& token) { return token.kind == Token::Kind::name && token.text.size() == 1; }

/// "2^k - 1 (k >= 0)" and "(for some k)" are conditions, and no factors.
Tokens with_conditions_unwrapped(Tokens tokens) {
  for (std::size_t i = 1; i + 3 < tokens.size(); ++i) {
    const Token& before = tokens[i - 1];
    const bool after_value = before.kind == Token::Kind::sign
                                 ? before.text == ")"
                                 : !is_claim_keyword(before.text) || has_word("odd even", before.text);
    const bool worded = tokens[i + 1].text == "for";
    if (tokens[i].text != "(" || !after_value || before.kind == Token::Kind::function ||
        !(worded || (is_one_letter(tokens[i + 1]) && has_word("> >=", tokens[i + 2].text))))
      continue;
    const auto close = std::find_if(tokens.begin() + static_cast<long>(i) + 1, tokens.end(),
                                    [](const Token& token) { return has_word("( )", token.text); });
    if (close == tokens.end() || close->text != ")")
      continue;
    tokens.erase(close);
    tokens[i] = {Token::Kind::name, "for", tokens[i].span};
    if (worded)
      tokens.erase(tokens.begin() + static_cast<long>(i));
  }
  return tokens;
}

/// "C_n" is "C(n)".
Tokens without_subscripts(const Tokens& tokens, const std::vector<std::string>& names) {
  Tokens result;
  for (const Token& token : tokens) {
    const std::string& text = token.text;
    result.push_back(token);
    if (token.kind != Token::Kind::name || text.size() != 3 || text[1] != '_' ||
        std::isalpha(static_cast<unsigned char>(text[2])) == 0 || !among(names, text.substr(0, 1)))
      continue;
    result.back().text = text.substr(0, 1);
    result.push_back({Token::Kind::sign, "(", token.span});
    result.push_back({Token::Kind::name, text.substr(2), token.span});
    result.push_back({Token::Kind::sign, ")", token.span});
  }
  return result;
}

/// Without an n, the letter in an index such as a(k) or a(2*k+1) takes its place. Another name of the
/// sequence becomes the first.
Tokens with_usual_names(Tokens tokens, const std::vector<std::string>& names) {
  for (std::size_t i = 0; i + 1 < tokens.size(); ++i) {
    const auto is_called = [&](const std::string& name) {
      return lower_case(name) == lower_case(tokens[i].text) && (name.size() > 1 || name == tokens[i].text);
    };
    if (tokens[i].kind != Token::Kind::name || std::ranges::none_of(names, is_called))
      continue;
    const auto end = std::find_if(tokens.begin() + static_cast<long>(i), tokens.end(),
                                  [](const Token& token) { return has_word(") ,", token.text); });
    if (has_word("number numbers", tokens[i + 1].text)) { // As in "no Bell number".
      tokens.erase(tokens.begin() + static_cast<long>(i));
      tokens[i].text = "terms";
    } else if (tokens[i].text.size() == 1 && tokens[i + 1].text == "(" && end != tokens.end() &&
               end->text == ")") {
      tokens[i].text = names[0];
    }
  }
  if (std::ranges::any_of(tokens, [](const Token& token) { return token.text == "n"; }))
    return tokens;
  const auto term = std::ranges::adjacent_find(
      tokens, [&](const Token& a, const Token& b) { return a.text == names[0] && b.text == "("; });
  const auto end =
      std::find_if(term, tokens.end(), [](const Token& token) { return has_word(") ^", token.text); });
  const auto letter = term == end ? end : std::find_if(term + 1, end, is_one_letter);
  if (letter == end || end == tokens.end() || end->text != ")" || !has_word("i j k m N", letter->text) ||
      std::count_if(term + 1, end, is_one_letter) > 1)
    return tokens;
  for (const std::string index = letter->text; Token & token : tokens)
    token.text = token.text == index ? "n" : token.text;
  return tokens;
}

/// Makes one name of 011 or [1,10], if that starts at `at`.
void join_block(Tokens& tokens, std::size_t at) {
  std::size_t end = at + 1;
  if (tokens[at].text == "[")
    for (; tokens[end].kind != Token::Kind::end && tokens[end - 1].text != "]"; ++end)
      tokens[at].text += tokens[end].text;
  else if (tokens[at].kind != Token::Kind::number)
    return;
  tokens[at].kind = Token::Kind::name;
  tokens.erase(tokens.begin() + static_cast<long>(at) + 1, tokens.begin() + static_cast<long>(end));
}

bool starts_statement(const Token& before, const Token& token, const NameSet& joining) {
  return token.span.line != before.span.line && token.kind == Token::Kind::name &&
         !is_claim_keyword(token.text) && !joining.contains(before.text) &&
         (before.kind != Token::Kind::sign || bracket_step(before.text[0]) < 0) && token.span.column == 1;
}

Tokens punctuated(Tokens tokens) {
  const NameSet between = connectives();
  NameSet joining = between;
  joining.erase("otherwise");
  Tokens result;
  for (std::size_t i = 0; i < tokens.size(); ++i) {
    const bool first_argument =
        i > 1 && tokens[i - 1].text == "(" &&
        (tokens[i - 2].text == "count" || tokens[i - 2].text == "runs") &&
        (tokens[i].text == "[" || (i + 1 < tokens.size() && tokens[i + 1].text == ","));
    if (first_argument || (i > 0 && tokens[i - 1].text == "block"))
      join_block(tokens, i);
    if (i > 0 && starts_statement(tokens[i - 1], tokens[i], joining))
      result.push_back({Token::Kind::sign, ";", tokens[i].span});
    if (tokens[i].text != "," || !between.contains(tokens[i + 1].text))
      result.push_back(tokens[i]);
    else
      tokens[i + 1].written = ", " + tokens[i + 1].text;
  }
  return result;
}

/// Outside brackets, "1,023" may be one number. "+-" is no minus, and an exponent or a modulus may end early.
void check_glued_signs(const Tokens& tokens) {
  const auto glued = [&](std::size_t i) {
    return tokens[i + 1].span.column == tokens[i].span.column + static_cast<long>(tokens[i].text.size());
  };
  long depth = 0;
  for (std::size_t i = 1; i + 1 < tokens.size(); ++i) {
    const auto& [before, own, after] = std::tie(tokens[i - 1], tokens[i], tokens[i + 1]);
    depth += before.kind == Token::Kind::sign ? bracket_step(before.text[0]) : 0;
    if (has_word("+- -+", before.text + own.text) && glued(i - 1))
      before.span.refuse(Fault::ambiguous,
                         "for both signs, write a set, as in a(n) in {1, -1}, or two forms");
    if (before.text == "^" && own.kind == Token::Kind::number && is_one_letter(after) && glued(i))
      own.span.refuse(Fault::ambiguous, "p^3k can mean p^(3*k) or p^3*k; write the brackets or the *");
    if (before.text == "mod" && (i < 2 || !has_word("( {", tokens[i - 2].text)) &&
        own.kind == Token::Kind::number && has_word("+ -", after.text))
      after.span.refuse(Fault::ambiguous,
                        "this may belong to the modulus or not. Write a congruence, with (mod 4) last");
    if (depth == 0 && own.text == "," && before.kind == Token::Kind::number && before.text.size() <= 3 &&
        after.kind == Token::Kind::number && after.text.size() == 3 && glued(i) &&
        (i < 2 || tokens[i - 2].text != ","))
      own.span.refuse(Fault::ambiguous,
                      "this may be one number or two. Leave out the comma, or put a space after it");
  }
}

/// Those that have a bracket after them wherever they stand.
NameSet applied_names(const Tokens& tokens) {
  NameSet applied;
  NameSet bare{"n"};
  for (std::size_t i = 0; i + 1 < tokens.size(); ++i)
    if (const std::string& next = tokens[i + 1].text; tokens[i].kind == Token::Kind::name)
      ((next == "(" || next == "[") && tokens[i + 2].text != "mod" ? applied : bare).insert(tokens[i].text);
  // The word in "has a digit" is no use of the sequence's name.
  bare.erase("a");
  bare.erase("prime");
  std::erase_if(applied, [&](const std::string& name) { return bare.contains(name); });
  return applied;
}

} // namespace

Grammar claim_grammar(std::string_view bytes, const std::vector<std::string>& names, const Options& options) {
  std::u32string text = plain_text(bytes);
  blank_signature(text);
  blank_claim_trimmings(text);
  std::ranges::replace(text, U':', U',');
  Tokens tokens = with_usual_names(
      without_subscripts(tokenise({excerpt_of(text)}, Names::whole, options)[0], names), names);
  check_glued_signs(tokens);
  tokens = punctuated(with_conditions_unwrapped(in_plain_words(std::move(tokens), names[0], options.limits)));
  NameSet callable = applied_names(tokens);
  return {std::move(tokens), {std::move(callable), claim_keywords(), false, true}, options.limits};
}

} // namespace phimod::syntax
