#include "lower/claims/integers.h"

#include "expression/affine.h"
#include "expression/fold.h"
#include "expression/tree_text.h"

#include <sstream>

namespace phimod::lower {
namespace {

using answers::Comparison;
using answers::Layout;
using answers::Quantity;

bool has_one_sign(const std::vector<Rational>& weights) {
  return std::ranges::all_of(weights, [](const Rational& weight) { return weight >= 0; }) ||
         std::ranges::all_of(weights, [](const Rational& weight) { return weight <= 0; });
}

[[noreturn]] void refuse_comparison(Span where, const std::string& cause) {
  where.refuse(Fault::unsupported, "no automaton decides this relation: " + cause);
}

std::vector<long> block_in(const Tree& node, long base, const Limits& limits) {
  std::string text = node.is(Op::block) ? node.name() : "";
  if (text.empty() || text.find_first_not_of("[],0123456789") != std::string::npos)
    node.refuse(Fault::malformed, "expected digits, as in count(11, n)");
  if (base > 10 && node.mark() == Mark::long_block)
    node.refuse(Fault::ambiguous, "above base 10, write a block as [1,10]");
  const bool separated = text[0] == '[' || base > 10;
  std::string spaced;
  for (const char c : text)
    spaced += std::isdigit(static_cast<unsigned char>(c)) == 0 ? " " : c + std::string(separated ? "" : " ");
  std::istringstream words(spaced);
  std::vector<long> digits;
  for (std::string word; words >> word;) {
    if (Integer::from_decimal(word) >= base)
      node.refuse(Fault::malformed, word.substr(0, 20) + " is no digit in base " + std::to_string(base) +
                                        ", which the claim names, or the sequence has at this modulus" +
                                        (base > 10 ? ". Write a block as [1,10]" : ""));
    digits.push_back(std::stol(word));
  }
  if (digits.empty())
    node.refuse(Fault::malformed, "the block has no digits");
  limits.require(Limit::parts, static_cast<double>(digits.size()), "the length of a block");
  return digits;
}

} // namespace

DigitCount digit_count_of(const Tree& node, long base, const Limits& limits) {
  DigitCount count{{}, node.is(Op::runs)};
  if (node.size() == 2)
    count.terms.push_back({block_in(node[0], base, limits)});
  if (node.size() > 2 || (count.terms.empty() && !count.runs) ||
      (count.runs && !count.terms.empty() && count.terms[0].block.size() > 1))
    node.refuse(Fault::malformed, "write count(11, n), runs(n) or runs(1, n)");
  return count;
}

std::optional<long> exact_logarithm(const Integer& value, long base) {
  Integer rest = value;
  long count = 0;
  for (; rest > 1 && rest.divisible_by(base); rest /= base)
    ++count;
  return rest == 1 && count > 0 ? std::optional(count) : std::nullopt;
}

long fitting_base(const Tree& power, const Limits& limits) {
  const Rational value = constant_value(power[0], limits);
  const std::optional<PrimePower> root = value.is_integer() && value > 1 && value <= limits[Limit::parts]
                                             ? PrimePower::recognise(value.numerator())
                                             : std::nullopt;
  return root ? root->prime() : 0;
}

IntegerScope::Sum IntegerScope::product(const Sum& a, const Sum& b, Span where) const {
  limits_.require(Limit::parts, static_cast<double>(a.size() * b.size()), "the number of terms of a form");
  Sum result;
  for (const auto& [left, x] : a)
    for (const auto& [right, y] : b) {
      if (!left.name.empty() && !right.name.empty())
        refuse_comparison(where, "it has a product of two variables");
      Monomial both{left.name + right.name, left.exponent};
      for (const auto& [name, multiple] : right.exponent)
        both.exponent[name] += multiple;
      limits_.require(Limit::digits, static_cast<double>(x.numerator().bits() + x.denominator().bits()) / 4,
                      "a number");
      result[both] = result[both] + x * y;
    }
  return result;
}

IntegerScope::Sum IntegerScope::expanded_power(const Tree& node) const {
  const std::optional<Affine> exponent =
      is_constant(node[0]) && !node[1].any_of(is_digit_count) ? affine_value(node[1], limits_) : std::nullopt;
  if (!exponent || exponent->slopes.contains("n"))
    refuse_comparison(node.span(), "a power must be a number to a sum of variables other than n. In a "
                                   "congruence it may be more; give it a modulus");
  const auto raised = [&](const Rational& to) {
    return rational_power(constant_value(node[0], limits_), to, node.span(), limits_);
  };
  const long base = base_(node.span(), fitting_base(node, limits_));
  Monomial power;
  for (const auto& [name, slope] : exponent->slopes) {
    const Rational ratio = raised(slope);
    limits_.require(Limit::parts, static_cast<double>(ratio.numerator().bits()), "the base of a power");
    const std::optional<long> multiple =
        ratio.is_integer() ? exact_logarithm(ratio.numerator(), base) : std::nullopt;
    if (!multiple)
      node.refuse("the powers of " + ratio.str() + " do not fit the sequence, whose automaton has " +
                  "the base " + std::to_string(base) + " at this modulus");
    power.exponent[name] = *multiple;
  }
  return {{power, raised(exponent->constant)}};
}

/// The algebra for `fold`.
struct IntegerScope::Expansion {
  using Value = Sum;

  const IntegerScope& scope;
  Counts& counts;

  static Sum without_zeros(Sum sum) {
    std::erase_if(sum, [](const auto& entry) { return entry.second.is_zero(); });
    return sum;
  }
  static Sum number(const Rational& value) { return {{{}, value}}; }
  static Sum add(Sum a, const Sum& b) {
    for (const auto& [monomial, coefficient] : b)
      a[monomial] = a[monomial] + coefficient;
    return without_zeros(std::move(a));
  }
  [[nodiscard]] Sum multiply(const Sum& a, const Sum& b, const Tree& node) const {
    return without_zeros(scope.product(a, b, node.span()));
  }

  [[nodiscard]] Sum other(const Tree& node) const {
    if (is_constant(node))
      return number(constant_value(node, scope.limits_));
    if (is_digit_count(node))
      return {{{counts.try_emplace(text_of(node), node).first->first}, 1}};
    if (node.is(Op::name))
      return {{{node.name()}, 1}};
    if (!node.is(Op::power))
      refuse_comparison(node.span(), "it may have only numbers, variables, count, runs, + - * and powers");
    return scope.expanded_power(node);
  }
};

IntegerScope::Sum IntegerScope::expanded(const Tree& node, Counts& counts) const {
  const Expansion expansion{*this, counts};
  return fold(node, expansion, limits_);
}

/// An exponent continues the longest one that is a part of it, with variables that are new.
Layout::Place IntegerScope::add_place(const Exponent& exponent, Span where) {
  Layout::Place place;
  Exponent known;
  for (long i = 0; i < length_of(places_); ++i)
    if (places_[i].size() > known.size() && std::ranges::includes(exponent, places_[i])) {
      place = i;
      known = places_[i];
    }
  for (const auto& [name, multiple] : exponent) {
    if (!known.try_emplace(name, multiple).second)
      continue;
    if (!exponents_.try_emplace(name, length_of(places_)).second)
      refuse_comparison(where, "'" + name + "' is in two exponents, of which neither continues the other");
    layout_.exponents.push_back({place, multiple});
    place = length_of(places_);
    places_.push_back(known);
  }
  return place;
}

IntegerScope IntegerScope::of_form(const Tree& form) const {
  IntegerScope scope(base_, limits_);
  Counts counts;
  std::vector<Monomial> monomials;
  for (const auto& entry : expanded(form[0] - form[1], counts))
    monomials.push_back(entry.first);
  std::ranges::stable_sort(monomials, {}, [](const Monomial& monomial) { return monomial.exponent.size(); });
  const auto add_number = [&](const std::string& name, Layout::Place place) {
    if (scope.numbers_.try_emplace(name, length_of(scope.layout_.numbers)).second)
      scope.layout_.numbers.push_back(place);
  };
  for (const Monomial& monomial : monomials) {
    const Layout::Place place = scope.add_place(monomial.exponent, form.span());
    if (!monomial.name.empty() && !counts.contains(monomial.name))
      add_number(monomial.name, place);
  }
  for (const std::string& name : free_variables(form))
    if (!scope.exponents_.contains(name))
      add_number(name, std::nullopt);
    else if (scope.numbers_.contains(name))
      refuse_comparison(form.span(), "'" + name + "' is both a factor and an exponent");
  return scope;
}

Quantity IntegerScope::quantity(const Tree& node) const {
  if (!is_digit_count(node)) {
    if (exponents_.contains(node.name()))
      return {Quantity::Kind::exponent, exponents_.at(node.name())};
    if (!numbers_.contains(node.name()))
      node.refuse(Fault::undefined, node.quoted() + " has no meaning here");
    return {Quantity::Kind::number, numbers_.at(node.name())};
  }
  const long base = base_(node.span(), node.value().numerator().to_long());
  if (!node.value().is_zero() && node.value() != base)
    node.refuse("these are digits in base " + node.value().str() +
                ", but the automaton of the sequence has the base " + std::to_string(base));
  Quantity counted{Quantity::Kind::count, 0, digit_count_of(node, base, limits_)};
  const Tree& argument = node.operands().back();
  const std::optional<Affine> index =
      argument.any_of(is_digit_count) ? std::nullopt : affine_value(argument, limits_);
  if (!index || index->slopes.size() != 1 || !numbers_.contains(index->slopes.begin()->first) ||
      index->slopes.begin()->second < 1 || !index->slopes.begin()->second.is_integer() ||
      !index->constant.is_integer())
    argument.refuse("digits are counted in A*n + B, or in A*i + B for a factor i of a form, with "
                    "integers A >= 1 and B");
  counted.variable = numbers_.at(index->slopes.begin()->first);
  counted.factor = index->slopes.begin()->second.numerator();
  counted.shift = index->constant.numerator();
  return counted;
}

IntegerScope::Linear IntegerScope::linear(const Tree& node) const {
  Counts counts;
  Linear result;
  for (const auto& [monomial, coefficient] : expanded(node, counts)) {
    const std::string& name = monomial.name;
    if (!monomial.exponent.empty() || !coefficient.is_integer())
      node.refuse("an exponent is a sum of integer multiples of variables and counts");
    if (name.empty())
      result.constant = coefficient.numerator();
    else
      result.multiples.push_back(
          {coefficient.numerator(),
           quantity(counts.contains(name) ? counts.at(name) : Tree::leaf(Op::name, name, node.span()))});
  }
  return result;
}

std::vector<Rational> IntegerScope::place_weights(const Sum& sum, Span where) const {
  std::vector<Rational> weights(places_.size());
  for (const auto& [monomial, coefficient] : sum) {
    const long own = exponents_.at(monomial.name);
    const Layout::Exponent exponent = layout_.exponents[own];
    weights[own] = weights[own] + coefficient / exponent.stride;
    if (exponent.parent)
      weights[*exponent.parent] = weights[*exponent.parent] - coefficient / exponent.stride;
  }
  std::vector<Rational> used = weights;
  std::erase(used, 0);
  if (!has_one_sign(used) && (used.size() != 2 || used[0] != -used[1]))
    refuse_comparison(where, "only exponents of the same power can be compared, as in i > j + 1");
  return weights;
}

std::vector<Rational> IntegerScope::track_weights(const Sum& sum, Span where) const {
  std::vector<Rational> weights(layout_.numbers.size() + places_.size());
  for (const auto& [monomial, coefficient] : sum) {
    const long index = std::ranges::find(places_, monomial.exponent) - places_.begin();
    const auto number = numbers_.find(monomial.name);
    if (monomial.name.empty() ? index == length_of(places_)
                              : number == numbers_.end() || layout_.numbers[number->second].value_or(-1) !=
                                                                (monomial.exponent.empty() ? -1 : index))
      refuse_comparison(where, "it weighs a number against a count or an exponent, or has a variable "
                               "at two different powers");
    weights[monomial.name.empty() ? length_of(layout_.numbers) + index : number->second] = coefficient;
  }
  return weights;
}

answers::Claim IntegerScope::comparison(const Tree& relation) const {

  const bool reversed = relation.is(Op::less) || relation.is(Op::at_most);
  Counts counts;
  Sum sum = expanded(relation[reversed ? 1 : 0] - relation[reversed ? 0 : 1], counts);
  const Rational constant = sum[{}];
  sum.erase(Monomial());
  const auto all_in = [&](const auto& names) {
    return std::ranges::all_of(sum, [&](const auto& entry) {
      return entry.first.exponent.empty() && names.contains(entry.first.name);
    });
  };
  Comparison result{Comparison::Of::tracks, {}, {}, relation.is(Op::equal)};
  std::vector<Rational> weights;
  if (all_in(counts) || (sum.size() == 1 && all_in(numbers_))) {
    result.of = all_in(counts) ? Comparison::Of::counts : Comparison::Of::number;
    for (const auto& [monomial, coefficient] : sum) {
      weights.push_back(coefficient);
      result.quantities.push_back(
          quantity(all_in(counts) ? counts.at(monomial.name) : Tree::leaf(Op::name, monomial.name)));
    }
    if (!has_one_sign(weights))
      refuse_comparison(relation.span(), "it compares two counts. They can be compared modulo a number");
  } else if (all_in(exponents_)) {
    result.of = Comparison::Of::places;
    weights = place_weights(sum, relation.span());
  } else {
    weights = track_weights(sum, relation.span());
  }
  Integer scale = constant.denominator();
  for (const Rational& weight : weights)
    scale = lcm(scale, weight.denominator());
  for (const Rational& weight : weights)
    result.weights.push_back((weight * scale).numerator());
  result.constant =
      (constant * scale).numerator() - (relation.is(Op::less) || relation.is(Op::greater) ? 1 : 0);
  if (sum.empty())
    return {(result.equality ? result.constant.is_zero() : result.constant >= 0)
                ? answers::Claim::Connective::all
                : answers::Claim::Connective::any};
  return {std::move(result)};
}

} // namespace phimod::lower
