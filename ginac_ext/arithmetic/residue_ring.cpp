#include "arithmetic/residue_ring.h"

#include <gmp.h>

#include <algorithm>
#include <array>

namespace phimod::algebra {
namespace {

// Cells are a few limbs long, too short to pay for a call into GMP.
/// Adds the bits of `source` that are in `mask`, and returns the carry.
Limb add_limbs(Limb* target, const Limb* source, auto limbs, Limb mask = ~Limb{0}) {
  Limb carry = 0;
  for (long i = 0; i < limbs; ++i) {
    Limb sum = 0;
    const bool first = __builtin_add_overflow(target[i], source[i] & mask, &sum);
    carry = Limb{first} + Limb{__builtin_add_overflow(sum, carry, &target[i])};
  }
  return carry;
}

Limb subtract_limbs(Limb* target, const Limb* source, auto limbs) {
  Limb borrow = 0;
  for (long i = 0; i < limbs; ++i) {
    Limb difference = 0;
    const bool first = __builtin_sub_overflow(target[i], source[i], &difference);
    borrow = Limb{first} + Limb{__builtin_sub_overflow(difference, borrow, &target[i])};
  }
  return borrow;
}

/// Reduces a number below twice the modulus, whose top bit is `carry`. A branch would be mispredicted.
[[gnu::always_inline]] inline void reduce_once(Limb* cell, Limb carry, const Limb* modulus, auto limbs) {
  add_limbs(cell, modulus, limbs, carry - subtract_limbs(cell, modulus, limbs));
}

/// A sum of products of limbs.
class Column {
public:
  void add(Limb a, Limb b) { high_ += Limb{__builtin_add_overflow(low_, DoubleLimb{a} * b, &low_)}; }
  [[nodiscard]] Limb lowest() const { return static_cast<Limb>(low_); }
  /// Leaves the carry for the next column.
  void shift() { low_ = low_ >> limb_bits | DoubleLimb{std::exchange(high_, 0)} << limb_bits; }

private:
  DoubleLimb low_ = 0;
  Limb high_ = 0;
};

/// All ones if the top bit is set.
Limb sign_mask(Limb value) { return 0 - (value >> (limb_bits - 1)); }

} // namespace

ResidueRing::ResidueRing(PrimePower modulus)
    : modulus_(std::move(modulus)), limbs_(modulus_.limbs()), binary_(modulus_.prime() == 2) {
  if (binary_) {
    top_mask_ = ~Limb{0} >> (limbs_ * limb_bits - modulus_.exponent());
    return;
  }
  value_.resize(limbs_);
  modulus_.value().to_limbs(value_);
  negative_inverse_ = inverse_mod(-modulus_.value() % radix(), radix()).to_limb();
}

Integer ResidueRing::load(const Limb* cell) const { return Integer::from_limbs({cell, cell + limbs_}); }

void ResidueRing::store(Limb* cell, const Integer& value) const {
  if (value >= 0 && value < modulus_.value())
    value.to_limbs({cell, cell + limbs_});
  else
    (value % modulus_.value()).to_limbs({cell, cell + limbs_});
}

void ResidueRing::add(Limb* target, const Limb* source, long count) const {
  const long limbs = limbs_;
  if (limbs == 1 && binary_) {
    const Limb mask = top_mask_;
    for (long i = 0; i < count; ++i)
      target[i] = (target[i] + source[i]) & mask;
  } else if (limbs == 1 && sign_mask(value_[0]) == 0) {
    const Limb modulus = value_[0];
    for (long i = 0; i < count; ++i) {
      const Limb sum = target[i] + source[i] - modulus;
      target[i] = sum + (modulus & sign_mask(sum));
    }
  } else {
    with_known_size(limbs, [=, modulus = binary_ ? nullptr : value_.data(), mask = top_mask_](auto size) {
      for (long i = 0; i < count * size; i += size) {
        const Limb carry = add_limbs(target + i, source + i, size);
        if (modulus == nullptr)
          target[i + size - 1] &= mask;
        else
          reduce_once(target + i, carry, modulus, size);
      }
    });
  }
}

void ResidueRing::subtract(Limb* target, const Limb* source, long count) const {
  with_known_size(limbs_, [=, modulus = binary_ ? nullptr : value_.data(), mask = top_mask_](auto size) {
    for (long i = 0; i < count * size; i += size) {
      const Limb borrow = subtract_limbs(target + i, source + i, size);
      if (modulus == nullptr)
        target[i + size - 1] &= mask;
      else
        add_limbs(target + i, modulus, size, 0 - borrow);
    }
  });
}

void ResidueRing::reduce(Limb* cell, Limb* number, long length) const {
  if (binary_) {
    std::copy_n(number, limbs_, cell);
    cell[limbs_ - 1] &= top_mask_;
  } else if (limbs_ == 1) {
    *cell = mpn_mod_1(number, length, value_[0]);
  } else {
    constexpr long few = 32;
    std::array<Limb, few> small; // Scratch space for the quotient.
    Cells large(length > few ? length : 0);
    mpn_tdiv_qr(large.empty() ? small.data() : large.data(), cell, 0, number, length, value_.data(), limbs_);
  }
}

Integer ResidueRing::radix() const { return binary_ ? 1 : pow(2, limb_bits); }

void ResidueRing::reduce_scaled(Limb* cell, Limb* number) const {
  with_known_size(limbs_, [&](auto limbs) {
    if (binary_) {
      number[limbs - 1] &= top_mask_;
      std::copy_n(number, long{limbs}, cell);
      return;
    }
    const Limb factor = number[0] * negative_inverse_;
    DoubleLimb carry = (DoubleLimb{factor} * value_[0] + number[0]) >> limb_bits;
    for (long i = 1; i < limbs; ++i) {
      carry += DoubleLimb{factor} * value_[i] + number[i];
      cell[i - 1] = static_cast<Limb>(carry);
      carry >>= limb_bits;
    }
    carry += number[limbs];
    cell[limbs - 1] = static_cast<Limb>(carry);
    reduce_once(cell, static_cast<Limb>(carry >> limb_bits), value_.data(), limbs);
  });
}

Integer ResidueRing::product_radix() const { return pow(radix(), limbs_ + 1) % modulus_.value(); }

void ResidueRing::scaled_dot(Limb* cell, const Limb* a, const Limb* b, long count) const {
  with_known_size(limbs_, [&](auto limbs) {
    // The multiple of the modulus that clears the lowest limbs + 1 columns.
    constexpr long few = 8;
    std::array<Limb, few> small;
    Cells large(limbs < few ? 0 : limbs + 1);
    Limb* const quotient = limbs < few ? small.data() : large.data();
    Column sum;
    const long columns = 2 * limbs + 1;
#pragma GCC unroll 9
    for (long column = 0; column < columns; ++column) {
      const long first = std::max(column - limbs + 1, 0L);
      for (long term = 0; term < count * limbs; term += limbs)
        for (long i = first; i <= std::min(column, limbs - 1); ++i)
          sum.add(a[term + i], b[term + column - i]);
      for (long i = first; i < std::min(column, limbs + 1); ++i)
        sum.add(quotient[i], value_[column - i]);
      if (column <= limbs)
        sum.add(quotient[column] = sum.lowest() * negative_inverse_, value_[0]);
      else
        cell[column - limbs - 1] = sum.lowest();
      sum.shift();
    }
    reduce_once(cell, sum.lowest(), value_.data(), limbs);
  });
}

} // namespace phimod::algebra
