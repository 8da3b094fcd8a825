// The value of a series tree: exact, or in normal form modulo a prime power.
#pragma once

#include "phi/form.h"
#include "sources/lacunary_sections.h"

#include <algorithm>
#include <memory>

namespace phimod::sources {

using namespace algebra;

/// An expression in Phi, H, Psi, Omega, forms and powers of z.
struct SeriesTree {
  enum class Kind { number, monomial, series, form, sum, product, power, reciprocal };

  Kind kind = Kind::number;
  /// The number, or the r of the monomial z^r or of the series's argument z^r.
  Rational value{};
  std::vector<SeriesTree> children{};
  /// The exponent of a power, or the order of the derivative of a series.
  long count = 0;
  long q = 0;
  Word word{};
  std::shared_ptr<const Form> form{};
  /// Times this, the tree needs no fractions.
  Integer divisor = 1;
  /// For a series that has no word.
  std::optional<BasicSeries> basic{};

  static SeriesTree number(const Rational& value);
  /// A sum or a product.
  static SeriesTree joined(Kind kind, std::vector<SeriesTree> children);
  static SeriesTree power(SeriesTree base, const Integer& exponent, const Limits& limits);
  /// For a node of the kind `series`. One with a single index becomes a Phi whose r has no factor q.
  static SeriesTree lacunary(SeriesTree node, const Limits& limits);

  /// The derivative of this order of Psi or Omega, at z^exponent. Its s is then no function of z^q.
  static SeriesTree of(const BasicSeries& series, const Rational& exponent, long order, const Limits& limits);

  [[nodiscard]] bool contains(Kind wanted) const {
    return kind == wanted ||
           std::ranges::any_of(children, [&](const SeriesTree& child) { return child.contains(wanted); });
  }
};

/// numerator/divisor, in x = z^(1/m).
struct ExactSeries {
  long q = 2;
  long m = 1;
  HPolynomial numerator;
  Integer divisor = 1;
  /// Then the word {1} stands for this series.
  std::optional<BasicSeries> basic{};

  /// The numerator. Throws InputError if s has fractions for its terms.
  [[nodiscard]] MahlerSeries with_rules(const Limits& limits) const;
};

/// Throws InputError unless the tree is a polynomial in Phi and H, or in one Psi or Omega.
ExactSeries exact_value(const SeriesTree& tree, const Limits& limits);

/// Those at the powers z^0, z^1, ... of such a tree.
std::vector<Rational> exact_first_terms(const SeriesTree& tree, long count, const Limits& limits);

/// The modulus of the result is smaller than the one given where the Mods in the tree determine no more.
Form modular_value(const SeriesTree& tree, const PrimePower& modulus, const Limits& limits);

} // namespace phimod::sources
