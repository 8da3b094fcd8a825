#include "lower/theorems/path_sums.h"

#include "answers/digit_function.h"
#include "arithmetic/work.h"

namespace phimod::lower {

/// Where a count stands in the digits of a*n + b.
struct CountState {
  long carry = 0;
  /// The digits that may still be the end of a block.
  std::vector<long> recent{};
  /// What the last digit has added, if it was 0 and so may be a leading one.
  long by_zero = 0;

  auto operator<=>(const CountState&) const = default;

  /// Returns what the next digit adds.
  long push(const DigitCount& count, long digit) {
    recent.push_back(digit);
    const long added = answers::increment(count, recent);
    by_zero = digit == 0 ? added : 0;
    const auto is_needed = [&] {
      return length_of(recent) <= answers::memory_of(count) &&
             (count.runs || std::equal(recent.begin(), recent.end(), count.terms[0].block.rbegin()));
    };
    while (!is_needed())
      recent.erase(recent.begin());
    return added;
  }
};

/// The least and the greatest of some sums.
struct Extremes {
  Rational low;
  Rational high;

  friend Extremes operator+(const Extremes& a, const Extremes& b) { return {a.low + b.low, a.high + b.high}; }
  friend bool operator==(const Extremes&, const Extremes&) = default;
};
/// For each state; empty where there is no path.
using Bounds = std::vector<std::optional<Extremes>>;

void widen(std::optional<Extremes>& bounds, const Extremes& other) {
  bounds = bounds ? Extremes{std::min(bounds->low, other.low), std::max(bounds->high, other.high)} : other;
}

struct PathSum::State {
  /// The carry of n - from.
  long excess = 0;
  bool may_end = false;
  std::vector<CountState> counts{};
  std::vector<long> products{};

  auto operator<=>(const State&) const = default;
};

struct PathSum::Graph {
  struct Edge {
    long source;
    long digit;
    long target;
    Rational weight;
  };

  std::vector<Edge> edges;
  Bounds ends;

  /// The bounds on the paths to an end, from those on paths that are shorter by one digit.
  [[nodiscard]] Bounds before(const Bounds& ahead, std::optional<long> digit = {}) const {
    Bounds earlier(ends.size());
    for (const Edge& edge : edges)
      if (const std::optional<Extremes>& rest = ahead[edge.target];
          rest && edge.digit == digit.value_or(edge.digit))
        widen(earlier[edge.source], *rest + Extremes{edge.weight, edge.weight});
    return earlier;
  }
  [[nodiscard]] Bounds after(const Bounds& behind) const {
    Bounds later(ends.size());
    for (const Edge& edge : edges)
      if (const std::optional<Extremes>& sofar = behind[edge.source])
        widen(later[edge.target], *sofar + Extremes{edge.weight, edge.weight});
    return later;
  }
};

void PathSum::add_count(DigitCount count, Index argument, Rational weight) {
  counts_.push_back({std::move(count), argument, std::move(weight)});
}

void PathSum::add_valuation(ProductValuation valuation, Rational weight) {
  constant = constant + weight * valuation.first_weight();
  valuations_.push_back({std::move(valuation), std::move(weight)});
}

std::optional<Rational> PathSum::advance(State& state, long digit) const {
  Rational sum = per_unit_of_digit * digit;
  state.excess = floor_div(state.excess + digit, prime_);
  state.may_end = digit != 0;
  for (std::size_t i = 0; i < counts_.size(); ++i) {
    const long value = state.counts[i].carry + counts_[i].argument.factor * digit;
    state.counts[i].carry = floor_div(value, prime_);
    sum = sum + counts_[i].weight * state.counts[i].push(counts_[i].count, floor_mod(value, prime_));
  }
  for (std::size_t i = 0; i < valuations_.size(); ++i) {
    const std::optional<sources::CarryGraph::Run> run =
        valuations_[i].valuation.step(state.products[i], digit);
    if (!run)
      return std::nullopt;
    state.products[i] = run->target;
    sum = sum + valuations_[i].weight * run->weight;
  }
  return sum;
}

/// An argument has at most one digit less than n.
std::optional<Rational> PathSum::finish(const State& state) const {
  if (!state.may_end || state.excess < 0)
    return std::nullopt;
  Rational sum;
  for (std::size_t i = 0; i < counts_.size(); ++i) {
    CountState own = state.counts[i];
    long added = own.carry == 0 ? -own.by_zero : 0;
    for (long rest = own.carry; rest > 0; rest /= prime_)
      added += own.push(counts_[i].count, rest % prime_);
    sum = sum + counts_[i].weight * added;
  }
  for (std::size_t i = 0; i < valuations_.size(); ++i)
    sum = sum + valuations_[i].weight * valuations_[i].valuation.last_weight(state.products[i]).value();
  return sum;
}

PathSum::Graph PathSum::graph(long from, const Limits& limits) const {
  std::vector<State> states{{-from, false, {}, std::vector<long>(valuations_.size())}};
  for (const Count& count : counts_)
    states[0].counts.push_back({count.argument.shift});
  std::map<State, long> numbers{{states[0], 0}};
  Graph result;
  for (long id = 0; id < length_of(states); ++id) {
    limits.require(Limit::states, static_cast<double>(states.size()) * static_cast<double>(prime_),
                   "the graph of the carries");
    const std::optional<Rational> last = finish(states[id]);
    result.ends.push_back(last ? std::optional(Extremes{*last, *last}) : std::nullopt);
    for (long digit = 0; digit < prime_; ++digit) {
      State next = states[id];
      if (const std::optional<Rational> weight = advance(next, digit)) {
        const auto [entry, added] = numbers.try_emplace(next, length_of(states));
        if (added)
          states.push_back(std::move(next));
        result.edges.push_back({id, digit, entry->second, *weight});
      }
    }
  }
  return result;
}

/// The paths grow by a digit until one is an exception, or until none lowers the least sum at any state, nor
/// for an equation raises the greatest. A cycle that does so for ever ends in an exception. Its digits are
/// then fixed from the top.
std::optional<Integer> PathSum::first_exception(Wanted wanted, long from, const Limits& limits) const {
  const Graph paths = graph(from, limits);
  const auto has_exception = [&](const Bounds& behind, const Bounds& ahead) {
    for (std::size_t id = 0; id < behind.size(); ++id)
      if (const std::optional<Extremes>& first = behind[id], &rest = ahead[id]; first && rest)
        if (const auto [low, high] = *first + *rest;
            low < 0 || (wanted == Wanted::positive && low == 0) || (wanted == Wanted::zero && high > 0))
          return true;
    return false;
  };
  Work work(limits);
  std::vector<Bounds> behind{Bounds(paths.ends.size())};
  behind[0][0] = Extremes{constant, constant};
  for (Bounds seen = behind[0]; !has_exception(behind.back(), paths.ends);) {
    work.spend(100 * static_cast<double>(paths.edges.size()));
    behind.push_back(paths.after(behind.back()));
    const Bounds before = seen;
    for (std::size_t id = 0; id < seen.size(); ++id)
      if (const std::optional<Extremes>& now = behind.back()[id])
        widen(seen[id], {now->low, wanted == Wanted::zero ? now->high : constant});
    if (seen == before)
      return std::nullopt;
  }
  Integer n;
  Bounds ahead = paths.ends;
  for (behind.pop_back(); !behind.empty(); behind.pop_back()) {
    long digit = 0;
    while (!has_exception(behind.back(), paths.before(ahead, digit)))
      ++digit;
    ahead = paths.before(ahead, digit);
    n = n * prime_ + digit;
  }
  return n;
}

} // namespace phimod::lower
