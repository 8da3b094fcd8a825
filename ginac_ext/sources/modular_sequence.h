// A sequence modulo any number: the value behind a ModSeq, and behind a Mod when it is asked a question.
#pragma once

#include "expression/tree.h"
#include "sources/reduction.h"

namespace phimod::sources {

/// Where a sequence comes from, and so what an answer must say of it.
struct Origin {
  /// The terms before this n are no part of it.
  long start = 0;
  std::string caveat{};
  /// Its bound definition, for an archive.
  expression::Tree statement{};
  /// What a claim may call it, beside a.
  std::vector<std::string> names{};
  /// The first terms that go with the statement.
  std::vector<Rational> initial{};
  /// Other bound definitions from the catalogue. For a subsequence, these two are about the whole sequence.
  expression::Trees other_rules{};
};

/// It has a Reduction for each prime of the modulus, and one for a rest that is slow to factor.
class ModularSequence {
public:
  explicit ModularSequence(const Form& form);
  /// Only checks the modulus. The work comes with the first question that needs it.
  ModularSequence(SharedDefinition definition, const Integer& modulus, const Options& options,
                  Origin origin = {});

  [[nodiscard]] const Integer& modulus() const { return modulus_; }
  [[nodiscard]] const Origin& origin() const { return origin_; }
  /// Null for a form.
  [[nodiscard]] const SharedDefinition& definition() const { return definition_; }
  [[nodiscard]] Vector first_terms(long count, const Options& options);
  [[nodiscard]] Vector terms_at(const Vector& indices, const Options& options);
  /// Throws InputError unless the modulus is a prime power.
  [[nodiscard]] Reduction& prime_power(const Options& options);

  /// One for each prime of the modulus. Throws LimitError if that cannot be factored.
  [[nodiscard]] std::vector<Reduction>& prime_powers(const Options& options);

private:
  void add_part(const PrimePower& modulus);
  template <class Ask>
  [[nodiscard]] Vector joined(const Ask& ask);

  SharedDefinition definition_;
  Origin origin_;
  FormRequest request_;
  Integer modulus_;
  std::vector<Reduction> parts_;
  std::optional<Reduction> rest_;
};

} // namespace phimod::sources
