// The series with sections in one base, modulo p^k, as a ring with composition.
#pragma once

#include "arithmetic/work.h"
#include "sources/proved_guess.h"

namespace phimod::sources {

class SectionRing {
public:
  using Element = Representation;
  static constexpr bool exponential = false;

  /// `work`, if there is one, counts the steps of the products.
  SectionRing(long base, const PrimePower& modulus, const Options& options, Work* work = nullptr)
      : base_(base), polynomials_(modulus), options_(options), work_(work) {}

  [[nodiscard]] const PrimePower& modulus() const { return polynomials_.modulus(); }
  [[nodiscard]] Element embed(const Poly& value) const;
  [[nodiscard]] Element add(const Element& a, const Element& b) const;
  [[nodiscard]] Element scaled(const Element& a, const Integer& factor) const;
  [[nodiscard]] Element multiply(const Element& a, const Element& b) const;
  /// Times z^shift, without the negative powers.
  [[nodiscard]] Element shifted(const Element& a, long shift) const;
  [[nodiscard]] Element derivative(const Element& a) const;
  /// The constant term is 1.
  [[nodiscard]] Element reciprocal(const Element& a) const;
  /// The inner series vanishes at 0. Throws NotApplicable unless it is a monomial, or the base is p.
  [[nodiscard]] Element composed(const Element& outer, const Element& inner) const;

  [[nodiscard]] Poly terms(const Element& a, long count) const;
  /// The least of all terms; k for zero.
  [[nodiscard]] long valuation(const Element& a) const { return modulus().valuation(a.initial()); }
  [[nodiscard]] bool are_equal(const Element& a, const Element& b) const;
  [[nodiscard]] Element guessed(const TermList& list,
                                const std::function<bool(const Element&)>& is_proved) const;

  /// Whether it has the sums and products over the z^(q^j).
  [[nodiscard]] bool has_powers_of(long q) const;
  [[nodiscard]] Element inflated(const Element& a, long factor) const;

private:
  /// The series of a family at one argument g.
  struct Composite;

  [[nodiscard]] Composite composite(const ClosedFamily& outer, const Element& inner) const;
  [[nodiscard]] Element value_of(const Composite& at, const ClosedFamily& outer,
                                 const Vector& combination) const;
  [[nodiscard]] ClosedFamily at_fixed_point(const ClosedFamily& outer,
                                            const std::vector<Element>& powers) const;
  [[nodiscard]] Matrix terms_at_fixed_point(const ClosedFamily& outer, const Element& inner,
                                            long count) const;
  /// The sum of g^d * part(d) over the digits d, where `powers` starts with g.
  [[nodiscard]] Element by_digits(const std::vector<Element>& powers,
                                  const std::function<Element(long)>& part) const;

  long base_;
  PolyRing polynomials_;
  const Options& options_;
  Work* work_;
};

} // namespace phimod::sources
