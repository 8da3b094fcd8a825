#include "arithmetic/convolution.h"

#include "arithmetic/polynomial.h"

#include <gmp.h>

#include <algorithm>

namespace phimod::algebra {
namespace {

/// Stops after one more than `most`.
std::vector<long> nonzero_cells(CellSpan cells, long limbs, long most) {
  std::vector<long> indices;
  for (long i = 0; i * limbs < length_of(cells) && length_of(indices) <= most; ++i)
    if (mpn_zero_p(&cells[i * limbs], limbs) == 0)
      indices.push_back(i);
  return indices;
}

/// The schoolbook product, over the `support` of the sparse factor.
Cells convolve_sparse(const ResidueRing& ring, CellSpan sparse, const std::vector<long>& support,
                      CellSpan dense, Range wanted) {
  const long limbs = ring.limbs();
  const long dense_length = length_of(dense) / limbs;
  Cells result(wanted.size() * limbs);
  Cells sum(2 * limbs + 1);
  Cells product(2 * limbs);
  for (long n = wanted.begin; n < wanted.end; ++n) {
    bool touched = false;
    for (const long i : support) {
      if (i > n || n - i >= dense_length || mpn_zero_p(&dense[(n - i) * limbs], limbs) != 0)
        continue;
      mpn_mul_n(product.data(), &sparse[i * limbs], &dense[(n - i) * limbs], limbs);
      sum.back() += mpn_add_n(sum.data(), sum.data(), product.data(), 2 * limbs);
      touched = true;
    }
    if (touched) {
      ring.reduce(&result[(n - wanted.begin) * limbs], sum.data(), length_of(sum));
      std::ranges::fill(sum, 0);
    }
  }
  return result;
}

} // namespace

Cells convolve_by_flint(const ResidueRing& ring, CellSpan a, CellSpan b, Range wanted) {
  Poly product;
  fmpz_poly_mullow(product.raw(), from_cells(ring, a).raw(), from_cells(ring, b).raw(), wanted.end);
  return to_cells(ring, product.shifted(-wanted.begin), wanted.size());
}

Cells convolve(const ResidueRing& ring, CellSpan a, CellSpan b, Range wanted) {
  const long limbs = ring.limbs();
  a = a.first(std::min(length_of(a), wanted.end * limbs));
  b = b.first(std::min(length_of(b), wanted.end * limbs));
  if (a.size() > b.size())
    std::swap(a, b);
  if (length_of(a) == limbs && ring.load(a.data()) == 1)
    return {b.begin() + wanted.begin * limbs, b.begin() + wanted.end * limbs};
  constexpr long few_terms = 4;
  constexpr long few_products = 1500;
  const long few = std::max(few_terms, few_products / std::max(wanted.size(), 1L));
  if (const std::vector<long> support = nonzero_cells(a, limbs, few); length_of(support) <= few)
    return convolve_sparse(ring, a, support, b, wanted);
  if (transform_applies(ring, (length_of(a) + length_of(b)) / limbs))
    return convolve_by_transform(ring, a, b, wanted);
  return convolve_by_flint(ring, a, b, wanted);
}

} // namespace phimod::algebra
