#include "sections/guess.h"

#include "arithmetic/combinations.h"

namespace phimod::sections {

std::optional<ClosedFamily> guess_sections(const TermSupply& terms, long base, const PrimePower& modulus,
                                           long window, const Options& options) {
  struct Subsequence {
    long sequence;
    long step;
    long offset;
  };
  options.limits.require(Limit::module, static_cast<double>(base) * static_cast<double>(window),
                         "the guess of the sections modulo " + modulus.str());
  std::vector<Subsequence> kept;
  ClosedFamily family{modulus.value(), std::vector<Matrix>(base), {}, {}};
  Combinations span(modulus, window);
  // The coefficients of a subsequence, which is kept if it is new.
  const auto express = [&](Subsequence indices) {
    const Vector& all =
        terms(static_cast<double>(indices.step) * static_cast<double>(window))[indices.sequence];
    Vector values;
    for (long n = 0; n < window; ++n)
      values.push_back(all[indices.step * n + indices.offset]);
    if (std::optional<Vector> coefficients = span.of(values))
      return std::move(*coefficients);
    options.limits.require(Limit::module, static_cast<double>(length_of(kept) * window * modulus.limbs()) * 8,
                           "the guess of the sections modulo " + modulus.str());
    options.report("guessing the sections: " + std::to_string(kept.size()) + " subsequences");
    family.outputs.push_back(values[0]);
    span.add(std::move(values));
    kept.push_back(indices);
    Vector own(kept.size());
    own.back() = 1;
    return own;
  };
  for (long sequence = 0; sequence < length_of(terms(static_cast<double>(window))); ++sequence)
    family.members.push_back(express({sequence, 1, 0}));
  for (long i = 0; i < length_of(kept); ++i)
    for (long digit = 0; digit < base; ++digit) {
      if (2 * length_of(kept) > window)
        return std::nullopt;
      const auto [sequence, step, offset] = kept[i];
      family.images[digit].push_back(express({sequence, step * base, offset + step * digit}));
    }
  for (Vector& member : family.members)
    member.resize(kept.size());
  for (Matrix& images : family.images)
    for (Vector& image : images)
      image.resize(kept.size());
  return family;
}

} // namespace phimod::sections
