// An exponential generating function for the checker, with a candidate for each function in it.
#include "bind/initial_values.h"
#include "expression/constants.h"
#include "expression/fractions.h"
#include "expression/tree_text.h"
#include "lower/routes/routes.h"
#include "solver/functional/closed_form.h"
#include "sources/rational_fit.h"
#include "symbolic/certificate/parts.h"
#include "symbolic/namespace.h"

#include <cmath>

namespace phimod::symbolic {
namespace {

using namespace expression;

[[noreturn]] void refuse_exponential(const std::string& cause) {
  throw NotApplicable("there is no certificate for this exponential generating function: " + cause);
}

/// Turns the functions into the checker's calls, and lists their series in the order in which it meets them.
class Calls {
public:
  Calls(const PrimePower& modulus, const Limits& limits) : modulus_(modulus), limits_(limits) {}

  Tree of(const Tree& tree) {
    if (is_constant(tree))
      return Tree::number(constant_value(tree, limits_));
    const bool is_derivative = tree.is(Op::derivative) && tree[0].is(Op::series) && tree[0].size() == 0;
    if (is_derivative || (tree.is(Op::series) && tree.size() == 0)) {
      const Tree z(Op::variable, {});
      order = std::max(order, is_derivative ? tree.value().numerator().to_long() : 0);
      return {Op::call, {}, is_derivative ? Trees{z, Tree::number(tree.value())} : Trees{z}, "F"};
    }
    switch (tree.op()) {
    case Op::variable:
    case Op::sum:
    case Op::product:
      return tree.map(std::bind_front(&Calls::of, this));
    case Op::power:
      return of_power(tree);
    case Op::reciprocal:
      return call("Inv", tree, {tree});
    case Op::exp:
    case Op::log:
      return call(tree.is(Op::exp) ? "Exp" : "Log", tree, {tree});
    case Op::lambertw:
      return call("LambertW", tree, {tree, Tree::of(Op::exp, {tree})});
    case Op::sin:
    case Op::cos:
      return call(tree.is(Op::sin) ? "Sin" : "Cos", tree,
                  {Tree::of(Op::cos, {tree[0]}), Tree::of(Op::sin, {tree[0]})});
    case Op::sinh:
    case Op::cosh:
      return call(tree.is(Op::sinh) ? "Sinh" : "Cosh", tree,
                  {Tree::of(Op::cosh, {tree[0]}), Tree::of(Op::sinh, {tree[0]})});
    case Op::tan:
      return of(Tree::of(Op::sin, {tree[0]}) * inverse_of(Tree::of(Op::cos, {tree[0]})));
    case Op::tanh:
      return of(Tree::of(Op::sinh, {tree[0]}) * inverse_of(Tree::of(Op::cosh, {tree[0]})));
    default:
      refuse_exponential("the checker does not know " + for_people(text_of(tree)).substr(0, 60));
    }
  }

  /// As a polynomial in z and the calls, e! times each coefficient of z^e must be p-integral.
  void require_integral(const Tree& polynomial) const {
    long calls = 0;
    polynomial.for_each([&](const Tree& node) { calls += node.is(Op::call) ? 1 : 0; });
    limits_.require(Limit::parts, static_cast<double>(calls), "the number of functions");
    Fractions reader{calls + 1, limits_, {}};
    reader.leaf = [&, used = 0L](const Tree& node) mutable {
      return reader.variable(node.is(Op::call) ? ++used : 0);
    };
    const MultiFraction value = reader.of(polynomial);
    for (const auto& [exponents, coefficient] : value.numerator.terms())
      if (!modulus_.is_unit(
              Rational(coefficient * factorial_of(exponents[0]), value.denominator.constant_term())
                  .denominator()))
        refuse_exponential("a part of it has " + std::to_string(modulus_.prime()) + " in a denominator");
  }

  /// The first is F.
  Trees series{Tree::leaf(Op::series, "F")};
  /// That of its highest derivative.
  long order = 0;

private:
  Tree of_power(const Tree& tree) {
    if (!is_constant(tree[1]))
      refuse_exponential("an exponent is no number");
    const Rational exponent = constant_value(tree[1], limits_);
    if (exponent.is_integer())
      return Tree::of(Op::power, {of(exponent < 0 ? inverse_of(tree[0]) : tree[0]),
                                  Tree::number(abs(exponent.numerator()))});
    if (!modulus_.is_unit(exponent.denominator()))
      refuse_exponential("an exponent has " + std::to_string(modulus_.prime()) + " in its denominator");
    const Tree root = call("Pow", tree, {tree});
    return root.with_operands({root[0], Tree::number(exponent)});
  }

  Tree call(const std::string& name, const Tree& node, const Trees& candidates) {
    const Tree argument = of(node[0]);
    require_integral(argument);
    series.insert(series.end(), candidates.begin(), candidates.end());
    return {Op::call, {}, {argument}, name};
  }

  const PrimePower& modulus_;
  const Limits& limits_;
};

/// The first coefficients of a part of the equation, with these for those of F.
RationalPoly series_at(const Tree& tree, const std::vector<Rational>& coefficients, long length,
                       const Limits& limits) {
  // The last term only keeps it a series, where all others are 0.
  const Tree start =
      lower::series_tree(coefficients) + lower::series_tree({1}, length + length_of(coefficients));
  const auto with_values = [&](const auto& self, const Tree& node) -> Tree {
    return node.is(Op::series) ? start : node.map([&](const Tree& part) { return self(self, part); });
  };
  return solver::closed_series(with_values(with_values, tree), length, limits);
}

/// A guess, which gp then proves: the numerator and the denominator of the series of n! times the
/// coefficients.
PolyFraction candidate_for(const Tree& tree, long order, const lower::Written& written,
                           const PrimePower& modulus) {
  const Limits& limits = written.options.limits;
  for (long length = 64 + 4 * std::max(modulus.prime(), 32L);; length *= 2) {
    limits.require(Limit::certificate, 2 * std::pow(static_cast<double>(length), 3), "the certificate");
    const RationalPoly series =
        series_at(tree,
                  tree.contains(Op::series) ? bind::coefficients_of(written.terms(length + order))
                                            : std::vector<Rational>(),
                  length, limits);
    Vector terms;
    Integer factorial = 1;
    for (long n = 0; n < length; factorial *= ++n) {
      const Rational term = series[n] * factorial;
      if (!modulus.is_unit(term.denominator()))
        refuse_exponential("a part of it has " + std::to_string(modulus.prime()) + " in a denominator");
      terms.push_back(term.mod(modulus.value()));
    }
    if (const std::optional<sources::RationalFit> fit = sources::fit_rational(terms, modulus, limits);
        fit && 3 * fit->order < length) {
      const PolyRing ring(modulus);
      const Poly below = ring.product(fit->denominator);
      const Poly unit = inverse_mod(below[0], modulus.value());
      return {ring.multiply(sources::numerator_of(*fit, terms, modulus), unit), ring.multiply(below, unit)};
    }
  }
}

/// The checker's functions take only the arguments at which their own series have rational terms.
void require_usual_starts(const Trees& parts, const std::vector<Rational>& start, const Limits& limits) {
  for (const Tree& part : std::span(parts).subspan(1))
    if (part.is(Op::power) && series_at(part[0], start, 1, limits)[0] != 1)
      refuse_exponential("a root is that of a series that does not start with 1");
    else if (part.is(Op::reciprocal) && series_at(part[0], start, 1, limits)[0].is_zero())
      refuse_exponential("a divisor vanishes at 0");
}

} // namespace

CheckedDefinition checked_exponential(const Tree& equation, const lower::Written& written,
                                      const PrimePower& modulus) {
  const Limits& limits = written.options.limits;
  Calls calls(modulus, limits);
  const Tree difference = equation[0] - equation[1];
  const Tree checked = calls.of(difference);
  calls.require_integral(checked);
  const std::vector<Rational> first = written.terms(calls.order + 1);
  std::vector<Rational> near = bind::coefficients_of(first);
  require_usual_starts(calls.series, near, limits);
  const Rational without = series_at(difference, near, 2, limits)[1];
  near.emplace_back(1, factorial_of(calls.order + 1));
  const Rational slope = series_at(difference, near, 2, limits)[1] - without;
  if (!modulus.is_unit(slope.numerator()) || !modulus.is_unit(slope.denominator()))
    refuse_exponential("its equation does not give the highest derivative without a division by the prime");
  CheckedDefinition result{{"coefficients", "exponential"},
                           {"(z, F) -> " + gp_text(checked, [](const Tree& /*variable*/) { return "z"; }),
                            gp_list(first, &Rational::str)},
                           "The definition is an equation \"... = 0\" for the exponential generating "
                           "function F, and the first terms. Inv(u) is 1/u, and Pow(u, r) is u^r. "
                           "For F and each function in it, the data have a recurrence with constant "
                           "coefficients for n! times its coefficients. The checker proves each by its "
                           "differential equation, which has one solution modulo the prime power. That of F "
                           "gives matrices for the digits of n."};
  std::vector<std::string> candidates;
  for (const Tree& part : calls.series) {
    const auto [top, bottom] = candidate_for(part, calls.order, written, modulus);
    const auto text = [](const Poly& value) {
      return "Polrev(" + gp_list(value.coefficients(value.length()), &Integer::str) + ", z)";
    };
    candidates.push_back("[" + text(top) + ",\n" + text(bottom) + "]");
    result.steps += 30 * std::pow(static_cast<double>(std::max(top.length(), bottom.length())), 4);
    limits.require(Limit::certificate, result.steps, "the certificate");
  }
  result.data = "[" + joined(candidates, ",\n") + "]";
  result.modulus = modulus.value();
  result.base = modulus.prime();
  return result;
}

} // namespace phimod::symbolic
