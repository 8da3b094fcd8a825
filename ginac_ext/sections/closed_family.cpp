#include "sections/closed_family.h"

namespace phimod::sections {

/// The reachable states are all those whose entry j is a multiple of p^valuations[j].
ClosedFamily ClosedFamily::of(const Representation& sequence) {
  const long rank = sequence.rank();
  Vector scales;
  for (const long valuation : sequence.valuations())
    scales.push_back(pow(sequence.prime_power().prime(), valuation));
  const auto coordinates = [&](Vector state) {
    for (long j = 0; j < rank; ++j)
      state[j] /= scales[j];
    return state;
  };
  ClosedFamily family{
      sequence.modulus(), std::vector<Matrix>(sequence.base()), {}, {coordinates(sequence.initial())}};
  for (long i = 0; i < rank; ++i) {
    family.outputs.push_back(i == 0 ? scales[0] : 0);
    for (long digit = 0; digit < sequence.base(); ++digit) {
      Vector image;
      for (const Vector& row : sequence.matrix(digit))
        image.push_back(row[i] * scales[i] % sequence.modulus());
      family.images[digit].push_back(coordinates(std::move(image)));
    }
  }
  return family;
}

Vector ClosedFamily::section(const Vector& combination, long digit) const {
  return combination_of(images[digit], combination, size(), modulus);
}

Representation ClosedFamily::sequence(const Vector& combination, const Options& options) const {
  return {ExplicitSystem(base(), modulus, combination, std::bind_front(&ClosedFamily::section, this),
                         [this](const Vector& state) { return dot(state, outputs, modulus); }),
          options};
}

Vector combination_of(const Matrix& rows, const Vector& coefficients, long length, const Integer& modulus) {
  Vector sum(length);
  for (std::size_t i = 0; i < coefficients.size(); ++i)
    for (long j = 0; j < length && !coefficients[i].is_zero(); ++j)
      sum[j].add_product(coefficients[i], rows[i][j]);
  for (Integer& entry : sum)
    entry %= modulus;
  return sum;
}

} // namespace phimod::sections
