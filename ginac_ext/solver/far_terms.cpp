#include "solver/far_terms.h"

#include "arithmetic/work.h"

#include <cmath>
#include <map>

#include <phimod/errors.h>

namespace phimod::solver {
namespace {

/// A matrix over a divisor. Its rows stand for a(n-1), a(n-2), ..., and then for ratio^n of each free term.
struct Transfer {
  std::vector<Vector> rows;
  Integer divisor = 1;

  [[nodiscard]] double words() const {
    long bits = divisor.bits();
    for (const Vector& row : rows)
      bits = std::max(bits, row[0].bits());
    return 1 + static_cast<double>(bits) / limb_bits;
  }

  void cancel() {
    Integer common = divisor;
    for (const Vector& row : rows)
      for (const Integer& entry : row)
        common = common == 1 ? common : gcd(common, entry);
    for (Vector& row : rows)
      for (Integer& entry : row)
        fmpz_divexact(entry.raw(), entry.raw(), common.raw());
    divisor /= common;
  }
};

Transfer operator*(const Transfer& later, const Transfer& earlier) {
  Transfer product{std::vector(later.rows.size(), Vector(earlier.rows[0].size())),
                   later.divisor * earlier.divisor};
  for (std::size_t i = 0; i < later.rows.size(); ++i)
    for (std::size_t k = 0; k < earlier.rows.size(); ++k)
      for (std::size_t j = 0; j < earlier.rows[k].size(); ++j)
        product.rows[i][j].add_product(later.rows[i][k], earlier.rows[k][j]);
  return product;
}

/// Goes in blocks whose product is about as long as the terms, and cancels after each. The product of all
/// steps would be longer than the result by a factor of log(n).
class Walk {
public:
  Walk(const LinearRecurrence& recurrence, const Limits& limits)
      : recurrence_(recurrence), depth_(std::max(recurrence.order(), 1L)), work_(limits),
        next_(length_of(recurrence.initial)) {
    std::vector<Rational> start;
    start.reserve(size());
    for (long j = 1; j <= depth_; ++j)
      start.push_back(j <= next_ ? recurrence.initial[next_ - j] : 0);
    for (const auto& [factor, ratio] : recurrence.free_terms) {
      start.push_back(power_of(ratio, next_));
      scale_ = lcm(scale_, ratio.denominator());
    }
    for (const Rational& value : start)
      state_.divisor = lcm(state_.divisor, value.denominator());
    for (const Rational& value : start)
      state_.rows.push_back({(value * state_.divisor).numerator()});
  }

  /// For an n past the initial values and past the last one that was asked for.
  Rational term(const Integer& n) {
    work_.foresee(n.magnitude() - static_cast<double>(next_));
    const long end = n.to_long() + 1;
    const double step_words = product({end - 1, end}).words() - 1 + 1.0 / limb_bits;
    const auto side = static_cast<double>(size());
    while (next_ < end) {
      const double words = state_.words();
      const double by_tree = side * side * (4 + side * step_words * 2 * std::log2(2 + words));
      const double one_by_one = side * (4 + words * (1 + step_words) / 4);
      const double each = std::min(by_tree, one_by_one);
      work_.foresee(each * static_cast<double>(end - next_));
      const long wanted = std::lround(words / step_words / (by_tree < one_by_one ? 1 : 8));
      const Range block{next_, std::min(next_ + std::max(wanted, leaf), end)};
      if (by_tree < one_by_one)
        state_ = product(block) * state_;
      else
        apply(block, state_);
      state_.cancel();
      work_.spend(each * static_cast<double>(block.size()));
      next_ = block.end;
    }
    return {state_.rows[0][0], state_.divisor};
  }

private:
  static constexpr long leaf = 32;

  [[nodiscard]] long size() const { return depth_ + length_of(recurrence_.free_terms); }

  void apply(Range steps, Transfer& matrix) const {
    Vector latest(matrix.rows[0].size());
    for (long n = steps.begin; n < steps.end; ++n) {
      const auto add = [&](const Poly& factor, const Vector& row) {
        const Integer value = factor.at(n) * -scale_;
        for (std::size_t j = 0; j < row.size(); ++j)
          latest[j].add_product(value, row[j]);
      };
      const auto multiply = [](Vector& row, const Integer& factor) {
        for (Integer& entry : row)
          entry *= factor;
      };
      const Integer lead = recurrence_.coefficients[0].at(n) * scale_;
      multiply(latest, 0);
      for (long j = 1; j <= recurrence_.order(); ++j)
        add(recurrence_.coefficients[j], matrix.rows[j - 1]);
      for (long i = depth_; const auto& [factor, ratio] : recurrence_.free_terms) {
        add(factor, matrix.rows[i]);
        multiply(matrix.rows[i++], lead / ratio.denominator() * ratio.numerator());
      }
      for (long j = 0; j < depth_; ++j) {
        std::swap(latest, matrix.rows[j]);
        if (j > 0)
          multiply(matrix.rows[j], lead);
      }
      matrix.divisor *= lead;
    }
  }

  [[nodiscard]] Transfer product(Range steps) const {
    if (steps.size() > leaf) {
      work_.limits().check_running();
      const long middle = steps.begin + steps.size() / 2;
      return product({middle, steps.end}) * product({steps.begin, middle});
    }
    Transfer matrix{std::vector(size(), Vector(size()))};
    for (long i = 0; i < size(); ++i)
      matrix.rows[i][i] = 1;
    apply(steps, matrix);
    return matrix;
  }

  const LinearRecurrence& recurrence_;
  long depth_;
  Work work_;
  /// The common denominator of the ratios.
  Integer scale_ = 1;
  /// One column, for n = next_.
  Transfer state_;
  long next_;
};

} // namespace

std::vector<Rational> exact_terms_at(const LinearRecurrence& recurrence, const Vector& indices,
                                     const Limits& limits) {
  std::map<Integer, Rational> found;
  for (const Integer& n : indices)
    found[n];
  Walk walk(recurrence, limits);
  for (auto& [n, value] : found)
    value = n < length_of(recurrence.initial) ? recurrence.initial[n.to_long()] : walk.term(n);
  std::vector<Rational> terms;
  terms.reserve(indices.size());
  for (const Integer& n : indices)
    terms.push_back(found[n]);
  return terms;
}

Rational rational_coefficient(const PolyFraction& series, const Integer& n, const Integer& modulus,
                              const Limits& limits) {
  // A factor of the denominator would be squared in each step.
  const Integer content = series.denominator.content();
  const Poly denominator = exact_quotient(series.denominator, content);
  if (!modulus.is_zero() && gcd(series.denominator[0], modulus) != 1)
    throw NotApplicable("the series is not integral at a prime of the modulus");
  Work work(limits);
  const auto multiply = [&](const Poly& a, const Poly& mirrored, const Integer& rest) {
    const double below = RationalPoly(mirrored).words();
    const double words = RationalPoly(a).words() + below;
    const double steps = 30 + words * std::log2(2 + words);
    // A denominator with larger coefficients has a root that is no root of unity, and doubles from here on.
    const bool doubles =
        modulus.is_zero() && std::abs(fmpz_poly_max_bits(mirrored.raw())) > mirrored.length() + limb_bits;
    // Each later step has a factor of 2 in the size of a coefficient, and none in their number.
    const double growth = doubles ? rest.magnitude() / static_cast<double>(mirrored.length()) : 0;
    require_exact_term(growth * below, limits);
    work.foresee(4 * steps * growth);
    work.spend(steps);
    return a.times(mirrored, std::min(rest + 1, Integer(a.length() + mirrored.length())).to_long()) % modulus;
  };
  const PolyFraction last = moved_to_zero({series.numerator, denominator}, n, multiply);
  const Rational value(last.numerator[0], last.denominator[0] * content);
  return modulus.is_zero() ? value : value.mod(modulus);
}

} // namespace phimod::solver
