#include "sources/exponential_source.h"

#include "sources/exponential/derivation.h"
#include "sources/listing.h"
#include "sources/phi_source.h"

#include <phimod/errors.h>

namespace phimod::sources {
namespace {

class ExponentialDefinition final : public ListedDefinition {
public:
  ExponentialDefinition(ListMaker terms, std::function<DifferentialSystem(const Limits&)> system)
      : ListedDefinition(std::move(terms)), system_(std::move(system)) {}

  /// The terms have about n*log(n) digits.
  [[nodiscard]] Cost cost_of_terms(double count) const override { return 50 * count * count; }

  [[nodiscard]] Sources sources(const PrimePower& modulus, const FormRequest& /*request*/) const override {
    Sources all = only(std::make_unique<PhiSource>(
        modulus, std::bind_front(&ExponentialDefinition::form, *this, modulus),
        "a recurrence for the derivatives of its exponential generating function"));
    // Below p, the factorials are units.
    if (modulus.exponent() == 1)
      all.push_back(unit_listing(
          modulus.value(),
          [p = static_cast<double>(modulus.prime())](double count) {
            return count <= p ? std::optional(100 * count) : std::nullopt;
          },
          std::bind_front(&ExponentialDefinition::reduced_terms, *this, modulus.value())));
    return all;
  }

private:
  [[nodiscard]] Form form(const PrimePower& modulus, const Options& options) const {
    constexpr long terms_checked = 24;
    const Limits& limits = options.limits;
    const std::string p = std::to_string(modulus.prime());
    const Vector start = reduced_terms(modulus.value(), terms_checked, limits);
    std::optional<IntegralSystem> integral;
    std::string cause = "the derivatives of its parts have that prime in ever more denominators";
    try {
      integral = integral_system(system_(limits), modulus.prime(), limits);
    } catch (const NotApplicable& lack) {
      cause = lack.what();
    }
    if (!integral) {
      // A division by z brings n + 1 into the denominator.
      const long count = 4 * terms_checked + (modulus.prime() < 200 ? modulus.prime() : 0);
      static_cast<void>(reduced_terms(modulus.value(), count, limits));
      throw NotApplicable("the first " + std::to_string(count) + " terms are " + p +
                          "-integral, but it is not proved that all are: " + cause +
                          ". So this series gives only its first terms");
    }
    const Integer guard = pow(modulus.prime(), integral->guard);
    const RationalSeries series =
        ordinary_series(integral->system, PrimePower::modulus(modulus.value() * guard, limits), options);
    if (const Poly rest = series.numerator % guard; !rest.is_zero())
      throw InputError("the series is not " + p + "-integral: that prime divides the denominator of a(" +
                       std::to_string(rest.order()) + "). Scale the series, or take another modulus");
    const Poly numerator = exact_quotient(series.numerator, guard);
    const PolyRing ring(modulus);
    if (ring.expand({numerator, ring.product(series.denominator)}, terms_checked) != Poly(start))
      throw InternalError("the rational series does not start like the exponential generating function");
    return rational_form(numerator, series.denominator, modulus, limits);
  }

  std::function<DifferentialSystem(const Limits&)> system_;
};

} // namespace

SharedDefinition exponential_definition(ListMaker terms,
                                        std::function<DifferentialSystem(const Limits&)> system) {
  return std::make_shared<ExponentialDefinition>(std::move(terms), std::move(system));
}

} // namespace phimod::sources
