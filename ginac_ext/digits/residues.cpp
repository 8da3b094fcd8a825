#include "digits/residues.h"

#include "digits/machine.h"

#include <unordered_set>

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
  std::vector<long> edges_;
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

/// A state is one word here: its class and its unit.
std::map<Integer, Integer> search_multiples(const Representation& representation, const Options& options) {
  constexpr double multiples_per_class = 12;
  const Limb modulus = representation.modulus().to_limb();
  ClassGraph graph(representation);
  StateTable table(1);
  const auto insert = [&](StateId id, Limb unit) {
    const Limb key = Limb{id} << unit_bits | unit % graph.at(id).range;
    return table.insert({&key, 1});
  };
  insert(graph.start().target, graph.start().unit);
  SearchTree tree(representation.base());
  std::unordered_set<Limb> seen;
  std::map<Integer, Integer> attained;
  for (long state = 0; state < table.size() && seen.size() < modulus; ++state) {
    if (state % 1024 == 0) {
      options.limits.require(Limit::classes,
                             std::max({graph.weight(), static_cast<double>(seen.size()),
                                       static_cast<double>(table.size()) / multiples_per_class}),
                             "the search for residues modulo " + representation.prime_power().str(),
                             "What still works: term, and table with --residue.");
      options.report(std::to_string(table.size()) + " states, " + std::to_string(seen.size()) + " residues");
    }
    const auto id = static_cast<StateId>(table.key(state)[0] >> unit_bits);
    const Limb unit = static_cast<std::uint32_t>(table.key(state)[0]);
    if (const Limb residue = unit * graph.at(id).output % modulus; seen.insert(residue).second)
      attained.emplace(static_cast<long>(residue), tree.index(state));
    for (long digit = 0; digit < representation.base(); ++digit) {
      const ClassGraph::Multiple edge = graph.edge(id, digit);
      tree.reach(insert(edge.target, unit * edge.unit), state, digit);
    }
  }
  return attained;
}

} // namespace

std::map<Integer, Integer> attained_residues(const Representation& representation, const Options& options) {
  if ((representation.modulus() - 1).bits() <= unit_bits)
    return search_multiples(representation, options);
  const Machine machine = build_machine(representation, options);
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
