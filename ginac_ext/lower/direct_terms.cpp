#include "lower/direct_terms.h"

#include "arithmetic/truncated.h"
#include "expression/tree_text.h"
#include "lower/entry_terms.h"
#include "lower/routes/routes.h"
#include "sources/direct_source.h"
#include "sources/substitution/digit_rules.h"
#include "sources/substitution/recurrence_cycle.h"

namespace phimod::lower {
namespace {

constexpr std::array routes{by_factorials, by_diagonal, by_rational_series, by_series_equation};

/// Where the text starts, and its values as far as they have no gap.
solver::TermRules rules_of(const TermSpec& spec, std::optional<long> offset, const Limits& limits) {
  solver::TermRules all{.rules = {}, .initial = spec.given, .entries = entry_terms};
  for (const Tree& equation : spec.rule.is(Op::list) ? spec.rule.operands() : Trees{spec.rule})
    all.rules.push_back(solver::TermRule::of(equation, limits));
  long by_rules = never;
  for (const solver::TermRule& rule : all.rules)
    by_rules = std::min(by_rules, std::max(rule.step * spec.from.value_or(0) + rule.shift, 0L));
  if (spec.given.empty() && spec.values.empty())
    all.start = spec.from || !offset ? by_rules : *offset;
  else if (spec.given.empty())
    all.start = std::min(spec.values.begin()->first, spec.from ? by_rules : never);
  all.initial.resize(std::max(all.start, length_of(spec.given)));
  for (const auto& [index, value] : spec.values) {
    if (index == length_of(all.initial))
      all.initial.push_back(value);
    if (index < length_of(all.initial) && all.initial[index] != value)
      throw InputError("the initial terms contradict a(" + std::to_string(index) + ") = " + value.str() +
                       " in the text");
  }
  for (const solver::TermRule& rule : all.rules)
    if (const long before = rule.step * (spec.from.value_or(0) - 1) + rule.shift;
        spec.from > 0 && before >= length_of(all.initial))
      throw InputError("the initial value a(" +
                       std::to_string(before - (before - length_of(all.initial)) / rule.step * rule.step) +
                       ") is missing");
  return all;
}

/// An initial value that the rules do not give replaces them there, unless the text says that they hold.
/// Returns a note on that.
std::string compare_initial_values(const TermSpec& spec, const solver::TermRules& all, long offset,
                                   const Limits& limits) {
  constexpr long most_compared = 200;
  std::string note;
  for (long n = std::max({all.start, offset, length_of(all.initial) - most_compared});
       n < length_of(all.initial); ++n) {
    const bool in_range =
        spec.from && std::ranges::any_of(all.rules, [&](const solver::TermRule& rule) {
          return (n - rule.shift) % rule.step == 0 && (n - rule.shift) / rule.step >= *spec.from;
        });
    solver::TermRules earlier = all;
    earlier.initial.resize(n);
    Rational by_rule;
    const bool begins =
        n == all.start && !Route{all, {}, limits}.formula(); // A recurrence has only empty sums there.
    if (((spec.from || begins) && !in_range) ||
        sources::attempt([&] { by_rule = earlier.terms_at({n}, 0, limits)[0]; }) || by_rule == all.initial[n])
      continue;
    if (in_range)
      throw InputError("the initial value a(" + std::to_string(n) + ") contradicts the rule for the terms");
    note = "the rule does not give the initial value a(" + std::to_string(n) + "), and is used after it";
  }
  for (const auto& [index, value] : spec.values)
    if (index > length_of(all.initial) && all.first_terms(index + 1, 0, limits)[index] != value)
      throw InputError("the value a(" + std::to_string(index) +
                       ") in the text is not what the rule gives. An "
                       "exception needs all the terms before it");
  return note;
}

/// A route is a proof. The comparison of its first terms only guards against a fault of the program.
sources::SharedDefinition with_routes(sources::SharedDefinition direct, const solver::TermRules& all,
                                      const Limits& limits) {
  constexpr long terms_for_routes = 12;
  constexpr long most_work = 10'000'000;
  Limits brief = limits;
  brief.set(Limit::work, std::max(limits[Limit::work] / (Limits()[Limit::work] / most_work), 1L));
  Route route{all, {}, limits};
  long reach = 0;
  for (const solver::TermRule& rule : all.rules)
    reach = std::max(reach, std::abs(rule.shift) + rule.step);
  if (sources::attempt([&] {
        route.first = all.first_terms(length_of(all.initial) + reach + terms_for_routes, 0, brief);
      }))
    return direct;
  for (const auto& by : routes) {
    sources::SharedDefinition found;
    std::vector<Rational> first;
    if (sources::attempt([&] {
          found = by(route);
          first = found ? found->exact_terms(length_of(route.first), limits) : first;
        }) ||
        !found)
      continue;
    if (first != route.first)
      throw InternalError("two definitions of one sequence start differently");
    return sources::any_of_definitions({found, std::move(direct)});
  }
  return direct;
}

} // namespace

Problem direct_problem(const TermSpec& spec, std::optional<long> offset, const sources::Obstacle& lack,
                       const Limits& limits) {
  const solver::TermRules all = rules_of(spec, offset, limits);
  const bool formula = Route{all, {}, limits}.formula().has_value();
  long tried = length_of(all.initial) + 2;
  for (const solver::TermRule& rule : all.rules)
    tried += rule.step;
  const auto try_first = [&] {
    constexpr long zeros_for_doubt = 8;
    const bool bare = !formula && spec.given.empty() && spec.values.empty();
    if (std::ranges::all_of(all.first_terms(tried + (bare ? zeros_for_doubt : 0), 0, limits),
                            &Rational::is_zero) &&
        bare)
      throw InputError(
          "without an initial value this recurrence starts with zeros only. Add one, as in \"a(0) = 1\", "
          "or give --init");
  };
  if (const auto fault = sources::attempt(try_first);
      fault && fault->kind == sources::Obstacle::Kind::wrong_input)
    std::rethrow_exception(fault->error);
  const std::string note = compare_initial_values(spec, all, offset.value_or(0), limits);
  const sources::SharedDefinition direct = sources::direct_definition(
      std::bind_front(&solver::TermRules::first_terms, all), sources::Growth::quadratic,
      lack.kind == sources::Obstacle::Kind::limit
          ? lack
          : sources::only_first_terms(formula ? "this formula" : "this recurrence",
                                      formula ? "it is no sum of products of factorials with linear arguments"
                                              : "it is no polynomial in n and a few earlier terms, and no "
                                                "equation for its series serves"),
      std::bind_front(&solver::TermRules::terms_at, all));
  sources::SharedDefinition definition =
      with_method(with_routes(direct, all, limits), sources::by_cycle(all));
  std::optional<sources::Method> digits;
  static_cast<void>(
      sources::attempt([&] { digits = sources::by_digits(all, limits); })); // It may have radicals.
  if (digits)
    definition = with_method(definition, *digits);
  return {definition,
          spec.rule,
          text_of(sorted(spec.rule)),
          formula ? "a formula in n" : "a recurrence",
          all.initial,
          note,
          all.start};
}

} // namespace phimod::lower
