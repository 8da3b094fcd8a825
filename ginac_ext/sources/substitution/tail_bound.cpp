#include "sources/substitution/tail_bound.h"

#include "expression/affine.h"
#include "expression/strict_text.h"

namespace phimod::sources {
namespace {

/// No count needs to be larger, and a product of two fits.
constexpr long plenty = 1L << 30;

long valuation_of_factorial(long n, long prime) {
  return n < prime ? 0 : n / prime + valuation_of_factorial(n / prime, prime);
}

/// An integral series times p^valuation, and times these powers of exponential series that vanish at 0. Each
/// of those is the same for all indices, and has a name.
struct Divisor {
  long valuation = 0;
  std::map<std::string, long> powers{};

  [[nodiscard]] Divisor to_the(long count) const {
    Divisor result{std::min(valuation * count, plenty)};
    for (const auto& [name, exponent] : powers)
      result.powers[name] = std::min(exponent * count, plenty);
    return result;
  }
  /// u^j is a multiple of j!.
  [[nodiscard]] long total(long prime) const {
    long sum = valuation;
    for (const auto& [name, exponent] : powers)
      sum += valuation_of_factorial(exponent, prime);
    return std::min(sum, plenty);
  }
};

using Bound = std::optional<Divisor>;

Bound joint(Bound a, const Bound& b) {
  if (!a || !b)
    return std::nullopt;
  a->valuation = std::min(a->valuation + b->valuation, plenty);
  for (const auto& [name, exponent] : b->powers)
    a->powers[name] = std::min(a->powers[name] + exponent, plenty);
  return a;
}

class TailBound {
public:
  TailBound(solver::Tail tail, const TailSetting& setting)
      : tail_(std::move(tail)), setting_(setting), prime_(setting.modulus.prime()) {}

  Bound of(const Tree& node) {
    if (!runs(node))
      return of_fixed(node);
    const Bound found = by_operation(node);
    return found || !is_whole(node) ? found : Divisor();
  }

  /// That of the node minus 1.
  std::optional<long> near_one(const Tree& node) {
    if (!of(node))
      return std::nullopt;
    if (is_number(node, 1))
      return plenty;
    if (node.is(Op::power) || node.is(Op::reciprocal))
      return near_one(node[0]);
    if (node.is(Op::exp))
      return total(of(node[0]));
    Trees rest = node.operands();
    if (node.is(Op::sum) && std::erase_if(rest, [](const Tree& part) { return is_number(part, 1); }) == 1)
      return total(of(Tree::of(Op::sum, rest)));
    long least = node.is(Op::product) ? plenty : 0;
    for (const Tree& factor : node.is(Op::product) ? rest : Trees())
      least = std::min(least, near_one(factor).value_or(0));
    return least;
  }

  [[nodiscard]] std::optional<long> total(const Bound& bound) const {
    return bound ? std::optional(bound->total(prime_)) : std::nullopt;
  }

private:
  static bool is_number(const Tree& node, long value) { return node.is(Op::number) && node.value() == value; }

  [[nodiscard]] bool runs(const Tree& node) const {
    return std::ranges::any_of(free_symbols(node), [&](const std::string& name) {
      return name == tail_.index || among(tail_.others, name);
    });
  }
  solver::Leading leading(const Tree& node) { return setting_.start.leading(node, tail_); }
  bool vanishes(const Tree& node) { return leading(node).exponent.at_least(1); }

  /// Of a number that is never negative.
  std::optional<long> least(const Tree& node) {
    const solver::Range range = leading(node).factor;
    if (!range.low || !range.at_least(0))
      return std::nullopt;
    const Rational value = (*range.low)[0];
    return std::min(value.numerator() / value.denominator(), Integer(plenty)).to_long();
  }

  bool is_whole(const Tree& node) {
    if (!is_scalar(node))
      return false;
    if (!runs(node))
      return setting_.start.number(node).is_integer();
    // A polynomial is whole if it is so at one more of the consecutive integers than its degree.
    if (const solver::Range range = leading(node).factor; range.low && range.is_point()) {
      for (long t = 0; t < range.low->length(); ++t)
        if (!range.low->numerator().at(t).divisible_by(range.low->denominator()))
          return false;
      return true;
    }
    if (node.is(Op::index) || node.is(Op::floor) || node.is(Op::ceiling))
      return true;
    const bool whole_parts =
        (node.is(Op::sum) || node.is(Op::product) || node.is(Op::power) || is_numeric_function(node.op())) &&
        std::ranges::all_of(node.operands(), [&](const Tree& part) { return is_whole(part); });
    if (node.is(Op::power) || (node.is(Op::sigma) && node.size() > 1) || node.is(Op::pochhammer))
      return whole_parts && (least(node[1]) || (node.is(Op::power) && is_number(node[0], -1)));
    if (node.is(Op::factorial) || node.is(Op::double_factorial))
      return whole_parts && least(node[0]);
    return whole_parts;
  }

  /// Whether its reciprocal is integral, if it is so itself.
  bool is_unit(const Tree& node) {
    if (node.is(Op::product))
      return std::ranges::all_of(node.operands(),
                                 [&](const Tree& part) { return of(part) && is_unit(part); });
    if (node.is(Op::power) || node.is(Op::reciprocal))
      return of(node[0]) && is_unit(node[0]);
    if (node.is(Op::product_over))
      return inside(node, [&](const Tree& body) { return is_unit(body) ? Bound(Divisor()) : std::nullopt; })
          .has_value();
    const solver::Leading first = leading(node);
    if (!first.factor.low || !first.factor.is_point() ||
        (setting_.exponential && first.exponent.constant() != 0))
      return false;
    return !first.factor.low->denominator().divisible_by(prime_) &&
           (first.factor.low->numerator() % prime_).length() == 1;
  }

  Bound of_fixed(const Tree& node) {
    if (is_scalar(node)) {
      const Rational value = setting_.start.number(node);
      const long valuation = value.is_zero() ? plenty : valuation_of(value, prime_);
      return valuation < 0 ? std::nullopt : Bound(Divisor{valuation});
    }
    Divisor divisor{setting_.valuation(node)};
    // What is left after p^valuation is taken out vanishes at 0 too, and is integral.
    if (setting_.exponential && setting_.start.vanishes(node))
      divisor.powers[strict_text(node)] = 1;
    return divisor;
  }

  Bound by_operation(const Tree& node) {
    switch (node.op()) {
    case Op::sum:
      return of_sum(node);
    case Op::product:
      return of_product(node.operands());
    case Op::power:
    case Op::reciprocal:
      return of_power(node[0], node.is(Op::power) ? node[1] : Tree::number(-1));
    case Op::factorial:
      return is_whole(node) ? Bound(Divisor{valuation_of_factorial(least(node[0]).value_or(0), prime_)})
                            : std::nullopt;
    case Op::double_factorial:
      return is_whole(node) ? Bound(Divisor{prime_ == 2 ? 0 : least(node[0]).value_or(0) / 2 / prime_})
                            : std::nullopt;
    case Op::sum_over:
      return inside(node, [&](const Tree& body) { return of(body); });
    case Op::product_over:
      return of_repeated(node);
    case Op::derivative:
    case Op::integral: {
      const std::optional<long> valuation = total(of(node[0]));
      return valuation && (setting_.exponential || node.is(Op::derivative)) ? Bound(Divisor{*valuation})
                                                                            : std::nullopt;
    }
    case Op::series:
      return of(node[0]) && vanishes(node[0])
                 ? Bound(Divisor{setting_.valuation(Tree::leaf(Op::series, node.name()))})
                 : std::nullopt;
    default:
      return setting_.exponential && operation(node.op()).rule ? of_function(node) : std::nullopt;
    }
  }

  /// The u of m*u, where m is a whole number, and u is integral and does not run.
  std::optional<std::string> fixed_factor(const Tree& node) {
    Trees fixed{Tree::number(1)};
    for (const Tree& factor : node.is(Op::product) ? node.operands() : Trees{node})
      if (!runs(factor))
        fixed.push_back(factor);
      else if (!is_whole(factor))
        return std::nullopt;
    const Tree u = Tree::of(Op::product, std::move(fixed));
    return of(u) ? std::optional(strict_text(u)) : std::nullopt;
  }

  /// sin(u) divides sin(m*u) and tan(m*u), and likewise for sinh.
  Bound of_function(const Tree& node) {
    if (!of(node[0]) || !vanishes(node.is(Op::log) ? node[0] + Tree::number(-1) : node[0]))
      return std::nullopt;
    const bool circular = node.is(Op::sin) || node.is(Op::tan);
    const std::optional<std::string> u =
        circular || node.is(Op::sinh) || node.is(Op::tanh) ? fixed_factor(node[0]) : std::nullopt;
    return u ? Divisor{0, {{(circular ? "sin " : "sinh ") + *u, 1}}} : Divisor();
  }

  /// The name of B - 1, for an integral 1 - B^m or its negative, where B starts with 1 and does not run.
  std::optional<std::string> difference_from_one(const Tree& sum) {
    if (!setting_.exponential || sum.size() != 2)
      return std::nullopt;
    const bool first = sum[0].is(Op::number);
    const Tree& other = sum[first ? 1 : 0];
    const bool negated = other.is(Op::product) && other.size() == 2 && is_number(other[0], -1);
    const Tree& power = negated ? other[1] : other;
    if (!is_number(sum[first ? 0 : 1], negated ? 1 : -1))
      return std::nullopt;
    if (const std::optional<std::string> u = power.is(Op::exp) ? fixed_factor(power[0]) : std::nullopt)
      return "exp " + *u;
    return power.is(Op::power) && !runs(power[0]) && is_whole(power[1]) &&
                   setting_.start.vanishes(power[0] + Tree::number(-1))
               ? std::optional("base " + strict_text(power[0]))
               : std::nullopt;
  }

  Bound of_sum(const Tree& node) {
    Bound common;
    long least_total = plenty;
    for (const Tree& part : node.operands()) {
      Bound own = of(part);
      if (!own)
        return std::nullopt;
      least_total = std::min(least_total, own->total(prime_));
      Divisor& shared = common ? *common : common.emplace(*own);
      shared.valuation = std::min(shared.valuation, own->valuation);
      for (auto& [name, exponent] : shared.powers)
        exponent = std::min(exponent, own->powers[name]);
    }
    if (const std::optional<std::string> name = difference_from_one(node))
      return Divisor{0, {{*name, 1}}};
    return total(common) < least_total ? Divisor{least_total} : common;
  }

  /// In an exponential series, z^e/d is a multiple of (d-1)! for 1 <= d <= e.
  Bound of_product(Trees factors) {
    Bound product = Divisor();
    const auto power = std::ranges::find_if(
        factors, [](const Tree& factor) { return factor.is(Op::power) && factor[0].is(Op::variable); });
    for (Tree& factor : factors)
      if (setting_.exponential && power != factors.end() && power->is(Op::power) &&
          factor.is(Op::reciprocal) && runs(factor) && is_whole(factor[0]) && least(factor[0]) >= 1 &&
          is_whole((*power)[1]) && least((*power)[1] - factor[0])) {
        product = Divisor{valuation_of_factorial(least(factor[0]).value_or(1) - 1, prime_)};
        factor = *power = Tree::number(1);
      }
    for (const Tree& factor : factors)
      product = joint(std::move(product), of(factor));
    return product;
  }

  Bound of_power(const Tree& base, const Tree& exponent) {
    const Bound own = of(base);
    const bool whole = is_whole(exponent);
    const std::optional<long> count = whole ? least(exponent) : std::nullopt;
    if (!own || !count)
      return own && is_scalar(exponent) && of(exponent) && is_unit(base) && (whole || !is_scalar(base))
                 ? Bound(Divisor())
                 : std::nullopt;
    Divisor result = own->to_the(*count);
    if (setting_.exponential && vanishes(base))
      if (const long by_itself = own->valuation * *count + valuation_of_factorial(*count, prime_);
          by_itself > result.total(prime_))
        return Divisor{std::min(by_itself, plenty)};
    return result;
  }

  /// Applies the function to the body of a sum or a product, whose index then runs too.
  Bound inside(const Tree& binder, const std::function<Bound(const Tree&)>& function) {
    if (solver::is_infinite(binder[1]) || (runs(binder[1]) && !least(binder[1])) || runs(binder[0]))
      return std::nullopt;
    const Tree body = runs(binder[1]) ? binder[3] : substituted(binder[3], binder[0], binder[0] + binder[1]);
    tail_.others.push_back(binder[0].name());
    Bound result = function(body);
    tail_.others.pop_back();
    return result;
  }

  /// Of p values of a linear factor in a row, one is a multiple of p, if its slope is a unit.
  Bound of_repeated(const Tree& node) {
    const long count =
        solver::is_infinite(node[2]) ? 0 : least(node[2] - node[1] + Tree::number(1)).value_or(0);
    return inside(node, [&](const Tree& body) {
      Bound result = of(body);
      if (result)
        result = result->to_the(count);
      for (const Tree& factor : body.is(Op::product) ? body.operands() : Trees{body}) {
        const std::optional<Affine> linear =
            is_scalar(factor) ? affine_value(factor, setting_.start.evaluation().limits()) : std::nullopt;
        if (linear && linear->slopes.contains(node[0].name()) && of(factor) &&
            valuation_of(linear->slopes.at(node[0].name()), prime_) == 0)
          result = joint(std::move(result), Divisor{count / prime_});
      }
      return result;
    });
  }

  solver::Tail tail_;
  const TailSetting& setting_;
  long prime_;
};

} // namespace

std::optional<long> valuation_of_tail(const Tree& binder, const solver::Tail& tail,
                                      const TailSetting& setting) {
  TailBound bounds(tail, setting);
  const std::optional<long> least =
      binder.is(Op::sum_over) ? bounds.total(bounds.of(binder[3])) : bounds.near_one(binder[3]);
  return least ? std::optional(std::min(*least, setting.modulus.exponent())) : least;
}

} // namespace phimod::sources
