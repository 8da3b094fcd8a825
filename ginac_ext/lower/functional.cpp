#include "lower/functional.h"

#include "expression/tree_text.h"
#include "lower/entry_terms.h"
#include "lower/known_series.h"
#include "lower/lacunary.h"
#include "lower/plain_tree.h"
#include "lower/terms.h"
#include "lower/theorems/written.h"
#include "solver/functional/closed_form.h"
#include "solver/functional/term_by_term.h"
#include "solver/functional/views.h"
#include "sources/exponential/differential_system.h"
#include "sources/exponential_source.h"
#include "sources/functional_source.h"
#include "sources/substitution/substitution.h"

namespace phimod::lower {
namespace {

constexpr const char* unproved_existence =
    "these are the terms of any solution; that the equation has one is not proved";

/// The rational values of F(0), where the equation has a condition on that.
std::vector<std::vector<Rational>> possible_starts(const solver::FunctionalEquation& equation) {
  Poly condition;
  for (const MultiTerm& term : equation.polynomial.terms()) {
    long degree = 0;
    bool vanishes = term.exponents[0] > 0;
    for (long i = 0; i < length_of(equation.views); ++i) {
      degree += term.exponents[i + 1];
      vanishes = vanishes || (term.exponents[i + 1] > 0 && equation.views[i].order > 0);
    }
    if (!vanishes)
      condition = condition + Poly::monomial(degree, term.coefficient);
  }
  if (condition.is_zero())
    return {{}};
  std::vector<std::vector<Rational>> starts;
  for (const Rational& root : solver::rational_roots(condition))
    starts.push_back({root});
  return starts;
}

/// The one equation of the spec, as a plain tree.
Tree only_equation(const SeriesSpec& spec, const Limits& limits) {
  const solver::AlgebraicSystem& system = spec.main_system();
  for (const solver::AlgebraicSystem& other : spec.systems)
    for (const std::string& name : other.unknowns)
      if (name != spec.main)
        other.equations[0].refuse(
            Fault::unsupported,
            in_quotes(name) +
                " has an equation of its own. Beside compositions "
                "or an exponential generating function, only the sequence may. Give its closed form");
  if (system.equations.size() > 1 || !spec.checks.empty())
    system.equations[0].refuse(
        Fault::unsupported,
        "give the formula or the equation alone, without its first terms or a second form");
  solver::KnownSeries none;
  return plain_tree(resolved(system.equations[0], none, false, limits), limits);
}

std::string in_variable(const SeriesSpec& spec) {
  return spec.variable.empty() ? "" : " in " + spec.variable;
}

/// The series with this start, or the closed form if there is no equation.
sources::ListMaker terms_of(const Tree& tree, const std::vector<Rational>& start, bool exponential) {
  return [tree, start, exponential](long count, const Integer& modulus, const Limits& limits) {
    solver::Evaluation evaluation(limits, entry_terms, modulus);
    static_cast<void>(evaluation.ring(modulus.is_zero()));
    std::vector<Rational> terms =
        (tree.is(Op::equation)
             ? solver::TermByTerm(tree, exponential, entry_terms).series(start, count, modulus, limits)
             : solver::closed_series(tree, count, evaluation))
            .coefficients(count);
    Integer factorial = 1;
    for (long n = 1; exponential && n < count; ++n) {
      factorial = factorial * n % modulus;
      terms[n] = modulus.is_zero() ? terms[n] * factorial : terms[n].numerator() * factorial % modulus;
    }
    return terms;
  };
}

/// Its first terms, and whatever a guess and its proof give.
sources::SharedDefinition by_substitution(const sources::SeriesEquation& equation,
                                          const std::vector<Rational>& start) {
  // The other operations take the terms one by one, or divide and need exact ones.
  const bool by_halves = !equation.exponential && !equation.tree.any_of([](const Tree& node) {
    return node.op() > Op::power && !node.is(Op::variable) && !node.is(Op::series) && !node.is(Op::at) &&
           !node.is(Op::reversion) && !node.is(Op::equation);
  });
  return with_method(
      sources::direct_definition(terms_of(equation.tree, start, equation.exponential),
                                 by_halves ? sources::Growth::nearly_linear : sources::Growth::quadratic),
      substitution_in(equation));
}

std::string note_on_existence(const sources::SeriesEquation& equation, const sources::Definition& terms,
                              const Limits& limits) {
  return has_solution(equation, terms, limits) ? "" : unproved_existence;
}

/// The formula, if the equation is F = formula.
Tree closed_or_equation(const Tree& equation) { return closed_side(equation).value_or(equation); }

void check_closed_form(const Tree& formula, const std::vector<Rational>& initial, bool exponential,
                       const Limits& limits) {
  constexpr long terms_tried = 8;
  std::vector<Rational> first =
      terms_of(formula, {}, false)(std::max(terms_tried, length_of(initial)), 0, limits);
  first.resize(initial.size());
  if (first != initial)
    throw InputError("the initial terms do not fit the formula" +
                     std::string(exponential ? ", where a(n) is n! times the coefficient" : ""));
}

/// The sum of c(k)*z^k from a number on is a formula for the terms.
sources::SharedDefinition as_formula(const Tree& sum, bool exponential, const Limits& limits) {
  if (!sum.is(Op::sum_over) || !sum[2].is(Op::infinity) || !sum[1].is(Op::number) || sum[1].value() < 0 ||
      sum[1].value() > limits[Limit::parts])
    return nullptr;
  Trees factors = sum[3].is(Op::product) ? sum[3].operands() : Trees{sum[3]};
  const auto power = std::ranges::find_if(factors, has_variable);
  if (power == factors.end() || !power->is(Op::power) || !(*power)[0].is(Op::variable) ||
      !(*power)[1].is(Op::index, sum[0].name()) || std::ranges::count_if(factors, has_variable) > 1)
    return nullptr;
  *power = exponential ? Tree::of(Op::factorial, {sum[0]}) : Tree::number(1);
  const Tree n = Tree::leaf(Op::index, "n");
  const Tree rule = Tree::of(
      Op::equation, {Tree::of(Op::term, {n}), substituted(Tree::of(Op::product, factors), sum[0], n)});
  sources::SharedDefinition result;
  static_cast<void>(sources::attempt([&] {
    result = term_problem({rule, std::vector<Rational>(sum[1].value().numerator().to_long())}, {},
                          Reach::all_terms, limits)
                 .definition;
  }));
  return result;
}

} // namespace

Problem general_problem(const SeriesSpec& spec, const Limits& limits) {
  const Tree equation = only_equation(spec, limits);
  const Tree written = closed_or_equation(equation);
  const bool closed = !written.is(Op::equation);
  if (!free_symbols(written).empty() && (closed || has_variable(written)))
    written.refuse(Fault::malformed, "a condition with n in it is an equation between coefficients");
  const Tree tree = with_whole_powers(with_sums_for_phi(written, limits));
  const std::vector<Rational> initial = spec.start();
  solver::TermByTerm::Choice choice;
  bool is_solved = true;
  if (closed) {
    check_closed_form(tree, initial, spec.exponential, limits);
  } else {
    const solver::TermByTerm steps(tree, spec.exponential, entry_terms);
    choice = steps.choose({initial}, limits);
    is_solved = steps.is_pointwise();
  }
  const sources::ListMaker terms = terms_of(tree, choice.start, spec.exponential);
  const sources::SeriesEquation own{tree, spec.exponential, length_of(choice.start), entry_terms};
  sources::SharedDefinition definition = by_substitution(own, choice.start);
  if (!is_solved)
    choice.proviso = with_caveat(choice.proviso, note_on_existence(own, *definition, limits));
  if (const sources::SharedDefinition formula = as_formula(tree, spec.exponential, limits))
    definition = sources::any_of_definitions({formula, definition});
  const std::string text = text_of(sorted(written));
  const std::string kind = closed ? "a closed form" : "an equation for " + spec.main;
  return {definition,
          spec.exponential ? Tree::of(Op::egf, {equation}) : equation,
          spec.exponential ? "egf(" + text + ")" : text,
          kind + in_variable(spec) + (spec.exponential ? ", where a(n) is n! times the coefficient" : ""),
          terms(closed ? 0 : std::max(length_of(initial), 1L), 0, limits),
          with_caveat(choice.proviso,
                      note_on_powers(spec, [&](const std::string&) { return terms(1, 0, limits)[0]; }))};
}

Problem functional_problem(const SeriesSpec& spec, const Limits& limits) {
  const Tree tree = only_equation(spec, limits);
  if (spec.may_be_factor &&
      !tree.any_of([](const Tree& node) { return node.is(Op::series) && node.size() == 0; }))
    tree.refuse(Fault::unsupported, "a composition " + spec.main + "(...) needs an equation that has " +
                                        spec.main + " at the variable too. Write a product with *");
  const std::vector<Rational> initial = spec.start();
  std::optional<solver::FunctionalEquation> equation;
  try {
    equation = solver::polynomial_in_views(tree, limits);
  } catch (const NotApplicable&) { // Then its terms come more slowly.
    equation.reset();
  }
  const solver::TermByTerm steps(tree, false);
  const solver::TermByTerm::Choice choice = steps.choose(
      equation && initial.empty() ? possible_starts(*equation) : std::vector(1, initial), limits);

  const std::optional<solver::FunctionalRoot> root =
      equation
          ? settled_root(
                *equation, [&](long length) { return steps.series(choice.start, length, 0, limits); }, limits)
          : std::nullopt;
  const sources::SeriesEquation own{tree, false, length_of(choice.start)};
  const sources::SharedDefinition definition =
      root ? sources::functional_definition(*root, substitution_in(own)) : by_substitution(own, choice.start);
  return {definition,
          tree,
          text_of(sorted(tree)),
          "an equation for " + spec.main + in_variable(spec) + ", with compositions",
          {choice.start.begin(), choice.start.begin() + std::max(length_of(initial), 1L)},
          with_caveat(with_caveat(choice.proviso, root ? "" : note_on_existence(own, *definition, limits)),
                      note_on_powers(spec, [&](const std::string&) { return choice.start[0]; }))};
}

Problem exponential_problem(const SeriesSpec& spec, const Limits& limits) {
  const Tree equation = only_equation(spec, limits);
  const Tree tree = closed_or_equation(equation);
  const bool closed = !tree.is(Op::equation);
  const std::vector<Rational> initial = spec.start();
  solver::TermByTerm::Choice choice;
  bool is_solved = true;
  if (closed) {
    check_closed_form(tree, initial, true, limits);
  } else {
    const solver::TermByTerm steps(tree, true);
    choice = steps.choose({initial}, limits);
    // A system of derivatives has a solution, by Cauchy's theorem for formal series.
    is_solved = steps.is_pointwise() || !sources::attempt([&] {
                  static_cast<void>(sources::differential_system(tree, choice.start, limits));
                });
  }
  const sources::SeriesEquation own{tree, true, length_of(choice.start)};
  const sources::SharedDefinition definition =
      spec.composes() && !is_solved ? by_substitution(own, choice.start)
                                    : sources::exponential_definition(
                                          terms_of(tree, choice.start, true),
                                          std::bind_front(sources::differential_system, tree, choice.start));
  if (!is_solved)
    choice.proviso = with_caveat(choice.proviso, note_on_existence(own, *definition, limits));
  return {definition,
          Tree::of(Op::egf, {equation}),
          "egf(" + text_of(sorted(tree)) + ")",
          "an exponential generating function" + in_variable(spec) + ": a(n) is n! times the coefficient",
          definition->exact_terms(closed ? 0 : std::max(length_of(initial), 1L), limits),
          with_caveat(choice.proviso, note_on_powers(spec, [&](const std::string&) {
                        return definition->exact_terms(1, limits)[0];
                      }))};
}

solver::FunctionalEquation functional_equation(const SeriesSpec& spec, const Limits& limits) {
  try {
    return solver::polynomial_in_views(only_equation(spec, limits), limits);
  } catch (const NotApplicable& other) {
    throw NotApplicable("a series cannot be put into this equation: " + std::string(other.what()));
  }
}

} // namespace phimod::lower
