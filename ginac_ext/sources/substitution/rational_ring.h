// The rational series modulo p^k, as a ring with composition.
#pragma once

#include "arithmetic/work.h"
#include "sources/proved_guess.h"

namespace phimod::sources {

/// The terms from this one on obey the recurrence of the denominator.
long order_of(const PolyFraction& series);

/// Its functions mean the same as those of SectionRing. A denominator has the constant term 1.
class RationalRing {
public:
  using Element = PolyFraction;
  static constexpr bool exponential = false;

  RationalRing(const PrimePower& modulus, Work& work) : polynomials_(modulus), work_(work) {}

  [[nodiscard]] const PrimePower& modulus() const { return polynomials_.modulus(); }
  [[nodiscard]] Element embed(const Poly& value) const { return {polynomials_.reduce(value)}; }
  [[nodiscard]] Element add(const Element& a, const Element& b) const;
  [[nodiscard]] Element scaled(const Element& a, const Integer& factor) const;
  [[nodiscard]] Element multiply(const Element& a, const Element& b) const;
  [[nodiscard]] Element shifted(const Element& a, long shift) const;
  [[nodiscard]] Element derivative(const Element& a) const;
  [[nodiscard]] static Element reciprocal(const Element& a) { return {a.denominator, a.numerator}; }
  [[nodiscard]] Element composed(const Element& outer, const Element& inner) const;

  [[nodiscard]] Poly terms(const Element& a, long count) const { return polynomials_.expand(a, count); }
  [[nodiscard]] long valuation(const Element& a) const { return modulus().valuation(a.numerator.content()); }
  [[nodiscard]] bool are_equal(const Element& a, const Element& b) const;
  /// From at most so many terms. Throws NotApplicable if none is proved.
  [[nodiscard]] Element guessed(const TermList& list, const std::function<bool(const Element&)>& is_proved,
                                long most = 1024) const;

  /// A series that starts with all these terms. Empty if they are too few to be evidence.
  [[nodiscard]] std::optional<Element> fitted(const Vector& list) const;

protected:
  [[nodiscard]] Work& work() const { return work_; }

private:
  /// The sum of c_i * a^i * b^(length-1-i) over some coefficients, and the powers of a and b to that length.
  struct Homogeneous {
    Poly value;
    Poly top;
    Poly bottom;
  };

  [[nodiscard]] Poly product(const Poly& a, const Poly& b) const;
  [[nodiscard]] Homogeneous homogeneous(std::span<const Integer> coefficients, const Element& argument) const;
  /// The same series, of a lower order if one is found.
  [[nodiscard]] Element shortened(Element a) const;

  PolyRing polynomials_;
  Work& work_;
};

} // namespace phimod::sources
