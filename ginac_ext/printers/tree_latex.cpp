#include "printers/tree_latex.h"

#include "printers/namespace.h"

namespace phimod::printers {
namespace {

using namespace expression;

class Latex {
public:
  explicit Latex(const Typesetter& type) : type_(type) {}

  [[nodiscard]] std::string of(const Tree& tree) const {
    switch (tree.op()) {
    case Op::number:
    case Op::product:
    case Op::reciprocal:
      return quotient(tree);
    case Op::sum: {
      std::string text;
      for (const Tree& part : tree.operands())
        text = sum_text(text, part.is(Op::number) && part.value().is_zero() ? "" : of(part));
      return text.empty() ? "0" : text;
    }
    case Op::power:
      return tree[1].is(Op::number) && tree[1].value() == Rational(1, 2)
                 ? "\\sqrt{" + of(tree[0]) + "}"
                 : atom(tree[0]) + "^{" + of(tree[1]) + "}";
    case Op::equation:
      return of(tree[0]) + " = " + of(tree[1]);
    case Op::list:
      return arguments(tree);
    case Op::variable:
      return "z";
    case Op::infinity:
      return "\\infty";
    case Op::index:
      return tree.name().size() == 1 && std::isalpha(static_cast<unsigned char>(tree.name()[0])) != 0
                 ? tree.name()
                 : named(tree.name());
    case Op::series:
      return "F" + primes(tree) + "(" + (tree.size() == 0 ? "z" : of(tree[0])) + ")";
    case Op::derivative:
      return tree[0].is(Op::series) && tree[0].size() == 0 ? "F" + primes(tree) + "(z)"
                                                           : bracketed(of(tree[0])) + primes(tree);
    case Op::term:
      return type_.term(of(tree[0]));
    case Op::entry:
      return named(tree.name()) + bracketed(of(tree[0]));
    default:
      return function(tree);
    }
  }

private:
  static std::string bracketed(const std::string& text) {
    return text.find('\\') == std::string::npos ? "(" + text + ")" : "\\left(" + text + "\\right)";
  }
  static std::string primes(const Tree& node) {
    const long order = node.value().numerator().to_long();
    return order <= 3 ? std::string(order, '\'') : "^{(" + std::to_string(order) + ")}";
  }
  [[nodiscard]] std::string named(const std::string& name) const {
    return "\\mbox{" + type_.words(name) + "}";
  }
  [[nodiscard]] std::string arguments(const Tree& node) const {
    std::vector<std::string> parts;
    for (const Tree& part : node.operands())
      parts.push_back(part.is(Op::list) ? "\\{" + of(part) + "\\}" : of(part));
    return joined(parts, ", ");
  }
  /// In brackets, unless an exponent or a factorial may follow it as it is.
  [[nodiscard]] std::string atom(const Tree& tree) const {
    const bool is_plain = tree.is(Op::number) ? tree.value().is_integer() && tree.value() >= 0
                                              : tree.op() > Op::power && !is_binder(tree.op()) &&
                                                    !tree.is(Op::exp) && !tree.is(Op::coefficient) &&
                                                    !tree.is(Op::derivative) && !tree.is(Op::integral);
    return is_plain ? of(tree) : bracketed(of(tree));
  }

  [[nodiscard]] std::string quotient(const Tree& tree) const {
    Rational constant = 1;
    std::array<Trees, 2> sides;
    const auto include = [&](const auto& self, const Tree& part, bool below) -> void {
      if (part.is(Op::number) && (!below || !part.value().is_zero()))
        constant = below ? constant / part.value() : constant * part.value();
      else if (part.is(Op::product) || part.is(Op::reciprocal))
        for (const Tree& factor : part.operands())
          self(self, factor, below != part.is(Op::reciprocal));
      else
        sides.at(below ? 1 : 0).push_back(part);
    };
    include(include, tree, false);
    const bool is_fraction = !sides[1].empty() || !constant.is_integer();
    const auto side = [&](const Integer& number, const Trees& factors) {
      std::string text = number == 1 && !factors.empty() ? "" : number.str();
      for (const Tree& factor : factors) {
        const bool is_open = factor.is(Op::sum) || ((is_binder(factor.op()) || factor.is(Op::coefficient)) &&
                                                    &factor != &factors.back());
        const bool is_alone = is_fraction && factors.size() == 1 && number == 1;
        const std::string own = is_open && !is_alone ? bracketed(of(factor)) : of(factor);
        text += (text.empty() ? ""
                              : (std::isdigit(static_cast<unsigned char>(own[0])) != 0 ? "\\cdot " : "\\,")) +
                own;
      }
      return text;
    };
    const std::string top = side(abs(constant.numerator()), sides[0]);
    return (constant < 0 ? "-" : "") +
           (is_fraction ? "\\frac{" + top + "}{" + side(constant.denominator(), sides[1]) + "}" : top);
  }

  [[nodiscard]] std::string function(const Tree& tree) const {
    const auto body = [&](const Tree& part) {
      return part.is(Op::sum) || of(part)[0] == '-' ? bracketed(of(part)) : of(part);
    };
    switch (tree.op()) {
    case Op::factorial:
    case Op::double_factorial:
      return (tree[0].is(Op::factorial) ? bracketed(of(tree[0])) : atom(tree[0])) +
             (tree.is(Op::factorial) ? "!" : "!!");
    case Op::binomial:
      return "{" + of(tree[0]) + " \\choose " + of(tree[1]) + "}";
    case Op::pochhammer:
      return "{" + bracketed(of(tree[0])) + "_{" + of(tree[1]) + "}}";
    case Op::floor:
      return "\\left\\lfloor " + of(tree[0]) + "\\right\\rfloor";
    case Op::ceiling:
      return "\\left\\lceil " + of(tree[0]) + "\\right\\rceil";
    case Op::exp:
      return tree[0].contains(Op::reciprocal) ? "\\exp" + bracketed(of(tree[0])) : "e^{" + of(tree[0]) + "}";
    case Op::sum_over:
    case Op::product_over:
      return (tree.is(Op::sum_over) ? "\\sum_{" : "\\prod_{") + of(tree[0]) + " = " + of(tree[1]) + "}^{" +
             of(tree[2]) + "} " + body(tree[3]);
    case Op::coefficient:
      return "[z^{" + of(tree[1]) + "}]\\," + body(tree[0]);
    case Op::integral:
      return "\\int " + body(tree[0]) + "\\,dz";
    default:
      return named(std::string(operation(tree.op()).name)) + bracketed(arguments(tree));
    }
  }

  const Typesetter& type_;
};

/// An expanded equation "sum = 0", with the terms that have the same factors in F taken together.
Tree collected(const Tree& equation, const Latex& latex) {
  if (!equation.is(Op::equation) || !equation[0].is(Op::sum) || !is_constant(equation[1]))
    return equation;
  struct Group {
    Tree unknown;
    Trees coefficients;
  };
  std::vector<Group> groups;
  for (const Tree& term : equation[0].operands()) {
    std::array<Trees, 2> factors{Trees{Tree::number(1)}, Trees{Tree::number(1)}};
    for (const Tree& factor : term.is(Op::product) ? term.operands() : Trees{term})
      factors.at(factor.contains(Op::series) ? 1 : 0).push_back(factor);
    const Tree unknown = Tree::of(Op::product, factors[1]);
    auto group =
        std::ranges::find(groups, latex.of(unknown), [&](const Group& one) { return latex.of(one.unknown); });
    if (group == groups.end())
      group = groups.insert(group, {unknown, {}});
    group->coefficients.push_back(Tree::of(Op::product, factors[0]));
  }
  Trees terms;
  Trees free_terms;
  for (const auto& [unknown, coefficients] : groups)
    if (!unknown.contains(Op::series))
      free_terms = coefficients;
    else
      terms.push_back((coefficients.size() == 1 ? coefficients[0] : Tree::of(Op::sum, coefficients)) *
                      unknown);
  terms.insert(terms.end(), free_terms.begin(), free_terms.end());
  return equation.with_operands({Tree::of(Op::sum, terms), equation[1]});
}

} // namespace

std::string definition_in_latex(const Tree& statement, const Typesetter& type) {
  constexpr std::size_t displayed = 170;
  constexpr std::size_t longest = 900;
  const Latex latex(type);
  const auto set = [&](const std::string& lead, const std::string& formula) -> std::string {
    if (formula.size() > longest)
      return "";
    return lead + (formula.size() <= displayed ? "\n\\[ " + formula + ". \\]"
                                               : "\n$\\displaystyle " + formula + "$.");
  };
  const std::string term = type.term("n");
  if (statement.is(Op::subsequence))
    return "";
  if (statement.is(Op::diagonal))
    return set(type.math(term) + " is the coefficient of the $n$th power of the product of the variables in",
               latex.of(statement[0]));
  if (statement.is(Op::constant_term)) {
    const Tree power = Tree::of(Op::power, {statement[0], Tree::leaf(Op::index, "n")});
    return set(type.math(term) + " is the constant term of",
               latex.of(statement.size() > 1 ? power * statement[1] : power));
  }
  if (statement.is(Op::egf))
    return set("The exponential generating function $F(z) = \\sum " + term + "\\,z^n/n!$ satisfies",
               latex.of(statement[0]));
  return set(statement.contains(Op::term)
                 ? "The sequence is defined by"
                 : "The generating function $F(z) = \\sum " + term + "\\,z^n$ satisfies",
             latex.of(statement.contains(Op::term) ? statement : collected(statement, latex)));
}

} // namespace phimod::printers
