#include "solver/fitting.h"

#include "arithmetic/linear_system.h"
#include "arithmetic/rational_poly.h"

#include <functional>

namespace phimod::solver {
namespace {

constexpr long fewest_spare = 3;
constexpr long most_unknowns = 240;

/// The monomials x^i * y^j, for i up to a degree and j up to a height.
class Fitter {
public:
  /// The entry for a monomial in the condition on term n.
  using Entry = std::function<Rational(long n, long i, long j)>;

  Fitter(const std::vector<Rational>& terms, Entry entry, bool shifts, const Limits& limits)
      : terms_(terms), entry_(std::move(entry)), shifts_(shifts), limits_(limits) {}

  std::optional<Fit> run(long greatest_height) {
    std::optional<Fit> best;
    for (long height = 1; height <= greatest_height; ++height) {
      const long room = std::min(best ? best->unknowns - 1 : most_unknowns, rows(height) + 1 - fewest_spare);
      long low = shifts_ ? 1 : 0;
      long high = room / (height + 1) - 1;
      if (high < low || !has_kernel(high, height))
        continue;
      while (low < high)
        if (const long middle = (low + high) / 2; has_kernel(middle, height))
          high = middle;
        else
          low = middle + 1;
      if (std::optional<Fit> fit = fit_for(low, height))
        best = std::move(fit);
    }
    return best;
  }

private:
  [[nodiscard]] long first_row(long height) const { return shifts_ ? height : 0; }
  [[nodiscard]] long rows(long height) const { return length_of(terms_) - first_row(height); }

  [[nodiscard]] RationalMatrix matrix(long degree, long height) const {
    RationalMatrix result(rows(height));
    for (long row = 0; row < length_of(result); ++row) {
      limits_.check_running();
      for (long j = 0; j <= height; ++j)
        for (long i = 0; i <= degree; ++i)
          result[row].push_back(entry_(first_row(height) + row, i, j));
    }
    return result;
  }

  [[nodiscard]] bool has_kernel(long degree, long height) const {
    const RationalMatrix all = matrix(degree, height);
    return modular_rank(all, length_of(all)) < length_of(all[0]);
  }

  [[nodiscard]] std::optional<Fit> fit_for(long degree, long height) const {
    RationalMatrix all = matrix(degree, height);
    const long unknowns = length_of(all[0]);
    if (modular_rank(all, length_of(all)) != unknowns - 1)
      return std::nullopt;
    long needed = unknowns - 1;
    for (long enough = length_of(all); needed < enough;)
      if (const long middle = (needed + enough) / 2; modular_rank(all, middle) == unknowns - 1)
        enough = middle;
      else
        needed = middle + 1;
    const std::span spare = std::span(terms_).subspan(first_row(height) + needed);
    const long zeros = std::ranges::count(spare, Rational(0));
    const long support = zeros == length_of(spare) && zeros >= needed ? zeros : length_of(spare) - zeros;
    if (support < fewest_spare)
      return std::nullopt;
    const std::vector<Vector> kernel = kernel_of({all.begin(), all.begin() + needed});
    std::vector<MultiTerm> monomials;
    for (long column = 0; column < unknowns; ++column)
      monomials.push_back({{column % (degree + 1), column / (degree + 1)}, kernel.at(0)[column]});
    for (const std::vector<Rational>& row : std::span(all).subspan(needed)) {
      Rational sum;
      for (long column = 0; column < unknowns; ++column)
        sum = sum + row[column] * kernel[0][column];
      if (!sum.is_zero())
        return std::nullopt;
    }
    return Fit{MultiPoly(2, monomials), unknowns, support};
  }

  const std::vector<Rational>& terms_;
  Entry entry_;
  bool shifts_;
  const Limits& limits_;
};

} // namespace

std::optional<Fit> fit_equation(const std::vector<Rational>& terms, const Limits& limits) {
  constexpr long greatest_degree = 10;
  const RationalPoly series = RationalPoly::from_coefficients(terms);
  std::vector<std::vector<Rational>> powers;
  for (RationalPoly power = Poly(1); length_of(powers) <= greatest_degree;
       power = power.times(series, length_of(terms))) {
    limits.require(Limit::terms, 10 * power.words(), "a power of the series");
    powers.push_back(power.coefficients(length_of(terms)));
  }
  return Fitter(
             terms, [&](long n, long i, long j) { return n < i ? 0 : powers[j][n - i]; }, false, limits)
      .run(greatest_degree);
}

std::optional<Fit> fit_recurrence(const std::vector<Rational>& terms, const Limits& limits) {
  constexpr long greatest_order = 16;
  return Fitter(
             terms, [&](long n, long i, long j) { return terms[n - j] * pow(n, i); }, true, limits)
      .run(greatest_order);
}

} // namespace phimod::solver
