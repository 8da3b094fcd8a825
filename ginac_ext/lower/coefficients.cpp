#include "lower/coefficients.h"

#include "expression/fractions.h"
#include "expression/tree_text.h"
#include "sources/diagonal_source.h"

namespace phimod::lower {
namespace {

std::string written(const MultiFraction& fraction) {
  std::vector<std::string> names;
  for (long i = 1; i <= fraction.numerator.variables(); ++i)
    names.push_back("x" + std::to_string(i));
  return "(" + polynomial_text(fraction.numerator, names) + ")/(" +
         polynomial_text(fraction.denominator, names) + ")";
}

/// The terms of factor * z^exponent * numerator/(monomial of the denominator), with z as the first variable.
std::vector<MultiTerm> laurent_terms(const MultiFraction& laurent, long exponent, const Integer& factor) {
  const Exponents below = laurent.denominator.terms()[0].exponents;
  std::vector<MultiTerm> terms = laurent.numerator.terms();
  for (MultiTerm& term : terms) {
    std::ranges::transform(term.exponents, below, term.exponents.begin(), std::minus());
    term.exponents.insert(term.exponents.begin(), exponent);
    term.coefficient *= factor;
  }
  return terms;
}

/// The sum of z^n * P^n * Q is Q/(1 - z*P).
Diagonal as_diagonal(const MultiFraction& p, const MultiFraction& q) {
  if (p.denominator.length() > 1 || q.denominator.length() > 1)
    throw InputError(
        "constant_term(P, Q) takes Laurent polynomials: only powers of the variables may divide");
  const Integer under_p = p.denominator.terms()[0].coefficient;
  const Integer under_q = q.denominator.terms()[0].coefficient;
  Diagonal diagonal{laurent_terms(q, 0, under_p), laurent_terms(p, 1, -under_q),
                    Exponents(p.numerator.variables() + 1)};
  diagonal.denominator.push_back({diagonal.direction, under_p * under_q});
  diagonal.direction[0] = 1;
  return diagonal;
}

} // namespace

std::vector<MultiFraction> fractions_in(const Tree& function, const Limits& limits) {
  std::map<std::string, long> places;
  function.for_each([&](const Tree& node) {
    if (node.is(Op::index))
      places[node.name()];
  });
  limits.require(Limit::variables, static_cast<double>(places.size()), "the number of variables");
  Fractions reader{std::max(length_of(places), 1L), limits, {}};
  reader.leaf = [&](const Tree& node) {
    return node.is(Op::index)
               ? std::optional(reader.variable(std::distance(places.begin(), places.find(node.name()))))
               : std::nullopt;
  };
  return {reader.of(function[0]), function.size() > 1 ? reader.of(function[1]) : reader.number(1)};
}

Problem coefficient_problem(const CoefficientSpec& spec, const Limits& limits) {
  const std::vector<MultiFraction> arguments = fractions_in(spec.function, limits);
  const MultiFraction& first = arguments[0];
  if (spec.function.is(Op::constant_term))
    return {sources::diagonal_definition(as_diagonal(first, arguments[1])), spec.function,
            "constant_term(" + written(first) + "," + written(arguments[1]) + ")",
            "the constant terms of P^n*Q, for constant_term(P, Q)"};
  if (first.denominator.constant_term().is_zero())
    throw InputError(
        "the rational function has no power series, and so no diagonal: its denominator vanishes at 0");
  return {sources::diagonal_definition({first.numerator.terms(), first.denominator.terms(),
                                        Exponents(first.numerator.variables(), 1)}),
          spec.function, "diagonal(" + written(first) + ")", "the diagonal of a rational function"};
}

} // namespace phimod::lower
