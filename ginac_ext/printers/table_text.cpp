#include "printers/table_text.h"

#include "printers/family_text.h"
#include "printers/namespace.h"
#include "printers/period_text.h"
#include "printers/recurrence_text.h"
#include "printers/residue_text.h"
#include "printers/theorem_text.h"

namespace phimod::printers {
namespace {

using GiNaC::numeric;
using Conditions = std::map<numeric, std::vector<std::string>>;

void add_conditions(Passage& passage, const Table& table, const Conditions& conditions,
                    const Typesetter& type) {
  Distinction distinction = distinction_for(table, type);
  const auto add = [&](const numeric& residue) -> Distinction::Branch& {
    return distinction.branches.emplace_back(branch_for(table, residue, type));
  };
  for (const auto& [residue, texts] : conditions)
    add(residue).conditions = texts;
  if (table.residue.value_or(0).is_zero())
    add(0).remark = conditions.empty() ? "for all " + type.math("n") : "otherwise";
  else if (table.residue && conditions.empty())
    add(*table.residue).remark = "for no " + type.math("n");
  passage.add(distinction);
}

/// Empty if the table does not tell.
std::set<numeric> attained_in(const Table& table) {
  std::set<numeric> attained(table.attained.begin(), table.attained.end());
  if (const std::optional<Period>& period = table.period) {
    for (long n = std::min(table.start, period->preperiod); n < length_of(period->values); ++n)
      attained.insert(period->values[n]);
  } else if (table.has_families && table.start == 0) {
    attained.insert(0);
    for (const ResidueClass& entry : table.classes)
      attained.insert(entry.residue);
  }
  return attained;
}

} // namespace

void add_table(Passage& passage, const Table& table, const Typesetter& type) {
  if (table.start > 0)
    passage.add("The sequence starts at " + type.math("n = " + std::to_string(table.start)) +
                ", and all that follows is about " +
                type.math("n" + type.at_least() + std::to_string(table.start)) + ".");
  if (const std::optional<Period>& period = shown_period(table))
    add_period(passage, table, *period, type);
  if (table.has_families) {
    Conditions conditions;
    for (const ResidueClass& entry : table.classes)
      conditions[entry.residue] = describe_families(entry.families, table, type.notation());
    add_conditions(passage, table, conditions, type);
  }
  if (table.theorem && !table.period_of_cases) {
    if (table.residue && !table.theorem->by_value)
      passage.add("The whole table is shorter than a condition for the residue " + printed(*table.residue) +
                  " alone.");
    add_theorem(passage, table, *table.theorem, type);
  } else if (table.recurrences && !table.period_of_cases) {
    passage.add(
        table.subject.valuation || table.residue
            ? std::string(table.residue ? "The cases for this value" : "The cases for the valuations") +
                  " would be long. They follow from the recurrences of " + type.math(type.term("n")) +
                  " itself."
            : "The cases would be longer than the recurrences, which follow.");
    add_recurrences(passage, *table.recurrences, type);
  }
}

std::string laid_out(const Passage& passage, const Table& table) {
  return table.has_families ? passage.listed() : passage.displayed();
}

} // namespace phimod::printers

namespace phimod {

std::string to_string(const Table& table, Notation notation) {
  using namespace printers;
  if (!table.parts.empty()) {
    std::vector<std::string> texts;
    for (const Table& part : table.parts)
      texts.push_back(to_string(part, notation));
    return joined(texts, "\n\n");
  }
  const Typesetter type(notation, table.subject.name);
  Passage passage(type);
  add_index(passage, table.subject, type);
  add_table(passage, table, type);
  if (table.subject.valuation && !table.recurrences)
    passage.add(valuation_sentence(table.modulus, type));
  else if (const std::set<GiNaC::numeric> attained = attained_in(table); !table.residue && !attained.empty())
    passage.add(missing_sentence(table.modulus, table.subject, attained));
  return laid_out(passage, table);
}

std::ostream& operator<<(std::ostream& out, const Table& table) { return out << to_string(table); }

} // namespace phimod
