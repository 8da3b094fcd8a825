// The given sequences of a claim, at whatever modulus a part of it needs.
#pragma once

#include "lower/theorems/theorems.h"
#include "symbolic/claims/cast.h"
#include "symbolic/claims/outcome.h"

namespace phimod::symbolic {

class Stage {
public:
  Stage(std::vector<Given> given, const Options& options);

  /// The least n at which all have begun.
  [[nodiscard]] long first() const { return first_; }
  /// The gcd of their moduli; 0 if they have none.
  [[nodiscard]] const algebra::Integer& given_modulus() const { return given_modulus_; }
  /// That which the claim names, where none is given.
  void set_modulus(const algebra::Integer& stated);
  /// That of a congruence without its own; empty if there is none.
  [[nodiscard]] std::string modulus_text() const;

  /// For a claim in n alone.
  Outcome decided(const expression::Tree& claim, const Options& options);
  /// Empty unless a classical theorem settles the statement.
  std::optional<Outcome> by_theorem(const expression::Tree& statement, lower::Truth& truth);
  /// Without a modulus, the digits are those at the prime of the valuations.
  void set_base(const expression::Tree& claim);
  lower::SearchSetting search_setting();

  /// For the instances of a claim, which are worth only a moment each: lower limits, and a small modulus.
  [[nodiscard]] Options modest_options() const;
  [[nodiscard]] bool is_modest(const expression::Tree& statement, const lower::Values& values,
                               lower::Truth& truth) const;

  void add_legend(const expression::Tree& claim, std::vector<std::string>& legend) const;
  /// Exact if the definition gives them and they are short.
  [[nodiscard]] std::vector<Verdict::FirstTerms> first_terms() const;

private:
  [[nodiscard]] std::vector<Given> given_modulo(const algebra::Integer& modulus) const;
  long base_of_digits(expression::Span where);

  std::vector<Given> given_;
  const Options& options_;
  long first_ = 0;
  algebra::Integer given_modulus_;
  /// That of the residues in `given_`, or 0.
  algebra::Integer modulus_;
  /// What the decisions and the searches have met so far.
  std::optional<long> base_;
  bool has_early_terms_ = false;
  std::optional<lower::Theorems> theorems_;
};

} // namespace phimod::symbolic
