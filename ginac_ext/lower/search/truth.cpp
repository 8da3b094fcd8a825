#include "lower/search/truth.h"

#include "answers/digit_function.h"
#include "bind/scope.h"
#include "expression/constants.h"
#include "expression/tree_text.h"
#include "lower/claims/alternatives.h"
#include "lower/entry_terms.h"
#include "solver/direct/number_value.h"
#include "solver/direct/order_bound.h"

#include <deque>

#include <flint/ulong_extras.h>

namespace phimod::lower {
namespace {

using solver::Evaluation;
using solver::NumberValue;

/// The work is looked at between two cases. This much more ends a single one.
Limits for_one_case(Limits limits) {
  limits.set(Limit::work, std::min(2 * limits[Limit::evidence] + 1'000'000,
                                   limits[Limit::work] + limits[Limit::evidence]));
  return limits;
}

/// The condition that lists the values of a variable of a form, or null.
const Tree* set_of(const Tree& some, const std::string& name) {
  const auto found = std::ranges::find_if(
      some.operands(), [&](const Tree& part) { return is_set_of_values(part) && part[0].name() == name; });
  return found == some.operands().end() ? nullptr : &*found;
}

Tree with_terms(const Tree& formula, const std::set<std::string>& sequences) {
  Tree node = formula.map([&](const Tree& part) { return with_terms(part, sequences); });
  if (!node.is(Op::call) || !sequences.contains(node.name()))
    return node;
  if (node.size() > 1 || !node.value().is_zero())
    node.refuse("a term has one index");
  return {Op::term, node.span(), node.operands(), node.name()};
}

} // namespace

bool is_formula(const Tree& node) {
  return node.op() < Op::negation || (node.op() >= Op::block && node.op() <= Op::valuation);
}

Tree bound_formula(const Tree& formula, const std::set<std::string>& sequences, const Limits& limits) {
  bind::Scope scope{.terms = "", .meanings = {}, .limits = limits};
  for (const std::string& name : free_symbols(formula, Op::name))
    scope.meanings[name] = Tree::leaf(Op::index, name);
  formula.for_each([&](const Tree& call) {
    if (call.is(Op::call) && !sequences.contains(call.name()) && !bind::Scope::knows(call))
      call.refuse(Fault::undefined, call.quoted() +
                                        " is no sequence. Write a(n), give it that name with --name, or "
                                        "take one from 'phimod list'");
  });
  return scope.bound(with_terms(formula, sequences));
}

Truth::Truth(const Tree& claim, SearchSetting setting, const Options& options)
    : setting_(std::move(setting)), options_(options), limits_(for_one_case(options.limits)),
      evaluation_(limits_, entry_terms, setting_.modulus), claim_(claim) {
  evaluation_.term = [this](const Integer& n, bool exact, const Tree& node) {
    return solver::Linear{setting_.sequences.at(node.name()).at(n, exact, options_)};
  };
  evaluation_.claim_function = std::bind_front(&Truth::claim_function, this);
  bind_formulas(claim_);
}

void Truth::bind_formulas(const Tree& node) {
  if (!is_formula(node)) {
    std::ranges::for_each(node.operands(), std::bind_front(&Truth::bind_formulas, this));
    return;
  }
  formulas_.emplace(node.identity(), bound_formula(node, names(), options_.limits));
}

std::set<std::string> Truth::names() const {
  std::set<std::string> all;
  for (const auto& [name, terms] : setting_.sequences)
    all.insert(name);
  return all;
}

/// A formula without a value there, and a limit, both put the case out of reach.
template <class Evaluate>
auto Truth::at(const Values& values, const Evaluate& evaluate) {
  std::deque<Evaluation::Binding> bindings;
  for (const auto& [name, value] : values)
    bindings.emplace_back(evaluation_, name, value);
  try {
    return evaluate();
  } catch (const TextError& error) {
    if (error.fault != Fault::invalid)
      throw;
    throw OutOfReach(true);
  } catch (const LimitError&) {
    options_.limits.check_running();
  }
  throw OutOfReach();
}

bool Truth::holds(const Tree& part, const Values& values) {
  return at(values, [&] { return truth(part); });
}

Tree Truth::with_functions_evaluated(const Tree& part) {
  Tree node = part.map(std::bind_front(&Truth::with_functions_evaluated, this));
  if (!node.is(Op::call) || setting_.sequences.contains(node.name()) ||
      !std::ranges::all_of(node.operands(), is_constant))
    return node;
  return Tree::number(
      at({}, [&] { return NumberValue(evaluation_, true).closed(bound_formula(node, {}, options_.limits)); }),
      node.span());
}

std::vector<Sides> Truth::sides_of(const Tree& part, const Values& values) {
  std::vector<Sides> sides;
  at(values, [&] { add_sides(part, sides); });
  return sides;
}

std::optional<Values> Truth::solution_of(const Tree& some, const Values& values) {
  std::optional<Values> found;
  try {
    at(values,
       [&] { return any_solution(some, [&](const Values& own) { return (found = own).has_value(); }); });
  } catch (const OutOfReach&) {
    return std::nullopt;
  }
  return found;
}

Rational Truth::exact(const Tree& formula) { return NumberValue(evaluation_, true).closed(bound(formula)); }

/// A fraction has a residue only if its denominator is a unit.
Integer Truth::residue(const Tree& formula, const Integer& modulus) {
  if (!setting_.modulus.is_zero() && setting_.modulus.divisible_by(modulus))
    try {
      return NumberValue(evaluation_, false).closed(bound(formula)).numerator() % modulus;
    } catch (const NoResidue&) {
      work().spend(500);
    }
  const Rational value = exact(formula);
  if (gcd(value.denominator(), modulus) != 1)
    throw OutOfReach();
  return modulus == 1 ? 0 : value.mod(modulus);
}

/// 0 for a relation over the integers.
Integer Truth::modulus_of(const Tree& node) {
  if (!node.is(Op::modulo))
    return setting_.is_given && has_terms(node) && !node.contains(Op::valuation) ? setting_.modulus : 0;
  const Rational value = exact(node[1]);
  if (!value.is_integer() || value.is_zero())
    throw OutOfReach(true);
  return abs(value.numerator());
}

Integer Truth::valuation(const Tree& node) {
  NumberValue numbers(evaluation_, true);
  const std::optional<Tree> named = prime_of(node);
  const std::optional<PrimePower> own =
      named ? PrimePower::recognise(numbers.whole(*named)) : PrimePower::recognise(setting_.modulus);
  if (!own || (named && own->exponent() > 1))
    node.refuse(Fault::malformed, "a valuation is at a prime, as in v2(a(n))");
  Rational value;
  if (!setting_.modulus.is_zero() && setting_.modulus.divisible_by(own->prime()))
    try { // A residue that is not 0 at the prime shows it.
      value = NumberValue(evaluation_, false).closed(node[0]).numerator() %
              pow(own->prime(), algebra::valuation(setting_.modulus, own->prime()));
    } catch (const NoResidue&) {
      work().spend(500);
    }
  value = value.is_zero() ? numbers.closed(node[0]) : value;
  if (value.is_zero())
    throw OutOfReach(true);
  return valuation_of(value, own->prime());
}

Rational Truth::claim_function(const Tree& node) {
  if (node.is(Op::valuation))
    return valuation(node);
  if (!is_digit_count(node))
    node.refuse(Fault::malformed, "digits stand only in count(11, n) and runs(1, n)");
  const long base = node.value().is_zero() ? setting_.base(node.span()) : node.value().numerator().to_long();
  const Integer number = NumberValue(evaluation_, true).whole(node.operands().back());
  work().spend(100 + 3 * static_cast<double>(number.bits()));
  const DigitCount count = digit_count_of(node, base, limits_);
  return number < 0 ? 0 : answers::count_in(count, digits_of(number, base));
}

bool Truth::truth(const Tree& node) {
  const auto part_holds = std::bind_front(&Truth::truth, this);
  work().spend(10);
  switch (node.op()) {
  case Op::negation:
    return !truth(node[0]);
  case Op::all:
    return std::ranges::all_of(node.operands(), part_holds);
  case Op::any:
    return std::ranges::any_of(node.operands(), part_holds);
  case Op::implies:
    return !truth(node[0]) || truth(node[1]);
  case Op::iff: {
    const bool left = truth(node[0]);
    return left == truth(node[1]);
  }
  case Op::some:
    return any_solution(node, [](const Values&) { return true; });
  case Op::every:
    return !any_solution(node[0], [&](const Values&) { return !truth(node[1]); });
  case Op::property:
    return has_property(node);
  case Op::modulo:
    return relation(node[0], modulus_of(node));
  default:
    if (node.op() < Op::equal || node.op() > Op::member)
      throw OutOfReach();
    return relation(node, modulus_of(node));
  }
}

bool Truth::relation(const Tree& node, const Integer& modulus) {
  const auto value = [&](const Tree& side) {
    return modulus.is_zero() ? exact(side) : Rational(residue(side, modulus));
  };
  const Rational left = value(node[0]);
  bool result = false;
  for (const Tree& side : std::span(node.operands()).subspan(1)) {
    const std::strong_ordering order = left <=> value(side);
    const bool takes_less = node.is(Op::less) || node.is(Op::at_most);
    const bool takes_more = node.is(Op::greater) || node.is(Op::at_least);
    result = result || (std::is_lt(order)
                            ? takes_less
                            : (std::is_gt(order) ? takes_more : !node.is(Op::less) && !node.is(Op::greater)));
  }
  uses_ += has_terms(node) ? 1 : 0;
  return result;
}

bool Truth::has_property(const Tree& node) {
  const Rational value = exact(node[0]);
  const Integer& number = value.numerator();
  uses_ += has_terms(node) ? 1 : 0;
  if (!value.is_integer() || node.name() == "integer")
    return value.is_integer();
  work().spend(50 + static_cast<double>(number.bits()));
  if (node.name() == "square")
    return number >= 0 && fmpz_is_square(number.raw()) != 0;
  if (number.bits() > limb_bits) // Up to there, FLINT's test is a proof.
    throw OutOfReach();
  return number > 1 && n_is_prime(number.to_limb()) != 0;
}

/// A variable goes on until a lower bound on the side, for all its later values, passes the table's.
void Truth::add_solutions(const Tree& some, const Tree& side, Values chosen, std::vector<std::string> open,
                          FormValues& table) {
  constexpr long far = 1L << 30;
  if (open.empty()) {
    if (const Rational value = exact(side); value <= table.bound)
      table.solutions.emplace(value, std::move(chosen));
    return;
  }
  const std::string name = open.back();
  open.pop_back();
  chosen.emplace_back(name, 0);
  Evaluation::Binding variable(evaluation_, name, 0);
  const auto go_on = [&] {
    chosen.back().second = variable.value();
    add_solutions(some, side, chosen, open, table);
  };
  if (const Tree* set = set_of(some, name)) {
    for (const Tree& value : std::span(set->operands()).subspan(1)) {
      variable.value() = NumberValue(evaluation_, true).whole(bound(value));
      go_on();
    }
    return;
  }
  const auto is_past = [&](const Integer& from) {
    const solver::Range range =
        solver::leading_term(bound(side), {name, from, 1, open}, evaluation_, {}).factor;
    return range.at_least(table.bound + 1);
  };
  if (!is_past(table.bound * far + far))
    throw OutOfReach();
  for (; !is_past(variable.value()); variable.value() += 1)
    go_on();
}

bool Truth::any_solution(const Tree& some, const std::function<bool(const Values&)>& visit) {
  const bool on_left = !free_variables(some[0][0]).empty();
  const Tree& side = some[0][on_left ? 0 : 1];
  const Tree& other = some[0][on_left ? 1 : 0];
  if (!free_variables(other).empty() || free_symbols(side, Op::name).contains("n") ||
      side.any_of(is_digit_count))
    throw OutOfReach();
  const Rational wanted = exact(other);
  FormValues& table = forms_[some.identity()];
  if (wanted > table.bound || table.bound < 0) {
    FormValues wider{std::max(wanted.numerator() * 2, Integer(64))};
    const std::set<std::string> names = free_variables(side);
    std::vector<std::string> open(names.begin(), names.end());
    std::stable_partition(open.begin(), open.end(),
                          [&](const std::string& name) { return set_of(some, name) == nullptr; });
    add_solutions(some, side, {}, open, wider);
    table = std::move(wider);
  }
  const auto [first, last] = table.solutions.equal_range(wanted);
  return std::any_of(first, last, [&](const auto& entry) {
    std::deque<Evaluation::Binding> bindings;
    for (const auto& [name, value] : entry.second)
      bindings.emplace_back(evaluation_, name, value);
    return std::all_of(some.operands().begin() + 1, some.operands().end(),
                       std::bind_front(&Truth::truth, this)) &&
           visit(entry.second);
  });
}

void Truth::add_sides(const Tree& node, std::vector<Sides>& sides) {
  const Tree& own = node.is(Op::modulo) ? node[0] : node;
  try {
    if (node.is(Op::every))
      any_solution(node[0], [&](const Values&) {
        const bool fails = !truth(node[1]);
        if (fails)
          add_sides(node[1], sides);
        return fails;
      });
    else if (!own.is(Op::equal) && !own.is(Op::member) && !is_formula(node) && !node.is(Op::some))
      std::ranges::for_each(node.operands(), [&](const Tree& part) { add_sides(part, sides); });
    else if (const Integer modulus = is_formula(node) || node.is(Op::some) ? 0 : modulus_of(node);
             has_terms(own) && modulus > 1)
      for (const Tree& right : std::span(own.operands()).subspan(1))
        sides.push_back(
            {text_of(own[0]), residue(own[0], modulus), text_of(right), residue(right, modulus), modulus});
  } catch (const OutOfReach&) { // The truth did not need this part.
    return;
  }
}

} // namespace phimod::lower
