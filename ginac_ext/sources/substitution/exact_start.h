// What residues do not show of the parts of an equation: their numbers, and their first terms over Q.
#pragma once

#include "solver/functional/jet_value.h"

namespace phimod::sources {

using namespace expression;

/// Throws NotApplicable, with this phrase for the reason that an equation is not regular.
[[noreturn]] void refuse_irregular(const std::string& cause);

/// Whether it has neither the variable nor the series.
bool is_scalar(const Tree& node);

class ExactStart {
public:
  /// coefficient * z^exponent.
  struct Monomial {
    Rational coefficient = 1;
    Integer exponent{};
  };

  /// The first coefficients of the series F.
  ExactStart(const std::vector<Rational>& prefix, const solver::EntryTerms& entries, const Limits& limits);

  /// It has the values of the indices.
  [[nodiscard]] solver::Evaluation& evaluation() { return evaluation_; }
  [[nodiscard]] Rational number(const Tree& node);
  /// Empty unless it is one as it is written.
  [[nodiscard]] std::optional<Monomial> monomial(const Tree& node);
  /// The same for all series with the prefix. Throws NotApplicable if that does not show it.
  [[nodiscard]] Monomial first_term(const Tree& node);
  [[nodiscard]] bool vanishes(const Tree& node);
  [[nodiscard]] solver::Leading leading(const Tree& node, const solver::Tail& tail) {
    return jets_.leading(node, tail);
  }

private:
  solver::Evaluation evaluation_;
  solver::JetValue jets_;
};

} // namespace phimod::sources
