#include "lower/claims/statements.h"

#include "expression/constants.h"
#include "expression/tree_text.h"

namespace phimod::lower {
namespace {

/// To compare v_p with c takes p^(c+1).
Integer modulus_of_valuation(const Tree& relation, const Limits& limits) {
  constexpr long deepest = 64;
  const bool first = relation[0].is(Op::valuation);
  const Tree& call = relation[first ? 0 : 1];
  const Tree& other = relation[first ? 1 : 0];
  const std::optional<Tree> prime = call.is(Op::valuation) ? prime_of(call) : std::nullopt;
  if (!prime || !is_constant(*prime) || !is_constant(other) || !has_terms(call))
    return 1;
  const Rational bound = constant_value(other, limits);
  return bound < 0 || bound > deepest || !bound.is_integer()
             ? 1
             : pow(checked_modulus(*prime, limits), bound.numerator().to_long() + 1);
}

} // namespace

Premised::Premised(Tree statement) : conclusion(std::move(statement)) {
  for (; conclusion.is(Op::implies); conclusion = Tree(conclusion[1]))
    std::ranges::move(parts_of(conclusion[0], Op::all), std::back_inserter(conditions));
}

std::optional<LowerBound> LowerBound::in(const Tree& condition) {
  const bool rising = condition.is(Op::less) || condition.is(Op::at_most);
  const bool strict = condition.is(Op::less) || condition.is(Op::greater);
  if ((!rising && !strict && !condition.is(Op::at_least)) || !condition[rising ? 1 : 0].is(Op::name))
    return std::nullopt;
  return LowerBound{condition[rising ? 1 : 0].name(), condition[rising ? 0 : 1], strict};
}

Integer LowerBound::least(const Limits& limits) const {
  const Rational value = constant_value(bound, limits);
  return value.numerator() / value.denominator() + (is_strict || !value.is_integer() ? 1 : 0);
}

std::optional<long> prime_of_valuations(const Tree& claim, const Limits& limits) {
  std::set<Rational> primes;
  claim.for_each([&](const Tree& node) {
    if (const std::optional<Tree> named = node.is(Op::valuation) ? prime_of(node) : std::nullopt;
        node.is(Op::valuation))
      primes.insert(named && is_constant(*named) ? constant_value(*named, limits) : 0);
  });
  const std::optional<PrimePower> power =
      primes.size() == 1 && *primes.begin() > 1 && primes.begin()->is_integer()
          ? PrimePower::recognise(primes.begin()->numerator())
          : std::nullopt;
  return power && power->exponent() == 1 ? std::optional(power->prime()) : std::nullopt;
}

Integer checked_modulus(const Tree& node, const Limits& limits) {
  const Rational value = constant_value(node, limits);
  if (!value.is_integer() || value < 2)
    node.refuse("a modulus is an integer of at least 2");
  limits.require(Limit::modulus, static_cast<double>(value.numerator().bits()), "the modulus");
  return value.numerator();
}

Integer stated_modulus(const Tree& claim, const Limits& limits) {
  if (!has_terms(claim) || claim.is(Op::property))
    return 1;
  if (claim.is(Op::modulo))
    return is_constant(claim[1]) ? checked_modulus(claim[1], limits) : 1;
  if (claim.op() >= Op::equal && claim.op() <= Op::member)
    return modulus_of_valuation(claim, limits);
  Integer modulus = 1;
  for (const Tree& part : claim.operands())
    modulus = lcm(modulus, stated_modulus(part, limits));
  return modulus;
}

void check_moduli(const Tree& claim, const Integer& given, const Limits& limits) {
  if (claim.is(Op::modulo) && is_constant(claim[1]))
    if (const Integer own = checked_modulus(claim[1], limits); has_terms(claim) && !given.divisible_by(own))
      claim.refuse("this is a claim modulo " + own.str() + ", which does not divide the modulus " +
                   given.str());
  if (claim.is(Op::modulo) && !claim[0].is(Op::equal) && !claim[0].is(Op::member))
    claim.refuse("residues have no order. A congruence takes = or !=");
  if (claim.is(Op::modulo) || claim.is(Op::property))
    return;
  if (claim.op() < Op::equal || claim.op() > Op::member) {
    for (const Tree& part : claim.operands())
      check_moduli(part, given, limits);
  } else if (const bool ordered = !claim.is(Op::equal) && !claim.is(Op::member);
             has_terms(claim) && !claim.contains(Op::valuation)) {
    if (ordered && !given.is_zero())
      claim.refuse("residues have no order. A congruence takes = or !=");
    if (!ordered && given.is_zero())
      throw InputError("the modulus is missing. Give --mod, or end each congruence as in (mod 8)");
  }
}

std::optional<Tree> instance_of(const Tree& statement, const Values& values, Truth& truth) {
  if (is_quantified(statement)) {
    const std::optional<Tree> body = instance_of(statement[0], values, truth);
    return body ? std::optional(statement.with_operands({*body})) : std::nullopt;
  }
  auto [conditions, result] = Premised(statement);
  Trees open;
  for (const Tree& condition : conditions)
    if (has_terms(condition) || free_symbols(condition, Op::name).contains("n"))
      open.push_back(condition);
    else if (!truth.holds(condition, values))
      return std::nullopt;
  result = open.empty() ? result : Tree::of(Op::implies, {connected(Op::all, open), result});
  for (const auto& [name, value] : values)
    result = substituted(result, Tree::leaf(Op::name, name), Tree::number(value));
  return truth.with_functions_evaluated(result);
}

std::optional<long> bound_on(const Tree& statement, const std::vector<std::string>& variables,
                             const Limits& limits) {
  std::map<std::string, Rational> most;
  for (const Tree& condition : Premised(statement).conditions) {
    const bool rising = condition.is(Op::less) || condition.is(Op::at_most) || condition.is(Op::equal) ||
                        condition.is(Op::member);
    if (!rising && !condition.is(Op::greater) && !condition.is(Op::at_least))
      continue;
    const Tree& variable = condition[rising ? 0 : 1];
    const auto bounds = std::span(condition.operands()).subspan(rising ? 1 : 0, condition.size() - 1);
    if (variable.is(Op::name) && std::ranges::all_of(bounds, is_constant))
      for (const Tree& bound : bounds)
        most[variable.name()] = std::max(most[variable.name()], constant_value(bound, limits));
  }
  Rational greatest;
  for (const std::string& name : variables) {
    if (!most.contains(name) || most.at(name) > limits[Limit::parts])
      return std::nullopt;
    greatest = std::max(greatest, most.at(name));
  }
  return (greatest.numerator() / greatest.denominator()).to_long();
}

std::optional<Tree> about_a_form(const Tree& statement) {
  const auto [conditions, conclusion] = Premised(statement);
  std::map<std::string, Tree> indices;
  conclusion.for_each([&](const Tree& node) {
    if (node.is(Op::call) && !is_constant(node.operands().back()))
      indices.emplace(text_of(node.operands().back()), node.operands().back());
  });
  if (indices.size() != 1 || free_symbols(statement, Op::name).contains("n") ||
      std::ranges::any_of(conditions, has_terms))
    return std::nullopt;
  const Tree& index = indices.begin()->second;
  const Tree n = Tree::leaf(Op::name, "n", index.span());
  if (has_terms(index) || free_variables(index) != free_variables(statement))
    return std::nullopt;
  const auto at_n = [&](const auto& self, const Tree& node) -> Tree {
    if (!node.is(Op::call) || is_constant(node.operands().back()))
      return node.map([&](const Tree& part) { return self(self, part); });
    Trees arguments = node.operands();
    arguments.back() = n;
    return node.with_operands(arguments);
  };
  Trees form{Tree::of(Op::equal, {n, index})};
  form.insert(form.end(), conditions.begin(), conditions.end());
  return Tree::of(Op::every, {Tree::of(Op::some, form), at_n(at_n, conclusion)});
}

} // namespace phimod::lower
