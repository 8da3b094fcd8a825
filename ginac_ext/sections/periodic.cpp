#include "sections/periodic.h"

#include <algorithm>
#include <cmath>

namespace phimod::sections {

Representation periodic(const Vector& values, long preperiod, long base, const Integer& modulus,
                        const Options& options) {
  // A section has the same period and no longer a preperiod, so a state is its list of values.
  const auto section = [&](const Vector& state, long digit) {
    Vector result;
    for (long n = 0; n < length_of(state); ++n) {
      Integer index = Integer(base) * n + digit;
      if (index >= preperiod)
        index = (index - preperiod) % (length_of(state) - preperiod) + preperiod;
      result.push_back(state[index.to_long()]);
    }
    return result;
  };
  return {ExplicitSystem(base, modulus, values, section, [](const Vector& state) { return state[0]; }),
          options};
}

Representation geometric(const Integer& ratio, long base, const Integer& modulus, const Options& options) {
  // The section r of c^n is c^r * (c^base)^n. A state has an entry for each of ratio, ratio^base, ..., until
  // they repeat. For a base that is a power of p, that takes at most k steps.
  Vector ratios{ratio % modulus};
  long last_target = 0;
  while (true) {
    options.limits.require(Limit::module, std::pow(static_cast<double>(ratios.size()), 2),
                           "the module of sections of a power");
    const Integer next = power_mod(ratios.back(), base, modulus);
    last_target = std::ranges::find(ratios, next) - ratios.begin();
    if (last_target < length_of(ratios))
      break;
    ratios.push_back(next);
  }
  const auto section = [&](const Vector& state, long digit) {
    Vector result(state.size());
    for (long i = 0; i < length_of(state); ++i)
      result[i + 1 < length_of(state) ? i + 1 : last_target].add_product(
          state[i], power_mod(ratios[i], digit, modulus));
    return result;
  };
  Vector initial(ratios.size());
  initial[0] = 1;
  const auto output = [&](const Vector& state) { return dot(state, Vector(state.size(), 1), modulus); };
  return {ExplicitSystem(base, modulus, initial, section, output), options};
}

} // namespace phimod::sections
