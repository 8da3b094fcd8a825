#include "sources/direct_source.h"

#include "arithmetic/work.h"

#include <phimod/errors.h>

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

class SingleTerms final : public Source {
public:
  SingleTerms(TermMaker single, Integer modulus) : single_(std::move(single)), modulus_(std::move(modulus)) {}

  [[nodiscard]] std::optional<Cost> cost(const Question& question) const override {
    constexpr Cost after_those_with_sections = 1e15;
    return question.kind == Question::Kind::terms_at && !question.indices.empty()
               ? std::optional(std::min(question.count, after_those_with_sections))
               : std::nullopt;
  }
  /// Where it fails, a list says why, or the lack of a method does.
  [[nodiscard]] std::optional<Obstacle> prepare(const Question& question, const Options& options) override {
    const Vector indices(question.indices.begin(), question.indices.end());
    std::optional<Obstacle> obstacle = attempt([&] {
      try {
        terms_ = numerators_of(single_(indices, modulus_, options.limits));
      } catch (const NoResidue&) {
        terms_.clear();
        for (const Rational& term : single_(indices, 0, options.limits)) {
          if (gcd(term.denominator(), modulus_) != 1)
            throw InputError("the term is not integral at a prime of the modulus");
          terms_.push_back(term.mod(modulus_));
        }
      }
    });
    options.limits.check_running();
    if (obstacle && obstacle->kind == Obstacle::Kind::limit)
      obstacle->kind = Obstacle::Kind::minor;
    return obstacle;
  }
  [[nodiscard]] Vector terms_at(const Vector& /*indices*/, const Options& /*options*/) override {
    return terms_;
  }

private:
  TermMaker single_;
  Integer modulus_;
  Vector terms_;
};

class DirectDefinition final : public ListedDefinition {
public:
  DirectDefinition(ListMaker list, std::optional<Obstacle> lack, TermMaker single)
      : ListedDefinition(std::move(list)), lack_(std::move(lack)), single_(std::move(single)) {}

  [[nodiscard]] Cost cost_of_terms(double count) const override { return 60 * count * count; }

  [[nodiscard]] Sources sources(const PrimePower& modulus, const FormRequest& /*request*/) const override {
    Sources all = lack_ ? only(std::make_unique<Lack>(*lack_)) : Sources();
    if (single_)
      all.push_back(std::make_unique<SingleTerms>(single_, modulus.value()));
    return all;
  }

private:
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

SharedDefinition direct_definition(ListMaker list, std::optional<Obstacle> lack, TermMaker single) {
  return std::make_shared<DirectDefinition>(std::move(list), std::move(lack), std::move(single));
}

Obstacle only_first_terms(const std::string& what, const std::string& cause) {
  return {Obstacle::Kind::not_applicable,
          std::make_exception_ptr(NotApplicable(what + " gives only its first terms: " + cause))};
}

} // namespace phimod::sources
