// The ring of Laurent polynomials in x and polynomials in t = Phi(q, x^stride), modulo p^k.
//
//   A_0 = t,  A_{n+1}(x, t) = A_n(x, t)^q - p^(q^n - 1) * A_n(x^q, t - x^stride),
//   B_d = product of A_n^(digit n of d),  w(d) = floor(d/q) + floor(d/q^2) + ...
//
// B_d is monic of degree d, B_d(x, Phi) is divisible by p^w(d), and the p^max(0, k - w(d)) * B_d generate
// all relations. Any other basic series has its own A_n and w. docs/method.md has the proofs.
#pragma once

#include "arithmetic/bivariate.h"

#include <map>

namespace phimod::algebra {

/// w(d), for the base q.
long vanishing_order(long degree, long q);
/// The least d with w(d) >= k: the degree of a minimal polynomial modulo p^k. May be inexact past 2^53.
double minimal_degree(long q, long exponent);

/// A_0 has the degree `period`, and p^depth divides its value. Phi has 1 and 0.
struct Filtration {
  long q = 2;
  long period = 1;
  long depth = 0;

  /// w(d).
  [[nodiscard]] long order(long degree) const {
    return degree / period * depth + vanishing_order(degree / period, q);
  }
  /// The least d with w(d) > 0.
  [[nodiscard]] long free() const { return depth > 0 ? period : period * q; }
  /// The least d with w(d) >= k. May be inexact past 2^53.
  [[nodiscard]] double minimal_degree(long exponent) const;
  /// The greatest degree of t or of an A_n that is at most the bound.
  [[nodiscard]] long leading_place(long bound) const;
};

/// Keeps the B_d that it has needed, so one object must not be used from two threads.
class PhiRing {
public:
  using Element = Bivariate;

  PhiRing(const PrimePower& modulus, long q, long stride, Limits limits);
  /// For another t, with its A_n up to the minimal degree. It has no `frobenius` and no `theta`.
  PhiRing(SharedResidues residues, Filtration filtration, const std::vector<Bivariate>& generators,
          Limits limits);

  [[nodiscard]] const SharedResidues& residues() const { return residues_; }
  [[nodiscard]] const PrimePower& modulus() const { return residues_->modulus(); }
  [[nodiscard]] const Limits& limits() const { return limits_; }
  [[nodiscard]] long q() const { return filtration_.q; }
  [[nodiscard]] const Filtration& filtration() const { return filtration_; }
  [[nodiscard]] long stride() const { return stride_; }
  /// k - w(d), or 0: the coefficient of B_d matters modulo this power of p.
  [[nodiscard]] long precision(long degree) const;

  [[nodiscard]] Bivariate constant(const Laurent& value) const;
  [[nodiscard]] Bivariate phi() const;
  /// B_d.
  const Bivariate& basis(long degree);

  [[nodiscard]] Bivariate add(Bivariate a, const Bivariate& b) const;
  bool is_zero(const Bivariate& f) { return normal_form(f).is_zero(); }
  /// The product, of degree below the minimal polynomial's, but not in normal form.
  Bivariate multiply(const Bivariate& a, const Bivariate& b);
  /// Likewise.
  Bivariate remainder(const Bivariate& f);
  /// The part of f below the first B_d that p divides.
  Bivariate free_part(const Bivariate& f) { return divide_by_basis(f, filtration_.free()).remainder; }
  /// The representative whose coefficients of t^d lie in 0..p^precision(d)-1.
  Bivariate normal_form(const Bivariate& f);
  /// The coefficients of the series B_d(x, Phi)/p^w(d), which are independent modulo p.
  std::vector<Laurent> to_independent(const Bivariate& f);
  /// Row d is divisible by p^w(d).
  Bivariate from_independent(std::vector<Laurent> rows);

  /// The series at x^q in place of x.
  [[nodiscard]] Bivariate frobenius(const Bivariate& f) const;
  /// x * d/dx of the series.
  Bivariate theta(const Bivariate& f);

  /// Throws LimitError unless a grid of this size is within the limits.
  void require_size(double rows, double columns) const;

private:
  struct Division {
    Bivariate quotient;
    Bivariate remainder;
  };
  Division divide_by_basis(const Bivariate& f, long degree);
  const Bivariate& reciprocal(long degree, long rows);

  /// Row d is the coefficient of B_d.
  Bivariate coordinates(const Bivariate& f);
  Bivariate from_coordinates(const Bivariate& coordinates);
  Bivariate clear_excess(Bivariate& window, const Bivariate& leading, Range degrees, bool report);
  [[nodiscard]] long split(long count) const;

  SharedResidues residues_;
  Filtration filtration_;
  long stride_ = 1;
  Limits limits_;
  std::map<long, Bivariate> basis_;
  struct Reciprocal {
    Bivariate series;
    long rows;
  };
  std::map<long, Reciprocal> reciprocals_;
};

} // namespace phimod::algebra
