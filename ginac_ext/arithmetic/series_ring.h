// Truncated power series over Q, or their residues modulo a prime power, with the work counted.
#pragma once

#include "arithmetic/rational_poly.h"
#include "arithmetic/work.h"

#include <memory>

namespace phimod::algebra {

/// A residue is a polynomial with coefficients in 0..p^k-1. Each `length` is that of the result. Whatever
/// needs a division by p throws NoResidue.
class SeriesRing {
public:
  explicit SeriesRing(Work& work, const std::optional<PrimePower>& modulus = std::nullopt);

  [[nodiscard]] bool is_exact() const { return !residues_; }
  /// 0 for Q.
  [[nodiscard]] Integer modulus() const { return residues_ ? residues_->modulus().value() : 0; }
  [[nodiscard]] const SeriesRing& rationals() const { return residues_ ? *rationals_ : *this; }
  [[nodiscard]] Work& work() const { return work_; }

  [[nodiscard]] RationalPoly reduced(RationalPoly f) const;
  [[nodiscard]] RationalPoly sum(const RationalPoly& a, const RationalPoly& b) const;
  [[nodiscard]] RationalPoly times(const RationalPoly& a, const RationalPoly& b, long length) const;
  [[nodiscard]] RationalPoly inverse(const RationalPoly& f, long length) const;
  /// The constant term is 1.
  [[nodiscard]] RationalPoly power(const RationalPoly& f, const Rational& exponent, long length) const;
  /// The inner series vanishes at 0.
  [[nodiscard]] RationalPoly at(const RationalPoly& outer, const RationalPoly& inner, long length) const;
  /// The order is 1.
  [[nodiscard]] RationalPoly reversion(const RationalPoly& f, long length) const;
  /// The length, or p if it is just past that prime: an expansion takes a few more terms than it needs, and
  /// those from z^p on have no residue.
  [[nodiscard]] long elementary_reach(long length) const;
  /// As RationalPoly::under.
  [[nodiscard]] RationalPoly under(Elementary function, const RationalPoly& f, long length) const;
  /// The same for the derivative of the function.
  [[nodiscard]] RationalPoly under_derivative(Elementary function, const RationalPoly& f, long length) const;

private:
  /// Pays for so many products of this size.
  void charge(double words, double products) const;
  [[nodiscard]] double words_of(const RationalPoly& f) const;
  [[nodiscard]] bool can_integrate(long length) const;
  [[nodiscard]] RationalPoly whole_power(const RationalPoly& f, const Integer& exponent, long length) const;
  [[nodiscard]] RationalPoly binomial_series(const Rational& exponent, long length) const;

  Work& work_;
  std::optional<PolyRing> residues_;
  std::shared_ptr<const SeriesRing> rationals_;
};

} // namespace phimod::algebra
