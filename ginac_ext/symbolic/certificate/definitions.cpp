// Equations, recurrences, diagonals and constant terms, for the checker.
#include "expression/tree_text.h"
#include "lower/coefficients.h"
#include "lower/recurrence.h"
#include "solver/functional/views.h"
#include "symbolic/certificate/parts.h"
#include "symbolic/namespace.h"

#include <cmath>

namespace phimod::symbolic {
namespace {

using namespace expression;

std::string terms_text(const std::vector<Rational>& terms) { return gp_list(terms, &Rational::str); }

/// The matrices of the sections, turned over. `products` is how many the checker takes of such systems.
void add_matrices(CheckedDefinition& result, const lower::Written& written, double products) {
  const Options& options = written.options;
  sources::ModularSequence sequence(written.definition, result.modulus, options);
  const sections::Representation& system = sequence.prime_power(options).sections(options);
  const long rank = system.rank();
  result.base = system.base();
  const auto size = static_cast<double>(rank);
  const auto base = static_cast<double>(result.base);
  result.steps = 3e3 * products * (std::pow(size + 2, 4) * base + 5 * base * base * size);
  options.limits.require(Limit::certificate, result.steps, "the certificate");
  std::vector<std::string> matrices;
  for (long digit = 0; digit < result.base; ++digit) {
    std::vector<std::string> rows(std::max(rank, 1L), rank == 0 ? "0" : "");
    for (const Vector& column : rank == 0 ? sections::Matrix() : system.matrix(digit))
      for (long row = 0; row < rank; ++row)
        rows[row] += (rows[row].empty() ? "" : ",") + column[row].str();
    matrices.push_back("Mat([" + joined(rows, ";\n") + "])");
  }
  result.data = "[" + (rank == 0 ? "[0]" : gp_list(system.initial(), &Integer::str)) + ",\n[" +
                joined(matrices, ",\n") + "],\nvectorv(" + std::to_string(std::max(rank, 1L)) +
                ", i, i == 1)]";
}

/// With derivatives in place of the powers of theta, as the equation was written.
std::string equation_text(const solver::FunctionalEquation& equation, const Limits& limits) {
  std::vector<solver::View> views;
  for (const solver::View& view : equation.views)
    for (long order = 0; order <= view.order; ++order)
      if (const solver::View lower{order, view.sign, view.power}; !among(views, lower))
        views.push_back(lower);
  const long count = length_of(views) + 1;
  std::vector<MultiPoly> values{MultiPoly::variable(count, 0)};
  for (const auto& [order, sign, power] : equation.views) {
    Vector stirling{1};
    for (long row = 1; row <= order; ++row) {
      stirling.emplace_back(0);
      for (long j = row; j >= 0; --j)
        stirling[j] = stirling[j] * j + (j > 0 ? stirling[j - 1] : 0);
    }
    MultiPoly sum(count);
    for (long j = 0; j <= order; ++j)
      sum =
          sum +
          MultiPoly::in_variable(count, 0, Poly::monomial(power * j, stirling[j] * pow(sign, j)))
              .times(MultiPoly::variable(
                         count, 1 + (std::ranges::find(views, solver::View{j, sign, power}) - views.begin())),
                     limits);
    values.push_back(sum);
  }
  std::vector<std::string> names{"z"};
  for (const auto& [order, sign, power] : views)
    names.push_back(std::string("F(") + (sign < 0 ? "-z" : "z") +
                    (power > 1 ? "^" + std::to_string(power) : "") +
                    (order > 0 ? ", " + std::to_string(order) : "") + ")");
  const MultiPoly whole = equation.polynomial.compose(values, limits);
  const Poly common = Poly::monomial(whole.term_content().degree(0));
  return "(z, F) -> " +
         polynomial_text(whole.divided_by(MultiPoly::in_variable(count, 0, common)).value(), names);
}

/// The e for which the equation fixes the series modulo p^k, if it holds modulo p^(k+e).
long digits_lost(const solver::FunctionalRoot& root, const std::vector<Rational>& first, long prime,
                 const Limits& limits) {
  if (root.is_regular_at(prime))
    return 0;
  const std::vector<solver::View>& views = root.equation.views;
  if (views != std::vector<solver::View>(1))
    throw NotApplicable("a certificate needs the equation to be algebraic, or else regular at " +
                        std::to_string(prime) +
                        ": each term must follow from the earlier ones without a division by that prime");
  const RationalPoly start = RationalPoly::from_coefficients(first);
  return valuation(solver::Equation(root.equation.polynomial)
                       .substituted(start.numerator(),
                                    Poly::monomial(length_of(first) - 1, start.denominator()),
                                    start.denominator(), limits)
                       .indicial(0)[0],
                   prime);
}

CheckedDefinition of_equation(const lower::Written& written, const PrimePower& modulus) {
  const Limits& limits = written.options.limits;
  const solver::FunctionalEquation equation = solver::polynomial_in_views(written.origin.statement, limits);
  const std::optional<solver::FunctionalRoot> root = settled_root(
      equation, [&](long count) { return RationalPoly::from_coefficients(written.terms(count)); }, limits);
  if (!root)
    throw NotApplicable("a certificate needs an equation that gives each term from the earlier ones");
  long count = std::max(length_of(root->prefix), length_of(written.origin.initial));
  double products = 0;
  for (long view = 0; view < length_of(equation.views); ++view) {
    count = std::max(count, equation.views[view].order + 1);
    products += static_cast<double>(equation.polynomial.degree(view + 1) - 1) + 0.05;
  }
  const std::vector<Rational> first = written.terms(count);
  const long lost = digits_lost(*root, first, modulus.prime(), limits);
  CheckedDefinition result{{"equation"},
                           {equation_text(equation, limits), terms_text(first)},
                           "The definition is an equation \"... = 0\" for the generating function F, and its "
                           "first terms. F(x, j) is the j-th derivative at x. "
                           "The data are matrices that give a sequence from the digits of n. The checker "
                           "puts its series into the equation, and finds 0. " +
                               std::string(lost == 0
                                               ? "Each term follows from the earlier ones without a division "
                                                 "by the prime, so the matrices give the sequence."
                                               : "That holds modulo a higher power of the prime, which by "
                                                 "Gauss's lemma makes up for the divisions in the equation. "
                                                 "So the matrices give the sequence, provided that the prime "
                                                 "is in no denominator of its terms.")};
  result.modulus = modulus.value() * pow(modulus.prime(), lost);
  add_matrices(result, written, products);
  return result;
}

CheckedDefinition of_recurrence(const solver::LinearRecurrence& rule, const lower::Written& written,
                                const PrimePower& modulus) {
  if (rule.coefficients[0].degree() > 0 || !modulus.is_unit(rule.coefficients[0][0]))
    throw NotApplicable(
        "a certificate needs a recurrence that gives a(n) without a division by n or by the prime");
  solver::LinearRecurrence rest = rule;
  rest.coefficients[0] = 0;
  const Rational lead(1, rule.coefficients[0][0]);
  const Tree sum = lower::recurrence_tree(rest)[0];
  CheckedDefinition result{
      {"recurrence"},
      {gp_formula(lead == 1 ? sum : Tree::number(lead) * sum, modulus.prime(), written.options.limits),
       terms_text(rule.initial)},
      "The definition is a formula R with a(n) + R = 0, and the terms before the first n for which that "
      "holds. The data are matrices "
      "that give a sequence from the digits of n. The checker finds that it has those first terms and obeys "
      "the recurrence."};
  result.modulus = modulus.value();
  add_matrices(result, written, 0.05);
  return result;
}

CheckedDefinition of_coefficients(const Tree& function, const PrimePower& modulus, const Limits& limits) {
  const std::vector<MultiFraction> parts = lower::fractions_in(function, limits);
  const bool is_diagonal = function.is(Op::diagonal);
  const MultiPoly& repeated = is_diagonal ? parts[0].denominator : parts[0].numerator;
  const auto p = static_cast<double>(modulus.prime());
  const double power = std::floor(static_cast<double>(modulus.exponent() - 1) * p / (p - 1)) + 1;
  std::vector<std::string> names;
  double length = is_diagonal ? 1 : p * power + 1;
  for (long i = 0; i < repeated.variables(); ++i) {
    names.push_back("x" + std::to_string(i + 1));
    const long more = parts[is_diagonal ? 0 : 1].numerator.degree(i) +
                      (is_diagonal ? 0 : parts[0].denominator.degree(i) + parts[1].denominator.degree(i));
    length *= p * (power * static_cast<double>(std::max(repeated.degree(i), 0L)) +
                   static_cast<double>(std::max(more, 0L))) +
              1;
  }
  CheckedDefinition result{
      {"coefficients", is_diagonal ? "diagonal" : "constant term"},
      {gp_list(names)},
      std::string(is_diagonal ? "The definition is a list of variables and a quotient N/D, and the term n is "
                                "the coefficient of the n-th power of their product. "
                              : "The definition is a list of variables and P, A, Q, B, and the term n is the "
                                "constant term of (P/A)^n*Q/B. ") +
          "It needs no data. Modulo the prime power, the terms at p*n + r of such a quotient are those at n "
          "of another, with the same denominator "
          "and bounded degrees. From that the checker computes matrices that give the sequence from the "
          "digits of n."};
  for (const MultiFraction& part : std::span(parts).first(is_diagonal ? 1 : 2)) {
    result.arguments.push_back(polynomial_text(part.numerator, names));
    result.arguments.push_back(polynomial_text(part.denominator, names));
    if (!modulus.is_unit(is_diagonal ? part.denominator.constant_term()
                                     : part.denominator.terms()[0].coefficient))
      throw NotApplicable(
          "a certificate needs a denominator whose first coefficient is prime to the modulus");
  }
  result.modulus = modulus.value();
  result.base = modulus.prime();
  result.steps = 2000 * length * power;
  limits.require(Limit::certificate, result.steps, "the certificate");
  return result;
}

bool has_coefficients(const Tree& tree) { return tree.is(Op::diagonal) || tree.is(Op::constant_term); }

} // namespace

CheckedDefinition checked_definition(const lower::Written& written, const PrimePower& modulus) {
  const Tree& statement = written.origin.statement;
  const Limits& limits = written.options.limits;
  if (has_coefficients(statement))
    return of_coefficients(statement, modulus, limits);
  if (const std::optional<Tree> equation = written.exponential_equation())
    return checked_exponential(*equation, written, modulus);
  if (const auto other = std::ranges::find_if(written.origin.other_rules, has_coefficients);
      other != written.origin.other_rules.end()) {
    CheckedDefinition result = of_coefficients(*other, modulus, limits);
    result.argument = "Of the catalogue's definitions, this uses the one by constant terms. That it gives "
                      "the same numbers as "
                      "the formula is known, and is not checked here. " +
                      result.argument;
    return result;
  }
  if (const std::optional<solver::LinearRecurrence> rule = written.recurrence())
    return of_recurrence(*rule, written, modulus);
  const bool is_polynomial = statement.is(Op::equation) && !statement.any_of([](const Tree& node) {
    return node.op() > Op::equation && !node.is(Op::variable) && !node.is(Op::series) &&
           !node.is(Op::derivative);
  });
  if (is_polynomial)
    return of_equation(written, modulus);
  throw NotApplicable(
      "there is no certificate for this kind of definition. There is one for a polynomial equation in F, its "
      "derivatives "
      "and F(z^q), a linear recurrence, a diagonal, constant terms, and an exponential generating function");
}

} // namespace phimod::symbolic
