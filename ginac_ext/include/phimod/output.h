// Results as text. All of it is ASCII, and the same on every run. No function ends its text with a line
// break.
#pragma once

#include <phimod/automaton.h>
#include <phimod/mod.h>
#include <phimod/opaque.h>
#include <phimod/sequence.h>
#include <phimod/survey.h>
#include <phimod/table.h>

namespace phimod {

enum class Notation { text, latex };
enum class Basis { phi, h };
enum class AutomatonFormat { text, walnut, dot };

/// As text, a call of Mod that ginsh reads back. As LaTeX, a sentence with the congruence and the meaning of
/// Phi or H.
std::string to_string(const Mod& series, Notation notation = Notation::text, Basis basis = Basis::phi);
/// The same, where the LaTeX calls the terms by the subject's name.
std::string to_string(const Mod& series, Notation notation, Basis basis, const Subject& subject);
/// to_H(series), with its terms in a fixed order. `series` is a Mod, or a polynomial in Phi, H and one
/// symbol.
std::string h_string(const GiNaC::ex& series, Notation notation = Notation::text,
                     const Options& options = {});
/// As text, these fit 80 columns. As LaTeX, they need no package.
std::string to_string(const Table& table, Notation notation = Notation::text);
std::string to_string(const Recurrences& recurrences, Notation notation = Notation::text);
/// As LaTeX, it is a complete document.
std::string to_string(const Survey& survey, Notation notation = Notation::text);
/// A line for each residue that occurs, then those that do not. `shares` is empty, or has the same residues.
std::string to_string(const GiNaC::numeric& modulus, const std::vector<Witness>& attained,
                      const std::vector<Density>& shares = {});
/// The same, and then the residues that occur only finitely often.
std::string to_string(const ResidueReport& report);
/// Throws InputError for Walnut if an output is 2^31 or more.
std::string to_string(const Automaton& automaton, AutomatonFormat format = AutomatonFormat::text);

/// How the sequence was read: its definition in full, and its first terms.
std::string to_string(const Sequence& sequence, const Options& options = {});

std::ostream& operator<<(std::ostream& out, const Table& table);
std::ostream& operator<<(std::ostream& out, const Recurrences& recurrences);
std::ostream& operator<<(std::ostream& out, const Survey& survey);

std::string to_string(const ValuationFormula& formula, Notation notation = Notation::text);
std::ostream& operator<<(std::ostream& out, const ValuationFormula& formula);
std::ostream& operator<<(std::ostream& out, const Automaton& automaton);

/// A finished text as a GiNaC object, since ginsh has no strings.
class Report : public Opaque<GiNaC::basic> {
  GINAC_DECLARE_REGISTERED_CLASS(Report, GiNaC::basic)

public:
  /// Without `latex`, the LaTeX is the text in a verbatim block.
  explicit Report(std::string text, std::string latex = {});

  [[nodiscard]] const std::string& text() const { return text_; }

  void archive(GiNaC::archive_node& node) const override;
  void read_archive(const GiNaC::archive_node& node, GiNaC::lst& symbols) override;

protected:
  [[nodiscard]] bool hides(const GiNaC::ex& part) const override;
  [[nodiscard]] InputError refusal(const std::string& operation) const override;
  void do_print(const GiNaC::print_context& context, unsigned level) const;
  void do_print_latex(const GiNaC::print_latex& context, unsigned level) const;

private:
  std::string text_;
  std::string latex_;
};
GINAC_DECLARE_UNARCHIVER(Report);

} // namespace phimod
