#include "sources/functional_source.h"

#include "sources/listing.h"
#include "sources/proved_guess.h"

namespace phimod::sources {
namespace {

class FunctionalDefinition final : public Definition {
public:
  FunctionalDefinition(std::shared_ptr<const solver::FunctionalRoot> root, Method other)
      : root_(std::move(root)), other_(std::move(other)) {}

  [[nodiscard]] std::vector<Rational> exact_terms(long count, const Limits& limits) const override {
    return exact_series(*root_, count, limits).coefficients(count);
  }
  [[nodiscard]] Cost cost_of_terms(double count) const override { return count * count; }

  [[nodiscard]] Vector reduced_terms(const Integer& modulus, long count,
                                     const Limits& limits) const override {
    const std::optional<Poly> series = series_by_units(*root_, modulus, count, limits);
    return series ? series->coefficients(count) : Definition::reduced_terms(modulus, count, limits);
  }

  [[nodiscard]] Sources sources(const PrimePower& modulus, const FormRequest& /*request*/) const override {
    const std::string p = std::to_string(modulus.prime());
    const std::string only_terms = "modulo " + modulus.str() + " this equation gives only its first terms: ";
    if (!root_->is_regular_at(modulus.prime()))
      return only(refusal(only_terms + "its recurrence divides by " + p +
                          ", so the series is not proved to be integral there, and may have no automaton"));
    Sources all = only(unit_listing(
        modulus.value(), [](double count) { return 100 * count; },
        [root = root_, modulus](long count, const Limits& limits) {
          return series_modulo(*root, PolyRing(modulus), count, limits).coefficients(count);
        }));
    if (const std::optional<long> base = root_->equation.base_at(modulus.prime()))
      all.push_back(guessing_source({[root = root_, base = *base, modulus](const Options& options) {
        return proved_sections(*root, base, modulus, options);
      }}));
    else
      all.push_back(other_(std::make_shared<FunctionalDefinition>(*this), modulus));
    return all;
  }

private:
  std::shared_ptr<const solver::FunctionalRoot> root_;
  Method other_;
};

} // namespace

SharedDefinition functional_definition(solver::FunctionalRoot root, Method other) {
  return std::make_shared<FunctionalDefinition>(std::make_shared<solver::FunctionalRoot>(std::move(root)),
                                                std::move(other));
}

} // namespace phimod::sources
