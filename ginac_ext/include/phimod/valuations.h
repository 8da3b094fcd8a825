// The exact power of a prime in a product of factorials, from Legendre's formula.
#pragma once

#include <phimod/sequence.h>

namespace phimod {

/// From `start` on, (p - 1)*v_p(a(n)) is slope*n + constant, plus multiples of sums of digits in base p.
struct ValuationFormula {
  struct DigitSum {
    long weight = 1;
    Index argument;
  };

  long prime = 2;
  long slope = 0;
  long constant = 0;
  std::vector<DigitSum> sums{};
  long start = 0;
  Subject subject{};
};

/// The subject's index and name apply. Throws NotApplicable unless the sequence is written as one product of
/// factorials, powers and linear factors.
ValuationFormula valuation_formula(const Sequence& sequence, const GiNaC::ex& prime,
                                   const Options& options = {});

} // namespace phimod
