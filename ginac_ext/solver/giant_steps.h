// Far terms of a recurrence modulo p^k, in about the square root of their index in steps.
#pragma once

#include "solver/recurrence.h"

namespace phimod::solver {

/// Where p divides the leading coefficient, the terms are carried with as many more digits.
class GiantSteps {
public:
  struct Size {
    /// About those of all samples.
    double words;
    /// Those of one residue, with the digits that are lost on the way.
    double limbs = 1;
  };
  /// For the indices up to `last`. Empty if p is too small, or if the recurrence has free terms.
  static std::optional<Size> size(const LinearRecurrence& recurrence, const PrimePower& modulus, double last);

  /// For a recurrence that has a size.
  GiantSteps(LinearRecurrence recurrence, PrimePower modulus, long last, const Options& options);

  /// Those at a negative index are 0. Throws InputError for one that has no residue.
  [[nodiscard]] Vector terms(Range indices) const;

private:
  /// The terms before some index, the latest first, all times a divisor.
  struct Window {
    Vector numerators;
    Integer divisor = 1;
  };

  void step(Window& window, long n) const;
  [[nodiscard]] Integer residue(const Integer& numerator, const Integer& divisor, long n) const;

  LinearRecurrence recurrence_;
  PrimePower modulus_;
  Integer guarded_;
  long stride_ = 1;
  /// Those before the indices start + b*stride, where the start is the number of initial values.
  std::vector<Window> windows_;
};

} // namespace phimod::solver
