// The truth of a bound claim at given values of its variables, by plain arithmetic.
#pragma once

#include "lower/search/terms.h"
#include "solver/direct/evaluation.h"
#include "syntax/claim_tree.h"

namespace phimod::lower {

using namespace syntax;

using Values = std::vector<std::pair<std::string, Integer>>;

struct SearchSetting {
  /// By the names that the claim gives them.
  std::map<std::string, SearchTerms> sequences;
  /// That of the residues of the sequences, or 0.
  Integer modulus;
  /// Whether a congruence without a modulus of its own has that one.
  bool is_given = false;
  /// That of the digits, where the claim names none.
  std::function<long(Span)> base{};
};

/// The two sides of a congruence.
struct Sides {
  std::string left;
  Integer left_value;
  std::string right;
  Integer right_value;
  Integer modulus;
};

/// Whether a part of a claim has a number for its value.
bool is_formula(const Tree& node);
/// Its variables become indices, and the calls of these sequences terms.
Tree bound_formula(const Tree& formula, const std::set<std::string>& sequences, const Limits& limits);

class Truth {
public:
  /// Throws InputError for a name that means nothing.
  Truth(const Tree& claim, SearchSetting setting, const Options& options);

  /// For a part of the claim. Throws OutOfReach.
  bool holds(const Tree& part, const Values& values);
  /// Those of all the congruences with terms in it, as far as they can be evaluated.
  std::vector<Sides> sides_of(const Tree& part, const Values& values);
  /// The first values of its variables that satisfy a form and its conditions, if that is within reach.
  std::optional<Values> solution_of(const Tree& some, const Values& values);

  /// With the value of each function at numbers, such as phi(4), in its place. Throws OutOfReach.
  Tree with_functions_evaluated(const Tree& part);

  [[nodiscard]] Work& work() { return evaluation_.work; }
  /// How many congruences or properties of terms have been evaluated.
  [[nodiscard]] long uses_of_terms() const { return uses_; }

private:
  /// The values of the side of a form without n, up to a bound.
  struct FormValues {
    Integer bound = -1;
    std::multimap<Rational, Values> solutions{};
  };

  void bind_formulas(const Tree& node);
  [[nodiscard]] std::set<std::string> names() const;
  [[nodiscard]] const Tree& bound(const Tree& formula) const { return formulas_.at(formula.identity()); }
  template <class Evaluate>
  auto at(const Values& values, const Evaluate& evaluate);
  Rational exact(const Tree& formula);
  Integer residue(const Tree& formula, const Integer& modulus);
  Integer modulus_of(const Tree& node);
  Rational claim_function(const Tree& node);
  Integer valuation(const Tree& node);

  bool truth(const Tree& node);
  bool relation(const Tree& node, const Integer& modulus);
  bool has_property(const Tree& node);
  /// Calls `visit` with each solution bound, until it gives true.
  bool any_solution(const Tree& some, const std::function<bool(const Values&)>& visit);
  void add_solutions(const Tree& some, const Tree& side, Values chosen, std::vector<std::string> open,
                     FormValues& table);
  void add_sides(const Tree& node, std::vector<Sides>& sides);

  SearchSetting setting_;
  const Options& options_;
  /// Its limit 'work' is the limit 'evidence', and some more.
  Limits limits_;
  solver::Evaluation evaluation_;
  /// It keeps the nodes alive that the maps are about.
  Tree claim_;
  std::map<const void*, Tree> formulas_;
  std::map<const void*, FormValues> forms_;
  long uses_ = 0;
};

} // namespace phimod::lower
