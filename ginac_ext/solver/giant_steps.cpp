#include "solver/giant_steps.h"

#include "arithmetic/block_products.h"
#include "arithmetic/prime_field.h"

#include <phimod/errors.h>

namespace phimod::solver {
namespace {

BlockPlan plan_for(const LinearRecurrence& recurrence, long last) {
  long degree = 1;
  for (const Poly& coefficient : recurrence.coefficients)
    degree = std::max(degree, coefficient.degree());
  return {degree, std::max(last + 1 - length_of(recurrence.initial), 0L)};
}

/// The exponent of p in the product of the leading coefficient over the indices, which has no zero there.
long lost_digits(const Poly& lead, Range indices, long prime) {
  long count = 0;
  for (const PolyPower& factor : factors_mod_prime(lead, prime))
    if (factor.base.degree() == 1) {
      const Integer root = -factor.base[0] * inverse_mod(factor.base[1], prime);
      for (Integer n = (root - indices.begin) % prime + indices.begin; n < indices.end; n += prime)
        count += valuation(lead.at(n), prime);
    }
  return count;
}

PrimePower guarded(const LinearRecurrence& recurrence, const PrimePower& modulus, long last) {
  const long lost =
      lost_digits(recurrence.coefficients[0], {length_of(recurrence.initial), last + 1}, modulus.prime());
  return {modulus.prime(), modulus.exponent() + lost};
}

} // namespace

std::optional<GiantSteps::Size> GiantSteps::size(const LinearRecurrence& recurrence,
                                                 const PrimePower& modulus, double last) {
  constexpr double farthest = 1e15;
  constexpr double most_periods = 100;
  const long p = modulus.prime();
  const auto is_fraction = [&](const Rational& value) { return value.denominator().divisible_by(p); };
  if (last > std::min(farthest, most_periods * static_cast<double>(p)) || !recurrence.free_terms.empty() ||
      (recurrence.coefficients[0] % p).is_zero() || std::ranges::any_of(recurrence.initial, is_fraction))
    return std::nullopt;
  const BlockPlan plan = plan_for(recurrence, static_cast<long>(last));
  if (p <= 8 * plan.degree * plan.stride)
    return std::nullopt;
  const auto limbs = static_cast<double>(guarded(recurrence, modulus, static_cast<long>(last)).limbs());
  const auto entries = static_cast<double>(recurrence.order() * recurrence.order() + 1);
  return Size{static_cast<double>(plan.samples()) * (entries * limbs + 1), limbs};
}

GiantSteps::GiantSteps(LinearRecurrence recurrence, PrimePower modulus, long last, const Options& options)
    : recurrence_(std::move(recurrence)), modulus_(std::move(modulus)) {
  const long order = recurrence_.order();
  const long start = length_of(recurrence_.initial);
  const BlockPlan plan = plan_for(recurrence_, last);
  const PrimePower precision = guarded(recurrence_, modulus_, last);
  guarded_ = precision.value();
  stride_ = plan.stride;
  const Poly lead = translated(recurrence_.coefficients[0], start);
  PolySquare matrix{order, std::vector<Poly>(order * order)};
  Vector latest;
  for (long j = 0; j < order; ++j) {
    latest.push_back(recurrence_.initial[start - 1 - j].mod(guarded_));
    matrix.entries[j] = Poly() - translated(recurrence_.coefficients[j + 1], start);
    if (j > 0)
      matrix.entries[j * order + j - 1] = lead;
  }
  std::vector<Vector> numerators = after_each_stride(matrix, latest, plan, precision, options);
  std::vector<Vector> divisors = after_each_stride({1, {lead}}, {1}, plan, precision, options);
  for (std::size_t i = 0; i < divisors.size(); ++i)
    windows_.push_back({std::move(numerators[i]), std::move(divisors[i][0])});
}

void GiantSteps::step(Window& window, long n) const {
  const Integer lead = recurrence_.coefficients[0].at(n);
  Integer sum;
  for (long j = 0; j < recurrence_.order(); ++j) {
    sum.add_product(recurrence_.coefficients[j + 1].at(n), window.numerators[j]);
    window.numerators[j] = window.numerators[j] * lead % guarded_;
  }
  window.numerators.insert(window.numerators.begin(), -sum % guarded_);
  window.numerators.resize(std::max(recurrence_.order(), 1L));
  window.divisor = window.divisor * lead % guarded_;
}

Integer GiantSteps::residue(const Integer& numerator, const Integer& divisor, long n) const {
  const Integer power = pow(modulus_.prime(), valuation(divisor, modulus_.prime()));
  if (!numerator.divisible_by(power))
    throw InputError("the sequence is not integral at " + std::to_string(modulus_.prime()) +
                     ": that prime divides the denominator of a(" + std::to_string(n) + ")");
  return numerator / power * inverse_mod(divisor / power, modulus_.value()) % modulus_.value();
}

Vector GiantSteps::terms(Range indices) const {
  const long start = length_of(recurrence_.initial);
  Vector values;
  for (long n = indices.begin; n < std::min(start, indices.end); ++n)
    values.push_back(n < 0 ? 0 : recurrence_.initial[n].mod(modulus_.value()));
  const long block = std::min(std::max(indices.begin - start, 0L) / stride_, length_of(windows_) - 1);
  Window window = windows_[block];
  for (long n = start + block * stride_; n < indices.end; ++n) {
    step(window, n);
    if (n >= indices.begin)
      values.push_back(residue(window.numerators[0], window.divisor, n));
  }
  return values;
}

} // namespace phimod::solver
