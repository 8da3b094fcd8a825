// Deciding a claim about the terms of a sequence, for all n from its start on.
#pragma once

#include <phimod/errors.h>
#include <phimod/sequence.h>

namespace phimod {

struct Verdict {
  /// A congruence of the claim, at the counterexample.
  struct Sides {
    std::string left;
    GiNaC::numeric left_value;
    std::string right;
    GiNaC::numeric right_value;
    GiNaC::numeric modulus;
  };

  /// The claim as it was read, with all its brackets and moduli.
  std::string claim;
  /// What its names and digits mean, in sentences.
  std::vector<std::string> legend{};
  /// The least n for which it fails. Empty if it is proved.
  std::optional<GiNaC::numeric> counterexample{};
  std::vector<Sides> sides{};
  /// If an equivalence fails, whether its left side is the one that holds.
  std::optional<bool> left_holds{};
  /// As in "the zero test of sections".
  std::string method{};
  /// The claim is about the n from here on.
  long start = 0;
  /// The first terms of a sequence of the claim from there on, so that a misreading shows.
  struct FirstTerms {
    std::string name;
    std::vector<GiNaC::numeric> values;
    /// 0 where they are exact.
    GiNaC::numeric modulus;
  };
  std::vector<FirstTerms> first_terms{};

  /// The counterexample, where n is not the only variable; or the least n of a claim about some n.
  struct Value {
    std::string variable;
    GiNaC::numeric value;
  };
  std::vector<Value> assignment{};
  /// Also where there is nothing to show, as for "infinitely many".
  bool refuted = false;
  /// False if the claim says itself which values it is about.
  bool is_about_all_n = true;

  [[nodiscard]] bool holds() const { return !counterexample && !refuted; }
};

/// What is known of a claim that is neither proved nor refuted. None of it is a proof of the claim.
struct Evidence {
  struct Range {
    std::string variable;
    GiNaC::numeric first;
    GiNaC::numeric last;
  };
  /// One statement of the claim, and where it was evaluated.
  struct Search {
    std::string statement;
    std::vector<Range> ranges;
    /// Those that needed a term, and those that were out of reach or had no value.
    long cases = 0;
    long skipped = 0;
    /// For "infinitely many" and "all large n": how often it failed, and where last.
    long failures = 0;
    std::optional<GiNaC::numeric> last_failure{};
  };

  /// As in a Verdict.
  std::string claim;
  std::vector<std::string> legend{};
  long start = 0;
  bool is_about_all_n = true;
  std::vector<Verdict::FirstTerms> first_terms{};
  /// Why no method decides it.
  std::string reason{};
  std::vector<Search> searched{};
  /// The instances and statements that are proved for all n, such as "p = 5, k = 1".
  std::vector<std::string> proved_for{};
};

/// Thrown in place of a Verdict. Its message is the text of the evidence, which starts with "Not proved".
class NotProved : public NotApplicable {
public:
  explicit NotProved(Evidence found);

  [[nodiscard]] const Evidence& evidence() const { return *evidence_; }

private:
  std::shared_ptr<const Evidence> evidence_;
};

/// A claim in words about a Mod or a ModSeq, which it calls a(n). The subject's index and name apply. Throws
/// InputError, with the position, for one outside the language, and NotProved for one that is not decided.
Verdict prove(const GiNaC::ex& series, std::string_view claim, const Options& options = {});
/// The same modulo what its congruences name, as in "a(2*n) = a(n) (mod 8)".
Verdict prove(const Sequence& sequence, std::string_view claim, const Options& options = {});
/// A claim made of GiNaC's relations and the functions below, in a symbol called n. term_at(s, 2*n+1) is a
/// term of a Mod or a ModSeq. With several of these, the modulus is the gcd of theirs.
Verdict prove(const GiNaC::ex& claim, const Options& options = {});

/// The text of a claim that is in a file.
std::string read_claim(const std::filesystem::path& file, const Options& options = {});

GiNaC::ex Not(const GiNaC::ex& claim);
GiNaC::ex And(const GiNaC::lst& claims);
GiNaC::ex Or(const GiNaC::lst& claims);
GiNaC::ex Implies(const GiNaC::ex& premise, const GiNaC::ex& conclusion);
GiNaC::ex Iff(const GiNaC::ex& left, const GiNaC::ex& right);
GiNaC::ex Odd(const GiNaC::ex& value);
GiNaC::ex Even(const GiNaC::ex& value);
/// An equation or its negation, with a modulus of its own.
GiNaC::ex Modulo(const GiNaC::ex& relation, const GiNaC::ex& modulus);
/// The claim for all values of a symbol from 0 on. State a range with Implies.
GiNaC::ex ForAll(const GiNaC::ex& variable, const GiNaC::ex& claim);
/// These take a whole claim, in place of "for all n".
GiNaC::ex ForSome(const GiNaC::ex& claim);
GiNaC::ex InfinitelyOften(const GiNaC::ex& claim);
GiNaC::ex Eventually(const GiNaC::ex& claim);
GiNaC::ex IsPrime(const GiNaC::ex& value);
GiNaC::ex IsSquare(const GiNaC::ex& value);
GiNaC::ex IsInteger(const GiNaC::ex& value);
/// The set is a symbol such as fibbinary or A003714.
GiNaC::ex InSet(const GiNaC::ex& value, const GiNaC::ex& set);
GiNaC::ex Valuation(const GiNaC::ex& value, const GiNaC::ex& prime);
GiNaC::ex Valuation(const GiNaC::ex& value);
/// The block is a number such as 11, or a list of digits.
GiNaC::ex digit_count(const GiNaC::ex& block, const GiNaC::ex& value);
GiNaC::ex digit_runs(const GiNaC::ex& value);
GiNaC::ex digit_runs(const GiNaC::ex& digit, const GiNaC::ex& value);

std::string to_string(const Verdict& verdict);
std::string to_string(const Evidence& evidence);
std::ostream& operator<<(std::ostream& out, const Verdict& verdict);
std::ostream& operator<<(std::ostream& out, const Evidence& evidence);

} // namespace phimod
