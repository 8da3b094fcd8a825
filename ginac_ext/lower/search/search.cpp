#include "lower/search/search.h"

#include "expression/constants.h"

namespace phimod::lower {

namespace {

/// The greatest number with which the statement compares anything, up to the most that a search could reach.
long greatest_bound(const Tree& statement, const Limits& limits) {
  constexpr long farthest = 1L << 30;
  Rational greatest;
  statement.for_each([&](const Tree& node) {
    for (const Tree& side : node.op() >= Op::equal && node.op() <= Op::member ? node.operands() : Trees())
      if (is_constant(side) && !has_terms(node))
        greatest = std::max(greatest, std::min(constant_value(side, limits), Rational(farthest)));
  });
  return (greatest.numerator() / greatest.denominator()).to_long();
}

} // namespace

std::vector<std::string> variables_of(const Tree& statement) {
  std::set<std::string> names = free_variables(statement);
  if (names.empty() || free_symbols(statement, Op::name).contains("n"))
    names.insert("n");
  return {names.begin(), names.end()};
}

bool any_of_size(const std::vector<std::string>& variables, long size, long first,
                 const std::function<bool(const Values&)>& visit) {
  Values values;
  const auto fill = [&](const auto& self, bool reached) -> bool {
    if (values.size() == variables.size())
      return visit(values);
    const std::string& name = variables[values.size()];
    const bool last = values.size() + 1 == variables.size();
    for (long value = last && !reached ? size : 0; value <= size; ++value) {
      values.emplace_back(name, value + (name == "n" ? first : 0));
      if (self(self, reached || value == size))
        return true;
      values.pop_back();
    }
    return false;
  };
  return fill(fill, false);
}

/// It ends with its work, or long after the last size that had a case with a term.
Findings search(Truth& truth, const Tree& statement, const SearchPlan& plan) {
  constexpr long patience = 64;
  constexpr double steps_for_a_miss = 600;
  const std::vector<std::string> variables = variables_of(statement);
  double end = truth.work().spent() + plan.steps;
  Findings found;
  Findings before_misses;
  const long bound = variables.size() == 1 ? greatest_bound(statement, truth.work().limits()) : 0;
  for (long size = 0, fruitful = 0; size <= std::max(4 * fruitful, bound) + patience; found.size = size++) {
    Findings more = found;
    const bool ended = any_of_size(variables, size, plan.first, [&](const Values& values) {
      const long uses = truth.uses_of_terms();
      try {
        if (truth.holds(statement, values) != plan.expected) {
          more.exception = more.exception ? more.exception : values;
          more.last_exception = values;
          ++more.exceptions;
        }
        more.cases += truth.uses_of_terms() > uses ? 1 : 0;
      } catch (const OutOfReach&) {
        ++more.skipped;
        more.is_least = more.is_least && more.exception;
        end -= steps_for_a_miss;
      }
      return (plan.stops && more.exception) || truth.work().spent() > end;
    });
    if (plan.stops && more.exception)
      return more;
    // With one variable, a long run of misses is the end of the terms, and no part of the range.
    const bool missed = variables.size() == 1 && more.skipped > found.skipped && found.cases > 0;
    if (missed && (ended || size > before_misses.size + patience))
      return before_misses;
    if (ended)
      break;
    fruitful = more.cases > found.cases ? size : fruitful;
    found = std::move(more);
    if (fruitful == size || found.cases == 0 || found.skipped == before_misses.skipped)
      (before_misses = found).size = size;
  }
  return found;
}

} // namespace phimod::lower
