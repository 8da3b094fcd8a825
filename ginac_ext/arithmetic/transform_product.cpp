// Products modulo p^k from those modulo several transform primes, by the explicit Chinese remainder theorem.
#include "arithmetic/scratch.h"
#include "arithmetic/transform.h"

#include <future>

namespace phimod::algebra {
namespace {

constexpr long max_limbs = 24;

Chunks cut_into_chunks(CellSpan cells, long limbs, std::span<double> planes) {
  constexpr Limb mask = (Limb{1} << Chunks::bits) - 1;
  const long length = length_of(cells) / limbs;
  const long count = length_of(planes) / length;
  with_known_size(limbs, [&](auto size) {
    for (long i = 0; i < length; ++i)
      for (long c = 0; c * Chunks::bits < size * limb_bits && c < count; ++c) {
        const long limb = c * Chunks::bits / limb_bits;
        const long shift = c * Chunks::bits % limb_bits;
        Limb value = cells[i * size + limb] >> shift;
        if (shift + Chunks::bits > limb_bits && limb + 1 < size)
          value |= cells[i * size + limb + 1] << (limb_bits - shift);
        planes[c * length + i] = static_cast<double>(static_cast<long>(value & mask));
      }
  });
  return {planes, length};
}

/// With P the product of the primes and r_i = x / (P/p_i) modulo p_i, an x in 0..P/2 is
/// sum r_i * P/p_i - P * floor(sum r_i/p_i + 1/4). The weights are those cofactors and -P, modulo p^k.
class Recombination {
public:
  Recombination(const ResidueRing& ring, std::span<const TransformPrime> primes)
      : ring_(ring), weights_((primes.size() + 1) * ring.limbs()) {
    Integer product = ring.radix();
    for (const TransformPrime& prime : primes)
      product *= static_cast<long>(prime.value);
    for (long i = 0; i < length_of(primes); ++i) {
      ring.store(&weights_[i * ring.limbs()], product / static_cast<long>(primes[i].value));
      reciprocals_.push_back(1 / static_cast<double>(primes[i].value));
    }
    ring.store(&weights_[primes.size() * ring.limbs()], -product);
  }

  /// The `residues` are a plane for each prime.
  void combine(std::span<const double> residues, Range cells, Limb* result) const {
    with_known_size(ring_.limbs(), [&](auto limbs) { combine(residues, cells, result, limbs); });
  }

private:
  void combine(std::span<const double> residues, Range cells, Limb* result, auto limbs) const {
    const long count = length_of(reciprocals_);
    const long length = length_of(residues) / count;
    for (long n = cells.begin; n < cells.end; ++n) {
      long zeros = 0;
      while (zeros < count && residues[zeros * length + n] == 0)
        ++zeros;
      if (zeros == count)
        continue;
      std::array<DoubleLimb, max_limbs> columns; // Without carries: each stays below 2^120.
      std::fill_n(columns.begin(), long{limbs}, 0);
      const auto add = [&](long i, double factor) {
        for (long limb = 0; limb < limbs; ++limb)
          columns[limb] +=
              DoubleLimb{static_cast<Limb>(static_cast<long>(factor))} * weights_[i * limbs + limb];
      };
      double wraps = 0.25;
      for (long i = 0; i < count; ++i) {
        add(i, residues[i * length + n]);
        wraps += residues[i * length + n] * reciprocals_[i];
      }
      add(count, wraps);
      std::array<Limb, max_limbs + 1> sum;
      DoubleLimb carry = 0;
      for (long limb = 0; limb < limbs; ++limb) {
        carry += columns[limb];
        sum[limb] = static_cast<Limb>(carry);
        carry >>= limb_bits;
      }
      sum[limbs] = static_cast<Limb>(carry);
      ring_.reduce_scaled(result + n * limbs, sum.data());
    }
  }

  const ResidueRing& ring_;
  Cells weights_;
  std::vector<double> reciprocals_;
};

/// Runs `work` on 0..count-1, in two halves on two cores if `parallel`. Without a second thread, the
/// deferred launch runs it here.
template <class Work>
void in_halves(long count, bool parallel, const Work& work) {
  if (!parallel || count < 2)
    return work(Range{0, count});
  auto other = std::async(std::launch::async | std::launch::deferred, work, Range{0, count / 2});
  work(Range{count / 2, count});
  other.get();
}

} // namespace

bool transform_applies(const ResidueRing& ring, long product_length) {
  static_assert(2 * max_limbs * limb_bits + TransformPrime::levels + 3 <=
                TransformPrime::most * TransformPrime::bits);
  return has_transform() && ring.limbs() <= max_limbs && product_length <= (1L << TransformPrime::levels);
}

Cells convolve_by_transform(const ResidueRing& ring, CellSpan a, CellSpan b, Range wanted) {
  const long limbs = ring.limbs();
  const long bits = (ring.modulus().value() - 1).bits();
  const long a_length = length_of(a) / limbs;
  const long b_length = length_of(b) / limbs;
  const long count =
      ceil_div(2 * bits + Integer(std::min(a_length, b_length)).bits() + 2, TransformPrime::bits);
  const std::span<const TransformPrime> primes = first_primes(count);
  const TransformPlan plan(a_length, b_length, wanted);
  constexpr long worth_a_thread = 1'500'000; // Shorter products were measured to gain nothing.
  const bool parallel = plan.points() * count >= worth_a_thread && count > 1;

  const long planes = ceil_div(bits, Chunks::bits);
  Scratch scratch((parallel ? 2 : 1) * plan.space() + count * wanted.size() + planes * (a_length + b_length));
  const std::array spaces{scratch.take(plan.space()), scratch.take(parallel ? plan.space() : 0)};
  const std::span<double> residues = scratch.take(count * wanted.size());
  const Chunks a_chunks = cut_into_chunks(a, limbs, scratch.take(planes * a_length));
  const Chunks b_chunks =
      std::ranges::equal(a, b) ? a_chunks : cut_into_chunks(b, limbs, scratch.take(planes * b_length));
  in_halves(count, parallel, [&](Range share) {
    double* const own = spaces.at(share.begin == 0 ? 0 : 1).data();
    for (long i = share.begin; i < share.end; ++i)
      plan.multiply(primes[i], a_chunks, b_chunks, primes[i].inverse_cofactors.at(count), own,
                    &residues[i * wanted.size()]);
  });
  const Recombination recombination(ring, primes);
  Cells result = zero_limbs(wanted.size() * limbs);
  in_halves(wanted.size(), parallel,
            [&](Range cells) { recombination.combine(residues, cells, result.data()); });
  return result;
}

} // namespace phimod::algebra
