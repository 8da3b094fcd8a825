#include "syntax/claim_wording.h"

#include "syntax/text.h"

#include <sstream>

namespace phimod::syntax {
namespace {

using Tokens = std::vector<Token>;

constexpr std::string_view keywords = "and or implies iff if then for with otherwise not is are odd even in "
                                      "has mod divides divisible some all no "
                                      "zeros coefficients terms unless repeating prime square integer "
                                      "positive nonnegative nonzero infinitely large "
                                      "eventually of base besides";

constexpr auto wording_rows = std::to_array<Wording>({
    // Single words.
    {"if and only if", "iff"},
    {"exactly/precisely when/if", "iff"},
    {"<=>", "iff"},
    {"only for/when", "implies for"},
    {"only if", "implies"},
    {"=>", "implies"},
    {"except when/if/for/at", "unless"},
    {"except", "unless"},
    {"whenever/when/provided", "if"},
    {"&&", "and"},
    {"||", "or"},
    {"|", "divides"},
    {"modulo", "mod"},
    {"where", "with"},
    {"such that", "with"},
    {"else", "otherwise"},
    {"and that", "and"},
    {"in fact ,?", ""},
    {"holds/hold for", "for"},
    {"appear/appears/seem/seems to be", "is"},
    {"primes", "prime"},
    {"integers", "integer"},
    {"non - negative", "nonnegative"},
    {"non - zero", "nonzero"},
    {"natural numbers", "nonnegative integer"},
    {"prime/square/integer/odd/even number/numbers", "%1"},
    {"perfect square", "square"},
    {"a? nonsquare", "not square"},
    {"two", "2"},
    {"three", "3"},
    {"four", "4"},
    {"five", "5"},
    {"six", "6"},
    {"seven", "7"},
    {"eight", "8"},
    {"nine", "9"},
    {"ten", "10"},
    {"binary", "base 2"},
    {"ternary", "base 3"},
    {"base - #1", "base #1"},
    {"representation/representations/expansion", "expansion"},
    // Who is meant.
    {"odd/even terms occur only at", "T is %1 implies n ="},
    {"n = positions/indices", "n ="},
    {"at n =", "for n ="},
    {"the sequence satisfies", ""},
    {"{ $1 mod #1 }", "$1 mod #1"},
    {"the sequence obtained by reducing", ""},
    {"the sequence of last/final/units '? digits of the? $1 is", "$1 mod 10 is"},
    {"all/every/each the? terms/term are/is", "T is"},
    {"no/none of? the? terms/term are/is", "T is not"},
    {"no $1 is", "$1 is not"},
    {"is always", "is"},
    {"is/are never", "is not"},
    {"the? last/final/units digit of $1 is", "$1 mod 10 is"},
    {"$1 always? ends in/with #0", "$1 mod 10 = #0"},
    {"$1 never ends in/with #0", "$1 mod 10 != #0"},
    {"mod [ $1 , #1 ]", "$1 mod #1"},
    {"the? number of #1 '? s? in the? base #2 expansion of $1", "count ( #1 , $1 , #2 )"},
    {"the? base 2 weight of $1", "count ( 1 , $1 , 2 )"},
    // Ranges.
    {"for every/each/any", "for all"},
    {"and for? all/any/every", "for besides all"},
    {"and for", "for besides"},
    {"< let V be a? prime ;", "for prime V ,"},
    {"< let V be a positive integer ;", "for positive integer V ,"},
    {"< an integer n > #1 is", "for n > #1 , n is"},
    {"for all? sufficiently large", "for large"},
    {"for all large", "for large"},
    {"for all but finitely many", "for large"},
    {"for n large enough", "for large n"},
    {"for infinitely many", "for infinitely"},
    {"infinitely often", "for infinitely n"},
    {"< there is/exists an? n with", "for some n ,"},
    {"for some nonnegative? integer", "for some"},
    {"for some positive integer V", "for some V >= 1"},
    {"for n whose", "if n whose"},
    {"< starting with/at/from n = #1 ,?", "for n >= #1 ,"},
    // Periods.
    {"period dividing phi ( k ) = a000010 ( k )", "period dividing phi ( k )"},
    {"$1 mod $2 for n >= #1 is purely? periodic", "for n >= #1 , $1 mod $2 is periodic"},
    {"the sequence taken? mod $1", "T mod $1"},
    {"with the/a period", "with period"},
    {"$1 mod #1 is/has period #2 , repeat @1", "$1 mod #1 has period #2 and $1 mod #1 repeating @1"},
    {"is purely? periodic with period dividing? $1", "has period $1"},
    {"is eventually periodic with period dividing? $1", "has eventually period $1"},
    {"is periodic mod $1 with period dividing? $2", "mod $1 has period $2"},
    {"has period $1 mod $2", "mod $2 has period $1"},
    {"mod $1 =/is repeat/repeats @1", "mod $1 repeating @1"},
    {"mod $1 repeats @1", "mod $1 repeating @1"},
    {"is congruent to @1 repeating", "repeating @1"},
    {"=/is @1 repeating", "repeating @1"},
    // Relations.
    {"is not congruent to", "!=="},
    {"is/are? congruent to", "=="},
    {"is not of the form", "!="},
    {"is of the form", "="},
    {"has the form", "="},
    {"is not equal to", "!="},
    {"is equal to", "="},
    {"equals", "="},
    {"is not #1", "!= #1"},
    {"is #1", "= #1"},
    {"$1 does not divide $2", "not ( $1 divides $2 )"},
    {"$1 never divides $2", "not ( $1 divides $2 )"},
    {"a? multiple/multiples of", "divisible by"},
    {"$1 has/is the? same parity as $2 = $3", "( $1 = $2 ( mod 2 ) and $1 = $3 ( mod 2 ) )"},
    {"$1 has/is the? same parity as $2", "$1 = $2 ( mod 2 )"},
    {"$1 and $2 have the same parity", "$1 = $2 ( mod 2 )"},
    {"$1 has the? opposite parity to/of $2", "$1 != $2 ( mod 2 )"},
    {"is not a/an term/member/element of", "not in"},
    {"is a/an term/member/element of", "in"},
    {"belongs to", "in"},
    {"does not belong to", "not in"},
    {"a positive power of", "positive power of"},
    // Digits.
    {"$1 whose base #1 expansion has/contains", "$1 base #1 has"},
    {"the? base #1 expansion of $1 has/contains", "$1 base #1 has"},
    {"in its base #1 expansion", "in base #1"},
    {"contains", "has"},
    {"has no 2? adjacent/consecutive 1 '? s?", "has no block 11"},
    {"has no/a #1 '? s?", "has %1 digit #1"},
    {"digits not overlapping", "at least 0 zeros apart"},
    {"zero apart", "zeros apart"},
    {"terms in any order ,", "terms"},
    {"coefficients in any order", "coefficients"},
});

std::vector<std::string> split(std::string_view text, char mark) {
  std::vector<std::string> words;
  std::istringstream stream{std::string(text)};
  for (std::string word; std::getline(stream, word, mark);)
    words.push_back(word);
  return words;
}

/// A formula has no word of three letters or more, but for a function before its bracket.
bool is_word(const Tokens& tokens, std::size_t at) {
  const Token& token = tokens[at];
  const std::string lower = lower_case(token.text);
  if (token.kind == Token::Kind::sign)
    return has_word("= != < <= > >= , ; mod in not", token.text);
  return token.kind == Token::Kind::end || is_claim_keyword(lower) || has_word("as to by at", lower) ||
         (token.kind == Token::Kind::name && token.text.size() > 2 && tokens[at + 1].text != "(");
}

/// The end of the formula that starts here.
std::size_t end_of_formula(const Tokens& tokens, std::size_t at) {
  for (long depth = 0; tokens[at].kind != Token::Kind::end; ++at) {
    const long step = tokens[at].kind == Token::Kind::sign ? bracket_step(tokens[at].text[0]) : 0;
    if (depth == 0 &&
        (step < 0 || is_word(tokens, at) || (step > 0 && is_claim_keyword(lower_case(tokens[at + 1].text)))))
      break;
    depth += step;
  }
  return at;
}

class Match {
public:
  Match(const Tokens& tokens, std::size_t first) : tokens_(tokens), first_(first), next_(first) {}

  bool fits(const std::vector<std::string>& words) {
    return std::ranges::all_of(words,
                               [&](const std::string& word) { return take(word, &word == words.data()); }) &&
           next_ > first_;
  }
  [[nodiscard]] std::size_t end() const { return next_; }

  [[nodiscard]] Tokens meaning(std::string_view words, const std::string& name) const {
    Tokens result;
    for (const std::string& word : split(words, ' '))
      if (parts_.contains(word))
        result.insert(result.end(), parts_.at(word).begin(), parts_.at(word).end());
      else
        for (const std::string& own :
             word == "T" ? std::vector<std::string>{name, "(", "n", ")"} : std::vector{word})
          result.push_back(token_for(own));
    return result;
  }

private:
  [[nodiscard]] Token token_for(const std::string& word) const {
    const bool congruence = word.ends_with("==");
    const auto first = static_cast<unsigned char>(word[0]);
    const Token::Kind kind = std::isdigit(first) != 0
                                 ? Token::Kind::number
                                 : (std::isalpha(first) != 0 ? Token::Kind::name : Token::Kind::sign);
    return {kind, word.substr(0, word.size() - (congruence ? 1 : 0)), tokens_[first_].span, congruence,
            tokens_[first_].written};
  }

  bool keep(const std::string& word, std::size_t end) {
    parts_[word].assign(tokens_.begin() + static_cast<long>(next_), tokens_.begin() + static_cast<long>(end));
    return std::exchange(next_, end) < end;
  }

  bool take(const std::string& word, bool is_first) {
    const Token& token = tokens_[next_];
    if (word == "<" && is_first)
      return next_ == 0 || tokens_[next_ - 1].text == ";";
    if (word[0] == '$')
      return (!is_first || starts_formula()) && keep(word, end_of_formula(tokens_, next_));
    if (word[0] == '#' || word == "V")
      return (word == "V" ? token.kind == Token::Kind::name && token.text.size() == 1
                          : token.kind == Token::Kind::number && (word != "#0" || token.text.size() == 1)) &&
             keep(word, next_ + 1);
    if (word[0] == '@') {
      const auto close =
          std::find_if(tokens_.begin() + static_cast<long>(next_), tokens_.end(),
                       [](const Token& other) { return other.text == "]" || other.text == "}"; });
      return (token.text == "[" || token.text == "{") && close != tokens_.end() &&
             keep(word, close - tokens_.begin() + 1);
    }
    const bool optional = word.size() > 1 && word.ends_with('?');
    const std::vector<std::string> choices = split(word.substr(0, word.size() - (optional ? 1 : 0)), '/');
    const bool article = token.text == "a" && has_word("( [", tokens_[next_ + 1].text);
    if (token.kind == Token::Kind::end || article || !among(choices, lower_case(token.text)))
      return optional;
    return choices.size() > 1 && !parts_.contains("%1") ? keep("%1", next_ + 1) : ++next_ > 0;
  }

  /// After a word, or a bracket that follows one.
  [[nodiscard]] bool starts_formula() const {
    std::size_t before = next_;
    if (before > 0 && tokens_[before - 1].text == "(" && tokens_[end_of_formula(tokens_, next_)].text != ")")
      --before;
    return before == 0 || is_word(tokens_, before - 1);
  }

  const Tokens& tokens_;
  std::size_t first_;
  std::size_t next_;
  std::map<std::string, Tokens> parts_;
};

void mark_universals(Tokens& tokens) {
  for (std::size_t at = 0; at + 2 < tokens.size(); ++at) {
    const std::string word = lower_case(tokens[at].text);
    const std::string& next = tokens[at + 1].text;
    const bool of_terms = has_word("term terms the of", next) || (word == "no" && tokens[at + 2].text == "(");
    tokens[at].universal = has_word("always never period periodic repeat repeats repeating", word) ||
                           (has_word("all every each no none", word) && of_terms);
  }
  if (const std::size_t size = tokens.size(); size > 1)
    tokens[size - 2].universal = tokens[size - 2].text == "repeating";
}

/// In "at positions n*(n+1)" and "of the form 2^n - 1", n cannot be the index too.
void free_index_letter(Tokens& tokens, const std::string& name) {
  const auto is = [](const std::string& text) {
    return [text](const Token& token) { return token.text == text; };
  };
  for (auto word = tokens.begin(); word != tokens.end(); ++word) {
    if (!has_word("positions indices form", word->text))
      continue;
    const auto end = tokens.begin() + static_cast<long>(end_of_formula(tokens, word - tokens.begin() + 1));
    const auto letter = std::find_if(word, end, is("n"));
    if (letter == end)
      continue;
    if (word->text == "form" || std::ranges::any_of(tokens, is("k")) ||
        std::any_of(word, tokens.end(), is(name)))
      letter->span.refuse(Fault::ambiguous, "n is the index. Give the variable of this form another letter");
    for (auto token = letter; token != tokens.end() && token->text != ";"; ++token)
      token->text = token->text == "n" ? "k" : token->text;
  }
}

} // namespace

bool speaks_of_last_digits(std::string_view claim) {
  const std::string text = lower_case(std::string(claim));
  return std::ranges::any_of(
      std::array{"last digit", "final digit", "units digit", "units' digit", "ends in", "ends with"},
      [&](const char* words) { return text.find(words) != std::string::npos; });
}

bool is_claim_keyword(const std::string& word) { return has_word(keywords, word); }

std::set<std::string> claim_keywords() {
  const std::vector<std::string> words = split(keywords, ' ');
  return {words.begin(), words.end()};
}

std::span<const Wording> wordings() { return wording_rows; }

bool reword(Tokens& tokens, const Wording& row, const std::string& name, const Limits& limits) {
  const std::vector<std::string> pattern = split(row.words, ' ');
  const std::string& longest = *std::ranges::max_element(pattern, {}, [](const std::string& word) {
    return word.find_first_of("$#@?/V") == std::string::npos && word != "<" ? word.size() : 0;
  });
  if (longest.find_first_of("$#@?/V<") == std::string::npos &&
      std::ranges::none_of(tokens, [&](const Token& token) { return lower_case(token.text) == longest; }))
    return false;
  Tokens result;
  bool fitted = false;
  for (std::size_t at = 0; at < tokens.size();) {
    limits.check_running();
    if (Match match(tokens, at); tokens[at].kind != Token::Kind::end && match.fits(pattern)) {
      Tokens plain = match.meaning(row.meaning, name);
      if (!plain.empty() && row.meaning[0] != '(')
        plain[0].universal = std::any_of(&tokens[at], &tokens[match.end()], std::mem_fn(&Token::universal));
      std::ranges::move(plain, std::back_inserter(result));
      at = match.end();
      fitted = true;
    } else {
      result.push_back(tokens[at++]);
    }
  }
  tokens = std::move(result);
  return fitted;
}

std::vector<Token> in_plain_words(Tokens tokens, const std::string& name, const Limits& limits) {
  free_index_letter(tokens, name);
  mark_universals(tokens);
  for (const Wording& row : wordings())
    reword(tokens, row, name, limits);
  for (Token& token : tokens)
    if (is_claim_keyword(lower_case(token.text)))
      token = {Token::Kind::name, lower_case(token.text), token.span, false, token.written, token.universal};
  return tokens;
}

} // namespace phimod::syntax
