#include "symbolic/residues.h"

#include "answers/claims/machines.h"
#include "sections/operations.h"
#include "sources/period.h"
#include "symbolic/family_form.h"
#include "symbolic/namespace.h"
#include "symbolic/series_argument.h"

#include <phimod/errors.h>
#include <phimod/solve.h>

namespace phimod::symbolic {
namespace {

answers::Residues residues_in(const sections::Representation& sequence, answers::Rarity rarity,
                              const Options& options) {
  return options.subject.valuation ? answers::find_residues(machine_of(sequence, options), rarity, options)
                                   : answers::find_residues(sequence, rarity, options);
}

/// Empty unless the series is rational there. A formula such as 3^n has no equation that would show it.
std::optional<Form> rational_form_at(sources::Reduction& part, const Options& options) {
  std::optional<Form> form;
  if (sources::attempt([&] { form = part.form(options); }))
    static_cast<void>(sources::attempt([&] { form = fitted_form(part.sections(options), options); }));
  return form && form->is_rational() ? form : std::nullopt;
}

Integer joint_residue(Integer value, const Integer& modulus, const Integer& other,
                      const Integer& other_modulus) {
  Vector values{std::move(value)};
  chinese_remainder(values, modulus, {other}, other_modulus);
  return values[0];
}

/// Each prime power excludes some residues, and the first terms show others. A period may show all.
ResidueReport known_residues(sources::ModularSequence& sequence, long start, const Options& options) {
  constexpr long terms_tried = 20'000;
  Vector possible{0};
  Integer modulus = 1;

  for (sources::Reduction& part : sequence.prime_powers(options)) {
    Vector wider;
    for (const auto& [residue, index] :
         residues_from(start, sections_of(part, options), answers::Rarity::ignored, options).attained) {
      options.limits.require(Limit::families, static_cast<double>(wider.size() + possible.size()),
                             "the list of residues");
      for (const Integer& earlier : possible)
        wider.push_back(joint_residue(earlier, modulus, residue, part.modulus()));
    }
    possible = std::move(wider);
    modulus *= part.modulus();
  }
  const std::optional<sources::Periodicity> whole = joint_period(sequence, options);
  const bool complete = whole && whole->period + whole->preperiod <= options.limits[Limit::families];
  const Vector terms = first_of_index(
      sequence, start + (complete ? whole->preperiod + whole->period.to_long() : terms_tried), options);
  answers::Residues found;
  for (long n = start; n < length_of(terms); ++n)
    found.attained.try_emplace(terms[n], n);
  ResidueReport report = report_on(found, modulus, options);
  std::ranges::sort(possible);
  for (const Integer& residue : possible)
    if (!complete && !found.attained.contains(residue))
      report.undecided.push_back(to_numeric(residue));
  return report;
}

} // namespace

answers::Residues residues_from(long start, const sections::Representation& sequence, answers::Rarity rarity,
                                const Options& options) {
  if (start == 0)
    return residues_in(sequence, rarity, options);
  const answers::Residues all = residues_in(sequence, answers::Rarity::ignored, options);
  answers::Residues later = residues_in(sections::reindexed(sequence, {1, start}, options), rarity, options);
  for (auto& [residue, index] : later.attained)
    index = all.attained.at(residue) >= start ? all.attained.at(residue) : index + start;
  if (later.rare)
    for (auto& [residue, indices] : *later.rare)
      for (Integer& index : indices)
        index += start;
  return later;
}

std::shared_ptr<sources::ModularSequence> composite_operand(const GiNaC::ex& series, const Options& options) {
  std::shared_ptr<sources::ModularSequence> sequence =
      GiNaC::is_a<ModSeq>(series) ? modular_operand(series, options) : nullptr;
  return sequence && !options.subject.valuation && sequence->prime_powers(options).size() > 1 ? sequence
                                                                                              : nullptr;
}

Vector first_of_index(sources::ModularSequence& sequence, long count, const Options& options) {
  const auto [factor, shift] = subject_of(options).index;
  if (factor == 1 && shift == 0)
    return sequence.first_terms(count, options);
  Vector places;
  for (long n = 0; n < count; ++n)
    places.push_back(std::max(Integer(n) * factor + shift, Integer()));
  Vector terms = sequence.terms_at(places, options);
  std::fill_n(terms.begin(), std::clamp(ceil_div(-shift, factor), 0L, count), 0);
  return terms;
}

std::optional<sources::Periodicity> joint_period(sources::ModularSequence& sequence, const Options& options) {
  sources::Periodicity whole;
  for (sources::Reduction& part : sequence.prime_powers(options)) {
    const std::optional<Form> form = rational_form_at(part, options);
    sources::Periodicity own;
    if (!form ||
        sources::attempt([&] { own = sources::periodicity(*form, subject_of(options).index, options); }))
      return std::nullopt;
    whole = {std::max(whole.preperiod, own.preperiod), lcm(whole.period, own.period)};
  }
  return whole;
}

answers::Machine joint_machine(sources::ModularSequence& sequence, long start, const Options& options) {
  const Limits& limits = options.limits;
  std::vector<Form> periodic;
  std::optional<answers::Machine> machine;
  Integer modulus = 1;
  for (sources::Reduction& part : sequence.prime_powers(options))
    if (std::optional<Form> form = rational_form_at(part, options)) {
      periodic.push_back(std::move(*form));
    } else {
      if (machine)
        throw NotApplicable("the primes of the modulus " + sequence.modulus().str() +
                            " give several bases, and no one automaton");
      machine = machine_of(sections::reindexed(sections_of(part, options), {1, start}, options), options);
      modulus = part.modulus();
    }
  answers::Machine result = machine.value_or(answers::constant_machine(2, 0));
  for (const Form& form : periodic) {
    const auto [preperiod, period] = sources::periodicity(form, subject_of(options).index, options);
    limits.require(Limit::families, (period + preperiod).magnitude(), "the period");
    const Vector values =
        sources::terms_along(form, subject_of(options).index, start, preperiod + period.to_long(), options);
    result = answers::combined(
        result, answers::periodic_machine(values, preperiod, result.base, limits),
        [&](const Integer& a, const Integer& b) {
          return joint_residue(a, modulus, b, form.modulus().value());
        },
        limits);
    modulus *= form.modulus().value();
  }
  return result;
}

ResidueReport composite_report(sources::ModularSequence& sequence, long start, answers::Rarity rarity,
                               const Options& options) {
  answers::Residues found;
  if (sources::attempt(
          [&] { found = answers::find_residues(joint_machine(sequence, start, options), rarity, options); }))
    return known_residues(sequence, start, options);
  for (auto& [residue, index] : found.attained)
    index += start;
  if (found.rare)
    for (auto& [residue, indices] : *found.rare)
      for (Integer& index : indices)
        index += start;
  return report_on(found, sequence.modulus(), options);
}

ResidueReport report_on(const answers::Residues& found, const Integer& modulus, const Options& options) {
  ResidueReport report{to_numeric(modulus), {}, {}, {}, options.subject};
  for (const auto& [residue, index] : found.attained)
    report.attained.push_back({to_numeric(residue), to_numeric(index)});
  if (found.rare) {
    std::vector<RareResidue>& rare = report.rare.emplace();
    for (const auto& [residue, indices] : *found.rare)
      rare.push_back({to_numeric(residue), to_numerics(indices)});
  }
  return report;
}

} // namespace phimod::symbolic
