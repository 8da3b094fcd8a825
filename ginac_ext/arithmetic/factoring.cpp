// FLINT's fmpz_factor is no use past one word. Its quadratic sieve writes a file in the current folder,
// crashes where it cannot, and cannot be cancelled. So elliptic curves split the larger numbers.
#include "arithmetic/factoring.h"

#include "arithmetic/work.h"

#include <flint/fmpz_factor.h>
#include <flint/ulong_extras.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <set>

namespace phimod::algebra {
namespace {

class RandomState {
public:
#if __FLINT_RELEASE >= 30200
  RandomState() { flint_rand_init(state_); }
  ~RandomState() { flint_rand_clear(state_); }
#else
  RandomState() { flint_randinit(state_); }
  ~RandomState() { flint_randclear(state_); }
#endif
  RandomState(const RandomState&) = delete;
  RandomState& operator=(const RandomState&) = delete;

  auto* raw() { return state_; }

private:
  flint_rand_t state_;
};

n_factor_t factors_of_word(Limb value) {
  n_factor_t factors;
  n_factor_init(&factors);
  n_factor(&factors, value, 1);
  return factors;
}

/// For a composite number that is no power.
Integer proper_factor(const Integer& value, const Limits& limits) {
  constexpr Limb trial_bound = 10'000;
  for (Limb prime = 2; prime < trial_bound; prime = n_nextprime(prime, 1))
    if (value.divisible_by(static_cast<long>(prime)))
      return static_cast<long>(prime);
  // The bound on smoothness grows slowly, and so passes the best one for each size of factor.
  constexpr Limb second_stage = 100;
  RandomState random;
  for (Limb bound = 200;; bound += bound / 25) {
    limits.check_running();
    Integer factor;
    if (fmpz_factor_ecm(factor.raw(), 2, bound, second_stage * bound, random.raw(), value.raw()) != 0 &&
        factor > 1 && factor < value && value.divisible_by(factor))
      return factor;
  }
}

void add_primes(std::set<Integer>& primes, const Integer& value, const Limits& limits) {
  const Integer root = least_root(value);
  if (root.bits() <= limb_bits) {
    const n_factor_t factors = factors_of_word(root.to_limb());
    for (int i = 0; i < factors.num; ++i)
      primes.insert(Integer::from_limbs({&factors.p[i], 1}));
  } else if (fmpz_is_prime(root.raw()) == 1) {
    primes.insert(root);
  } else {
    const Integer factor = proper_factor(root, limits);
    add_primes(primes, factor, limits);
    add_primes(primes, root / factor, limits);
  }
}

} // namespace

Vector prime_factors(const Integer& value, const Limits& limits) {
  std::set<Integer> primes;
  add_primes(primes, value, limits);
  return {primes.begin(), primes.end()};
}

Integer least_root(Integer value) {
  Integer root;
  while (value > 1 && fmpz_is_perfect_power(root.raw(), value.raw()) > 1)
    value = root;
  return value;
}

Rational product_of_factorials(std::span<const FactorialPower> factors, const Limits& limits) {
  struct Primes {
    Primes() { n_primes_init(&state); }
    Primes(const Primes&) = delete;
    Primes& operator=(const Primes&) = delete;
    ~Primes() { n_primes_clear(&state); }
    long next() { return static_cast<long>(n_primes_next(&state)); }
    n_primes_struct state{};
  };
  const long last = std::ranges::max(factors, {}, &FactorialPower::argument).argument;
  limits.require(Limit::terms, static_cast<double>(last) / 10, "the argument of a factorial");
  std::array<Vector, 2> sides{Vector{1}, Vector{1}};
  Primes primes;
  double words = 0;
  for (long p = primes.next(); p <= last; p = primes.next()) {
    long exponent = 0;
    for (const FactorialPower& factor : factors)
      for (long rest = factor.argument / p; rest > 0; rest /= p)
        exponent += factor.exponent * rest;
    words += std::abs(static_cast<double>(exponent)) * std::log2(p) / limb_bits;
    require_exact_term(words, limits);
    if (exponent != 0)
      sides.at(exponent > 0 ? 0 : 1).push_back(pow(p, std::abs(exponent)));
  }
  for (Vector& side : sides)
    for (std::size_t step = 1; step < side.size(); step *= 2)
      for (std::size_t i = 0; i + step < side.size(); i += 2 * step)
        side[i] *= std::exchange(side[i + step], 0);
  return {sides[0][0], sides[1][0]};
}

std::vector<long> divisors_of(long value) {
  const n_factor_t factors = factors_of_word(value);
  std::vector<long> divisors{1};
  for (int j = 0; j < factors.num; ++j) {
    const long added = length_of(divisors) * factors.exp[j];
    for (long i = 0; i < added; ++i)
      divisors.push_back(divisors[i] * static_cast<long>(factors.p[j]));
  }
  std::ranges::sort(divisors);
  return divisors;
}

} // namespace phimod::algebra
