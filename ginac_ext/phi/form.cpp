#include "phi/form.h"

#include "phi/basic_ring.h"

#include <phimod/errors.h>

#include <algorithm>
#include <numeric>
#include <tuple>

namespace phimod::algebra {
namespace {

/// Makes m least.
Form deflated(Form form) {
  if (form.is_rational()) {
    form.q = form.modulus().prime();
    form.stride = form.m;
  }
  long step = form.in_phi() ? std::gcd(form.m, form.stride) : form.m;
  for (const Word& word : form.words)
    for (const long index : word)
      step = std::gcd(step, index);
  if (step > 1) {
    std::vector<Laurent> rows = form.numerator.all_rows();
    for (const Laurent& row : rows)
      for (const auto& term : to_sparse(row))
        step = std::gcd(step, term.first);
    for (Laurent& row : rows)
      row = row.deflated(step);
    form.numerator = Bivariate::from_rows(form.numerator.ring(), rows);
    for (Word& word : form.words)
      for (long& index : word)
        index /= step;
  }
  form.m /= step;
  form.stride = form.in_phi() && !form.is_rational() ? form.stride / step : 1;
  return form;
}

/// Removes the top weight of `rest` by a multiple of Phi(x^stride)^degree, and returns the multiplier.
std::optional<Sparse> take_leading_power(HSum& rest, long degree, long stride, const HAlgebra& algebra,
                                         const PrimePower& modulus) {
  std::vector<Laurent> monomial(degree + 1);
  monomial.back() = {1};
  const HSum power = algebra.from_phi(monomial, stride);
  // The words of top weight have constant coefficients. Take one that is least divisible by p.
  const HSum::value_type* pivot = nullptr;
  const auto order = [&](const HSum::value_type& term) { return modulus.valuation(term.second.at(0)); };
  for (const auto& term : power)
    if (weight(term.first) == degree * stride && (pivot == nullptr || order(term) < order(*pivot)))
      pivot = &term;
  if (pivot == nullptr || !rest.contains(pivot->first))
    return std::nullopt;
  const Integer scale = pow(modulus.prime(), order(*pivot));
  const Integer inverse = inverse_mod(pivot->second.at(0) / scale, modulus.value());
  Sparse multiplier = rest.at(pivot->first);
  for (auto& [exponent, value] : multiplier) {
    value = value / scale * inverse % modulus.value();
    for (const auto& [word, coefficient] : power)
      algebra.accumulate(rest, word, coefficient, -value, exponent);
  }
  if (!rest.empty() && weight(rest.begin()->first) == degree * stride)
    return std::nullopt;
  return multiplier;
}

/// The coefficients of `rest` as a polynomial in Phi(x^stride), if it is one.
std::optional<std::vector<Laurent>> as_phi_polynomial(HSum rest, long q, long stride,
                                                      const PrimePower& modulus, const Limits& limits) {
  const HAlgebra algebra(q, modulus.value(), limits);
  std::vector<Laurent> rows;
  while (!rest.empty()) {
    const long degree = weight(rest.begin()->first) / stride;
    // For a prime q, the leading word of Phi^d is d times the index `stride`.
    if (vanishing_order(degree, q) >= modulus.exponent() ||
        (q == modulus.prime() && length_of(rest.begin()->first) != degree))
      return std::nullopt;
    limits.require(Limit::degree, static_cast<double>(degree), "the degree in Phi");
    const std::optional<Sparse> multiplier = take_leading_power(rest, degree, stride, algebra, modulus);
    if (!multiplier)
      return std::nullopt;
    rows.resize(std::max(length_of(rows), degree + 1));
    rows[degree] = to_dense(*multiplier, limits);
  }
  return rows;
}

/// The numerator of the derivative of numerator/denominator, over denominator * radical(denominator).
template <class Algebra>
typename Algebra::Element quotient_rule(Algebra& algebra, const typename Algebra::Element& numerator,
                                        const Form& form) {
  const Poly whole = radical(form.denominator) * inverse_of_m(form);
  const Poly correction = logarithmic_derivative(form.denominator) * -1;
  return algebra.add(
      algebra.multiply(algebra.theta(numerator), algebra.constant({whole.inflated(form.m), -form.m})),
      algebra.multiply(numerator, algebra.constant({correction.inflated(form.m), -form.m})));
}

} // namespace

Form make_form(PhiRing& ring, const Bivariate& numerator, long m, const Denominator& denominator,
               const Limits& limits) {
  Form form{ring.q(), m, ring.stride(), ring.normal_form(numerator), {}, {}};
  if (!denominator.empty()) {
    std::vector<Laurent> rows = ring.to_independent(form.numerator);
    form.denominator = cancel(rows, denominator, m, PolyRing(ring.modulus()), limits);
    form.numerator = ring.normal_form(ring.from_independent(std::move(rows)));
  }
  return deflated(std::move(form));
}

Form make_form(const PrimePower& modulus, long q, const HSum& numerator, long m,
               const Denominator& denominator, const Limits& limits) {
  long common = 0;
  for (const auto& term : numerator)
    common = std::accumulate(term.first.begin(), term.first.end(), common, std::gcd<long, long>);
  common = std::max(common, 1L);
  // For q = p^h, the indices in a polynomial in Phi(x^stride) can all be multiples of p * stride.
  for (long stride = common / pow(modulus.prime(), valuation(common, modulus.prime())).to_long();
       common % stride == 0; stride *= modulus.prime()) {
    if (const auto rows = as_phi_polynomial(numerator, q, stride, modulus, limits)) {
      PhiRing ring(modulus, q, stride, limits);
      return make_form(ring, Bivariate::from_rows(ring.residues(), *rows), m, denominator, limits);
    }
    if (stride == common)
      break;
  }
  const auto residues = std::make_shared<const ResidueRing>(modulus);
  Form form{q, m, 1, Bivariate(residues), {}, {}};
  std::vector<Laurent> rows;
  Range columns;
  for (const auto& [word, coefficient] : numerator) {
    form.words.push_back(word);
    rows.push_back(to_dense(coefficient, limits));
    columns = {std::min(columns.begin, rows.back().low), std::max(columns.end, coefficient.rbegin()->first)};
    limits.require(Limit::form, static_cast<double>(length_of(rows) * columns.size()), "a sum of H-series");
  }
  form.denominator = cancel(rows, denominator, m, PolyRing(modulus), limits);
  form.numerator = Bivariate::from_rows(residues, rows);
  return deflated(std::move(form));
}

std::vector<Laurent> inflated_rows(const Form& form, long factor) {
  std::vector<Laurent> rows = form.numerator.all_rows();
  for (Laurent& row : rows)
    row = row.inflated(factor);
  return rows;
}

HPolynomial to_h_polynomial(const Form& form, long factor) {
  if (form.basic)
    throw NotApplicable("a polynomial in " + form.basic->name() + " has no expansion in H-series here");
  const std::vector<Laurent> rows = inflated_rows(form, factor);
  HPolynomial sum;
  for (long i = 0; i < length_of(rows); ++i) {
    Word word = form.in_phi() ? Word(std::min(i, 1L), form.stride) : form.words[i];
    for (long& index : word)
      index *= factor;
    if (!rows[i].coefficients.is_zero())
      sum[word.empty() ? HProduct() : HProduct{{word, form.in_phi() ? i : 1}}] = to_sparse(rows[i]);
  }
  return sum;
}

HSum to_h_sum(const Form& form, const HAlgebra& algebra) { return linearise(to_h_polynomial(form), algebra); }

Integer inverse_of_m(const Form& form) {
  if (!form.modulus().is_unit(form.m))
    throw InputError("the derivative of a series in z^(1/" + std::to_string(form.m) + ") has " +
                     std::to_string(form.modulus().prime()) + " in its denominators");
  return inverse_mod(form.m, form.modulus().value());
}

Form derivative(const Form& form, const Limits& limits) {
  const PrimePower& modulus = form.modulus();
  if (form.basic) {
    BasicRing ring(*form.basic, modulus, limits);
    return ring.normal_form(ring.multiply(ring.theta(ring.element(form)), ring.constant({1, -1})));
  }
  Denominator raised = form.denominator;
  for (PolyPower& factor : raised)
    ++factor.exponent;
  if (form.in_phi()) {
    PhiRing ring(modulus, form.q, form.stride, limits);
    return make_form(ring, quotient_rule(ring, form.numerator, form), form.m, raised, limits);
  }
  const HAlgebra algebra(form.q, modulus.value(), limits);
  return make_form(modulus, form.q, quotient_rule(algebra, to_h_sum(form, algebra), form), form.m, raised,
                   limits);
}

std::strong_ordering compare_data(const Form& a, const Form& b) {
  const auto frame = [](const Form& form) {
    return std::tuple(form.modulus().value(), form.q, form.m, form.stride, form.numerator.rows(),
                      form.numerator.columns().begin, form.words, form.denominator, form.basic);
  };
  auto order = frame(a) <=> frame(b);
  for (long d = 0; std::is_eq(order) && d < a.numerator.rows(); ++d)
    order = a.numerator.row(d).coefficients <=> b.numerator.row(d).coefficients;
  return order;
}

bool data_decide(const Form& a, const Form& b) {
  if (!a.is_canonical || !b.is_canonical)
    return false;
  if (a.is_rational() || b.is_rational())
    return true;
  if (a.q != b.q || a.basic != b.basic)
    return false;
  const long prime = a.modulus().prime();
  const bool same_ring = a.m == b.m && a.stride == b.stride && a.in_phi() == b.in_phi();
  return same_ring || (a.q == prime && a.m % prime != 0 && b.m % prime != 0);
}

} // namespace phimod::algebra
