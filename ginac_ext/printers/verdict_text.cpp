#include <phimod/prove.h>

#include "printers/namespace.h"

namespace phimod {

using namespace printers;

namespace {

/// How the claim was read, for a Verdict or its like.
template <class Outcome>
std::vector<std::string> reading_of(const Outcome& outcome) {
  const std::string start = std::to_string(outcome.start);
  std::vector<std::string> lines{"Claim: " + (outcome.is_about_all_n ? "for all n >= " + start + ", " : "") +
                                 outcome.claim};
  for (const auto& [name, values, modulus] : outcome.first_terms) {
    std::string line = "Terms: " + name + "(" + start + "), ... = ";
    for (const GiNaC::numeric& value : values)
      line += printed(value) + ", ";
    lines.push_back(line + "..." + (modulus.is_zero() ? "" : " (mod " + printed(modulus) + ")"));
  }
  lines.insert(lines.end(), outcome.legend.begin(), outcome.legend.end());
  return lines;
}

/// The method of a verdict, in the words of a paper.
std::string account_of(std::string method) {
  for (const auto& [name, account] :
       {std::pair{"a recurrence with constant coefficients",
                  "a linear recurrence of known order for the difference of the sides, which starts with "
                  "that many zeros"},
        {"the zero test of sections", "linear algebra: matrices give the difference of the sides from the "
                                      "digits of n, and all their products give 0"},
        {"products of minimal automata", "a finite automaton that decides the claim from the digits of n, "
                                         "all of whose states were examined"}})
    if (const std::size_t at = method.find(name); at != std::string::npos)
      method.replace(at, std::string_view(name).size(), (at > 0 ? "by " : "") + std::string(account));
  return method;
}

std::string assignment_text(const Verdict& verdict) {
  std::vector<std::string> values;
  for (const auto& [variable, value] : verdict.assignment)
    values.push_back(variable + " = " + printed(value));
  return joined(values, ", ");
}

std::string search_text(const Evidence::Search& search, bool named) {
  std::vector<std::string> ranges;
  for (const auto& [variable, first, last] : search.ranges)
    ranges.push_back(printed(first) + " <= " + variable + " <= " + printed(last));
  const std::string subject = named ? " of \"" + search.statement + "\"" : "";
  if (search.cases == 0)
    return "No case" + subject + " that needs a term could be evaluated.";
  const std::string extent = std::to_string(search.cases) + (search.cases == 1 ? " case" : " cases") +
                             " with " + joined(ranges, ", ");
  const std::string rest = search.skipped == 0 ? ""
                                               : " Another " + std::to_string(search.skipped) +
                                                     " there were out of reach, or have no value.";
  if (search.last_failure)
    return "Among " + extent + ", the condition" + subject + " fails in " + std::to_string(search.failures) +
           ", last at n = " + printed(*search.last_failure) + "." + rest;
  return "A search" + subject + " found no counterexample in " + extent + "." + rest;
}

} // namespace

std::string to_string(const Verdict& verdict) {
  std::vector<std::string> lines = reading_of(verdict);
  if (verdict.holds())
    return joined(lines, "\n") + "\nTrue. It is proved by " + account_of(verdict.method) +
           (verdict.assignment.empty() ? "" : ": it holds at " + assignment_text(verdict)) + ".";
  if (verdict.counterexample)
    lines.push_back("False. The least counterexample is n = " + printed(*verdict.counterexample) + ".");
  else
    lines.push_back(verdict.assignment.empty()
                        ? "False. It is refuted by " + account_of(verdict.method) + "."
                        : "False. A counterexample is " + assignment_text(verdict) + ".");
  if (verdict.left_holds)
    lines.push_back(std::string("There the ") + (*verdict.left_holds ? "left" : "right") +
                    " side of \"iff\" holds, and the other does not.");
  for (const Verdict::Sides& sides : verdict.sides) {
    const auto add = [&](const std::string& side, const GiNaC::numeric& value) {
      const std::string line = "  " + side + " = " + printed(value) + " (mod " + printed(sides.modulus) + ")";
      if (side != printed(value) && std::ranges::find(lines, line) == lines.end())
        lines.push_back(line);
    };
    add(sides.left, sides.left_value);
    add(sides.right, sides.right_value);
  }
  return joined(lines, "\n");
}

std::string to_string(const Evidence& evidence) {
  std::vector<std::string> lines{"Not proved. The wording is clear, but the mathematics is out of reach: " +
                                 evidence.reason};
  lines[0] += lines[0].ends_with('.') ? "" : ".";
  std::ranges::move(reading_of(evidence), std::back_inserter(lines));
  for (const Evidence::Search& search : evidence.searched)
    lines.push_back(search_text(search, search.statement != evidence.claim));
  if (!evidence.proved_for.empty())
    lines.push_back("Only these parts of it are proved for all n: " + joined(evidence.proved_for, "; ") +
                    ".");
  return joined(lines, "\n");
}

std::ostream& operator<<(std::ostream& out, const Verdict& verdict) { return out << to_string(verdict); }

std::ostream& operator<<(std::ostream& out, const Evidence& evidence) { return out << to_string(evidence); }

NotProved::NotProved(Evidence found)
    : NotApplicable(to_string(found)), evidence_(std::make_shared<const Evidence>(std::move(found))) {}

} // namespace phimod
