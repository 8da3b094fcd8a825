// Formulas in gp's syntax. No name of a user gets into them.
#include "expression/affine.h"
#include "expression/constants.h"
#include "expression/tree_text.h"
#include "symbolic/certificate/parts.h"
#include "symbolic/namespace.h"

namespace phimod::symbolic {

using namespace expression;

std::string gp_list(const std::vector<std::string>& items) { return "[" + joined(items, ", ") + "]"; }

std::string gp_text(const Tree& tree, const std::function<std::string(const Tree&)>& leaf) {
  const auto bracketed = [&](const Tree& part, bool needed) {
    return needed ? "(" + gp_text(part, leaf) + ")" : gp_text(part, leaf);
  };
  std::string text;
  switch (tree.op()) {
  case Op::number:
    return tree.value().str();
  case Op::sum:
    for (const Tree& part : tree.operands()) {
      const std::string own = gp_text(part, leaf);
      text += text.empty()
                  ? own
                  : (own == "0" || own == "-0" ? "" : (own[0] == '-' ? " - " + own.substr(1) : " + " + own));
    }
    return text;
  case Op::product:
    for (const Tree& part : tree.operands()) {
      const std::string own = bracketed(part, part.is(Op::sum));
      text = text.empty() || text == "1" ? own
             : own[0] == '-'             ? text.append("*(").append(own).append(")")
             : text == "-1"              ? "-" + own
                                         : text.append("*").append(own);
    }
    return text;
  case Op::power:
    if (tree[1].is(Op::number) && tree[1].value().is_integer() && tree[1].value() >= 0)
      return bracketed(tree[0], tree[0].op() <= Op::power) + "^" + tree[1].value().str();
    return leaf(tree);
  case Op::call:
    for (const Tree& part : tree.operands())
      text += (text.empty() ? "" : ", ") + gp_text(part, leaf);
    return tree.name() + "(" + text + ")";
  default:
    return leaf(tree);
  }
}

std::string gp_formula(const Tree& formula, long prime, const Limits& limits) {
  const auto number = [&](const Rational& value) {
    if (value.denominator().divisible_by(prime))
      throw NotApplicable("a certificate takes no fraction with " + std::to_string(prime) +
                          " in its denominator");
    return Tree::number(value);
  };
  const auto refuse = [](const Tree& node) {
    return NotApplicable(
        "a certificate takes sums of products of n, powers c^n and terms a(A*n + B), but not " +
        for_people(text_of(node)).substr(0, 60));
  };
  const auto plain = [&](const auto& self, const Tree& node) -> Tree {
    if (is_constant(node))
      return number(constant_value(node, limits));
    const bool is_geometric = node.is(Op::power) && is_constant(node[0]);
    if (!is_geometric && !node.is(Op::term))
      return node.map([&](const Tree& part) { return self(self, part); });
    const std::optional<Affine> linear = affine_value(node.operands().back(), limits);
    const Rational slope = linear && linear->slopes.contains("n") ? linear->slopes.at("n") : 0;
    if (!linear || length_of(linear->slopes) > (slope.is_zero() ? 0 : 1) || !slope.is_integer() ||
        slope < 0 || !linear->constant.is_integer())
      throw refuse(node);
    limits.require(
        Limit::degree,
        100 * (slope.is_zero()
                   ? 0
                   : (slope.numerator() / pow(prime, valuation(slope.numerator(), prime))).magnitude()),
        "an index");
    if (!is_geometric)
      return {Op::call,
              {},
              {Tree::number(slope) * Tree::leaf(Op::index, "n") + Tree::number(linear->constant)},
              "a"};
    const Rational base = constant_value(node[0], limits);
    return number(rational_power(base, linear->constant, {}, limits)) *
           Tree(Op::call, {}, {number(rational_power(base, slope, {}, limits))}, "Power");
  };
  return "(n, a) -> " + gp_text(plain(plain, formula), [&](const Tree& node) {
           if (!node.is(Op::index, "n"))
             throw refuse(node);
           return "n";
         });
}

} // namespace phimod::symbolic
