#include "sources/source.h"

#include "sections/terms.h"
#include "sources/single_terms.h"

#include <phimod/errors.h>

namespace phimod::sources {

namespace {

class Alternatives final : public Definition {
public:
  explicit Alternatives(std::vector<SharedDefinition> all, Method method = {},
                        std::vector<FarMethod> far = {})
      : all_(std::move(all)), method_(std::move(method)), far_(std::move(far)) {}

  [[nodiscard]] std::vector<Rational> exact_terms(long count, const Limits& limits) const override {
    return cheapest(static_cast<double>(count)).exact_terms(count, limits);
  }
  [[nodiscard]] Vector reduced_terms(const Integer& modulus, long count,
                                     const Limits& limits) const override {
    return cheapest(static_cast<double>(count)).reduced_terms(modulus, count, limits);
  }
  [[nodiscard]] Cost cost_of_terms(double count) const override {
    return cheapest(count).cost_of_terms(count);
  }

  [[nodiscard]] std::vector<FarMethod> far_methods() const override {
    std::vector<FarMethod> methods = far_;
    for (const SharedDefinition& definition : all_)
      std::ranges::move(definition->far_methods(), std::back_inserter(methods));
    return methods;
  }

  [[nodiscard]] Sources sources(const PrimePower& modulus, const FormRequest& request) const override {
    Sources sources;
    for (const SharedDefinition& definition : all_)
      std::ranges::move(definition->sources(modulus, request), std::back_inserter(sources));
    if (std::unique_ptr<Source> further = method_ ? method_(all_[0], modulus) : nullptr)
      sources.push_back(std::move(further));
    return sources;
  }

private:
  [[nodiscard]] const Definition& cheapest(double count) const {
    return *std::ranges::min(all_, {},
                             [&](const SharedDefinition& one) { return one->cost_of_terms(count); });
  }

  std::vector<SharedDefinition> all_;
  Method method_;
  std::vector<FarMethod> far_;
};

class Refusal final : public Source {
public:
  explicit Refusal(std::string cause) : cause_(std::move(cause)) {}

  [[nodiscard]] std::optional<Cost> cost(const Question& /*question*/) const override {
    return std::numeric_limits<Cost>::max();
  }
  [[nodiscard]] std::optional<Obstacle> prepare(const Question& question,
                                                const Options& /*options*/) override {
    return Obstacle{Obstacle::Kind::not_applicable, question.kind == Question::Kind::form
                                                        ? std::make_exception_ptr(NoPhiForm(cause_))
                                                        : std::make_exception_ptr(NotApplicable(cause_))};
  }

private:
  std::string cause_;
};

} // namespace

SharedDefinition any_of_definitions(std::vector<SharedDefinition> definitions) {
  return definitions.size() == 1 ? definitions[0] : std::make_shared<Alternatives>(std::move(definitions));
}

SharedDefinition with_method(SharedDefinition definition, Method method) {
  return std::make_shared<Alternatives>(std::vector{std::move(definition)}, std::move(method));
}

SharedDefinition with_far_method(SharedDefinition definition, FarMethod method) {
  const Method source = [method](const SharedDefinition& /*definition*/, const PrimePower& modulus) {
    return single_terms(method, modulus.value());
  };
  return std::make_shared<Alternatives>(std::vector{std::move(definition)}, source,
                                        std::vector{std::move(method)});
}

Sources only(std::unique_ptr<Source> source) {
  Sources sources;
  sources.push_back(std::move(source));
  return sources;
}

std::unique_ptr<Source> refusal(std::string cause) { return std::make_unique<Refusal>(std::move(cause)); }

Vector Source::first_terms(long count, const Options& options) {
  return sections::first_terms(sections(options), count, options.limits);
}

Vector Source::terms_at(const Vector& indices, const Options& options) {
  return sections::terms_at(sections(options), indices, options);
}

const Representation& Source::sections(const Options& /*options*/) {
  throw InternalError("a source was chosen for sections that it does not have");
}

const Form& Source::form(const Options& /*options*/) {
  throw InternalError("a source was chosen for a Phi form that it does not have");
}

Vector Definition::reduced_terms(const Integer& modulus, long count, const Limits& limits) const {
  Vector residues;
  for (const Rational& term : exact_terms(count, limits)) {
    if (const Integer shared = gcd(term.denominator(), modulus); shared != 1) {
      constexpr long readable_bits = 200;
      const bool brief = term.numerator().bits() + term.denominator().bits() <= readable_bits;
      throw InputError("the series is not integral at a prime of the modulus: a(" +
                       std::to_string(residues.size()) +
                       (brief ? ") = " + term.str() : ") has " + shared.str() + " in its denominator") +
                       ". Scale z or the series, or take another modulus");
    }
    residues.push_back(term.mod(modulus));
  }
  return residues;
}

std::optional<Obstacle> attempt(const std::function<void()>& work) {
  try {
    work();
    return std::nullopt;
  } catch (const InputError&) {
    return Obstacle{Obstacle::Kind::wrong_input, std::current_exception()};
  } catch (const LimitError&) {
    return Obstacle{Obstacle::Kind::limit, std::current_exception()};
  } catch (const NotApplicable&) {
    return Obstacle{Obstacle::Kind::not_applicable, std::current_exception()};
  }
}

} // namespace phimod::sources
