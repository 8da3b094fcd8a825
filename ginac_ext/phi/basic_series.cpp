#include "phi/basic_series.h"

#include "arithmetic/series_ring.h"

#include <phimod/errors.h>

namespace phimod::algebra {
namespace {

RationalPoly by_steps(const BasicSeries& series, long count, const SeriesRing& ring) {
  if (count <= 1)
    return Poly(series.is_product ? count : 0);
  const RationalPoly step = ring.times(ring.reduced(series.numerator.truncated(count)),
                                       ring.inverse(ring.reduced(series.denominator), count), count);
  const RationalPoly later = by_steps(series, ceil_div(count, series.q), ring).inflated(series.q);
  return series.is_product ? ring.times(step, later, count) : ring.sum(step, later);
}

} // namespace

BasicSeries BasicSeries::of(bool is_product, long q, const Poly& numerator, const Poly& denominator) {
  Poly common = gcd(numerator, denominator);
  common = common * (exact_quotient(denominator, common)[0] < 0 ? -1 : 1);
  BasicSeries series{is_product, q, exact_quotient(numerator, common), exact_quotient(denominator, common)};
  if (series.denominator[0].is_zero() || series.numerator[0] != (is_product ? series.denominator[0] : 0))
    throw InputError("s, the second argument of " + series.name() + ", must be " + (is_product ? "1" : "0") +
                     " at 0, so that the " + (is_product ? "product" : "sum") + " converges");
  return series;
}

RationalPoly BasicSeries::first_terms(long count, const Limits& limits) const {
  limits.require(Limit::terms, static_cast<double>(count), "the list of terms");
  Work work(limits);
  return by_steps(*this, count, SeriesRing(work));
}

Poly BasicSeries::first_terms(long count, const PolyRing& ring) const {
  if (count <= 1)
    return is_product ? count : 0;
  const Poly step = ring.expand({numerator, denominator}, count);
  const Poly later = first_terms(ceil_div(count, q), ring).inflated(q);
  return is_product ? ring.multiply(step, later, count) : ring.reduce(step + later);
}

} // namespace phimod::algebra
