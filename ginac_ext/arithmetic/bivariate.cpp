#include "arithmetic/bivariate.h"

#include "arithmetic/scratch.h"

#include <algorithm>

namespace phimod::algebra {

Bivariate::Bivariate(SharedResidues ring, long rows, Range columns)
    : ring_(std::move(ring)), rows_(columns.empty() ? 0 : std::max(rows, 0L)),
      columns_(rows_ == 0 ? Range() : columns), cells_(zero_limbs(rows_ * columns_.size() * ring_->limbs())) {
}

Bivariate Bivariate::from_rows(const SharedResidues& ring, const std::vector<Laurent>& rows) {
  const auto span = [](const Laurent& row) {
    return Range{row.low + row.coefficients.order(), row.low + row.coefficients.length()};
  };
  Range columns;
  for (const Laurent& row : rows)
    columns = hull(columns, span(row));
  Bivariate result(ring, length_of(rows), columns);
  for (long d = 0; d < result.rows_; ++d)
    for (long e = span(rows[d]).begin; e < span(rows[d]).end; ++e)
      ring->store(result.cell(d, e), rows[d].coefficients[e - rows[d].low]);
  result.trim();
  return result;
}

Laurent Bivariate::row(long degree) const {
  if (degree >= rows_)
    return {{}, columns_.begin};
  return {from_cells(*ring_, {cell(degree, columns_.begin), cell(degree, columns_.end)}), columns_.begin};
}

std::vector<Laurent> Bivariate::all_rows() const {
  std::vector<Laurent> rows(rows_);
  for (long d = 0; d < rows_; ++d)
    rows[d] = row(d);
  return rows;
}

Range Bivariate::extent(long row) const {
  const long limbs = ring_->limbs();
  const Limb* start = cell(row, columns_.begin);
  long end = columns_.size() * limbs;
  while (end > 0 && start[end - 1] == 0)
    --end;
  if (end == 0)
    return {};
  long begin = 0;
  while (start[begin] == 0)
    ++begin;
  return {columns_.begin + begin / limbs, columns_.begin + ceil_div(end, limbs)};
}

Bivariate::Frame Bivariate::support(Range rows) const {
  Frame frame;
  for (long d = std::max(rows.begin, 0L); d < std::min(rows.end, rows_); ++d)
    if (const Range columns = extent(d); !columns.empty())
      frame = {d + 1, hull(frame.columns, columns)};
  return frame;
}

Outline Bivariate::outline(Range rows) const {
  Outline result;
  for (long d = rows.begin; d < std::min(rows.end, rows_); ++d)
    result.push_back(extent(d));
  while (!result.empty() && result.back().empty())
    result.pop_back();
  return result;
}

Cells Bivariate::packed(long start, const Outline& outline, const Packing& packing) const {
  const Range image = packing.image(outline, {0, length_of(outline)});
  Cells cells = zero_limbs(image.size() * ring_->limbs());
  for (long d = 0; d < length_of(outline); ++d)
    if (const Range columns = outline[d]; !columns.empty())
      std::copy(cell(start + d, columns.begin), cell(start + d, columns.end),
                &cells[(d * packing.step + columns.begin - image.begin) * ring_->limbs()]);
  return cells;
}

Bivariate Bivariate::reframed(Range rows, Range columns) const {
  Bivariate result(ring_, rows.size(), columns);
  const Range shared{std::max(columns.begin, columns_.begin), std::min(columns.end, columns_.end)};
  for (long d = std::max(rows.begin, 0L); d < std::min(rows.end, rows_) && !shared.empty(); ++d)
    std::copy(cell(d, shared.begin), cell(d, shared.end), result.cell(d - rows.begin, shared.begin));
  return result;
}

void Bivariate::trim() {
  const Frame frame = support({0, rows_});
  if (frame.end_row != rows_ || frame.columns != columns_)
    *this = reframed({0, frame.end_row}, frame.columns);
}

Bivariate Bivariate::slice(Range range) const {
  const Frame frame = support(range);
  return reframed({range.begin, frame.end_row}, frame.columns);
}

Bivariate Bivariate::reversed(long rows) const {
  Bivariate result(ring_, rows, columns_);
  for (long d = 0; d < std::min(rows, rows_); ++d)
    std::copy(cell(d, columns_.begin), cell(d, columns_.end), result.cell(rows - 1 - d, columns_.begin));
  return result;
}

void Bivariate::make_room(const Bivariate& other, long shift) {
  const long rows = std::max(rows_, other.rows_ + shift);
  const Range columns = hull(columns_, other.columns_);
  if (other.rows_ > 0 && (rows != rows_ || columns != columns_))
    *this = reframed({0, rows}, columns);
}

void Bivariate::add(const Bivariate& other, long shift) {
  make_room(other, shift);
  const Range columns = other.columns_;
  for (long d = 0; d < other.rows_; ++d)
    ring_->add(cell(d + shift, columns.begin), other.cell(d, columns.begin), columns.size());
}

void Bivariate::subtract(const Bivariate& other, long shift) {
  make_room(other, shift);
  const Range columns = other.columns_;
  for (long d = 0; d < other.rows_; ++d)
    ring_->subtract(cell(d + shift, columns.begin), other.cell(d, columns.begin), columns.size());
}

Bivariate Bivariate::times(const Bivariate& other, Range wanted) const {
  // Just the rows that reach the wanted ones take part.
  const long a_start = std::max(0L, wanted.begin - other.rows_ + 1);
  const long b_start = std::max(0L, wanted.begin - rows_ + 1);
  Outline a = outline({a_start, wanted.end - b_start});
  Outline b = other.outline({b_start, wanted.end - a_start});
  const Range rows{wanted.begin - a_start - b_start,
                   std::min(wanted.end - a_start - b_start, length_of(a) + length_of(b) - 1)};
  if (a.empty() || b.empty() || rows.empty())
    return Bivariate(ring_);
  const Packing packing = pack(std::move(a), std::move(b), rows);
  const Range image = packing.image(packing.product, rows);
  if (image.empty())
    return Bivariate(ring_);
  const long low = packing.image(packing.a, {0, length_of(packing.a)}).begin +
                   packing.image(packing.b, {0, length_of(packing.b)}).begin;
  const Cells product =
      convolve(*ring_, packed(a_start, packing.a, packing), other.packed(b_start, packing.b, packing),
               {image.begin - low, image.end - low});
  Bivariate result(ring_, rows.size(), hull(std::span(packing.product).subspan(rows.begin, rows.size())));
  for (long d = rows.begin; d < rows.end; ++d)
    if (const Range columns = packing.product[d]; !columns.empty())
      std::copy_n(&product[(d * packing.step + columns.begin - image.begin) * ring_->limbs()],
                  columns.size() * ring_->limbs(), result.cell(d - rows.begin, columns.begin));
  result.trim();
  return result;
}

Bivariate Bivariate::times(const Laurent& factor) const { return *this * from_rows(ring_, {factor}); }

} // namespace phimod::algebra
