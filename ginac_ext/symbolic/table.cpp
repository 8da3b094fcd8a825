#include <phimod/table.h>

#include "answers/families.h"
#include "sources/form_sections.h"
#include "sources/period.h"
#include "symbolic/case_table.h"
#include "symbolic/family_form.h"
#include "symbolic/namespace.h"
#include "symbolic/residues.h"
#include "symbolic/series_argument.h"

#include <phimod/errors.h>

namespace phimod {

using namespace symbolic;
using GiNaC::ex;

namespace {

answers::FamiliesByResidue describe_rational(Table& table, const Form& form, const Options& options) {
  const Limits& limits = options.limits;
  const Index index = table.subject.index;
  sources::Periodicity period = sources::periodicity(form, index, options);
  const Integer count = period.period + period.preperiod;
  table.has_families = form.denominator.empty() && !table.subject.valuation;
  if (table.subject.valuation || (table.has_families && index != Index()))
    limits.require(Limit::families, count.magnitude(), "the period of the residues");
  Vector values;
  if (table.has_families || count <= limits[Limit::families])
    values = sources::terms_along(form, index, 0, count.to_long(), options);
  if (table.subject.valuation) {
    for (Integer& value : values)
      value = form.modulus().valuation(value);
    period = sources::periodicity(values, period.preperiod);
    values.resize(period.preperiod + period.period.to_long());
  }
  table.period = {period.preperiod, to_numeric(period.period), to_numerics(values)};
  answers::FamiliesByResidue classes;
  for (long n = 0; table.has_families && n < length_of(values); ++n)
    if (!values[n].is_zero())
      classes[values[n]].push_back({n, {}, {}});
  return classes;
}

/// Whether the subject is the series itself, or only moves its families.
bool keeps_families(const Subject& subject, const Form& form, const Limits& limits) {
  constexpr long farthest_shift = 1000;
  const auto [factor, shift] = subject.index;
  return !subject.valuation && factor == 1 && shift <= farthest_shift && shift >= -farthest_shift &&
         (shift >= 0 || sources::expand_in_root(form, 0, limits).coefficients.is_zero());
}

std::optional<answers::FamiliesByResidue>
find_families(Table& table, const Form& form, const std::optional<Integer>& only, const Options& options) {
  // Finitely many families would make the series a sum of H-series with Laurent coefficients.
  if ((!form.denominator.empty() && !only) || form.basic ||
      !keeps_families(table.subject, form, options.limits))
    return std::nullopt;
  const long shift = -form.numerator.columns().begin;
  const sections::Representation representation(
      *sources::faithful_sections(sources::in_root(form, shift), options.limits), options);
  answers::Exploration exploration{Limit::families};
  if (only)
    exploration = {Limit::families, "What still works: term. This needs less, and may work: recurrences.",
                   form.modulus().valuation(*only)};
  answers::Machine machine = answers::build_machine(representation, options, exploration);
  auto classes = answers::index_families(machine, only, options);
  if (!classes && only) { // The cycles may only tell other residues apart.
    for (Integer& output : machine.outputs)
      output = output == *only ? output : 0;
    classes = answers::index_families(answers::minimised(machine, options.limits), only, options);
  }
  if (classes) {
    table.scale = form.m;
    table.shift = shift + form.m * table.subject.index.shift;
  }
  return classes;
}

/// False if neither families nor a period describe the form.
bool describe_form(Table& table, const Form& form, const Options& options) {
  std::optional<Integer> only;
  if (table.residue && !table.residue->is_zero())
    only = to_integer(*table.residue, "the residue");
  table.base = form.q;
  const std::optional<answers::FamiliesByResidue> classes = form.is_rational()
                                                                ? describe_rational(table, form, options)
                                                                : find_families(table, form, only, options);
  if (!classes)
    return false;
  for (const auto& [value, families] : *classes) {
    ResidueClass entry{to_numeric(value), {}};
    for (answers::IndexFamily family : families) {
      if (!family.has_index(table.base, table.scale, table.shift))
        continue;
      while (table.subject.index != Index() && family.gaps.size() == 1 &&
             family.constant + family.coefficients[0] * pow(table.base, family.gaps[0]) < table.shift)
        ++family.gaps[0];
      entry.families.push_back({to_numeric(family.constant), to_numerics(family.coefficients), family.gaps});
    }
    if (!entry.families.empty() && only.value_or(value) == value)
      table.classes.push_back(std::move(entry));
  }
  return true;
}

bool counts_digits(const Theorem& theorem) {
  return std::ranges::any_of(theorem.lines,
                             [](const Line& line) { return line.function || !line.powers.empty(); });
}

/// A formula such as n*2^n has no equation that would show its period.
void add_period_of_cases(Table& table, const sections::Representation& sequence, const Options& options) {
  if (const std::optional<Form> form = fitted_form(sequence, options)) {
    Table periodic;
    periodic.subject = table.subject;
    describe_rational(periodic, *form, options);
    if (constexpr long readable = 100; !table.theorem || periodic.period.value().length <= readable)
      table.period_of_cases = periodic.period;
  }
}

/// Drops what is said only of the n before the start. A form that holds later n too stays as it is.
void leave_out_early_terms(Table& table, sources::Reduction& reduction, const Options& options) {
  table.attained.clear();
  static_cast<void>(sources::attempt([&] {
    for (const auto& [residue, index] :
         residues_from(table.start, sections_of(reduction, options), answers::Rarity::ignored, options)
             .attained)
      table.attained.push_back(to_numeric(residue));
  }));
  const auto occurs = [&](const GiNaC::numeric& value) {
    return table.attained.empty() || expression::among(table.attained, value);
  };
  for (ResidueClass& entry : table.classes)
    std::erase_if(entry.families, [&](const Family& family) {
      return family.coefficients.empty() && family.constant < table.scale * table.start + table.shift;
    });
  std::erase_if(table.classes,
                [&](const ResidueClass& entry) { return entry.families.empty() || !occurs(entry.residue); });
  if (std::optional<Theorem>& theorem = table.theorem) {
    std::erase_if(theorem->lines, [&](const Line& line) {
      return line.loops.empty() && line.slope.is_zero() && line.constant < table.start;
    });
    if (theorem->otherwise && !occurs(*theorem->otherwise))
      theorem->otherwise.reset();
  }
}

Integer checked_residue(const ex& residue, const Integer& modulus, const Options& options) {
  Integer value = to_integer(residue, "the residue");
  if (!options.subject.valuation)
    return value % modulus;
  const long exponent = PrimePower::modulus(modulus, options.limits).exponent();
  if (value < 0 || value > exponent)
    throw InputError("modulo " + modulus.str() + ", a valuation is between 0 and " +
                     std::to_string(exponent));
  return value;
}

Table of_prime_power(const SharedReduction& reduction, const ex& series, const std::optional<ex>& residue,
                     const Options& options) {
  Table table;
  table.modulus = to_numeric(reduction->modulus());
  table.subject = subject_of(options);
  table.start = first_n(series, options);
  if (residue)
    table.residue = to_numeric(checked_residue(*residue, reduction->modulus(), options));
  const Form* form = nullptr;
  static_cast<void>(sources::attempt([&] { form = &reduction->form(options); }));
  if (form == nullptr || !describe_form(table, *form, options))
    describe_by_cases(table, sections_of(*reduction, options), options);
  if (table.has_cases() && (!table.theorem || counts_digits(*table.theorem)))
    static_cast<void>(
        sources::attempt([&] { add_period_of_cases(table, reduction->sections(options), options); }));
  if (table.start > 0 && !table.period)
    leave_out_early_terms(table, *reduction, options);
  options.limits.check_running();
  return table;
}

/// The sequence is periodic if it is so at each prime.
Table tabulate(const ex& series, const std::optional<ex>& residue, const Options& options) {
  const std::shared_ptr<sources::ModularSequence> sequence = composite_operand(series, options);
  if (!sequence)
    return of_prime_power(reduction_of(series, options), series, residue, options);
  Table table;
  table.modulus = to_numeric(sequence->modulus());
  table.has_families = false;
  table.subject = subject_of(options);
  table.start = first_n(series, options);
  if (residue)
    table.residue = to_numeric(checked_residue(*residue, sequence->modulus(), options));
  const std::optional<sources::Periodicity> whole = joint_period(*sequence, options);
  if (!whole) {
    for (sources::Reduction& part : sequence->prime_powers(options))
      table.parts.push_back(of_prime_power({sequence, &part}, series, residue, options));
    return table;
  }
  table.period = {whole->preperiod, to_numeric(whole->period), {}};
  if (const Integer count = whole->period + whole->preperiod; count <= options.limits[Limit::families])
    table.period->values = to_numerics(first_of_index(*sequence, count.to_long(), options));
  return table;
}

} // namespace

Table congruences(const ex& series, const Options& options) {
  return tabulate(series, std::nullopt, options);
}

Table congruences(const ex& series, const ex& residue, const Options& options) {
  return tabulate(series, residue, options);
}

} // namespace phimod
