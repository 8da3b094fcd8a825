#include "sources/direct_source.h"

#include "arithmetic/work.h"
#include "sources/single_terms.h"

#include <phimod/errors.h>

#include <cmath>

namespace phimod::sources {
namespace {

Vector numerators_of(const std::vector<Rational>& residues) {
  Vector values;
  std::ranges::transform(residues, std::back_inserter(values), &Rational::numerator);
  return values;
}

/// It has a say on every question, after all other sources.
class Lack final : public Source {
public:
  explicit Lack(Obstacle obstacle) : obstacle_(std::move(obstacle)) {}

  [[nodiscard]] std::optional<Cost> cost(const Question& question) const override {
    return question.kind == Question::Kind::first_terms ? std::nullopt
                                                        : std::optional(std::numeric_limits<Cost>::max());
  }
  [[nodiscard]] std::optional<Obstacle> prepare(const Question& question,
                                                const Options& /*options*/) override {
    try {
      std::rethrow_exception(obstacle_.error);
    } catch (const NotApplicable& cause) {
      if (question.kind == Question::Kind::form)
        return Obstacle{obstacle_.kind, std::make_exception_ptr(NoPhiForm(cause.what()))};
    } catch (const LimitError&) {
      return obstacle_;
    }
    return obstacle_;
  }

private:
  Obstacle obstacle_;
};

Cost cost_of_single(double n) {
  constexpr Cost after_those_with_sections = 1e15;
  return std::min(n, after_those_with_sections);
}

class DirectDefinition final : public ListedDefinition {
public:
  DirectDefinition(ListMaker list, Growth growth, std::optional<Obstacle> lack, TermMaker single)
      : ListedDefinition(std::move(list)), growth_(growth), lack_(std::move(lack)),
        single_(std::move(single)) {}

  [[nodiscard]] Cost cost_of_terms(double count) const override {
    return count * std::min(60 * count,
                            growth_ == Growth::quadratic ? 1e300 : 20 * std::pow(std::log2(count + 2), 2));
  }

  /// Where a chain of terms is too long, the list has the limit to name.
  [[nodiscard]] std::vector<FarMethod> far_methods() const override {
    const auto terms = [single = single_](const Vector& indices, const Integer& modulus,
                                          const Limits& limits) {
      try {
        return single(indices, modulus, limits);
      } catch (const LimitError& error) {
        throw NotApplicable(error.what());
      }
    };
    return single_ ? std::vector<FarMethod>{{terms, cost_of_single}} : std::vector<FarMethod>();
  }

  [[nodiscard]] Sources sources(const PrimePower& modulus, const FormRequest& /*request*/) const override {
    Sources all = lack_ ? only(std::make_unique<Lack>(*lack_)) : Sources();
    if (single_)
      all.push_back(single_terms({single_, cost_of_single}, modulus.value()));
    return all;
  }

private:
  Growth growth_;
  std::optional<Obstacle> lack_;
  TermMaker single_;
};

} // namespace

std::vector<Rational> ListedDefinition::exact_terms(long count, const Limits& limits) const {
  return list_(count, 0, limits);
}

Vector ListedDefinition::reduced_terms(const Integer& modulus, long count, const Limits& limits) const {
  try {
    return numerators_of(list_(count, modulus, limits));
  } catch (const NoResidue&) {
    return Definition::reduced_terms(modulus, count, limits);
  }
}

SharedDefinition direct_definition(ListMaker list, Growth growth, std::optional<Obstacle> lack,
                                   TermMaker single) {
  return std::make_shared<DirectDefinition>(std::move(list), growth, std::move(lack), std::move(single));
}

Obstacle only_first_terms(const std::string& what, const std::string& cause) {
  return {Obstacle::Kind::not_applicable,
          std::make_exception_ptr(NotApplicable(what + " gives only its first terms: " + cause))};
}

} // namespace phimod::sources
