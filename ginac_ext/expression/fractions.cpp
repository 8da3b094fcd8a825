#include "expression/fractions.h"

#include "expression/fold.h"

namespace phimod::expression {

MultiFraction Fractions::of(const Tree& tree) { return fold(tree, *this, limits); }

MultiFraction Fractions::number(const Rational& value) const {
  return {MultiPoly(variables, value.numerator()), MultiPoly(variables, value.denominator())};
}

MultiFraction Fractions::power(Value base, const Rational& exponent, const Tree& node) {
  if (!exponent.is_integer()) {
    if (!root)
      node.refuse(Fault::unsupported, "a radical cannot stand here: the function must be rational");
    limits.require(Limit::degree, exponent.denominator().magnitude(), "the degree of a radical");
    base = root(base, exponent.denominator().to_long(), node.span());
  }
  if (exponent < 0) {
    if (base.numerator.is_zero())
      node.refuse("division by zero");
    if (!base.numerator.is_constant())
      divisors.push_back(base.numerator);
    base = {base.denominator, base.numerator};
  }
  if (const Integer times = abs(exponent.numerator()); times != 1) {
    base.numerator = base.numerator.power(times, limits);
    base.denominator = base.denominator.power(times, limits);
  }
  return base;
}

MultiFraction Fractions::other(const Tree& node) {
  if (node.is(Op::derivative) && (derivation || node.value().is_zero())) {
    Value value = of(node[0]);
    for (long j = 0; j < node.value(); ++j)
      value = derived(value, derivation, limits);
    return value;
  }
  if (std::optional<Value> value = leaf(node))
    return std::move(*value);
  if (node.is(Op::power))
    static_cast<void>(constant_value(node[1], limits)); // It points to what is no number.
  node.refuse(Fault::unsupported,
              (node.is(Op::derivative) ? "a derivative" : node.quoted()) + " cannot stand here");
}

PolyFraction quotient_in_variable(const Tree& tree, const Limits& limits) {
  Fractions reader{1, limits, {}};
  reader.leaf = [&](const Tree& node) {
    return node.is(Op::variable) || node.is(Op::name) ? std::optional(reader.variable(0)) : std::nullopt;
  };
  const auto dense = [](const MultiPoly& polynomial) {
    Poly result;
    for (const MultiTerm& term : polynomial.terms())
      result.set(term.exponents[0], term.coefficient);
    return result;
  };
  const MultiFraction value = reader.of(tree);
  return {dense(value.numerator), dense(value.denominator)};
}

} // namespace phimod::expression
