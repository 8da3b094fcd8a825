#include "arithmetic/prime_power.h"

#include "arithmetic/factoring.h"

#include <phimod/errors.h>

#include <flint/ulong_extras.h>

#include <algorithm>

namespace phimod::algebra {
namespace {

constexpr long prime_bits = 62;

void check_range(const Integer& value, const Limits& limits) {
  if (value < 2)
    throw InputError("the modulus must be at least 2, as in 27 or 2^64");
  limits.require(Limit::modulus, static_cast<double>((value - 1).bits()), "the modulus");
}

[[noreturn]] void refuse_large_prime() {
  throw LimitError("the modulus has a factor that is past the fixed limit on primes, 2^62, or too hard to "
                   "find. Use smaller primes; only the first terms take any modulus");
}

} // namespace

std::optional<PrimePower> PrimePower::recognise(const Integer& value) {
  const Integer root = least_root(value);
  if (root < 2 || root.bits() > prime_bits || n_is_prime(root.to_limb()) == 0)
    return std::nullopt;
  return PrimePower(root.to_long(), algebra::valuation(value, root));
}

PrimePower PrimePower::modulus(const Integer& value, const Limits& limits) {
  check_range(value, limits);
  if (const auto power = recognise(value))
    return *power;
  if (fmpz_is_probabprime(least_root(value).raw()) != 0)
    refuse_large_prime();
  throw InputError("the modulus " + (value.bits() < 200 ? value.str() + " " : "") +
                   "is no prime power. A form, recurrences, an automaton, a certificate and a valuation need "
                   "one, so take its prime powers one at a time");
}

std::string PrimePower::str() const {
  return std::to_string(prime_) + (exponent_ == 1 ? "" : "^" + std::to_string(exponent_));
}

long PrimePower::valuation(const Integer& residue) const {
  return residue.is_zero() ? exponent_ : std::min(exponent_, algebra::valuation(residue, prime_));
}

long PrimePower::valuation(const Vector& residues) const {
  long least = exponent_;
  Integer power = value_;
  for (const Integer& residue : residues) {
    if (residue.divisible_by(power))
      continue;
    least = valuation(residue);
    if (least == 0)
      break;
    power = pow(prime_, least);
  }
  return least;
}

SplitModulus split_quickly(const Integer& value, const Limits& limits) {
  check_range(value, limits);
  if (const auto power = PrimePower::recognise(value))
    return {{*power}, 1};
  SplitModulus split{{}, value};
  constexpr Limb trial_bound = 100'000;
  for (Limb prime = 2; prime < trial_bound && split.rest > 1; prime = n_nextprime(prime, 1))
    if (const auto p = static_cast<long>(prime); split.rest.divisible_by(p))
      split.rest /= split.powers.emplace_back(p, valuation(split.rest, p)).value();
  if (least_root(split.rest).bits() <= prime_bits)
    std::ranges::move(split_slowly(std::exchange(split.rest, 1), limits), std::back_inserter(split.powers));
  return split;
}

std::vector<PrimePower> split_slowly(const Integer& rest, const Limits& limits) {
  const Integer root = least_root(rest);
  if (root.bits() > 2 * prime_bits)
    refuse_large_prime();
  std::vector<PrimePower> powers;
  for (const Integer& prime : prime_factors(root, limits)) {
    if (prime.bits() > prime_bits)
      refuse_large_prime();
    powers.emplace_back(prime.to_long(), valuation(rest, prime));
  }
  return powers;
}

void chinese_remainder(Vector& values, const Integer& modulus, const Vector& others,
                       const Integer& other_modulus) {
  const Integer inverse = inverse_mod(modulus, other_modulus);
  for (std::size_t i = 0; i < values.size(); ++i)
    values[i].add_product(modulus, (others[i] - values[i]) * inverse % other_modulus);
}

} // namespace phimod::algebra
