#include "syntax/claim_parser.h"

#include "syntax/claim_atoms.h"
#include "syntax/claim_doubts.h"
#include "syntax/claim_tokens.h"
#include "syntax/claim_tree.h"
#include "syntax/text.h"

namespace phimod::syntax {
namespace {

/// As k and k1. A word that is not known must never pass for a variable of a range.
bool is_letter_name(const std::string& name) {
  return name.find_first_not_of("0123456789_'", 1) == std::string::npos;
}

class ClaimParser {
public:
  ClaimParser(std::string_view bytes, const std::vector<std::string>& names, const Options& options)
      : text_(claim_grammar(bytes, names, options)), atoms_(text_, options), limits_(options.limits) {}

  Tree run() {
    Trees statements;
    do {
      const NameSet earlier = opening_;
      statements.push_back(statement());
      for (const std::string& name : free_symbols(statements.back(), Op::name))
        if (earlier.contains(name) && !(ranged_ && ranged_->contains(name)))
          statements.back().refuse(Fault::ambiguous,
                                   "the range of " + name +
                                       " in an earlier statement may be "
                                       "meant here too. Repeat it, or join them with \"and\"");
    } while (take(";"));
    if (text_.peek().kind != Token::Kind::end)
      text_.expected("a word such as 'and', 'iff' or 'for', or the end");
    return connected(Op::all, std::move(statements));
  }

private:
  bool take(std::string_view word) { return text_.take_exactly(word); }
  [[nodiscard]] const std::string& word(long ahead = 0) const { return text_.peek(ahead).text; }

  /// Counts one more level of the tree, until `depth_` is put back.
  long descend() {
    limits_.require(Limit::nesting, static_cast<double>(++depth_), "the claim");
    return depth_ - 1;
  }

  /// Whether an "if" opens the statement, and has a comma in place of its "then".
  [[nodiscard]] bool at_opening_condition() const {
    long ahead = 0;
    while (!has_word("; then", word(ahead)) && text_.peek(ahead).kind != Token::Kind::end)
      ++ahead;
    return word() == "if" && word(ahead) != "then";
  }

  Tree statement() {
    const long depth = descend();
    if (brackets_ == 0) {
      form_variables_.clear();
      ranged_.reset();
    }
    Range before;
    const bool is_plain = has_word("for if", lower_case(text_.peek().written));
    while (take("for") || (at_opening_condition() && take("if"))) {
      add_range(before, &ClaimParser::negation);
      take(",");
    }
    for (const Tree& condition : before.conditions)
      for (const std::string& name : free_symbols(condition, Op::name))
        if (name != "n" || !is_plain)
          opening_.insert(name);
    const long outer_ranges = before.outer_ranges.value_or(ranges_in(before.conditions));
    Tree body = with_otherwise();
    Range after;
    for (; has_word("for unless", word()); descend()) {
      if (after.quantifier && word() == "for" && word(1) == "besides")
        refuse_cases(text_.here());
      if (!after.quantifier && take("unless")) {
        body = binary(Op::implies, negation_of(listed(&ClaimParser::disjunction)), std::move(body));
        continue;
      }
      if (word() == "unless")
        refuse_cases(text_.here());
      if (body.is(Op::implies) && ends_in_terms(body[0]))
        refuse_cases(text_.here());
      text_.skip();
      after = {.quantifier = after.quantifier};
      add_range(after, &ClaimParser::disjunction);
      if (std::ranges::any_of(after.conditions, ends_in_terms))
        refuse_cases(after.conditions[0].span());
      if (!after.never && !after.conditions.empty() && !body.is(Op::implies))
        note_premise(connected(Op::all, after.conditions));
      if (after.quantifier)
        std::ranges::move(std::exchange(after.conditions, {}), std::back_inserter(before.conditions));
      check_reach(after.conditions, body);
      body = after.applied_to(std::move(body));
    }
    depth_ = depth;
    if (before.quantifier && after.quantifier)
      body.refuse(Fault::malformed, "a statement says once for which n it holds");
    const std::optional<Op> quantifier = before.quantifier ? before.quantifier : after.quantifier;
    if (!quantifier)
      return before.applied_to(std::move(body));
    // Among some n or infinitely many, the conditions are claimed too.
    before.conditions.push_back(body);
    if (quantifier != Op::all_large)
      return Tree::of(*quantifier, {connected(Op::all, before.conditions)});
    before.conditions.pop_back();
    body = before.applied_to(std::move(body));
    return Tree::of(*quantifier, {body})
        .with_mark(ranges_in({body}) == outer_ranges ? Mark::inside_ranges : Mark::none);
  }

  static long ranges_in(const Trees& claims) {
    long count = 0;
    for (const Tree& claim : claims)
      claim.for_each([&](const Tree& node) { count += node.is(Op::for_all) ? 1 : 0; });
    return count;
  }

  /// "otherwise" ends a line of a table, or stands between two cases.
  Tree with_otherwise() {
    const std::size_t earlier = premises_.size();
    Tree body = equivalence();
    const Span where = text_.here();
    if (!take("otherwise"))
      return body;
    const bool between = text_.peek().kind != Token::Kind::end && !has_word("; ) ] for", word());
    if (!between && premises_.size() > earlier)
      refuse_cases(where);
    if (premises_.size() == (between ? earlier : 0))
      where.refuse(Fault::malformed, "'otherwise' needs the lines before it, which say \"if\" or \"iff\"");
    const Tree rest = negation_of(connected(Op::any, std::exchange(premises_, {})));
    return between ? binary(Op::all, body, binary(Op::implies, rest, equivalence()))
                   : binary(Op::implies, rest, body);
  }

  struct Range {
    Trees conditions{};
    bool never = false;
    std::optional<Op> quantifier{};
    /// Those of other variables that stand before the quantifier.
    std::optional<long> outer_ranges{};

    [[nodiscard]] Tree applied_to(Tree body) const {
      if (never)
        body = negation_of(std::move(body));
      if (body.is(Op::all_large) && !conditions.empty())
        return body.with_operands({applied_to(body[0])});
      return conditions.empty() ? std::move(body) : binary(Op::implies, connected(Op::all, conditions), body);
    }
  };

  void add_range(Range& range, Tree (ClaimParser::*condition)()) {
    const std::map<std::string, Op> quantifiers{
        {"some", Op::for_some}, {"infinitely", Op::infinitely_many}, {"large", Op::all_large}};
    const Span where = text_.here();
    const bool further = take("besides");
    const bool quantified = quantifiers.contains(word());
    if (quantified) {
      if (range.quantifier)
        refuse_cases(where);
      range.quantifier = quantifiers.at(word());
      range.outer_ranges = ranges_in(range.conditions);
      text_.skip();
    } else if (!take("all")) {
      range.never = take("no");
    }
    const std::size_t known = range.conditions.size();
    bool joined = further;
    do {
      const std::size_t first = range.conditions.size();
      if (!add_declaration(range.conditions))
        range.conditions.push_back(listed(condition));
      note_range(std::span(range.conditions).subspan(first), std::exchange(joined, true), where);
    } while (word() == "and" &&
             (at_letters(1) || has_word("odd even prime integer positive nonnegative", word(1)) ||
              (text_.peek(1).kind == Token::Kind::number && has_word("< <=", word(2)))) &&
             text_.skip());
    if (quantified)
      check_about_n(std::span(range.conditions).subspan(known));
    NameSet names;
    for (const Tree& added : std::span(range.conditions).subspan(known))
      if (!added.any_of(is_form) && !added.is(Op::for_all))
        names.merge(free_variables(added));
    std::erase_if(names, [](const std::string& name) { return !is_letter_name(name); });
    for (const std::string& name : names)
      range.conditions.push_back(
          Tree::of(Op::for_all, {Tree::leaf(Op::name, name, range.conditions.back().span())}));
  }

  /// "For even n and all n > 9" can mean either range, or both at once. So can "only for" with a second one.
  void note_range(std::span<const Tree> conditions, bool after_and, Span where) {
    NameSet names;
    for (const Tree& condition : conditions)
      names.merge(free_symbols(condition, Op::name));
    if (after_and && (!ranged_ || (!names.empty() && std::ranges::includes(*ranged_, names)) ||
                      (names.contains("n") && ranged_->contains("n"))))
      refuse_union(where);
    names.merge(ranged_.value_or(NameSet()));
    ranged_ = std::move(names);
  }

  /// A condition, where "and" may list values.
  Tree listed(Tree (ClaimParser::*condition)()) {
    const long universals = universals_;
    Tree result = (this->*condition)();
    check_local(universals, result);
    for (const Tree& alternative : parts_of(result, Op::any))
      check_values(parts_of(alternative, Op::all));
    return result;
  }

  /// A part that says "all terms" or "never" is about all n, and so no condition on one n.
  void check_local(long universals_before, const Tree& part) const {
    if (universals_ != universals_before)
      part.refuse(Fault::ambiguous,
                  "words such as \"all terms\", \"never\" and \"period\" speak of all n, and "
                  "here they may govern a part or the whole. Say it of a(n)");
  }

  /// Whether a letter comes, and no formula goes on after it.
  [[nodiscard]] bool at_letters(long ahead) const {
    const Token& next = text_.peek(ahead + 1);
    return text_.peek(ahead).kind == Token::Kind::name && word(ahead).size() == 1 &&
           (next.kind == Token::Kind::end || has_word(", ; ) > >= and for prime", next.text));
  }

  /// As in "odd n", "primes p >= 5" and "positive integers n and k".
  bool add_declaration(Trees& conditions) {
    const Tree unknown = Tree::leaf(Op::name, "#", text_.here());
    const bool described = has_word("odd even prime integer positive nonnegative", word());
    const bool any_integer = word() == "integer";
    Trees kinds = atoms_.adjectives(unknown);
    std::erase_if(kinds,
                  [](const Tree& kind) { return kind.is(Op::property, "integer") || kind.is(Op::at_least); });
    if (!described && (!at_letters(0) ||
                       (is_relation(text_.peek(1)) && !(word() == "n" && word(1) == ">=" && word(2) == "0" &&
                                                        NameSet{"", ",", ";"}.contains(word(3))))))
      return false;
    if (text_.peek().kind != Token::Kind::name || !is_letter_name(word()))
      text_.expected("a letter");
    Trees letters;
    do {
      letters.push_back(Tree::leaf(Op::name, word(), text_.here()));
      text_.skip();
    } while (has_word(", and", word()) && at_letters(1) && (word() == "," || !is_relation(text_.peek(2))) &&
             text_.skip());
    if (word() == "prime")
      std::ranges::move(atoms_.adjectives(unknown), std::back_inserter(kinds));
    if (any_integer && kinds.empty() && !is_relation(text_.peek()) && !has_word("with if in", word()) &&
        letters.back().name() != "n")
      letters.back().refuse(
          Fault::unsupported,
          "a variable is at least 0. Write \"nonnegative integers\", or give a lower bound");
    if (const std::string sign = word(); is_relation(text_.peek()) && text_.skip()) {
      const Tree bound = atoms_.expression();
      const std::optional<Tree> modulus = atoms_.modulus();
      if (sign != ">=" || !bound.is(Op::number) || !bound.value().is_zero())
        kinds.push_back(with_modulus(related(sign, unknown, bound), modulus));
    }
    for (const Tree& letter : letters) {
      for (const Tree& kind : kinds)
        conditions.push_back(substituted(kind, unknown, letter));
      if (letter.name() != "n" && kinds.empty())
        conditions.push_back(Tree::of(Op::for_all, {letter}));
    }
    return true;
  }

  Tree equivalence() {
    const long universals = universals_;
    const bool conditional = word() == "if";
    Tree left = implication();
    const Span where = text_.here();
    if (!take("iff"))
      return left;
    const bool outer = std::exchange(in_equivalence_, true);
    Tree right = implication();
    in_equivalence_ = outer;
    if (conditional)
      refuse_reach(where);
    check_local(universals, left);
    if (word() == "iff")
      text_.here().refuse(Fault::malformed, "a second 'iff' needs brackets, or a ';' between two statements");
    note_premise(right);
    return binary(Op::iff, std::move(left), std::move(right));
  }

  /// Only whole lines count for "otherwise".
  void note_premise(const Tree& premise) {
    if (brackets_ == 0)
      premises_.push_back(premise);
  }

  Tree implication() {
    const long depth = descend();
    const bool leading = take("if");
    const long universals = universals_;
    Tree result = disjunction();
    if (leading || word() == "implies")
      check_local(universals, result);
    if (leading) {
      text_.require("then");
      note_premise(result);
    }
    if (leading || take("implies")) {
      const bool bracketed = text_.at("([");
      Tree conclusion = !leading && take("for") ? listed(&ClaimParser::disjunction) : implication();
      if (!bracketed && conclusion.is(Op::implies) && conclusion[0].is(Op::all))
        refuse_cases(conclusion.span());
      result = binary(Op::implies, std::move(result), std::move(conclusion));
    } else if (take("if")) {
      if (in_equivalence_)
        refuse_reach(text_.here());
      const long before_premise = universals_;
      Tree premise = disjunction();
      check_local(before_premise, premise);
      note_premise(premise);
      result = binary(Op::implies, std::move(premise), std::move(result));
    }
    depth_ = depth;
    return result;
  }

  /// In "A or B for some k >= 1" the words serve both forms. After a comma, a condition serves one, as in a
  /// table.
  Tree disjunction() {
    Trees alternatives;
    std::vector<std::size_t> bare;
    const long universals = universals_;
    do {
      Trees worded;
      alternatives.push_back(conjunction(worded));
      check_shared_modulus(alternatives);
      for (const std::size_t earlier : bare)
        for (const Tree& condition : worded)
          if (const NameSet names = free_variables(condition);
              !names.empty() && !is_form(condition) &&
              std::ranges::includes(free_variables(alternatives[earlier]), names))
            alternatives[earlier] = connected(Op::all, {alternatives[earlier], condition});
      if (!worded.empty())
        bare.clear();
      if (is_form(alternatives.back()))
        bare.push_back(alternatives.size() - 1);
    } while (take("or"));
    if (alternatives.size() > 1)
      check_local(universals, alternatives[0]);
    return connected(Op::any, std::move(alternatives));
  }

  /// Whether "for" opens a condition on the variables of a form.
  [[nodiscard]] bool at_variables() const {
    const long first = word(1) == "some" ? 2 : 1;
    return word() == "for" && is_variable(first) && word(first + 1) != "(" &&
           form_variables_.contains(word(first));
  }

  [[nodiscard]] bool is_variable(long ahead) const {
    return text_.peek(ahead).kind == Token::Kind::name && word(ahead) != "n" &&
           !text_.is_keyword(word(ahead));
  }

  /// Whether the statement has "if" or its kin, which ", and" may or may not stand under.
  [[nodiscard]] bool has_condition() const {
    for (const long step : {1, -1})
      for (long ahead = step; word(ahead) != ";" && text_.peek(ahead).kind != Token::Kind::end &&
                              &text_.peek(ahead) != &text_.peek(ahead - step);
           ahead += step)
        if (has_word("if iff implies", word(ahead)))
          return true;
    return false;
  }

  Tree conjunction(Trees& worded) {
    Trees parts{negation()};
    while (true) {
      const Span where = text_.here();
      const bool comma = word() == ",";
      const bool words = word() == "with" || at_variables();
      if (!comma && !words && word() != "and")
        return connected(Op::all, std::move(parts));
      const bool may_end_statement = text_.peek().written == ", and" && has_condition();
      text_.skip();
      if (word() == "some" && word(1) == "n")
        refuse_cases(where);
      Tree part = take("some") ? variables() : negation();
      if (may_end_statement && has_terms(part))
        refuse_cases(where);
      if ((comma || words) && has_terms(parts.back()) && !has_terms(part) && free_variables(part).empty())
        where.refuse(Fault::ambiguous, R"(this can restrict n, or claim more. Write "for n >= 1", or "and")");
      if (comma &&
          ((has_terms(part) && !has_terms(parts.back())) || (fixes_n(part) && fixes_n(parts.back()))))
        where.refuse(
            Fault::ambiguous,
            R"(this comma is not clear. Write "and", "or" or "implies", or ';' between two statements)");
      if (comma && in_equivalence_ && is_lower_bound(part))
        refuse_reach(where);
      if (!comma && !words && lists_values(parts.back(), part))
        refuse_union(where);
      if (words || !worded.empty())
        worded.push_back(part);
      parts.push_back(std::move(part));
    }
  }

  /// As in "i, j" or "i, j >= 1". Or else any condition.
  Tree variables() {
    long last = 0;
    while (is_variable(last) && word(last + 1) == ",")
      last += 2;
    const Token& after = text_.peek(last + 1);
    const bool bounded = is_relation(after);
    if (!is_variable(last) || (bounded && last == 0) ||
        (!bounded && !NameSet{"", ";", ")", "with", "or", "and", "iff", "for", "then"}.contains(after.text)))
      return atom();
    Trees names;
    for (long i = 0; i <= last; i += 2)
      names.push_back(Tree::leaf(Op::name, word(i), text_.peek(i).span));
    const std::string sign = bounded ? after.text : ">=";
    text_.skip(last + (bounded ? 2 : 1));
    const Tree bound = bounded ? atoms_.expression() : Tree::number(0, {});
    for (Tree& name : names)
      name = related(sign, name, bound);
    return connected(Op::all, std::move(names));
  }

  /// Whether the bracket that opens here holds a claim, and no formula.
  [[nodiscard]] bool at_bracketed_claim() const {
    long depth = 0;
    for (long ahead = 0; text_.peek(ahead).kind != Token::Kind::end; ++ahead) {
      const Token& token = text_.peek(ahead);
      depth += token.kind == Token::Kind::sign ? bracket_step(token.text[0]) : 0;
      if (depth <= 0 || (token.kind == Token::Kind::function && has_word("Sum Product", token.text)))
        return false;
      if (is_relation(token) || text_.is_keyword(token.text))
        return true;
    }
    return false;
  }

  Tree negation() {
    const long depth = descend();
    Tree result;
    if (take("not") || take("!")) {
      const long universals = universals_;
      result = negation_of(negation());
      check_local(universals, result);
    } else if (text_.at("([") && at_bracketed_claim()) {
      const std::string_view partner = text_.at("(") ? ")" : "]";
      text_.skip();
      ++brackets_;
      const bool outer = std::exchange(in_equivalence_, false);
      result = statement();
      in_equivalence_ = outer;
      --brackets_;
      text_.require(partner);
    } else {
      result = word(1) == "," && is_variable(0) ? variables() : atom();
    }
    depth_ = depth;
    return result;
  }

  Tree atom() {
    const Token* first = &text_.peek();
    Tree result = atoms_.atom();
    universals_ += std::count_if(first, &text_.peek(), std::mem_fn(&Token::universal));
    for (const Tree& part : parts_of(result.is(Op::negation) ? result[0] : result, Op::any)) {
      check_form(part, limits_);
      if (is_form(part) || is_form_of_set(part))
        form_variables_.merge(free_variables(part));
    }
    return result;
  }

  Grammar text_;
  AtomReader atoms_;
  const Limits& limits_;
  /// Those of the statements so far.
  Trees premises_;
  /// Those of the forms in this statement so far.
  NameSet form_variables_;
  /// Those that the ranges of this statement have restricted so far; empty before its first range.
  std::optional<NameSet> ranged_;
  /// Those that words such as "Let p be a prime" have restricted at the start of a statement.
  NameSet opening_;
  /// Whether the right side of an "iff" is being read, outside brackets.
  bool in_equivalence_ = false;
  /// How many words such as "always" were read.
  long universals_ = 0;
  long depth_ = 0;
  long brackets_ = 0;
};

} // namespace

Tree parse_claim(std::string_view bytes, const std::vector<std::string>& names, const Options& options) {
  return ClaimParser(bytes, names, options).run();
}

std::optional<Integer> least_stated_index(std::string_view bytes, const std::vector<std::string>& names,
                                          const Options& options) {
  std::optional<Integer> least;
  for (Grammar text = claim_grammar(bytes, names, options); text.peek().kind != Token::Kind::end;
       text.skip()) {
    if (text.peek().text == "nonnegative" && (text.peek(1).text == "n" || text.peek(2).text == "n"))
      return 0;
    long end = 3; // Of a list of values.
    while (has_word(", or", text.peek(end).text) && text.peek(end + 1).kind == Token::Kind::number)
      end += 2;
    const bool single = text.peek(1).text == "=" &&
                        (text.peek(end).kind == Token::Kind::end || has_word("; ,", text.peek(end).text));
    const bool after = text.peek().text == "n" && (single || has_word("> >=", text.peek(1).text));
    const bool before = text.peek(2).text == "n" && has_word("< <=", text.peek(1).text);
    const Token& bound = text.peek(after ? 2 : 0);
    if ((!after && !before) || bound.kind != Token::Kind::number ||
        has_word("^ * + -", text.peek(after ? 3 : -1).text))
      continue;
    const Integer own = Integer::from_decimal(bound.text) + (has_word("< >", text.peek(1).text) ? 1 : 0);
    least = std::min(own, least.value_or(own));
  }
  return least;
}

} // namespace phimod::syntax
