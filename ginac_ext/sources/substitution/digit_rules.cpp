#include "sources/substitution/digit_rules.h"

#include "expression/affine.h"
#include "expression/fold.h"
#include "sections/operations.h"
#include "sections/periodic.h"
#include "sections/terms.h"
#include "sources/proved_guess.h"

#include <phimod/errors.h>

namespace phimod::sources {
namespace {

using namespace expression;

/// floor((factor*n + shift)/divisor). Empty if the index is no such one.
std::optional<IndexMap> rounded_index(const Tree& index, const Limits& limits) {
  const bool rounds = index.is(Op::floor) || index.is(Op::ceiling);
  const std::optional<Affine> value = affine_value(rounds ? index[0] : index, limits);
  if (!value || value->slopes.size() != (value->slopes.contains("n") ? 1 : 0))
    return std::nullopt;
  const Rational slope = value->slopes.empty() ? 0 : value->slopes.at("n");
  const Integer divisor = lcm(slope.denominator(), value->constant.denominator());
  if (slope < 0 || (!rounds && divisor != 1) || divisor > limits[Limit::parts])
    return std::nullopt;
  return IndexMap{(slope * divisor).numerator(),
                  (value->constant * divisor).numerator() + (index.is(Op::ceiling) ? divisor - 1 : 0),
                  divisor};
}

/// The rules hold from the n `first` on, and there they need only earlier terms.
struct DigitRules {
  solver::TermRules all;
  long base = 1;
  long first = 0;

  /// False for a part that is no polynomial.
  bool include(const Tree& node, const solver::TermRule& rule, const Limits& limits) {
    if (is_constant(node) || node.is(Op::index))
      return true;
    if (node.is(Op::power) && !is_constant(node[1])) {
      const std::optional<IndexMap> exponent = rounded_index(node[1], limits);
      return is_constant(node[0]) && exponent && exponent->divisor == 1;
    }
    if (node.is(Op::power)) {
      const Rational& exponent = node[1].value();
      return exponent.is_integer() && exponent > 0 && exponent < limits[Limit::degree] &&
             include(node[0], rule, limits);
    }
    if (node.is(Op::sum) || node.is(Op::product))
      return std::ranges::all_of(node.operands(),
                                 [&](const Tree& part) { return include(part, rule, limits); });
    const std::optional<IndexMap> index = rounded_index(node.is(Op::term) ? node[0] : node, limits);
    if (!index || !include_base(index->divisor.to_long()))
      return false;
    const auto& [factor, shift, divisor] = *index;
    return is_positive_from(factor, shift + 1, limits) &&
           (!node.is(Op::term) ||
            is_positive_from(divisor * rule.step - factor, divisor * rule.shift - shift, limits));
  }

  bool include_base(long power) {
    base = base == 1 && power > 1 ? least_root(power) : base;
    return power == 1 || least_root(power) == base;
  }

  /// Moves `first` until slope*n + constant is positive from there on.
  bool is_positive_from(const Integer& slope, const Integer& constant, const Limits& limits) {
    if (slope <= 0)
      return slope.is_zero() && constant > 0;
    const Integer least = std::max(-constant / slope + 1, Integer(first));
    first = std::min(least, Integer(limits[Limit::degree])).to_long();
    return first == least;
  }
};

/// An algebra for `fold`, whose product is termwise.
struct Termwise {
  using Value = Representation;

  const Representation& candidate;
  const Options& options;

  [[nodiscard]] Integer residue(const Rational& value) const {
    if (!candidate.prime_power().is_unit(value.denominator()))
      throw NotApplicable("it divides by a prime of the modulus");
    return value.mod(candidate.modulus());
  }
  [[nodiscard]] Value number(const Rational& value) const {
    return periodic({residue(value)}, 0, candidate.base(), candidate.modulus(), options);
  }
  [[nodiscard]] Value add(const Value& a, const Value& b) const { return plus_multiple(a, 1, b, options); }
  [[nodiscard]] Value multiply(const Value& a, const Value& b, const Tree& /*node*/) const {
    return termwise_product(a, b, options);
  }

  [[nodiscard]] Value other(const Tree& node) const {
    const Limits& limits = options.limits;
    if (is_constant(node))
      return number(constant_value(node, limits));
    if (node.is(Op::power) && is_constant(node[1]))
      return power_by_squaring(fold(node[0], *this, limits),
                               constant_value(node[1], limits).numerator().to_long(),
                               [&](const Value& a, const Value& b) { return multiply(a, b, node); });
    if (node.is(Op::power)) {
      const IndexMap exponent = rounded_index(node[1], limits).value();
      const auto raised = [&](const Integer& count) {
        return rational_power(constant_value(node[0], limits), count, node.span(), limits);
      };
      return multiply(
          number(raised(exponent.shift)),
          geometric(residue(raised(exponent.factor)), candidate.base(), candidate.modulus(), options), node);
    }
    const Value inner = node.is(Op::term) ? candidate : times_index(number(1), options);
    const auto [factor, shift, divisor] = rounded_index(node.is(Op::term) ? node[0] : node, limits).value();
    Value sum = number(0);
    for (long rest = 0; rest < divisor; ++rest)
      sum = add(sum, reindexed(inner, {factor, shift - rest, divisor}, options));
    return sum;
  }
};

Representation sections_by(const DigitRules& rules, const Definition& terms, const PrimePower& modulus,
                           const Options& options) {
  const auto list = [&](long count) { return terms.reduced_terms(modulus.value(), count, options.limits); };
  // They reach past the first use of each rule, and show that each class of indices has one.
  Integer count = length_of(rules.all.initial);
  Integer steps = 1;
  for (const solver::TermRule& rule : rules.all.rules) {
    count = std::max(count, Integer(rule.step) * rules.first + rule.shift);
    steps = lcm(steps, rule.step);
  }
  options.limits.require(Limit::terms, (count + steps).magnitude(), "the list of terms");
  const Vector start = list((count + steps).to_long());
  const auto is_solution = [&](const Representation& guess) {
    const Termwise algebra{guess, options};
    return first_terms(guess, length_of(start), options.limits) == start &&
           std::ranges::all_of(rules.all.rules, [&](const solver::TermRule& rule) {
             const long first = ceil_div(length_of(start) - rule.shift, rule.step);
             return reindexed(fold(rule.equation, algebra, options.limits), {1, first}, options).rank() == 0;
           });
  };
  return proved_sections(list, is_solution, {rules.base, modulus, options});
}

} // namespace

std::optional<Method> by_digits(const solver::TermRules& rules, const Limits& limits) {
  DigitRules own{rules};
  for (const solver::TermRule& rule : rules.rules) {
    const Tree& left = rule.equation[0];
    if (!left.is(Op::term) || affine_value(left[0], limits) != Affine{{{"n", rule.step}}, rule.shift} ||
        !own.include_base(rule.step) || !own.include(rule.equation[1], rule, limits))
      return std::nullopt;
  }
  if (own.base == 1)
    return std::nullopt;
  constexpr Cost after_single_terms = 2e15;
  return [own](const SharedDefinition& terms, const PrimePower& modulus) {
    return guessing_source(
        {.find =
             [=](const Options& options) {
               return search_or_refuse([&] { return sections_by(own, *terms, modulus, options); },
                                       "this recurrence", modulus, options.limits);
             },
         .proof = "matrices for the digits of n, whose sequence was shown to obey the recurrence",
         .cost_of_terms = after_single_terms});
  };
}

} // namespace phimod::sources
