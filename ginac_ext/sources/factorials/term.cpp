#include "sources/factorials/term.h"

#include <phimod/errors.h>

#include <numeric>

namespace phimod::sources {
namespace {

LinearForm primitive(LinearForm form, const Limits& limits) {
  constexpr double largest_entry =
      1e4; // Times the limit 'degree', so that two of them multiply within a word.
  long common = 0;
  for (const long slope : form.slopes)
    common = std::gcd(common, slope);
  for (long& slope : form.slopes)
    limits.require(Limit::degree,
                   std::abs(static_cast<double>(slope /= std::max(common, 1L))) / largest_entry,
                   "a bound of a sum");
  form.constant = floor_div(form.constant, std::max(common, 1L));
  limits.require(Limit::degree, std::abs(static_cast<double>(form.constant)) / largest_entry,
                 "a bound of a sum");
  return form;
}

} // namespace

long LinearForm::at(std::span<const long> point) const {
  return std::inner_product(point.begin(), point.end(), slopes.begin(), constant);
}

LinearForm operator+(LinearForm a, const LinearForm& b) {
  std::ranges::transform(a.slopes, b.slopes, a.slopes.begin(), std::plus());
  return std::move(a) + b.constant;
}

LinearForm operator+(LinearForm a, long b) {
  a.constant += b;
  return a;
}

LinearForm operator*(LinearForm a, long b) {
  for (long& slope : a.slopes)
    slope *= b;
  a.constant *= b;
  return a;
}

Guards needed_guards(const Guards& guards) {
  Guards needed;
  for (const LinearForm& guard : guards) // Of parallel ones, the first is the tightest.
    if ((guard.constant < 0 || std::ranges::min(guard.slopes) < 0) &&
        (needed.empty() || needed.rbegin()->slopes != guard.slopes))
      needed.insert(guard);
  return needed;
}

Rational factorial_value(const Rational& fraction, long argument) {
  Integer product = 1;
  for (long j = std::min(argument, 0L) + 1; j <= std::max(argument, 0L); ++j)
    product *= fraction.numerator() + fraction.denominator() * j;
  return power_of(Rational(product, pow(fraction.denominator(), std::abs(argument))), argument < 0 ? -1 : 1);
}

std::vector<Guards> nested_bounds(const FactorialTerm& term, const Limits& limits) {
  // Fourier and Motzkin's elimination, from the last variable.
  std::vector<Guards> bounds(term.variables());
  Guards open = term.guards;
  for (long v = term.variables() - 1; v >= 0; --v) {
    LinearForm natural{std::vector<long>(term.variables())};
    natural.slopes[v] = 1;
    open.insert(natural);
    for (const LinearForm& guard : std::exchange(open, {}))
      (guard.slopes[v] != 0 || v == 0 ? bounds[v] : open).insert(guard);
    limits.require(Limit::carries, static_cast<double>(bounds[v].size()) * 10,
                   "the number of bounds of a sum");
    bool bounded = v == 0;
    for (const LinearForm& upper : bounds[v])
      for (const LinearForm& lower : bounds[v])
        if (v > 0 && upper.slopes[v] < 0 && lower.slopes[v] > 0) {
          open.insert(primitive(upper * lower.slopes[v] - lower * upper.slopes[v], limits));
          bounded = true;
        }
    if (!bounded)
      throw InputError("a sum has infinitely many terms. Give its index an upper bound");
  }
  return bounds;
}

long greatest_ratio(const std::vector<Guards>& bounds) {
  std::vector<long> tops{1};
  for (long v = 1; v < length_of(bounds); ++v) {
    long top = std::numeric_limits<long>::max();
    for (const LinearForm& guard : bounds[v]) {
      long sum = std::max(guard.constant, 0L);
      for (long earlier = 0; earlier < v; ++earlier)
        sum += std::max(guard.slopes[earlier], 0L) * tops[earlier];
      top = guard.slopes[v] < 0 ? std::min(top, ceil_div(sum, -guard.slopes[v])) : top;
    }
    tops.push_back(top);
  }
  return std::ranges::max(tops);
}

} // namespace phimod::sources
