#include "solver/substitution.h"

#include "phi/basic_ring.h"

#include <phimod/errors.h>

namespace phimod::solver {
namespace {

/// An algebra of series in x = z^(1/m), seen from z.
template <class Algebra>
struct InZ {
  using Element = typename Algebra::Element;
  Algebra& algebra;
  const Form& form;

  [[nodiscard]] Element embed(const Poly& value) const { return algebra.constant({value.inflated(form.m)}); }
  [[nodiscard]] Element add(Element a, const Element& b) const { return algebra.add(std::move(a), b); }
  [[nodiscard]] Element multiply(const Element& a, const Element& b) const { return algebra.multiply(a, b); }
  [[nodiscard]] Element theta(const Element& a) const {
    return multiply(algebra.theta(a), embed(inverse_of_m(form)));
  }
  [[nodiscard]] bool is_zero(const Element& a) const { return algebra.is_zero(a); }
};

} // namespace

bool is_solution(const Equation& equation, const Form& form, PhiRing& ring) {
  const InZ<PhiRing> in_z{ring, form};
  return is_solution(equation, in_z, form.numerator, form.denominator, PolyRing(form.modulus()));
}

bool is_solution(const Equation& equation, const Form& form, const Limits& limits) {
  if (form.basic) {
    BasicRing ring(*form.basic, form.modulus(), limits);
    const bool solves = is_solution(equation, ring, ring.element(form), {}, ring.polynomials());
    if (!solves && !ring.is_complete())
      throw NotApplicable("the known relations of this " + form.basic->name() +
                          " do not decide that. Use congruent");
    return solves;
  }
  if (form.in_phi()) {
    PhiRing ring(form.modulus(), form.q, form.stride, limits);
    return is_solution(equation, form, ring);
  }
  const HAlgebra algebra(form.q, form.modulus().value(), limits);
  const InZ<const HAlgebra> in_z{algebra, form};
  return is_solution(equation, in_z, to_h_sum(form, algebra), form.denominator, PolyRing(form.modulus()));
}

} // namespace phimod::solver
