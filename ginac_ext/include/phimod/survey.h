// The short theorems about a sequence, at the small primes and their powers.
#pragma once

#include <phimod/automaton.h>
#include <phimod/sequence.h>
#include <phimod/table.h>
#include <phimod/valuations.h>

namespace phimod {

struct Survey {
  struct Finding {
    GiNaC::numeric modulus;
    /// Empty if it is long. Then the finding is that residues are missing which occur modulo the power below.
    std::optional<Table> table;
    std::vector<GiNaC::numeric> missing;
    /// Empty if they are past the limits.
    std::vector<Density> shares;
    /// How it was proved, as a phrase.
    std::string proof;
  };
  /// A prime at which nothing was found.
  struct Gap {
    long prime = 2;
    std::string reason;
  };

  /// A congruence for all primes or all moduli, which a classical theorem gives.
  struct Law {
    enum class Kind {
      gauss,  ///< a(n*p^k) = a(n*p^(k-1)) modulo p^k, for the primes that do not divide `number`.
      period, ///< a(n + phi(m)) = a(n) modulo m, from n = `number` + the greatest exponent in m on.
      shift,  ///< a(n + m) = number^m * a(n) modulo m.
    };

    Kind kind = Kind::gauss;
    GiNaC::numeric number;
    /// What was checked, as a clause.
    std::string hypothesis;
  };

  /// As `show` gives them: the definition in full, and the first terms of F(z) that pick its branch.
  std::string definition;
  std::vector<GiNaC::numeric> branch;
  std::string caveat;
  Subject subject;
  std::vector<GiNaC::numeric> first_terms;
  std::vector<Finding> findings;
  std::vector<Gap> gaps;
  /// The first n, for the terms and for the statements.
  long start = 0;
  std::vector<Law> laws{};
  std::vector<ValuationFormula> valuations{};
  /// The description and the OEIS number of an entry of the catalogue; else empty.
  std::string title{};
  /// The definition as a sentence in LaTeX; empty if it is long.
  std::string typeset_definition{};
};

/// It takes a few seconds, since it keeps every step within small limits of its own.
Survey survey(const Sequence& sequence, const Options& options = {});

} // namespace phimod
