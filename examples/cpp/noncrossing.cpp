// Connected non-crossing graphs modulo 9, through the typed interface.
#include <phimod/phimod.h>

#include <iostream>

int main() {
  using namespace phimod;
  using GiNaC::pow;
  try {
    const GiNaC::symbol z("z");
    const GiNaC::ex equation = pow(F(z), 3) + pow(F(z), 2) - 3 * z * F(z) + 2 * pow(z, 2) == 0;
    const Mod series = modsolve(equation, 9, {0, 1});

    std::cout << series << "\nq = " << series.q() << ", m = " << series.m() << '\n';
    for (const SeriesTerm& part : series.numerator())
      std::cout << "  " << part.coefficient << " * z^" << part.exponent << " * Phi^" << part.degree << '\n';

    const GiNaC::ex three = 3;
    std::cout << "a(3^1000 + 3^500) = " << term(series, pow(three, 1000) + pow(three, 500)) << '\n';
    std::cout << congruences(series, 5) << '\n';
    std::cout << "never: " << as_list(missing_residues(series)) << '\n';
    std::cout << automaton(series).size() << " states\n";
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
}
