#include "solver/functional/linearisation.h"

#include "solver/functional/closed_form.h"
#include "solver/functional/jet_value.h"

namespace phimod::solver {
namespace {

/// Empty if a part at an argument of a higher order is among the first. It falls behind for larger n.
std::vector<Linearisation::Slope> first_slopes(const Jet& rest, long start) {
  std::vector<Linearisation::Slope> slopes;
  for (const Jet::Part& part : rest.parts()) {
    const long order = part.factor.low();
    if (order + part.order() > rest.slope_order())
      continue;
    const std::optional<Rational> ratio = part.argument ? part.argument->first() : 1;
    if (!part.start || !ratio || part.derivatives >= start || (part.argument && part.argument->low() != 1))
      return {};
    slopes.push_back({part.factor[order], order, part.derivatives, *ratio});
  }
  return slopes;
}

} // namespace

bool Linearisation::has_unit_factors(long prime, bool exponential, const Limits& limits) const {
  Integer period = 1;
  for (const auto& [factor, order, derivatives, ratio] : slopes) {
    if (gcd(factor.denominator() * ratio.denominator(), prime) != 1 || (exponential && order < 0))
      return false;
    const Integer residue = ratio.mod(prime);
    period = lcm(period, residue <= 1 ? 1 : (residue == prime - 1 ? 2 : prime - 1));
    period = lcm(period, (exponential ? order : derivatives) > 0 ? prime : 1);
  }
  limits.require(Limit::work, 1000 * period.magnitude(), "the test whether the equation is regular");
  for (long n = length_of(prefix); n < period + length_of(prefix); ++n) {
    Integer sum;
    for (const auto& [factor, order, derivatives, ratio] : slopes) {
      Integer term = factor.mod(prime) * power_mod(ratio.mod(prime), n - derivatives, prime);
      for (long i = 1; i <= (exponential ? order : derivatives); ++i)
        term = term * (n - derivatives + i) % prime;
      sum += term;
    }
    if (sum.divisible_by(prime))
      return false;
  }
  return true;
}

bool Linearisation::has_solution(const Limits& limits) const {
  return std::ranges::any_of(std::array{2L, 3L, 5L, 7L, 11L, 13L}, [&](long prime) {
    return has_unit_factors(prime, false, limits) || has_unit_factors(prime, true, limits);
  });
}

std::optional<Linearisation> linearised(const Tree& equation, const std::function<RationalPoly(long)>& series,
                                        long least, const EntryTerms& entries, const Limits& limits) {
  if (!free_symbols(equation).empty() ||
      equation.any_of([](const Tree& node) { return node.is(Op::coefficient) && node.contains(Op::series); }))
    return std::nullopt;
  Evaluation evaluation(limits, entries);
  const SeriesRing& ring = evaluation.ring(true);
  for (const long count : {least, 2 * least}) {
    const RationalPoly known = series(count);
    for (const long margin : {margins_for(count)[0], margins_for(count)[1]}) {
      const long size = count + margin;
      JetValue jets(Jet(Truncated::of(ring, known, size), {{Truncated::of(ring, Poly(1), size), count}}),
                    size, evaluation);
      const std::optional<Jet> rest = jets.of(equation);
      if (!rest || !jets.exceptions().empty() || jets.forced() || jets.met_open_argument() ||
          rest->slope_order() == rest->end() || rest->starts_plainly())
        continue;
      if (std::vector<Linearisation::Slope> slopes = first_slopes(*rest, count); !slopes.empty())
        return Linearisation{known.coefficients(count), std::move(slopes)};
    }
  }
  return std::nullopt;
}

} // namespace phimod::solver
