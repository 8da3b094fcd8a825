#include "digits/residues.h"

#include "digits/machine.h"
#include "digits/word_set.h"

#include <algorithm>

namespace phimod::digits {
namespace {

/// The tree of a breadth-first search, whose edges are numbered state * base + digit.
class SearchTree {
public:
  explicit SearchTree(long base) : base_(base), edges_(1) {}

  void reach(long target, long from, long digit) {
    if (target == length_of(edges_))
      edges_.push_back(from * base_ + digit);
  }

  [[nodiscard]] Integer index(long state) const {
    Integer n;
    for (; state != 0; state = edges_[state] / base_)
      n = n * base_ + edges_[state] % base_;
    return n;
  }

private:
  long base_;
  std::deque<long> edges_;
};

/// The states up to a unit factor, explored on demand. There are far fewer of them than states.
class ClassGraph {
public:
  /// The state unit * (class `target`).
  struct Multiple {
    StateId target;
    std::uint32_t unit;
  };
  struct Class {
    Limb output;
    Limb range; ///< Units that agree modulo this give the same multiple.
  };

  explicit ClassGraph(const Representation& representation)
      : modulus_(representation.prime_power()), base_(representation.base()),
        states_(pack_states(representation)), key_(states_->initial()), table_(length_of(key_)),
        start_(classify()) {}

  [[nodiscard]] Multiple start() const { return start_; }
  [[nodiscard]] const Class& at(StateId id) const { return classes_[id]; }
  /// About the words in use, in units of those of a class with a short key.
  [[nodiscard]] double weight() const {
    return static_cast<double>(table_.size()) *
           std::max(1.0, static_cast<double>(length_of(key_) * base_) / 8);
  }

  Multiple edge(StateId id, long digit) {
    while (length_of(edges_) <= id * base_ + digit) {
      states_->load(table_.key(length_of(edges_) / base_));
      states_->store_section(length_of(edges_) % base_, key_);
      edges_.push_back(classify());
    }
    return edges_[id * base_ + digit];
  }

private:
  Multiple classify() {
    states_->load(key_);
    const auto unit = static_cast<std::uint32_t>(states_->store_class(key_).to_limb());
    const StateId id = table_.insert(key_);
    if (id == classes_.size()) {
      states_->load(key_);
      classes_.push_back({states_->output().to_limb(),
                          pow(modulus_.prime(), modulus_.exponent() - states_->valuation()).to_limb()});
    }
    return {id, unit};
  }

  PrimePower modulus_;
  long base_;
  std::unique_ptr<PackedStates> states_;
  Cells key_;
  StateTable table_;
  std::vector<Class> classes_;
  std::vector<Multiple> edges_;
  Multiple start_;
};

constexpr int unit_bits = 32;

constexpr std::string_view advice = "What still works: term, and table with --residue.";

/// A state is one word here: its class and its unit.
std::map<Integer, Integer> search_multiples(const Representation& representation, const Options& options) {
  constexpr double multiples_per_class = 8;
  const long base = representation.base();
  const long batch = std::max(1L, 256 / base);
  const Limb modulus = representation.modulus().to_limb();
  ClassGraph graph(representation);
  const auto key = [&](StateId id, Limb unit) { return Limb{id} << unit_bits | unit % graph.at(id).range; };
  WordSet states;
  states.insert(key(graph.start().target, graph.start().unit));
  SearchTree tree(base);
  WordSet seen;
  std::map<Integer, Integer> attained;
  Cells successors;
  for (long first = 0, end = 1; first < end && static_cast<Limb>(seen.size()) < modulus;
       first = std::exchange(end, std::min(end + batch, states.size()))) {
    const double size = std::max({graph.weight(), static_cast<double>(seen.size()),
                                  static_cast<double>(states.size()) / multiples_per_class});
    options.limits.require(Limit::classes, size, "the search for residues", advice);
    if (options.progress)
      options.report(std::to_string(states.size()) + " states, " + std::to_string(seen.size()) + " residues");
    successors.clear();
    for (long state = first; state < end; ++state) {
      const auto id = static_cast<StateId>(states[state] >> unit_bits);
      const Limb unit = static_cast<std::uint32_t>(states[state]);
      if (const Limb residue = unit * graph.at(id).output % modulus; seen.insert(residue))
        attained.emplace(static_cast<long>(residue), tree.index(state));
      for (long digit = 0; digit < base; ++digit) {
        const ClassGraph::Multiple edge = graph.edge(id, digit);
        states.prefetch(successors.emplace_back(key(edge.target, unit * edge.unit)));
      }
    }
    for (long i = 0; i < length_of(successors); ++i)
      if (states.insert(successors[i]))
        tree.reach(states.size() - 1, first + i / base, i % base);
  }
  return attained;
}

} // namespace

std::map<Integer, Integer> attained_residues(const Representation& representation, const Options& options) {
  if ((representation.modulus() - 1).bits() <= unit_bits)
    return search_multiples(representation, options);
  const Machine machine = build_machine(representation, options, {Limit::states, advice});
  SearchTree tree(machine.base);
  std::map<Integer, Integer> attained;
  for (long state = 0; state < machine.size(); ++state) {
    if (!attained.contains(machine.outputs[state]))
      attained.emplace(machine.outputs[state], tree.index(state));
    for (long digit = 0; digit < machine.base; ++digit)
      tree.reach(machine.next(state, digit), state, digit);
  }
  return attained;
}

} // namespace phimod::digits
