#include "printers/theorem_text.h"

#include "printers/digit_text.h"
#include "printers/form_text.h"
#include "printers/namespace.h"
#include "printers/recurrence_text.h"

#include <algorithm>

namespace phimod::printers {
namespace {

using GiNaC::numeric;

PrimePower modulus_of(const Table& table) {
  return PrimePower::recognise(to_integer(table.modulus, "the modulus")).value();
}

template <class Absorb>
void absorb_all(std::vector<FormText>& forms, const Absorb& absorb) {
  std::vector<FormText> fewer;
  for (FormText& form : forms)
    if (std::ranges::none_of(fewer, [&](FormText& earlier) { return std::invoke(absorb, earlier, form); }))
      fewer.push_back(std::move(form));
  forms = std::move(fewer);
}

class TheoremWriter {
public:
  TheoremWriter(const Table& table, const Theorem& theorem, const Typesetter& type)
      : table_(table), theorem_(theorem), modulus_(modulus_of(table)), type_(type),
        digits_(table.base, type) {}

  void add_to(Passage& passage) {
    for (const Line& line : theorem_.lines)
      add_line(line);
    const bool mixed =
        std::ranges::any_of(groups_, [](const Group& group) { return !group.formula.empty(); });
    std::ranges::stable_sort(groups_, {}, [&](const Group& group) {
      return std::pair(mixed ? -group.valuation : 0, to_integer(group.value, "a value"));
    });
    Distinction distinction = distinction_for(table_, type_);
    for (Group& group : groups_)
      distinction.branches.push_back(branch_of(group));
    if (theorem_.otherwise || groups_.empty()) {
      Distinction::Branch& rest = distinction.branches.emplace_back(
          branch_for(table_, theorem_.otherwise.value_or(table_.residue.value_or(0)), type_));
      rest.remark =
          !groups_.empty() ? "otherwise" : (theorem_.otherwise ? "for all " : "for no ") + type_.math("n");
      if (const std::optional<long> end = end_of_first_terms(); end && theorem_.otherwise && !groups_.empty())
        rest.remark = "for " + type_.math("n" + type_.at_least() + std::to_string(*end));
    }
    passage.add(distinction);
    add_legend(passage);
  }

private:
  /// The n after them, if the lines are just the first few n.
  [[nodiscard]] std::optional<long> end_of_first_terms() const {
    const long end = table_.start + length_of(theorem_.lines);
    const auto is_early = [&](const Line& line) {
      return line.loops.empty() && line.slope.is_zero() && line.constant >= table_.start &&
             line.constant < end;
    };
    return !table_.subject.valuation && std::ranges::all_of(theorem_.lines, is_early) ? std::optional(end)
                                                                                      : std::nullopt;
  }

  /// The lines with one value. The formula is empty for a constant.
  struct Group {
    numeric value;
    long valuation;
    std::string formula;
    /// Whether all its values have that valuation.
    bool steady;
    std::vector<FormText> forms{};
  };

  [[nodiscard]] std::string function_at(long number, const std::string& argument) const {
    const std::string letter = type_.spare("wu");
    return (theorem_.functions.size() == 1 ? letter : type_.numbered(letter, number + 1)) + "(" + argument +
           ")";
  }

  void add_line(const Line& line) {
    const std::string of = FormText::argument(line, type_);
    const std::string function = line.function ? function_at(*line.function, of) : "";
    std::vector<std::string> conditions = digits_.conditions(line.conditions, of);
    std::string formula;
    for (long t = 0; t < length_of(line.loops); ++t)
      if (line.loops[t].factor != 1)
        formula =
            type_.product(formula, type_.power(line.loops[t].factor, FormText::exponent_name(t, type_)));
    for (const Line::Power& power : line.powers)
      formula = type_.product(formula, type_.power(power.base, digits_.count(power.count, of)));
    if (line.function && theorem_.by_value)
      conditions.push_back(type_.math(function + " = 1"));
    else
      formula = type_.product(formula, function);
    FormText form(line, table_.base, !conditions.empty() || !line.powers.empty() || line.function, type_);
    form.add_conditions(conditions);
    const bool steady = !line.function && std::ranges::all_of(line.powers, [&](const Line::Power& power) {
      return gcd(power.base, table_.modulus) == 1;
    });
    auto group = std::ranges::find_if(
        groups_, [&](const Group& other) { return other.value == line.value && other.formula == formula; });
    if (group == groups_.end())
      group = groups_.insert(
          group, {line.value, modulus_.valuation(to_integer(line.value, "a value")), formula, steady});
    group->forms.push_back(std::move(form));
  }

  Distinction::Branch branch_of(Group& group) {
    absorb_all(group.forms, &FormText::absorb_constant);
    absorb_all(group.forms, &FormText::absorb_inner);
    Distinction::Branch branch = branch_for(table_, group.value, type_);
    // People would take -6^j for a power of -6.
    const bool power_first = std::isdigit(static_cast<unsigned char>(group.formula[0])) != 0;
    if (!group.formula.empty())
      branch.value = type_.multiple(power_first ? group.value : signed_residue(group.value, table_.modulus),
                                    group.formula);
    branch.only_if = group.formula.empty() && std::ranges::none_of(groups_, [&](const Group& other) {
                       return !other.formula.empty() && (other.steady ? other.valuation == group.valuation
                                                                      : other.valuation <= group.valuation);
                     });
    for (const FormText& form : group.forms) {
      for (const std::string& name : form.free_names())
        names_.insert(name);
      branch.conditions.push_back(form.text());
    }
    if (branch.conditions[0].empty()) {
      branch.conditions.clear();
      branch.remark = "for all " + type_.math("n");
    }
    return branch;
  }

  void add_legend(Passage& passage) const {
    std::vector<std::string> clauses = digits_.legend();
    if (!names_.empty())
      clauses.insert(clauses.begin(), type_.math(joined(std::vector(names_.begin(), names_.end()), ", ") +
                                                 type_.at_least() + "0"));
    if (clauses.size() > 1)
      clauses.back().insert(0, "and ");
    if (!clauses.empty())
      passage.add("Here " + joined(clauses, ", ") + ".");
    for (long number = 0; number < length_of(theorem_.functions); ++number) {
      const Recurrences& function = theorem_.functions[number];
      const auto call = std::bind_front(&TheoremWriter::function_at, this, number);
      if (function.lucas) {
        passage.add(type_.math(call("i")) + " is the product over the digits of " + type_.math("i") +
                    " in base " + std::to_string(table_.base) + ", in which the digits 0 to " +
                    std::to_string(table_.base - 1) + " stand for " + listed(digit_values(function)) + ".");
        continue;
      }
      passage.add(type_.math(call("i")) + (theorem_.by_value ? " is 0 or 1, and" : "") +
                  " is given by these recurrences.");
      add_recurrences(passage, function, type_, call, "i");
    }
  }

  const Table& table_;
  const Theorem& theorem_;
  PrimePower modulus_;
  const Typesetter& type_;
  DigitWriter digits_;
  std::vector<Group> groups_;
  std::set<std::string> names_;
};

} // namespace

Distinction distinction_for(const Table& table, const Typesetter& type) {
  const std::string term = type.term("n");
  if (table.subject.valuation)
    return {type.numbered("v", modulus_of(table).prime()) + "(" + term + ")", ""};
  return {term, type.modulo(type.modulus(table.modulus))};
}

Distinction::Branch branch_for(const Table& table, const numeric& value, const Typesetter& type) {
  if (!table.subject.valuation)
    return {type.congruent(), printed(value), {}};
  return {value == modulus_of(table).exponent() ? type.at_least() : " = ", printed(value), {}};
}

void add_theorem(Passage& passage, const Table& table, const Theorem& theorem, const Typesetter& type) {
  TheoremWriter(table, theorem, type).add_to(passage);
}

} // namespace phimod::printers
