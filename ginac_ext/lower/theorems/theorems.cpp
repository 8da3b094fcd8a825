#include "lower/theorems/theorems.h"

#include "expression/constants.h"
#include "lower/claims/statements.h"

namespace phimod::lower {
namespace {

/// Gathers the domain of a statement from its conditions.
class Conditions {
public:
  Conditions(long first, const Limits& limits) : limits_(limits) { least_["n"] = first; }

  /// False if it may give a variable values below 0.
  bool include(const Tree& condition) {
    if (condition.is(Op::property, "prime") && condition[0].is(Op::name)) {
      domain_.primes.insert(condition[0].name());
      raise(condition[0].name(), 2);
    } else if (const std::optional<LowerBound> range = LowerBound::in(condition)) {
      const auto& [name, bound, strict] = *range;
      if (is_constant(bound)) {
        raise(name, range->least(limits_));
        return true;
      }
      if (name == "n" && !has_terms(bound) && !free_symbols(bound, Op::name).contains("n"))
        above_ = bound_formula(bound, {}, limits_) + Tree::number(strict ? 1 : 0);
    } else if (condition.is(Op::modulo) && condition[0].is(Op::equal) && condition[0][0].is(Op::name) &&
               is_number(condition[0][1], 1) && is_number(condition[1], 2)) {
      odd_.insert(condition[0][0].name());
    }
    is_whole = is_whole && condition.is(Op::for_all);
    return !condition.is(Op::member) && !condition.is(Op::equal) && !condition.is(Op::any);
  }

  /// With a bound in n >= k, and without it.
  [[nodiscard]] std::vector<Domain> domains(bool is_eventual) const {
    Domain domain = domain_;
    domain.is_eventual = is_eventual;
    for (const auto& [name, least] : least_)
      domain.least[name] = Tree::number(least + (odd_.contains(name) && least % 2 == 0 ? 1 : 0));
    std::vector<Domain> all{domain};
    if (above_) {
      domain.least["n"] = *above_;
      all.push_back(domain);
    }
    return all;
  }

  bool is_whole = true;

private:
  static bool is_number(const Tree& tree, long value) { return tree.is(Op::number) && tree.value() == value; }
  void raise(const std::string& name, const Integer& bound) { least_[name] = std::max(least_[name], bound); }

  const Limits& limits_;
  Domain domain_;
  std::map<std::string, Integer> least_;
  std::set<std::string> odd_;
  std::optional<Tree> above_;
};

struct Conclusion {
  Tree relation;
  Conditions conditions;
};

bool add_conclusions(const Tree& claim, Conditions conditions, std::vector<Conclusion>& all) {
  const Premised premised(claim);
  if (!std::ranges::all_of(premised.conditions,
                           [&](const Tree& condition) { return conditions.include(condition); }))
    return false;
  if (premised.conclusion.is(Op::all))
    return std::ranges::all_of(premised.conclusion.operands(),
                               [&](const Tree& part) { return add_conclusions(part, conditions, all); });
  all.push_back({premised.conclusion, conditions});
  return true;
}

} // namespace

Tree Theorems::bound_relation(const Tree& relation) const {
  if (!is_formula(relation))
    return relation.map(std::bind_front(&Theorems::bound_relation, this));
  const Index index = written_.options.subject.index;
  const auto reindexed = [&](const auto& self, const Tree& formula) -> Tree {
    const Tree node = formula.map([&](const Tree& part) { return self(self, part); });
    return node.is(Op::term) && index != Index()
               ? node.with_operands({Tree::number(index.factor) * node[0] + Tree::number(index.shift)})
               : Tree(node);
  };
  return reindexed(reindexed, bound_formula(relation, {"a", name_}, written_.options.limits));
}

std::optional<Settled> Theorems::of_goal(const Goal& goal, bool has_modulus) {
  const Limits& limits = goal.limits();
  if (goal.relation.contains(Op::valuation))
    return has_modulus ? std::nullopt : unless_refused([&] { return by_digit_weights(goal); }, limits);
  if (!laws_)
    laws_ = laws_of(written_);
  const std::optional<Settled> settled = unless_refused([&] { return by_laws(goal, *laws_); }, limits);
  return settled ? settled : unless_refused([&] { return by_divisibility(goal); }, limits);
}

std::optional<Settled> Theorems::settle(const Tree& statement, Truth& truth, bool has_modulus) {
  const bool is_eventual = statement.is(Op::all_large);
  // Else one bound on n may be meant for all values of the other variables.
  const bool may_wait =
      is_eventual && (statement.mark() == Mark::inside_ranges || free_variables(statement).empty());
  const Tree& body = is_eventual ? statement[0] : statement;
  std::vector<Conclusion> conclusions;
  if (!add_conclusions(body, {first_, written_.options.limits}, conclusions))
    return std::nullopt;
  const auto holds_at = [&](long n) -> std::optional<bool> {
    try {
      return truth.holds(statement, {{"n", n}});
    } catch (const OutOfReach& lack) {
      if (!lack.has_no_value)
        throw NotApplicable("a first term is out of reach");
      return std::nullopt;
    }
  };
  Settled all;
  for (const auto& [relation, conditions] : conclusions) {
    std::optional<Settled> own;
    for (const Domain& domain : conditions.domains(may_wait)) {
      Goal goal{written_, bound_relation(relation), domain, conditions.is_whole && conclusions.size() == 1};
      if (!is_eventual && free_variables(statement).empty())
        goal.holds_at = holds_at;
      own = own ? own : of_goal(goal, has_modulus);
    }
    if (!own || own->counterexample)
      return own;
    if (all.method.find(own->method) == std::string::npos)
      all.method += (all.method.empty() ? "" : ", and by ") + own->method;
    all.skips_values = all.skips_values || own->skips_values;
  }
  return all;
}

} // namespace phimod::lower
