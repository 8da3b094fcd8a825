#include "lower/problem.h"

#include "arithmetic/flint_repair.h"
#include "expression/tree_text.h"
#include "lower/algebraic.h"
#include "lower/coefficients.h"
#include "lower/functional.h"
#include "lower/lacunary.h"
#include "lower/terms.h"
#include "sources/subsequence.h"

namespace phimod::lower {
namespace {

/// A kind of sequence.
struct Rule {
  bool (*applies)(const Spec&);
  Problem (*lower)(const Spec&, const Limits&);
};

template <class Kind>
bool is(const Spec& spec) {
  return std::holds_alternative<Kind>(spec.sequence);
}

const SeriesSpec& series_in(const Spec& spec) { return std::get<SeriesSpec>(spec.sequence); }

/// The first that applies is taken.
constexpr auto rules = std::to_array<Rule>({
    {is<CoefficientSpec>,
     [](const Spec& spec, const Limits& limits) {
       return coefficient_problem(std::get<CoefficientSpec>(spec.sequence), limits);
     }},
    {is<TermSpec>,
     [](const Spec& spec, const Limits& limits) {
       return term_problem(std::get<TermSpec>(spec.sequence), spec.offset, Reach::all_terms, limits);
     }},
    {[](const Spec& spec) { return is_lacunary_form(series_in(spec)); },
     [](const Spec& spec, const Limits& limits) { return lacunary_problem(series_in(spec), limits); }},
    {[](const Spec& spec) { return series_in(spec).is_general(); },
     [](const Spec& spec, const Limits& limits) { return general_problem(series_in(spec), limits); }},
    {[](const Spec& spec) { return series_in(spec).exponential; },
     [](const Spec& spec, const Limits& limits) { return exponential_problem(series_in(spec), limits); }},
    {[](const Spec& spec) { return series_in(spec).composes(); },
     [](const Spec& spec, const Limits& limits) { return functional_problem(series_in(spec), limits); }},
    {is<SeriesSpec>,
     [](const Spec& spec, const Limits& limits) { return algebraic_problem(series_in(spec), limits); }},
});

/// Initial terms may have picked another branch than the entry's. A limit costs only the speed of an
/// alternative.
void add_alternatives(Problem& problem, const Spec& spec, const Limits& limits) {
  std::vector<sources::SharedDefinition> all{problem.definition};
  for (const TermSpec& alternative : spec.alternatives)
    static_cast<void>(sources::attempt([&] {
      const Problem other = term_problem(alternative, {}, Reach::first_terms, limits);
      if (other.definition->exact_terms(length_of(spec.given), limits) != spec.given)
        return;
      all.push_back(other.definition);
      if (other.initial.empty())
        problem.other_rules.push_back(other.statement);
    }));
  if (spec.constant_terms && spec.given.empty())
    problem.other_rules.push_back(spec.constant_terms->function);
  problem.definition = sources::any_of_definitions(std::move(all));
}

} // namespace

std::vector<Rational> first_terms_of(const Problem& problem, long count, const Limits& limits) {
  if (problem.modulus.is_zero())
    return problem.definition->exact_terms(count, limits);
  const Vector residues = problem.definition->reduced_terms(problem.modulus, count, limits);
  return {residues.begin(), residues.end()};
}

Problem subsequence_of(Problem whole, Index index, long start) {
  if (index == Index())
    return whole;
  const Poly linear(Vector{index.shift, index.factor});
  const MultiPoly place = MultiPoly::in_variable(1, 0, linear);
  whole.definition = sources::subsequence_definition(whole.definition, index);
  whole.statement =
      Tree::of(Op::subsequence, {whole.statement, polynomial_tree(place, {Tree::leaf(Op::index, "n")})});
  whole.text = "subsequence(" + whole.text + "," + polynomial_text(place, {"n"}) + ")";
  whole.reading = "the terms at " + polynomial_text(place, {"n"}) + " of " + whole.reading;
  whole.start = start;
  whole.title.clear();
  return whole;
}

Problem problem_of(const Spec& spec, const Limits& limits) {
  if (spec.index != Index()) {
    Spec whole = spec;
    const auto [factor, shift] = std::exchange(whole.index, {});
    whole.offset.reset();
    const Problem inner = problem_of(whole, limits);
    const long first = std::max(inner.start == 0 ? 0 : ceil_div(inner.start - shift, factor), 0L);
    return subsequence_of(inner, spec.index, spec.offset.value_or(first));
  }
  Problem problem =
      std::ranges::find_if(rules, [&](const Rule& rule) { return rule.applies(spec); })->lower(spec, limits);
  add_alternatives(problem, spec, limits);
  if (spec.offset.value_or(problem.start) < problem.start)
    throw InputError("the text starts at n = " + std::to_string(problem.start) + ", after the offset");
  problem.start = spec.offset.value_or(std::max(problem.start, spec.start));
  problem.caveat = with_caveat(spec.caveat, problem.caveat);
  problem.names = spec.names;
  problem.title = spec.title;
  problem.variable = is<SeriesSpec>(spec) ? series_in(spec).variable : "";
  if (!flint_is_sound())
    problem.caveat =
        with_caveat(problem.caveat, "this FLINT has a fault in its products that phimod cannot repair "
                                    "here; see \"A fault of FLINT\" in the manual");
  return problem;
}

} // namespace phimod::lower
