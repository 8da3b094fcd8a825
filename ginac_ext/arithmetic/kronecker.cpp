#include "arithmetic/kronecker.h"

#include <numeric>

namespace phimod::algebra {
namespace {

Range sums(Range a, Range b) {
  return a.empty() || b.empty() ? Range() : Range{a.begin + b.begin, a.end + b.end - 1};
}

/// The least step that puts row `low` before row `high`.
long separating_step(const Outline& outline, long low, long high) {
  if (outline[low].empty() || outline[high].empty())
    return 1;
  return ceil_div(outline[low].end - outline[high].begin, high - low);
}

/// The least step that keeps the `wanted` rows in order, after those below and before those above.
long separating_step(const Outline& outline, Range wanted) {
  long step = 1;
  long previous = -1;
  for (long row = wanted.begin; row < wanted.end; ++row) {
    if (outline[row].empty())
      continue;
    for (long low = std::max(previous, 0L); low < row; ++low)
      step = std::max(step, separating_step(outline, low, row));
    previous = row;
  }
  for (long high = wanted.end; high < length_of(outline) && previous >= 0; ++high)
    step = std::max(step, separating_step(outline, previous, high));
  return step;
}

} // namespace

Range hull(std::span<const Range> ranges) {
  return std::accumulate(ranges.begin(), ranges.end(), Range(), [](Range a, Range b) { return hull(a, b); });
}

Range Packing::image(const Outline& outline, Range rows) const {
  Range result;
  for (long row = rows.begin; row < rows.end; ++row)
    result = hull(result, {row * step + outline[row].begin, row * step + outline[row].end});
  return result;
}

Packing pack(Outline a, Outline b, Range wanted) {
  Outline product(a.size() + b.size() - 1);
  const Range a_columns = hull(a);
  const Range b_columns = hull(b);
  // The exact outline takes quadratic time, which a narrow product does not repay.
  constexpr long rows_per_column = 8;
  if (std::min(length_of(a), length_of(b)) <= rows_per_column * (a_columns.size() + b_columns.size())) {
    for (long i = 0; i < length_of(a); ++i)
      for (long j = 0; j < length_of(b); ++j)
        product[i + j] = hull(product[i + j], sums(a[i], b[j]));
  } else {
    std::ranges::fill(a, a_columns);
    std::ranges::fill(b, b_columns);
    std::ranges::fill(product, sums(a_columns, b_columns));
  }
  const long step = std::max({separating_step(a, {0, length_of(a)}), separating_step(b, {0, length_of(b)}),
                              separating_step(product, wanted)});
  return {step, std::move(a), std::move(b), std::move(product)};
}

} // namespace phimod::algebra
