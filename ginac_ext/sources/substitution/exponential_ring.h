// The exponential generating functions whose terms obey a recurrence with constant coefficients modulo p^k,
// as a ring with composition. An element is the ordinary series of the same terms.
#pragma once

#include "arithmetic/rational_poly.h"
#include "sources/substitution/rational_ring.h"

namespace phimod::sources {

/// Its functions mean the same as those of SectionRing.
class ExponentialRing : private RationalRing {
public:
  using Element = PolyFraction;
  static constexpr bool exponential = true;

  using RationalRing::add;
  using RationalRing::are_equal;
  using RationalRing::embed;
  using RationalRing::guessed;
  using RationalRing::modulus;
  using RationalRing::RationalRing;
  using RationalRing::scaled;
  using RationalRing::terms;
  using RationalRing::valuation;

  /// factor * z^exponent. Empty if that is not integral.
  [[nodiscard]] std::optional<Element> monomial(const Rational& factor, const Integer& exponent) const;
  [[nodiscard]] Element multiply(const Element& a, const Element& b) const;
  [[nodiscard]] Element derivative(const Element& a) const { return shifted(a, -1); }
  [[nodiscard]] Element integral(const Element& a) const { return shifted(a, 1); }
  [[nodiscard]] Element reciprocal(const Element& a) const;
  [[nodiscard]] Element composed(const Element& outer, const Element& inner) const;
  /// The series starts with a unit times z.
  [[nodiscard]] Element reversion(const Element& a) const;
  /// The argument vanishes at 0. It is log(1 + a) for `log`.
  [[nodiscard]] Element under(Elementary function, const Element& a) const;

private:
  [[nodiscard]] Vector list_of(const Element& a, long count) const {
    return terms(a, count).coefficients(count);
  }
  void pay_for_convolutions(long count, long how_many) const;
  /// The first of some lists, as a series. `enough(s)` terms prove that series of the order s go on as they
  /// do.
  [[nodiscard]] Element settled(const std::function<Matrix(long count)>& lists,
                                const std::function<long(long)>& enough) const;
  /// The terms of f(g), f'(g), ..., up to the order of f. An empty `slope` of g gets that of the reversion.
  [[nodiscard]] Matrix derivatives_at(const Element& outer, Vector& slope, long count) const;
};

} // namespace phimod::sources
