// Each row of the table of wordings, in sentences with random numbers, against brute force.
#include "answers/worded_answer.h"
#include "syntax/claim_wording.h"

#include <bit>
#include <regex>

using namespace phimod;
using namespace phimod::test;

namespace {

/// What a sentence is about. In its text M, C and L stand for the modulus, the residue and the bound.
struct Scene {
  /// Modulo 40, which the modulus divides.
  std::vector<long> terms;
  long m = 0;
  long c = 0;
  long from = 0;
  long n = 0;

  [[nodiscard]] long a(long index) const { return terms.at(index); }
  [[nodiscard]] long own() const { return a(n) % m; }
  [[nodiscard]] bool is() const { return own() == c; }
  [[nodiscard]] bool odd() const { return a(n) % 2 == 1; }
  [[nodiscard]] bool odd_at(long index) const { return a(index) % 2 == 1; }
  [[nodiscard]] bool has_period(long period) const { return a(n + period) % m == own(); }
  [[nodiscard]] bool in_list(long first) const { return own() == std::array{c, 0L, 1L}[(n - first) % 3]; }
};

long ones_in(long n) { return std::popcount(static_cast<unsigned long>(n)); }
bool is_square_number(long n) { return std::lround(std::sqrt(n)) * std::lround(std::sqrt(n)) == n; }
bool is_prime_number(long n) { return numeric(n).is_prime(); }
bool has_ternary_digit(long n, long digit) {
  return n > 0 && (n % 3 == digit || has_ternary_digit(n / 3, digit));
}

/// For which n a sentence claims its condition.
enum class Extent { all, some, infinitely_many, all_large };

struct Worded {
  std::string text;
  bool (*holds)(const Scene&);
  Extent extent = Extent::all;
  /// No one automaton reads it: it has primes, squares, or two bases.
  [[nodiscard]] bool needs_search() const {
    return std::regex_search(text, std::regex("prime|square|positions|digits? of|ends|ten|base-3|ternary"));
  }
};

#define MEANS(condition) [](const Scene& s) -> bool { return condition; }

std::vector<Worded> connectives_in_words() {
  return {
      {"a(n) is odd if and only if n == C (mod M)", MEANS(s.odd() == (s.n % s.m == s.c))},
      {"a(n) is even exactly when n > L", MEANS(!s.odd() == (s.n > s.from))},
      {"a(n) is odd <=> n < L || n == C (mod M)", MEANS(s.odd() == (s.n < s.from || s.n % s.m == s.c))},
      {"a(n) is congruent to C modulo M only when n is even", MEANS(!s.is() || s.n % 2 == 0)},
      {"a(n) is odd only if n <= L", MEANS(!s.odd() || s.n <= s.from)},
      {"n > L && a(n) is even => M | a(n)", MEANS(s.n <= s.from || s.odd() || s.own() == 0)},
      {"a(n) is even for n > L except when n == C (mod 5)",
       MEANS(s.n <= s.from || s.n % 5 == s.c || !s.odd())},
      {"a(n) is even, except n <= L", MEANS(s.n <= s.from || !s.odd())},
      {"a_n is congruent to C modulo M unless n is odd", MEANS(s.n % 2 == 1 || s.is())},
      {"a(n) is odd whenever n is congruent to C modulo M", MEANS(s.n % s.m != s.c || s.odd())},
      {"a(n) is odd if n = 2^k - 1 where k >= L",
       MEANS(ones_in(s.n + 1) > 1 || s.n + 1 < 1 << s.from || s.odd())},
      {"a(n) is odd if n = 2^k such that k >= L", MEANS(ones_in(s.n) != 1 || s.n < 1 << s.from || s.odd())},
      {"a(n) is odd if n <= L, else a(n) is even", MEANS(s.odd() == (s.n <= s.from))},
      {"It appears that a(2*n+2) is even and that in fact a(4*n+2) == C (mod M)",
       MEANS(!s.odd_at(2 * s.n + 2) && s.a(4 * s.n + 2) % s.m == s.c)},
      {"a(n) == C (mod M) holds for every n > L", MEANS(s.n <= s.from || s.is())},
      {"a(n) is even at n = L", MEANS(s.n != s.from || !s.odd())},
  };
}

std::vector<Worded> congruences_in_words() {
  return {
      {"a(n) is never divisible by M", MEANS(s.own() != 0)},
      {"Conjecture: All terms are congruent to C modulo M.", MEANS(s.is())},
      {"No term is congruent to C modulo M (checked up to n = 50).", MEANS(!s.is())},
      {"No a(n) is a multiple of M", MEANS(s.own() != 0)},
      {"For k > L, a(k) is always congruent to C modulo M", MEANS(s.n <= s.from || s.is())},
      {"a(n) appears to be divisible by four if n > L", MEANS(s.n <= s.from || s.a(s.n) % 4 == 0)},
      {"a(n) is not congruent to three modulo eight", MEANS(s.a(s.n) % 8 != 3)},
      {"a(n) is not congruent to seven or nine modulo ten", MEANS(s.a(s.n) % 10 != 7 && s.a(s.n) % 10 != 9)},
      {"a(n) is not congruent to five or six modulo eight", MEANS(s.a(s.n) % 8 != 5 && s.a(s.n) % 8 != 6)},
      {"a(n) is congruent to 0, C or 2 modulo M", MEANS(s.own() == 0 || s.is() || s.own() == 2 % s.m)},
      {"The last digit of a(n) is not C", MEANS(s.a(s.n) % 10 != s.c)},
      {"The sequence of final digits of a(n) is C", MEANS(s.a(s.n) % 10 == s.c)},
      {"a(n) ends in C for n < L", MEANS(s.n >= s.from || s.a(s.n) % 10 == s.c)},
      {"a(n) never ends with C", MEANS(s.a(s.n) % 10 != s.c)},
      {"Mod[a(n), M] equals C", MEANS(s.is())},
      {"a(n) mod M is equal to C for n > L", MEANS(s.n <= s.from || s.is())},
      {"a(n) mod M is not equal to C", MEANS(!s.is())},
      {"M does not divide a(n) + C", MEANS((s.own() + s.c) % s.m != 0)},
      {"M never divides a(n+L)", MEANS(s.a(s.n + s.from) % s.m != 0)},
      {"a(n) has the same parity as a(2*n+L)", MEANS(s.odd() == s.odd_at(2 * s.n + s.from))},
      {"a(n) has the same parity as a(2*n+1) = a(4*n+L)",
       MEANS(s.odd() == s.odd_at(2 * s.n + 1) && s.odd() == s.odd_at(4 * s.n + s.from))},
      {"a(n) and a(2*n+L) have the same parity", MEANS(s.odd() == s.odd_at(2 * s.n + s.from))},
      {"a(n) has the opposite parity to n + L", MEANS(s.odd() != ((s.n + s.from) % 2 == 1))},
      {"Sum_{k=0..n} a(k) == C (mod M) for n >= L",
       MEANS(s.n < s.from || std::accumulate(&s.terms[0], &s.terms[s.n + 1], 0L) % s.m == s.c)},
  };
}

std::vector<Worded> periods_in_words() {
  return {
      {"a(n) == [C,0,1] repeating (mod M) for n >= L", MEANS(s.n < s.from || s.in_list(s.from))},
      {"a(n) is congruent to [C,0,1] repeating (mod M)", MEANS(s.in_list(0))},
      {"a(n) mod M repeats [C,0,1]", MEANS(s.in_list(0))},
      {"a(n) mod M has period 3, repeat [C,0,1]", MEANS(s.in_list(0) && s.has_period(3))},
      {"Starting with n = L the sequence satisfies {a(n) mod 2} = repeat{0, 1}.",
       MEANS(s.n < s.from || s.a(s.n) % 2 == (s.n - s.from) % 2)},
      {"a(n) mod M is periodic with period L+1", MEANS(s.has_period(s.from + 1))},
      {"The sequence taken modulo M is periodic with the period 2", MEANS(s.has_period(2))},
      {"a(n) modulo M for n >= L is purely periodic with period 2", MEANS(s.n < s.from || s.has_period(2))},
      {"a(n) is periodic modulo M with period dividing 4", MEANS(s.has_period(4))},
      {"a(n) has period L+1 modulo M", MEANS(s.has_period(s.from + 1))},
      {"The sequence obtained by reducing a(n) modulo M is eventually periodic with period 2",
       MEANS(s.has_period(2)), Extent::all_large},
  };
}

std::vector<Worded> ranges_in_words() {
  return {
      {"a(n) is even for non-negative integers n > L", MEANS(s.n <= s.from || !s.odd())},
      {"a(n) == C (mod M) for all natural numbers n", MEANS(s.is())},
      {"a(n) is even if n - L is non-zero", MEANS(s.n == s.from || !s.odd())},
      {"a(n) is even for all odd numbers n > L", MEANS(s.n % 2 == 0 || s.n <= s.from || !s.odd())},
      {"a(n) is even for all primes n > L", MEANS(!is_prime_number(s.n) || s.n <= s.from || !s.odd())},
      {"Let n be a prime. a(n) == C (mod M)", MEANS(!is_prime_number(s.n) || s.is())},
      {"Let n be a positive integer. a(n) == C (mod M)", MEANS(s.n == 0 || s.is())},
      {"An integer n > L is odd if a(n) is odd", MEANS(s.n <= s.from || !s.odd() || s.n % 2 == 1)},
      {"a(n+r) is even for n > L and all r <= 0", MEANS(s.n <= s.from || !s.odd())},
      {"a(n+r) is even for n > L and for r <= 0", MEANS(s.n <= s.from || !s.odd())},
      {"a(n) != C (mod M) for all sufficiently large n", MEANS(!s.is()), Extent::all_large},
      {"a(n) != C (mod M) for all large n", MEANS(!s.is()), Extent::all_large},
      {"a(n) is even for all but finitely many n", MEANS(!s.odd()), Extent::all_large},
      {"a(n) != C (mod M) for n large enough", MEANS(!s.is()), Extent::all_large},
      {"a(n) == C (mod M) for infinitely many n", MEANS(s.is()), Extent::infinitely_many},
      {"a(n) == C (mod M) infinitely often", MEANS(s.is()), Extent::infinitely_many},
      {"There is an n such that a(n) == C (mod M)", MEANS(s.is()), Extent::some},
      {"a(n) == C (mod M) for some integer n", MEANS(s.is()), Extent::some},
      {"a(n) is odd iff n = 2^k - 1 for some positive integer k",
       MEANS(s.odd() == (ones_in(s.n + 1) == 1 && s.n > 0))},
  };
}

std::vector<Worded> sets_in_words() {
  return {
      {"a(n) is odd iff n is of the form 2^k - 1 (k >= L)",
       MEANS(s.odd() == (ones_in(s.n + 1) == 1 && s.n + 1 >= 1 << s.from))},
      {"a(n) is even if n is not of the form 2^k - 1", MEANS(ones_in(s.n + 1) == 1 || !s.odd())},
      {"a(n) is even if n has the form M*k + C", MEANS(s.n % s.m != s.c || !s.odd())},
      {"a(n) is odd if and only if n is a Fibbinary number", MEANS(s.odd() == ((s.n & 2 * s.n) == 0))},
      {"a(n) is even if n belongs to A000069", MEANS(ones_in(s.n) % 2 == 0 || !s.odd())},
      {"a(n) is even if n does not belong to A003714", MEANS((s.n & 2 * s.n) == 0 || !s.odd())},
      {"a(n) is even if n is not a term of A000225", MEANS(ones_in(s.n + 1) == 1 || !s.odd())},
      {"a(n) == C (mod M) if n is a member of A000079", MEANS(ones_in(s.n) != 1 || s.is())},
      {"a(n) is even if n is a positive power of two", MEANS(ones_in(s.n) != 1 || s.n == 1 || !s.odd())},
      {"a(n) is even when n is a sum of two distinct powers of 2", MEANS(ones_in(s.n) != 2 || !s.odd())},
      {"a(n) is odd if n + L is a perfect square", MEANS(!is_square_number(s.n + s.from) || s.odd())},
      {"a(n) is even if n + L is a nonsquare", MEANS(is_square_number(s.n + s.from) || !s.odd())},
      {"Odd terms occur only at positions n*(n+1) for n >= 0 (conjecture).",
       MEANS(!s.odd() || is_square_number(4 * s.n + 1))},
      {"a(n) is odd for n whose binary representation contains no 0",
       MEANS(ones_in(s.n + 1) != 1 || s.odd())},
      {"a(n) is even if the base-3 expansion of n contains a 2",
       MEANS(!has_ternary_digit(s.n, 2) || !s.odd())},
      {"a(n) is odd if n contains no 1 in its ternary expansion",
       MEANS(has_ternary_digit(s.n, 1) || s.odd())},
      {"a(n) is odd iff the binary expansion of n has no two adjacent 1's",
       MEANS(s.odd() == ((s.n & 2 * s.n) == 0))},
      {"a(n) has the same parity as the number of 1's in the binary expansion of n",
       MEANS(s.odd() == (ones_in(s.n) % 2 == 1))},
      {"a(n) is even if the binary weight of n > L", MEANS(ones_in(s.n) <= s.from || !s.odd())},
      {"a(n) is odd if n = 2^i + 2^j, terms in any order, digits not overlapping in base 2",
       MEANS(ones_in(s.n) != 2 || s.odd())},
      {"a(n) is even if n = 2^i + 2^j, terms at least 1 zero apart in base 2",
       MEANS(ones_in(s.n) != 2 || (s.n & 2 * s.n) != 0 || !s.odd())},
      {"a(n) is odd if n = 3*2^i + 2^j, i > j, coefficients in any order",
       MEANS(s.odd() || (ones_in(s.n) != 3 && s.n / std::max(s.n & -s.n, 1L) != 5))},
  };
}

std::vector<Worded> all_in_words() {
  std::vector<Worded> all;
  for (const auto list :
       {connectives_in_words, congruences_in_words, periods_in_words, ranges_in_words, sets_in_words})
    std::ranges::move(list(), std::back_inserter(all));
  return all;
}

std::string text_in(const Worded& claim, const Scene& scene) {
  std::string text = claim.text;
  for (const auto& [letter, value] : {std::pair('M', scene.m), {'C', scene.c}, {'L', scene.from}})
    for (std::size_t at = 0; at < text.size(); ++at)
      if (text[at] == letter && std::isalpha(text[at + 1]) == 0)
        text[at] = static_cast<char>('0' + value);
  return text;
}

/// The automata are so small that what happens infinitely often does so in the upper half of the range.
std::string by_brute_force(const Worded& claim, Scene scene) {
  const bool wants_example = claim.extent == Extent::some || claim.extent == Extent::infinitely_many;
  scene.n = claim.extent == Extent::all || claim.extent == Extent::some ? 0 : worded_range / 4;
  while (scene.n < worded_range && claim.holds(scene) != wants_example)
    ++scene.n;
  if ((scene.n < worded_range) == wants_example)
    return "true";
  return claim.extent == Extent::all ? std::to_string(scene.n) : "false";
}

void check_against_brute_force(const std::string& sequence, const Worded& claim, const Scene& scene) {
  const std::string text = text_in(claim, scene);
  const std::string expected = by_brute_force(claim, scene);
  BOOST_TEST_CONTEXT(sequence << ": " << text) {
    std::string found = answer(sequence, text, 300000);
    if (const std::size_t at = found.find("n="); at != std::string::npos)
      found = std::to_string(std::stol(found.substr(at + 2)));
    BOOST_CHECK_EQUAL(found,
                      claim.needs_search() && expected == "true" && found == "open" ? found : expected);
    if (!claim.needs_search() &&
        text.find("+r") == std::string::npos) // The automata alone must find the same.
      BOOST_CHECK_EQUAL(answer(sequence, text, 1), expected);
  }
}

} // namespace

BOOST_AUTO_TEST_SUITE(wordings)

BOOST_AUTO_TEST_CASE(each_row_is_in_a_sentence) {
  std::set<std::string_view> used;
  std::vector<Worded> claims = all_in_words();
  // This one is about all moduli, and is tried with the theorems.
  claims.push_back({"a(n) mod k is periodic with the period dividing phi(k) = A000010(k)", nullptr});
  for (const Worded& claim : claims) {
    std::string text = text_in(claim, {{}, 8, 1, 2});
    if (text.starts_with("Let"))
      text[text.find('.')] = ';';
    std::erase(text, ':');
    const std::u32string letters(text.begin(), text.end());
    std::vector<syntax::Token> tokens = syntax::tokenise({{letters, {}}}, syntax::Names::whole, {})[0];
    for (const syntax::Wording& row : syntax::wordings())
      if (reword(tokens, row, "a", {}))
        used.insert(row.words);
  }
  for (const syntax::Wording& row : syntax::wordings())
    BOOST_CHECK_MESSAGE(used.contains(row.words), "no sentence has " << row.words);
}

BOOST_AUTO_TEST_CASE(random_claims_agree_with_brute_force) {
  Random random(26);
  for (const long k : {2, 3}) {
    Scene scene;
    for (const numeric& term : reduced(fuss_catalan_numbers(k, 4 * worded_range + 10), 40))
      scene.terms.push_back(term.to_long());
    for (const Worded& claim : all_in_words()) {
      scene.m = 1L << random.between(1, 3);
      scene.c = random.between(0, std::min(scene.m - 1, 4L));
      scene.from = random.between(0, 3);
      check_against_brute_force(sentence("F = 1 + z*F^", k), claim, scene);
    }
  }
}

BOOST_AUTO_TEST_SUITE_END()
