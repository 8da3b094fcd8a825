// Certificates, as gp runs them: for random sequences of each kind, and with one number changed.
#include "answers/worded_answer.h"
#include "entries/catalogue.h"

#include <fstream>
#include <regex>

#include <unistd.h>

using namespace phimod;
using namespace phimod::test;

namespace {

std::string gp_output(const std::string& script) {
  const std::filesystem::path file =
      std::filesystem::temp_directory_path() / sentence("phimod_certificate_", getpid(), ".gp");
  std::ofstream(file) << script << '\n';
  // NOLINTNEXTLINE(cert-env33-c): the name of the file is ours.
  const std::unique_ptr<FILE, int (*)(FILE*)> pipe(
      popen(("gp -q -f 2>&1 < '" + file.string() + "'").c_str(), "r"), pclose);
  std::string output;
  for (int c = 0; (c = std::fgetc(pipe.get())) != EOF;)
    output += static_cast<char>(c);
  std::filesystem::remove(file);
  return output;
}

std::string script_for(const std::string& sequence, long modulus, const std::string& claim = "",
                       const Options& options = {}) {
  const ex series = modseq(Sequence::parse(sequence), modulus);
  return claim.empty() ? certificate(series, options) : certificate(series, claim, options);
}

void check_verified(const std::string& sequence, long modulus, const std::string& claim = "") {
  const std::string output = gp_output(script_for(sequence, modulus, claim));
  BOOST_CHECK_MESSAGE(output == "verified\n", sequence << " modulo " << modulus << ": " << output);
}

long occurrences(const std::string& text, const std::string& word) {
  long count = 0;
  for (std::size_t at = 0; (at = text.find(word, at)) != std::string::npos; ++at)
    ++count;
  return count;
}

/// Adds 1 to one number at a time of the part that starts with `head`, and has the oracle judge the outcome.
std::string with_changes(const std::string& script, const std::string& head, const std::string& judgement) {
  constexpr long most_changes = 30;
  const std::size_t first = script.find("\n" + head) + 1;
  const std::string part = script.substr(first, script.find(head[0] == '{' ? ";}\n" : ";\n", first) - first) +
                           (head[0] == '{' ? ";}\n" : ";\n");
  const std::regex number(R"(\b\d+\b)");
  const long count = std::distance(std::sregex_iterator(part.begin(), part.end(), number), {});
  std::string commands;
  long place = 0;
  for (std::sregex_iterator match(part.begin(), part.end(), number); match != std::sregex_iterator(); ++match)
    if (place++ % (count / most_changes + 1) == 0)
      commands += sentence(part.substr(0, match->position()), std::stol(match->str()) + 1,
                           part.substr(match->position() + match->length()), judgement);
  return commands + part;
}

} // namespace

BOOST_AUTO_TEST_SUITE(certificates)

BOOST_AUTO_TEST_CASE(random_sequences_of_each_kind_are_verified) {
  Random random(30);
  const auto c = [&] { return random.between(1, 5); };
  for (const long modulus : {4, 9, 8}) {
    check_verified(sentence("F = 1 + ", c(), "*z*F^2 + ", c(), "*z^2*F^", random.between(1, 3)), modulus);
    check_verified(sentence("F = 1 + ", modulus * c(), "*z^2*F' + ", c(), "*z*F^2"), modulus);
    check_verified(sentence("F(z) = 1 + ", c(), "*z*F(", modulus == 9 ? "z^3" : "-z^2", ") + z^2*F(z)"),
                   modulus);
    check_verified(sentence("diagonal((1+", c(), "*x)/(1-", c(), "*x-y-", c(), "*x*y^2))"), modulus);
    check_verified(sentence("constant_term(", c(), "/x^2+", c(), "+x, 1+", c(), "/x)"), modulus);
    check_verified(sentence("(1+", c(), "*z)/(1-", c(), "*z-z^3)"), modulus);
    check_verified(sentence("a(n) = (n+", c(), ")*a(n-1) + ", c(), "^n, a(0) = 1"), modulus);
    check_verified(sentence("egf(exp(", c(), "*sin(z))/(1-", c(), "*log(1+z)))"),
                   modulus == 8 ? 2 : (modulus == 9 ? 3 : 4));
  }
}

BOOST_AUTO_TEST_CASE(the_theorems_of_the_manual_are_verified) {
  for (const auto& [name, modulus] : {std::pair{"motzkin", 8L},
                                      {"motzkin", 3},
                                      {"motzkin", 7},
                                      {"motzkin", 64},
                                      {"catalan", 3},
                                      {"central_trinomial", 3},
                                      {"apery", 16},
                                      {"apery", 11},
                                      {"noncrossing", 27},
                                      {"rooted_trees", 9},
                                      {"domb", 9}})
    check_verified(name, modulus);
  check_verified("apery", 125, "a(5*n) = a(n)");
  check_verified("lucas", 8, "a(n+6) = 5*a(n) if n is odd; a(n+3) = a(n) (mod 2) for n >= 2");
  check_verified("subsequence(egf(1/cos(z)), 2*n)", 9);
  Options options;
  options.subject.index = {1, -1};
  BOOST_CHECK_EQUAL(gp_output(script_for("psl2", 2, "", options)), "verified\n");
  BOOST_CHECK_EQUAL(gp_output(script_for("1/sqrt(1-4*z)", 16)),
                    "Proviso: no term of the sequence has 2 in its denominator.\nverified\n");
}

BOOST_AUTO_TEST_CASE(a_changed_number_fails_wherever_it_makes_the_theorem_false) {
  struct Row {
    const char* sequence;
    long modulus;
    const char* claim;
    const char* oracle;
  };
  for (const auto& [sequence, modulus, claim, oracle] : std::initializer_list<Row>{
           {"F = 1 + z*F^2 + 4*z^12", 8, "", "by_equation, in_lines, 1"},
           {"motzkin", 8, "", "by_equation, in_lines, 1"},
           {"psl2_free", 4, "", "by_equation, in_lines, 1"},
           {"F(z) = 1 + 3*z*F(z^2)", 4, "", "by_equation, in_lines, 1"},
           {"catalan", 64, "(n+2)*a(n+1) = (4*n+2)*a(n)", "by_equation, in_identities, 1"},
           {"a(n) = 2*n*a(n-1) + 3, a(0) = 1", 9, "", "by_recurrence, in_period, 1"},
           {"diagonal(1/(1-2*x-y-4*x*y))", 5, "", "by_diagonal, in_lines, 0"},
           {"constant_term(2/x+3+x, 1)", 5, "", "by_constant_term, in_lines, 0"},
           {"egf(exp(3*exp(z)-3+z^2))", 4, "", "by_exponential, in_period, 0"}}) {
    const std::string script = script_for(sequence, modulus, claim);
    const std::string judgement = sentence("judged(", oracle, ");\n");
    std::string changes =
        with_changes(script, "statement = ", judgement) + with_changes(script, "definition = ", judgement);
    changes += judgement.ends_with("1);\n") ? with_changes(script, "{data = ", judgement) : "";
    const std::string output = gp_output(
        sentence(script, "\n", data_file("certificate_oracle.gp"), "T = [",
                 std::regex_replace(text_of(terms(Sequence::parse(sequence), 70)), std::regex("[{}]"), ""),
                 "];\n", judgement, changes));
    BOOST_CHECK_MESSAGE(output.starts_with("verified\nopen\n") && occurrences(output, "wrong") == 0 &&
                            occurrences(output, "caught") >= 8,
                        sequence << ": " << output);
  }
}

BOOST_AUTO_TEST_CASE(data_and_lines_outside_the_format_fail) {
  const auto outcome = [](const std::string& script, const std::string& change) {
    return gp_output(script + "\n" + change + ";\nprint(iferr(verify(), fault, \"fails\"));");
  };
  // Each would say that a(n) = 0, or that the Catalan numbers are 3 modulo 4 somewhere.
  const std::string ones = script_for("a(n) = a(n-1), a(0) = 1", 4);
  for (const char* data : {"[[1/4], [Mat(1), Mat(1)], [4]~]", "[[0.25], [Mat(1), Mat(1)], [4]~]"})
    BOOST_CHECK_EQUAL(outcome(ones, sentence("statement = [4, 1, 0, 0, [], [0]]; data = ", data)),
                      "verified\nfails\n");
  for (const char* line :
       {"[3, 1/2, [], 1/2, 0, [], [], 1]", "[3, 5, [], 0, 1, [], [], 1]", "[3, -1, [], -1, -10, [], [], 1]"})
    BOOST_CHECK_EQUAL(
        outcome(script_for("catalan", 4), sentence("statement[7] = concat(statement[7], [", line, "])")),
        "verified\nfails\n");
  for (const char* change : {"statement[7][1][8][1] = [[0, 1], [1, 3]]",
                             "statement[7][1][8][2] = concat(statement[7][1][8][2], [[49, 8, [1, 1, 0]]])",
                             "definition[1] = \"exponential\""})
    BOOST_CHECK_EQUAL(outcome(script_for("motzkin", 7), change), "verified\nfails\n");
}

BOOST_AUTO_TEST_CASE(a_definition_that_changes_late_fails) {
  for (const auto& [sequence, from, to] : {std::tuple{"catalan", "F(z)+1", "F(z)+1+4*z^10000"},
                                           {"egf(exp(z))", "Exp(z)", "Exp(z)*(1 + z^40/40!)"}}) {
    std::string script = script_for(sequence, 8);
    script.replace(script.find(from, script.find("\ndefinition = ")), std::string_view(from).size(), to);
    BOOST_CHECK(gp_output(script).starts_with("fails: "));
  }
}

BOOST_AUTO_TEST_CASE(the_constant_terms_of_the_catalogue_are_its_terms) {
  long count = 0;
  for (const entries::Entry& entry : entries::catalogue_entries())
    if (!entry.laurent.empty()) {
      CHECK_SAME(terms(Sequence::parse("constant_term(" + entry.laurent + ", 1)"), 12),
                 terms(Sequence::parse(entry.name), 12));
      ++count;
    }
  BOOST_CHECK_GT(count, 5);
}

BOOST_AUTO_TEST_CASE(what_is_not_covered_is_refused) {
  CHECK_REFUSED(script_for("binomial(2*n,n)", 4), NotApplicable, "no certificate for this kind");
  CHECK_REFUSED(script_for("egf(sqrt(1-4*z))", 4), NotApplicable, "denominator");
  CHECK_REFUSED(script_for("catalan", 4, "a(n) odd iff n = 2^k - 1"), NotApplicable,
                "congruences between terms");
  CHECK_REFUSED(script_for("catalan", 4, "a(n) = 1"), InputError, "it is false");
  CHECK_REFUSED(certificate(modsolve(Sequence::parse("catalan"), 4)), InputError, "modseq");
  Options options;
  options.limits.set(Limit::certificate, 1000);
  CHECK_REFUSED(script_for("catalan", 4, "", options), LimitError, "certificate");
}

BOOST_AUTO_TEST_CASE(the_names_of_a_user_stay_out_of_the_code) {
  Options options;
  options.subject.name = "quit";
  const std::string script = script_for("system(t) = 1 + t*system(t)^2", 4, "quit(2*n+1) = quit(n)", options);
  BOOST_CHECK(!std::regex_search(script, std::regex(R"(\n[^\\\n].*(quit|\bsystem\())")));
  BOOST_CHECK_EQUAL(gp_output(script), "verified\n");
}

BOOST_AUTO_TEST_SUITE_END()
