#include "syntax/claim_atoms.h"

#include "entries/catalogue.h"

#include "expression/constants.h"
#include "syntax/claim_parser.h"
#include "syntax/text.h"

namespace phimod::syntax {
namespace {

/// In "n/3 is odd" the quotient must be whole, which its residue modulo 2 would not show.
Tree has_residue(const Tree& value, long residue, const Tree& modulus) {
  Tree congruence = binary(Op::modulo, binary(Op::equal, value, Tree::number(residue)), modulus);
  if (!value.is(Op::product) || has_terms(value))
    return congruence;
  Trees factors = value.operands();
  const Tree last = factors.back();
  factors.pop_back();
  if (!last.is(Op::reciprocal) || !last[0].is(Op::number) || !modulus.is(Op::number) ||
      pow(modulus.value().numerator(), last[0].value().numerator().bits())
          .divisible_by(last[0].value().numerator()))
    return congruence;
  return binary(Op::all, has_residue(connected(Op::product, std::move(factors)), 0, last[0]), congruence);
}

/// Its variables get names that no user gives.
Tree placed_set(const Tree& node, const Tree& subject) {
  if (node.is(Op::name))
    return node.name() == "n" ? subject : Tree::leaf(Op::name, node.name() + "'", subject.span());
  return {node.op(),
          subject.span(),
          node.map([&](const Tree& part) { return placed_set(part, subject); }).operands(),
          node.name(),
          node.value(),
          node.mark()};
}

} // namespace

Tree negation_of(Tree claim) { return Tree::of(Op::negation, {std::move(claim)}); }

Tree binary(Op op, Tree left, Tree right) { return Tree::of(op, {std::move(left), std::move(right)}); }

Tree related(const std::string& sign, const Tree& left, const Tree& right) {
  return sign == "!=" ? negation_of(binary(Op::equal, left, right))
                      : binary(operation_named(sign)->op, left, right);
}

Tree with_modulus(Tree relation, const std::optional<Tree>& modulus) {
  if (modulus && relation.is(Op::negation))
    return negation_of(with_modulus(relation[0], modulus));
  return modulus ? binary(Op::modulo, std::move(relation), *modulus) : std::move(relation);
}

bool is_relation(const Token& token) {
  return token.kind == Token::Kind::sign && has_word("= != < <= > >=", token.text);
}

Tree membership(const Tree& subject, const entries::IndexSet& set, const Options& options) {
  const Tree claim = placed_set(parse_claim(set.claim, {"a"}, options), subject);
  // A negative number has no digits, and is no member for that.
  return subject.is(Op::name) ? claim : binary(Op::all, binary(Op::at_least, subject, Tree()), claim);
}

Tree AtomReader::expression() {
  const Tree value = text_.sum();
  refuse_doubts(value);
  return with_claim_functions(value);
}

long AtomReader::past_formula(long ahead) const {
  for (long depth = 0; text_.peek(ahead).kind != Token::Kind::end; ++ahead) {
    const Token& token = text_.peek(ahead);
    const long step = token.kind == Token::Kind::sign ? bracket_step(token.text[0]) : 0;
    if (depth == 0 && (step < 0 || is_relation(token) || has_word(", ;", token.text) ||
                       text_.is_keyword(token.text) || (step > 0 && word(ahead + 1) == "mod")))
      break;
    depth += step;
    if (depth > 0 && token.text != "=" && (is_relation(token) || text_.is_keyword(token.text)))
      return -1; // The bracket holds a claim.
  }
  return ahead;
}

bool AtomReader::at_bare_formula(std::string_view joints) const {
  long end = past_formula(1);
  if (!has_word(joints, word()) || end <= 1 || (has_word("( [", word(1)) && has_word("= !=", word(3))))
    return false;
  if (word(end) == "mod" || word(end + 1) == "mod") { // Unless it goes on as "x mod 4 = 1".
    end = word(end) == "mod" ? past_formula(end + 1) : past_formula(end + 2) + 1;
    return end > 0 && !is_relation(text_.peek(end)) && !has_word("in is has repeating", word(end));
  }
  if (word(end) == ",") // A list goes on, and ends so too.
    return text_.peek(end + 1).kind == Token::Kind::number || word(end + 2) == "(" ||
           text_.is_keyword(word(end + 1));
  return word(end).empty() || has_word("; ) and or for if iff implies with unless otherwise then", word(end));
}

std::optional<Tree> AtomReader::modulus() {
  const bool bracket = text_.at("({") && word(1) == "mod";
  if (!bracket && word() != "mod")
    return std::nullopt;
  const std::string_view partner = text_.at("(") ? ")" : "}";
  text_.skip(bracket ? 2 : 1);
  Tree value = expression();
  if (bracket)
    text_.require(partner);
  return value;
}

Tree AtomReader::atom() {
  const Span where = text_.here();
  if (take("coefficients"))
    return {Op::any_order, where};
  if (take("terms"))
    return apart(where);
  Trees subjects{expression()};
  while (has_terms(subjects[0]) && (take(",") || take("and"))) // As in "a(2*n) and a(2*n+1) are odd".
    subjects.push_back(expression());
  if (subjects.size() == 1)
    return about(subjects[0]);
  if (word() != "are")
    text_.expected("'are'");
  const Tree unknown = Tree::leaf(Op::call, "#", where);
  const Tree said = about(unknown);
  for (Tree& subject : subjects)
    subject = substituted(said, unknown, subject);
  return connected(Op::all, std::move(subjects));
}

Tree AtomReader::about(const Tree& subject) {
  if (const std::optional<Tree> divisor = modulus())
    return remainder(subject, *divisor);
  if (is_relation(text_.peek()))
    return chain(subject);
  if (word() == "repeating" || (word() == "has" && has_word("period eventually", word(1))))
    return periodic(subject, std::nullopt);
  if (const long base = base_here(); base > 0 || word() == "has") {
    text_.require("has");
    return digits(subject, base);
  }
  if (take("divides")) {
    Trees multiples{has_residue(expression(), 0, subject)};
    while (at_bare_formula(", and") && text_.skip())
      multiples.push_back(has_residue(expression(), 0, subject));
    return connected(Op::all, std::move(multiples));
  }
  if (!take("is"))
    take("are");
  return take("not") ? negation_of(property(subject)) : property(subject);
}

Tree AtomReader::chain(Tree left) {
  Trees links;
  bool congruent = false;
  while (is_relation(text_.peek())) {
    const std::string sign = word();
    congruent = congruent || text_.peek().congruence;
    text_.skip();
    if (text_.at("+") && text_.at("-", 1))
      text_.here().refuse(Fault::malformed, "for both signs, write a set, as in a(n) in {1, -1}");
    Tree right = expression();
    if (links.empty() && has_word("= !=", sign) && at_bare_formula(is_constant(right) ? ", or" : "or")) {
      const Tree any = alternatives(left, right, congruent);
      return sign == "=" ? any : negation_of(any);
    }
    links.push_back(related(sign, left, right));
    left = std::move(right);
  }
  const std::optional<Tree> common = modulus();
  if (congruent && !common && !std::ranges::all_of(links, has_terms))
    links[0].refuse(Fault::malformed, "a congruence without a term needs its own modulus, as in (mod 4)");
  for (Tree& link : links)
    link = with_modulus(std::move(link), common);
  return connected(Op::all, std::move(links));
}

/// As in "n = 2, 3 or 4 (mod 5)" and "n = 3^k or 2*3^k".
Tree AtomReader::alternatives(const Tree& left, const Tree& first, bool congruent) {
  Trees set{left, first};
  bool has_or = false;
  while (at_bare_formula(is_constant(set.back()) ? ", or" : "or") && text_.skip()) {
    has_or = has_or || word(-1) == "or";
    set.push_back(expression());
  }
  const std::optional<Tree> common = modulus();
  if (!has_or && has_terms(left) && has_word("for if", word()) && word(2) == "=" && word(4) == ",")
    first.refuse(Fault::ambiguous,
                 "these values may belong to those of n in turn. Write a set, as in {1, 2}, or "
                 "one statement for each case");
  if (congruent && !common && !has_terms(left))
    left.refuse(Fault::malformed, "a congruence without a term needs its own modulus, as in (mod 4)");
  if (common || std::all_of(set.begin() + 1, set.end(), is_constant))
    return with_modulus(Tree::of(Op::member, std::move(set)), common);
  set.erase(set.begin());
  for (Tree& value : set)
    value = binary(Op::equal, left, value);
  return Tree::of(Op::any, std::move(set));
}

/// As in "a(n) mod 4 = 3".
Tree AtomReader::remainder(const Tree& subject, const Tree& divisor) {
  const Limits& limits = options_.limits;
  if (word() == "repeating" || word() == "has")
    return periodic(subject, divisor);
  const bool copula = take("is");
  const bool denied = take("not") || take("!=");
  Trees set{subject};
  if (take("in")) {
    std::ranges::move(text_.bracketed_list(), std::back_inserter(set));
  } else {
    if (!denied && !copula && !take("="))
      text_.expected("'=', '!=' or 'in'");
    do
      set.push_back(expression());
    while (is_constant(set.back()) && at_bare_formula(", or") && text_.skip());
  }
  const std::optional<Tree> second = modulus();
  if (second && constant_value(*second, limits) != constant_value(divisor, limits))
    second->refuse(Fault::malformed, "the two sides have different moduli");
  for (const Tree& right : std::span(set).subspan(second ? set.size() : 1))
    if (const Rational value = constant_value(right, limits);
        value < 0 || (is_constant(divisor) ? value >= constant_value(divisor, limits) : value > 0))
      right.refuse(Fault::malformed,
                   "this is no remainder. For a congruence, write the modulus last, as in (mod 4)");
  const Op op = set.size() == 2 ? Op::equal : Op::member;
  const Tree relation = Tree::of(op, std::move(set));
  return with_modulus(denied ? negation_of(relation) : relation, divisor);
}

/// "repeating [1, 2, 0]", or "has period 3", which need not be the least.
Tree AtomReader::periodic(const Tree& subject, const std::optional<Tree>& divisor) {
  if (take("repeating")) {
    Trees parts{subject};
    std::ranges::move(text_.bracketed_list(), std::back_inserter(parts));
    return with_modulus(Tree::of(Op::repeating, std::move(parts)), divisor ? divisor : modulus());
  }
  text_.require("has");
  const bool late = take("eventually");
  text_.require("period");
  const Tree n = Tree::leaf(Op::name, "n", subject.span());
  const Tree period = expression();
  if (period.is(Op::number) && period.value().is_zero())
    period.refuse(Fault::malformed, "a period is at least 1");
  const Tree later = substituted(subject, n, n + period);
  const Tree identity = with_modulus(binary(Op::equal, later, subject), divisor ? divisor : modulus());
  return late ? Tree::of(Op::all_large, {identity}).with_mark(Mark::inside_ranges) : identity;
}

Trees AtomReader::adjectives(const Tree& subject) {
  Trees claims;
  bool whole = false;
  for (; has_word("odd even prime square integer positive nonnegative nonzero", word()) && word(1) != "power";
       text_.skip())
    if (word() == "odd" || word() == "even")
      claims.push_back(
          has_residue(subject, word() == "odd" ? 1 : 0, Tree::number(2).with_mark(Mark::implied)));
    else if (word() == "prime" || word() == "square")
      claims.emplace_back(Op::property, text_.here(), Trees{subject}, word());
    else if (word() == "integer")
      whole = true;
    else
      claims.push_back(
          related(word() == "nonzero" ? "!=" : (word() == "positive" ? ">" : ">="), subject, Tree()));
  if (whole && std::ranges::none_of(claims, [](const Tree& claim) { return claim.is(Op::modulo); }))
    claims.emplace_back(Op::property, subject.span(), Trees{subject}, "integer");
  return claims;
}

Tree AtomReader::property(const Tree& subject) {
  if (take("in")) {
    if (entries::is_oeis_number(word()))
      return in_named_set(subject, word());
    if (!text_.at("{"))
      text_.expected("a set, as in {1, 3}");
    Trees set{subject};
    std::ranges::transform(text_.bracketed_list(), std::back_inserter(set), with_claim_functions);
    return with_modulus(Tree::of(Op::member, std::move(set)), modulus());
  }
  if (!take("a") && !take("an"))
    take("the");
  Trees claims = adjectives(subject);
  if (entries::index_set(word()) != nullptr) {
    claims.push_back(in_named_set(subject, word()));
    take("number");
  }
  if (!claims.empty())
    return connected(Op::all, std::move(claims));
  if (take("divisible")) {
    text_.require("by");
    return has_residue(subject, 0, expression());
  }
  if (word() == "Sum")
    return sum_of_powers(subject);
  const bool positive = take("positive");
  if (!take("power"))
    text_.expected("a relation such as '=', '<', 'is odd', 'in' or 'has'");
  text_.require("of");
  const Span where = text_.here();
  const Tree exponent = Tree::leaf(Op::name, "e", where);
  return binary(Op::equal, subject,
                {Op::power, where, {expression(), positive ? exponent + Tree::number(1) : exponent}});
}

/// The digits in that base are 0 and 1.
Tree AtomReader::sum_of_powers(const Tree& subject) {
  text_.skip();
  text_.require("of");
  const std::optional<Tree> count = text_.peek().kind == Token::Kind::number && text_.skip()
                                        ? std::optional(Tree::number(Integer::from_decimal(word(-1))))
                                        : std::nullopt;
  for (const std::string_view expected : {"distinct", "powers", "of"})
    text_.require(expected);
  const Tree written = expression();
  const Rational base = constant_value(written, options_.limits);
  if (!base.is_integer() || base < 2 || base > options_.limits[Limit::parts])
    written.refuse("the base must be a small integer, from 2 on");
  const auto digit_count = [&](long digit) {
    return Tree(Op::count, subject.span(), {Tree::leaf(Op::block, std::to_string(digit)), subject}, {}, base);
  };
  Trees claims{binary(count ? Op::equal : Op::at_least, digit_count(1), count.value_or(Tree()))};
  for (long digit = 2; digit < base; ++digit)
    claims.push_back(binary(Op::equal, digit_count(digit), Tree()));
  claims.push_back(binary(Op::at_least, subject, Tree()));
  return connected(Op::all, std::move(claims));
}

Tree AtomReader::in_named_set(const Tree& subject, const std::string& name) {
  const entries::IndexSet* set = entries::index_set(name);
  if (set == nullptr)
    text_.here().refuse(Fault::undefined, in_quotes(name) +
                                              " is not among the sets that the manual lists. Say what "
                                              "its members are, as in \"n = 2^k - 1\"");
  text_.skip();
  return membership(subject, *set, options_);
}

/// The 3 of "base 3"; else 0.
long AtomReader::base_here() {
  if (!take("base"))
    return 0;
  const Integer base = text_.peek().kind == Token::Kind::number ? Integer::from_decimal(word()) : 0;
  if (base < 2 || base > options_.limits[Limit::degree])
    text_.expected("a base from 2 on");
  text_.skip();
  return base.to_long();
}

Tree AtomReader::digits(const Tree& subject, long base) {
  const bool none = take("no");
  if (!none && !take("a") && !take("the"))
    text_.expected("'no' or 'a'");
  const bool block = take("block");
  if (!block && !take("digit"))
    text_.expected("'digit' or 'block'");
  const bool several = word() == "in" && word(1) == "{" && text_.skip(2);
  Trees blocks;
  do {
    if (word().find_first_of("[0123456789") != 0)
      text_.expected("digits");
    const Mark mark = block && word().size() > 1 && word()[0] != '[' ? Mark::long_block : Mark::none;
    blocks.push_back(Tree::leaf(Op::block, word(), text_.here()).with_mark(mark));
    text_.skip();
  } while (several ? take(",")
                   : has_word(", or", word()) && text_.peek(1).kind == Token::Kind::number &&
                         (at_bare_formula(", or") || word(3) == "base") && text_.skip());
  if (several)
    text_.require("}");
  if (base == 0 && word() == "in" && text_.skip() && (base = base_here()) == 0)
    text_.expected("'base'");
  for (Tree& one : blocks)
    one = {Op::count, subject.span(), {one, subject}, {}, base};
  return binary(none ? Op::equal : Op::greater, Tree::of(Op::sum, std::move(blocks)), Tree::number(0, {}));
}

Tree AtomReader::apart(Span where) {
  text_.require("at");
  text_.require("least");
  Tree zeros = expression();
  for (const std::string_view expected : {"zeros", "apart", "in", "base"})
    text_.require(expected);
  return {Op::apart, where, {std::move(zeros), expression()}};
}

} // namespace phimod::syntax
