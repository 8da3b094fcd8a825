// A sum of diagonals as a source, and a diagonal as a definition.
#pragma once

#include "arithmetic/diagonal.h"
#include "sources/source.h"

namespace phimod::sources {

class DiagonalSource : public Source {
public:
  using Diagonals = std::function<std::vector<Diagonal>(const Limits&)>;

  /// `degrees` are about those of the denominators in each variable. `diagonals` is called when they are
  /// needed.
  DiagonalSource(PrimePower modulus, Exponents degrees, Diagonals diagonals)
      : modulus_(std::move(modulus)), degrees_(std::move(degrees)), diagonals_(std::move(diagonals)) {}

  [[nodiscard]] std::optional<Cost> cost(const Question& question) const override;
  [[nodiscard]] std::optional<Obstacle> prepare(const Question& question, const Options& options) override;

  [[nodiscard]] Vector terms_at(const Vector& indices, const Options& options) override;
  [[nodiscard]] const Representation& sections(const Options& options) override;
  [[nodiscard]] std::string_view proof() const override {
    return "its series as a diagonal, whose terms in each class of n are diagonals with the same denominator "
           "and bounded degrees";
  }

private:
  const SharedSystem& system(const Limits& limits);

  PrimePower modulus_;
  Exponents degrees_;
  Diagonals diagonals_;
  Memo<SharedSystem> system_;
  Memo<Representation> sections_;
};

SharedDefinition diagonal_definition(Diagonal diagonal);

} // namespace phimod::sources
