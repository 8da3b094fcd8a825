// The congruences for all primes or all moduli that a definition is seen to have. "All primes at once" in
// docs/method.md proves each.
#pragma once

#include "lower/theorems/written.h"

namespace phimod::lower {

struct Law {
  enum class Kind {
    gauss,  ///< a(n*p^k) = a(n*p^(k-1)) modulo p^k, for the primes that do not divide `number`.
    period, ///< a(n + phi(m)) = a(n) modulo m, from n = `number` + the greatest exponent of m on.
    shift,  ///< a(n + m) = number^m * a(n) modulo m.
  };

  Kind kind;
  Integer number;
  /// What was checked, as a clause.
  std::string hypothesis;
};

/// One rule for each theorem.
std::optional<Law> gauss_law(const Written& written);
std::optional<Law> period_law(const Written& written);
std::optional<Law> shift_law(const Written& written);

/// Those that apply.
std::vector<Law> laws_of(const Written& written);

} // namespace phimod::lower
