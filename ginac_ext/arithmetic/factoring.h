// Prime factors of integers.
#pragma once

#include "arithmetic/integer.h"

#include <phimod/options.h>

namespace phimod::algebra {

/// The distinct primes of a positive integer, ascending. Factors of 80 bits take seconds.
Vector prime_factors(const Integer& value, const Limits& limits);

/// The least r of which `value` is a power.
Integer least_root(Integer value);

struct FactorialPower {
  long argument;
  long exponent;
};

/// From its prime factors, by Legendre's formula, so that what cancels is never multiplied.
Rational product_of_factorials(std::span<const FactorialPower> factors, const Limits& limits);

/// Ascending.
std::vector<long> divisors_of(long value);

} // namespace phimod::algebra
