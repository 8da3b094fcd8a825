#include "sources/factorials/carry_graph.h"

#include "arithmetic/convolution.h"

#include <cmath>

namespace phimod::sources {

LocalTerm::LocalTerm(FactorialTerm whole, long p)
    : prime(p), term(std::move(whole)), p_power{std::vector<long>(term.variables())} {
  for (const Factorial& factorial : std::exchange(term.factorials, {})) {
    const auto& [argument, fraction, exponent] = factorial;
    if (!fraction.denominator().divisible_by(p)) {
      term.factorials.push_back(factorial);
      continue;
    }
    unit_products.push_back({argument, fraction.numerator(), fraction.denominator(), exponent});
    term.constant = term.constant * power_of(Rational(fraction.denominator()), -exponent * argument.constant);
    for (long v = 0; v < term.variables(); ++v)
      term.ratios[v] =
          term.ratios[v] * power_of(Rational(fraction.denominator()), -exponent * argument.slopes[v]);
  }
  const auto take_out = [&](Rational& value) {
    const long exponent = valuation_of(value, p);
    value = value * power_of(Rational(p), -exponent);
    return exponent;
  };
  p_power.constant = take_out(term.constant);
  std::ranges::transform(term.ratios, p_power.slopes.begin(), take_out);
}

LinearForm LocalTerm::drift() const {
  LinearForm sum = p_power * (prime - 1);
  for (const Factorial& factorial : term.factorials)
    sum = sum + factorial.argument * factorial.exponent;
  sum.constant = 0;
  return sum;
}

bool next_digits(std::span<long> digits, long base) {
  for (long& digit : digits) {
    if (++digit < base)
      return true;
    digit = 0;
  }
  return false;
}

namespace {

/// Where the index has the slopes 0, 1 and -1 only, the runs end on straight lines. So two digits of n that
/// have the same targets in the same order have no other between them, and no lighter edge.
template <class Follow>
void follow_by_halves(Range digits, const Follow& follow) {
  if (follow(std::array{digits.begin}) == follow(std::array{digits.end - 1}) || digits.size() <= 2)
    return;
  const long middle = digits.begin + digits.size() / 2;
  follow_by_halves({digits.begin, middle}, follow);
  follow_by_halves({middle, digits.end}, follow);
}

} // namespace

template <class Take>
void CarryGraph::scan(long id, std::span<const long> digits, const Take& take) const {
  const long p = local_.prime;
  const Phase& now = phases_[states_[id].phase];
  const long factorials = length_of(local_.term.factorials);
  std::vector<long> sums = states_[id].carries;
  for (long row = 0; row < length_of(rows_); ++row)
    sums[row] += rows_[row].at(digits) - rows_[row].constant + (row < factorials ? now.shifts[row] : 0);
  State next{now.next, sums};
  for (long first = 0, last = 0; first < p; first = last + 1) {
    const long p_slope = local_.p_power.slopes.back();
    long weight = local_.p_power.at(digits) - local_.p_power.constant + p_slope * first;
    last = p_slope == 0 ? p - 1 : first;
    for (long row = 0; row < length_of(rows_); ++row) {
      const long slope = rows_[row].slopes.back();
      const long sum = sums[row] + slope * first;
      const long carry = next.carries[row] = floor_div(sum, p);
      if (slope != 0)
        last =
            std::min(last, first + (slope > 0 ? carry * p + p - 1 - sum : sum - carry * p) / std::abs(slope));
      weight += row < factorials ? local_.term.factorials[row].exponent * carry : 0;
    }
    take(next,
         Run{first, last, 0, weight - (drift_factor_ == 0 ? 0 : drift_factor_ * next.carries[pinned_row_])});
  }
}

void CarryGraph::add_phases(const Limits& limits) {
  const long p = local_.prime;
  const FactorialTerm& term = local_.term;
  Phase now{{}, std::vector<long>(term.variables(), 1)};
  for (const Factorial& factorial : term.factorials)
    now.fractions.push_back(factorial.fraction);
  for (long seen = 0; seen == length_of(phases_);) {
    limits.require(Limit::carries, static_cast<double>(seen), "the period of the parameters");
    Phase next{{}, now.roots};
    const auto multiply = [&](const Integer& root, const LinearForm& argument, long exponent) {
      for (long v = 0; v < term.variables(); ++v)
        next.roots[v] =
            (power_mod(root, floor_mod(argument.slopes[v] * exponent, p - 1), p) * next.roots[v] % p)
                .to_long();
    };
    for (std::size_t i = 0; i < now.fractions.size(); ++i) {
      now.shifts.push_back(now.fractions[i].mod(p).to_long());
      next.fractions.push_back((now.fractions[i] - now.shifts[i]) / p);
      multiply(-1, term.factorials[i].argument, term.factorials[i].exponent); // Wilson's theorem.
    }
    for (long v = 0; v < term.variables() && phases_.empty(); ++v)
      next.roots[v] = (term.ratios[v].mod(p) * next.roots[v] % p).to_long();
    for (std::size_t i = 0; i < local_.unit_products.size() && phases_.empty(); ++i)
      multiply(local_.unit_products[i].start, local_.unit_products[i].argument,
               local_.unit_products[i].exponent);
    phases_.push_back(std::move(now));
    seen = phases_.back().next =
        std::find_if(phases_.begin() + 1, phases_.end(),
                     [&](const Phase& other) {
                       return other.fractions == next.fractions && other.roots == next.roots;
                     }) -
        phases_.begin();
    now = std::move(next);
  }
}

CarryGraph::CarryGraph(LocalTerm term, const Limits& limits) : local_(std::move(term)) {
  for (const Factorial& factorial : local_.term.factorials)
    rows_.push_back(factorial.argument);
  for (const LinearForm& guard : local_.term.guards) {
    pinned_row_ = guard == local_.pinned ? length_of(rows_) : pinned_row_;
    rows_.push_back(guard);
  }
  for (long v = 0; v < local_.term.variables() && local_.pinned; ++v)
    if (const long slope = local_.pinned->slopes[v]; slope != 0)
      drift_factor_ = local_.drift().slopes[v] / slope;
  add_phases(limits);
  states_.push_back({0, {}});
  for (const LinearForm& row : rows_)
    states_[0].carries.push_back(row.constant);
  const long others = local_.term.variables() - 1;
  const double scans = std::pow(static_cast<double>(local_.prime), static_cast<double>(others));
  std::vector<std::map<long, long>> edges;
  for (long id = 0; id < size(); ++id) {
    limits.require(Limit::carries, static_cast<double>(size()), "the formula");
    limits.require(Limit::terms, scans * static_cast<double>(size()),
                   "the work for one digit of the formula");
    finals_.push_back(id == 0 ? 0 : value_at_origin(states_[id]));
    std::map<long, long>& lightest = edges.emplace_back();
    const auto follow = [&](std::span<const long> digits) {
      std::vector<long> targets;
      scan(id, digits, [&](const State& next, const Run& run) {
        const auto [entry, added] = numbers_.try_emplace(next, size());
        if (added)
          states_.push_back(next);
        long& weight = lightest.try_emplace(entry->second, run.weight).first->second;
        weight = std::min(weight, run.weight);
        targets.push_back(entry->second);
      });
      return targets;
    };
    if (others == 1 &&
        std::ranges::all_of(rows_, [](const LinearForm& row) { return std::abs(row.slopes[1]) <= 1; }) &&
        local_.p_power.slopes[1] == 0) {
      follow_by_halves({0, local_.prime}, follow);
      continue;
    }
    std::vector<long> digits(others);
    do
      follow(digits);
    while (next_digits(digits, local_.prime));
  }
  settle(edges, limits);
}

Rational CarryGraph::value_at_origin(const State& state) const {
  const std::vector<Factorial>& factorials = local_.term.factorials;
  if (std::any_of(state.carries.begin() + length_of(factorials), state.carries.end(),
                  [](long carry) { return carry < 0; }))
    return 0;
  Rational product = 1;
  for (std::size_t i = 0; i < factorials.size(); ++i)
    product = product * power_of(factorial_value(phases_[state.phase].fractions[i], state.carries[i]),
                                 factorials[i].exponent);
  return product;
}

/// Bellman and Ford's shortest paths to an end.
void CarryGraph::settle(const std::vector<std::map<long, long>>& edges, const Limits& limits) {
  for (const Rational& value : finals_)
    least_.push_back(value.is_zero() ? std::nullopt : std::optional(valuation_of(value, local_.prime)));
  bounded_ = false;
  for (long round = 0; round <= size() && !bounded_; ++round) {
    limits.check_running();
    bounded_ = true;
    for (long id = size() - 1; id >= 0; --id)
      for (const auto& [target, weight] : edges[id])
        if (is_live(target) && (!is_live(id) || weight + least(target) < least(id))) {
          least_[id] = weight + least(target);
          bounded_ = false;
        }
  }
}

void CarryGraph::for_each_run(long id, std::span<const long> digits,
                              const std::function<void(const Run&)>& take) const {
  scan(id, digits, [&](const State& next, Run run) {
    run.target = numbers_.at(next);
    if (is_live(run.target))
      take(run);
  });
}

std::optional<Integer> CarryGraph::first_pole(const Limits& limits) const {
  constexpr long longest = 200;
  constexpr long never = std::numeric_limits<long>::max() / 4;
  using Weights = std::vector<long>;
  std::vector<std::vector<Run>> runs(size());
  Weights ahead;
  for (long id = 0; id < size(); ++id) {
    for_each_run(id, {}, [&](const Run& run) { runs[id].push_back(run); });
    ahead.push_back(finals_[id].is_zero() ? never : valuation_of(finals_[id], local_.prime));
  }
  // behind[L] has the least weights after L digits. The digits of n are then fixed from the top.
  std::vector<Weights> behind{Weights(size(), never)};
  behind[0][0] = local_.p_power.constant;
  while (!std::ranges::any_of(behind.back(),
                              [&, id = 0L](long weight) mutable { return weight + ahead[id++] < 0; })) {
    limits.check_running();
    if (length_of(behind) > longest)
      return std::nullopt;
    Weights next(size(), never);
    for (long id = 0; id < size(); ++id)
      for (const Run& run : runs[id])
        next[run.target] = std::min(next[run.target], behind.back()[id] + run.weight);
    behind.push_back(std::move(next));
  }
  Integer n;
  for (behind.pop_back(); !behind.empty(); behind.pop_back()) {
    long digit = local_.prime;
    for (long id = 0; id < size(); ++id)
      for (const Run& run : runs[id])
        digit = behind.back()[id] + run.weight + ahead[run.target] < 0 ? std::min(digit, run.first) : digit;
    Weights earlier(size(), never);
    for (long id = 0; id < size(); ++id)
      for (const Run& run : runs[id])
        earlier[id] = run.first <= digit && digit <= run.last ? run.weight + ahead[run.target] : earlier[id];
    ahead = std::move(earlier);
    n = n * local_.prime + digit;
  }
  return n;
}

bool is_feasible(const Guards& guards, const Limits& limits) {
  const Guards needed = needed_guards(guards);
  if (std::ranges::any_of(needed, [](const LinearForm& guard) {
        return guard.constant < 0 && std::ranges::max(guard.slopes) <= 0;
      }))
    return false;
  if (std::ranges::all_of(needed, [](const LinearForm& guard) { return guard.constant >= 0; }))
    return true;
  // A variable that no guard has does not count.
  std::vector<LinearForm> narrow(needed.size());
  for (std::size_t v = 0; v < needed.begin()->slopes.size(); ++v) {
    const bool used =
        std::ranges::any_of(needed, [&](const LinearForm& guard) { return guard.slopes[v] != 0; });
    auto row = narrow.begin();
    for (const LinearForm& guard : needed) {
      if (used)
        row->slopes.push_back(guard.slopes[v]);
      (row++)->constant = guard.constant;
    }
  }
  const long variables = length_of(narrow[0].slopes);
  const FactorialTerm term{
      1, MultiPoly(variables, 1), {}, std::vector<Rational>(variables, 1), {narrow.begin(), narrow.end()}};
  return CarryGraph({term, 2}, limits).is_live();
}

} // namespace phimod::sources
