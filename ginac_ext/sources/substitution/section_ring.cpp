// Composition. A series f is the sum of z^d * f_d(z^p) over its sections, so f(g) is that of g^d * f_d(g^p).
// That leads from g to g^p, g^(p^2), ... Modulo p^k the power u = g^(p^(k-1)) has u^p = u(z^p). There the
// values W of the generators obey W(z) = sum of u^d * W_d(z^p), which with W(0) has only one solution.
#include "sources/substitution/section_ring.h"

#include "sections/operations.h"
#include "sections/periodic.h"
#include "sections/terms.h"
#include "sections/zero_test.h"

#include <phimod/errors.h>

#include <cmath>

namespace phimod::sources {

struct SectionRing::Composite {
  /// g = ratio * z^exponent.
  struct Monomial {
    Integer ratio;
    Integer exponent;
  };
  /// g to g^(p-1), and the same family at g^p.
  struct Step {
    std::vector<Element> powers;
    std::shared_ptr<const Composite> next;
  };

  /// The members of a family are the generators at g.
  std::variant<Monomial, Step, ClosedFamily> way;
};

Representation SectionRing::embed(const Poly& value) const {
  return polynomial_sections(value, base_, modulus().value(), options_);
}

Representation SectionRing::add(const Element& a, const Element& b) const {
  return plus_multiple(a, 1, b, options_);
}

Representation SectionRing::scaled(const Element& a, const Integer& factor) const {
  return factor == 1 ? a : plus_multiple(embed(0), factor, a, options_);
}

Representation SectionRing::multiply(const Element& a, const Element& b) const {
  if (work_ != nullptr) {
    // About so many linear forms, with a section for each pair of digits.
    const auto forms = static_cast<double>(a.rank() + b.rank());
    const double steps =
        forms * forms * static_cast<double>(a.rank() * b.rank() * modulus().limbs()) * std::pow(base_, 2);
    work_->foresee(steps);
    work_->spend(steps);
  }
  return series_product(a, b, options_);
}

Representation SectionRing::shifted(const Element& a, long shift) const {
  return shift == 0 ? a : reindexed(a, {1, -shift}, options_);
}

Representation SectionRing::inflated(const Element& a, long factor) const {
  return reindexed(a, {1, 0, factor}, options_);
}

Representation SectionRing::derivative(const Element& a) const {
  return shifted(times_index(a, options_), -1);
}

Poly SectionRing::terms(const Element& a, long count) const {
  return Poly(first_terms(a, count, options_.limits));
}

bool SectionRing::are_equal(const Element& a, const Element& b) const {
  return plus_multiple(a, -1, b, options_).rank() == 0;
}

bool SectionRing::has_powers_of(long q) const { return pow(base_, algebra::valuation(q, base_)) == q; }

Representation SectionRing::guessed(const TermList& list,
                                    const std::function<bool(const Element&)>& is_proved) const {
  return proved_sections(list, is_proved, {base_, modulus(), options_});
}

Representation SectionRing::reciprocal(const Element& a) const {
  return guessed([&](long count) { return polynomials_.inverse(terms(a, count), count).coefficients(count); },
                 [&](const Element& guess) { return are_equal(multiply(a, guess), embed(1)); });
}

Representation SectionRing::composed(const Element& outer, const Element& inner) const {
  if (outer.rank() == 0)
    return outer;
  const ClosedFamily family = ClosedFamily::of(outer);
  return value_of(composite(family, inner), family, family.members[0]);
}

SectionRing::Composite SectionRing::composite(const ClosedFamily& outer, const Element& inner) const {
  const Integer order = least_nonzero(inner, options_.limits).value_or(1);
  const Integer first = terms_at(inner, {order}, options_)[0];
  if (are_equal(inner, reindexed(embed(first), {1, -order}, options_)))
    return {Composite::Monomial{first, order}};
  if (base_ != modulus().prime())
    throw NotApplicable("it has a composition beside the powers of another base");
  std::vector<Element> powers{inner};
  while (length_of(powers) < base_)
    powers.push_back(multiply(powers.back(), inner));
  const Element last = std::move(powers.back());
  powers.pop_back();
  if (are_equal(last, inflated(inner, base_)))
    return {at_fixed_point(outer, powers)};
  return {Composite::Step{std::move(powers), std::make_shared<const Composite>(composite(outer, last))}};
}

Representation SectionRing::value_of(const Composite& at, const ClosedFamily& outer,
                                     const Vector& combination) const {
  if (is_zero(combination))
    return embed(0);
  if (const auto* values = std::get_if<ClosedFamily>(&at.way))
    return values->sequence(combination_of(values->members, combination, values->size(), outer.modulus),
                            options_);
  if (const auto* step = std::get_if<Composite::Step>(&at.way))
    return by_digits(step->powers, [&](long digit) {
      return value_of(*step->next, outer, outer.section(combination, digit));
    });
  const auto& [ratio, exponent] = std::get<Composite::Monomial>(at.way);
  const Element weights = geometric(ratio, base_, outer.modulus, options_);
  return reindexed(termwise_product(outer.sequence(combination, options_), weights, options_),
                   {1, 0, exponent}, options_);
}

Representation SectionRing::by_digits(const std::vector<Element>& powers,
                                      const std::function<Element(long)>& part) const {
  Element sum = part(0);
  for (long digit = 1; digit < base_; ++digit)
    sum = add(sum, multiply(powers[digit - 1], part(digit)));
  return sum;
}

Matrix SectionRing::terms_at_fixed_point(const ClosedFamily& outer, const Element& inner, long count) const {
  Matrix lists;
  if (count == 1) {
    for (const Integer& output : outer.outputs)
      lists.push_back({output});
    return lists;
  }
  const long fewer = ceil_div(count, base_);
  const Matrix known = terms_at_fixed_point(outer, inner, fewer);
  const Poly argument = terms(inner, count);
  for (long i = 0; i < outer.size(); ++i) {
    options_.limits.check_running();
    Poly sum;
    for (long digit = base_ - 1; digit >= 0; --digit)
      sum = polynomials_.multiply(sum, argument, count) +
            Poly(combination_of(known, outer.images[digit][i], fewer, outer.modulus)).inflated(base_);
    lists.push_back(polynomials_.reduce(sum).coefficients(count));
  }
  return lists;
}

/// A guess has the first terms, and so the values at 0.
ClosedFamily SectionRing::at_fixed_point(const ClosedFamily& outer,
                                         const std::vector<Element>& powers) const {
  const auto is_solution = [&](const ClosedFamily& guess) {
    const Composite at{guess};
    for (long i = 0; i < outer.size(); ++i) {
      const auto part = [&](long digit) {
        return inflated(value_of(at, outer, outer.images[digit][i]), base_);
      };
      if (!are_equal(guess.sequence(guess.members[i], options_), by_digits(powers, part)))
        return false;
    }
    return true;
  };
  return proved_family([&](long count) { return terms_at_fixed_point(outer, powers[0], count); }, is_solution,
                       {base_, modulus(), options_});
}

} // namespace phimod::sources
