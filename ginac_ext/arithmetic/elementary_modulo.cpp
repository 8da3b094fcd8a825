#include "arithmetic/elementary_modulo.h"

#include "arithmetic/scalar_rings.h"

#include <flint/nmod_poly.h>

#include <array>

namespace phimod::algebra {
namespace {

Poly by_flint(Elementary function, const Poly& f, long prime, long length) {
  struct WordPoly {
    explicit WordPoly(long modulus) { nmod_poly_init(&value, modulus); }
    WordPoly(const WordPoly&) = delete;
    WordPoly& operator=(const WordPoly&) = delete;
    ~WordPoly() { nmod_poly_clear(&value); }
    nmod_poly_struct value{};
  };
  // In the order of the enumeration.
  constexpr std::array methods{nmod_poly_exp_series,  nmod_poly_log_series,   nmod_poly_sin_series,
                               nmod_poly_cos_series,  nmod_poly_tan_series,   nmod_poly_sinh_series,
                               nmod_poly_cosh_series, nmod_poly_tanh_series,  nmod_poly_asin_series,
                               nmod_poly_atan_series, nmod_poly_asinh_series, nmod_poly_atanh_series};
  WordPoly argument(prime);
  WordPoly image(prime);
  fmpz_poly_get_nmod_poly(&argument.value, (f + (function == Elementary::log ? 1 : 0)).raw());
  methods.at(static_cast<std::size_t>(function))(&image.value, &argument.value, length);
  Poly result;
  fmpz_poly_set_nmod_poly_unsigned(result.raw(), &image.value);
  return result;
}

/// The commonest functions, on phimod's own products, which are several times quicker than those of
/// FLINT 2.9.
class FieldSeries {
public:
  FieldSeries(const PolyRing& field, long length)
      : field_(field), scalars_(field.modulus()), length_(length), inverses_(length + 1, 1) {
    const Limb p = field.modulus().value().to_limb();
    for (Limb n = 2; n < inverses_.size(); ++n)
      scalars_.multiply(inverses_[n] = inverses_[p % n], p - p / n);
  }

  /// Newton's iteration for g = exp(f), beside that for 1/g: theta(f - log g) is (g*theta f - theta g)/g.
  [[nodiscard]] Poly exp(const Poly& f) const {
    std::vector<long> lengths;
    for (long length = length_; length > 1; length = ceil_div(length, 2))
      lengths.push_back(length);
    const Poly slope = field_.reduce(f.theta());
    Poly value = 1;
    Poly inverse = 1;
    for (long known = 1; !lengths.empty(); lengths.pop_back()) {
      const long length = lengths.back();
      const auto late_part = [&](const Poly& a, const Poly& b) {
        return field_.multiply(a, b, length).shifted(-known);
      };
      const Poly error =
          divided_by_exponents(field_.multiply(late_part(value, slope), inverse, length - known), known);
      value = value + field_.multiply(value, error, length - known).shifted(known);
      if (lengths.size() > 1)
        inverse =
            inverse - field_.multiply(inverse, late_part(value, inverse), length - known).shifted(known);
      known = length;
    }
    return value;
  }

  /// That of 1 + f.
  [[nodiscard]] Poly log(const Poly& f) const {
    return divided_by_exponents(field_.expand({f.theta(), f + 1}, length_), 0);
  }

  /// The sum of pattern[j mod 4] * f^j/j!, for a monomial f.
  [[nodiscard]] Poly by_factorials(const Poly& f, const std::array<long, 4>& pattern) const {
    const Limb ratio = scalars_.from(f[f.order()]);
    Cells cells(length_);
    Limb term = 1;
    for (long j = 0, step = f.order(); j * step < length_; ++j) {
      if (pattern.at(j % 4) > 0)
        cells[j * step] = term;
      else if (pattern.at(j % 4) < 0)
        scalars_.subtract(cells[j * step], term);
      scalars_.multiply(term, ratio);
      scalars_.multiply(term, inverses_[j + 1]);
    }
    return from_cells(field_.residues(), cells);
  }

private:
  /// For the series z^shift * f.
  [[nodiscard]] Poly divided_by_exponents(const Poly& f, long shift) const {
    Cells cells = to_cells(field_.residues(), f, f.length());
    for (long i = 0; i < f.length(); ++i)
      scalars_.multiply(cells[i], inverses_[i + shift]);
    return from_cells(field_.residues(), cells);
  }

  const PolyRing& field_;
  WordScalars scalars_;
  long length_;
  std::vector<Limb> inverses_;
};

} // namespace

Poly under_modulo(Elementary function, const Poly& f, const PolyRing& field, long length) {
  using enum Elementary;
  const FieldSeries series(field, length);
  if (!f.is_zero() && f.order() == f.degree()) {
    const long sign = function == sin || function == cos || function == tan ? -1 : 1;
    const auto odd = [&] { return series.by_factorials(f, {0, 1, 0, sign}); };
    const auto even = [&] { return series.by_factorials(f, {1, 0, sign, 0}); };
    if (function == exp)
      return series.by_factorials(f, {1, 1, 1, 1});
    if (function == sin || function == sinh)
      return odd();
    if (function == cos || function == cosh)
      return even();
    if (function == tan || function == tanh)
      return field.expand({odd(), even()}, length);
  }
  if (function == exp || function == log)
    return function == exp ? series.exp(f) : series.log(f);
  return by_flint(function, f, field.modulus().prime(), length);
}

} // namespace phimod::algebra
