// The part of the grammar that reads functions: LaTeX's, derivatives and hypergeometric series.
#include "syntax/grammar.h"

#include "syntax/description.h"
#include "syntax/parser.h"
#include "syntax/text.h"

namespace phimod::syntax {

Tree Grammar::call(const Token& function) {
  const Span where = function.span;
  const std::string& name = function.text;
  const Tree spelling = Tree::leaf(Op::name, function.written, where);
  if (name == "frac" || name == "binom") {
    const Tree top = latex_argument();
    const Tree bottom = latex_argument();
    return name == "frac" ? Tree(Op::product, where, {top, inverse_of(bottom)})
                          : applied(Op::binomial, spelling, {top, bottom});
  }
  if (name == "sqrt" || name == "cbrt") { // Or \sqrt[3]{...}.
    const Tree degree =
        at("[") && at("]", 2) && at("{", 3) ? bracketed() : Tree::number(name == "sqrt" ? 2 : 3, where);
    return {Op::power, where, {bracketed(), inverse_of(degree)}};
  }
  if (name == "d")
    return differentiated(where);
  if (name == "diff")
    return derivative(where);
  if (name == "term") { // term(a, n-1) is a(n-1), as in ginsh.
    const Trees arguments = bracketed_list();
    if (arguments.size() != 2 || !arguments[0].is(Op::name))
      where.refuse(Fault::malformed, "write a term as a(n), or as term(a, n)");
    return {Op::call, where, {arguments[1]}, arguments[0].name()};
  }
  if (const Rewriting* rule = rewriting_of(name))
    return rewritten(*rule, spelling);
  const Operation& row = *operation_named(name);
  if (is_binder(row.op))
    return summation(function, row.op);
  if (row.op == Op::integral)
    return integral(function);
  if (row.op == Op::coefficient)
    return coefficient(function);
  if (row.op == Op::subsequence)
    return subsequence(function);
  if (row.op == Op::hypergeom)
    return hypergeometric(function);
  if (row.op == Op::egf)
    return exponential(function);
  if (row.rule && take("^")) { // As in sin^2(x).
    const Tree exponent = latex_argument();
    if (!exponent.is(Op::number) || !at(opening))
      where.refuse(Fault::ambiguous,
                   "write a power as " + function.written + "(x)^2, and an inverse by name");
    return {Op::power, where, {call(function), exponent}};
  }
  return applied(row.op, spelling, bracketed_list());
}

Tree Grammar::equation_inside() {
  const Tree left = sum();
  const Span sign = here();
  return take("=") ? Tree(Op::equation, sign, {left, sum()}) : left;
}

/// egf(formula) or egf(equation).
Tree Grammar::exponential(const Token& function) {
  require("(");
  const Tree inside = equation_inside();
  require(")");
  return {Op::egf, function.span, {inside}, function.written};
}

/// subsequence(definition, 2*n+1), where the definition may be a list of equations.
Tree Grammar::subsequence(const Token& function) {
  require("(");
  const bool several = take("{");
  Trees equations{equation_inside()};
  while (several && take(","))
    equations.push_back(equation_inside());
  if (several)
    require("}");
  require(",");
  const Tree index = sum();
  require(")");
  return {Op::subsequence,
          function.span,
          {several ? Tree::of(Op::list, equations) : equations[0], index},
          function.written};
}

Tree Grammar::rewritten(const Rewriting& rule, const Tree& name) {
  const Tree formula = parse(plain_text(rule.formula), plain_options(limits_));
  const Trees arguments = at("{") ? Trees{bracketed()} : bracketed_list();
  if (arguments.size() != free_symbols(formula, Op::name).size())
    name.refuse(Fault::malformed, name.quoted() + " is not supported with " +
                                      std::to_string(arguments.size()) +
                                      (arguments.size() == 1 ? " argument" : " arguments"));
  const auto placed = [&](const auto& self, const Tree& node) -> Tree {
    if (node.is(Op::name))
      return arguments.at(node.name()[0] - 'a');
    return {node.op(), name.span(), node.map([&](const Tree& part) { return self(self, part); }).operands(),
            node.name().empty() ? "" : name.name(), node.value()};
  };
  return placed(placed, formula);
}

/// Phi(q, z), H(q, {b1, b2}, z), Psi(q, s, z), Omega(q, s, z) and Mod(series, M).
Tree Grammar::lacunary(const Tree& name) {
  if (name.name() != "H")
    return applied(operation_named(name.name())->op, name, bracketed_list());
  require("(");
  const Tree base = sum();
  require(",");
  const Tree indices(Op::list, here(), at("{[") && at("}]", 1) && skip(2) ? Trees() : bracketed_list());
  require(",");
  const Tree argument = sum();
  require(")");
  return {Op::h_series, name.span(), {base, indices, argument}, "H"};
}

/// A group, or one character as in \frac12.
Tree Grammar::latex_argument() {
  Token& token = tokens_[std::min(next_, length_of(tokens_) - 1)];
  if (token.kind != Token::Kind::number && (token.kind != Token::Kind::name || token.text.size() > 1))
    return bracketed();
  Tree first = token.kind == Token::Kind::name ? Tree::leaf(Op::name, token.text, token.span)
                                               : Tree::number(token.text[0] - '0', token.span);
  next_ += token.text.erase(0, 1).empty() ? 1 : 0;
  return first;
}

/// What follows d/dx. It reaches to the end of the product, but only where nobody could stop sooner.
Tree Grammar::differentiated(Span where) {
  const bool enclosed = at(opening, -2);
  const std::string variable = peek().text;
  const Integer order = Integer::from_decimal(peek(1).text);
  next_ += 2;
  const long start = next_;
  const bool plain_start = peek().text == variable || peek().kind == Token::Kind::number;
  const bool grouped = at(opening);
  const Tree operand = product();
  long depth = 0;
  bool several = false;
  for (long i = start; i + 1 < next_; ++i) {
    const std::string& next = tokens_[i + 1].text;
    depth += tokens_[i].kind == Token::Kind::sign ? bracket_step(tokens_[i].text[0]) : 0;
    several =
        several || (depth == 0 && (next == "*" || next == "/" || (tokens_[i].text == ")" && next != "^")));
  }
  if ((several && !plain_start && (grouped || !enclosed)) || (enclosed && at("+-")))
    where.refuse(Fault::ambiguous, "it is not clear how far this d/d" + variable +
                                       " reaches. Write diff(..., " + variable + ")");
  return {Op::derivative, where, {operand, Tree::leaf(Op::name, variable, where)}, {}, order};
}

/// diff(e, z), diff(e, z, z) and diff(e, z, 2).
Tree Grammar::derivative(Span where) {
  Trees arguments = bracketed_list();
  Rational order = length_of(arguments) - 1;
  if (arguments.size() == 3 && arguments[2].is(Op::number)) {
    order = arguments[2].value();
    arguments.pop_back();
  }
  const auto is_variable = [&](const Tree& argument) { return argument.is(Op::name, arguments[1].name()); };
  if (arguments.size() < 2 || !std::all_of(arguments.begin() + 1, arguments.end(), is_variable))
    where.refuse(Fault::malformed, "write a derivative as diff(F(z), z), diff(F(z), z, 2) or F'");
  return {Op::derivative, where, {arguments[0], arguments[1]}, {}, order};
}

/// hypergeom([a, b], [c], x) and 2F1(a, b; c; x), as two lists and the argument.
Tree Grammar::hypergeometric(const Token& function) {
  const std::string counts = peek().kind == Token::Kind::number && skip() ? peek(-1).text : "";
  const std::string partner = at("[") ? "]" : ")";
  const bool semicolons = bracket_has(";");
  if (!take("(["))
    expected("a bracket");
  Trees parts;
  for (int side = 0; side < 2; ++side) {
    const Span where = here();
    Trees parameters;
    if (at("[{") && at("]}", 1))
      skip(2);
    else if (at("[{"))
      parameters = bracketed_list();
    else if (!semicolons)
      expected("a list of parameters, as in hypergeom([a, b], [c], x)");
    else if (!at(";"))
      parameters = sums();
    if (counts.size() == 2 && length_of(parameters) != counts[side] - '0')
      where.refuse(Fault::malformed,
                   "the name of the series announces " + counts.substr(side, 1) + " parameters here");
    if (!take(",;"))
      expected("','");
    parts.emplace_back(Op::list, where, std::move(parameters));
  }
  parts.push_back(sum());
  require(partner);
  return {Op::hypergeom, function.span, std::move(parts), function.written};
}

} // namespace phimod::syntax
