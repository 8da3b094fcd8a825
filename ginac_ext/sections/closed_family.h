// Several sequences whose sections are combinations of them.
#pragma once

#include "sections/representation.h"

namespace phimod::sections {

struct ClosedFamily {
  Integer modulus;
  /// images[digit][i] has the coefficients of that section of sequence i.
  std::vector<Matrix> images;
  /// The term of each for n = 0.
  Vector outputs;
  /// The combinations that are of interest.
  Matrix members;

  /// Generators of its module. It is the one member.
  static ClosedFamily of(const Representation& sequence);

  [[nodiscard]] long base() const { return length_of(images); }
  [[nodiscard]] long size() const { return length_of(outputs); }
  [[nodiscard]] Vector section(const Vector& combination, long digit) const;
  [[nodiscard]] Representation sequence(const Vector& combination, const Options& options) const;
};

/// The sum of coefficient i times row i, reduced. The rows have this length.
Vector combination_of(const Matrix& rows, const Vector& coefficients, long length, const Integer& modulus);

} // namespace phimod::sections
