#include "symbolic/classes/floating.h"

#include "symbolic/namespace.h"

#include <phimod/errors.h>
#include <phimod/options.h>

#include <cln/complex.h>
#include <cln/exception.h>
#include <cln/float.h>
#include <cln/real.h>

namespace phimod::symbolic {
namespace {

using GiNaC::numeric;

/// f(x), f'(x), f''(x)/2, ...
using Jet = std::vector<numeric>;

class MoreDigits {
public:
  explicit MoreDigits(long more) { GiNaC::Digits = before_ + more; }
  MoreDigits(const MoreDigits&) = delete;
  MoreDigits& operator=(const MoreDigits&) = delete;
  ~MoreDigits() { GiNaC::Digits = before_; }

private:
  long before_ = GiNaC::Digits;
};

numeric rounded(const numeric& value) {
  const cln::float_format_t format = cln::float_format(GiNaC::Digits);
  const cln::cl_R real = cln::cl_float(cln::realpart(value.to_cl_N()), format);
  return numeric(value.is_real() ? cln::cl_N(real)
                                 : cln::complex(real, cln::cl_float(cln::imagpart(value.to_cl_N()), format)));
}

numeric argument_of(const GiNaC::basic& series) {
  return rounded(GiNaC::ex_to<numeric>(series.op(0).evalf()));
}

/// The digits that the steep growth near the unit circle costs.
long lost_digits(const GiNaC::basic& series) {
  for (long more = 20; more < 100'000; more *= 4) {
    const MoreDigits guard(more);
    const numeric gap = 1 - abs(argument_of(series));
    const numeric noise = numeric(10).power(-more / 2);
    if (gap > noise)
      return more;
    if (gap < -noise || (GiNaC::is_a<numeric>(series.op(0)) && more > 1000 && gap.is_zero()))
      break;
  }
  // To print the series would evaluate it again.
  throw InputError(std::string(series.class_name()) + " has no value at " + quoted(series.op(0)) +
                   ": the series converges only inside the unit disc");
}

/// sum += x^exponent * factor, where `power` is the value of x^exponent.
void add_term(Jet& sum, const Jet& factor, const numeric& x, const numeric& exponent, numeric power) {
  for (long j = 0; j < length_of(sum); ++j) {
    for (long i = j; i < length_of(sum); ++i)
      sum[i] += power * factor[i - j];
    power *= (exponent - j) / (x * (j + 1));
  }
}

numeric summed(const LacunarySeries& series) {
  const numeric x = argument_of(series);
  const std::vector<long>& indices = series.indices();
  const numeric negligible = numeric(10).power(-GiNaC::Digits);
  // tails[i] is the series of the indices from i on, with the positions below n.
  std::vector<Jet> tails(indices.size() + 1, Jet(series.order() + 1));
  tails.back()[0] = 1;
  numeric scale = 1;
  for (numeric y = x;; y = y.power(series.q()), scale *= series.q()) {
    const numeric before = tails[0].back();
    for (std::size_t i = 0; i < indices.size(); ++i)
      add_term(tails[i], tails[i + 1], x, scale * indices[i], y.power(indices[i]));
    // From here on, each term is less than half of the one before, whatever the derivative adds.
    const numeric& sum = tails[0].back();
    if (!before.is_zero() && abs(y) < numeric(2 * series.q()).power(-2 * series.order() - 2) &&
        abs(sum - before) <= abs(sum) * negligible)
      return sum * factorial(numeric(series.order()));
  }
}

Jet product_of(const Jet& a, const Jet& b) {
  Jet product(a.size());
  for (std::size_t i = 0; i < a.size(); ++i)
    for (std::size_t j = 0; i + j < a.size(); ++j)
      product[i + j] += a[i] * b[j];
  return product;
}

/// Near 0, s - s(0) is about a power of its argument, and the later ones fall as those of Phi do.
numeric summed(const IteratedSeries& series) {
  const numeric x = argument_of(series);
  const bool is_product = GiNaC::is_a<Psi>(series);
  Jet one(series.order() + 1);
  one[0] = 1;
  Jet total = is_product ? one : Jet(one.size());
  numeric scale = 1;
  for (numeric y = x;; y = y.power(series.q()), scale *= series.q()) {
    const auto at = [&](const std::vector<numeric>& coefficients) {
      Jet value(one.size());
      for (long e = 0; e < length_of(coefficients); ++e)
        add_term(value, one, x, scale * e, coefficients[e] * y.power(e));
      return value;
    };
    Jet step = at(series.step_numerator());
    const Jet below = at(series.step_denominator());
    if (below[0].is_zero())
      throw InputError(std::string(series.class_name()) + " has a pole at " + quoted(series.argument()));
    for (std::size_t i = 0; i < step.size(); ++i) {
      for (std::size_t j = 1; j <= i; ++j)
        step[i] -= below[j] * step[i - j];
      step[i] /= below[0];
    }
    const numeric before = total.back();
    if (is_product)
      total = product_of(total, step);
    else
      std::ranges::transform(total, step, total.begin(), std::plus());
    const numeric negligible = numeric(10).power(-GiNaC::Digits);
    if (abs(y) * (scale / abs(x)).power(series.order()) < negligible &&
        abs(total.back() - before) <= abs(before) * negligible)
      return total.back() * factorial(numeric(series.order()));
  }
}

template <class Series>
numeric guarded_value(const Series& series) {
  Limits::from_environment().require(Limit::parts, static_cast<double>(series.order()),
                                     "the order of a derivative in evalf");
  numeric value;
  try {
    const MoreDigits guard(lost_digits(series));
    value = summed(series);
  } catch (const cln::runtime_exception&) {
    throw LimitError("a term of the series at " + quoted(series.op(0)) +
                     " is past the fixed range of CLN's floating-point numbers");
  }
  return rounded(value);
}

} // namespace

numeric floating_value(const LacunarySeries& series) { return guarded_value(series); }
numeric floating_value(const IteratedSeries& series) { return guarded_value(series); }

} // namespace phimod::symbolic
