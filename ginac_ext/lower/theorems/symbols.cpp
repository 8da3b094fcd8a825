#include "lower/theorems/symbols.h"

#include "arithmetic/factoring.h"
#include "arithmetic/prime_power.h"

#include <phimod/errors.h>

namespace phimod::lower {
namespace {

constexpr long symbol_slots = 20;

} // namespace

Symbols::Symbols(Domain domain, const Limits& limits)
    : domain_(std::move(domain)),
      limits_(limits), reader_{symbol_slots, limits, std::bind_front(&Symbols::leaf, this)} {}

long Symbols::new_slot() {
  if (used_ == symbol_slots)
    throw NotApplicable("the statement has too many parts");
  return used_++;
}

MultiPoly Symbols::variable(const std::string& name) {
  if (!variables_.contains(name)) {
    const MultiPoly least = domain_.least.contains(name) ? whole(domain_.least.at(name)) : number(0);
    const long place = new_slot();
    slot_of_n_ = name == "n" ? place : slot_of_n_;
    variables_.emplace(name, least + slot(place));
  }
  return variables_.at(name);
}

MultiPoly Symbols::whole(const Tree& formula) {
  const MultiFraction value = of(formula);
  if (value.denominator != number(1))
    throw NotApplicable("a part of the statement may be a fraction");
  return value.numerator;
}

std::optional<MultiFraction> Symbols::leaf(const Tree& node) {
  if (node.is(Op::index))
    return MultiFraction(variable(node.name()));
  if (node.is(Op::power)) {
    const MultiPoly base = whole(node[0]);
    return MultiFraction(power(base, whole(node[1])));
  }
  if (node.is(Op::totient))
    return MultiFraction(totient(whole(node[0])));
  if (!node.is(Op::term) || node[0].contains(Op::term))
    throw NotApplicable("the statement has a function that no theorem knows");
  const MultiPoly index = whole(node[0]);
  if (std::ranges::count(terms_, index, &Term::index) == 0) {
    terms_.push_back({index, new_slot()});
    signed_.insert(terms_.back().slot);
  }
  return MultiFraction(slot(std::ranges::find(terms_, index, &Term::index)->slot));
}

/// Each monomial of the exponent gives one quantity.
MultiPoly Symbols::power(const MultiPoly& base, const MultiPoly& exponent) {
  const bool is_sign = base == number(-1);
  if (base == number(1))
    return base;
  if (!is_sign && !is_natural(exponent))
    throw NotApplicable("an exponent may be negative");
  MultiPoly product = base.power(is_sign ? exponent.constant_term() % 2 : exponent.constant_term(), limits_);
  for (const auto& [exponents, times] : (exponent - number(exponent.constant_term())).terms()) {
    const MultiPoly monomial(symbol_slots, {{exponents, 1}});
    const auto is_same = [&](const Power& other) { return other.base == base && other.exponent == monomial; };
    if (std::ranges::none_of(powers_, is_same)) {
      const long place = new_slot();
      powers_.push_back({base, monomial, slot(place) + number(is_natural(base - number(1)) ? 1 : 0)});
      if (!is_natural(base))
        signed_.insert(place);
    }
    product = product.times(
        std::ranges::find_if(powers_, is_same)->value.power(is_sign ? times % 2 : times, limits_), limits_);
  }
  return product;
}

MultiPoly Symbols::totient(const MultiPoly& value) {
  if (!is_natural(value - number(1)))
    throw NotApplicable("phi has a value only from 1 on");
  if (value.is_constant() && value.constant_term().bits() < limb_bits) {
    Integer count = value.constant_term();
    for (const Integer& prime : prime_factors(count, limits_))
      count = count / prime * (prime - 1);
    return number(count);
  }
  if (const std::optional<MultiPoly> prime = prime_of(value))
    if (const std::optional<MultiPoly> lower = value.divided_by(*prime))
      return value - *lower;
  const auto known = std::ranges::find_if(totients_, [&](const auto& entry) { return entry.first == value; });
  return known != totients_.end() ? known->second
                                  : totients_.emplace_back(value, slot(new_slot()) + number(1)).second;
}

bool Symbols::is_natural(const MultiPoly& value) const {
  return std::ranges::all_of(value.terms(), [](const MultiTerm& term) { return term.coefficient > 0; }) &&
         std::ranges::none_of(signed_, [&](long place) { return value.degree(place) > 0; });
}

/// A positive multiple of n outgrows what has no n. Only powers and totients can hide one.
bool Symbols::is_natural_in_range(const MultiPoly& value) const {
  if (!domain_.is_eventual || !slot_of_n_)
    return is_natural(value);
  const auto has_n = [&](const MultiPoly& part) { return part.degree(*slot_of_n_) > 0; };
  const bool hides_n =
      std::ranges::any_of(powers_,
                          [&](const Power& own) { return has_n(own.base) || has_n(own.exponent); }) ||
      std::ranges::any_of(totients_, [&](const auto& entry) { return has_n(entry.first); });
  return is_natural(value) || (!hides_n && is_natural(value.derivative(*slot_of_n_) - number(1)));
}

std::optional<MultiPoly> Symbols::prime_of(const MultiPoly& value) {
  std::vector<MultiPoly> primes;
  for (const std::string& name : domain_.primes)
    primes.push_back(variable(name));
  std::vector<MultiPoly> constants{value};
  for (const Power& own : powers_)
    constants.push_back(own.base);
  for (const MultiPoly& constant : constants)
    if (const std::optional<PrimePower> root = constant.is_constant() && constant.constant_term() > 1
                                                   ? PrimePower::recognise(constant.constant_term())
                                                   : std::nullopt)
      primes.push_back(number(root->prime()));
  const auto found = std::ranges::find_if(
      primes, [&](const MultiPoly& prime) { return split(value, prime).rest == number(1); });
  return found == primes.end() ? std::nullopt : std::optional(*found);
}

Symbols::Split Symbols::split(const MultiPoly& value, const MultiPoly& prime) const {
  Split result{number(1), number(0), value};
  std::vector<Power> factors{{prime, number(1), prime}};
  std::ranges::copy_if(powers_, std::back_inserter(factors),
                       [&](const Power& own) { return own.base == prime; });
  for (const Power& factor : factors)
    while (const std::optional<MultiPoly> rest =
               value.is_zero() ? std::nullopt : result.rest.divided_by(factor.value))
      result = {result.power.times(factor.value, limits_), result.exponent + factor.exponent, *rest};
  return result;
}

} // namespace phimod::lower
