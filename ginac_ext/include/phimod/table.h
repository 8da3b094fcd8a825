// Congruences for all n, in closed form.
#pragma once

#include <phimod/cases.h>

namespace phimod {

/// The n >= 0 with scale*n + shift = constant + sum of coefficients[j] * base^(i_j), where i_j - i_(j+1) is
/// at least gaps[j], and the last i_j is at least the last gap.
struct Family {
  GiNaC::numeric constant;
  std::vector<GiNaC::numeric> coefficients;
  std::vector<long> gaps;
};

struct ResidueClass {
  GiNaC::numeric residue;
  std::vector<Family> families;
};

/// The least numbers with a(n + length) = a(n) for all n >= preperiod.
struct Period {
  long preperiod = 0;
  GiNaC::numeric length;
  /// a(0) to a(preperiod + length - 1); none if they are more than the limit 'families'.
  std::vector<GiNaC::numeric> values;
};

struct Table {
  GiNaC::numeric modulus;
  long base = 2;
  long scale = 1;
  long shift = 0;
  /// If one residue was asked for. For 0, the classes are those of all other residues.
  std::optional<GiNaC::numeric> residue;
  /// Sorted by residue. The families are disjoint, and in a full table an n in none of them has residue 0.
  std::vector<ResidueClass> classes;
  /// For a series that is rational modulo p^k.
  std::optional<Period> period;
  /// False if the period or the cases describe the series; then there are no classes.
  bool has_families = true;
  Subject subject{};

  /// Where there are neither families nor a period. At most one case gives an n a value other than 0, and
  /// a(n) is 0 where none does. For one residue other than 0, they may leave out the others.
  std::vector<Case> cases{};
  std::vector<WeightedAutomaton> functions{};
  /// What is printed for the cases: their theorem, or the recurrences if those are shorter.
  std::optional<Theorem> theorem{};
  std::optional<Recurrences> recurrences{};
  /// With the cases of a whole table, or a later start: the values that occur, if a short search finds them.
  std::vector<GiNaC::numeric> attained{};
  /// The table is about the n from here on. What it says of the earlier ones is of no account.
  long start = 0;
  /// A period that the cases turn out to have, where they have no theorem, or one on digits and a short
  /// period. It is printed in their place.
  std::optional<Period> period_of_cases{};

  /// For a modulus with several primes, unless the sequence has a period: the table for each prime power.
  std::vector<Table> parts{};

  [[nodiscard]] bool has_cases() const { return !has_families && !period && parts.empty(); }
};

/// For a Mod, or a ModSeq modulo any number.
Table congruences(const GiNaC::ex& series, const Options& options = {});
Table congruences(const GiNaC::ex& series, const GiNaC::ex& residue, const Options& options = {});

} // namespace phimod
