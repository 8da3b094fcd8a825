#include "arithmetic/prime_field.h"

#include "arithmetic/factoring.h"

#include <phimod/errors.h>

#include <flint/nmod_poly.h>
#include <flint/nmod_poly_factor.h>
#include <flint/nmod_vec.h>

#include <algorithm>
#include <memory>
#include <set>

namespace phimod::algebra {
namespace {

Poly from_field(const nmod_poly_struct* a) {
  Poly result;
  fmpz_poly_set_nmod_poly_unsigned(result.raw(), a);
  return result;
}

Poly canonical_lift(const Poly& a, long prime) {
  const Poly scaled = a * inverse_mod(a[a.order()], prime) % prime;
  return prime == 2 ? Poly::monomial(a.order(), 2) - scaled : symmetric_mod(scaled, prime);
}

/// Owns a FLINT structure that its caller initialises.
template <class Structure>
using Owner = std::unique_ptr<Structure, void (*)(Structure*)>;

/// The primes in p^degree - 1, by way of its cyclotomic factors.
void add_primes_of_group_order(std::set<Integer>& primes, long prime, long degree, const Limits& limits) {
  constexpr long hardest_bits = 160;
  for (const long index : divisors_of(degree)) {
    Poly cyclotomic;
    fmpz_poly_cyclotomic(cyclotomic.raw(), index);
    const Integer factor = cyclotomic.at(prime);
    if (factor.bits() > hardest_bits)
      throw LimitError("the period needs the prime factors of " + std::to_string(prime) + "^" +
                       std::to_string(degree) + " - 1, past the fixed limit of 160 bits; term still works");
    for (const Integer& found : prime_factors(factor, limits))
      primes.insert(found);
  }
}

} // namespace

Poly power_modulo(const Poly& base, const Integer& exponent, const Poly& divisor, const PolyRing& ring,
                  const Limits& limits) {
  Poly result = 1;
  for (long bit = exponent.bits() - 1; bit >= 0; --bit) {
    limits.check_running();
    result = ring.multiply(result, result);
    if (fmpz_tstbit(exponent.raw(), bit) != 0)
      result = ring.multiply(result, base);
    result = ring.divide(result, divisor).remainder;
  }
  return result;
}

/// B. Beckermann and G. Labahn, A uniform approach for the fast computation of matrix-type Pade approximants,
/// SIAM J. Matrix Anal. Appl. 15 (1994): one term after the other is cleared by the row of least degree.
std::optional<std::vector<Poly>> shortest_relation(const std::vector<Poly>& series, long count, long prime,
                                                   const Limits& limits) {
  constexpr long spare_terms = 24;
  const long size = length_of(series);
  /// The polynomials are interleaved. What they leave of the series is held from the current term on,
  /// backwards.
  struct Row {
    std::vector<Limb> polynomials;
    std::vector<Limb> rest;
  };
  nmod_t field;
  nmod_init(&field, prime);
  std::vector<Row> rows(size, {std::vector<Limb>(size), {}});
  for (long i = 0; i < size; ++i) {
    rows[i].polynomials[i] = 1;
    for (long n = count - 1; n >= 0; --n)
      rows[i].rest.push_back((series[i][n] % prime).to_limb());
  }
  const auto is_done = [](const Row& row) { return std::ranges::count(row.rest, 0) == length_of(row.rest); };
  for (long n = 0; n % spare_terms != 0 || !is_done(rows[0]); ++n) {
    limits.check_running();
    if (rows[0].rest.empty())
      break;
    const auto pivot = std::ranges::find_if(rows, [](const Row& row) { return row.rest.back() != 0; });
    for (Row& row : rows)
      if (pivot != rows.end() && &row != &*pivot && row.rest.back() != 0) {
        const Limb factor = nmod_neg(nmod_div(row.rest.back(), pivot->rest.back(), field), field);
        for (const auto part : {&Row::polynomials, &Row::rest})
          _nmod_vec_scalar_addmul_nmod((row.*part).data(), ((*pivot).*part).data(), length_of((*pivot).*part),
                                       factor, field);
      }
    for (Row& row : rows)
      if (pivot != rows.end() && &row == &*pivot) { // Times z.
        row.polynomials.insert(row.polynomials.begin(), size, 0);
        row.rest.erase(row.rest.begin());
      } else {
        row.rest.pop_back();
      }
    std::ranges::stable_sort(rows, {}, [](const Row& row) { return row.polynomials.size(); });
  }
  if (length_of(rows[0].polynomials) + spare_terms > count)
    return std::nullopt;
  std::vector<Poly> relation(size);
  for (long i = length_of(rows[0].polynomials) - 1; i >= 0; --i)
    relation[i % size].set(i / size, static_cast<long>(rows[0].polynomials[i]));
  return relation;
}

std::vector<PolyPower> factors_mod_prime(const Poly& a, long prime) {
  nmod_poly_struct reduced;
  nmod_poly_init(&reduced, prime);
  const Owner<nmod_poly_struct> reduced_owner(&reduced, nmod_poly_clear);
  fmpz_poly_get_nmod_poly(&reduced, a.raw());
  nmod_poly_factor_struct found;
  nmod_poly_factor_init(&found);
  const Owner<nmod_poly_factor_struct> found_owner(&found, nmod_poly_factor_clear);
  if (nmod_poly_degree(&reduced) > 0)
    nmod_poly_factor(&found, &reduced);
  std::vector<PolyPower> factors;
  for (long i = 0; i < found.num; ++i)
    factors.push_back({canonical_lift(from_field(found.p + i), prime), found.exp[i]});
  std::ranges::sort(factors);
  return factors;
}

bool has_root_modulo(const Poly& polynomial, long prime) {
  if ((polynomial % prime).is_zero())
    return true;
  const std::vector<PolyPower> factors = factors_mod_prime(polynomial % prime, prime);
  return !factors.empty() && factors[0].base.degree() == 1;
}

Recurrence shortest_recurrence(const Poly& series, long count, long prime) {
  nmod_berlekamp_massey_struct state;
  nmod_berlekamp_massey_init(&state, prime);
  const Owner<nmod_berlekamp_massey_struct> owner(&state, nmod_berlekamp_massey_clear);
  for (long i = 0; i < count; ++i)
    nmod_berlekamp_massey_add_point(&state, (series[i] % prime).to_limb());
  nmod_berlekamp_massey_reduce(&state);
  const Poly characteristic = from_field(nmod_berlekamp_massey_V_poly(&state));
  const Poly denominator = canonical_lift(characteristic.reversed(characteristic.length()), prime);
  const Poly numerator = PolyRing({prime, 1}).multiply(series, denominator, count);
  return {denominator, std::max(characteristic.degree(), numerator.length())};
}

Poly minimal_polynomial(const Poly& value, const Poly& irreducible, long prime) {
  // The constant terms of the powers obey the minimal polynomial, and no shorter one as that is irreducible.
  const PolyRing field({prime, 1});
  const Poly element = field.divide(value, irreducible).remainder;
  if (element.is_zero())
    return Poly::monomial(1);
  const long count = 2 * irreducible.degree();
  Poly constants;
  Poly power = 1;
  for (long i = 0; i < count; ++i) {
    constants.set(i, power[0]);
    power = field.divide(field.multiply(power, element), irreducible).remainder;
  }
  const Poly reversed = shortest_recurrence(constants, count, prime).denominator;
  return canonical_lift(reversed.reversed(reversed.length()), prime);
}

Integer order_of_x(const Poly& divisor, const PolyRing& ring, const Limits& limits, const Poly& element) {
  if (divisor.degree() < 1)
    return 1;
  const long prime = ring.modulus().prime();
  const Poly x = Poly::monomial(1);
  std::set<Integer> primes;
  Integer order = 1;
  for (const PolyPower& factor : factors_mod_prime(divisor, prime)) {
    add_primes_of_group_order(primes, prime, factor.base.degree(), limits);
    order = lcm(order, pow(prime, factor.base.degree()) - 1);
  }
  const auto fixes = [&](const Poly& power) {
    return ring.divide(ring.multiply(power - 1, element), divisor).remainder.is_zero();
  };
  // What is left of the order is a power of p.
  for (Poly rest = power_modulo(x, order, divisor, ring, limits); !fixes(rest); order *= prime)
    rest = power_modulo(rest, prime, divisor, ring, limits);
  for (const Integer& factor : primes)
    while (order.divisible_by(factor) && fixes(power_modulo(x, order / factor, divisor, ring, limits)))
      order /= factor;
  return order;
}

} // namespace phimod::algebra
