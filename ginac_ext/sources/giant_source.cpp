#include "sources/giant_source.h"

#include "solver/far_terms.h"

#include <phimod/errors.h>

#include <cmath>

namespace phimod::sources {
namespace {

using solver::GiantSteps;

class GiantSource final : public Source {
public:
  GiantSource(PrimePower modulus, std::function<solver::LinearRecurrence(const Limits&)> find)
      : modulus_(std::move(modulus)), find_(std::move(find)) {}

  [[nodiscard]] std::optional<Cost> cost(const Question& question) const override {
    // Until it is known, take a(n) = a(n-1) for the recurrence.
    const solver::LinearRecurrence least{{Poly::monomial(1), Poly::monomial(1)}, {}, {1}};
    const std::optional<GiantSteps::Size> size =
        question.kind == Question::Kind::terms_at
            ? GiantSteps::size(recurrence_.known().value_or(least), modulus_, question.count)
            : std::nullopt;
    if (!size && recurrence_.known() && question.kind == Question::Kind::terms_at)
      return std::numeric_limits<Cost>::max();
    constexpr Cost finding = 1e6;
    // Each index takes baby steps of its own.
    const double indices = question.bits / std::log2(question.count + 2);
    return size ? std::optional(finding + cost_of_giant_steps(*size) + 10 * indices * size->words)
                : std::nullopt;
  }

  [[nodiscard]] std::optional<Obstacle> prepare(const Question& question, const Options& options) override {
    return attempt([&] {
      const std::optional<GiantSteps::Size> size =
          GiantSteps::size(recurrence(options), modulus_, question.count);
      if (!size)
        throw NotApplicable("the prime is too small for giant steps in the recurrence");
      options.limits.require(Limit::terms, size->words, "a giant step of the recurrence");
    });
  }

  [[nodiscard]] Vector terms_at(const Vector& indices, const Options& options) override {
    const GiantSteps steps(recurrence(options), modulus_, std::ranges::max(indices).to_long(), options);
    Vector values;
    for (const Integer& n : indices)
      values.push_back(steps.terms({n.to_long(), n.to_long() + 1})[0]);
    return values;
  }

private:
  const solver::LinearRecurrence& recurrence(const Options& options) {
    return recurrence_.get([&] { return find_(options.limits); });
  }

  PrimePower modulus_;
  std::function<solver::LinearRecurrence(const Limits&)> find_;
  Memo<solver::LinearRecurrence> recurrence_;
};

} // namespace

Cost cost_of_giant_steps(GiantSteps::Size size) { return (40 + size.limbs * size.limbs) * size.words; }

FarMethod by_recurrence(std::function<solver::LinearRecurrence(const Limits&)> recurrence, double order,
                        Cost finding) {
  return {[find = std::move(recurrence)](const Vector& indices, const Integer& /*modulus*/,
                                         const Limits& limits) {
            return solver::exact_terms_at(find(limits), indices, limits);
          },
          [=](double n) { return finding + 10 * (1 + order * order) * n; }};
}

std::unique_ptr<Source> giant_source(const PrimePower& modulus,
                                     std::function<solver::LinearRecurrence(const Limits&)> recurrence) {
  return std::make_unique<GiantSource>(modulus, std::move(recurrence));
}

} // namespace phimod::sources
