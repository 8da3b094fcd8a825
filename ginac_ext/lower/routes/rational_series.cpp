#include "lower/routes/routes.h"

#include "bind/initial_values.h"
#include "expression/affine.h"
#include "expression/fold.h"
#include "expression/fractions.h"
#include "lower/entry_terms.h"
#include "lower/recurrence.h"
#include "solver/direct/number_value.h"
#include "sources/single_terms.h"

#include <cmath>

namespace phimod::lower {
namespace {

constexpr double unbounded = std::numeric_limits<double>::infinity();
/// Past this order, the fit takes longer than it is likely to be worth.
constexpr double highest_order = 400;

/// An algebra for `fold`: a bound on the dimension of the space that the shifts of a formula span, in all its
/// indices. Each shift is invertible on that space.
struct Rank {
  using Value = double;

  const Limits& limits;
  /// The formula is used from here on.
  long first;
  bool in_sum = false;

  [[nodiscard]] bool is_whole(const Tree& tree) const {
    const std::optional<Affine> value = affine_value(tree, limits);
    return value && value->constant.is_integer() &&
           std::ranges::all_of(value->slopes, [](const auto& slope) { return slope.second.is_integer(); });
  }
  static bool is_polynomial(const Tree& tree) {
    return free_symbols(tree).size() == 1 && !tree.any_of([](const Tree& node) {
      if (node.is(Op::power))
        return !node[1].is(Op::number) || node[1].value() < 0 || !node[1].value().is_integer();
      return node.is(Op::reciprocal) ? !is_constant(node) : node.op() > Op::power && !node.is(Op::index);
    });
  }
  [[nodiscard]] MultiFraction polynomial(const Tree& tree) const {
    Fractions reader{1, limits, {}};
    reader.leaf = [&](const Tree& /*index*/) { return reader.variable(0); };
    return reader.of(tree);
  }

  static Value number(const Rational& /*value*/) { return 1; }
  static Value add(Value a, Value b) { return a + b; }
  static Value multiply(Value a, Value b, const Tree& /*node*/) { return a * b; }
  static bool claims(const Tree& node) { return is_constant(node) || is_polynomial(node); }

  Value other(const Tree& node) {
    if (is_constant(node))
      return 1;
    if (is_polynomial(node))
      return std::max(static_cast<double>(polynomial(node).numerator.degree(0)), 0.0) + 1;
    if (node.is(Op::power) && is_constant(node[0]))
      return is_whole(node[1]) && !constant_value(node[0], limits).is_zero() ? 1 : unbounded;
    if (node.is(Op::power) && node[1].is(Op::number) && node[1].value() > 0 && node[1].value() < 100 &&
        node[1].value().is_integer()) {
      const Value base = fold(node[0], *this, limits);
      Value monomials = 1;
      for (long i = 1; i <= node[1].value(); ++i)
        monomials = std::round(monomials * (base + static_cast<double>(i) - 1) / static_cast<double>(i));
      return monomials;
    }
    if (node.is(Op::reciprocal) && node[0].is(Op::power) && is_constant(node[0][0]))
      return other(node[0]);
    if ((node.is(Op::floor) || node.is(Op::ceiling)) && is_polynomial(node[0])) // A polynomial and a period.
      return other(node[0]) + polynomial(node[0]).denominator.constant_term().magnitude();
    if (node.is(Op::binomial) && node[1].is(Op::number) && node[1].value().is_integer() &&
        node[1].value() >= 0)
      return is_whole(node[0]) ? node[1].value().numerator().magnitude() + 1 : unbounded;
    if (node.is(Op::fibonacci) || node.is(Op::lucas))
      return is_whole(node[0]) ? 2 : unbounded;
    if (const std::optional<long> order =
            node.is(Op::entry) ? rational_order(node.name(), limits) : std::nullopt)
      return is_whole(node[0]) ? static_cast<double>(*order) : unbounded;
    return node.is(Op::sum_over) && !in_sum ? summed(node) : unbounded;
  }

  /// The vector of the sums of the shifts obeys a recurrence whose free terms are the summands at the two
  /// ends.
  [[nodiscard]] Value summed(const Tree& sum) const {
    const std::optional<Affine> count = affine_value(sum[2] - sum[1] + Tree::number(1), limits);
    const Rational slope = !count || count->slopes.empty() ? 0 : count->slopes.begin()->second;
    if (!is_whole(sum[1]) || !is_whole(sum[2]) || !count || slope < 0 || slope * first + count->constant < 0)
      return unbounded;
    Rank inner{limits, first, true};
    return 3 * fold(sum[3], inner, limits);
  }
};

/// The shortest recurrence of the terms, as the denominator of their series. J. L. Massey, Shift-register
/// synthesis and BCH decoding, IEEE Trans. Inform. Theory 15 (1969).
Poly least_denominator(const Vector& terms, Work& work) {
  Poly denominator = 1;
  Poly earlier = Poly::monomial(1);
  Integer earlier_error = 1;
  for (long n = 0, order = 0; n < length_of(terms); ++n, earlier = earlier.shifted(1)) {
    Integer error;
    for (long j = 0; j < denominator.length(); ++j)
      error.add_product(denominator[j], terms[n - j]);
    if (error.is_zero())
      continue;
    const Poly next = denominator * earlier_error - earlier * error;
    work.spend(10 * RationalPoly(next).words());
    Poly last = std::exchange(denominator, exact_quotient(next, next.content()));
    if (2 * order <= n) {
      order = n + 1 - order;
      earlier = std::move(last);
      earlier_error = error;
    }
  }
  return denominator;
}

std::optional<long> order_bound(const Tree& formula, long first, const Limits& limits) {
  Rank algebra{limits, first};
  const double rank = fold(formula, algebra, limits);
  return rank <= highest_order ? std::optional(static_cast<long>(rank)) : std::nullopt;
}

struct FittedSeries {
  RationalPoly above;
  /// With integer coefficients.
  RationalPoly below;
};

/// The series of the values from `first` on. Twice the bound on the order are enough terms to determine it.
FittedSeries fitted_series(const Tree& formula, const std::string& index, long first, long order,
                           const Limits& limits) {
  solver::Evaluation evaluation(limits, entry_terms);
  std::vector<Rational> terms;
  for (solver::Evaluation::Binding n(evaluation, index, first); length_of(terms) < 2 * order; n.value() += 1)
    terms.push_back(solver::NumberValue(evaluation, true).closed(formula));
  const RationalPoly series = RationalPoly::from_coefficients(terms);
  const RationalPoly below = least_denominator(series.numerator().coefficients(2 * order), evaluation.work);
  return {below.times(series, order), below};
}

} // namespace

std::optional<Tree> Route::formula() const {
  const Tree& rule = rules.rules[0].equation;
  return rules.rules.size() == 1 && is_formula_rule(rule) ? std::optional(rule[1]) : std::nullopt;
}

Tree series_tree(const std::vector<Rational>& coefficients, long shift) {
  Trees terms{Tree()};
  for (long i = 0; i < length_of(coefficients); ++i)
    if (!coefficients[i].is_zero())
      terms.push_back(Tree::number(coefficients[i]) *
                      Tree::of(Op::power, {{Op::variable, {}}, Tree::number(i + shift)}));
  return Tree::of(Op::sum, std::move(terms));
}

sources::SharedDefinition by_equation(const Tree& equation, const std::vector<Rational>& first,
                                      bool exponential, const Limits& limits) {
  const solver::AlgebraicSystem system{
      {"F"}, {equation}, {{"F", exponential ? coefficients_of(first) : first}}};
  return problem_of({SeriesSpec{"F", {system}, {}, exponential}}, limits).definition;
}

std::optional<Tree> rational_series(const Tree& formula, const std::string& index, long first,
                                    const Limits& limits) {
  const std::optional<long> order = order_bound(formula, first, limits);
  if (!order)
    return std::nullopt;
  const auto [above, below] = fitted_series(formula, index, first, *order, limits);
  return series_tree(above.coefficients(above.length()), first) *
         inverse_of(series_tree(below.coefficients(below.length())));
}

sources::SharedDefinition with_closed_form(sources::SharedDefinition definition, const Tree& formula,
                                           long start, const Limits& limits) {
  constexpr long margin = 16;
  constexpr long latest = 1024;
  // A sum may start with a negative number of summands.
  long first = start;
  std::optional<long> order;
  for (long delay = margin; !order && delay <= latest; delay *= 8)
    static_cast<void>(sources::attempt([&] { order = order_bound(formula, first = start + delay, limits); }));
  if (!order)
    return definition;
  const auto series = [=, bound = *order](const Limits& own) {
    const auto [above, below] = fitted_series(formula, "n", first, bound, own);
    const RationalPoly known = RationalPoly::from_coefficients(definition->exact_terms(first + margin, own));
    const RationalPoly whole =
        known.truncated(first).times(below, first + below.length()) + above.shifted(first);
    if (!(known.times(below, first + margin) == whole.truncated(first + margin)))
      throw InternalError("two definitions of one sequence start differently");
    return PolyFraction{whole.numerator(), below.numerator() * whole.denominator()};
  };
  return with_far_method(std::move(definition), sources::by_halving(series));
}

sources::SharedDefinition by_rational_series(const Route& route) {
  const std::optional<Tree> formula = route.formula();
  const std::optional<Tree> rest =
      formula ? rational_series(*formula, "n", length_of(route.first), route.limits) : std::nullopt;
  if (!rest)
    return nullptr;
  return by_equation(Tree::of(Op::equation, {Tree::leaf(Op::series, "F"), series_tree(route.first) + *rest}),
                     {route.first[0]}, false, route.limits);
}

} // namespace phimod::lower
