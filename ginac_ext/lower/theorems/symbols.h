// The formulas of a statement as polynomials in quantities that are integers from 0 on. So an identity, a
// divisibility or a sign that shows in the coefficients holds for all values of its variables.
#pragma once

#include "expression/fractions.h"

#include <map>

namespace phimod::lower {

using namespace expression;

/// What the conditions of a statement say plainly of its variables. To forget a condition only makes a
/// statement stronger.
struct Domain {
  /// 0 for those that are not here. That of n may have the others in it.
  std::map<std::string, Tree> least{};
  std::set<std::string> primes{};
  /// Whether it is about all large n.
  bool is_eventual = false;
};

class Symbols {
public:
  /// A power of a prime.
  struct Split {
    MultiPoly power;
    MultiPoly exponent;
    MultiPoly rest;
  };
  struct Term {
    MultiPoly index;
    long slot;
  };

  Symbols(Domain domain, const Limits& limits);
  Symbols(const Symbols&) = delete;
  Symbols& operator=(const Symbols&) = delete;

  /// For a bound formula. These throw NotApplicable where they cannot take it.
  MultiFraction of(const Tree& formula) { return reader_.of(formula); }
  MultiPoly whole(const Tree& formula);
  MultiPoly power(const MultiPoly& base, const MultiPoly& exponent);
  MultiPoly totient(const MultiPoly& value);

  [[nodiscard]] MultiPoly number(const Integer& value) const { return MultiPoly(reader_.variables, value); }
  [[nodiscard]] MultiPoly slot(long place) const { return MultiPoly::variable(reader_.variables, place); }
  /// The terms of the sequence that were met, each of which is a quantity.
  [[nodiscard]] const std::vector<Term>& terms() const { return terms_; }

  [[nodiscard]] bool is_natural(const MultiPoly& value) const;
  /// The same for all large n, if the statement is about those.
  [[nodiscard]] bool is_natural_in_range(const MultiPoly& value) const;
  /// The prime of which it is a power, if it is one.
  std::optional<MultiPoly> prime_of(const MultiPoly& value);
  [[nodiscard]] Split split(const MultiPoly& value, const MultiPoly& prime) const;

private:
  struct Power {
    MultiPoly base;
    MultiPoly exponent;
    MultiPoly value;
  };

  std::optional<MultiFraction> leaf(const Tree& node);
  MultiPoly variable(const std::string& name);
  long new_slot();

  Domain domain_;
  const Limits& limits_;
  Fractions reader_;
  long used_ = 0;
  std::map<std::string, MultiPoly> variables_;
  std::optional<long> slot_of_n_;
  std::vector<Power> powers_;
  std::vector<std::pair<MultiPoly, MultiPoly>> totients_;
  std::vector<Term> terms_;
  /// The quantities that may be negative.
  std::set<long> signed_;
};

} // namespace phimod::lower
