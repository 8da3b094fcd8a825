// The ring (Z/p^k)[v], where v = T^m and T is the power series with T - T^q = x.
//
// T is congruent to Phi modulo p, and is a polynomial in Phi modulo every p^k. A regular root that lies in
// F_p(v) modulo p is a rational function of v modulo every p^k. There it has O(k) coefficients, against the
// O(k^2) of its Phi form, so this is where the solver works.
#pragma once

#include "phi/denominator.h"
#include "phi/phi_ring.h"
#include "solver/base_field.h"

namespace phimod::solver {

/// numerator(v)/denominator(z). Here z itself may be a factor.
struct UniformFraction {
  Poly numerator;
  Denominator denominator;
};

/// numerator(x, Phi)/denominator(z), where the denominator has a unit constant term.
struct PhiFraction {
  Bivariate numerator;
  Denominator denominator;
};

class Uniformiser {
public:
  Uniformiser(const BaseField& base, const PrimePower& modulus);

  [[nodiscard]] Poly embed(const Poly& in_z) const;
  static Poly add(const Poly& a, const Poly& b) { return a + b; }
  [[nodiscard]] Poly multiply(const Poly& a, const Poly& b) const { return ring_.multiply(a, b); }
  /// z * d/dz.
  [[nodiscard]] Poly theta(const Poly& a) const { return multiply(a.theta(), theta_factor_); }
  [[nodiscard]] bool is_zero(const Poly& a) const { return ring_.reduce(a).is_zero(); }

  [[nodiscard]] UniformFraction sum(const UniformFraction& a, const UniformFraction& b) const;

  /// The root as a fraction, read off `length` terms of its series and proved by substitution. Empty if so
  /// many terms do not show one.
  [[nodiscard]] std::optional<UniformFraction> recognise(const RegularRoot& root, long length,
                                                         const Limits& limits) const;

  /// A power series that starts with these `length` terms in z. It is a guess until it is substituted.
  [[nodiscard]] std::optional<UniformFraction> fit(const Poly& in_z, long length, const Limits& limits) const;

  /// Not in normal form. The ring has the stride 1.
  [[nodiscard]] PhiFraction to_phi(UniformFraction fraction, const PhiRing& ring) const;

private:
  /// numerator(v)/z^pole.
  [[nodiscard]] Bivariate to_phi(const Poly& numerator, long pole, const PhiRing& ring) const;
  [[nodiscard]] Denominator clearing(const Poly& in_v) const;
  /// Divides by `factor` as often as it can, up to `most` times, and says how often.
  long divide_out(Poly& value, const Poly& factor, long most) const;
  [[nodiscard]] Bivariate taylor_expansion(const Poly& in_t, const PhiRing& ring) const;

  BaseField base_;
  PolyRing ring_;
  Poly z_;
  Poly theta_factor_ = 1;
};

} // namespace phimod::solver
