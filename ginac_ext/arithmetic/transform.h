// Products of polynomials modulo a prime just below 2^49, by number-theoretic transforms in vector registers.
// FLINT 2.9 has no such transform. Residues are held in doubles, and all arithmetic is exact.
#pragma once

#include "arithmetic/convolution.h"

#include <array>

namespace phimod::algebra {

/// Whether this processor has the fused multiply-add that the transform needs.
bool has_transform();

struct TransformPrime {
  static constexpr int bits = 49;
  static constexpr int levels = 28;
  static constexpr long most = 64;

  Limb value;
  /// Entry i is a primitive 2^i-th root of unity, the square of entry i + 1.
  std::array<double, levels + 1> roots;
  std::array<double, levels + 1> inverse_roots;
  /// Entry n is the inverse of the product of the first n primes, without this one.
  std::array<double, most + 1> inverse_cofactors;
};

/// For a count up to TransformPrime::most.
std::span<const TransformPrime> first_primes(long count);

/// A polynomial over the integers, as planes of 48 bits of each coefficient, least significant first.
struct Chunks {
  static constexpr int bits = 48;

  std::span<double> planes;
  long length;
};

/// Gives the `wanted` coefficients of a*b. The factors may be the same planes, which saves a transform.
class TransformPlan {
public:
  TransformPlan(long a_length, long b_length, Range wanted);

  /// The number of values of the product that are computed.
  [[nodiscard]] long points() const { return points_; }
  /// The number of doubles in the `space` of `multiply`.
  [[nodiscard]] long space() const { return 3 * size_; }
  /// Writes the coefficients times `scale`, in 0..prime-1.
  void multiply(const TransformPrime& prime, const Chunks& a, const Chunks& b, double scale, double* space,
                double* result) const;

private:
  Range wanted_;
  long size_; ///< The product is taken modulo x^size - 1.
  long points_;
};

} // namespace phimod::algebra
