// Tables and identities, for the checker.
#include "lower/claims/statements.h"
#include "expression/affine.h"
#include "expression/constants.h"
#include "printers/period_text.h"
#include "symbolic/certificate/parts.h"
#include "symbolic/namespace.h"
#include "symbolic/series_argument.h"

#include <phimod/output.h>

#include <cmath>

namespace phimod::symbolic {
namespace {

using namespace syntax;
using GiNaC::numeric;

std::string number_text(const numeric& value) { return printed(value); }
std::string long_text(long value) { return std::to_string(value); }

std::string count_text(const DigitCount& count, long base) {
  if (!count.runs)
    return gp_list(count.terms, [](const DigitCount::Term& term) {
      return gp_list({gp_list(term.block, long_text), long_text(term.weight)});
    });
  return gp_list({"\"runs\"", count.terms.empty() ? "[0.." + long_text(base - 1) + "]"
                                                  : gp_list(count.terms[0].block, long_text)});
}

std::string function_text(const Recurrences& function) {
  const auto value = [](const InitialValue& one) {
    return gp_list(std::array{one.index, one.value}, number_text);
  };
  const auto relation = [](const Relation& one) {
    std::vector<std::string> items{number_text(one.left.step), number_text(one.left.offset)};
    for (const auto& [coefficient, indices] : one.right)
      items.push_back(gp_list(std::array{coefficient, indices.step, indices.offset}, number_text));
    return gp_list(items);
  };
  return gp_list({gp_list(function.initial, value), gp_list(function.relations, relation)});
}

std::string line_text(const Line& line, const std::vector<Recurrences>& functions, long base) {
  const auto loop = [](const Line::Loop& one) {
    return gp_list(std::array<numeric, 3>{one.coefficient, one.length, one.factor}, number_text);
  };
  const auto condition = [&](const DigitCondition& one) {
    return gp_list({count_text(one.count, base), long_text(one.least), long_text(one.step),
                    one.most ? long_text(*one.most) : "oo"});
  };
  const auto power = [&](const Line::Power& one) {
    return gp_list({number_text(one.base), count_text(one.count, base)});
  };
  return gp_list({number_text(line.value), number_text(line.constant), gp_list(line.loops, loop),
                  number_text(line.slope), long_text(line.least), gp_list(line.conditions, condition),
                  gp_list(line.powers, power),
                  line.function ? function_text(functions.at(*line.function)) : "1"});
}

/// The exponents of a family are the sums of its gaps and of exponents from 0 on.
Theorem as_lines(const Table& table) {
  Theorem theorem{{}, {}, 0};
  for (const auto& [residue, families] : table.classes)
    for (const Family& family : families) {
      Line line{(family.constant - table.shift) / table.scale, {}, 0, 0, {}, residue, {}, {}};
      long least = 0;
      for (long j = length_of(family.gaps) - 1; j >= 0; --j)
        line.loops.push_back(
            {family.coefficients[j] * numeric(table.base).power(least += family.gaps[j]) / table.scale, 1,
             1});
      theorem.lines.push_back(std::move(line));
    }
  return theorem;
}

std::string identity_text(const std::string& modulus, const std::string& first, const std::string& formula) {
  return gp_list({modulus, first, formula});
}

std::string relations_text(const Recurrences& recurrences) {
  const auto term = [](const Progression& indices) {
    return "a(" + (indices.step == 1 ? "" : number_text(indices.step) + "*") + "n" +
           (indices.offset.is_zero() ? "" : " + " + number_text(indices.offset)) + ")";
  };
  std::vector<std::string> all;
  for (const auto& [index, value] : recurrences.initial)
    all.push_back("a(" + number_text(index) + ") - " + number_text(value));
  for (const auto& [left, right] : recurrences.relations) {
    all.push_back(term(left));
    for (const auto& [coefficient, indices] : right)
      all.back() += " - " + number_text(coefficient) + "*" + term(indices);
  }
  return gp_list(all, [&](const std::string& formula) {
    return identity_text(number_text(recurrences.modulus), "0", "(n, a) -> " + formula);
  });
}

/// The identities of a claim, each under the conditions on n that stand before it.
class Identities {
public:
  Identities(const lower::Written& written, const PrimePower& modulus)
      : written_(written), modulus_(modulus), limits_(written.options.limits) {}

  void add(const Tree& claim, Integer first, Trees factors) {
    const lower::Premised premised(claim);
    for (const Tree& condition : premised.conditions)
      include(condition, first, factors);
    const Tree& relation = premised.conclusion.is(Op::modulo) ? premised.conclusion[0] : premised.conclusion;
    if (relation.is(Op::all)) {
      for (const Tree& part : relation.operands())
        add(part, first, factors);
      return;
    }
    if (!relation.is(Op::equal) || !has_terms(relation) ||
        (premised.conclusion.is(Op::modulo) && !is_constant(premised.conclusion[1])))
      refuse();
    limits_.require(Limit::degree, 100 * first.magnitude(), "the start of a range");
    const Tree difference =
        lower::bound_formula(relation[0] - relation[1], {"a", written_.options.subject.name}, limits_);
    check_start(difference, first);
    factors.push_back(difference);
    all.push_back(identity_text(premised.conclusion.is(Op::modulo)
                                    ? constant_value(premised.conclusion[1], limits_).str()
                                    : modulus_.value().str(),
                                first.str(),
                                gp_formula(factors.size() == 1 ? difference : Tree::of(Op::product, factors),
                                           modulus_.prime(), limits_)));
  }

  std::vector<std::string> all;

private:
  [[noreturn]] static void refuse() {
    throw NotApplicable(
        "a certificate is for the table, or for congruences between terms, such as a(5*n) = a(n). Their "
        "conditions may be a lower bound on n and its class. Without a claim it is for the table, which may "
        "imply this one");
  }

  void include(const Tree& condition, Integer& first, Trees& factors) const {
    if (const std::optional<lower::LowerBound> range = lower::LowerBound::in(condition);
        range && range->name == "n" && is_constant(range->bound)) {
      first = std::max(first, range->least(limits_));
    } else if (condition.is(Op::modulo) && condition[0].is(Op::equal) && condition[0][0].is(Op::name, "n") &&
               condition[0][1].is(Op::number) && condition[0][1].value().is_integer() &&
               is_constant(condition[1])) {
      limits_.require(Limit::degree, 100 * lower::checked_modulus(condition[1], limits_).magnitude(),
                      "the modulus of a condition");
      factors.emplace_back(Op::call, Span(), Trees{condition[0][1], condition[1]}, "Class");
    } else if (!condition.is(Op::for_all)) {
      refuse();
    }
  }

  /// The definition may have terms before the start of the sequence, which a claim takes for 0.
  void check_start(const Tree& formula, const Integer& first) const {
    const auto [factor, shift] = written_.options.subject.index;
    const long start = written_.origin.start;
    formula.for_each([&, factor = factor, shift = shift](const Tree& node) {
      const std::optional<Affine> index =
          node.is(Op::term)
              ? affine_value(substituted(node[0], Tree::leaf(Op::index, "n"), Tree::number(first)), limits_)
              : std::nullopt;
      if (start > 0 && index && index->constant * factor + shift < start)
        throw NotApplicable("the claim has a term before the start of the sequence. Give it a later range");
    });
  }

  const lower::Written& written_;
  const PrimePower& modulus_;
  const Limits& limits_;
};

} // namespace

CheckedStatement checked_table(const Table& table, const Limits& limits) {
  constexpr long most_lines = 40;
  std::string words = to_string(table);
  if (std::ranges::count(words, '\n') > most_lines)
    words = "The table modulo " + number_text(table.modulus) + ", as \"phimod table\" prints it.";
  const std::optional<Period>& period = printers::shown_period(table);
  if (period && !table.has_families) {
    const std::span<const numeric> values = period->values;
    limits.require(Limit::certificate, values.empty() ? 1e300 : 1e6 * static_cast<double>(values.size()),
                   "a period");
    const long first = std::min(table.start, period->preperiod);
    return {"period",
            {long_text(first), gp_list(values.subspan(first, period->preperiod - first), number_text),
             gp_list(values.subspan(period->preperiod), number_text)},
            words};
  }
  if (table.recurrences)
    return {"identities", {relations_text(*table.recurrences)}, words};
  const Theorem theorem = table.has_families ? as_lines(table) : table.theorem.value();
  // Each line has a state for each multiple of each state of its function, and each tries all digits.
  double by_functions = 0;
  for (const WeightedAutomaton& function :
       theorem.functions.empty() ? std::vector<WeightedAutomaton>() : table.functions)
    by_functions += 3e3 * static_cast<double>(theorem.lines.size() * function.outputs.size()) *
                    table.modulus.to_double() * std::pow(table.base, 2);
  limits.require(Limit::certificate,
                 2e3 * std::pow(static_cast<double>(theorem.lines.size()), 2) *
                         static_cast<double>(table.base) +
                     by_functions,
                 "the table");
  return {"lines",
          {long_text(table.start), long_text(table.base),
           theorem.otherwise ? "[" + number_text(*theorem.otherwise) + "]" : "[]",
           gp_list(theorem.lines,
                   [&](const Line& line) { return line_text(line, theorem.functions, table.base); })},
          words};
}

CheckedStatement checked_identities(const Tree& claim, const lower::Written& written, long first,
                                    const PrimePower& modulus) {
  Identities identities(written, modulus);
  identities.add(claim, first, {});
  return {"identities", {gp_list(identities.all)}, ""};
}

} // namespace phimod::symbolic
