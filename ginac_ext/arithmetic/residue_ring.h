// Z/p^k on flat arrays. A residue is a cell of limbs(), least significant limb first, with a value in
// 0..p^k-1. FLINT's integers live on the heap past 62 bits, which costs more than the arithmetic does.
#pragma once

#include "arithmetic/prime_power.h"

namespace phimod::algebra {

using Cells = std::vector<Limb>;

/// Calls `work` with the number of limbs, as a constant if it is small, so that the loops over a cell unroll.
void with_known_size(long limbs, const auto& work) {
  switch (limbs) {
  case 1:
    return work(std::integral_constant<long, 1>());
  case 2:
    return work(std::integral_constant<long, 2>());
  case 3:
    return work(std::integral_constant<long, 3>());
  case 4:
    return work(std::integral_constant<long, 4>());
  default:
    return work(limbs);
  }
}

class ResidueRing {
public:
  explicit ResidueRing(PrimePower modulus);

  [[nodiscard]] const PrimePower& modulus() const { return modulus_; }
  [[nodiscard]] long limbs() const { return limbs_; }

  [[nodiscard]] Integer load(const Limb* cell) const;
  /// Stores any integer, reduced.
  void store(Limb* cell, const Integer& value) const;

  void add(Limb* target, const Limb* source, long count) const;
  void subtract(Limb* target, const Limb* source, long count) const;
  /// Reduces a number of `length` >= limbs() limbs, which it overwrites.
  void reduce(Limb* cell, Limb* number, long length) const;

  /// For odd p, 2^64; else 1. `reduce_scaled` divides by it.
  [[nodiscard]] Integer radix() const;
  /// Montgomery's reduction of a number below 2^63 * p^k with limbs() + 1 limbs, which it overwrites.
  void reduce_scaled(Limb* cell, Limb* number) const;
  /// For odd p, radix^(limbs + 1). `scaled_dot` divides by it.
  [[nodiscard]] Integer product_radix() const;
  /// For odd p, Montgomery's sum of `count` products. The cell may be one of the factors.
  void scaled_dot(Limb* cell, const Limb* a, const Limb* b, long count) const;

private:
  PrimePower modulus_;
  long limbs_;
  bool binary_;
  Cells value_; ///< p^k, for odd p.
  Limb top_mask_ = 0;
  Limb negative_inverse_ = 0; ///< -1/p^k modulo 2^64, for odd p.
};

} // namespace phimod::algebra
