#include "solver/functional/linear_step.h"

namespace phimod::solver {
namespace {

/// What one part makes of z^n, for one n after the other.
class Column {
public:
  Column(const Jet::Part& part, long n, long end)
      : part_(part), end_(end), value_(first_value(part, n, end)) {}

  [[nodiscard]] long low() const { return value_.low(); }

  [[nodiscard]] Truncated at(long n) const {
    Integer falling = 1;
    for (long j = 0; j < part_.derivatives; ++j)
      falling *= n - j;
    return falling == 1 ? value_ : value_.scaled(falling);
  }

  void advance() {
    if (low() < end_)
      value_ = part_.argument ? value_.truncated(end_ - part_.argument->low()) * *part_.argument
                              : value_.truncated(end_ - 1).shifted(1);
  }

private:
  static Truncated first_value(const Jet::Part& part, long n, long end) {
    const long exponent = std::max(n - part.derivatives, 0L);
    if (!part.start || exponent == 0)
      return part.factor;
    const long length = end - part.factor.low() - part.order_for(n);
    if (length <= 0)
      return Truncated::unknown_from(part.factor.ring(), end - length);
    const Truncated factor = part.factor.truncated(part.factor.low() + length);
    return part.argument ? factor * power_by_squaring(part.argument->truncated(part.argument->low() + length),
                                                      exponent, std::multiplies())
                         : factor.shifted(exponent);
  }

  const Jet::Part& part_;
  long end_;
  Truncated value_;
};

/// Finds the terms of G by halves: what the first half gives is taken from the rest of the equation at once.
class LinearSolver {
public:
  explicit LinearSolver(const Jet& jet) : jet_(jet), ring_(jet.ring()) {}

  /// The terms at these exponents, as far as each follows from one row. `rest` has all earlier ones in it.
  [[nodiscard]] std::vector<Rational> solve(const Truncated& rest, algebra::Range exponents) const {
    constexpr long few = 24;
    if (exponents.size() <= few)
      return by_columns(rest, exponents);
    const long middle = exponents.begin + exponents.size() / 2;
    std::vector<Rational> found = solve(rest.truncated(place_of(middle)), {exponents.begin, middle});
    if (length_of(found) < middle - exponents.begin)
      return found;
    const Truncated later = rest + image(found, exponents.begin, rest.end());
    std::ranges::move(solve(later.from(place_of(middle - 1) + 1), {middle, exponents.end}),
                      std::back_inserter(found));
    return found;
  }

private:
  /// The first row that has the term at z^n.
  [[nodiscard]] long place_of(long n) const {
    long place = never;
    for (const Jet::Part& part : jet_.parts())
      place = std::min(place, part.factor.low() + part.order_for(n));
    return place;
  }

  /// What the parts make of these terms, from z^first on.
  [[nodiscard]] Truncated image(const std::vector<Rational>& terms, long first, long end) const {
    const RationalPoly known = RationalPoly::from_coefficients(terms);
    Truncated sum = Truncated::unknown_from(ring_, end);
    for (const Jet::Part& part : jet_.parts()) {
      const long length = end - part.factor.low() - part.order_for(first);
      if (length <= 0)
        continue;
      Truncated value = Truncated::of_residues(ring_, known, {}, 0, length).shifted(first);
      for (long j = 0; j < part.derivatives; ++j)
        value = value.derivative();
      if (part.argument)
        value = value.at(part.argument->truncated(part.argument->low() + length));
      sum = sum + part.factor.truncated(part.factor.low() + length) * value;
    }
    return sum;
  }

  /// Each later column starts later, so the row `place` has only this unknown.
  [[nodiscard]] std::vector<Rational> by_columns(Truncated rest, algebra::Range exponents) const {
    std::vector<Rational> found;
    std::vector<Column> columns;
    for (const Jet::Part& part : jet_.parts())
      columns.emplace_back(part, exponents.begin, rest.end());
    for (long n = exponents.begin; n < exponents.end; ++n) {
      const long place = std::ranges::min_element(columns, {}, &Column::low)->low();
      Truncated column = Truncated::unknown_from(ring_, rest.end());
      for (const Column& own : columns)
        if (own.low() < rest.end())
          column = column + own.at(n);
      const Rational factor = column[place];
      if (place >= column.end() || !rest.truncated(place).terms().is_zero() || factor.is_zero() ||
          (!ring_.is_exact() && gcd(factor.numerator(), ring_.modulus()) != 1))
        break;
      found.push_back(ring_.reduced(RationalPoly(-rest[place] / factor))[0]);
      const Truncated value =
          Truncated::of_residues(ring_, RationalPoly(found.back()), {}, 0, column.end() - place);
      rest = (rest.from(place) + column * value).truncated(column.end()).from(place + 1);
      std::ranges::for_each(columns, &Column::advance);
    }
    return found;
  }

  const Jet& jet_;
  const SeriesRing& ring_;
};

} // namespace

std::vector<Rational> solve_linear_part(const Jet& jet, long start, long count) {
  if (jet.parts().empty() ||
      std::ranges::any_of(jet.parts(), [&](const Jet::Part& part) { return part.derivatives > start; }))
    return {};
  return LinearSolver(jet).solve(jet.base(), {start, start + (jet.parts()[0].start ? count : 1)});
}

} // namespace phimod::solver
