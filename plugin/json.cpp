#include "json.h"

#include <nlohmann/json.hpp>

#include <sstream>

namespace phimod::plugin {
namespace {

using GiNaC::numeric;
using Json = nlohmann::ordered_json;

std::string decimal(const numeric& value) {
  if (value.is_integer() && value.int_length() < 63)
    return std::to_string(value.to_long());
  std::ostringstream text;
  text << value;
  return text.str();
}

Json decimals(const std::vector<numeric>& values) {
  Json list = Json::array();
  for (const numeric& value : values)
    list.push_back(decimal(value));
  return list;
}

/// Ordered by residue. An ordered_json would search its keys at each insertion.
template <class Pairs>
Json by_residue(const Pairs& pairs) {
  Json::object_t object;
  for (const auto& [residue, value] : pairs)
    object.emplace_back(decimal(residue), decimal(value));
  return object;
}

void add_subject(Json& result, const Subject& subject) {
  if (subject.index != Index())
    result["index"] = decimals({subject.index.factor, subject.index.shift});
  if (subject.valuation)
    result["valuation"] = true;
}

Json json_of(const Recurrences& recurrences) {
  Json relations = Json::array();
  for (const Relation& relation : recurrences.relations) {
    Json right = Json::array();
    for (const auto& [coefficient, indices] : relation.right)
      right.push_back(decimals({coefficient, indices.step, indices.offset}));
    relations.push_back(
        {{"left", decimals({relation.left.step, relation.left.offset})}, {"right", std::move(right)}});
  }
  return {{"modulus", decimal(recurrences.modulus)},
          {"initial", by_residue(recurrences.initial)},
          {"relations", std::move(relations)},
          {"lucas", recurrences.lucas}};
}

Json json_of(const DigitCount& count) {
  Json blocks = Json::array();
  for (const auto& [block, weight] : count.terms)
    blocks.push_back({{"digits", block}, {"weight", weight}});
  return {{count.runs ? "runs" : "blocks", std::move(blocks)}};
}

Json json_of(const Line& line) {
  Json result{{"constant", decimal(line.constant)},
              {"slope", decimal(line.slope)},
              {"least", line.least},
              {"value", decimal(line.value)}};
  for (const Line::Loop& loop : line.loops)
    result["loops"].push_back({{"coefficient", decimal(loop.coefficient)},
                               {"length", loop.length},
                               {"factor", decimal(loop.factor)}});
  for (const Line::Power& power : line.powers)
    result["powers"].push_back({{"base", decimal(power.base)}, {"count", json_of(power.count)}});
  for (const DigitCondition& condition : line.conditions) {
    result["conditions"].push_back(
        {{"count", json_of(condition.count)}, {"least", condition.least}, {"step", condition.step}});
    if (condition.most)
      result["conditions"].back()["most"] = *condition.most;
  }
  if (line.function)
    result["function"] = *line.function;
  return result;
}

Json json_of(const Case& entry) {
  Json pattern = Json::array();
  for (const Case::Part& part : entry.pattern) {
    pattern.push_back({{"digits", part.digits}});
    if (part.repeat)
      pattern.back()["repeat"] = decimal(*part.repeat);
  }
  return {{"pattern", std::move(pattern)}, {"value", decimal(entry.value)}, {"function", entry.function}};
}

Json json_of(const WeightedAutomaton& function) {
  Json rows = Json::array();
  for (const std::vector<WeightedAutomaton::Transition>& row : function.transitions) {
    rows.push_back(Json::array());
    for (const auto& [target, factor] : row)
      rows.back().push_back({target, decimal(factor)});
  }
  return {{"outputs", decimals(function.outputs)}, {"transitions", std::move(rows)}};
}

template <class Item>
Json list_of(const std::vector<Item>& items) {
  Json list = Json::array();
  for (const Item& item : items)
    list.push_back(json_of(item));
  return list;
}

void add_cases(Json& result, const Table& table) {
  result["cases"] = list_of(table.cases);
  result["functions"] = list_of(table.functions);
  if (table.recurrences)
    result["recurrences"] = json_of(*table.recurrences);
  if (!table.theorem)
    return;
  result["theorem"] = {{"lines", list_of(table.theorem->lines)},
                       {"functions", list_of(table.theorem->functions)},
                       {"by_value", table.theorem->by_value}};
  if (table.theorem->otherwise)
    result["theorem"]["otherwise"] = decimal(*table.theorem->otherwise);
}

/// For a Verdict or its like.
template <class Outcome>
void add_reading(Json& result, const Outcome& outcome) {
  result["claim"] = outcome.claim;
  result["start"] = std::to_string(outcome.start);
  for (const auto& [name, values, modulus] : outcome.first_terms) {
    result["terms"] = decimals(values);
    if (!modulus.is_zero())
      result["terms_modulus"] = decimal(modulus);
  }
  if (!outcome.legend.empty())
    result["notes"] = outcome.legend;
}

Json sparse_list(const std::vector<GiNaC::numeric>& coefficients) {
  Json terms = Json::array();
  for (std::size_t exponent = 0; exponent < coefficients.size(); ++exponent)
    if (!coefficients[exponent].is_zero())
      terms.push_back({exponent, decimal(coefficients[exponent])});
  return terms;
}

} // namespace

void write_json(std::ostream& out, const Recurrences& recurrences) {
  Json result = json_of(recurrences);
  add_subject(result, recurrences.subject);
  out << result;
}

void write_json(std::ostream& out, const Mod& series, Basis basis) {
  const GiNaC::ex basic = series.basic_series();
  const bool other = basis == Basis::phi && GiNaC::is_a<IteratedSeries>(basic);
  const bool phi = other || (basis == Basis::phi && series.in_phi());
  Json numerator = Json::array();
  for (const SeriesTerm& term : phi ? series.numerator() : series.h_numerator())
    numerator.push_back(
        {phi ? Json(term.degree) : Json(term.indices), term.exponent, decimal(term.coefficient)});
  Json denominator = Json::array();
  for (const SeriesTerm& term : series.denominator())
    denominator.push_back({term.exponent, decimal(term.coefficient)});
  if (other) {
    const auto& own = GiNaC::ex_to<IteratedSeries>(basic);
    out << Json{{"modulus", decimal(series.modulus())},
                {"q", series.q()},
                {"basis", GiNaC::is_a<Psi>(basic) ? "psi" : "omega"},
                {"series",
                 {{"numerator", sparse_list(own.step_numerator())},
                  {"denominator", sparse_list(own.step_denominator())}}},
                {"polynomial", std::move(numerator)},
                {"denominator", std::move(denominator)}};
    return;
  }
  Json result{{"modulus", decimal(series.modulus())},
              {"q", series.q()},
              {"m", series.m()},
              {"basis", phi ? "phi" : "h"},
              {"numerator", std::move(numerator)},
              {"denominator", std::move(denominator)}};
  if (phi && series.stride() > 1)
    result["stride"] = series.stride();
  out << result;
}

void write_json(std::ostream& out, const Table& table) {
  if (!table.parts.empty()) {
    out << R"({"modulus":)" << Json(decimal(table.modulus)) << R"(,"parts":[)";
    for (const Table& part : table.parts)
      write_json(out << (&part == table.parts.data() ? "" : ","), part);
    out << "]}";
    return;
  }
  Json result{{"modulus", decimal(table.modulus)}, {"base", table.base}};
  if (table.has_cases())
    add_cases(result, table);
  else
    result.update({{"scale", table.scale}, {"shift", table.shift}});
  add_subject(result, table.subject);
  if (table.residue)
    result["residue"] = decimal(*table.residue);
  if (table.has_families)
    result["classes"] = Json::array();
  for (const ResidueClass& entry : table.classes) {
    Json families = Json::array();
    for (const Family& family : entry.families)
      families.push_back({{"constant", decimal(family.constant)},
                          {"coefficients", decimals(family.coefficients)},
                          {"gaps", family.gaps}});
    result["classes"].push_back({{"residue", decimal(entry.residue)}, {"families", std::move(families)}});
  }
  if (table.period) {
    result["preperiod"] = std::to_string(table.period->preperiod);
    result["period"] = decimal(table.period->length);
    if (!table.period->values.empty())
      result["values"] = decimals(table.period->values);
  }
  out << result;
}

void write_json(std::ostream& out, const Automaton& automaton) {
  // The transitions are written row by row: as a tree they would take ten times the memory.
  out << R"({"modulus":)" << Json(decimal(automaton.modulus)) << R"(,"base":)" << automaton.base
      << R"(,"outputs":)" << decimals(automaton.outputs) << R"(,"transitions":[)";
  for (long state = 0; state < automaton.size() && out; ++state) {
    std::string row = state == 0 ? "[" : ",[";
    for (long digit = 0; digit < automaton.base; ++digit)
      row += std::to_string(automaton.next(state, digit)) + (digit + 1 < automaton.base ? ',' : ']');
    out << row;
  }
  out << "]}";
}

void write_json(std::ostream& out, const std::vector<CatalogueEntry>& entries) {
  Json list = Json::array();
  for (const CatalogueEntry& entry : entries)
    list.push_back({{"name", entry.name},
                    {"oeis", entry.oeis},
                    {"description", entry.description},
                    {"equation", entry.equation},
                    {"init", entry.initial},
                    {"caveat", entry.caveat}});
  out << list << '\n';
}

void write_json(std::ostream& out, const ResidueReport& report) {
  Json result{{"modulus", decimal(report.modulus)}, {"attained", by_residue(report.attained)}};
  if (!report.shares.empty())
    result["density"] = by_residue(report.shares);
  if (report.rare && !report.rare->empty()) {
    Json::object_t rare;
    for (const auto& [residue, indices] : *report.rare)
      rare.emplace_back(decimal(residue), decimals(indices));
    result["finite"] = std::move(rare);
  } else if (!report.rare) {
    result["finite"] = nullptr;
  }
  if (!report.undecided.empty())
    result["undecided"] = decimals(report.undecided);
  add_subject(result, report.subject);
  out << result;
}

void write_json(std::ostream& out, const ValuationFormula& formula) {
  Json sums = Json::array();
  for (const auto& [weight, argument] : formula.sums)
    sums.push_back({weight, argument.factor, argument.shift});
  Json result{{"prime", formula.prime},
              {"start", formula.start},
              {"slope", formula.slope},
              {"constant", formula.constant},
              {"digit_sums", std::move(sums)}};
  add_subject(result, formula.subject);
  out << result;
}

void write_json(std::ostream& out, const Verdict& verdict) {
  Json result{{"holds", verdict.holds()}};
  if (verdict.counterexample) {
    result["counterexample"] = decimal(*verdict.counterexample);
    result["values"] = Json::array();
  }
  for (const Verdict::Sides& sides : verdict.sides)
    result["values"].push_back({{"left", sides.left},
                                {"left_value", decimal(sides.left_value)},
                                {"right", sides.right},
                                {"right_value", decimal(sides.right_value)},
                                {"modulus", decimal(sides.modulus)}});
  for (const auto& [variable, value] : verdict.assignment)
    result["assignment"][variable] = decimal(value);
  add_reading(result, verdict);
  out << result;
}

void write_json(std::ostream& out, const Evidence& evidence) {
  Json result{{"holds", nullptr},
              {"searched", Json::array()},
              {"proved_for", evidence.proved_for},
              {"reason", evidence.reason}};
  for (const Evidence::Search& search : evidence.searched) {
    Json one{{"statement", search.statement},
             {"ranges", Json::object()},
             {"cases", search.cases},
             {"skipped", search.skipped}};
    for (const auto& [variable, first, last] : search.ranges)
      one["ranges"][variable] = Json::array({decimal(first), decimal(last)});
    if (search.last_failure)
      one.update({{"failures", search.failures}, {"last_failure", decimal(*search.last_failure)}});
    result["searched"].push_back(std::move(one));
  }
  add_reading(result, evidence);
  out << result;
}

} // namespace phimod::plugin
