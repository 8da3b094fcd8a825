#include "sources/form_sections.h"

#include "sections/representation.h"
#include "sections/terms.h"
#include "sections/zero_test.h"
#include "sources/lacunary_sections.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace phimod::sources {
namespace {

/// Its s is written over canonical lifts, which the cofactor of a stable denominator needs. They are
/// returned.
Denominator with_lifts(BasicSeries& series, const PolyRing& ring, const Limits& limits) {
  std::vector<Laurent> rows{{series.numerator}};
  Denominator lifts = over_lifts(rows, {{series.denominator}}, 1, ring, limits);
  series.numerator = symmetric_mod(rows[0].coefficients, ring.modulus().value());
  series.denominator = symmetric_mod(ring.product(lifts), ring.modulus().value());
  return lifts;
}

MahlerSeries numerator_series(const Form& form, const Limits& limits) {
  std::vector<Laurent> rows = form.numerator.all_rows();
  if (form.in_phi()) {
    rows.resize(std::max(length_of(rows), 1L));
    auto rules = phi_rules(length_of(rows), form.stride, form.modulus().value(), limits);
    return {form.q, form.m, std::move(rows), std::move(rules)};
  }
  return h_polynomial(form.q, form.m, to_h_polynomial(form), limits);
}

MahlerSystem mahler_system(const Form& form, long headroom, const Limits& limits) {
  const PolyRing ring(form.modulus());
  std::optional<BasicSeries> basic = form.basic;
  const Denominator divisor = basic ? with_lifts(*basic, ring, limits) : Denominator();
  MahlerSeries series =
      basic ? basic_polynomial(*basic, form.numerator.all_rows(), form.modulus().value(), limits)
            : numerator_series(form, limits);
  if (form.denominator.empty() && divisor.empty())
    return {std::move(series), form.modulus(), limits, {}, headroom};
  // E(x^q) = E^q + p*R, so E^(K + n) divides E(x^q)^K modulo p^k once q * (K - k + 1) >= K + n.
  const long k = form.modulus().exponent();
  Denominator stable = form.denominator;
  for (PolyPower& factor : stable)
    factor.exponent = std::max(factor.exponent, k - 1 + ceil_div(k - 1, form.q - 1));
  for (const auto& [base, exponent] : divisor)
    include_factor(
        stable, {base, k - 1 + ceil_div(k - 1 + exponent * (form.numerator.rows() - 1), form.q - 1)}, true);
  limits.require(Limit::module,
                 degree_of(stable) * static_cast<double>(form.q) *
                     static_cast<double>(form.m * form.modulus().limbs()),
                 "the module of sections");
  const Poly missing = ring.product(cofactor(stable, form.denominator)).inflated(form.m);
  for (Laurent& row : series.rows)
    row.coefficients = ring.multiply(row.coefficients, missing);
  const Poly value = ring.product(stable);
  const Poly quotient = ring.expand({value.inflated(form.q), ring.multiply(value, series.divisor)},
                                    (form.q - 1) * value.degree() + 1);
  return {std::move(series),
          form.modulus(),
          limits,
          {value.inflated(form.m), quotient.inflated(form.m)},
          headroom};
}

/// A state holds the coefficients of the independent series B_d(x, Phi)/p^w(d).
class FaithfulSystem final : public SectionSystem {
public:
  // The change of basis trades t^q for x^stride, so it needs room for that.
  FaithfulSystem(const Form& form, const Limits& limits)
      : SectionSystem(form.q, form.modulus().value()), ring_(form.modulus(), form.q, form.stride, limits),
        powers_(mahler_system(form, form.stride * form.numerator.rows() / form.q + 1, limits)) {}

  [[nodiscard]] Vector initial() const override { return encode(powers_.initial()); }
  [[nodiscard]] Vector section(const Vector& state, long digit) const override {
    return encode(powers_.section(decode(state), digit));
  }
  [[nodiscard]] Integer output(const Vector& state) const override { return powers_.output(decode(state)); }

private:
  [[nodiscard]] Vector encode(const Vector& state) const {
    return powers_.to_state(
        ring_.to_independent(Bivariate::from_rows(ring_.residues(), powers_.to_rows(state))));
  }
  [[nodiscard]] Vector decode(const Vector& state) const {
    return powers_.to_state(ring_.from_independent(powers_.to_rows(state)).all_rows());
  }

  mutable PhiRing ring_;
  MahlerSystem powers_;
};

/// The numerator's coefficients of x^(m*n), from the lowest n on, by Horner's rule. With g = gcd(m, stride *
/// (q - 1)), Phi(x^stride)/x^stride is a series in y = x^g, and only the powers of y need to be computed.
Laurent expand_phi_numerator(const Form& form, long count, const Limits& limits) {
  const Bivariate& numerator = form.numerator;
  const ResidueRing& ring = *numerator.ring();
  const long limbs = ring.limbs();
  const long g = std::gcd(form.m, (Integer(form.stride) * (form.q - 1) % form.m).to_long());
  const long step = form.m / g;
  const long low = std::min(0L, floor_div(numerator.columns().begin, form.m));
  limits.require(Limit::terms, static_cast<double>(count - low) * static_cast<double>(step * limbs),
                 "the list of terms");
  const long length = (count - low) * step;
  std::vector<long> shifts;
  for (Integer power = form.q; (power - 1) * form.stride / g < length; power *= form.q)
    shifts.push_back(((power - 1) * form.stride / g).to_long());
  Cells sum(length * limbs);
  Cells previous;
  for (long d = numerator.rows() - 1; d >= 0; --d) {
    limits.check_running();
    previous = sum;
    constexpr long block = 2048; // Keeps the target in the cache.
    for (long start = 0; start < length; start += block)
      for (const long shift : shifts)
        if (const long from = std::max(start, shift), end = std::min(length, start + block); from < end)
          ring.add(&sum[from * limbs], &previous[(from - shift) * limbs], end - from);
    for (long e = numerator.columns().begin; e < numerator.columns().end; ++e)
      if (const long exponent = e + d * form.stride - low * form.m;
          exponent % g == 0 && exponent / g < length)
        ring.add(&sum[exponent / g * limbs], numerator.cell(d, e), 1);
  }
  const Poly in_y = from_cells(ring, sum);
  return {step == 1 ? in_y : in_y.section(0, step), low};
}

Laurent expand_basic_numerator(const Form& form, const BasicSeries& basic, long count, const Limits& limits) {
  const PolyRing ring(form.modulus());
  const long low = form.numerator.columns().begin;
  const long length = std::max(count - low, 1L);
  limits.require(Limit::terms, static_cast<double>(length * form.modulus().limbs()), "the list of terms");
  const Poly series = basic.first_terms(length, ring);
  Poly sum;
  for (long d = form.numerator.rows() - 1; d >= 0; --d) {
    limits.check_running();
    sum = ring.multiply(sum, series, length) + form.numerator.row(d).coefficients;
  }
  return {ring.reduce(sum.truncated(count - low)), low};
}

/// Bostan and Mori's halving, which takes sections in base 2 whatever the prime.
Integer rational_term(const PolyFraction& fraction, const Integer& n, const PolyRing& ring,
                      const Limits& limits) {
  const auto multiply = [&](const Poly& a, const Poly& b, const Integer& /*last*/) {
    limits.check_running();
    return ring.multiply(a, b);
  };
  return ring.expand(moved_to_zero(fraction, n, multiply), 1)[0];
}

/// The form as a power series in the root of z that it shares with `other`, both times one power of that
/// root.
Form aligned(const Form& form, const Form& other) {
  const long m = std::lcm(form.m, other.m);
  const auto lowest = [&](const Form& part) { return part.numerator.columns().begin * (m / part.m); };
  return in_root(form, -std::min(lowest(form), lowest(other)), m / form.m);
}

std::strong_ordering compare_terms(const Form& a, const Form& b, const Options& options) {
  const Form left = aligned(a, b);
  const Form right = aligned(b, a);
  // Most series part within a few terms, or within the width of their forms.
  constexpr long few = 32;
  for (const long count :
       {few, few * few + std::max(left.numerator.columns().end, right.numerator.columns().end)})
    if (const auto order = first_terms(left, count, options.limits).coefficients(count) <=>
                           first_terms(right, count, options.limits).coefficients(count);
        std::is_neq(order))
      return order;
  const std::optional<Integer> n =
      first_difference(Representation(*faithful_sections(left, options.limits), options),
                       Representation(*faithful_sections(right, options.limits), options), options);
  return n ? terms_at(left, {*n}, options) <=> terms_at(right, {*n}, options) : std::strong_ordering::equal;
}

} // namespace

SharedSystem quick_sections(const Form& form, const Limits& limits) {
  return std::make_shared<MahlerSystem>(mahler_system(form, 0, limits));
}

SharedSystem faithful_sections(const Form& form, const Limits& limits) {
  if (!form.in_phi() || form.numerator.rows() <= form.q)
    return quick_sections(form, limits);
  return std::make_shared<FaithfulSystem>(form, limits);
}

Form in_root(const Form& form, long shift, long factor) {
  Form result = form;
  std::vector<Laurent> rows = inflated_rows(form, factor);
  for (Laurent& row : rows)
    row.low += shift;
  result.numerator = Bivariate::from_rows(form.numerator.ring(), rows);
  result.m = 1;
  if (form.basic)
    result.basic = form.basic->inflated(factor);
  else
    result.stride *= factor;
  for (Word& word : result.words)
    for (long& index : word)
      index *= factor;
  for (PolyPower& part : result.denominator)
    part.base = part.base.inflated(form.m * factor);
  return result;
}

Poly first_terms(const Form& form, long count, const Limits& limits) {
  const Laurent numerator =
      form.basic      ? expand_basic_numerator(form, *form.basic, count, limits)
      : form.in_phi() ? expand_phi_numerator(form, count, limits)
                      : expand(numerator_series(form, limits), count * form.m, form.modulus().value(), limits)
                            .deflated(form.m);
  if (form.denominator.empty())
    return numerator.coefficients.shifted(numerator.low);
  const PolyRing ring(form.modulus());
  return ring
      .expand({numerator.coefficients, ring.product(form.denominator)}, std::max(count - numerator.low, 1L))
      .shifted(numerator.low);
}

Laurent expand_in_root(const Form& form, long end, const Limits& limits) {
  const long low = std::min(form.numerator.columns().begin, end - 1);
  return {first_terms(in_root(form, -low), end - low, limits), low};
}

Vector terms_at(const Form& form, const Vector& indices, const Options& options) {
  if (!form.is_rational())
    return sections::terms_at(
        *quick_sections(form, options.limits), indices, options,
        form.denominator.empty() || form.basic ? SystemSource()
                                               : [&] { return faithful_sections(form, options.limits); });
  const PolyRing ring(form.modulus());
  const Laurent numerator = form.numerator.row(0).deflated(form.m);
  const PolyFraction fraction{numerator.coefficients, ring.product(form.denominator)};
  Vector values;
  for (const Integer& n : indices)
    values.push_back(n < numerator.low ? 0
                                       : rational_term(fraction, n - numerator.low, ring, options.limits));
  return values;
}

bool same_series(const Form& a, const Form& b, const Options& options) {
  if (std::is_eq(compare_data(a, b)))
    return true;
  return !data_decide(a, b) && std::is_eq(compare_series(a, b, options));
}

std::strong_ordering compare_series(const Form& a, const Form& b, const Options& options) {
  if (a.is_rational() != b.is_rational())
    return data_decide(a, b) || std::is_neq(compare_terms(a, b, options))
               ? b.is_rational() <=> a.is_rational()
               : std::strong_ordering::equal;
  const auto order = compare_data(a, b);
  return std::is_eq(order) || a.is_rational() ? order : compare_terms(a, b, options);
}

} // namespace phimod::sources
