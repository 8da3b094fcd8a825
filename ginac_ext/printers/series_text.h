// A series laid out in a fixed order, and from there as text, as LaTeX and as an expression.
#pragma once

#include "bridge/series_tree.h"

#include <phimod/output.h>

namespace phimod::printers {

/// The sum of the rows, over divisor * denominator(z). The highest power of Phi or the heaviest word comes
/// first.
struct Layout {
  /// coefficient(x) * Phi(q, x^stride)^degree * H(q, word, x), where x = z^(1/m).
  struct Row {
    long degree = 0;
    Word word;
    Sparse coefficient;
  };

  long q = 2;
  long m = 1;
  long stride = 1;
  std::vector<Row> rows{};
  Denominator denominator{};
  Integer divisor = 1;
  /// Then a degree is that of this series.
  std::optional<BasicSeries> basic{};

  static Layout of(const Form& form);
  static Layout in_h_basis(const Form& form, const Limits& limits);
  static Layout in_h_basis(const ExactSeries& series, const Limits& limits);

  [[nodiscard]] std::string text(const GiNaC::ex& variable, Notation notation) const;
  /// That of which a row has a power.
  [[nodiscard]] GiNaC::ex basic_series(const GiNaC::ex& variable) const;
  [[nodiscard]] GiNaC::ex expression(const GiNaC::ex& variable) const;
  [[nodiscard]] std::vector<SeriesTerm> terms() const;
};

/// The s of the series. A power stays one.
std::string step_text(const BasicSeries& series, const GiNaC::ex& variable, Notation notation);
GiNaC::ex polynomial_expression(const Poly& polynomial, const GiNaC::ex& variable);

/// As in the paper: \Phi and H_{1,2}. A q that is no prime is shown, since the modulus does not tell it.
std::string latex_name(long q, const Word& indices, bool phi);

} // namespace phimod::printers
