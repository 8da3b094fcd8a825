// The polynomials that vanish at Psi or Omega modulo p^k. With A_0 = t^r - rho, and e_n for the power of p in
// A_n,
//
//   A_(n+1) = A_n^q - p^((q-1)*e_n) * (A_n at z^q),   e_(n+1) = q*e_n + 1.
//
// See "Psi and Omega" in docs/method.md.
#pragma once

#include "phi/basic_series.h"
#include "phi/phi_ring.h"

namespace phimod::algebra {

/// A polynomial in t over a denominator in z.
struct Quotient {
  Bivariate numerator;
  Denominator denominator{};
};

Quotient sum_of(Quotient a, Quotient b, const PolyRing& ring);

/// The reduced fraction row/lifts modulo p^precision, with the least residues for its numerator.
struct LeastLift {
  Laurent numerator;
  Denominator denominator;

  LeastLift(const Laurent& row, const Denominator& lifts, const PrimePower& precision);
  /// The numerator over a multiple of the denominator.
  [[nodiscard]] Laurent over(const Denominator& multiple, const PolyRing& ring) const;
};

struct BasicRelations {
  Filtration filtration;
  /// The A_n up to the minimal degree. Their denominators are powers of canonical lifts.
  std::vector<Quotient> generators;
  /// Whether it is proved that they give all relations.
  bool is_complete = true;

  /// Throws InputError unless q is a power of p and s is p-integral.
  static BasicRelations of(const BasicSeries& series, const SharedResidues& residues, const Limits& limits);
};

} // namespace phimod::algebra
