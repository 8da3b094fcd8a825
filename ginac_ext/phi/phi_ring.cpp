#include "phi/phi_ring.h"

#include <algorithm>

namespace phimod::algebra {
namespace {

/// The least j with j + w(j) >= k, for which the minimal polynomial is B_(q*j).
long minimal_blocks(long q, long exponent) {
  long blocks = exponent - vanishing_order(exponent, q);
  while (blocks + vanishing_order(blocks, q) < exponent)
    ++blocks;
  return blocks;
}

} // namespace

long vanishing_order(long degree, long q) {
  long order = 0;
  for (degree /= q; degree > 0; degree /= q)
    order += degree;
  return order;
}

double minimal_degree(long q, long exponent) {
  return static_cast<double>(q) * static_cast<double>(minimal_blocks(q, exponent));
}

double Filtration::minimal_degree(long exponent) const {
  if (depth == 0)
    return static_cast<double>(period) * algebra::minimal_degree(q, exponent);
  long blocks = 1;
  while (blocks * depth + vanishing_order(blocks, q) < exponent)
    ++blocks;
  return static_cast<double>(period) * static_cast<double>(blocks);
}

long Filtration::leading_place(long bound) const {
  long place = bound < period ? 1 : period;
  while (place >= period && place <= bound / q)
    place *= q;
  return place;
}

PhiRing::PhiRing(SharedResidues residues, Filtration filtration, const std::vector<Bivariate>& generators,
                 Limits limits)
    : residues_(std::move(residues)), filtration_(filtration), limits_(std::move(limits)) {
  for (const Bivariate& generator : generators)
    basis_.emplace(generator.rows() - 1, generator);
}

PhiRing::PhiRing(const PrimePower& modulus, long q, long stride, Limits limits)
    : residues_(std::make_shared<ResidueRing>(modulus)), filtration_{q}, stride_(stride),
      limits_(std::move(limits)) {}

long PhiRing::precision(long degree) const {
  return std::max(0L, modulus().exponent() - filtration_.order(degree));
}

void PhiRing::require_size(double rows, double columns) const {
  limits_.require(Limit::form, rows * columns * static_cast<double>(residues_->limbs()),
                  "a polynomial in Phi modulo " + modulus().str());
}

Bivariate PhiRing::constant(const Laurent& value) const { return Bivariate::from_rows(residues_, {value}); }

Bivariate PhiRing::phi() const { return Bivariate::from_rows(residues_, {{}, {1}}); }

const Bivariate& PhiRing::basis(long degree) {
  if (const auto known = basis_.find(degree); known != basis_.end())
    return known->second;
  require_size(static_cast<double>(degree), static_cast<double>(floor_div(degree, q()) * stride_ + 1));
  const long power = filtration_.leading_place(degree);
  Bivariate result = degree == 0 ? constant({1}) : phi();
  if (degree > 1 && degree == power) {
    const Bivariate& previous = basis(degree / q());
    result = power_by_squaring(previous, q(), std::multiplies());
    if (degree / q() - 1 < modulus().exponent())
      result.subtract(frobenius(previous).times(Laurent{pow(Integer(modulus().prime()), degree / q() - 1)}));
    result.trim();
  } else if (degree > 1) {
    const long part = degree % power != 0 ? degree % power : degree / power / 2 * power;
    result = basis(part) * basis(degree - part);
  }
  return basis_.emplace(degree, std::move(result)).first->second;
}

Bivariate PhiRing::frobenius(const Bivariate& f) const {
  if (f.is_zero())
    return f;
  // Phi(x^q) = Phi(x) - x: inflate the coefficients, then make a Taylor shift in place.
  const Range from = f.columns();
  const long rows = f.rows();
  require_size(static_cast<double>(rows), static_cast<double>(from.size() - 1) * static_cast<double>(q()) +
                                              static_cast<double>(rows * stride_));
  const long low = from.begin * q();
  const long high = (from.end - 1) * q() + 1;
  Bivariate result(residues_, rows, {low, high + (rows - 1) * stride_});
  for (long d = 0; d < rows; ++d)
    for (long e = from.begin; e < from.end; ++e)
      std::copy_n(f.cell(d, e), residues_->limbs(), result.cell(d, e * q()));
  for (long start = rows - 2; start >= 0; --start) {
    limits_.check_running();
    for (long d = start; d < rows - 1; ++d)
      residues_->subtract(result.cell(d, low + stride_), result.cell(d + 1, low),
                          high - low + (rows - 2 - d) * stride_);
  }
  result.trim();
  return result;
}

const Bivariate& PhiRing::reciprocal(long degree, long rows) {
  // 1/(t^d * B_d(1/t)) as a series in t, by Newton's iteration.
  Reciprocal& known = reciprocals_.try_emplace(degree, Reciprocal{constant({1}), 1}).first->second;
  if (known.rows < rows) {
    reciprocal(degree, ceil_div(rows, 2));
    const Bivariate error = basis(degree).reversed(degree + 1).times(known.series, {known.rows, rows});
    known.series.subtract(known.series.times(error, {0, rows - known.rows}), known.rows);
    known.rows = rows;
  }
  return known.series;
}

PhiRing::Division PhiRing::divide_by_basis(const Bivariate& f, long degree) {
  const long rows = f.rows() - degree;
  if (rows <= 0)
    return {Bivariate(residues_), f};
  limits_.check_running();
  const Bivariate top = f.slice({degree, f.rows()}).reversed(rows);
  Division result{top.times(reciprocal(degree, rows), {0, rows}).reversed(rows), f.slice({0, degree})};
  result.remainder.subtract(result.quotient.times(basis(degree), {0, degree}));
  result.remainder.trim();
  return result;
}

Bivariate PhiRing::remainder(const Bivariate& f) {
  Bivariate rest = f.slice({0, f.rows()});
  if (rest.is_zero() || precision(rest.rows() - 1) > 0)
    return rest;
  return divide_by_basis(rest, static_cast<long>(filtration_.minimal_degree(modulus().exponent()))).remainder;
}

Bivariate PhiRing::add(Bivariate a, const Bivariate& b) const {
  require_size(static_cast<double>(std::max(a.rows(), b.rows())),
               static_cast<double>(hull(a.columns(), b.columns()).size()) / 2);
  a.add(b);
  return a;
}

Bivariate PhiRing::multiply(const Bivariate& a, const Bivariate& b) {
  // A product of two polynomials of the largest size is four times as large.
  require_size(static_cast<double>(a.rows() + b.rows()) / 2,
               static_cast<double>(a.columns().size() + b.columns().size()) / 4);
  return remainder(a * b);
}

/// Where to cut `count` > 1 consecutive degrees: at a one-digit multiple of a power of q, near the middle. If
/// the first degree d came from such cuts, then B_(d + cut) = B_d * B_cut.
long PhiRing::split(long count) const {
  const long power = filtration_.leading_place(count - 1);
  return ceil_div(count, power) / 2 * power;
}

/// `window` holds the rows `degrees` of a polynomial, and `leading` the top degrees.size() rows of
/// B = B_(degrees.begin). Brings the window to normal form by subtracting a relation B * C, which the caller
/// must subtract from the lower rows too. Returns C if `report`.
Bivariate PhiRing::clear_excess(Bivariate& window, const Bivariate& leading, Range degrees, bool report) {
  const long count = degrees.size();
  if (degrees.end <= filtration_.free())
    return Bivariate(residues_);
  if (count == 1) {
    const ResidueRing coarse({modulus().prime(), precision(degrees.begin)});
    const long limbs = residues_->limbs();
    Bivariate excess = window;
    Cells number(limbs);
    for (long e = window.columns().begin; e < window.columns().end; ++e) {
      std::swap_ranges(number.begin(), number.end(), window.cell(0, e));
      coarse.reduce(window.cell(0, e), number.data(), limbs);
      std::ranges::fill(number, 0);
    }
    excess.subtract(window);
    excess.trim();
    return excess;
  }
  limits_.check_running();
  const long cut = split(count);
  const Bivariate& step = basis(cut);
  const Bivariate middle = leading.times(step, {cut, cut + count}); // The top of B_(degrees.begin + cut).
  Bivariate upper = window.slice({cut, count});
  const Bivariate high =
      clear_excess(upper, middle.slice({cut, count}), {degrees.begin + cut, degrees.end}, true);
  window = window.slice({0, cut});
  window.subtract(middle.times(high, {count - 1 - cut, count - 1}));
  Bivariate factor =
      clear_excess(window, leading.slice({count - cut, count}), {degrees.begin, degrees.begin + cut}, report);
  window.add(upper, cut);
  if (report)
    factor.add(high * step);
  return factor;
}

Bivariate PhiRing::normal_form(const Bivariate& f) {
  Bivariate result = remainder(f);
  const long rows = result.rows();
  clear_excess(result, constant({1}).reversed(rows), {0, rows}, false);
  result.trim();
  return result;
}

Bivariate PhiRing::coordinates(const Bivariate& f) {
  if (f.rows() <= filtration_.free())
    return f;
  const long cut = split(f.rows());
  const Division parts = divide_by_basis(f, cut);
  Bivariate result = coordinates(parts.remainder);
  result.add(coordinates(parts.quotient), cut);
  return result;
}

Bivariate PhiRing::from_coordinates(const Bivariate& coordinates) {
  if (coordinates.rows() <= filtration_.free())
    return coordinates;
  const long cut = split(coordinates.rows());
  Bivariate result = from_coordinates(coordinates.slice({cut, coordinates.rows()})) * basis(cut);
  result.add(from_coordinates(coordinates.slice({0, cut})));
  return result;
}

std::vector<Laurent> PhiRing::to_independent(const Bivariate& f) {
  std::vector<Laurent> rows = coordinates(f).all_rows();
  for (long d = filtration_.free(); d < length_of(rows); ++d)
    rows[d].coefficients =
        rows[d].coefficients * pow(modulus().prime(), filtration_.order(d)) % modulus().value();
  return rows;
}

Bivariate PhiRing::from_independent(std::vector<Laurent> rows) {
  for (long d = filtration_.free(); d < length_of(rows); ++d)
    rows[d].coefficients = exact_quotient(rows[d].coefficients, pow(modulus().prime(), filtration_.order(d)));
  return from_coordinates(Bivariate::from_rows(residues_, rows));
}

Bivariate PhiRing::theta(const Bivariate& f) {
  std::vector<Laurent> along_x = f.all_rows();
  std::vector<Laurent> along_t;
  for (long d = 0; d < f.rows(); ++d) {
    Laurent& row = along_x[d];
    if (d > 0)
      along_t.push_back({row.coefficients * (d * stride_), row.low});
    row = row.theta();
  }
  // x * Phi'(x) = sum of q^n * x^(q^n) is exponentially long, but only the n with q^n * df/dt != 0 count.
  Bivariate result = Bivariate::from_rows(residues_, along_x);
  Bivariate slope = normal_form(Bivariate::from_rows(residues_, along_t));
  for (Integer exponent = stride_; !slope.is_zero(); exponent *= q()) {
    limits_.require(Limit::degree, exponent.magnitude(), "the derivative of Phi modulo " + modulus().str());
    require_size(static_cast<double>(slope.rows()), exponent.magnitude());
    result.add(slope.times(Laurent{1, exponent.to_long()}));
    slope = normal_form(slope.times(Laurent{q()}));
  }
  result.trim();
  return result;
}

} // namespace phimod::algebra
