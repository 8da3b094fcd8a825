// Where an infinite sum or product ends modulo p^k. See "Sums that end" in docs/method.md.
#pragma once

#include "sources/substitution/exact_start.h"

namespace phimod::sources {

struct TailSetting {
  ExactStart& start;
  const PrimePower& modulus;
  bool exponential;
  /// For a part without a running index. Throws NotApplicable if that is not proved to be integral.
  std::function<long(const Tree&)> valuation;
};

/// A bound on the valuation of all summands of the tail, or of all its factors minus 1, up to k. Empty unless
/// they are proved to be integral, whatever the later terms of the series are.
std::optional<long> valuation_of_tail(const Tree& binder, const solver::Tail& tail,
                                      const TailSetting& setting);

} // namespace phimod::sources
