// Claims in ordinary words, with more variables or any modulus, and the search: all against brute force.
#include "answers/worded_answer.h"

using namespace phimod;
using namespace phimod::test;

namespace {

Evidence evidence_for(const std::string& sequence, const std::string& claim, long evidence) {
  try {
    static_cast<void>(prove(Sequence::parse(sequence), claim, with_evidence(evidence)));
  } catch (const NotProved& open) {
    return open.evidence();
  }
  BOOST_ERROR("decided: " << claim);
  return {};
}

} // namespace

BOOST_AUTO_TEST_SUITE(worded_claims)

BOOST_AUTO_TEST_CASE(the_named_sets_have_the_members_of_the_oeis) {
  std::istringstream lines(data_file("index_sets.txt"));
  long count = 0;
  for (std::string line; std::getline(lines, line);) {
    std::string number;
    long offset = 0;
    std::string members;
    if (line.starts_with('#') || !(std::istringstream(line) >> number >> offset >> members))
      continue;
    members = members.substr(0, members.find(',', 30));
    const std::string claim = sentence("for n <= ", members.substr(members.rfind(',') + 1),
                                       ", n is a term of ", number, " iff n in {", members, "}");
    // A set that no automaton reads is searched, and beyond the last member nothing is claimed.
    const std::string found = answer("catalan", claim + "; a(0) is odd", 200000);
    BOOST_TEST_CONTEXT(claim) { BOOST_CHECK(found == "true" || found == "open"); }
    ++count;
  }
  BOOST_CHECK_EQUAL(count, 29);
  BOOST_CHECK_EQUAL(answer("catalan", "for n <= 5, n is a term of A000217 iff n in {0, 1}; a(0) is odd"),
                    "3");
}

// The Catalan number is odd just for n = 2^k - 1, and then it is 1 modulo 4 (Alter and Kubota).
BOOST_AUTO_TEST_CASE(more_than_a_congruence_for_all_n_is_decided) {
  for (const auto& [claim, expected] :
       std::vector<std::pair<std::string, std::string>>{{"a(2^k-1) == 1 (mod 4) for all k", "true"},
                                                        {"a(2^k) is odd for all k >= 1", "k=1"},
                                                        {"a(n) is odd for infinitely many n", "true"},
                                                        {"a(n) == 3 (mod 4) for some n", "false"},
                                                        {"a(n) == 6 (mod 8) for some n", "true"},
                                                        {"a(n) is even for all large n", "false"},
                                                        {"v2(a(n)) = 0 iff v2(n+1) >= 1 for n > 0", "5"},
                                                        {"a(n) != 0 (mod 6)", "5"}})
    BOOST_TEST_CONTEXT(claim) { BOOST_CHECK_EQUAL(answer("catalan", claim), expected); }
  BOOST_CHECK_EQUAL(answer("binomial(2*n,n)", "a(5*n+r) = a(n)*a(r) (mod 5) for 0 <= r <= 4"), "true");
  // a(5) = 42, but a(1)*a(0) = 1.
  BOOST_CHECK_EQUAL(answer("catalan", "a(5*n+r) = a(n)*a(r) (mod 5) for 0 <= r <= 4"), "n=1 r=0");
}

BOOST_AUTO_TEST_CASE(a_search_is_never_a_proof) {
  // This changes at z^10000.
  BOOST_CHECK_EQUAL(answer("1/(1-z) + z^10000", "All terms are odd", 1), "10000");
  BOOST_CHECK_EQUAL(answer("n^2 + n + 41", "a(n) is prime"), "40");
  BOOST_CHECK_EQUAL(answer("n", "a(n) is prime for n > 210", 100000000), "212");
  BOOST_CHECK_EQUAL(answer("2^n", "n > 1 and a(n) == 2 (mod n) implies n is prime", 10000000), "341");
  const std::string gauss = "a(p*n) == a(n) (mod p^2) for all primes p";
  const Evidence evidence = evidence_for("binomial(2*n,n)", gauss, 1000000);
  BOOST_CHECK(to_string(evidence).starts_with("Not proved"));
  BOOST_CHECK(std::ranges::count(evidence.proved_for, "p = 3") == 1);
  BOOST_REQUIRE_EQUAL(evidence.searched.size(), 1U);
  BOOST_CHECK_EQUAL(to_string(evidence), to_string(evidence_for("binomial(2*n,n)", gauss, 1000000)));
  BOOST_CHECK_GT(evidence_for("binomial(2*n,n)", gauss, 10000000).searched.at(0).cases,
                 evidence.searched[0].cases);
  BOOST_CHECK_EQUAL(answer("binomial(2*n,n)", "a(p*n+k) = a(n)*a(k) (mod p) for all primes p and 0 <= k < p"),
                    "open");
  // Wolstenholme's congruence starts at 5: binomial(6, 3) - 2 = 18.
  BOOST_CHECK_EQUAL(answer("binomial(2*n,n)", "a(p) == 2 (mod p^3) for all primes p >= 3"), "p=3");
  BOOST_CHECK_EQUAL(answer("binomial(2*n,n)", "a(p) == 2 (mod p^3) for all primes p >= 5"), "open");
}

BOOST_AUTO_TEST_CASE(no_word_is_skipped) {
  for (const char* claim :
       {"a(n) is even for n > 0 mostly", "a(n) is even for n > 0 except", "a(n) is often even",
        "a(n) is odd iff n is of the form 2^n - 1", "a(n) is odd iff n is a term of A000001",
        "a(n) is even for all prime twins", "a(n) mod 3 has period 0"})
    BOOST_TEST_CONTEXT(claim) { CHECK_REFUSED(answer("catalan", claim), InputError, "in the claim"); }
  CHECK_REFUSED(answer("catalan", "a(n) is even as a rule"), InputError, "nearest claim");
}

BOOST_AUTO_TEST_CASE(a_sentence_with_two_readings_is_refused) {
  for (const char* claim :
       {"a(n) is even for all even n > 0 and all n > 100",
        "a(n) is even for n > 1 and for even n",
        "a(n) is even for n = 2 and n = 3",
        "a(p) is even for p = 2 and p = 3",
        "a(n) is even except for n = 0 and n = 1",
        "a(n) is odd except for n = 0 (mod 4) and n = 2 (mod 4)",
        "a(n) is odd only for n = 4*k+1 and n = 4*k+3",
        "a(n) is odd only for n = 0 and for n = 2^k-1",
        "not all terms are odd",
        "all terms are odd or all terms are even",
        "a(n) is never odd or a(n) is never even",
        "if all terms are odd then all terms are divisible by 3",
        "not a(n) mod 2 has period 2",
        "a(n) is odd for some n > 3 and a(n) is even for some n > 3",
        "a(n) is odd for some n < 2 and some n > 5",
        "a(n) is odd for some n > 3 and for all n < 2",
        "a(p) is odd for all large primes p",
        "a(n+k) is even for all large k",
        "for all primes p, a(p) is odd for all large n",
        "a(n) is even (from n = 1)",
        "a(n) ends in 05",
        "a(n) is even iff n is in A005843, where A005843 lists the even numbers. All terms are odd.",
        "a(n) is even if n = 0 or v2(n) = 0",
        "a(n) is even if n = A003714(k) + A003714(j)",
        "a(n) is even if n = A003714(k) + k",
        "Let p be a prime. a(p) = 2 (mod p). a(p-1) = -1 (mod p)",
        "Let n be a positive integer. a(2*n) is even. a(4*n) is even.",
        "a(n) is even for n = 2 and n > 2",
        "a(n) is odd for n < 2 and n > 7",
        "a(n) mod 3 = n mod 2 + 1",
        "a(n) is odd if n = 2^k - 1, and a(2n) is even",
        "a(n) != 0 (mod 4), and a(n) is even only if n > 1",
        "a(p) == 2 (mod p^3k) for primes p and k >= 1",
        "a(3*n) is even for n > 0 and a(3*n+1) is even",
        "a(n) == 1, 0, 1 (mod 2) for n == 0, 1, 2 (mod 3)",
        "a(n) is even for n = 1 and n == 0 (mod 3)",
        "a(n) is even for 3 < n < 7 and n = 7",
        "a(n) is odd for n = 0 only",
        "a(n) is odd iff n = 2^k - 1 (Deutsch)",
        "a(n) is even for n = 4 or more",
        "a(n) is odd if n = 2^k +- 1",
        "If n is even, then a(n) is odd iff n = 0",
        "a(n) is even iff n > 0, provided n is even",
        "a(n) is even iff n == 0 (mod 3), n > 3",
        "a(n) is odd for n = 1,023",
        "a(n) is odd for n = 4-6",
        "a(n) is even at n = 2 and n = 3",
        "a(n) is odd iff n = 0 and n = 2^k-1",
        "a(2*n) is even (verified for n >= 1)",
        "a(n) is even if a(n*k) is even for all k"})
    BOOST_TEST_CONTEXT(claim) { CHECK_REFUSED(answer("catalan", claim), InputError, "in the claim"); }
  CHECK_REFUSED(answer("(-1)^n*(10*n+3)", "the last digit of a(n) is 3"), InputError, "negative");
  CHECK_REFUSED(answer("a(n) = 2*a(n-1), a(1) = 1", "a(2*k+1) is even for all k >= 0"), InputError,
                "starts at n = 0");
  for (const char* range : {"n = 0", "n = 0, 1, 2", "all nonnegative n"})
    CHECK_REFUSED(answer("a(n) = 2*a(n-1), a(1) = 1", sentence("a(n+1) is even for ", range)), InputError,
                  "starts at n = 0");
  BOOST_CHECK_EQUAL(answer("fibonacci", "a(n) is even if n/3 is odd"), "true");
  // The n without a valuation are left out of that part alone.
  BOOST_CHECK_EQUAL(answer("n", "a(n) != 2 (mod 8) and v2(n-5) >= 0 for n < 10"), "2");
  // An exception is one from the whole statement.
  BOOST_CHECK_EQUAL(answer("n", "a(n) is odd iff n is odd, except for n = 0"), "true");
  // The search goes on after the modulus 0: 5 is no multiple of 3.
  BOOST_CHECK_EQUAL(answer("n+1", "a(n) is divisible by n-1"), "n=4");
}

BOOST_AUTO_TEST_CASE(tables_and_residues_take_any_modulus) {
  // The Pisano period of 10.
  const Table last_digits = congruences(modseq(Sequence::parse("fibonacci"), 10));
  BOOST_CHECK(to_string(last_digits).find("60") != std::string::npos && last_digits.period);
  BOOST_CHECK_EQUAL(congruences(modseq(Sequence::parse("catalan"), 6)).parts.size(), 2U);
  // 3^n is 1, 3, 9, 7 in turn.
  CHECK_SAME(congruences(modseq(Sequence::parse("3^n"), 20)).period.value().values, Numbers({1, 3, 9, 7}));
  // A residue that is 3 modulo 4 is none of a Catalan number.
  const ResidueReport report = residue_report(modseq(Sequence::parse("catalan"), 12));
  const Numbers terms = reduced(fuss_catalan_numbers(2, worded_range), 12);
  const auto is_attained = [&](const numeric& residue) {
    return std::ranges::count(report.attained, residue, &Witness::residue) == 1;
  };
  for (const long residue : {3, 7, 11})
    BOOST_CHECK(!is_attained(residue) && std::ranges::count(report.undecided, numeric(residue)) == 0);
  BOOST_CHECK(std::ranges::all_of(terms, is_attained));
}

BOOST_AUTO_TEST_SUITE_END()
