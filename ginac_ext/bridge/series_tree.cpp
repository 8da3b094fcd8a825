#include "bridge/series_tree.h"

#include "bridge/ginac_numbers.h"
#include "expression/tree.h"
#include "syntax/spellings.h"

#include <phimod/errors.h>
#include <phimod/mod.h>
#include <phimod/phi.h>
#include <phimod/psi.h>
#include <phimod/solve.h>

namespace phimod::bridge {
namespace {

using GiNaC::ex;
using GiNaC::ex_to;
using GiNaC::is_a;
using Node = SeriesTree::Kind;

class SeriesReader {
public:
  explicit SeriesReader(const Limits& limits) : limits_(limits) {}

  SeriesExpression run(const ex& expression) {
    SeriesTree tree = read(expression, 0);
    return {std::move(tree), variable_.is_zero() ? unreduced_variable_ : variable_};
  }

private:
  void note_variable(const ex& symbol) {
    if (!variable_.is_zero() && !symbol.is_zero() && !variable_.is_equal(symbol))
      throw InputError("a series has one variable, but " + quoted(variable_) + " and " + quoted(symbol) +
                       " both occur. To put other symbols into a Mod's formula, take its lift first");
    if (!symbol.is_zero())
      variable_ = symbol;
  }

  /// The r of z^r. Powers are formal: (z^3)^(1/2) is z^(3/2).
  std::optional<Rational> exponent_of(const ex& e) {
    if (is_a<GiNaC::symbol>(e)) {
      note_variable(e);
      return 1;
    }
    if (is_a<GiNaC::power>(e)) {
      const std::optional<Rational> inner = exponent_of(e.op(0));
      return inner ? std::optional(*inner * to_rational(e.op(1), "an exponent")) : std::nullopt;
    }
    if (!is_a<GiNaC::mul>(e))
      return std::nullopt;
    Rational sum;
    for (const ex& factor : e) {
      const std::optional<Rational> part = exponent_of(factor);
      if (!part)
        return std::nullopt;
      sum = sum + *part;
    }
    return sum;
  }

  SeriesTree read(const ex& e, long depth) {
    expression::require_depth(depth, limits_, "the expression");
    limits_.require(Limit::form, ++nodes_, "the expression");
    if (is_a<GiNaC::numeric>(e))
      return SeriesTree::number(to_rational(e, "a coefficient"));
    if (is_a<GiNaC::add>(e) || is_a<GiNaC::mul>(e)) {
      std::vector<SeriesTree> children;
      for (const ex& operand : e)
        children.push_back(read(operand, depth + 1));
      return SeriesTree::joined(is_a<GiNaC::add>(e) ? Node::sum : Node::product, std::move(children));
    }
    if (const std::optional<Rational> exponent = exponent_of(e))
      return {Node::monomial, *exponent};
    if (is_a<GiNaC::power>(e))
      return read_power(e.op(0), to_integer(e.op(1), "the exponent of a series"), depth + 1);
    if (is_a<LacunarySeries>(e))
      return series(ex_to<LacunarySeries>(e));
    if (is_a<IteratedSeries>(e)) {
      const auto& own = ex_to<IteratedSeries>(e);
      return SeriesTree::of(own.definition(), exponent_in(own), own.order(), limits_);
    }
    if (is_a<ModSeq>(e))
      throw InputError(
          "a modseq takes no part in arithmetic. Use modsolve for a Mod, or give the equation of the "
          "combined series");
    if (!is_a<Mod>(e))
      throw InputError(
          quoted(e) + " cannot stand in a series, which is built from Phi, H, Psi, Omega, Mod, powers of one "
                      "symbol and rational numbers");
    note_variable(ex_to<Mod>(e).variable());
    if (!ex_to<Mod>(e).unreduced_variable().is_zero())
      unreduced_variable_ = ex_to<Mod>(e).unreduced_variable();
    SeriesTree node{Node::form};
    node.form = std::make_shared<Form>(ex_to<Mod>(e).form());
    return node;
  }

  /// An exact divisor is brought to a polynomial, whose first coefficient can be read exactly.
  SeriesTree read_power(const ex& base, const Integer& exponent, long depth) {
    SeriesTree tree = read(base, depth);
    if (exponent > 0 || !tree.contains(Node::reciprocal) || tree.contains(Node::form))
      return SeriesTree::power(std::move(tree), exponent, limits_);
    const ex parts = base.numer_denom();
    return SeriesTree::joined(Node::product,
                              {SeriesTree::power(read(parts.op(0), depth), exponent, limits_),
                               SeriesTree::power(read(parts.op(1), depth), -exponent, limits_)});
  }

  Rational exponent_in(const GiNaC::basic& series) {
    const std::optional<Rational> exponent = exponent_of(series.op(0));
    if (!exponent || !(0 < *exponent))
      throw InputError("the argument of " + quoted(series) +
                       " must be a positive power of one symbol, such as z or z^(1/2)");
    return *exponent;
  }

  SeriesTree series(const LacunarySeries& series) {
    return SeriesTree::lacunary(
        {Node::series, exponent_in(series), {}, series.order(), series.q(), series.indices()}, limits_);
  }

  const Limits& limits_;
  double nodes_ = 0;
  ex variable_;
  ex unreduced_variable_;
};

} // namespace

SeriesExpression read_series(const ex& expression, const Limits& limits) {
  return SeriesReader(limits).run(expression);
}

SeriesExpression read_argument(const ex& expression, const Options& options) {
  if (is_a<GiNaC::symbol>(expression)) {
    const std::string name = printed(expression);
    const bool unnamed = name.starts_with("symbol"); // As GiNaC prints the symbols of C++ that have no name.
    if (!syntax::is_usual_variable(name) && name != options.variable && !unnamed)
      throw InputError(
          quoted(expression) +
          " has no value, and is not one of the usual variables z, x, t and q. If its assignment failed, "
          "mend that. For an entry of the catalogue, write modsolve(catalogue(" +
          name + ", z), M). If it is the variable, add the option {variable==" + name + "}");
  }
  return read_series(expression, options.limits);
}

std::optional<GiNaC::numeric> least_modulus(const ex& expression) {
  if (is_a<Mod>(expression))
    return ex_to<Mod>(expression).modulus();
  std::optional<GiNaC::numeric> least;
  for (const ex& operand : expression)
    if (const auto modulus = least_modulus(operand); modulus && (!least || *modulus < *least))
      least = modulus;
  return least;
}

} // namespace phimod::bridge
