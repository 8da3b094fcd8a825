// The laws that are read off an exponential generating function.
#include "bind/initial_values.h"
#include "expression/affine.h"
#include "expression/constants.h"
#include "expression/tree_text.h"
#include "lower/theorems/integrality.h"
#include "lower/theorems/laws.h"
#include "solver/functional/closed_form.h"
#include "syntax/claim_tree.h"

namespace phimod::lower {
namespace {

Tree the_variable() { return {Op::variable, {}}; }

/// The c of c*z.
std::optional<Tree> slope_of(const Tree& tree) {
  if (tree.is(Op::variable))
    return Tree::number(1);
  if (!tree.is(Op::sum) &&
      (!tree.is(Op::product) || std::ranges::count_if(tree.operands(), has_variable) != 1))
    return std::nullopt;
  Trees parts;
  for (const Tree& part : tree.operands()) {
    const std::optional<Tree> slope = tree.is(Op::sum) || has_variable(part) ? slope_of(part) : part;
    if (!slope)
      return std::nullopt;
    parts.push_back(*slope);
  }
  return tree.with_operands(parts);
}

/// With log(1 + z) for z. So a series in e^z - 1 becomes that series in z.
Tree at_logarithm(const Tree& tree) {
  const Tree base = Tree::number(1) + the_variable();
  if (tree.is(Op::variable))
    return Tree::of(Op::log, {base});
  if (tree.is(Op::at))
    return tree.with_operands({tree[0], at_logarithm(tree[1])});
  if (tree.is(Op::derivative) && tree.value() == 1)
    return base * tree.map(at_logarithm);
  if (tree.is(Op::derivative) || tree.is(Op::reversion) || tree.is(Op::coefficient) ||
      tree.is(Op::integral) || (tree.is(Op::series) && tree.size() > 0))
    throw NotApplicable("it is no series in e^z - 1");
  const bool hyperbolic = tree.is(Op::sinh) || tree.is(Op::cosh) || tree.is(Op::tanh);
  const std::optional<Tree> slope = tree.is(Op::exp) || hyperbolic ? slope_of(tree[0]) : std::nullopt;
  if (!slope)
    return tree.map(at_logarithm);
  const Tree up = Tree::of(Op::power, {base, *slope});
  const Tree odd = up - inverse_of(up);
  const Tree even = up + inverse_of(up);
  if (!hyperbolic)
    return Tree(up);
  return tree.is(Op::tanh) ? odd * inverse_of(even) : Tree::number({1, 2}) * (tree.is(Op::sinh) ? odd : even);
}

/// Without the logarithms and the integrals at its top.
Tree derivative_of(const Tree& tree) {
  const auto inner = [](const Tree& part) { return Tree(Op::derivative, {}, {part}, "", 1); };
  if (!has_variable(tree) || tree.is(Op::variable))
    return Tree::number(tree.is(Op::variable) ? 1 : 0);
  if (tree.is(Op::integral))
    return tree[0];
  if (tree.is(Op::log))
    return inner(tree[0]) * inverse_of(tree[0]);
  if (tree.is(Op::product) && std::ranges::count_if(tree.operands(), has_variable) == 1)
    return tree.map([](const Tree& part) { return has_variable(part) ? derivative_of(part) : part; });
  return tree.is(Op::sum) ? tree.map(derivative_of) : inner(tree);
}

/// The sum of Stirling2(n, k)*k!*c(k) has the series of the c(k)*(e^z - 1)^k.
bool is_stirling_transform(const Tree& sum, const Options& options) {
  if (!sum.is(Op::sum_over) || !sum[1].is(Op::number) || !sum[1].value().is_integer() || sum[1].value() < 0 ||
      !sum[2].is(Op::index, "n"))
    return false;
  const auto is_own = [&](const Tree& node) { return node.is(Op::index, sum[0].name()); };
  Trees factors = syntax::parts_of(sum[3], Op::product);
  const auto stirling = std::ranges::find_if(factors, [&](const Tree& part) {
    return part.is(Op::stirling2) && part[0].is(Op::index, "n") && is_own(part[1]);
  });
  const auto factorial = std::ranges::find_if(factors, [&](const Tree& part) {
    const bool raised = part.is(Op::power) && part[1].is(Op::number) && part[1].value() >= 1;
    return (raised ? part[0] : part).is(Op::factorial) && is_own((raised ? part[0] : part)[0]);
  });
  if (stirling == factors.end() || factorial == factors.end())
    return false;
  *stirling = Tree::number(1);
  *factorial = factorial->is(Op::power)
                   ? factorial->with_operands({(*factorial)[0], Tree::number((*factorial)[1].value() - 1)})
                   : Tree::number(1);
  const Tree rest = substituted(Tree::of(Op::product, factors), sum[0], sum[0] + sum[1]);
  return !free_symbols(rest).contains("n") && is_integral(rest, options);
}

/// An integer combination of powers c^n has a Laurent polynomial in e^z for its series.
bool is_power_sum(const Tree& formula, const Options& options) {
  if (formula.is(Op::sum) || formula.is(Op::product))
    return std::ranges::all_of(formula.operands(),
                               [&](const Tree& part) { return is_power_sum(part, options); });
  const bool is_power =
      formula.is(Op::power) && is_constant(formula[0]) && affine_value(formula[1], options.limits);
  return (is_power || is_constant(formula)) && is_integral(formula, options);
}

/// F*exp(H), from the factors of a closed form.
struct ExponentialProduct {
  Trees factors{Tree::number(1)};
  Trees exponents{Tree()};

  /// The power is 1 or -1.
  void include(const Tree& tree, long power) {
    if (tree.is(Op::exp))
      exponents.push_back(Tree::number(power) * tree[0]);
    else if (tree.is(Op::power) && tree[0].is(Op::exp) && is_constant(tree[1]))
      exponents.push_back(Tree::number(power) * tree[1] * tree[0][0]);
    else if (tree.is(Op::product) || tree.is(Op::reciprocal))
      for (const Tree& part : tree.operands())
        include(part, tree.is(Op::product) ? power : -power);
    else
      factors.push_back(power == 1 ? tree : inverse_of(tree));
  }
};

/// G(0), if the closed form is F*exp(z*G) for power series with integer coefficients, or a sum of such with
/// one G(0).
std::optional<Integer> shift_factor(const Tree& closed, const Options& options) {
  if (closed.is(Op::sum) && closed.contains(Op::exp)) {
    const std::optional<Integer> first = shift_factor(closed[0], options);
    const auto agrees = [&](const Tree& part) { return shift_factor(part, options) == first; };
    return first && std::ranges::all_of(closed.operands(), agrees) ? first : std::nullopt;
  }
  ExponentialProduct parts;
  parts.include(closed, 1);
  const Tree factor = Tree::of(Op::product, parts.factors);
  const Tree exponent = Tree::of(Op::sum, parts.exponents);
  if (!is_integral(factor, options) || !is_integral(exponent, options))
    return std::nullopt;
  static_cast<void>(solver::closed_series(factor, 1, options.limits)); // It throws for a pole.
  const RationalPoly start = solver::closed_series(exponent, 2, options.limits);
  return start[0].is_zero() ? std::optional(start[1].numerator()) : std::nullopt;
}

/// The c of a(n) = Q(n)*c^n + the sum of the P_j(n)*a(n-j), if n(n-1)...(n-j+1) divides P_j and the rule
/// holds from 0 on.
std::optional<Integer> shift_factor(const solver::LinearRecurrence& rule) {
  const Poly& lead = rule.coefficients[0];
  if ((lead != 1 && lead != -1) || rule.free_terms.size() != 1 || !rule.free_terms[0].ratio.is_integer())
    return std::nullopt;
  const Integer ratio = rule.free_terms[0].ratio.numerator();
  for (long n = 0; n < length_of(rule.initial); ++n) {
    Rational sum = rule.free_terms[0].factor.at(n) * pow(ratio, n);
    for (long j = 0; j <= rule.order(); ++j)
      if (j <= n)
        sum = sum + rule.initial[n - j] * rule.coefficients[j].at(n);
      else if (!rule.coefficients[j].at(n).is_zero())
        return std::nullopt;
    if (!sum.is_zero())
      return std::nullopt;
  }
  return ratio;
}

} // namespace

std::optional<Law> period_law(const Written& written) {
  const Options& options = written.options;
  const auto law = [](long lag) {
    return Law{Law::Kind::period, lag,
               std::string(lag == 0 ? "" : "the derivative of ") +
                   "its exponential generating function is a series in e^z - 1 with integer coefficients"};
  };
  for (const auto& [formula, from] : written.formulas())
    if (from <= 1 && (is_stirling_transform(formula, options) || is_power_sum(formula, options)) &&
        written.terms(1)[0].is_integer())
      return law(0);
  const std::optional<Tree> equation = written.exponential_equation();
  if (!equation)
    return std::nullopt;
  const auto is_in_powers = [&](const Tree& closed) {
    return unless_refused([&] { return is_integral(at_logarithm(closed), options); }, options.limits);
  };
  if (const std::optional<Tree> closed = closed_side(*equation)) {
    if (is_in_powers(*closed))
      return law(0);
    return is_in_powers(derivative_of(*closed)) ? std::optional(law(1)) : std::nullopt;
  }
  if (const Tree& left = (*equation)[0]; left.is(Op::derivative) && left.value() == 1 &&
                                         closed_side(equation->with_operands({left[0], (*equation)[1]})))
    return is_in_powers((*equation)[1]) ? std::optional(law(1)) : std::nullopt;
  const long count = length_of(written.origin.initial) + 8;
  const RationalPoly series = RationalPoly::from_coefficients(bind::coefficients_of(written.terms(count)));
  const RationalPoly logarithm = RationalPoly(Poly::monomial(1)).under(Elementary::log, count);
  return has_integral_solution(at_logarithm(*equation), series.at(logarithm, count).coefficients(count),
                               options)
             ? std::optional(law(0))
             : std::nullopt;
}

std::optional<Law> shift_law(const Written& written) {
  if (const std::optional<solver::LinearRecurrence> rule = written.recurrence())
    if (const std::optional<Integer> factor = shift_factor(*rule))
      return Law{Law::Kind::shift, *factor,
                 "its recurrence holds from n = 0 on, has integer coefficients, and that of a(n-j) vanishes "
                 "for n < j"};
  const std::optional<Tree> equation = written.exponential_equation();
  const std::optional<Tree> closed = equation ? closed_side(*equation) : std::nullopt;
  const std::optional<Integer> factor = closed ? shift_factor(*closed, written.options) : std::nullopt;
  if (!factor)
    return std::nullopt;
  return Law{Law::Kind::shift, *factor,
             "its exponential generating function is made of F*exp(z*G), for series with integer "
             "coefficients and G(0) = " +
                 factor->str()};
}

std::vector<Law> laws_of(const Written& written) {
  std::vector<Law> laws;
  for (const auto rule : {gauss_law, period_law, shift_law})
    if (const std::optional<Law> law = unless_refused([&] { return rule(written); }, written.options.limits))
      laws.push_back(*law);
  return laws;
}

} // namespace phimod::lower
