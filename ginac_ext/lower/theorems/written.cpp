#include "lower/theorems/written.h"

#include "expression/fractions.h"
#include "lower/recurrence.h"
#include "sources/factorials/formula.h"

namespace phimod::lower {
namespace {

/// The least n from which on the one term that has no end is alone.
std::optional<long> alone_from(const std::vector<sources::FactorialTerm>& terms, long from) {
  long endless = 0;
  for (const sources::FactorialTerm& term : terms) {
    if (term.variables() > 1)
      return std::nullopt;
    bool ends = false;
    for (const sources::LinearForm& guard : term.guards)
      if (const long slope = guard.slopes[0]; slope != 0) {
        ends = ends || slope < 0;
        from = std::max(from,
                        slope < 0 ? floor_div(guard.constant, -slope) + 1 : ceil_div(-guard.constant, slope));
      }
    endless += ends ? 0 : 1;
  }
  return endless == 1 ? std::optional(from) : std::nullopt;
}

} // namespace

Tree Written::Formula::at(Index index) const {
  const Tree n = Tree::leaf(Op::index, "n");
  return substituted(value, n, Tree::number(index.factor) * n + Tree::number(index.shift));
}

std::vector<Written::Formula> Written::formulas() const {
  std::vector<Formula> all;
  if (is_formula_rule(origin.statement))
    all.push_back({origin.statement[1], length_of(origin.initial)});
  if (const std::optional<solver::LinearRecurrence> rule = recurrence())
    if (const std::optional<Tree> closed = closed_formula(*rule))
      all.push_back({*closed, length_of(rule->initial) - 1});
  for (const Tree& rule : origin.other_rules)
    if (is_formula_rule(rule) && !origin.statement.is(Op::subsequence))
      all.push_back({rule[1], 0});
  return all;
}

std::optional<solver::LinearRecurrence> Written::recurrence() const {
  const Tree& rule = origin.statement;
  if (!rule.is(Op::equation) || !rule.contains(Op::term) || is_formula_rule(rule))
    return std::nullopt;
  return unless_refused(
      [&] {
        solver::LinearRecurrence found = read_recurrence(rule, options.limits).recurrence;
        set_initial_values(found, origin.initial);
        return std::optional(found);
      },
      options.limits);
}

std::optional<Tree> Written::exponential_equation() const {
  return origin.statement.is(Op::egf) ? std::optional(origin.statement[0]) : std::nullopt;
}

std::optional<MultiPoly> Written::algebraic_equation() const {
  const Tree& equation = origin.statement;
  if (!equation.is(Op::equation) || equation.any_of([](const Tree& node) {
        return node.is(Op::series) ? node.size() > 0 : node.op() > Op::equation && !node.is(Op::variable);
      }))
    return std::nullopt;
  Fractions reader{2, options.limits, {}};
  reader.leaf = [&](const Tree& node) {
    return node.size() == 0 ? std::optional(reader.variable(node.is(Op::series) ? 1 : 0)) : std::nullopt;
  };
  return unless_refused([&] { return std::optional(reader.of(equation).numerator); }, options.limits);
}

std::optional<Tree> closed_side(const Tree& equation) {
  const bool closed =
      equation[0].is(Op::series) && equation[0].size() == 0 && !equation[1].contains(Op::series);
  return closed ? std::optional(equation[1]) : std::nullopt;
}

/// A formula without a value at some n is refused, so later starts are tried.
std::optional<Product> product_of(const Tree& formula, long from, const Limits& limits) {
  const auto terms_from = [&](long start) {
    return unless_refused(
        [&] { return sources::read_formula(formula, std::vector<Rational>(start), limits); }, limits);
  };
  for (long start = from; start <= from + 2 * limits[Limit::parts]; start += start - from + 1)
    if (const std::optional<long> alone = alone_from(terms_from(start), start);
        alone && *alone <= limits[Limit::degree])
      if (const std::vector<sources::FactorialTerm> terms = terms_from(*alone);
          terms.size() == 1 && alone_from(terms, *alone) == alone)
        return Product{terms[0], *alone};
  return std::nullopt;
}

} // namespace phimod::lower
