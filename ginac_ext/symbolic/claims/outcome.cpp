#include "symbolic/claims/outcome.h"

#include "symbolic/namespace.h"

namespace phimod::symbolic {
namespace {

using namespace syntax;

constexpr const char* by_terms = "plain arithmetic on the terms";

/// The smallest part that fails by itself: one of a conjunction, or a conclusion whose premise has no term.
Tree failing_part(lower::Truth& truth, const Tree& claim, const lower::Values& values) {
  if (claim.is(Op::all))
    for (const Tree& part : claim.operands())
      if (!truth.holds(part, values))
        return failing_part(truth, part, values);
  return claim.is(Op::implies) && !has_terms(claim[0]) ? failing_part(truth, claim[1], values) : claim;
}

} // namespace

void Outcome::include(const Outcome& other) {
  for (const std::string& method : other.methods)
    if (!among(methods, method))
      methods.push_back(method);
  has_empty_condition = has_empty_condition || other.has_empty_condition;
  skips_values = skips_values || other.skips_values;
  verdict.assignment = other.verdict.assignment.empty() ? verdict.assignment : other.verdict.assignment;
}

void Outcome::refute_at(const lower::Values& values) {
  verdict.refuted = true;
  verdict.counterexample.reset();
  verdict.assignment.clear();
  for (const auto& [variable, value] : values)
    verdict.assignment.push_back({variable, to_numeric(value)});
}

void Outcome::give_up_least() {
  if (const std::optional<GiNaC::numeric> n = verdict.counterexample)
    refute_at({{"n", to_integer(*n, "n")}});
}

Verdict Outcome::finished() const {
  Verdict result = verdict;
  result.method = methods.empty() ? "products of minimal automata" : joined(methods, " and ");
  if (has_empty_condition)
    result.legend.emplace_back(
        "Note: no n meets one of the conditions, so that part of the claim says nothing.");
  if (skips_values && result.holds())
    result.legend.emplace_back(
        "Values that give a modulus 0, a division by 0 or the valuation of 0 are left out.");
  return result;
}

std::string values_text(const lower::Values& values) {
  std::vector<std::string> texts;
  for (const auto& [variable, value] : values)
    texts.push_back(variable + " = " + value.str());
  return joined(texts, ", ");
}

Outcome refutation_by(lower::Truth& truth, const Tree& statement, const lower::Findings& found) {
  const lower::Values& values = found.exception.value();
  Outcome outcome{.methods = {by_terms}};
  outcome.refute_at(values);
  if (values.size() == 1 && values[0].first == "n" && found.is_least) {
    outcome.verdict.assignment.clear();
    outcome.verdict.counterexample = to_numeric(values[0].second);
  }
  try {
    const Tree part = failing_part(truth, statement, values);
    for (const lower::Sides& sides : truth.sides_of(part, values))
      outcome.verdict.sides.push_back({sides.left, to_numeric(sides.left_value), sides.right,
                                       to_numeric(sides.right_value), to_numeric(sides.modulus)});
    if (part.is(Op::iff))
      outcome.verdict.left_holds = truth.holds(part[0], values);
  } catch (
      const lower::OutOfReach&) { // The work has run out, and the counterexample stands without its sides.
    outcome.verdict.sides.clear();
  }
  return outcome;
}

Outcome example_at(const lower::Values& values) {
  Outcome outcome{.methods = {by_terms}};
  outcome.refute_at(values);
  outcome.verdict.refuted = false;
  return outcome;
}

Evidence::Search record_of(std::string text, const Tree& statement, const lower::Findings& found, long first,
                           bool counts) {
  Evidence::Search record{std::move(text), {}, found.cases, found.skipped};
  for (const std::string& variable :
       found.size < 0 ? std::vector<std::string>() : lower::variables_of(statement)) {
    const long least = variable == "n" ? first : 0;
    record.ranges.push_back({variable, least, least + found.size});
  }
  if (counts && found.last_exception) {
    record.failures = found.exceptions;
    record.last_failure = to_numeric(found.last_exception->back().second);
  }
  return record;
}

} // namespace phimod::symbolic
