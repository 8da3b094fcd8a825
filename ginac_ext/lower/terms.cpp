#include "lower/terms.h"

#include "expression/tree_text.h"
#include "lower/direct_terms.h"
#include "lower/entry_terms.h"
#include "lower/recurrence.h"
#include "lower/routes/routes.h"
#include "sources/factorial_source.h"
#include "sources/factorials/formula.h"
#include "sources/recurrence_source.h"

namespace phimod::lower {
namespace {

/// Fits the initial values and the range to the rule.
class TermLowering {
public:
  TermLowering(const TermSpec& spec, std::optional<long> offset, const Limits& limits)
      : limits_(limits), values_(spec.values), start_(spec.from), offset_(offset) {}

  Problem run(const Tree& rule, const std::vector<Rational>& given, Reach reach) {
    return is_formula_rule(rule) ? of_formula(rule, given) : of_recurrence(rule, given, reach);
  }

private:
  /// The first n with a term, where the rule holds from `start` on.
  [[nodiscard]] long first_index(const std::vector<Rational>& given, std::optional<long> start) const {
    if (!given.empty())
      return 0;
    const long by_rule = std::max(0L, start.value_or(offset_.value_or(0)));
    return values_.empty() ? by_rule
                           : std::min(values_.begin()->first, start ? by_rule : values_.begin()->first);
  }

  /// With zeros before `offset`.
  std::vector<Rational> initial_values(const std::vector<Rational>& given, long offset,
                                       std::optional<long> start) {
    std::vector<Rational> values = given.empty() ? std::vector<Rational>(offset) : given;
    for (const auto& [index, value] : values_) {
      if (index > length_of(values))
        throw InputError("the initial value a(" + std::to_string(values.size()) + ") is missing");
      if (index == length_of(values))
        values.push_back(value);
      if (values[index] != value)
        throw InputError("the initial terms contradict a(" + std::to_string(index) + ") = " + value.str() +
                         " in the text");
    }
    if (start && *start > length_of(values))
      throw InputError("the initial value a(" + std::to_string(values.size()) + ") is missing");
    return values;
  }

  /// An initial value that the rule does not give replaces it there, unless the text says that the rule
  /// holds.
  void note_departure(long n, std::optional<long> start) {
    if (start && n >= *start)
      throw InputError("the initial value a(" + std::to_string(n) + ") contradicts the rule for the terms");
    caveat_ = "the rule does not give the initial value a(" + std::to_string(n) + "), and is used after it";
  }

  /// Takes out the values that lie in the stated range, after a gap. They can only be checks.
  std::map<long, Rational> take_checks(long known) {
    std::map<long, Rational> checks;
    for (known = std::max(known, start_.value_or(0)); values_.contains(known);)
      ++known;
    while (start_ && !values_.empty() && values_.rbegin()->first > known)
      checks.insert(values_.extract(values_.rbegin()->first));
    return checks;
  }

  Problem of_formula(const Tree& rule, const std::vector<Rational>& given) {
    const Tree& written = rule[1];
    const std::map<long, Rational> checks = take_checks(length_of(given));
    const long offset = first_index(given, start_);
    std::vector<Rational> first = initial_values(given, offset, start_);
    const bool series = written.is(Op::hypergeom) &&
                        !written.any_of([](const Tree& node) { return node.is(Op::index, "n"); });
    const Tree formula = series ? sources::hypergeometric_coefficient(written, limits_) : written;
    const auto definition = [&](const std::vector<Rational>& values) {
      return sources::factorial_definition(sources::read_formula(formula, values, limits_), limits_);
    };
    const auto if_defined = [&](const std::vector<Rational>& values) -> sources::SharedDefinition {
      try {
        return definition(values);
      } catch (const InputError&) { // The formula has no value that early.
        return nullptr;
      }
    };
    sources::SharedDefinition result = definition(first);
    constexpr long most_compared = 200;
    // The initial values that the formula gives too are dropped, from the last on.
    while (!first.empty() && length_of(first) <= most_compared) {
      const std::vector<Rational> fewer(first.begin(), first.end() - 1);
      const sources::SharedDefinition wider = if_defined(fewer);
      if (!wider)
        break;
      if (wider->exact_terms(length_of(first), limits_) != first) {
        const bool stated = (fewer.size() < given.size() || values_.contains(length_of(fewer))) &&
                            length_of(fewer) >= offset_.value_or(0);
        if (stated && (series || (!start_ || length_of(fewer) >= *start_)))
          note_departure(length_of(fewer), series ? 0 : start_);
        break;
      }
      result = wider;
      first = fewer;
    }
    for (const auto& [n, value] : checks)
      if (result->exact_terms(n + 1, limits_)[n] != value)
        note_departure(n, start_);
    // An a(5) that the formula gives anyway is as likely a check as a start. An a(1) is a start by custom.
    if (offset > 1 && length_of(first) == offset && !start_ && !offset_ &&
        if_defined({first.begin(), first.end() - 1}))
      throw InputError("a(" + std::to_string(offset) +
                       ") can be the first term, or a check of the formula. Add \"for n >= " +
                       std::to_string(offset) + "\" or \"for n >= 0\"");
    const Tree statement = rule.with_operands({rule[0], formula});
    return {with_closed_form(result, formula, length_of(first), limits_),
            statement,
            text_of(sorted(statement)),
            series ? "a hypergeometric series" : "a formula in n",
            first,
            caveat_,
            offset};
  }

  Problem of_recurrence(const Tree& equation, const std::vector<Rational>& given, Reach reach) {
    auto [recurrence, lead] = read_recurrence(equation, limits_);
    std::optional<long> start = start_ ? std::optional(*start_ + lead) : std::nullopt;
    // A rule of order 0 needs no initial value, and a(n+1) = n^2 says nothing of a(0).
    const bool by_itself = values_.empty() && given.empty();
    if (by_itself && !start && recurrence.order() == 0 && !offset_)
      start = lead;
    const long offset = first_index(given, by_itself || recurrence.order() == 0 ? start : std::nullopt);
    const std::vector<Rational> values = initial_values(given, offset, by_itself ? std::nullopt : start);
    if (length_of(values) < offset + recurrence.order())
      set_initial_values(recurrence, {values.begin() + offset, values.end()}); // It says how many are needed.
    set_initial_values(recurrence, values);
    if (start && *start < offset && !by_itself)
      throw InputError("the rule is said to hold before a(" + std::to_string(offset) +
                       "), which is the first value that is given. Give the first terms");
    for (long n = offset + recurrence.order(); n < length_of(values); ++n)
      if (!(recurrence.rest_at(n, values) + values[n] * recurrence.coefficients[0].at(n)).is_zero() &&
          (!start || n >= *start))
        note_departure(n, start);
    sources::SharedDefinition formula;
    if (const std::optional<Tree> closed =
            reach == Reach::all_terms ? closed_formula(recurrence) : std::nullopt)
      static_cast<void>(sources::attempt([&] {
        formula = sources::factorial_definition(sources::read_formula(*closed, values, limits_), limits_);
      }));
    if (reach == Reach::all_terms && !formula)
      formula = entry_with(recurrence, limits_);
    return {reach == Reach::all_terms ? sources::recurrence_definition(recurrence, formula, limits_)
                                      : sources::recurrence_listing(recurrence),
            recurrence_tree(recurrence),
            recurrence_text(recurrence),
            "a linear recurrence of order " + std::to_string(recurrence.order()),
            values,
            caveat_,
            offset};
  }

  const Limits& limits_;
  std::map<long, Rational> values_;
  std::optional<long> start_;
  std::optional<long> offset_;
  std::string caveat_;
};

} // namespace

Problem term_problem(const TermSpec& spec, std::optional<long> offset, Reach reach, const Limits& limits) {
  sources::Obstacle lack;
  try {
    if (!spec.rule.is(Op::list))
      return TermLowering(spec, offset, limits).run(spec.rule, spec.given, reach);
  } catch (const TextError& error) {
    if (error.fault != Fault::unsupported || free_symbols(spec.rule).size() > 1)
      throw;
  } catch (const LimitError&) {
    if (reach == Reach::first_terms || free_symbols(spec.rule).size() > 1)
      throw;
    lack = {sources::Obstacle::Kind::limit, std::current_exception()};
  }
  return direct_problem(spec, offset, lack, limits);
}

} // namespace phimod::lower
