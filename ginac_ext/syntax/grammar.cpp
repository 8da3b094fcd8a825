#include "syntax/grammar.h"

#include "syntax/spellings.h"
#include "syntax/text.h"

namespace phimod::syntax {
namespace {

Tree combined(Op op, Span where, Trees operands) {
  return operands.size() == 1 ? std::move(operands[0]) : Tree(op, where, std::move(operands));
}

/// PARI's leaves a remainder that is not negative, also for a negative divisor.
Tree whole_quotient(const Tree& above, const Tree& below, bool euclidean) {
  const Tree size = euclidean && !below.is(Op::number) ? Tree::of(Op::abs, {below}) : below;
  const Tree quotient(Op::floor, above.span(), {above * inverse_of(size)}, "//");
  return size.identity() == below.identity() ? quotient : quotient * below * inverse_of(size);
}

} // namespace

void refuse_doubts(const Tree& tree) {
  if (tree.mark() == Mark::glued_exponent)
    tree.refuse(Fault::ambiguous, "2^2k can mean 2^(2*k) or 2^2*k; write the brackets or the *");
  if (tree.mark() == Mark::square_brackets)
    tree.refuse(Fault::ambiguous,
                "square brackets around a quotient can mean its floor; write floor(...) or round brackets");
  for (long i = 0; i < tree.size(); ++i)
    if (!is_binder(tree.op()) || i != 2) // An upper bound is rounded down in any case.
      refuse_doubts(tree[i]);
}

Tree Grammar::statement() {
  if (is_equation_number(0))
    here().refuse(Fault::ambiguous,
                  "this can be the number of the equation, or a factor. Leave it out, or write a *");
  if (peek().text == "Eq" && at("(", 1) && skip() && (bracket_has(",") || !skip(-1))) { // SymPy's.
    const Span where = here();
    Trees sides = bracketed_list();
    finish();
    return combined(Op::equation, where, std::move(sides));
  }
  Trees sides{sum()};
  const Token sign = peek();
  const bool compares = take_exactly(">") || take_exactly(">=");
  if (compares)
    sides.push_back(sum());
  while (!compares && take("="))
    sides.push_back(sum());
  finish();
  return combined(compares ? operation_named(sign.text)->op : Op::equation, sign.span, std::move(sides));
}

Trees Grammar::list() {
  Trees items = at("[{") ? bracketed_list() : sums();
  finish();
  return items;
}

void Grammar::require(std::string_view text) {
  if (!take_exactly(text))
    expected("'" + std::string(text) + "'");
}

void Grammar::expected(const std::string& what) const {
  here().refuse(Fault::malformed,
                "expected " + what + ", but found " +
                    (peek().kind == Token::Kind::end
                         ? "the end"
                         : in_quotes((peek().written.empty() ? peek().text : peek().written).substr(0, 20))));
}

void Grammar::finish() const {
  if (peek().kind != Token::Kind::end)
    expected("an operator or the end");
}

/// As (3), [3] or (2-1), at the end of a line, or at the start of the text and set off by a space.
bool Grammar::is_equation_number(long start) const {
  const long open = start - next_;
  const long close = open + (at("-", open + 2) ? 4 : 2);
  if (vocabulary_.unnumbered || !at("([", open) || !at(")]", close) ||
      peek(open + 1).kind != Token::Kind::number || peek(close - 1).kind != Token::Kind::number)
    return false;
  const Token& after = peek(close + 1);
  const Span end = peek(close).span;
  const Token& before = peek(open - 1);
  const bool argument = before.kind == Token::Kind::name &&
                        peek(open).span.column == before.span.column + length_of(before.text);
  if (start > 0)
    return !argument && (after.kind == Token::Kind::end || after.span.line != end.line);
  return after.kind != Token::Kind::end && !at("*/^=", close + 1) &&
         (after.span.line != end.line || after.span.column > end.column + 1);
}

/// A line of dashes, or three in a row.
bool Grammar::at_fraction_bar() const {
  long dashes = 0;
  while (dashes < 3 && at("-", dashes) && peek(dashes).span.line == here().line)
    ++dashes;
  return dashes == 3 ||
         (dashes > 0 && peek(-1).span.line != here().line && peek(dashes).span.line != here().line);
}

bool Grammar::at_keyword() const {
  return is_keyword(peek().text) || (at("({") && peek(1).text == "mod" && is_keyword("mod"));
}

bool Grammar::bracket_has(std::string_view sign) const {
  long depth = 0;
  for (long ahead = 0; peek(ahead).kind != Token::Kind::end; ++ahead) {
    depth += peek(ahead).kind == Token::Kind::sign ? bracket_step(peek(ahead).text[0]) : 0;
    if (depth <= 0 || (depth == 1 && peek(ahead).text == sign))
      return depth == 1;
  }
  return false;
}

Tree Grammar::sum() {
  const Span where = here();
  Trees terms;
  do
    terms.push_back(product(!terms.empty())); // The sign belongs to the first factor.
  while (at("+-"));
  return combined(Op::sum, where, std::move(terms));
}

std::vector<Grammar::Factor> Grammar::factors(bool after_term) {
  const Span where = here();
  const bool subtracted = after_term && at("-");
  std::vector<Factor> all{{factor(), next_}};
  for (bool divided = false;;) {
    if (const bool euclidean = peek().text == "\\";
        take_exactly("//") ||
        take_exactly("\\")) { // It takes the product so far, without the sign that subtracts that.
      Trees above(subtracted ? 1 : 0, Tree::number(-1));
      std::ranges::transform(all, std::back_inserter(above), &Factor::tree);
      const Tree quotient = whole_quotient(Tree(Op::product, where, std::move(above)), factor(), euclidean);
      all = {{subtracted ? -quotient : quotient, next_}};
      if (peek().kind != Token::Kind::end && (peek().kind != Token::Kind::sign || at(opening)) &&
          !at_keyword())
        expected("an operator");
      continue;
    }
    if (at("*/")) {
      divided = at("/");
      ++next_;
    } else if (peek().kind == Token::Kind::end || (peek().kind == Token::Kind::sign && !at(opening)) ||
               at_keyword()) {
      return all;
    } else if (peek().kind == Token::Kind::number || here().line != peek(-1).span.line) {
      expected("an operator");
    } else if (is_equation_number(next_)) {
      here().refuse(Fault::ambiguous,
                    "this can be the number of the equation, or a factor. Leave it out, or write a *");
    } else if (divided) {
      const std::optional<bool> tight = vocabulary_.choices.of(Doubt::tight_divisor);
      if (!tight)
        here().refuse(Fault::ambiguous, "a/b c can mean a/(b*c) or (a/b)*c; write the brackets or the *");
      divided = *tight;
    }
    Tree next = factor();
    all.push_back({divided ? inverse_of(next) : std::move(next), next_});
  }
}

Tree Grammar::product(bool after_term) {
  const Span where = here();
  Trees trees;
  std::ranges::transform(factors(after_term), std::back_inserter(trees), &Factor::tree);
  return combined(Op::product, where, std::move(trees));
}

/// In A^n(x), the bracket is the argument of A.
Tree Grammar::exponent_of(const Tree& base) {
  if (base.is(Op::name) && !is_usual_variable(base.name()) && has_word("i j k m n", peek().text) &&
      at("(", 1) && is_usual_variable(peek(2).text) && skip())
    return Tree::leaf(Op::name, peek(-1).text, peek(-1).span);
  return factor();
}

Tree Grammar::iterate_or_power(const Tree& base, const Tree& exponent, Span where, Mark mark) {
  const std::optional<bool> iterate = mark == Mark::before_argument && base.is(Op::call) && base.size() == 1
                                          ? vocabulary_.choices.of(Doubt::iterate)
                                          : std::nullopt;
  if (iterate != true)
    return {Op::power, where, {base, exponent}, {}, {}, iterate ? Mark::none : mark};
  if (!exponent.is(Op::number) || exponent.value() < 1)
    return {Op::iterate, where, {base, exponent}};
  limits_.require(Limit::nesting, exponent.value().numerator().magnitude(), "an iterate");
  Tree nested = base;
  for (long count = 1; count < exponent.value(); ++count)
    nested = base.with_operands({nested});
  return nested;
}

Tree Grammar::with_factorials(Tree node) {
  const Span position = here();
  if (!take("!"))
    return node;
  const bool twice = take("!");
  if (at("!"))
    here().refuse(Fault::malformed, "only ! and !! are supported");
  return {twice ? Op::double_factorial : Op::factorial, position, {std::move(node)}, twice ? "!!" : "!"};
}

Tree Grammar::factor() {
  limits_.require(Limit::nesting, static_cast<double>(++depth_),
                  "the text at column " + std::to_string(here().column));
  bool negative = false;
  for (; at("+-"); ++next_) {
    if (at_fraction_bar())
      here().refuse(Fault::ambiguous,
                    "these dashes look like a fraction bar. Write the fraction on one line, as (...)/(...)");
    negative = negative != at("-");
  }
  Tree node = with_factorials(atom());
  const bool plain_name = node.is(Op::name);
  const Span where = here();
  long primes = 0;
  while (take("'"))
    ++primes;
  if (plain_name && primes > 0)
    node = with_argument(node);
  const bool powered = take("^");
  const bool like_an_order = at("(") || (at("{") && at("(", 1));
  const bool surely_an_order = at("{") && at("(", 1) && at(")", 3) && at("}", 4);
  const Tree exponent = powered ? exponent_of(node) : Tree();
  const long after_exponent = next_;
  if (powered && plain_name && node.is(Op::name) && !at_keyword())
    node = with_argument(node); // As in F^2(z).
  if (powered && plain_name &&
      (surely_an_order || (like_an_order && at(closing, -1) && primes == 0 && node.is(Op::call))) &&
      !vocabulary_.choices.of(Doubt::iterate))
    where.refuse(Fault::ambiguous, "this can mean a power or a derivative; write F(z)^2 or F''(z)");
  if (primes > 0)
    node = plain_name && node.is(Op::call) ? Tree(Op::call, node.span(), node.operands(), node.name(), primes)
                                           : Tree(Op::derivative, where, {node}, {}, primes);
  const bool glued = node.is(Op::number) && peek(-1).kind == Token::Kind::number &&
                     peek().kind == Token::Kind::name && !at_keyword();
  const Mark mark =
      glued ? Mark::glued_exponent : (next_ > after_exponent ? Mark::before_argument : Mark::none);
  if (powered)
    node = iterate_or_power(node, exponent, where, mark);
  --depth_;
  return negative ? -node : node;
}

Tree Grammar::with_argument(const Tree& name) {
  if (name.name() == "C" && at("([") && bracket_has(","))
    return applied(Op::binomial, name, bracketed_list());
  if (has_word("Phi H Psi Omega Mod", name.name()) && at("(") && bracket_has(","))
    return lacunary(name);
  if (const Rewriting* rule = rewriting_of(name.name());
      rule != nullptr && at("([") && (name.name().size() > 2 || bracket_has(",")))
    return rewritten(*rule, name);
  if (name.name() == "sigma" && at("[") && at("]", 2) && at("(", 3)) { // Maple's sigma[k](n).
    const Tree power = bracketed();
    return {Op::sigma, name.span(), {bracketed(), power}, "sigma"};
  }
  if (name.name() == "Iterate" && at("("))
    return applied(Op::iterate, name, bracketed_list());
  const bool plain = peek(1).kind == Token::Kind::name && at(at("(") ? ")" : "]", 2);
  const bool value = vocabulary_.values && peek(1).kind == Token::Kind::number && at(")", 2) &&
                     !is_usual_variable(name.name());
  if (at("([") && plain && skip(3))
    return {Op::call, name.span(), {Tree::leaf(Op::name, peek(-2).text, peek(-2).span)}, name.name()};
  if (at("([") && (value || vocabulary_.callable.contains(name.name())))
    return {Op::call, name.span(), bracketed_list(), name.name()};
  return at(opening) ? name.with_mark(Mark::before_bracket) : name;
}

Tree Grammar::applied(Op op, const Tree& name, Trees arguments) {
  if (const Operation& row = operation(op);
      length_of(arguments) < row.fewest || length_of(arguments) > row.most)
    name.refuse(Fault::malformed, name.quoted() + " is not supported with " +
                                      std::to_string(arguments.size()) +
                                      (arguments.size() == 1 ? " argument" : " arguments"));
  return {op, name.span(), std::move(arguments), name.name()};
}

Tree Grammar::atom() {
  const Token& token = peek();
  if (at(opening))
    return at_extraction() ? extraction() : bracketed();
  if (take("|")) {
    const Tree inside = sum();
    require("|");
    return {Op::abs, token.span, {inside}, "|"};
  }
  if (token.kind == Token::Kind::sign || token.kind == Token::Kind::end || at_keyword())
    expected("a number, a name or a bracket");
  ++next_;
  if (token.kind == Token::Kind::function)
    return call(token);
  if (token.kind == Token::Kind::number) {
    limits_.require(Limit::digits, static_cast<double>(token.text.size()), "a number");
    return Tree::number(Integer::from_decimal(token.text), token.span);
  }
  if (token.text == "infinity")
    return Tree::leaf(Op::infinity, token.written, token.span);
  return with_argument(Tree::leaf(Op::name, token.text, token.span));
}

Trees Grammar::sums() {
  Trees items;
  do
    items.push_back(sum());
  while (take(","));
  return items;
}

Trees Grammar::bracketed_list() {
  if (!at(opening))
    expected("a bracket");
  const std::string partner(1, closing[opening.find(peek().text)]);
  ++next_;
  Trees items = sums();
  if (items.size() == 1 && take_exactly("choose"))
    items = {Tree(Op::binomial, items[0].span(), {items[0], sum()}, "\\choose")};
  require(partner);
  return items;
}

Tree Grammar::bracketed() {
  const bool square = at("[");
  Trees items = bracketed_list();
  const auto by_number = [](const Tree& part) { // In [n/k] too, the brackets may round.
    return part.is(Op::reciprocal) &&
           (!part.contains(Op::name) || (part[0].is(Op::name) && has_word("i j k m", part[0].name())));
  };
  if (items.size() > 1)
    items[1].refuse(Fault::malformed, "unexpected comma: these brackets take one expression");
  if (!square || !items[0].any_of(by_number))
    return items[0];
  const std::optional<bool> floor = vocabulary_.choices.of(Doubt::floor);
  return floor == true ? Tree::of(Op::floor, items)
                       : (floor ? items[0] : items[0].with_mark(Mark::square_brackets));
}

} // namespace phimod::syntax
