#include "sources/single_terms.h"

#include "arithmetic/work.h"
#include "solver/far_terms.h"

#include <phimod/errors.h>

#include <cmath>

namespace phimod::sources {
namespace {

class SingleTerms final : public Source {
public:
  SingleTerms(FarMethod method, Integer modulus) : method_(std::move(method)), modulus_(std::move(modulus)) {}

  [[nodiscard]] std::optional<Cost> cost(const Question& question) const override {
    if (question.kind != Question::Kind::terms_at || question.indices.empty())
      return std::nullopt;
    const Cost total = method_.cost(question.count) * static_cast<double>(question.indices.size());
    return std::isinf(total) ? std::nullopt : std::optional(total);
  }
  /// Where it fails, a list says why, or the lack of a method does.
  [[nodiscard]] std::optional<Obstacle> prepare(const Question& question, const Options& options) override {
    const Vector indices(question.indices.begin(), question.indices.end());
    std::optional<Obstacle> obstacle = attempt([&] {
      std::vector<Rational> values;
      try {
        values = method_.terms(indices, modulus_, options.limits);
      } catch (const NoResidue&) {
        values = method_.terms(indices, 0, options.limits);
      }
      terms_.clear();
      for (const Rational& term : values) {
        if (gcd(term.denominator(), modulus_) != 1)
          throw InputError("the term is not integral at a prime of the modulus");
        terms_.push_back(term.mod(modulus_));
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
  FarMethod method_;
  Integer modulus_;
  Vector terms_;
};

} // namespace

FarMethod by_halving(std::function<PolyFraction(const Limits&)> series) {
  return {[find = std::move(series)](const Vector& indices, const Integer& modulus, const Limits& limits) {
            const PolyFraction fraction = find(limits);
            std::vector<Rational> terms;
            terms.reserve(indices.size());
            for (const Integer& n : indices)
              terms.push_back(solver::rational_coefficient(fraction, n, modulus, limits));
            return terms;
          },
          [](double n) { return 1e5 + 1e3 * std::log2(n + 1); }};
}

std::unique_ptr<Source> single_terms(FarMethod method, const Integer& modulus) {
  return std::make_unique<SingleTerms>(std::move(method), modulus);
}

std::vector<Rational> exact_terms_at(const Definition& definition, const Vector& indices,
                                     const Limits& limits) {
  constexpr double short_list = 100;
  const Integer count = indices.empty() ? 0 : std::ranges::max(indices) + 1;
  const double length = count.magnitude();
  std::vector<FarMethod> methods = length > short_list ? definition.far_methods() : std::vector<FarMethod>();
  // A list of exact terms holds about the square of its length in bits.
  if (length * length < 16 * static_cast<double>(limits[Limit::terms]))
    std::erase_if(methods, [&](const FarMethod& method) {
      return method.cost(length) * static_cast<double>(indices.size()) > definition.cost_of_terms(length);
    });
  std::ranges::stable_sort(methods, {}, [&](const FarMethod& method) { return method.cost(length); });
  std::vector<Rational> values;
  std::optional<Obstacle> first;
  for (const FarMethod& method : methods) {
    const std::optional<Obstacle> obstacle = attempt([&] { values = method.terms(indices, 0, limits); });
    if (!obstacle)
      return values;
    limits.check_running();
    first = first ? first : obstacle;
  }
  const std::optional<Obstacle> last = attempt([&] {
    limits.require(Limit::terms, 2 * length, "the list of exact terms",
                   "With a modulus, a far term needs no list.");
    const std::vector<Rational> all = definition.exact_terms(count.to_long(), limits);
    for (const Integer& n : indices)
      values.push_back(all[n.to_long()]);
  });
  if (last)
    std::rethrow_exception(first && first->kind <= last->kind && last->kind == Obstacle::Kind::limit
                               ? first->error
                               : last->error);
  return values;
}

} // namespace phimod::sources
