// A sequence modulo one number, and the choice of a source for each question about it.
#pragma once

#include "sources/source.h"

namespace phimod::sources {

/// Its sources keep what they have computed, so the questions are not const.
class Reduction {
public:
  Reduction(Integer modulus, Sources sources) : modulus_(std::move(modulus)), sources_(std::move(sources)) {}

  [[nodiscard]] const Integer& modulus() const { return modulus_; }

  /// Each throws the error that tells most, if no source can answer.
  [[nodiscard]] Vector first_terms(long count, const Options& options);
  [[nodiscard]] Vector terms_at(const Vector& indices, const Options& options);
  [[nodiscard]] const Representation& sections(const Options& options);
  [[nodiscard]] const Form& form(const Options& options);
  [[nodiscard]] std::optional<Form> basic_form(const Options& options);
  /// Whether some source has a say on the form.
  [[nodiscard]] bool has_equation() const {
    return std::ranges::any_of(
        sources_, [](const auto& source) { return source->cost({Question::Kind::form}).has_value(); });
  }
  /// That of the source of the sections.
  [[nodiscard]] std::string_view proof(const Options& options);

private:
  Source& choose(const Question& question, const Options& options);

  Integer modulus_;
  Sources sources_;
};

} // namespace phimod::sources
