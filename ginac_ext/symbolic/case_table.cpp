#include "symbolic/case_table.h"

#include "answers/residues.h"
#include "answers/theorem.h"
#include "symbolic/namespace.h"
#include "symbolic/series_argument.h"

#include <phimod/errors.h>

#include <set>

namespace phimod::symbolic {
namespace {

/// In the units of answers::reading_cost. A theorem of up to a screen says more than recurrences do, even if
/// they are shorter. For one residue or for valuations they say still less.
constexpr long screen = 260;
constexpr long several_screens = 4 * screen;

constexpr answers::Exploration for_tables{
    Limit::families, "What still works: term. This needs less, and may work: recurrences."};

Recurrences to_public(const answers::Recurrences& found, const Subject& subject = {}) {
  const auto progression = [](const answers::Progression& indices) {
    return Progression{to_numeric(indices.step), to_numeric(indices.offset)};
  };
  Recurrences result{to_numeric(found.modulus), {}, {}, found.lucas, subject};
  for (const auto& [index, value] : found.initial)
    result.initial.push_back({to_numeric(index), to_numeric(value)});
  for (const answers::Relation& relation : found.relations) {
    result.relations.push_back({progression(relation.left), {}});
    for (const auto& [coefficient, indices] : relation.right)
      result.relations.back().right.push_back({to_numeric(coefficient), progression(indices)});
  }
  return result;
}

Theorem to_public(const answers::Theorem& found) {
  Theorem result{{}, {}, {}, found.by_value};
  for (const answers::Line& line : found.lines) {
    result.lines.push_back({to_numeric(line.constant),
                            {},
                            to_numeric(line.slope),
                            line.least,
                            line.weight.conditions,
                            to_numeric(line.weight.value),
                            {},
                            line.function ? std::optional(line.function->number) : std::nullopt});
    for (const answers::Line::Loop& loop : line.loops)
      result.lines.back().loops.push_back(
          {to_numeric(loop.coefficient), loop.length, to_numeric(loop.factor)});
    for (const answers::DigitPower& power : line.weight.powers)
      result.lines.back().powers.push_back({to_numeric(power.base), power.count});
  }
  for (const answers::Recurrences& function : found.functions)
    result.functions.push_back(to_public(function));
  if (found.otherwise)
    result.otherwise = to_numeric(*found.otherwise);
  return result;
}

void set_cases(Table& table, const answers::ScaledSequence& sequence, const Limits& limits) {
  const answers::Cases found = answers::find_cases(sequence, limits);
  table.cases.clear();
  table.functions.clear();
  for (const answers::Case& entry : found.cases) {
    table.cases.push_back({{}, to_numeric(entry.value), entry.function});
    for (const auto& [digits, repeat] : entry.pattern)
      table.cases.back().pattern.push_back(
          {digits, repeat ? std::optional(to_numeric(*repeat)) : std::nullopt});
  }
  for (const answers::ScaledMachine& function : found.functions) {
    table.functions.push_back({to_numerics(function.outputs), {}});
    for (long state = 0; state < function.size(); ++state) {
      auto& row = table.functions.back().transitions.emplace_back();
      for (long digit = 0; digit < function.base; ++digit)
        row.push_back({function.next(state, digit), to_numeric(function.factor(state, digit))});
    }
  }
}

/// A search for a wording that passes a limit finds none, and the recurrences answer.
std::optional<answers::Theorem> wording(const std::function<std::optional<answers::Theorem>()>& search) {
  std::optional<answers::Theorem> theorem;
  static_cast<void>(sources::attempt([&] { theorem = search(); }));
  return theorem;
}

class CaseTable {
public:
  CaseTable(Table& table, const sections::Representation& sequence, const Options& options)
      : table_(table), sequence_(sequence), modulus_(sequence.modulus()), options_(options) {}

  void whole() {
    const answers::ScaledSequence classes = answers::states_up_to_units(sequence_, options_, for_tables);
    set_cases(table_, classes, options_.limits);
    say(whole_theorem(classes));
    Options brief = options_;
    brief.limits.set(Limit::classes,
                     std::min(options_.limits[Limit::classes], options_.limits[Limit::families]));
    static_cast<void>(sources::attempt([&] {
      for (const auto& [residue, index] :
           answers::find_residues(sequence_, answers::Rarity::ignored, brief).attained)
        table_.attained.push_back(to_numeric(residue));
    }));
  }

  void valuations() {
    const answers::Machine machine = answers::valuation_machine(sequence_, options_, for_tables);
    set_cases(table_, answers::unscaled(machine, modulus_), options_.limits);
    say(wording([&] { return answers::theorem_by_values(machine, modulus_, several_screens, options_); }));
    for (const Integer& value : std::set(machine.outputs.begin(), machine.outputs.end()))
      table_.attained.push_back(to_numeric(value));
  }

  /// The states up to a unit may be few enough where those for one residue are not.
  void one_value(const Integer& value) {
    const std::optional<sources::Obstacle> obstacle = sources::attempt([&] { only(value); });
    if (obstacle && (table_.subject.valuation || value.is_zero()))
      std::rethrow_exception(obstacle->error);
    if (obstacle) {
      const answers::ScaledSequence classes = answers::states_up_to_units(sequence_, options_, for_tables);
      set_cases(table_, classes, options_.limits);
      say(whole_theorem(classes));
    }
  }

private:
  void only(const Integer& value) {
    const bool valuation = table_.subject.valuation;
    answers::Exploration pruned = for_tables;
    if (!valuation || value < sequence_.prime_power().exponent())
      pruned.deepest = valuation ? value.to_long() : sequence_.prime_power().valuation(value);
    // Units do not tell whether a term is 0.
    const answers::Machine machine = valuation || value.is_zero()
                                         ? answers::valuation_machine(sequence_, options_, pruned)
                                         : answers::build_machine(sequence_, options_, pruned);
    const Integer output = valuation || !value.is_zero() ? value : sequence_.prime_power().exponent();
    std::optional<answers::Theorem> theorem = wording(
        [&] { return answers::theorem_for_value(machine, output, modulus_, several_screens, options_); });
    for (long i = 0; theorem && i < length_of(theorem->lines); ++i)
      theorem->lines[i].weight.value = value;
    set_cases(table_, cases_for(value, machine), options_.limits);
    if (!valuation && (!theorem || !theorem->functions.empty()))
      static_cast<void>(sources::attempt([&] { prefer_whole(theorem); }));
    say(theorem);
  }

  /// The indices of the value 0 are what the others leave.
  [[nodiscard]] answers::ScaledSequence cases_for(const Integer& value,
                                                  const answers::Machine& machine) const {
    if (value.is_zero())
      return table_.subject.valuation
                 ? answers::unscaled(answers::valuation_machine(sequence_, options_, for_tables), modulus_)
                 : answers::states_up_to_units(sequence_, options_, for_tables);
    answers::ScaledSequence scaled =
        answers::unscaled(answers::indicator(machine, value, options_.limits), modulus_);
    scaled.scale *= value;
    return scaled;
  }

  void prefer_whole(std::optional<answers::Theorem>& theorem) {
    std::optional<answers::Theorem> all =
        whole_theorem(answers::states_up_to_units(sequence_, options_, for_tables));
    if (all && (!theorem || answers::reading_cost(*all) < answers::reading_cost(*theorem)))
      theorem = std::move(all);
  }

  std::optional<answers::Theorem> whole_theorem(const answers::ScaledSequence& classes) {
    const long bar = answers::reading_cost(relations());
    std::optional<answers::Theorem> theorem = wording([&] {
      return answers::theorem_by_cases(classes, std::max(bar, screen) + (relations().lucas ? screen : 0),
                                       options_);
    });
    const bool in_vain = theorem && answers::reading_cost(*theorem) > bar &&
                         !std::ranges::all_of(theorem->functions, &answers::Recurrences::lucas);
    return in_vain ? std::nullopt : std::move(theorem);
  }

  const answers::Recurrences& relations() {
    if (!relations_)
      relations_ = answers::find_recurrences(sequence_, options_);
    return *relations_;
  }

  void say(const std::optional<answers::Theorem>& theorem) {
    options_.limits.check_running();
    if (theorem)
      table_.theorem = to_public(*theorem);
    else
      table_.recurrences = to_public(relations(), table_.subject);
  }

  Table& table_;
  const sections::Representation& sequence_;
  Integer modulus_;
  const Options& options_;
  std::optional<answers::Recurrences> relations_;
};

} // namespace

void describe_by_cases(Table& table, const sections::Representation& sequence, const Options& options) {
  table.base = sequence.base();
  table.has_families = false;
  CaseTable cases(table, sequence, options);
  if (table.residue)
    cases.one_value(to_integer(*table.residue, "the residue"));
  else if (table.subject.valuation)
    cases.valuations();
  else
    cases.whole();
}

} // namespace phimod::symbolic

namespace phimod {

Recurrences recurrences(const GiNaC::ex& series, const Options& options) {
  using namespace symbolic;
  if (options.subject.valuation)
    throw InputError(
        "the recurrences are between the residues. For valuations, take the table or the automaton");
  return to_public(answers::find_recurrences(sections_of(*reduction_of(series, options), options), options),
                   options.subject);
}

} // namespace phimod
