// Residues as coloured cells, in SVG.
#pragma once

#include <ginac/ginac.h>

namespace phimod::printers {

struct Picture {
  std::string title;
  /// That of the first value.
  long first = 0;
  std::vector<GiNaC::numeric> values;
  /// The cells in a row. The axes have a mark at the multiples of a power of `step`.
  long width = 1;
  long step = 2;
};

std::string svg_of(const Picture& picture);

} // namespace phimod::printers
