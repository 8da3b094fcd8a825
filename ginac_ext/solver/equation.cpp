#include "solver/equation.h"

#include <algorithm>
#include <map>

namespace phimod::solver {

Equation::Equation(const MultiPoly& polynomial) : polynomial_(polynomial) {
  long variables = polynomial.variables();
  while (variables > 2 && polynomial.degree(variables - 1) <= 0)
    --variables;
  if (polynomial.is_zero()) {
    polynomial_ = MultiPoly(variables);
    return;
  }
  const MultiTerm content = polynomial.term_content().terms()[0];
  std::vector<MultiTerm> terms = polynomial.terms();
  for (MultiTerm& term : terms) {
    term.exponents.resize(variables);
    term.exponents[0] -= content.exponents[0];
    term.coefficient /= content.coefficient;
  }
  polynomial_ = MultiPoly(variables, terms);
}

Equation Equation::from_derivatives(const MultiPoly& polynomial, const Limits& limits) {
  // z^j * F^(j) = theta * (theta - 1) * ... * (theta - j + 1) F. First give each term the power of z it
  // needs.
  const long variables = polynomial.variables();
  std::vector<MultiTerm> terms = polynomial.terms();
  long lowest = 0;
  for (MultiTerm& term : terms) {
    for (long j = 1; j + 1 < variables; ++j)
      term.exponents[0] -= j * term.exponents[j + 1];
    lowest = std::min(lowest, term.exponents[0]);
  }
  for (MultiTerm& term : terms)
    term.exponents[0] -= lowest;
  std::vector<MultiPoly> values{MultiPoly::variable(variables, 0)};
  Poly falling = 1;
  for (long j = 0; j + 1 < variables; ++j) {
    MultiPoly value(variables);
    for (long i = 0; i <= j; ++i)
      value = value + MultiPoly::variable(variables, i + 1) * falling[i];
    values.push_back(value);
    falling = falling * Poly(Vector{-j, 1});
  }
  return Equation(MultiPoly(variables, terms).compose(values, limits));
}

MultiPoly total_derivative(const MultiPoly& polynomial, long order, const Limits& limits) {
  MultiPoly sum = polynomial.derivative(0);
  for (long j = 1; j <= order; ++j)
    sum = sum + polynomial.derivative(j).times(MultiPoly::variable(polynomial.variables(), j + 1), limits);
  return sum;
}

MultiPoly Equation::in_derivatives(const Limits& limits) const {
  const long variables = polynomial_.variables();
  std::vector<MultiPoly> values{MultiPoly::variable(variables, 0), MultiPoly::variable(variables, 1)};
  for (long j = 0; j < order(); ++j)
    values.push_back(total_derivative(values.back(), order(), limits).times(values[0], limits));
  return Equation(polynomial_.compose(values, limits)).polynomial();
}

Equation Equation::substituted(const Poly& offset, const Poly& scale, const Integer& divisor,
                               const Limits& limits) const {
  const long variables = polynomial_.variables();
  const auto in_z = [&](const Poly& value) { return MultiPoly::in_variable(variables, 0, value); };
  std::vector<MultiPoly> values{in_z(Poly::monomial(1))};
  std::vector<Poly> scales{scale};
  Poly shift = offset;
  for (long j = 0; j <= order(); ++j, shift = shift.theta()) {
    MultiPoly value = in_z(shift);
    for (long i = 0; i <= j; ++i) // Leibniz's rule.
      value =
          value + in_z(scales[j - i] * binomial(j, i)).times(MultiPoly::variable(variables, i + 1), limits);
    values.push_back(value);
    scales.push_back(scales.back().theta());
  }
  // One more variable, with the value `divisor`, makes P homogeneous in F and its derivatives.
  std::vector<MultiTerm> terms = polynomial_.terms();
  long top = 0;
  for (MultiTerm& term : terms) {
    long degree = 0;
    for (long j = 1; j < variables; ++j)
      degree += term.exponents[j];
    term.exponents.push_back(degree);
    top = std::max(top, degree);
  }
  for (MultiTerm& term : terms)
    term.exponents.back() = top - term.exponents.back();
  values.emplace_back(variables, divisor);
  const MultiPoly composed = MultiPoly(variables + 1, terms).compose(values, limits);
  Poly content;
  for (const Monomial& term : monomials(composed))
    content = gcd(content, term.coefficient);
  return Equation(composed.divided_by(in_z(content)).value());
}

namespace {

/// The polynomial at z = 0, where theta^j F = 0 for j >= 1.
Poly at_zero(const MultiPoly& polynomial) {
  Poly result;
  for (const MultiTerm& term : polynomial.terms())
    if (term.exponents[0] == 0 &&
        std::all_of(term.exponents.begin() + 2, term.exponents.end(), [](long e) { return e == 0; }))
      result.set(term.exponents[1], term.coefficient);
  return result;
}

} // namespace

Poly Equation::at_origin() const { return at_zero(polynomial_); }

Poly Equation::indicial(const Rational& start) const {
  const long degree = std::max(polynomial_.degree(1), 0L);
  Poly result;
  for (long j = 0; j <= order(); ++j) {
    const Poly slope = at_zero(polynomial_.derivative(j + 1));
    Rational value;
    for (long i = slope.degree(); i >= 0; --i)
      value = value * start + slope[i];
    result.set(j, (value * pow(start.denominator(), degree)).numerator());
  }
  return result;
}

std::vector<Monomial> monomials(const MultiPoly& polynomial) {
  std::map<Exponents, Poly, std::greater<>> collected;
  for (const MultiTerm& term : polynomial.terms())
    collected[{term.exponents.begin() + 1, term.exponents.end()}].set(term.exponents[0], term.coefficient);
  std::vector<Monomial> result;
  result.reserve(collected.size());
  for (auto& [exponents, coefficient] : collected)
    result.push_back({exponents, std::move(coefficient)});
  return result;
}

} // namespace phimod::solver
