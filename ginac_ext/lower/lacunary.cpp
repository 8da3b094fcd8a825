#include "lower/lacunary.h"

#include "expression/fold.h"
#include "expression/fractions.h"
#include "expression/tree_text.h"
#include "lower/functional.h"
#include "lower/plain_tree.h"
#include "sources/form_definition.h"

namespace phimod::lower {
namespace {

using sources::SeriesTree;

bool is_lacunary(const Tree& node) { return node.op() >= Op::phi && node.op() <= Op::residue; }

long small_number(const Tree& tree, long least, const std::string& what, const Limits& limits) {
  const Rational value = constant_value(tree, limits);
  if (!value.is_integer() || value < least)
    tree.refuse(what + " must be an integer from " + std::to_string(least) + " on");
  limits.require(Limit::degree, value.numerator().magnitude(), what);
  return value.numerator().to_long();
}

bool is_iterated(const Tree& node) { return node.is(Op::psi) || node.is(Op::omega); }

long prime_power_in(const Tree& node, const Limits& limits) {
  const long q = small_number(node[0], 2, "the q of " + node.quoted(), limits);
  if (!PrimePower::recognise(q))
    node[0].refuse("the q of " + node.quoted() + " must be a power of a prime");
  return q;
}

BasicSeries basic_series_of(const Tree& node, const Limits& limits) {
  if (!node[2].is(Op::variable))
    node[2].refuse("the third argument of " + node.quoted() + " must be the variable");
  const PolyFraction step = quotient_in_variable(node[1], limits);
  return BasicSeries::of(node.is(Op::psi), prime_power_in(node, limits), step.numerator, step.denominator);
}

/// An algebra for `fold`.
struct SeriesTrees {
  using Value = SeriesTree;

  const Limits& limits;
  /// The least modulus of a Mod, or 0.
  Integer modulus{};

  static Value number(const Rational& value) { return SeriesTree::number(value); }
  static Value add(Value a, const Value& b) {
    return SeriesTree::joined(SeriesTree::Kind::sum, {std::move(a), b});
  }
  static Value multiply(const Value& a, const Value& b, const Tree& /*node*/) {
    return SeriesTree::joined(SeriesTree::Kind::product, {a, b});
  }
  [[nodiscard]] Value power(const Value& base, const Rational& exponent, const Tree& node) const {
    if (base.kind == SeriesTree::Kind::monomial)
      return {SeriesTree::Kind::monomial, base.value * exponent};
    if (!exponent.is_integer())
      node.refuse(Fault::unsupported,
                  "beside Phi, H or Mod, only the variable can have a fraction for its exponent");
    return SeriesTree::power(base, exponent.numerator(), limits);
  }

  Value other(const Tree& node) {
    if (node.is(Op::variable))
      return {SeriesTree::Kind::monomial, 1};
    if (!is_lacunary(node))
      node.refuse(Fault::unsupported, node.quoted() + " cannot stand here");
    if (is_iterated(node))
      return SeriesTree::of(basic_series_of(node, limits), 1, 0, limits);
    if (node.is(Op::residue)) {
      const Rational given = constant_value(node[1], limits);
      const PrimePower power = PrimePower::modulus(given.is_integer() ? given.numerator() : 0, limits);
      SeriesTree result{SeriesTree::Kind::form};
      result.form = std::make_shared<Form>(modular_value(fold(node[0], *this, limits), power, limits));
      modulus = gcd(modulus, result.form->modulus().value());
      if (modulus == 1)
        node.refuse("these Mods have different primes");
      return result;
    }
    const Value argument = fold(node.operands().back(), *this, limits);
    if (argument.kind != SeriesTree::Kind::monomial || argument.value <= 0)
      node.refuse("the argument of " + node.quoted() + " must be a positive power of the variable");
    SeriesTree series{SeriesTree::Kind::series, argument.value};
    series.q = prime_power_in(node, limits);
    for (const Tree& index : node.is(Op::phi) ? Trees{Tree::number(1)} : node[1].operands())
      series.word.push_back(small_number(index, 1, "an index of H", limits));
    limits.require(Limit::parts, static_cast<double>(series.word.size()), "the number of indices of H");
    return series.word.empty() ? number(1) : SeriesTree::lacunary(std::move(series), limits);
  }
};

} // namespace

bool is_lacunary_form(const SeriesSpec& spec) {
  const Tree& equation = spec.systems[0].equations[0];
  const auto is_foreign = [](const Tree& node) {
    if (node.is(Op::phi)) // At any other argument it is a sum like any other.
      return !node[1].is(Op::variable) && !(node[1].is(Op::power) && node[1][0].is(Op::variable));
    return node.op() > Op::list && !node.is(Op::variable) && !is_lacunary(node);
  };
  return !spec.exponential && spec.systems.size() == 1 && spec.systems[0].equations.size() == 1 &&
         spec.checks.empty() && equation[0].is(Op::series) && equation[0].size() == 0 &&
         equation[1].any_of(is_lacunary) && !equation[1].any_of(is_foreign);
}

Problem lacunary_problem(const SeriesSpec& spec, const Limits& limits) {
  const Tree equation = plain_tree(spec.systems[0].equations[0], limits);
  const Tree& formula = equation[1];
  SeriesTrees algebra{limits};
  const SeriesTree tree = fold(formula, algebra, limits);
  const bool plain = !formula.any_of([&](const Tree& node) {
    return node.is(Op::h_series) || node.is(Op::residue) || is_radical(node, limits);
  });
  const sources::SharedDefinition definition =
      form_definition(tree, algebra.modulus, plain ? general_problem(spec, limits).definition : nullptr);
  if (!spec.start().empty() && definition->exact_terms(length_of(spec.start()), limits) != spec.start())
    throw InputError("the initial terms do not fit the formula");
  return {.definition = definition,
          .statement = equation,
          .text = text_of(sorted(formula)),
          .reading = "a closed form in Phi, H or Mod",
          .modulus = algebra.modulus};
}

Tree with_sums_for_phi(const Tree& tree, const Limits& limits) {
  Tree node = tree.map([&](const Tree& part) { return with_sums_for_phi(part, limits); });
  if (!is_lacunary(node))
    return node;
  if (!node.is(Op::phi) && !is_iterated(node))
    node.refuse(Fault::unsupported,
                node.quoted() + " stands only in a closed form with + - * / and whole powers");
  const Tree index = Tree::leaf(Op::index, "#", node.span());
  const Tree base = Tree::number(node.is(Op::phi) ? small_number(node[0], 2, "the q of Phi", limits)
                                                  : basic_series_of(node, limits).q);
  const Tree power = Tree::of(Op::power, {node.operands().back(), Tree::of(Op::power, {base, index})});
  return {
      node.is(Op::psi) ? Op::product_over : Op::sum_over,
      node.span(),
      {index, Tree(), {Op::infinity, {}}, node.is(Op::phi) ? power : substituted(node[1], node[2], power)}};
}

} // namespace phimod::lower
