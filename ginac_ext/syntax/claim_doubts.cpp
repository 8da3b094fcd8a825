#include "syntax/claim_doubts.h"

#include "expression/constants.h"
#include "expression/tree_text.h"
#include "syntax/claim_tree.h"
#include "syntax/text.h"

namespace phimod::syntax {
namespace {

/// As "n < 2" and "n > 7": no n meets both, so they can only be two ranges.
bool are_apart(const Tree& upper, const Tree& lower) {
  const auto bounds_n = [](const Tree& part, Op strict, Op weak) {
    return (part.is(strict) || part.is(weak)) && part[0].is(Op::name, "n") && part[1].is(Op::number);
  };
  return bounds_n(upper, Op::less, Op::at_most) && bounds_n(lower, Op::greater, Op::at_least) &&
         upper[1].value() - (upper.is(Op::less) ? 1 : 0) < lower[1].value() + (lower.is(Op::greater) ? 1 : 0);
}

} // namespace

void refuse_cases(Span where) {
  where.refuse(Fault::ambiguous,
               "this looks like several cases in one sentence. Put ';' between them, or use brackets");
}

bool ends_in_terms(const Tree& premise) {
  return premise.is(Op::all) && has_terms(premise.operands().back()) && !has_terms(premise[0]);
}

void refuse_reach(Span where) {
  where.refuse(Fault::ambiguous,
               R"(a condition may govern one side of this "iff", or the whole. For the whole, )"
               R"(start with it, as in "for even n, ...". For one side, use brackets)");
}

bool is_lower_bound(const Tree& claim) {
  return (claim.is(Op::greater) || claim.is(Op::at_least)) && claim[0].is(Op::name, "n") &&
         is_constant(claim[1]);
}

bool fixes_n(const Tree& claim) {
  const Tree& relation = claim.is(Op::modulo) ? claim[0] : claim;
  return relation.is(Op::equal) && relation[0].is(Op::name, "n");
}

void check_shared_modulus(const Trees& alternatives) {
  const Tree& last = alternatives.back();
  if (alternatives.size() < 2 || !last.is(Op::modulo) || last[1].mark() == Mark::implied)
    return;
  const Tree& before = alternatives[alternatives.size() - 2];
  if (before.is(Op::equal) && before.span().line == last.span().line && free_variables(before).empty() &&
      text_of(before[0]) == text_of(last[0][0]))
    before.refuse(Fault::ambiguous,
                  "the modulus that follows may be meant here too. Repeat it, write a set as in "
                  "n in {0, 2} (mod 4), or put this alternative last");
}

void refuse_union(Span where) {
  where.refuse(Fault::ambiguous, R"(this "and" can join two ranges, or two conditions. Write "or" for )"
                                 R"(either one, or "if ... and ..." for both at once)");
}

void check_values(const Trees& conditions) {
  for (const Tree& upper : conditions)
    if (std::ranges::any_of(conditions, [&](const Tree& lower) { return are_apart(upper, lower); }))
      refuse_union(upper.span());
  std::set<std::string> seen;
  for (const Tree& condition : conditions)
    if (const Tree& relation = condition.is(Op::modulo) ? condition[0] : condition;
        relation.is(Op::equal) && relation[0].is(Op::name) &&
        !(condition.is(Op::modulo) && condition[1].mark() == Mark::implied) &&
        !seen.insert(relation[0].name() + (condition.is(Op::modulo) ? " " + text_of(condition[1]) : ""))
             .second)
      refuse_union(condition.span());
}

bool lists_values(const Tree& first, const Tree& second) {
  const auto is_about_n = [](const Tree& part) {
    return !has_terms(part) && free_symbols(part, Op::name).contains("n");
  };
  const auto is_value = [](const Tree& part) {
    return part.is(Op::equal) && part[0].is(Op::name, "n") && part[1].is(Op::number);
  };
  return is_about_n(first) && is_about_n(second) && (is_value(first) || is_value(second));
}

void check_form(const Tree& relation, const Limits& limits) {
  constexpr std::string_view short_words = "as at be by cf eg ie it no on so to up we";
  constexpr std::string_view greek = "alpha beta gamma delta epsilon eta kappa lambda rho sigma tau ell";
  if (relation.is(Op::equal) && relation[0].is(Op::name, "n") && relation[1].is(Op::sum) &&
      relation[1].size() == 2 && relation[1][0].is(Op::number) && is_constant(relation[1]) &&
      constant_value(relation[1], limits) < 0)
    relation[1].refuse(Fault::ambiguous, "this is negative. For a range, write \"4 <= n <= 6\"");
  if (is_form(relation))
    relation.for_each([&](const Tree& node) {
      const std::string& name = node.name();
      if (node.is(Op::name) &&
          std::ranges::all_of(name, [](unsigned char c) { return std::isalpha(c) != 0; }) &&
          (name.size() > 2 ? !has_word(greek, name) : has_word(short_words, name)))
        node.refuse(Fault::undefined,
                    "the word " + node.quoted() + " is not understood. A variable is a letter");
    });
}

void check_about_n(std::span<const Tree> conditions) {
  for (const Tree& condition : conditions) {
    if (has_terms(condition))
      refuse_cases(condition.span());
    if (!condition.any_of(is_form) && !free_variables(condition).empty())
      condition.refuse(Fault::unsupported, R"("for some", "infinitely many" and "all large" take n alone)");
  }
}

void check_reach(const Trees& range, const Tree& body) {
  if ((!body.is(Op::implies) && !body.is(Op::iff)) || body.any_of(is_form))
    return;
  for (const Tree& mark : range) {
    const auto has = [&](long side) { return free_variables(body[side]).contains(mark[0].name()); };
    if (mark.is(Op::for_all) && has(0) != has(1) && (body.is(Op::iff) || has(0)))
      mark.refuse(Fault::ambiguous,
                  "this range may govern one side or the whole. For the whole, put it first");
  }
}

} // namespace phimod::syntax
