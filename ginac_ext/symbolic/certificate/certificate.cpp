#include <phimod/certificate.h>

#include "bind/bind.h"
#include "bind/claim.h"
#include "bridge/translator.h"
#include "checker_text.h"
#include "expression/affine.h"
#include "lower/problem.h"
#include "printers/typesetter.h"
#include "symbolic/certificate/parts.h"
#include "symbolic/namespace.h"
#include "symbolic/series_argument.h"
#include "syntax/claim_parser.h"

#include <phimod/prove.h>
#include <phimod/version.h>

#include <sstream>

namespace phimod {

using namespace symbolic;
using namespace expression;

namespace {

/// Whatever the text has in it, it stays a comment.
std::string gp_comment(const std::string& text) {
  std::string comment;
  std::istringstream lines(text);
  for (std::string line; std::getline(lines, line);) {
    std::ranges::replace_if(
        line, [](char c) { return c < ' ' || c > '~' || c == '\\'; }, ' ');
    comment += "\\\\" + (line.empty() ? "" : " " + line) + "\n";
  }
  return comment;
}

std::string gp_paragraph(const std::string& sentences) {
  constexpr std::size_t columns = 100;
  std::string text;
  std::istringstream words(sentences);
  for (std::string word; words >> word;)
    text +=
        (text.empty() ? "" : (text.size() - (text.rfind('\n') + 1) + word.size() < columns ? " " : "\n")) +
        word;
  return gp_comment(text + "\n\n");
}

std::string checker_section(const std::string& name) {
  const std::size_t first = checker_text.find("\\\\ [" + name + "]\n");
  const std::size_t end = checker_text.find("\n\n\\\\ [", first);
  return std::string(checker_text.substr(first, end - first)) + "\n\n";
}

class Script {
public:
  Script(const GiNaC::ex& series, const Options& options)
      : sequence_(defined_sequence(series, options)),
        modulus_(PrimePower::modulus(sequence_->modulus(), options.limits)), written_{sequence_->definition(),
                                                                                      sequence_->origin(),
                                                                                      options},
        index_(subject_of(options).index) {
    if (options.subject.valuation)
      throw NotApplicable("a certificate is about the residues, and not the valuations");
    lower::Written whole = written_;
    for (Tree& statement = whole.origin.statement; statement.is(Op::subsequence);
         statement = Tree(statement[0])) {
      const Affine inner = affine_value(statement[1], options.limits).value();
      const long factor = inner.slopes.at("n").numerator().to_long();
      if (index_.shift < 0)
        throw NotApplicable("a certificate takes no negative index of a subsequence");
      index_ = {factor * index_.factor, factor * index_.shift + inner.constant.numerator().to_long()};
    }
    if (written_.origin.statement.is(Op::subsequence))
      whole.definition =
          lower::problem_of(bind::stored_spec(whole.origin.statement, whole.origin.initial, {}),
                            options.limits)
              .definition;
    definition_ = checked_definition(whole, modulus_);
    // The rank grows with the part of the factor of the index that is prime to the base.
    const Integer spread = index_.factor / gcd(index_.factor, pow(definition_.base, limb_bits));
    options.limits.require(Limit::certificate, 2e6 * pow(spread, 3).magnitude(),
                           "the index of the certificate");
  }

  [[nodiscard]] std::string of_claim(const Tree& claim, const Verdict& verdict) const {
    if (!verdict.holds())
      throw InputError("the claim has no certificate, since it is false.\n" + to_string(verdict));
    CheckedStatement statement = checked_identities(bind::bind_claim(claim, verdict.start, written_.options),
                                                    written_, verdict.start, modulus_);
    statement.words = "For all n >= " + std::to_string(verdict.start) + ", " + verdict.claim;
    for (const std::string& sentence : verdict.legend)
      statement.words += "\n" + sentence;
    return text(statement);
  }

  [[nodiscard]] std::string text(const CheckedStatement& statement) const {
    std::vector<std::string> stated{modulus_.value().str(), std::to_string(index_.factor),
                                    std::to_string(index_.shift)};
    stated.insert(stated.end(), statement.arguments.begin(), statement.arguments.end());
    std::vector<std::string> defined{'"' + definition_.sections.back() + '"'};
    defined.insert(defined.end(), definition_.arguments.begin(), definition_.arguments.end());
    const std::string& caveat = written_.origin.caveat;
    std::string script =
        gp_paragraph("A certificate of phimod " + std::string(version) +
                     ". Run it with: gp -q < FILE. Its last line is then \"verified\".") +
        gp_comment("The theorem:\n" + statement.words + "\n\n") +
        gp_paragraph(
            "Compare that with the lines \"definition\" and \"statement\". Compare the checker with the "
            "one in phimod's sources. The other data need no trust. The checker describes "
            "the format of the statement under [" +
            statement.section +
            "] and [verdict]. Which residues occur, and that a period is the least, is not checked.") +
        gp_paragraph(definition_.argument) +
        gp_paragraph("Sums and products of sequences with such matrices have matrices too. A sequence is 0 "
                     "for all n if its row kills the span of all "
                     "products of its matrices with its column, which is finite. The checker shows that for "
                     "the difference of the two sides of the statement.") +
        (caveat.empty() ? "" : gp_paragraph("Note: " + caveat + ".")) +
        "\ndefault(debugmem, 0); default(parisizemax, 4*10^9);\n" + "definition = " + gp_list(defined) +
        ";\nstatement = " + gp_list(stated) + ";\nprecise = " + definition_.modulus.str() +
        "; radix = " + std::to_string(definition_.base) + ";\n{data = " + definition_.data + ";}\n\n" +
        checker_section("systems");
    for (const std::string& name : definition_.sections)
      script += checker_section(name);
    script += checker_section(statement.section) + checker_section("verdict");
    return script.substr(0, script.find_last_not_of('\n') + 1);
  }

  [[nodiscard]] const sources::Origin& origin() const { return written_.origin; }

private:
  static std::shared_ptr<sources::ModularSequence> defined_sequence(const GiNaC::ex& series,
                                                                    const Options& options) {
    std::shared_ptr<sources::ModularSequence> sequence = modular_operand(series, options);
    if (!sequence || !sequence->definition())
      throw InputError(
          "a certificate starts from the definition, which a Mod does not keep. Use modseq(eq, M)");
    return sequence;
  }

  std::shared_ptr<sources::ModularSequence> sequence_;
  PrimePower modulus_;
  lower::Written written_;
  /// That of the theorem's terms among those of the checked definition.
  Index index_;
  CheckedDefinition definition_{};
};

} // namespace

std::string certificate(const GiNaC::ex& series, const Options& options) {
  const Script script(series, options);
  return script.text(checked_table(congruences(series, options), options.limits));
}

std::string certificate(const GiNaC::ex& series, std::string_view claim, const Options& options) {
  const Script script(series, options);
  const Verdict verdict = prove(series, claim, options);
  std::vector<std::string> names{options.subject.name};
  names.insert(names.end(), script.origin().names.begin(), script.origin().names.end());
  return script.of_claim(syntax::parse_claim(claim, names, options), verdict);
}

std::string certificate_of_claim(const GiNaC::ex& claim, const Options& options) {
  const TranslatedClaim input = translate_claim(claim, options.subject.name, options.limits);
  if (input.sequences.size() != 1)
    throw NotApplicable("a certificate is about one sequence");
  return Script(input.sequences.begin()->second, options).of_claim(input.claim, prove(claim, options));
}

} // namespace phimod
