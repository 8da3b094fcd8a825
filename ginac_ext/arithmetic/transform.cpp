// With a fused multiply-add, a*b = high + low without error, and for |a*b| <= 4*prime^2 the quotient is found
// to within 1, so that |multiply(a, b)| < 1.2*prime. Roots are reduced to prime/2, so their cofactor may be
// 8*prime. All sums stay below that, and 2^53 is twice as much. This file must be compiled without
// floating-point contraction.
#include "arithmetic/transform.h"

#include <flint/ulong_extras.h>

#include <algorithm>
#include <bit>
#include <cmath>

#if defined(__x86_64__) && !defined(__clang__) && __GNUC__ >= 12
#define PHIMOD_VECTORISED __attribute__((target_clones("arch=x86-64-v4", "arch=x86-64-v3", "default")))
#define PHIMOD_HAS_FMA (__builtin_cpu_supports("x86-64-v3") != 0)
#elif defined(__x86_64__) && !defined(__clang__) // Before version 12, GCC cannot test for those levels.
#define PHIMOD_VECTORISED __attribute__((target_clones("avx512f", "fma", "default")))
#define PHIMOD_HAS_FMA (__builtin_cpu_supports("fma") != 0)
#elif defined(__aarch64__) || defined(__FMA__)
#define PHIMOD_VECTORISED
#define PHIMOD_HAS_FMA true
#else
#define PHIMOD_VECTORISED
#define PHIMOD_HAS_FMA false
#endif

namespace phimod::algebra {
namespace {

constexpr long tile = 8; ///< The last three levels act inside tiles, vectorised across them.
constexpr long cached_block = 2048;

struct Field {
  double prime;
  double reciprocal;

  [[nodiscard, gnu::always_inline]] double quotient(double a) const {
    constexpr double rounder = 0x1.8p52;
    return std::fma(a, reciprocal, rounder) - rounder;
  }
  /// To about -prime/2..prime/2.
  [[nodiscard, gnu::always_inline]] double reduce(double a) const { return std::fma(-quotient(a), prime, a); }
  [[nodiscard, gnu::always_inline]] double multiply(double a, double b) const {
    const double high = a * b;
    return std::fma(-quotient(high), prime, high) + std::fma(a, b, -high);
  }
  /// Splits a residue modulo x^2n - root^2 into those modulo x^n - root and x^n + root.
  [[gnu::always_inline]] void split(double& low, double& high, double root) const {
    const double u = reduce(low);
    const double v = multiply(high, root);
    low = u + v;
    high = u - v;
  }
  /// Undoes `split`, times 2.
  [[gnu::always_inline]] void join(double& low, double& high, double inverse_root) const {
    const double difference = low - high;
    low = reduce(low + high);
    high = multiply(difference, inverse_root);
  }
  /// Two levels of `split`, on the numbers at 0, 1, 2 and 3 times `quarter`. They stay below 2.9*prime.
  [[gnu::always_inline]] void split_twice(double* x, long quarter, const double* roots, long block) const {
    const double first = reduce(x[0]);
    const double third = multiply(x[2 * quarter], roots[block]);
    const double fourth = multiply(x[3 * quarter], roots[block]);
    const double left = multiply(x[quarter] + fourth, roots[2 * block]);
    const double right = multiply(x[quarter] - fourth, roots[2 * block + 1]);
    x[0] = first + third + left;
    x[quarter] = first + third - left;
    x[2 * quarter] = first - third + right;
    x[3 * quarter] = first - third - right;
  }
  /// Undoes `split_twice`, times 4. The numbers are below 1.2*prime before and after.
  [[gnu::always_inline]] void join_twice(double* x, long quarter, const double* inverses, long block) const {
    const double left_low = x[0] + x[quarter];
    const double left_high = multiply(x[0] - x[quarter], inverses[2 * block]);
    const double right_low = x[2 * quarter] + x[3 * quarter];
    const double right_high = multiply(x[2 * quarter] - x[3 * quarter], inverses[2 * block + 1]);
    x[0] = reduce(left_low + right_low);
    x[quarter] = reduce(left_high + right_high);
    x[2 * quarter] = multiply(left_low - right_low, inverses[block]);
    x[3 * quarter] = multiply(left_high - right_high, inverses[block]);
  }
};

std::vector<TransformPrime> find_primes(long count) {
  std::vector<TransformPrime> primes;
  constexpr Limb step = Limb{1} << TransformPrime::levels;
  for (Limb value = (Limb{1} << TransformPrime::bits) - step + 1; length_of(primes) < count; value -= step) {
    if (n_is_prime(value) == 0)
      continue;
    Limb nonresidue = 3;
    while (n_jacobi(static_cast<long>(nonresidue), value) != -1)
      ++nonresidue;
    TransformPrime prime{value, {}, {}, {}};
    Limb root = n_powmod2(nonresidue, static_cast<long>(value / step), value);
    Limb inverse = n_invmod(root, value);
    for (int level = TransformPrime::levels; level >= 0; --level) {
      prime.roots.at(level) = static_cast<double>(root);
      prime.inverse_roots.at(level) = static_cast<double>(inverse);
      root = n_mulmod2(root, root, value);
      inverse = n_mulmod2(inverse, inverse, value);
    }
    primes.push_back(prime);
  }
  for (TransformPrime& prime : primes) {
    Limb cofactor = 1;
    for (long n = 0; n < count; ++n) {
      if (primes[n].value != prime.value)
        cofactor = n_mulmod2(cofactor, primes[n].value, prime.value);
      prime.inverse_cofactors.at(n + 1) = static_cast<double>(n_invmod(cofactor, prime.value));
    }
  }
  return primes;
}

/// Block j of every level is split by table[j].
PHIMOD_VECTORISED void fill_roots(Field field, const double* roots, double* table, long count) {
  table[0] = 1;
  for (long filled = 1, level = 2; filled < count; filled *= 2, ++level) {
    const double root = field.reduce(roots[level]);
    for (long j = 0; j < std::min(filled, count - filled); ++j)
      table[filled + j] = field.reduce(field.multiply(table[j], root));
  }
}

PHIMOD_VECTORISED void split_halves(Field field, double* __restrict low, double* __restrict high, long count,
                                    double root) {
  for (long i = 0; i < count; ++i)
    field.split(low[i], high[i], root);
}

PHIMOD_VECTORISED void join_halves(Field field, double* __restrict low, double* __restrict high, long count,
                                   double inverse_root) {
  for (long i = 0; i < count; ++i)
    field.join(low[i], high[i], inverse_root);
}

PHIMOD_VECTORISED void split_quarters(Field field, double* __restrict data, long quarter, Range blocks,
                                      const double* __restrict roots) {
  for (long j = blocks.begin; j < blocks.end; ++j)
    for (long i = 4 * quarter * j; i < 4 * quarter * j + quarter; i += tile)
#pragma omp simd
      for (long lane = i; lane < i + tile; ++lane)
        field.split_twice(data + lane, quarter, roots, j);
}

PHIMOD_VECTORISED void join_quarters(Field field, double* __restrict data, long quarter, Range blocks,
                                     const double* __restrict inverses) {
  for (long j = blocks.begin; j < blocks.end; ++j)
    for (long i = 4 * quarter * j; i < 4 * quarter * j + quarter; i += tile)
#pragma omp simd
      for (long lane = i; lane < i + tile; ++lane)
        field.join_twice(data + lane, quarter, inverses, j);
}

using Tile = std::array<double, tile>;

/// The values are below 1.7*prime, so that two can be multiplied.
[[gnu::always_inline]] inline Tile values_of_tile(Field field, const double* data, const double* roots,
                                                  long j) {
  Tile x;
#pragma GCC unroll 8
  for (long i = 0; i < tile; ++i)
    x[i] = data[j * tile + i];
  field.split_twice(x.data(), 2, roots, j);
  field.split_twice(x.data() + 1, 2, roots, j);
#pragma GCC unroll 4
  for (long i = 0; i < 4; ++i)
    field.split(x[2 * i], x[2 * i + 1], roots[4 * j + i]);
  return x;
}

/// The last three levels of both factors, the pointwise product, and the first three levels back.
PHIMOD_VECTORISED void multiply_tiles(Field field, double* __restrict a, const double* __restrict b,
                                      Range tiles, const double* __restrict roots,
                                      const double* __restrict inverses) {
  for (long j = tiles.begin; j < tiles.end; ++j) {
    Tile x = values_of_tile(field, a, roots, j);
    const Tile y = values_of_tile(field, b, roots, j);
#pragma GCC unroll 8
    for (long i = 0; i < tile; ++i)
      x[i] = field.multiply(x[i], y[i]);
#pragma GCC unroll 4
    for (long i = 0; i < 4; ++i)
      field.join(x[2 * i], x[2 * i + 1], inverses[4 * j + i]);
    field.join_twice(x.data(), 2, inverses, j);
    field.join_twice(x.data() + 1, 2, inverses, j);
#pragma GCC unroll 8
    for (long i = 0; i < tile; ++i)
      a[j * tile + i] = x[i];
  }
}

/// target = target * own + source * other, reduced.
PHIMOD_VECTORISED void mix(Field field, double* __restrict target, double own,
                           const double* __restrict source, double other, long count) {
  for (long i = 0; i < count; ++i)
    target[i] = field.reduce(field.multiply(target[i], own) + field.multiply(source[i], other));
}

/// Horner's rule in 2^48, a strip at a time so that it runs in the cache.
PHIMOD_VECTORISED void load(Field field, double* __restrict target, const Chunks& chunks, long size) {
  const long top = length_of(chunks.planes) - chunks.length;
  for (long start = 0; start < chunks.length; start += cached_block) {
    const long end = std::min(start + cached_block, chunks.length);
    std::copy(chunks.planes.data() + top + start, chunks.planes.data() + top + end, target + start);
    for (long plane = top - chunks.length; plane >= 0; plane -= chunks.length)
      for (long i = start; i < end; ++i)
        target[i] = field.multiply(target[i], Limb{1} << Chunks::bits) + chunks.planes[plane + i];
  }
  std::fill(target + chunks.length, target + size, 0);
}

/// target = source * factor, in 0..prime-1.
PHIMOD_VECTORISED void scale_to_residues(Field field, double* __restrict target,
                                         const double* __restrict source, long count, double factor) {
  for (long i = 0; i < count; ++i) {
    const double value = field.reduce(field.multiply(source[i], factor));
    target[i] = value + (value < 0 ? field.prime : 0);
  }
}

/// Block j of a size starts at j times that size, and holds a residue modulo x^size - roots[j]^2. The product
/// of a block replaces its part of `a`, and is too large by the factor of its size.
struct Tree {
  Field field;
  double* a;
  double* b;
  bool square; ///< Then `b` is only used for tiles.
  const double* roots;
  const double* inverses;

  void split(long size, long block) const {
    const long half = size / 2;
    split_halves(field, a + block * size, a + block * size + half, half, roots[block]);
    if (!square)
      split_halves(field, b + block * size, b + block * size + half, half, roots[block]);
  }

  void split_twice(long size, Range blocks) const {
    split_quarters(field, a, size / 4, blocks, roots);
    if (!square)
      split_quarters(field, b, size / 4, blocks, roots);
  }

  /// Depth first down to the size of the cache, and level by level from there.
  void multiply(long size, Range blocks) const {
    if (size == tile) {
      if (square)
        std::copy(a + blocks.begin * tile, a + blocks.end * tile, b + blocks.begin * tile);
      multiply_tiles(field, a, b, blocks, roots, inverses);
    } else if (blocks.size() > 1 && size * blocks.size() > cached_block) {
      for (long j = blocks.begin; j < blocks.end; ++j)
        multiply(size, {j, j + 1});
    } else if (std::countr_zero(static_cast<Limb>(size / tile)) % 2 == 0) {
      split_twice(size, blocks);
      multiply(size / 4, {4 * blocks.begin, 4 * blocks.end});
      join_quarters(field, a, size / 4, blocks, inverses);
    } else { // Only the first level can be an odd one, so there is a single block.
      double* const low = a + blocks.begin * size;
      split(size, blocks.begin);
      multiply(size / 2, {2 * blocks.begin, 2 * blocks.end});
      join_halves(field, low, low + size / 2, size / 2, inverses[blocks.begin]);
    }
  }

  /// Multiplies the whole blocks that make up the first `points` of this one.
  void multiply_start(long size, long block, long points) const {
    const long half = size / 2;
    if (points == size) {
      multiply(size, {block, block + 1});
    } else if (points > 0) {
      split(size, block);
      multiply_start(half, 2 * block, std::min(points, half));
      multiply_start(half, 2 * block + 1, points - half);
    }
  }

  /// Van der Hoeven's truncated inverse. Given what `multiply_start` leaves, and the block's coefficients
  /// from `points` on, finds those before. The halves of low + x^half * high are low + root * high on the
  /// left, and low - root * high on the right.
  void join_start(long size, long block, long points) const {
    if (points == 0 || points == size)
      return;
    const long half = size / 2;
    double* const low = a + block * size;
    double* const high = low + half;
    const double root = roots[block];
    if (const long right = points - half; right >= 0) {
      mix(field, high + right, -root, low + right, 1, half - right);
      mix(field, low + right, 1, high + right, 1, half - right);
      join_start(half, 2 * block + 1, right);
      join_halves(field, low, high, right, inverses[block]);
    } else {
      const double halve = (1 - field.prime) / 2;
      mix(field, low + points, halve, high + points, field.reduce(field.multiply(root, halve)),
          half - points);
      join_start(half, 2 * block, points);
      mix(field, low, 2, high, -root, points);
    }
  }
};

} // namespace

bool has_transform() { return PHIMOD_HAS_FMA; }

std::span<const TransformPrime> first_primes(long count) {
  // Short jobs should not pay for the long table.
  constexpr long few = 8;
  if (count <= few) {
    static const std::vector<TransformPrime> primes = find_primes(few);
    return std::span(primes).first(count);
  }
  static const std::vector<TransformPrime> primes = find_primes(TransformPrime::most);
  return std::span(primes).first(count);
}

TransformPlan::TransformPlan(long a_length, long b_length, Range wanted) : wanted_(wanted) {
  // What wraps around may fall on the coefficients below the wanted ones.
  const long length = a_length + b_length - 1;
  size_ = static_cast<long>(
      std::bit_ceil<Limb>(std::max({tile, a_length, b_length, wanted.end, length - wanted.begin})));
  const long grain = std::max(size_ / 32, tile * tile);
  points_ = std::min(size_, ceil_div(length, grain) * grain);
}

void TransformPlan::multiply(const TransformPrime& prime, const Chunks& a, const Chunks& b, double scale,
                             double* space, double* result) const {
  const Field field{static_cast<double>(prime.value), 1 / static_cast<double>(prime.value)};
  double* const roots = space + 2 * size_;
  double* const inverses = roots + size_ / 2;
  const Tree tree{field, space, space + size_, a.planes.data() == b.planes.data(), roots, inverses};
  fill_roots(field, prime.roots.data(), roots, points_ / 2);
  fill_roots(field, prime.inverse_roots.data(), inverses, points_ / 2);
  load(field, tree.a, a, size_);
  if (!tree.square)
    load(field, tree.b, b, size_);
  tree.multiply_start(size_, 0, points_);
  std::fill(tree.a + points_, tree.a + size_, 0);
  tree.join_start(size_, 0, points_);
  const long inverse_size = -static_cast<long>(prime.value - 1) / size_;
  scale_to_residues(field, result, tree.a + wanted_.begin, wanted_.size(),
                    field.reduce(field.multiply(scale, static_cast<double>(inverse_size))));
}

} // namespace phimod::algebra
