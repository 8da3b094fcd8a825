// The theorems for all primes and all moduli, on definitions that meet or just miss their hypotheses.
#include "answers/worded_answer.h"

using namespace phimod;
using namespace phimod::test;

namespace {

using GiNaC::binomial;
using GiNaC::factorial;
using TermAt = std::function<numeric(long)>;

constexpr const char* gauss_claim =
    "a(n*p^k) == a(n*p^(k-1)) (mod p^k) for all primes p and positive integers n and k";
constexpr const char* period_claim =
    "for every k >= 1, a(n) modulo k is eventually periodic with period dividing phi(k)";

/// With next to no search, so that only a theorem can settle it.
std::string by_theorem(const std::string& sequence, const std::string& claim) {
  return answer(sequence, claim, 1);
}

bool divides(long modulus, const numeric& value) { return (value / modulus).is_integer(); }

bool has_gauss_congruences(const TermAt& a) {
  for (const long p : {2, 3, 5, 7})
    for (long power = p; power <= 27; power *= p)
      for (long n = power; n <= 27; n += power)
        if (!divides(power, a(n) - a(n / p)))
          return false;
  return true;
}

numeric any_binomial(long top, long bottom) {
  return bottom < 0 ? 0 : binomial(numeric(top), numeric(bottom));
}

Numbers egf_terms(const ex& series, long count) {
  const ex start = GiNaC::series_to_poly(series.series(z() == 0, static_cast<int>(count))).expand();
  Numbers terms;
  for (int n = 0; n < count; ++n)
    terms.push_back(GiNaC::ex_to<numeric>(start.coeff(z(), n)) * factorial(numeric(n)));
  return terms;
}

long exponent_in(numeric value, long p) {
  long count = 0;
  for (; divides(p, value.numer()); value /= p)
    ++count;
  for (; divides(p, value.denom()); value *= p)
    --count;
  return count;
}

std::string digits_in(long n, long base) {
  return n == 0 ? "" : digits_in(n / base, base) + std::to_string(n % base);
}

long blocks_in(const std::string& block, long n, long base) {
  const std::string digits = digits_in(n, base);
  long count = 0;
  for (std::size_t at = 0; (at = digits.find(block, at)) != std::string::npos; ++at)
    ++count;
  return count;
}

struct FactorialProduct {
  std::string text;
  TermAt at;
};

std::vector<FactorialProduct> factorial_products() {
  const auto f = [](long n) { return factorial(numeric(n)); };
  return {
      {"binomial(2*n,n)", [=](long n) { return f(2 * n) / f(n) / f(n); }},
      {"binomial(3*n+1,n)", [=](long n) { return f(3 * n + 1) / f(n) / f(2 * n + 1); }},
      {"(6*n)!*n!/((3*n)!*(2*n)!^2)",
       [=](long n) { return f(6 * n) * f(n) / f(3 * n) / f(2 * n) / f(2 * n); }},
      {"(8*n)!*n!/((4*n)!*(3*n)!*(2*n)!)",
       [=](long n) { return f(8 * n) * f(n) / f(4 * n) / f(3 * n) / f(2 * n); }},
      {"kreweras", [=](long n) { return numeric(4).power(n) * f(3 * n) / f(n + 1) / f(2 * n + 1); }},
      {"(2*n)!/(n!*2^n)", [=](long n) { return f(2 * n) / f(n) / numeric(2).power(n); }},
      {"n^2*a(n) = 3*(3*n-1)*(3*n-2)*a(n-1), a(0) = 1", [=](long n) { return f(3 * n) / f(n).power(3); }}};
}

/// An answer about n alone must be the first n that fails, or lie past those that were tried.
void check_first_failure(const std::string& sequence, const std::string& claim, long first,
                         const std::function<bool(long)>& holds) {
  constexpr long tried = 130;
  long n = first;
  while (n < tried && holds(n))
    ++n;
  const std::string found = by_theorem(sequence, sentence(claim, " for n >= ", first));
  const bool is_number = std::isdigit(static_cast<unsigned char>(found[0])) != 0;
  BOOST_CHECK_MESSAGE(n < tried ? found == std::to_string(n)
                                : found == "true" || (is_number && numeric(found.c_str()) >= tried),
                      sequence << ": " << claim << " gives " << found << ", and fails at " << n);
}

} // namespace

BOOST_AUTO_TEST_SUITE(all_primes)

BOOST_AUTO_TEST_CASE(random_binomial_sums_have_gauss_congruences_only_if_brute_force_agrees) {
  Random random(29);
  long proved = 0;
  for (int round = 0; round < 40; ++round) {
    const bool meets = round % 2 == 0;
    const long step = meets ? 1 : random.between(1, 2);
    const long shift = meets ? 0 : random.between(-1, 1);
    const long first = random.between(0, meets ? 1 : 2);
    const long ratio = random.between(-3, 3) | 1;
    const std::array top{random.between(0, 2), random.between(-1, 2)};
    const long bottom = random.between(0, 1);
    const std::string text = sentence("Sum_{k=", first, "..n} C(n,", step, "*k)*(", ratio, ")^k*C(", top[0],
                                      "*n+(", top[1], ")*k+(", shift, "),k+", bottom, "*n)");
    const bool holds = has_gauss_congruences([&](long n) {
      numeric sum;
      for (long k = first; k <= n; ++k)
        sum += any_binomial(n, step * k) * numeric(ratio).power(k) *
               any_binomial(top[0] * n + top[1] * k + shift, k + bottom * n);
      return sum;
    });
    const bool is_proved = by_theorem(text, gauss_claim) == "true";
    BOOST_CHECK_MESSAGE((holds || !is_proved) && (is_proved || !meets), text);
    proved += is_proved ? 1 : 0;
  }
  BOOST_CHECK_LT(proved, 35);
}

BOOST_AUTO_TEST_CASE(random_traces_and_coefficients_of_powers) {
  Random random(2929);
  for (int round = 0; round < 24; ++round) {
    const ex below = 1 + random.between(-3, 3) * z() + random.between(1, 3) * pow(z(), 2) +
                     random.between(0, 1) * pow(z(), 3);
    const ex miss = round % 2 == 0 ? 0 : pow(z(), random.between(1, 3));
    const ex series = (random.between(1, 3) * z() * below.diff(z()) + miss) / below + 5;
    const Numbers terms = plain_series(series, 28, 0);
    BOOST_CHECK_MESSAGE((by_theorem(text_of(series), gauss_claim) == "true") ==
                            has_gauss_congruences([&](long n) { return terms[n]; }),
                        series);
    const ex base = (1 + random.between(1, 3) * z() / (round % 2 + 1)) / below;
    const bool is_proved = by_theorem(sentence("[z^n] (", base, ")^n"), gauss_claim) == "true";
    BOOST_CHECK_MESSAGE(is_proved == std::ranges::all_of(plain_series(base, 6, 0), &numeric::is_integer),
                        base);
  }
}

BOOST_AUTO_TEST_CASE(the_gauss_sequences_of_the_catalogue) {
  long proved = 0;
  for (const char* name :
       {"apery", "franel", "domb", "zagier_b", "zagier_f", "almkvist_zudilin", "apery_eta", "cooper_s7",
        "delannoy", "central_trinomial", "lucas", "motzkin", "fibonacci", "schroeder"}) {
    const Numbers first = terms(Sequence::parse(name), 28);
    const bool holds = has_gauss_congruences([&](long n) { return first[n]; });
    BOOST_CHECK_MESSAGE((by_theorem(name, gauss_claim) == "true") == holds, name);
    proved += holds ? 1 : 0;
  }
  BOOST_CHECK_EQUAL(proved, 11);
}

BOOST_AUTO_TEST_CASE(random_series_in_the_exponential_have_eulers_period) {
  Random random(30);
  for (int round = 0; round < 16; ++round) {
    const ex y = exp(z()) - 1;
    const bool meets = round % 2 == 0;
    const ex rational =
        (1 + random.between(1, 3) * exp(-2 * z())) / (1 + random.between(1, 4) * y * exp(z()));
    const ex radical = sqrt(1 + (meets ? 4 : 2) * (2 * random.between(0, 2) + 1) * y);
    const ex series = round % 4 < 2 ? rational + (meets ? y : exp(y)) : radical;
    const std::string text = sentence("egf(", series, ")");
    BOOST_CHECK_MESSAGE((by_theorem(text, period_claim) == "true") == meets, text);
    const Numbers terms = egf_terms(series, round < 4 ? 10 : 0);
    bool holds = true;
    for (const auto& [m, period, from] : {std::array{4, 2, 2}, {5, 4, 1}, {8, 4, 3}, {6, 2, 1}})
      for (std::size_t n = from; n + period < terms.size(); ++n)
        holds = holds && divides(m, terms[n + period] - terms[n]);
    BOOST_CHECK_MESSAGE(holds == (meets || terms.empty()), text);
  }
}

BOOST_AUTO_TEST_CASE(random_exponential_products_have_balas_shift) {
  Random random(31);
  for (int round = 0; round < 12; ++round) {
    const long c = random.between(-2, 3);
    const ex half = numeric(1, round % 3 == 0 ? 2 : 1);
    const ex series =
        exp(z() * (c + half * z() / (1 - random.between(0, 1) * z()))) / (1 + random.between(-2, 2) * z());
    const Numbers terms = egf_terms(series, 8);
    bool holds = true;
    for (long m = 2; m < 8; ++m)
      for (long n = 0; n + m < 8; ++n)
        holds = holds && divides(m, terms[n + m] - numeric(c).power(m) * terms[n]);
    const std::string claim = sentence("a(n+m) = (", c, ")^m*a(n) (mod m) for all n and m >= 1");
    BOOST_CHECK_MESSAGE((by_theorem(sentence("egf(", series, ")"), claim) == "true") == holds, series);
  }
}

BOOST_AUTO_TEST_CASE(a_weaker_claim_is_proved_and_a_stronger_one_is_not) {
  struct Row {
    const char* sequence;
    const char* weaker;
    const char* stronger;
  };
  for (const auto& [sequence, weaker, stronger] : std::initializer_list<Row>{
           {"lucas", "a(p) == 1 (mod p) for all primes p >= 5", "a(p) == 1 (mod p^2) for all primes p >= 5"},
           {"lucas", "if n is prime then n divides a(n) - 1", "if n is odd then n divides a(n) - 1"},
           {"lucas", "a(n*p^k) = a(n) (mod p) for all primes p and all k",
            "a(n*p^k) = a(n) (mod p^k) for all primes p and all k"},
           {"(3^n+1)/2", "a(p) = 2 (mod p) for all odd primes p", "a(p) = 2 (mod p) for all primes p"},
           {"(3/2)^n", "a(2*p) = a(2) (mod p) for all primes p > 2",
            "a(p) is an integer for all primes p > 2"},
           {"fubini",
            "Let p be prime. The sequence obtained by reducing a(n) modulo p for n >= 1 is purely periodic "
            "with period p - 1.",
            "a(n+p-1) = a(n) (mod p) for all primes p"},
           {"fubini", "a(n+p^(k-1)*(p-1)) = a(n) (mod p^k) for all primes p, k >= 1 and n >= k",
            "a(n+p^(k-1)*(p-1)) = a(n) (mod p^k) for all primes p, k >= 1 and n >= 9"},
           {"fubini", "for all k >= 1, for all large n, a(n+2*phi(k)) = a(n) (mod k)",
            "for all large n, for all k >= 1, a(n+phi(k)) = a(n) (mod k)"},
           {"egf(-log(2-exp(z)))",
            "Let k be a positive integer. a(n) modulo k is eventually periodic with the period dividing "
            "phi(k) = A000010(k).",
            "for all k >= 1, a(n) mod k has period phi(k)"},
           {"egf(log(1+2*(exp(z)-1))/2)", "a(n+p-1) = a(n) (mod p) for all primes p and n >= 2",
            "a(n+p-1) = a(n) (mod p) for all primes p and n >= 1"},
           {"a(n) = n*a(n-1) + (-1)^n, a(0) = 1", "a(n+p) = -a(n) (mod p) for all primes p",
            "a(n+k) = -a(n) (mod k) for all k >= 1"},
           {"derangements", "n - 1 divides a(n) for n > 1", "n divides a(n) for n > 1"}}) {
    BOOST_CHECK_MESSAGE(by_theorem(sequence, weaker) == "true", weaker);
    BOOST_CHECK_MESSAGE(by_theorem(sequence, stronger) != "true", stronger);
  }
  BOOST_CHECK_EQUAL(answer("bell", period_claim), "k=2");
  BOOST_CHECK_EQUAL(by_theorem("fubini", "a(n+phi(m)) == a(n) (mod m) for all m >= 1 and n >= m+1"), "true");
  CHECK_REFUSED(answer("derangements", "a(n+2*m*r) == a(n) (mod m) for all m >= 1 and all integers r"),
                InputError, "at least 0");
}

BOOST_AUTO_TEST_CASE(a_change_at_a_late_term_or_at_a_first_one_ends_the_proof) {
  const char* shift_claim = "a(n+k) = (-1)^k*a(n) (mod k) for all n and k >= 1";
  for (const auto& [sequence, claim] : std::initializer_list<std::pair<const char*, const char*>>{
           {"(2-z)/(1-z-z^2) + z^10007", gauss_claim},
           {"[x^n] (1+x+x^10000/2)^n", gauss_claim},
           {"a(n) = 2^n for n > 3, a(0) = 1, a(1) = 2, a(2) = 4, a(3) = 9", gauss_claim},
           {"egf(1/(2-exp(z)) + (exp(z)-1)^10000/3)", period_claim},
           {"egf(exp(-z + z^10000/3)/(1-z))", shift_claim},
           {"a(n) = n*a(n-1) + (-1)^n, a(0) = 2", "a(n+k) = (-1)^k*a(n) (mod k) for all n and k >= 1"}})
    BOOST_CHECK_MESSAGE(by_theorem(sequence, claim) != "true", sequence);
  BOOST_CHECK_EQUAL(answer("binomial(2*n,n)", "v2(a(n)) = count(1, n) + count(11111111111111111111, n)"),
                    "1048575");
}

BOOST_AUTO_TEST_CASE(random_quotients_are_integers_or_fail_first_where_brute_force_says) {
  Random random(32);
  for (const FactorialProduct& product : factorial_products())
    for (int round = 0; round < 10; ++round) {
      const long slope = std::array{1, 1, 2, 3, 4, 6, 8}[random.between(0, 6)];
      const long shift = random.between(-1, 3);
      const long factor = std::array{1, 2, 6, 35, 60, 420, 27720}[random.between(0, 6)];
      check_first_failure(product.text, sentence(factor, "*a(n)/(", slope, "*n+(", shift, ")) is an integer"),
                          2, [&](long n) { return divides(slope * n + shift, factor * product.at(n)); });
    }
  BOOST_CHECK_EQUAL(by_theorem(factorial_products()[3].text, "a(n) is divisible by 8*n - 1"), "true");
  BOOST_CHECK_EQUAL(by_theorem("binomial(2*n,n)", "2^30*a(n)/2^n is an integer"), "32");
  // By gp, the quotient has the denominator 59 there.
  BOOST_CHECK_EQUAL(
      by_theorem("6*(30*n+1)!*n!/((15*n)!*(10*n)!*(6*n)!)", "840*a(3*n+2)/(6*n-3) is an integer"), "30");
}

BOOST_AUTO_TEST_CASE(the_formula_for_a_valuation_is_right_and_its_neighbours_fail) {
  Random random(33);
  for (const FactorialProduct& product : factorial_products())
    for (const long p : {2, 3, 5}) {
      if (product.text.starts_with("n^2")) { // Its factorials have thirds in them.
        CHECK_REFUSED(valuation_formula(Sequence::parse(product.text), p), NotApplicable, "one product");
        continue;
      }
      const ValuationFormula formula = valuation_formula(Sequence::parse(product.text), p);
      BOOST_CHECK_EQUAL(formula.start, 0);
      std::string claim =
          sentence(p - 1, "*v(a(n),", p, ") = (", formula.slope, ")*n+(", formula.constant, ")");
      for (const auto& [weight, argument] : formula.sums)
        for (long digit = 1; digit < p; ++digit)
          claim += sentence("+(", weight * digit, ")*count(", digit, ",", argument.factor, "*n+(",
                            argument.shift, "))");
      const auto error = [&](long n) {
        long sum = formula.slope * n + formula.constant - (p - 1) * exponent_in(product.at(n), p);
        for (const auto& [weight, argument] : formula.sums)
          for (const char digit : digits_in(argument.factor * n + argument.shift, p))
            sum += weight * (digit - '0');
        return sum;
      };
      check_first_failure(product.text, claim, 0, [&](long n) { return error(n) == 0; });
      BOOST_CHECK_EQUAL(by_theorem(product.text, claim), "true");
      const std::string block = digits_in(random.between(p * p, p * p * p + 9), p).substr(1);
      const long shift = random.between(-3, 3);
      check_first_failure(product.text, sentence(claim, "+count(", block, ",n+(", shift, "))"), 3,
                          [&](long n) { return blocks_in(block, n + shift, p) == 0; });
    }
  BOOST_CHECK_EQUAL(by_theorem("binomial(2*n,n)", "v3(a(n)) >= count(2, n)"), "true");
  BOOST_CHECK_EQUAL(by_theorem("binomial(2*n,n)", "v3(a(n)) <= count(2, n)"), "5");
  BOOST_CHECK_EQUAL(
      by_theorem("n!", "v2(n) >= 0 and runs(1, n) = count(01, n) + 1 + v2(a(n)) - v2(a(n)) for n > 0"),
      "true");
}

BOOST_AUTO_TEST_CASE(a_survey_opens_with_the_theorems) {
  const Survey found = survey(Sequence::parse("central_binomial"));
  BOOST_REQUIRE_EQUAL(found.laws.size(), 1);
  BOOST_CHECK(found.laws[0].kind == Survey::Law::Kind::gauss);
  const std::string page = to_string(found);
  BOOST_CHECK_LT(page.find("v2(a(n)) = count(1, n) for all n >= 0"), page.find("Modulo 2"));
}

BOOST_AUTO_TEST_SUITE_END()
