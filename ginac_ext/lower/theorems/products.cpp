#include "lower/theorems/products.h"

#include "arithmetic/factoring.h"
#include "arithmetic/work.h"

#include <numeric>

#include <flint/ulong_extras.h>

namespace phimod::lower {
namespace {

using sources::CarryGraph;
using sources::Factorial;
using sources::LinearForm;

/// What the powers q of a prime add to the valuation of the factorials, for q prime to their fractions.
class FloorSum {
public:
  FloorSum(const Product& product, const Limits& limits) : product_(product), work_(limits) {
    Integer period = 1;

    for (const auto& [argument, fraction, exponent] : product.term.factorials) {
      period = lcm(period, std::max(argument.slopes[0], 1L));
      below = lcm(below, fraction.denominator());
      steepest = std::max(steepest, argument.slopes[0]);
      farthest = std::max(farthest, std::abs(argument.constant) + 1);
      growth += argument.slopes[0] * exponent;
    }
    const Integer apart = below * steepest * steepest * (2 * std::max(farthest, product.from) + 3);
    limits.require(Limit::terms, (period * below + apart).magnitude(), "the number of classes of primes");
    classes = (period * below).to_long();
    generic = apart.to_long();
  }

  /// Whether it is negative for some n. It changes only where a floor does, and by `growth` over a period.
  bool has_negative(long q) {
    std::vector<long> shifts;
    for (const Factorial& factorial : factorials())
      shifts.push_back(factorial.argument.constant + factorial.fraction.mod(q).to_long());
    const auto is_negative = [&](long n) {
      long sum = 0;
      work_.spend(static_cast<double>(shifts.size()));
      for (std::size_t i = 0; i < shifts.size(); ++i)
        sum += factorials()[i].exponent * floor_div(factorials()[i].argument.slopes[0] * n + shifts[i], q);
      return sum < 0;
    };
    for (std::size_t i = 0; i < shifts.size(); ++i) {
      const long slope = factorials()[i].argument.slopes[0];
      const long first = floor_div(slope * product_.from + shifts[i], q) + 1;
      for (long level = first; level < first + slope; ++level)
        if (is_negative(ceil_div(level * q - shifts[i], slope)))
          return true;
    }
    return growth < 0 || is_negative(product_.from);
  }

  /// The common denominator of the fractions.
  Integer below = 1;
  long steepest = 1;
  long farthest = 1;
  long growth = 0;
  /// From `generic` on, the answer depends only on q modulo `classes`.
  long classes = 1;
  long generic = 1;

private:
  [[nodiscard]] const std::vector<Factorial>& factorials() const { return product_.term.factorials; }

  const Product& product_;
  Work work_;
};

} // namespace

ProductValuation::ProductValuation(const Product& product, long prime, const Limits& limits)
    : graph_({product.term, prime}, limits), from_(product.from) {}

std::optional<CarryGraph::Run> ProductValuation::step(long state, long digit) const {
  std::optional<CarryGraph::Run> found;
  graph_.for_each_run(state, {}, [&](const CarryGraph::Run& run) {
    found = run.first <= digit && digit <= run.last ? run : found;
  });
  return found;
}

std::optional<long> ProductValuation::last_weight(long state) const {
  const Rational& value = graph_.final_value(state);
  return value.is_zero() ? std::nullopt : std::optional(valuation_of(value, graph_.local().prime));
}

long ProductValuation::at(long n) const {
  const long p = graph_.local().prime;
  long sum = first_weight();
  long state = 0;
  do {
    const CarryGraph::Run run = step(state, n % p).value();
    state = run.target;
    n /= p;
    sum += run.weight + drift() * n;
  } while (n > 0);
  return sum + last_weight(state).value();
}

/// With L digits the weights lack at most deficit(L), and v_p(n!) >= floor(n/p) >= p^(L-2).
long ProductValuation::safe_from() const {
  const long p = graph_.local().prime;
  long per_digit = 0;
  long at_end = 0;
  for (long state = 0; state < graph_.size(); ++state) {
    graph_.for_each_run(state, {},
                        [&](const CarryGraph::Run& run) { per_digit = std::max(per_digit, -run.weight); });
    at_end = std::max(at_end, -last_weight(state).value_or(0));
  }
  const auto deficit = [&](long digits) {
    return digits * per_digit + at_end + std::max(-first_weight(), 0L);
  };
  long digits = 2;
  while (pow(p, digits - 1) * drift() < deficit(digits + 1))
    ++digits;
  return p * ceil_div(deficit(digits), drift());
}

std::optional<Integer> ProductValuation::first_negative(const Limits& limits) const {
  if (drift() == 0 && graph_.is_bounded() && first_weight() + graph_.least(0) >= 0)
    return std::nullopt;
  if (drift() == 0) {
    if (std::optional<Integer> pole = graph_.first_pole(limits))
      return pole;
    throw NotApplicable("the product is no integer at some n with hundreds of digits");
  }
  Work work(limits);
  for (long n = from_, end = drift() > 0 ? safe_from() : std::numeric_limits<long>::max(); n < end; ++n) {
    work.spend(1000);
    if (at(n) < 0)
      return n;
  }
  return std::nullopt;
}

/// Only a prime with a power at which the sum of floors is negative needs its graph.
std::optional<Integer> first_fraction(const Product& product, const Limits& limits) {
  FloorSum floors(product, limits);
  const Integer denominators = product.term.constant.denominator() * product.term.ratios[0].denominator();
  limits.require(Limit::terms, least_root(denominators).magnitude(), "a denominator of the product");
  std::optional<Integer> least;
  std::set<long> seen;
  Work work(limits);
  const auto look_at = [&](long prime) {
    if (!seen.insert(prime).second)
      return;
    work.spend(1e3 * static_cast<double>(floors.steepest));
    if (const std::optional<Integer> n = ProductValuation(product, prime, limits).first_negative(limits))
      least = least ? std::min(*least, *n) : n;
  };
  for (const Integer& prime : prime_factors(least_root(denominators) * floors.classes, limits))
    look_at(prime.to_long());
  // If a whole class fails, Dirichlet's theorem gives a prime in it. A q past all factors at n adds nothing
  // there.
  bool has_endless_class = false;
  for (long q = 2; (has_endless_class || q < floors.generic + floors.classes) &&
                   (!least || q <= (*least * floors.steepest + floors.farthest) * floors.below);
       ++q) {
    work.spend(100);
    const long root = least_root(q);
    const bool is_power = n_is_prime(root) != 0;
    if (std::gcd(q, floors.classes) == 1 && (is_power || (q >= floors.generic && !has_endless_class)) &&
        floors.has_negative(q)) {
      has_endless_class = has_endless_class || q >= floors.generic;
      if (is_power)
        look_at(root);
    }
  }
  return least;
}

std::optional<DigitSums> digit_sums_of(const Product& product, long prime) {
  const sources::FactorialTerm& term = product.term;
  DigitSums result{(prime - 1) * valuation_of(term.ratios[0], prime),
                   (prime - 1) * valuation_of(term.constant, prime)};
  const auto add_linear = [&](const LinearForm& form, long weight) {
    result.slope += weight * form.slopes[0];
    result.constant += weight * form.constant;
  };
  // (p - 1)*v_p(m!) = m - s(m), and s(p*m + d) = s(m) + d for a digit d.
  const auto add_factorial = [&](LinearForm form, long exponent) {
    add_linear(form, exponent);
    for (; form.slopes[0] % prime == 0 && (form.slopes[0] != 0 || form.constant != 0);
         form = {{form.slopes[0] / prime}, floor_div(form.constant, prime)})
      result.constant -= exponent * floor_mod(form.constant, prime);
    if (form.slopes[0] != 0 && (result.sums[form] -= exponent) == 0)
      result.sums.erase(form);
  };
  for (const auto& [argument, fraction, exponent] : term.factorials) {
    if (argument.at(std::array{product.from}) < 0 || fraction.denominator() > 2)
      return std::nullopt;
    add_factorial(argument, fraction.is_zero() ? exponent : -exponent);
    if (!fraction.is_zero()) { // (1/2)(3/2)...(m - 1/2) = (2m)!/(4^m*m!).
      add_factorial(argument * 2, exponent);
      add_linear(argument, prime == 2 ? -2 * exponent : 0);
    }
  }
  return term.polynomial == MultiPoly(1, 1) ? std::optional(result) : std::nullopt;
}

} // namespace phimod::lower
