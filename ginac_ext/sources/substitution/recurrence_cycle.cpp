#include "sources/substitution/recurrence_cycle.h"

#include "expression/affine.h"
#include "expression/constants.h"
#include "solver/direct/order_bound.h"
#include "sources/period.h"
#include "sources/phi_source.h"
#include "sources/proved_guess.h"
#include "sources/rational_fit.h"

#include <phimod/errors.h>

namespace phimod::sources {
namespace {

using namespace expression;

/// From the term `first` on, each is one function of the `reach` terms before it, and of its index modulo
/// `period`.
struct States {
  long first = 0;
  long reach = 0;
  Integer period = 1;
};

class StateFinder {
public:
  StateFinder(const solver::TermRule& rule, const PrimePower& modulus, const Limits& limits)
      : rule_(rule), modulus_(modulus), evaluation_(limits, {}) {}

  /// Widens the states by what the rule needs. False if they may be infinitely many.
  bool include_in(States& states) {
    if (!has_states(rule_.equation))
      return false;
    states = {std::max(states.first, rule_.step * own_.first + rule_.shift),
              std::max(states.reach, own_.reach), lcm(states.period, own_.period * rule_.step)};
    return true;
  }

private:
  static bool is_fixed(const Tree& node) { return free_symbols(node).empty() && !node.contains(Op::term); }

  /// As a polynomial in n - first.
  std::optional<RationalPoly> polynomial(const Tree& node, long first) {
    if (node.contains(Op::term))
      return std::nullopt;
    const solver::Range range = solver::leading_term(node, {"n", first, 1}, evaluation_, {}).factor;
    return range.is_point() ? range.low : std::nullopt;
  }

  /// Whether it is a whole polynomial that is at least the bound for all large n. Those are then the n that
  /// count.
  bool outgrows(const Tree& node, const Integer& bound) {
    constexpr long farthest = 1L << 40;
    for (long first = 0; first < farthest; first = 2 * first + 1) {
      const std::optional<RationalPoly> values = polynomial(node, first);
      for (long t = 0; values && t < values->length(); ++t)
        if (!values->numerator().at(t).divisible_by(values->denominator()))
          return false;
      if (!values || solver::is_plainly_positive(*values - Poly(bound))) {
        own_.first = std::max(own_.first, first);
        return values.has_value();
      }
    }
    return false;
  }

  bool has_period(const Tree& node, const Integer& period) {
    const std::optional<RationalPoly> values = polynomial(node, 0);
    own_.period = lcm(own_.period, values ? period * values->denominator() : 1);
    return values.has_value();
  }

  bool has_states(const Tree& node) {
    if (is_fixed(node))
      return true;
    const Integer& number = modulus_.value();
    switch (node.op()) {
    case Op::index:
      return has_period(node, number);
    case Op::floor:
    case Op::ceiling:
      return has_period(node[0], number);
    case Op::factorial:
      return outgrows(node[0], Integer(modulus_.prime()) * modulus_.exponent());
    case Op::term:
      return is_recent(node[0]);
    case Op::power: // A negative exponent needs a unit, and from k on any other base gives 0.
      if (is_constant(node[1]))
        return constant_value(node[1], evaluation_.limits()).is_integer() && has_states(node[0]);
      return (outgrows(node[1], modulus_.exponent()) || outgrows(-node[1], 1)) && has_states(node[0]) &&
             has_period(node[1], is_sign(node[0]) ? 2 : number - number / modulus_.prime());
    default:
      return node.op() <= Op::equation &&
             std::ranges::all_of(node.operands(), [&](const Tree& part) { return has_states(part); });
    }
  }

  bool is_sign(const Tree& base) {
    return is_constant(base) && constant_value(base, evaluation_.limits()) == -1;
  }

  bool is_recent(const Tree& index) {
    const std::optional<Affine> place = affine_value(index, evaluation_.limits());
    if (!place || !place->constant.is_integer() || place->slopes.empty())
      return place && place->slopes.empty();
    own_.reach = std::max(own_.reach, rule_.shift - place->constant.numerator().to_long());
    return place->slopes == std::map<std::string, Rational>{{"n", rule_.step}};
  }

  const solver::TermRule& rule_;
  const PrimePower& modulus_;
  solver::Evaluation evaluation_;
  /// In the n of the rule.
  States own_;
};

/// The terms up to the end of the first period.
struct Cycle {
  Vector values;
  long preperiod = 0;

  [[nodiscard]] const Integer& at(const Integer& n) const {
    return values[n < preperiod ? n.to_long()
                                : preperiod + ((n - preperiod) % (length_of(values) - preperiod)).to_long()];
  }
};

/// Compares the last state with the earlier ones.
std::optional<Cycle> cycle_in(const std::vector<Rational>& terms, const States& states) {
  const long period = states.period.to_long();
  const auto last = terms.end() - states.reach;
  for (long end = length_of(terms) - period; end >= states.first; end -= period)
    if (std::equal(last, terms.end(), terms.begin() + end - states.reach)) {
      Vector values;
      std::ranges::transform(terms, std::back_inserter(values), &Rational::numerator);
      const Periodicity least = periodicity(values, end);
      values.resize(least.preperiod + least.period.to_long());
      return Cycle{std::move(values), least.preperiod};
    }
  return std::nullopt;
}

class CycleSource final : public Source {
public:
  CycleSource(solver::TermRules rules, const PrimePower& modulus)
      : rules_(std::move(rules)), modulus_(modulus),
        rational_(modulus, [this](const Options& options) { return as_form(options.limits); }) {}
  CycleSource(const CycleSource&) = delete;
  CycleSource& operator=(const CycleSource&) = delete;

  [[nodiscard]] std::optional<Cost> cost(const Question& question) const override {
    constexpr Cost searching = 2e9;
    return question.kind == Question::Kind::first_terms ? std::nullopt : std::optional(searching);
  }

  [[nodiscard]] std::optional<Obstacle> prepare(const Question& question, const Options& options) override {
    States states{length_of(rules_.initial)};
    bool finite = false;
    static_cast<void>(attempt([&] {
      finite = std::ranges::all_of(rules_.rules, [&](const solver::TermRule& rule) {
        return StateFinder(rule, modulus_, options.limits).include_in(states);
      });
    }));
    if (!finite)
      return Obstacle{Obstacle::Kind::minor,
                      std::make_exception_ptr(NotApplicable("the recurrence has no cycle"))};
    states.first = std::max(states.first, states.reach);
    const std::optional<Obstacle> obstacle = search_or_obstacle(states, options);
    return obstacle || question.kind == Question::Kind::terms_at ? obstacle
                                                                 : rational_.prepare(question, options);
  }

  [[nodiscard]] Vector terms_at(const Vector& indices, const Options& /*options*/) override {
    Vector terms;
    for (const Integer& n : indices)
      terms.push_back(cycle_.known().value().at(n));
    return terms;
  }
  [[nodiscard]] const Representation& sections(const Options& options) override {
    return rational_.sections(options);
  }
  [[nodiscard]] const Form& form(const Options& options) override { return rational_.form(options); }
  [[nodiscard]] std::string_view proof() const override { return "a cycle of its recurrence"; }

private:
  std::optional<Obstacle> search_or_obstacle(const States& states, const Options& options) {
    const auto search = [&] { return cycle_.get([&] { return searched(states, options); }).preperiod; };
    return attempt([&] { search_or_refuse(search, "this sequence", modulus_, options.limits); });
  }

  [[nodiscard]] Cycle searched(const States& states, const Options& options) const {
    constexpr long fewest = 64;
    for (Integer count = states.period + states.first + fewest;; count *= 3) {
      options.limits.require(Limit::states, count.magnitude(), "the search for a cycle");
      try {
        if (std::optional<Cycle> cycle =
                cycle_in(rules_.first_terms(count.to_long(), modulus_.value(), options.limits), states))
          return std::move(*cycle);
      } catch (const NoResidue&) {
        throw NotApplicable("its rule divides by a multiple of " + std::to_string(modulus_.prime()) +
                            ", so its residues need not have a period");
      }
    }
  }

  [[nodiscard]] Form as_form(const Limits& limits) const {
    constexpr double cost_of_factoring = 20;
    const Cycle& cycle = cycle_.known().value();
    limits.require(Limit::degree, cost_of_factoring * static_cast<double>(cycle.values.size()),
                   "the work for the series of a period of " +
                       std::to_string(length_of(cycle.values) - cycle.preperiod) + " terms",
                   "What still works: term.");
    const auto list = [&](long count) {
      Vector terms;
      while (length_of(terms) < count)
        terms.push_back(cycle.at(length_of(terms)));
      return terms;
    };
    return rational_form(list, length_of(cycle.values), modulus_, limits);
  }

  solver::TermRules rules_;
  PrimePower modulus_;
  Memo<Cycle> cycle_;
  PhiSource rational_;
};

} // namespace

Method by_cycle(solver::TermRules rules) {
  return [rules = std::move(rules)](const SharedDefinition& /*terms*/, const PrimePower& modulus) {
    return std::make_unique<CycleSource>(rules, modulus);
  };
}

} // namespace phimod::sources
