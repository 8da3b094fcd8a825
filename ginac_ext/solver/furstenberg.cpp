#include "solver/furstenberg.h"

namespace phimod::solver {

std::vector<Diagonal> as_diagonals(const Decomposition& series, const PrimePower& modulus,
                                   const Limits& limits) {
  std::vector<Diagonal> diagonals;
  if (!series.rational.numerator.is_zero() || series.pieces.empty())
    diagonals.push_back({MultiPoly::in_variable(1, 0, series.rational.numerator).terms(),
                         MultiPoly::in_variable(1, 0, series.rational.denominator).terms(),
                         {1}});
  const MultiPoly y = MultiPoly::variable(2, 1);
  for (const Piece& piece : series.pieces) {
    // With E(z, y) = P(z, start + y), the root is the coefficient of y^0 in (start + y) * E_y / (E/y).
    const MultiPoly value =
        y + MultiPoly(2, symmetric_mod(piece.root.start.mod(modulus.value()), modulus.value()));
    const MultiPoly shifted =
        piece.root.equation.polynomial().compose({MultiPoly::variable(2, 0), value}, limits);
    const MultiPoly numerator = MultiPoly::in_variable(2, 0, piece.multiplier_modulo(modulus))
                                    .times(value.times(shifted.derivative(1), limits), limits);
    Diagonal diagonal{numerator.terms(), shifted.terms(), {1, 0}};
    std::erase_if(diagonal.denominator,
                  [&](const MultiTerm& term) { return term.coefficient.divisible_by(modulus.value()); });
    for (MultiTerm& term : diagonal.denominator)
      --term.exponents[1];
    diagonals.push_back(std::move(diagonal));
  }
  return diagonals;
}

} // namespace phimod::solver
