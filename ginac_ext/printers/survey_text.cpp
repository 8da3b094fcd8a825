// A survey as a page of text, or as a LaTeX document.
#include "printers/law_text.h"
#include "printers/namespace.h"
#include "printers/recurrence_text.h"
#include "printers/table_text.h"

#include <phimod/version.h>

namespace phimod {

using namespace printers;

namespace {

/// A definition in typewriter letters that may break after any sign.
std::string literal(const std::string& text, const Typesetter& type) {
  if (!type.latex())
    return text;
  std::string result;
  for (const char c : text)
    result += type.words({c}) + (c == '+' || c == '-' || c == '*' ? "\\allowbreak%\n" : "");
  return "\\texttt{" + result + "}";
}

/// An equation in z and F(z) as mathematics, and any other definition as it is typed.
std::string definition_text(const std::string& text, const Typesetter& type) {
  constexpr std::size_t longest = 400;
  if (text.size() > longest)
    return "a long formula, which " + literal("phimod show", type) + " prints";
  std::string formula = text;
  for (const auto& [typed, set] :
       {std::pair{"diff(F(z),z)", "F'(z)"}, {"diff(F(z),z,2)", "F''(z)"}, {"==", " = "}})
    for (std::size_t at = 0; (at = formula.find(typed)) != std::string::npos;)
      formula.replace(at, std::string_view(typed).size(), set);
  if (formula.find_first_not_of("0123456789zF()'*^+-= ") != std::string::npos)
    return literal(text, type);
  std::string latex;
  for (std::size_t at = 0; at < formula.size(); ++at) {
    const std::size_t digits =
        formula[at] == '^' ? formula.find_first_not_of("0123456789", at + 1) - at - 1 : 0;
    latex += digits > 0 ? "^{" + formula.substr(at + 1, digits) + "}"
                        : std::string(1, formula[at] == '*' ? ' ' : formula[at]);
    at += std::min(digits, formula.size());
  }
  return type.latex() ? type.math(latex) : formula;
}

Passage opening(const Survey& survey, const Typesetter& type) {
  Passage passage(type);
  passage.add("The sequence is given by " + definition_text(survey.definition, type) +
              (survey.branch.empty() ? "" : ", and starts with " + listed(survey.branch)) + ".");
  add_index(passage, survey.subject, type);
  if (!survey.first_terms.empty())
    passage.add("From " + type.math("n = " + std::to_string(survey.start)) + " on, " +
                type.math(type.term("n")) + " is " + listed(survey.first_terms) +
                (type.latex() ? ", \\dots" : ", ..."));
  if (!survey.caveat.empty())
    passage.add("All that follows rests on this definition: " + type.words(survey.caveat) + ".");
  return passage;
}

std::string density_sentence(const std::vector<Density>& shares, const Typesetter& type) {
  std::map<GiNaC::numeric, std::vector<GiNaC::numeric>, std::greater<>> residues;
  for (const auto& [residue, share] : shares)
    if (!share.is_zero())
      residues[share].push_back(residue);
  if (residues.begin()->first == 1)
    return "The residue " + listed(residues.begin()->second) + " has density 1.";
  std::vector<std::string> parts;
  parts.reserve(residues.size());
  for (const auto& [share, those] : residues)
    parts.push_back(type.math(printed(share)) + (those.size() == 1 ? " for " : " for each of ") +
                    listed(those));
  return "Densities: " + joined(parts, "; ") + ".";
}

Passage section(const Survey::Finding& finding, const Typesetter& type) {
  Passage passage(type);
  if (finding.table)
    add_table(passage, *finding.table, type);
  if (!finding.missing.empty())
    passage.add("Residues that never occur: " + listed(finding.missing) + ".");
  if (!finding.shares.empty())
    passage.add(density_sentence(finding.shares, type));
  const std::string proof = "Proved from " + type.words(finding.proof) + ".";
  passage.add(type.latex() ? "\\par\\smallskip{\\small\\itshape " + proof + "\\par}" : proof);
  return passage;
}

Passage legend(const Survey& survey, const Typesetter& type) {
  Passage passage(type);
  for (const auto& [prime, reason] : survey.gaps)
    passage.add("Nothing is said modulo " + std::to_string(prime) + ": " + type.words(reason) + "." +
                (type.latex() ? "\\par" : ""));
  if (std::ranges::any_of(survey.findings, [](const Survey::Finding& finding) {
        return finding.proof.find("Phi form") != std::string::npos;
      }))
    passage.add("A Phi form writes the series as a polynomial in " +
                type.math(type.latex() ? "z + z^{p} + z^{p^2} + \\cdots" : "z + z^p + z^(p^2) + ...") +
                ", or in a like sum, after Krattenthaler and " + (type.latex() ? "M\\\"uller." : "Mueller."));
  passage.add(
      "Each statement holds for all " + type.math("n" + type.at_least() + std::to_string(survey.start)) +
      ", and its cases do not overlap. A power that is left out follows from the next one.  Numbers are "
      "written without leading zeros. A density is the limit "
      "of the share of a residue among the " +
      type.math(type.latex() ? "n < p^{L}" : "n < p^L") + ", in the mean over " + type.math("L") +
      "; those that are not named are 0. Each proof ends with a finite automaton that reads the digits of " +
      type.math("n") + ", and that phimod " + std::string(version) + " has searched in full.");
  return passage;
}

} // namespace

std::string to_string(const Survey& survey, Notation notation) {
  const Typesetter type(notation, survey.subject.name);
  std::string page = opening(survey, type).displayed();
  const auto add = [&](const std::string& title, const Passage& passage) {
    page += "\n\n" +
            (type.latex() ? "\\subsection*{" + title + "}" : title + "\n" + std::string(title.size(), '-')) +
            "\n" + passage.displayed();
  };
  Passage general(type);
  for (const Survey::Law& law : survey.laws)
    add_law(general, law, survey.start, type);
  for (const ValuationFormula& formula : survey.valuations)
    add_valuations(general, formula, type);
  if (!survey.valuations.empty())
    general.add("The valuations follow from Legendre's formula.");
  if (!survey.laws.empty() || !survey.valuations.empty())
    add("Without a fixed modulus", general);
  for (const Survey::Finding& finding : survey.findings)
    add("Modulo " + printed(finding.modulus), section(finding, type));
  add("Legend", legend(survey, type));
  if (!type.latex())
    return page;
  return "\\documentclass{article}\n\\addtolength{\\textwidth}{3cm}\\addtolength{\\oddsidemargin}{-1.5cm}\n"
         "\\addtolength{\\textheight}{3cm}\\addtolength{\\topmargin}{-1.5cm}\n"
         "\\renewcommand{\\arraystretch}{1.2}\n\\begin{document}\\raggedright\n\\section*{Congruences for " +
         type.math(type.term("n")) + "}\n" + page + "\n\\end{document}";
}

std::ostream& operator<<(std::ostream& out, const Survey& survey) { return out << to_string(survey); }

} // namespace phimod
