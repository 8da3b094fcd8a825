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

Passage opening(const Survey& survey, const Typesetter& type) {
  constexpr std::size_t longest = 400;
  Passage passage(type);
  std::string definition = survey.definition.size() > longest
                               ? "a long formula, which " + literal("phimod show", type) + " prints"
                               : literal(survey.definition, type);
  if (const std::size_t at = definition.find("=="); at != std::string::npos)
    definition.replace(at, 2, " = ");
  const std::string branch = survey.branch.empty() ? "" : "starts with " + listed(survey.branch);
  if (type.latex() && !survey.typeset_definition.empty())
    passage.add(survey.typeset_definition +
                (branch.empty() || survey.subject.index == Index() ? "" : " It " + branch + "."));
  else
    passage.add("The sequence is given by " + definition + (branch.empty() ? "" : ", and " + branch) + ".");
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

/// As in "1, 3 or 5".
std::string alternatives(std::vector<GiNaC::numeric> values) {
  const std::string last = printed(values.back());
  values.pop_back();
  return values.empty() ? last : listed(values) + " or " + last;
}

/// The fewest classes, modulo powers of p, of the residues that never occur. Those that `known` has are not
/// repeated.
std::string missing_classes(const Survey::Finding& finding, const Survey::Finding* known,
                            const Typesetter& type) {
  const long modulus = finding.modulus.to_long();
  const long prime = least_root(modulus);
  const auto is_missing = [](const Survey::Finding& own, long residue) {
    return std::ranges::binary_search(own.missing, GiNaC::numeric(residue % own.modulus.to_long()));
  };
  std::vector<bool> said(modulus);
  for (long residue = 0; known != nullptr && residue < modulus; ++residue)
    said[residue] = is_missing(*known, residue);
  const bool has_earlier = std::ranges::count(said, true) > 0;
  std::vector<std::string> parts;
  long named = 0;
  for (long power = prime; power <= modulus; power *= prime) {
    std::vector<GiNaC::numeric> classes;
    for (long first = 0; first < power; ++first) {
      bool whole = !said[first];
      for (long residue = first; residue < modulus; residue += power)
        whole = whole && is_missing(finding, residue);
      for (long residue = first; whole && residue < modulus; residue += power)
        said[residue] = true;
      if (whole)
        classes.emplace_back(first);
    }
    named += length_of(classes);
    if (!classes.empty())
      parts.push_back(alternatives(classes) + " modulo " + std::to_string(power));
  }
  std::vector<GiNaC::numeric> attained;
  for (long residue = 0; residue < modulus; ++residue)
    if (!said[residue])
      attained.emplace_back(residue);
  if (length_of(attained) < named)
    return type.math(type.term("n")) + " is always " + alternatives(attained) + " modulo " +
           std::to_string(modulus) + ".";
  return parts.empty() ? ""
                       : (has_earlier ? "Moreover, " : "") + type.math(type.term("n")) + " is never " +
                             joined(parts, ", nor ") + ".";
}

std::string section(const Survey::Finding& finding, const Survey::Finding* lower, const Typesetter& type) {
  constexpr long most_shares = 12;
  Passage theorem(type);
  if (finding.table)
    add_table(theorem, *finding.table, type);
  Passage passage(type);
  if (const std::string never = missing_classes(finding, lower, type); !never.empty())
    passage.add(never);
  if (const long shares =
          std::ranges::count_if(finding.shares, [](const Density& one) { return !one.share.is_zero(); });
      shares > 0 && shares <= most_shares)
    passage.add(density_sentence(finding.shares, type));
  const std::string proof = "Proved from " + type.words(finding.proof) + ".";
  passage.add(type.latex() ? "\\par\\smallskip{\\small\\itshape " + proof + "\\par}" : proof);
  return (finding.table ? laid_out(theorem, *finding.table) + "\n" : "") + passage.displayed();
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
      ", and its cases do not overlap. A power is left out if a higher one that is shown says all of it, or "
      "if it has no short theorem and no new missing residue. Numbers are "
      "written without leading zeros. A density is the limit "
      "of the share of a residue among the " +
      type.math(type.latex() ? "n < p^{L}" : "n < p^L") + ", in the mean over " + type.math("L") +
      "; those that are not named are 0. Each proof at a fixed modulus ends with a finite automaton that "
      "reads the digits of " +
      type.math("n") + ", and that phimod " + std::string(version) + " has searched in full.");
  return passage;
}

} // namespace

std::string to_string(const Survey& survey, Notation notation) {
  const Typesetter type(notation, survey.subject.name);
  std::string page = opening(survey, type).displayed();
  const auto add = [&](const std::string& title, const std::string& text) {
    page += "\n\n" +
            (type.latex() ? "\\subsection*{" + title + "}" : title + "\n" + std::string(title.size(), '-')) +
            "\n" + text;
  };
  Passage general(type);
  const auto end_paragraph = [&] {
    if (type.latex())
      general.add("\\par\\smallskip");
  };
  for (const Survey::Law& law : survey.laws) {
    add_law(general, law, survey.start, type);
    end_paragraph();
  }
  for (const ValuationFormula& formula : survey.valuations) {
    add_valuations(general, formula, type);
    end_paragraph();
  }
  if (!survey.valuations.empty())
    general.add("The valuations follow from Legendre's formula.");
  if (!survey.laws.empty() || !survey.valuations.empty())
    add("Without a fixed modulus", general.displayed());
  const Survey::Finding* lower = nullptr;
  for (const Survey::Finding& finding : survey.findings) {
    const bool same_prime = lower != nullptr && (finding.modulus / lower->modulus).is_integer();
    add("Modulo " + printed(finding.modulus), section(finding, same_prime ? lower : nullptr, type));
    lower = &finding;
  }
  add("Legend", legend(survey, type).displayed());
  if (!type.latex())
    return (survey.title.empty() ? "" : wrapped("", "Congruences: " + survey.title) + "\n\n") + page;
  return "\\documentclass{article}\n\\addtolength{\\textwidth}{3cm}\\addtolength{\\oddsidemargin}{-1.5cm}\n"
         "\\addtolength{\\textheight}{3cm}\\addtolength{\\topmargin}{-1.5cm}\n"
         "\\renewcommand{\\arraystretch}{1.2}\n\\begin{document}\\raggedright\n\\section*{Congruences" +
         (survey.title.empty() ? " for " + type.math(type.term("n")) : ": " + type.words(survey.title)) +
         "}\n" + page + "\n\\end{document}";
}

std::ostream& operator<<(std::ostream& out, const Survey& survey) { return out << to_string(survey); }

} // namespace phimod
