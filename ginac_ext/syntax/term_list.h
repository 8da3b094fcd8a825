// Lists of terms, and the b-files of the OEIS.
#pragma once

#include "arithmetic/integer.h"

#include <phimod/options.h>

namespace phimod::syntax {

struct TermList {
  std::vector<algebra::Rational> terms;
  /// The index of the first.
  long offset = 0;
};

/// Lines of two numbers are a b-file. Else commas, spaces or line ends lie between the terms. A CSV file may
/// have a header and quotes.
TermList read_term_list(std::string_view bytes, const Limits& limits);

} // namespace phimod::syntax
