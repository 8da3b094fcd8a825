#include "syntax/lexer.h"

#include "syntax/leibniz.h"
#include "syntax/spellings.h"
#include "syntax/text.h"

#include <algorithm>
#include <array>
#include <set>
#include <sstream>

namespace phimod::syntax {
namespace {

using namespace std::string_view_literals;

constexpr std::u32string_view superscripts = U"\u2070\u00B9\u00B2\u00B3\u2074\u2075\u2076\u2077\u2078\u2079";

bool is_digit(char32_t c) { return c >= '0' && c <= '9'; }
bool is_latin(char32_t c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }
bool is_greek(char32_t c) { return (c >= U'\u0391' && c <= U'\u03C9') || c == U'\u03D5'; }
bool is_subscript(char32_t c) { return c >= U'\u2080' && c <= U'\u2089'; }
bool is_superscript(char32_t c) { return among(superscripts, c); }

class Lexer {
public:
  /// If the text is `indexed`, a_n and a_{n-1} are terms of a sequence.
  Lexer(const Excerpt& excerpt, bool indexed, const Limits& limits)
      : rest_(excerpt.text.substr(0, excerpt.text.find_last_not_of(U" \n") + 1)), limits_(limits),
        next_(excerpt.start), indexed_(indexed) {}

  std::vector<Token> run() {
    while (!rest_.empty()) {
      start_ = next_;
      limits_.require(Limit::equation, static_cast<double>(tokens_.size()), "the text");
      const std::u32string_view before = rest_;
      const std::size_t count = tokens_.size();
      read_token();
      for (Token& token : std::span(tokens_).subspan(count))
        if (token.written.empty()) {
          token.span.length = length_of(before) - length_of(rest_);
          token.written = to_utf8(before.substr(0, token.span.length));
        }
    }
    check_shifts();
    start_ = next_;
    emit(Token::Kind::end, "");
    return std::move(tokens_);
  }

private:
  void emit(Token::Kind kind, std::string text) { tokens_.push_back({kind, std::move(text), start_}); }

  bool take(std::u32string_view text) {
    if (!rest_.starts_with(text))
      return false;
    rest_.remove_prefix(text.size());
    next_.column += length_of(text);
    return true;
  }

  template <class Predicate>
  std::u32string_view take_while(const Predicate& predicate) {
    const std::u32string_view run =
        rest_.substr(0, std::ranges::find_if_not(rest_, predicate) - rest_.begin());
    take(run);
    return run;
  }

  void read_token() {
    const char32_t c = rest_[0];
    if (take(U"\n")) {
      next_ = {next_.line + 1, 1};
    } else if (const std::optional<WrittenDerivative> derivative = written_derivative(rest_)) {
      read_derivative(*derivative);
    } else if (const std::optional<Spelling> sign = long_sign(rest_); sign && !rest_.starts_with(U"...")) {
      take(sign->written);
      emit(Token::Kind::sign, std::string(sign->meaning));
      tokens_.back().congruence =
          sign->written.ends_with(U"equiv") || among(U"\u2261\u2262"sv, sign->written[0]);
    } else if (rest_.size() > 3 && is_digit(c) && rest_[1] == 'F' && is_digit(rest_[2]) && rest_[3] == '(' &&
               rest_.find_first_of(U";,") != std::u32string_view::npos) {
      emit(Token::Kind::function, "hypergeom");
      emit(Token::Kind::number, to_utf8(std::u32string{c, rest_[2]})); // The numbers of its parameters.
      take(rest_.substr(0, 3));
    } else if (is_digit(c)) {
      emit(Token::Kind::number, to_utf8(take_while(is_digit)));
    } else if (is_latin(c) || is_greek(c)) {
      read_name();
    } else if (take(U"\u221E")) {
      emit(Token::Kind::name, "infinity");
    } else if (c == U'\u207B' || is_superscript(c)) {
      read_superscript();
    } else if (take(U"\\")) {
      read_latex();
    } else if (c == '.' || (rest_.size() == 1 && (c == ':' || c == ',' || c == ';'))) {
      read_ending();
    } else if (take(U"$")) { // Maple's diff(F, z$2), or LaTeX's delimiter.
      if (!tokens_.empty() && !rest_.empty() && is_digit(rest_[0]))
        emit(Token::Kind::sign, ",");
    } else if (!take(U" ") && !take(U"&")) {
      read_sign();
    }
  }

  /// With its subscript, so that x_1, x_{1} and the Unicode form are one name. A Greek letter stands alone.
  std::string take_name() {
    const std::u32string_view greek = rest_.substr(0, is_greek(rest_[0]) ? 1 : 0);
    take(greek);
    const auto is_part = [](char32_t c) { return is_latin(c) || is_digit(c); };
    std::string name = to_utf8(greek.empty() ? take_while(is_part) : greek);
    while (!is_foreign_function(name) && !standard_function(name) && !indexed_ && take(U"_")) {
      const bool braces = take(U"{");
      const std::u32string_view subscript = take_while(is_part);
      if (subscript.empty() || (braces && !take(U"}")))
        next_.refuse(Fault::malformed, "a subscript is made of letters and digits, as in F_2 or x_{10}");
      name += "_" + to_utf8(subscript);
    }
    std::string digits;
    for (const char32_t c : take_while(is_subscript))
      digits.push_back(static_cast<char>(c - U'\u2080' + '0'));
    return digits.empty() ? name : name + "_" + digits;
  }

  /// As diff(F(z), z, 2), or as the function "d" with the variable and the order.
  void read_derivative(const WrittenDerivative& derivative) {
    using enum Token::Kind;
    const auto& [length, series, variable, order] = derivative;
    take(rest_.substr(0, length));
    const std::vector<Token> tokens =
        series.empty() ? std::vector<Token>{{function, "d", {}}, {name, variable, {}}, {number, order, {}}}
                       : std::vector<Token>{{function, "diff", {}}, {sign, "(", {}},      {name, series, {}},
                                            {sign, "(", {}},        {name, variable, {}}, {sign, ")", {}},
                                            {sign, ",", {}},        {name, variable, {}}, {sign, ",", {}},
                                            {number, order, {}},    {sign, ")", {}}};
    for (const Token& token : tokens)
      emit(token.kind, token.text);
    if (!series.empty() && rest_.starts_with('^'))
      start_.refuse(Fault::malformed, "write the power of a derivative with brackets");
  }

  void read_name() {
    if (take(U"Series Reversion") || take(U"Series reversion") || take(U"series reversion")) {
      emit(Token::Kind::function, "reversion");
      return;
    }
    const std::string name = take_name();
    const bool differential = name == "dz" || name == "dx" || name == "dt" || name == "dq";
    if (differential &&
        std::ranges::any_of(tokens_, [](const Token& token) { return token.text == "Integral"; })) {
      emit(Token::Kind::sign, name);
      return;
    }
    if (differential && name != "dq")
      start_.refuse(Fault::malformed, "write a derivative as F', dF/dz or diff(F(z), z)");
    if (is_foreign_function(name))
      start_.refuse(Fault::unsupported, "the function '" + name + "' is not supported");
    if (const std::optional<std::string> function = standard_function(name))
      emit(Token::Kind::function, *function);
    else if (name == "D" && rest_.starts_with('[') && among(rest_, ',')) // Mathematica's.
      emit(Token::Kind::function, "diff");
    else
      emit(Token::Kind::name, name == "oo" || name == "inf" || name == "Infinity" ? "infinity" : name);
    if (indexed_ && tokens_.back().kind == Token::Kind::name && take(U"_"))
      read_index();
  }

  void read_index() {
    emit(Token::Kind::sign, "(");
    const bool braces = take(U"{");
    const std::size_t end = braces ? rest_.find('}') : 1;
    if (end > rest_.size() || rest_.substr(0, end).find('_') != std::u32string_view::npos)
      start_.refuse(Fault::malformed, "write an index as in a_n or a_{n-1}");
    for (const Token& token : Lexer({rest_.substr(0, end), next_}, false, limits_).run())
      tokens_.push_back(token.kind == Token::Kind::end ? Token{Token::Kind::sign, ")", token.span} : token);
    const bool plain_n = rest_.substr(0, end) == U"n" && !braces;
    take(rest_.substr(0, end + (braces ? 1 : 0)));
    if (!braces && !plain_n && rest_.starts_with('n'))
      start_.refuse(Fault::ambiguous, "write an index of several characters in braces, as in a_{2n+1}");
    any_braces_ = any_braces_ || braces;
    bare_indices_ += plain_n ? 1 : 0;
    const std::size_t sign = rest_.find_first_not_of(' ');
    const std::size_t number = sign < rest_.size() ? rest_.find_first_not_of(' ', sign + 1) : sign;
    if (plain_n && number < rest_.size() && among(U"+-"sv, rest_[sign]) && is_digit(rest_[number]))
      (sign == 0 ? tight_shift_ : loose_shift_) = start_;
  }

  /// With a_n in it twice, "a_n-1" may be a term whose braces were lost.
  void check_shifts() const {
    const std::optional<Span> shift = tight_shift_ || any_braces_ ? tight_shift_ : loose_shift_;
    if (shift && bare_indices_ > 1)
      shift->refuse(Fault::ambiguous,
                    "the number after this term can belong to its index. Write the index in braces, as in "
                    "a_{n-1} or a_{n} - 1");
  }

  void read_superscript() {
    emit(Token::Kind::sign, "^");
    if (take(U"\u207B"))
      emit(Token::Kind::sign, "-");
    std::string digits;
    for (const char32_t c : take_while(is_superscript))
      digits.push_back(static_cast<char>('0' + superscripts.find(c)));
    if (digits.empty() || rest_.starts_with('^') || rest_.starts_with(U'\u207B'))
      start_.refuse(Fault::malformed, "cannot read this superscript; write it with ^ and brackets");
    emit(Token::Kind::number, digits);
  }

  void read_latex() {
    if (!rest_.empty() && among(U",;! []()"sv, rest_[0])) { // Spacing, or the delimiters of a formula.
      take(rest_.substr(0, 1));
      return;
    }
    if (!rest_.empty() && is_digit(rest_[0])) { // PARI's n\2.
      emit(Token::Kind::sign, "//");
      return;
    }
    if (rest_.starts_with(U"eta") || rest_.starts_with(U"theta_") || rest_.starts_with(U"sigma") ||
        rest_.starts_with(U"Phi"))
      return; // The name follows.
    const std::string command = to_utf8(take_while(is_latin));
    if (command == "binom" || command == "dbinom" || command == "tbinom")
      emit(Token::Kind::function, "binom");
    else if (command == "infty" || command == "pmod" || command == "bmod")
      emit(Token::Kind::name, command == "infty" ? "infinity" : "mod");
    else if (has_word("lfloor rfloor lceil rceil", command))
      read_rounding(command[0] == 'l', command.ends_with("floor"));
    else if (command != "sqrt" && standard_function(command))
      emit(Token::Kind::function, standard_function(command).value_or(""));
    else if (command == "frac" || command == "dfrac" || command == "tfrac" || command == "sqrt")
      emit(Token::Kind::function, command.substr(command.size() - 4));
    else if (command.empty() ? !rest_.starts_with('\n')
                             : !among(std::array{"left"sv, "right"sv, "big"sv, "bigl"sv, "bigr"sv}, command))
      start_.refuse(Fault::unsupported, "the LaTeX command \\" + command + " is not supported");
  }

  void read_rounding(bool opens, bool down) {
    if (opens)
      emit(Token::Kind::function, down ? "floor" : "ceiling");
    emit(Token::Kind::sign, opens ? "(" : ")");
  }

  void read_ending() {
    if (rest_.size() > 1 && rest_[0] == '.' && is_digit(rest_[1]))
      start_.refuse(Fault::malformed, "a decimal number is not exact; write a fraction such as 1/2");
    if (rest_.size() > 1)
      start_.refuse(Fault::malformed,
                    "there is more text after this '" + to_utf8(rest_.substr(0, 1)) +
                        "', which is not understood. Give the formulas alone, without dots or method calls");
    rest_ = {};
  }

  void read_sign() {
    const char32_t c = rest_[0];
    if (take(U"\u221A")) {
      emit(Token::Kind::function, "sqrt");
    } else if (take(U"\u230A") || take(U"\u230B") || take(U"\u2308") || take(U"\u2309")) {
      read_rounding(c == U'\u230A' || c == U'\u2308', c >= U'\u230A');
    } else if (take(U"\"") || take(U"\u2034")) {
      for (int primes = c == '"' ? 2 : 3; primes > 0; --primes)
        emit(Token::Kind::sign, "'");
    } else if (among(U"+-*/^'=,()[]{}!<>_;|"sv, c)) {
      emit(Token::Kind::sign, to_utf8({&c, 1}));
      take({&c, 1});
    } else {
      std::ostringstream code;
      code << "U+" << std::hex << std::uppercase << static_cast<unsigned long>(c);
      start_.refuse(Fault::malformed, "unexpected character " +
                                          (c > ' ' && c < 0x7F ? "'" + to_utf8({&c, 1}) + "'" : code.str()));
    }
  }

  std::u32string_view rest_;
  const Limits& limits_;
  Span start_;
  Span next_;
  bool indexed_;
  bool any_braces_ = false;
  long bare_indices_ = 0;
  /// Where an a_n is followed by a sign and a number, without a space or with one.
  std::optional<Span> tight_shift_;
  std::optional<Span> loose_shift_;
  std::vector<Token> tokens_;
};

/// As "C_n = ...", with an n in the formula.
bool defines_indexed(std::u32string_view text) {
  const std::size_t sign = text.find('=');
  std::u32string head(text.substr(0, sign));
  std::erase_if(head, [](char32_t c) { return among(U" {}"sv, c); });
  if (sign == std::u32string_view::npos || head.size() != 3 || !head.ends_with(U"_n"))
    return false;
  for (std::size_t at = sign; (at = text.find('n', at + 1)) != std::u32string_view::npos;)
    if (!is_latin(text[at - 1]) && text[at - 1] != '_' && (at + 1 == text.size() || !is_latin(text[at + 1])))
      return true;
  return false;
}

/// Whether the mark occurs, other than in the range of a sum such as Sum_{n-1 <= k <= n}.
bool has_subscript(std::u32string_view text, std::u32string_view mark) {
  const std::size_t at = text.find(mark);
  return at != std::u32string_view::npos &&
         (mark[0] != '_' ||
          text.substr(at, text.find('}', at) - at).find_first_of(U"<=>") == std::u32string_view::npos);
}

/// Whether it has several letters, and each but a few also stands alone.
bool is_glued(const std::string& name, const std::set<std::string>& names, long most_new) {
  const auto is_new = [&](char letter) { return !names.contains(std::string(1, letter)); };
  return name.size() > 1 && std::ranges::all_of(name, is_latin) &&
         std::ranges::count_if(name, is_new) <= most_new;
}

/// A name that the grammar or the binding knows is not taken apart.
bool is_word(const Token& name, const Token& next) {
  const bool function = is_special_name(name.text) || rewriting_of(name.text) != nullptr ||
                        has_word("Eq Phi Psi Omega Mod psi chi", name.text);
  return has_word("for in", name.text) || (function && (next.text == "(" || next.text == "["));
}

} // namespace

std::vector<std::vector<Token>> tokenise(const std::vector<Excerpt>& excerpts, Names rule,
                                         const Options& options) {
  std::vector<std::vector<Token>> lists;
  std::set<std::string> names{options.series, options.variable};
  const bool indexed = std::ranges::any_of(excerpts, [&](const Excerpt& excerpt) {
    if (rule == Names::whole &&
        std::ranges::any_of(std::array{U"_n"sv, U"_{n}"sv, U"_{2n"sv},
                            [&](std::u32string_view mark) { return has_subscript(excerpt.text, mark); }))
      return true;
    return defines_indexed(excerpt.text) ||
           std::ranges::any_of(
               std::array{U"_{n-"sv, U"_{n+"sv, U"_{n -"sv, U"_{n +"sv, U"a_n"sv, U"a_{n}"sv, U"a_{2n"sv},
               [&](std::u32string_view mark) { return has_subscript(excerpt.text, mark); });
  });
  for (const Excerpt& excerpt : excerpts)
    for (const Token& token : lists.emplace_back(Lexer(excerpt, indexed, options.limits).run()))
      if (token.kind == Token::Kind::name)
        names.insert(token.text);
  for (char letter = 'u'; rule == Names::single_letters && letter <= 'z'; ++letter)
    names.emplace(1, letter);
  double count = 0;
  for (std::vector<Token>& tokens : lists)
    for (Token& token : std::exchange(tokens, {})) {
      const bool glued = rule != Names::whole && token.kind == Token::Kind::name &&
                         token.text != options.series && token.text != options.variable &&
                         !is_word(token, (&token)[1]) &&
                         is_glued(token.text, names, rule == Names::as_used ? 1 : 0);
      options.limits.require(Limit::equation, count += glued ? static_cast<double>(token.text.size()) : 1,
                             "the text");
      for (const char letter : glued ? token.text : "") {
        tokens.push_back({Token::Kind::name,
                          std::string(1, letter),
                          {token.span.line, token.span.column, 1},
                          false,
                          std::string(1, letter)});
        ++token.span.column;
      }
      if (!glued)
        tokens.push_back(std::move(token));
    }
  return lists;
}

} // namespace phimod::syntax
