// A sequence with a Phi form, as a source.
#pragma once

#include "sources/source.h"

namespace phimod::sources {

class PhiSource : public Source {
public:
  using Solve = std::function<Form(const Options&)>;

  explicit PhiSource(const Form& form);
  /// `solve` is called when the form is first needed.
  PhiSource(PrimePower modulus, Solve solve, std::string_view proof = by_substitution)
      : modulus_(std::move(modulus)), solve_(std::move(solve)), proof_(proof) {}

  [[nodiscard]] std::optional<Cost> cost(const Question& question) const override;
  [[nodiscard]] std::optional<Obstacle> prepare(const Question& question, const Options& options) override;

  [[nodiscard]] Vector first_terms(long count, const Options& options) override;
  [[nodiscard]] Vector terms_at(const Vector& indices, const Options& options) override;
  [[nodiscard]] const Representation& sections(const Options& options) override;
  [[nodiscard]] const Form& form(const Options& options) override;
  [[nodiscard]] std::string_view proof() const override { return proof_; }

private:
  static constexpr std::string_view by_substitution = "its Phi form, by exact substitution in the equation";

  PrimePower modulus_;
  Solve solve_;
  std::string_view proof_;
  Memo<Form> form_;
  Memo<Representation> sections_;
};

} // namespace phimod::sources
