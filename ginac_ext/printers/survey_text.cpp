// A survey as a page of text, or as a LaTeX document.
#include "printers/law_text.h"
#include "printers/namespace.h"
#include "printers/period_text.h"
#include "printers/recurrence_text.h"
#include "printers/table_text.h"

#include <phimod/version.h>

#include <set>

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

/// The descriptions of the catalogue are in ASCII.
std::string typeset_title(std::string_view title, const Typesetter& type) {
  struct Spelling {
    std::string_view plain;
    std::string_view latex;
  };
  constexpr auto spellings = std::to_array<Spelling>({
      {"Apery", R"(Ap\'ery)"},
      {"Schroeder", R"(Schr\"oder)"},
      {" zeta(2)", R"( $\zeta(2)$)"},
      {" zeta(3)", R"( $\zeta(3)$)"},
      {" zeta", R"( $\zeta$)"},
      {" eta", R"( $\eta$)"},
      {" epsilon", R"( $\varepsilon$)"},
      {"PSL2(Z)", R"($\mathrm{PSL}_2(\mathbf{Z})$)"},
      {"SL2(Z)", R"($\mathrm{SL}_2(\mathbf{Z})$)"},
      {"C2*C5", "$C_2 * C_5$"},
      {" f_", " no.~"},
      {" n ", " $n$ "},
      {" 3n", " $3n$"},
      {" 6n", " $6n$"},
      {" n+1", " $n+1$"},
      {"10(n+1)", "$10(n+1)$"},
      {"a(0) = 1", "$a(0) = 1$"},
      {"binomial(2n+1, n)", R"(${2n+1 \choose n}$)"},
      {"binomial(n, floor(n/2))", R"(${n \choose \lfloor n/2\rfloor}$)"},
  });
  std::string text;
  while (!title.empty()) {
    const auto* found =
        std::ranges::find_if(spellings, [&](const Spelling& one) { return title.starts_with(one.plain); });
    text += found == spellings.end() ? type.words({title[0]}) : std::string(found->latex);
    title.remove_prefix(found == spellings.end() ? 1 : found->plain.size());
  }
  return text;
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
std::string series_of(std::vector<GiNaC::numeric> values, const std::string& conjunction) {
  const std::string last = printed(values.back());
  values.pop_back();
  return values.empty() ? last : listed(values) + " " + conjunction + " " + last;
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
      parts.push_back(series_of(classes, "or") + " modulo " + std::to_string(power));
  }
  std::vector<GiNaC::numeric> attained;
  for (long residue = 0; residue < modulus; ++residue)
    if (!said[residue])
      attained.emplace_back(residue);
  if (length_of(attained) < named)
    return type.math(type.term("n")) + " is always " + series_of(attained, "or") + " modulo " +
           std::to_string(modulus) + ".";
  return parts.empty() ? "" : type.math(type.term("n")) + " is never " + joined(parts, ", nor ") + ".";
}

struct Section {
  std::vector<GiNaC::numeric> moduli;
  std::string text;
  /// Whether it is a sentence or two that name their modulus.
  bool is_remark = false;
};

Section section(const Survey::Finding& finding, const Survey::Finding* lower, const Typesetter& type) {
  constexpr long most_shares = 12;
  const std::optional<Period> period = finding.table ? shown_period(*finding.table) : std::nullopt;
  const bool shows_period = period && !period->values.empty();
  Section result{{finding.modulus}, "", !finding.table || (period && !shows_period)};
  std::vector<std::string> parts;
  if (finding.table) {
    Passage theorem(type);
    add_table(theorem, *finding.table, type);
    parts.push_back(laid_out(theorem, *finding.table));
  }
  const auto add = [&](const std::string& sentence) {
    parts.push_back(type.latex() ? sentence : wrapped("", sentence));
  };
  if (finding.table &&
      ((shows_period && period->length == 1) || finding.modulus == length_of(finding.missing) + 1))
    return {result.moduli, parts[0]};
  if (const std::string never = missing_classes(finding, lower, type); !never.empty())
    add(never);
  if (const long shares =
          std::ranges::count_if(finding.shares, [](const Density& one) { return !one.share.is_zero(); });
      shares > 0 && shares <= most_shares && !period)
    add(density_sentence(finding.shares, type));
  result.text = joined(parts, "\n");
  return result;
}

/// Remarks on consecutive powers of a prime share a heading.
std::vector<Section> sections_of(const Survey& survey, const Typesetter& type) {
  std::vector<Section> all;
  const Survey::Finding* lower = nullptr;
  for (const Survey::Finding& finding : survey.findings) {
    const bool same_prime = lower != nullptr && (finding.modulus / lower->modulus).is_integer();
    Section own = section(finding, same_prime ? lower : nullptr, type);
    if (same_prime && own.is_remark && all.back().is_remark) {
      all.back().moduli.push_back(finding.modulus);
      all.back().text += (type.latex() ? "\\par\n" : "\n") + own.text;
    } else {
      all.push_back(std::move(own));
    }
    lower = &finding;
  }
  return all;
}

/// One sentence for each method, and one for each reason why a prime has no result.
Passage proofs(const Survey& survey, const Typesetter& type) {
  Passage passage(type);
  const auto add_by_phrase = [&](const auto& items, auto modulus, auto phrase, const std::string& lead,
                                 const std::string& link) {
    std::set<std::string> said;
    for (const auto& item : items) {
      std::vector<GiNaC::numeric> moduli;
      for (const auto& other : items)
        if (other.*phrase == item.*phrase)
          moduli.emplace_back(other.*modulus);
      if (said.insert(item.*phrase).second)
        passage.add(lead + series_of(moduli, "and") + link + type.words(item.*phrase) +
                    (type.latex() ? ".\\par\\smallskip" : "."));
    }
  };
  add_by_phrase(survey.findings, &Survey::Finding::modulus, &Survey::Finding::proof, "Modulo ",
                ": proved from ");
  add_by_phrase(survey.gaps, &Survey::Gap::prime, &Survey::Gap::reason, "Nothing is said modulo ", ": ");
  return passage;
}

Passage legend(const Survey& survey, const Typesetter& type) {
  Passage passage(type);
  if (std::ranges::any_of(survey.findings, [](const Survey::Finding& finding) {
        return finding.proof.find("Phi form") != std::string::npos;
      }))
    passage.add("A Phi form writes the series as a polynomial in " +
                type.math(type.latex() ? "z + z^{p} + z^{p^2} + \\cdots" : "z + z^p + z^(p^2) + ...") +
                ", or in a like sum, after Krattenthaler and " + (type.latex() ? "M\\\"uller." : "Mueller."));
  passage.add(
      "Each statement holds for all " + type.math("n" + type.at_least() + std::to_string(survey.start)) +
      ", and its cases do not overlap. A power is left out if a higher one that is shown says all of it, or "
      "if it has no short theorem and no new missing residue. A class that is missing is named at the least "
      "power only. Numbers are written without leading zeros. A density is the limit of the share of a "
      "residue among the " +
      type.math(type.latex() ? "n < p^{L}" : "n < p^L") + ", in the mean over " + type.math("L") +
      ". Where some are given, the others are 0. Each proof at a fixed modulus ends with a finite automaton "
      "that reads the digits of " +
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
  if (std::ranges::any_of(survey.valuations, [](const ValuationFormula& one) { return !one.sums.empty(); }))
    general.add("The valuations follow from Legendre's formula.");
  if (!survey.laws.empty() || !survey.valuations.empty())
    add("Without a fixed modulus", general.displayed());
  for (const Section& one : sections_of(survey, type))
    add("Modulo " + series_of(one.moduli, "and"), one.text);
  add("Proofs", proofs(survey, type).displayed());
  add("Legend", legend(survey, type).displayed());
  if (!type.latex())
    return (survey.title.empty() ? "" : wrapped("", "Congruences: " + survey.title) + "\n\n") + page;
  return "\\documentclass{article}\n\\addtolength{\\textwidth}{3cm}\\addtolength{\\oddsidemargin}{-1.5cm}\n"
         "\\addtolength{\\textheight}{3cm}\\addtolength{\\topmargin}{-1.5cm}\n"
         "\\renewcommand{\\arraystretch}{1.2}\n\\begin{document}\\raggedright\n\\section*{Congruences" +
         (survey.title.empty() ? " for " + type.math(type.term("n"))
                               : ": " + typeset_title(survey.title, type)) +
         "}\n" + page + "\n\\end{document}";
}

std::ostream& operator<<(std::ostream& out, const Survey& survey) { return out << to_string(survey); }

} // namespace phimod
