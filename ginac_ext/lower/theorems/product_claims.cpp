// Statements in n about a product of factorials: that it is divisible, and its exact valuation.
#include "expression/affine.h"
#include "expression/constants.h"
#include "lower/claims/integers.h"
#include "lower/claims/statements.h"
#include "lower/theorems/path_sums.h"
#include "lower/theorems/theorems.h"

namespace phimod::lower {
namespace {

/// The slope is positive.
Index index_in_n(const Tree& tree, const Limits& limits) {
  const std::optional<Affine> value = affine_value(tree, limits);
  const Rational slope = value && value->slopes.size() == 1 ? value->slopes.begin()->second : 0;
  if (!value || slope < 1 || !slope.is_integer() || !value->constant.is_integer())
    throw NotApplicable("an argument is not of the form a*n + b");
  limits.require(Limit::degree, slope.numerator().magnitude() + value->constant.numerator().magnitude(),
                 "an index");
  return {slope.numerator().to_long(), value->constant.numerator().to_long()};
}

long first_of(const Goal& goal) {
  const Integer first = constant_value(goal.domain.least.at("n"), goal.limits()).numerator();
  goal.limits().require(Limit::degree, first.magnitude(), "the start of the range");
  return first.to_long();
}

/// A formula of the statement, with one of those of the sequence for its terms.
std::optional<Product> product_in(const Tree& formula, const Goal& goal, long from) {
  if (!formula.contains(Op::term))
    return product_of(formula, from, goal.limits());
  for (const Written::Formula& own : goal.written.formulas()) {
    long start = from;
    const auto written_out = [&](const auto& self, const Tree& node) -> Tree {
      if (!node.is(Op::term))
        return node.map([&](const Tree& part) { return self(self, part); });
      const Index index = index_in_n(node[0], goal.limits());
      start = std::max(
          {start, own.from_at(index), ceil_div(goal.written.origin.start - index.shift, index.factor)});
      return own.at(index);
    };
    const Tree whole = written_out(written_out, formula);
    if (std::optional<Product> product = product_of(whole, start, goal.limits()))
      return product;
  }
  return std::nullopt;
}

/// The statement is known from `from` on, where it fails first at `failure`. The n before are tried.
std::optional<Settled> with_first_values(const Goal& goal, std::string method, long from,
                                         const std::optional<Integer>& failure) {
  Settled settled{std::move(method), failure};
  for (long n = first_of(goal); n < from && settled.counterexample == failure; ++n) {
    const std::optional<bool> holds = goal.holds_at(n);
    settled.skips_values = settled.skips_values || !holds;
    if (holds == false)
      settled.counterexample = n;
  }
  return settled.counterexample && !goal.is_whole_domain ? std::nullopt : std::optional(settled);
}

/// The difference of the two sides of a relation, as a sum along the digits of n.
class WeightReader {
public:
  WeightReader(const Goal& goal, long prime)
      : sum(prime), from(std::max(first_of(goal), 1L)), goal_(goal), prime_(prime) {}

  void add(const Tree& tree, const Rational& weight) {
    const Limits& limits = goal_.limits();
    if (is_constant(tree)) {
      sum.constant = sum.constant + weight * constant_value(tree, limits);
    } else if (tree.is(Op::index)) {
      slope = slope + weight;
    } else if (tree.is(Op::sum)) {
      for (const Tree& part : tree.operands())
        add(part, weight);
    } else if (tree.is(Op::product) &&
               std::ranges::count_if(tree.operands(), is_constant) + 1 == tree.size()) {
      Rational factor = weight;
      for (const Tree& part : tree.operands())
        factor = is_constant(part) ? factor * constant_value(part, limits) : factor;
      add(*std::ranges::find_if_not(tree.operands(), is_constant), factor);
    } else if (is_digit_count(tree) && (tree.value().is_zero() || tree.value() == prime_)) {
      const Index argument = index_in_n(tree.operands().back(), limits);
      from = std::max(from, 2 * std::abs(argument.shift) + 1);
      sum.add_count(digit_count_of(tree, prime_, limits), argument, weight);
    } else if (tree.is(Op::valuation)) {
      add_valuation(tree[0], weight);
    } else {
      throw NotApplicable("a part of the statement is no sum along the digits");
    }
  }

  PathSum sum;
  /// That of n itself.
  Rational slope;
  long from;

private:
  /// v_p(n!) is (n - the sum of the digits)/(p - 1).
  void add_valuation(const Tree& formula, const Rational& weight) {
    const std::optional<Product> product = product_in(formula, goal_, first_of(goal_));
    if (!product || product->term.polynomial != MultiPoly(1, 1))
      throw NotApplicable("a valuation is not that of one product");
    from = std::max(from, product->from);
    ProductValuation valuation(*product, prime_, goal_.limits());
    const Rational share = weight * valuation.drift() / (prime_ - 1);
    slope = slope + share;
    sum.per_unit_of_digit = sum.per_unit_of_digit - share;
    sum.add_valuation(std::move(valuation), weight);
  }

  const Goal& goal_;
  long prime_;
};

} // namespace

std::optional<Settled> by_divisibility(const Goal& goal) {
  const Tree& relation = goal.relation;
  const auto is_zero = [](const Tree& side) { return side.is(Op::number) && side.value().is_zero(); };
  const bool is_congruence = relation.is(Op::modulo) && relation[0].is(Op::equal) &&
                             std::ranges::any_of(relation[0].operands(), is_zero);
  if (!goal.holds_at || (!is_congruence && !relation.is(Op::property, "integer")))
    return std::nullopt;
  const std::optional<Product> product = product_in(
      is_congruence ? relation[0][is_zero(relation[0][0]) ? 1 : 0] * inverse_of(relation[1]) : relation[0],
      goal, first_of(goal));
  if (!product)
    return std::nullopt;
  const std::optional<Integer> failure = first_fraction(*product, goal.limits());
  // A polynomial may make up for a denominator. A congruence says nothing of a fraction.
  if (failure && (product->term.polynomial != MultiPoly(1, 1) ||
                  (is_congruence && (!failure->fits_long() || goal.holds_at(failure->to_long()) != false))))
    return std::nullopt;
  return with_first_values(goal,
                           "Legendre's formula. The quotient is a product of factorials, whose valuation was "
                           "bounded at all large primes by a sum of floors, and at each other prime by the "
                           "carries in the digits of n",
                           product->from, failure);
}

std::optional<Settled> by_digit_weights(const Goal& goal) {
  const Tree& relation = goal.relation;
  const std::optional<long> prime = prime_of_valuations(relation, goal.limits());
  if (!goal.holds_at || !prime || relation.op() < Op::equal || relation.op() > Op::at_least)
    return std::nullopt;
  WeightReader reader(goal, *prime);
  const long sign = relation.is(Op::less) || relation.is(Op::at_most) ? -1 : 1;
  reader.add(relation[0], sign);
  reader.add(relation[1], -sign);
  if (!reader.slope.is_zero())
    return std::nullopt;
  const PathSum::Wanted wanted = relation.is(Op::equal) ? PathSum::Wanted::zero
                                 : relation.is(Op::less) || relation.is(Op::greater)
                                     ? PathSum::Wanted::positive
                                     : PathSum::Wanted::natural;
  return with_first_values(
      goal,
      "Legendre's formula. Both sides are sums of weights along the digits of n in base " +
          std::to_string(*prime) + ", which were compared on all paths of a finite graph of carries",
      reader.from, reader.sum.first_exception(wanted, reader.from, goal.limits()));
}

} // namespace phimod::lower
