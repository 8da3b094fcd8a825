// A congruence follows from a law if that turns its terms into others, until all cancels.
#include "arithmetic/factoring.h"
#include "expression/constants.h"
#include "lower/theorems/theorems.h"

namespace phimod::lower {
namespace {

/// `modulus` divides `value`.
struct Divisibility {
  MultiPoly value;
  MultiPoly modulus;
};

std::optional<Divisibility> divisibility_of(const Tree& relation, Symbols& symbols) {
  if (relation.is(Op::modulo) && relation[0].is(Op::equal))
    return Divisibility{symbols.whole(relation[0][0] - relation[0][1]), symbols.whole(relation[1])};
  if (!relation.is(Op::property, "integer"))
    return std::nullopt;
  const MultiFraction value = symbols.of(relation[0]);
  return Divisibility{value.numerator, value.denominator};
}

/// What one law says modulo one modulus.
class LawAt {
public:
  LawAt(const Law& law, const Goal& goal, Symbols& symbols, MultiPoly modulus)
      : law_(law), goal_(goal), symbols_(symbols), modulus_(std::move(modulus)),
        prime_(symbols.prime_of(modulus_)) {}

  /// Whether the term has a residue.
  [[nodiscard]] bool covers(const MultiPoly& index) const {
    if (law_.kind != Law::Kind::gauss)
      return symbols_.is_natural_in_range(index -
                                          symbols_.number(std::max(goal_.written.origin.start, lag())));
    if (!prime_ || !symbols_.is_natural(index - symbols_.number(law_.number == 1 && is_integer(0) ? 0 : 1)))
      return false;
    if (law_.number != 1 && !goal_.relation.is(Op::modulo)) // The terms may be fractions.
      return false;
    if (prime_->is_constant())
      return !law_.number.divisible_by(prime_->constant_term());
    return std::ranges::all_of(prime_factors(law_.number, goal_.limits()), [&](const Integer& excluded) {
      return symbols_.is_natural(*prime_ - symbols_.number(excluded + 1));
    });
  }

  /// A c with a(from) = c*a(to), for covered terms.
  std::optional<MultiPoly> factor(const MultiPoly& from, const MultiPoly& to) {
    const MultiPoly distance = from - to;
    if (law_.kind == Law::Kind::shift) {
      if (!symbols_.is_natural(distance) || !distance.divided_by(modulus_))
        return std::nullopt;
      return by_fermat && distance == prime_ ? symbols_.number(law_.number)
                                             : symbols_.power(symbols_.number(law_.number), distance);
    }
    const bool agrees = law_.kind == Law::Kind::gauss
                            ? descends(from, to)
                            : distance.divided_by(symbols_.totient(modulus_)) && is_late(from) && is_late(to);
    return agrees ? std::optional(symbols_.number(1)) : std::nullopt;
  }

  /// Whether c^p is written as c.
  bool by_fermat = false;

private:
  [[nodiscard]] long lag() const { return law_.kind == Law::Kind::period ? law_.number.to_long() : 0; }
  [[nodiscard]] bool is_integer(long n) const { return goal_.written.terms(n + 1)[n].is_integer(); }

  /// `from` is `to` times a power of p, and the modulus divides p*to.
  [[nodiscard]] bool descends(const MultiPoly& from, const MultiPoly& to) const {
    const std::optional<MultiPoly> ratio = to.is_zero() ? std::nullopt : from.divided_by(to);
    return ratio && prime_ && symbols_.split(*ratio, *prime_).rest == symbols_.number(1) &&
           to.times(*prime_, goal_.limits()).divided_by(modulus_);
  }

  /// Past the greatest exponent in the modulus.
  [[nodiscard]] bool is_late(const MultiPoly& index) const {
    MultiPoly exponent = prime_ ? symbols_.split(modulus_, *prime_).exponent : modulus_;
    if (!prime_ && modulus_.is_constant()) {
      long most = 0;
      for (const Integer& prime : prime_factors(modulus_.constant_term(), goal_.limits()))
        most = std::max(most, valuation(modulus_.constant_term(), prime));
      exponent = symbols_.number(most);
    }
    return symbols_.is_natural_in_range(index - exponent - symbols_.number(lag()));
  }

  const Law& law_;
  const Goal& goal_;
  Symbols& symbols_;
  MultiPoly modulus_;
  std::optional<MultiPoly> prime_;
};

bool follows(const Goal& goal, const Domain& domain, const Law& law, bool by_fermat) {
  constexpr long first_terms = 24;
  const Limits& limits = goal.limits();
  Symbols symbols(domain, limits);
  const std::optional<Divisibility> claim = divisibility_of(goal.relation, symbols);
  if (!claim || !symbols.is_natural(claim->modulus - symbols.number(1)))
    return false;
  LawAt rule(law, goal, symbols, claim->modulus);
  rule.by_fermat = by_fermat;
  const std::vector<Symbols::Term> terms = symbols.terms();
  const std::vector<Rational> first = goal.written.terms(first_terms);
  // What a term may turn into: a first term, by its value, or another one that is still there.
  std::vector<std::pair<MultiPoly, MultiPoly>> targets;
  for (long n = 0; n < first_terms; ++n)
    if (first[n].is_integer() && rule.covers(symbols.number(n)))
      targets.emplace_back(symbols.number(n), symbols.number(first[n].numerator()));
  for (const auto& [index, slot] : terms)
    if (!rule.covers(index))
      return false;
    else
      targets.emplace_back(index, symbols.slot(slot));
  MultiPoly value = claim->value;
  std::vector<MultiPoly> slots;
  for (long place = 0; place < value.variables(); ++place)
    slots.push_back(symbols.slot(place));
  for (const Symbols::Term& term : terms) {
    std::erase_if(targets, [&](const auto& target) { return target.second == symbols.slot(term.slot); });
    std::vector<MultiPoly> images = slots;
    const bool turns = std::ranges::any_of(targets, [&](const auto& target) {
      const std::optional<MultiPoly> factor =
          target.first == term.index ? symbols.number(1) : rule.factor(term.index, target.first);
      images[term.slot] = factor ? factor->times(target.second, limits) : slots[term.slot];
      return factor.has_value();
    });
    if (!turns)
      targets.emplace_back(term.index, symbols.slot(term.slot));
    value = value.compose(images, limits);
  }
  return !terms.empty() && value.divided_by(claim->modulus).has_value();
}

/// Raises the least value of each variable at which the modulus is 0 or 1. Returns whether it was 0.
bool skip_trivial_moduli(const Goal& goal, Domain& domain) {
  Trees moduli;
  if (goal.relation.is(Op::modulo))
    moduli.push_back(goal.relation[1]);
  else
    goal.relation.for_each([&](const Tree& node) {
      if (node.is(Op::reciprocal))
        moduli.push_back(node[0]);
    });
  bool skips = false;
  if (moduli.size() == 1)
    for (const std::string& name : free_symbols(moduli[0])) {
      const Tree least = domain.least.contains(name) ? domain.least.at(name) : Tree();
      const auto is_at_least_value = [&](long value) {
        Symbols symbols(domain, goal.limits());
        return symbols.whole(substituted(moduli[0], Tree::leaf(Op::index, name), least)) ==
               symbols.number(value);
      };
      const bool is_zero = is_at_least_value(0);
      skips = skips || is_zero;
      if (is_zero || (goal.relation.is(Op::modulo) && moduli[0].is(Op::power) && is_at_least_value(1)))
        domain.least[name] = least + Tree::number(1);
    }
  return skips;
}

std::string theorem_text(const Law& law) {
  if (law.kind == Law::Kind::gauss)
    return "Gauss's congruences a(n*p^k) = a(n*p^(k-1)) (mod p^k)" +
           (law.number == 1 ? "" : " at the primes that do not divide " + law.number.str());
  if (law.kind == Law::Kind::period)
    return "Euler's theorem, which gives the eventual period phi(m) modulo every m";
  const std::string base = law.number < 0 ? "(" + law.number.str() + ")" : law.number.str();
  return "Bala's congruence a(n+m) = " + (law.number == 1 ? "" : base + "^m*") + "a(n) (mod m)";
}

} // namespace

std::optional<Settled> by_laws(const Goal& goal, const std::vector<Law>& laws) {
  Domain domain = goal.domain;
  const bool skips = !laws.empty() && skip_trivial_moduli(goal, domain);
  for (const Law& law : laws)
    if (unless_refused([&] { return follows(goal, domain, law, false) || follows(goal, domain, law, true); },
                       goal.limits()))
      return Settled{
          theorem_text(law) + ". That applies to the sequence, since " + law.hypothesis, {}, skips};
  return std::nullopt;
}

} // namespace phimod::lower
