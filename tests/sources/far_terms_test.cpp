// Single terms without a list, against recurrences and sums that are run step by step.
#include "oracles.h"

#include "solver/far_terms.h"

using namespace phimod;
using namespace phimod::test;

namespace {

numeric exact_term(const std::string& sequence, const numeric& n) {
  return terms_at(Sequence::parse(sequence), {n})[0];
}

numeric far_residue(const std::string& sequence, const numeric& n, const numeric& modulus) {
  return term(modseq(Sequence::parse(sequence), modulus), n);
}

numeric summed_over(long last, const std::function<numeric(const numeric&)>& summand) {
  numeric sum;
  for (long k = 0; k <= last; ++k)
    sum += summand(k);
  return sum;
}

} // namespace

BOOST_AUTO_TEST_SUITE(far_terms)

BOOST_AUTO_TEST_CASE(products_of_steps_agree_with_the_steps) {
  using algebra::Poly;
  using algebra::Rational;
  using algebra::Vector;
  Random random(32);
  for (int round = 0; round < 40; ++round) {
    const auto polynomial = [&](long least) {
      return Poly(
          Vector{random.between(least, 4), random.between(std::min(least, 0L), 2), random.between(0, 1)});
    };
    solver::LinearRecurrence recurrence{{polynomial(1)}, {}, {}};
    for (long j = round % 5; j > 0; --j) {
      recurrence.coefficients.push_back(polynomial(-4));
      recurrence.initial.emplace_back(random.between(-5, 5), random.between(1, 2));
    }
    for (long j = round % 3; j > 0; --j)
      recurrence.free_terms.push_back(
          {polynomial(-4), {2 * random.between(-2, 1) + 1, random.between(1, 3)}});
    const std::vector<Rational> all = recurrence.terms(300, {});
    const Vector indices{299, 0, random.between(0, 299), 150, 151, 299};
    const std::vector<Rational> found = solver::exact_terms_at(recurrence, indices, {});
    for (std::size_t i = 0; i < indices.size(); ++i)
      BOOST_CHECK_MESSAGE(found[i] == all[indices[i].to_long()], "round " << round << " at " << indices[i]);
  }
}

BOOST_AUTO_TEST_CASE(each_kind_has_exact_terms_past_the_longest_list) {
  const numeric n = 40'000;
  const numeric catalan = binomial(2 * n, n) / (n + 1);
  for (const char* text : {"catalan", "F = 1 + z*F^2", "(n+1)*a(n) = (4*n-2)*a(n-1), a(0) = 1",
                           "z*(1-4*z)*F' + (1-2*z)*F = 1", "4^n*pochhammer(1/2,n)/(n+1)!"})
    BOOST_CHECK_MESSAGE(exact_term(text, n) == catalan, text);
  BOOST_CHECK(exact_term("subsequence(F = 1 + z*F^2, 2*n)", n / 2) == catalan);
  BOOST_CHECK(exact_term("Sum_{k=0..n} C(n,k)^2", n) == catalan * (n + 1));
  BOOST_CHECK(exact_term("Sum_{k=0..n} C(n,k)*(-1/3)^k*k", n) == -n * pow(numeric(2, 3), n) / 2);
  BOOST_CHECK(exact_term("fibonacci", 5 * n) == fibonacci(5 * n));
  BOOST_CHECK(exact_term("(1/5)/(3-2*z)", n) == pow(numeric(2, 3), n) / 15);
  BOOST_CHECK(exact_term("1/(1-z) + z^10000", 10'000) == 2);
  const numeric huge = numeric(10).power(50);
  CHECK_SAME(exact_term("z/(1-z)^3", huge), huge * (huge + 1) / 2);
  CHECK_SAME(exact_term("floor(sqrt(n))", huge), numeric(10).power(25));
}

BOOST_AUTO_TEST_CASE(a_long_sum_agrees_with_its_summands) {
  const numeric n = 700;
  const numeric sum = summed_over(700, [&](const numeric& k) {
    return binomial(n, k).power(5) * (k * k - 9) * binomial(n + 2 * k, k) / (k + 1);
  });
  const std::string text = "Sum_{k=0..n} C(n,k)^5*(k^2-9)*C(n+2*k,k)/(k+1)";
  BOOST_CHECK(exact_term(text, n) == sum);
  CHECK_SAME(far_residue(text, n, 998'244'353), reduced({sum}, 998'244'353)[0]);
}

BOOST_AUTO_TEST_CASE(a_sum_of_polynomials_and_powers_has_any_term_at_a_large_prime) {
  const numeric p = 998'244'353;
  const numeric n = numeric(10).power(18);
  CHECK_SAME(far_residue("Sum_{k=0..n} k", n, p), mod(n * (n + 1) / 2, p));
  CHECK_SAME(far_residue("Sum_{k=2..n} C(k,3)", n, p * p), mod((n + 1) * n * (n - 1) * (n - 2) / 24, p * p));
  CHECK_SAME(far_residue("Sum_{k=50..n} k", n, p), mod(n * (n + 1) / 2 - 49 * 25, p));
  // By Fermat's theorem, 2^m is 1 there.
  const numeric m = n * (p - 1);
  CHECK_SAME(far_residue("Sum_{k=0..n} k*2^k", m, p), mod((m - 1) * 2 + 2, p));
  CHECK_SAME(far_residue("a(n) = n^2*2^n for n >= 2, a(0) = 7, a(1) = 9", m, p), mod(m * m, p));
  CHECK_SAME(exact_term("Sum_{k=0..n} k^3", n), pow(n * (n + 1) / 2, 2));
}

BOOST_AUTO_TEST_CASE(a_term_that_is_too_long_is_refused) {
  for (const char* text : {"fibonacci", "motzkin", "apery", "n!", "3^n", "Sum_{k=0..n} C(n,k)^5", "bell"})
    for (const long exponent : {9, 30})
      CHECK_REFUSED(exact_term(text, numeric(10).power(exponent)), LimitError, "past the limit");
}

BOOST_AUTO_TEST_CASE(below_a_large_prime_an_exponential_series_gives_its_terms) {
  for (const char* text : {"bell", "zigzag", "egf(cosh(2*z^3)*sin(z)+tanh(3*z)*cos(z^2)+sinh(z))",
                           "egf(log(1+z+z^2)*exp(z^2-z)+atan(z))"}) {
    const Sequence sequence = Sequence::parse(text);
    BOOST_CHECK_MESSAGE(
        terms(modseq(sequence, 998'244'353), 150) == reduced(terms(sequence, 150), 998'244'353), text);
  }
  // Up to the last below p, where Fermat's theorem gives n^(n-1).
  CHECK_SAME(term(modseq(Sequence::parse("egf(A(x) = x*exp(A(x)))"), 3001), 3000), 3000);
  const Sequence logarithm = Sequence::parse("egf(log(1+sin(z)))");
  BOOST_CHECK(terms(modseq(logarithm, 101), 101) == reduced(terms(logarithm, 101), 101));
}

BOOST_AUTO_TEST_CASE(a_long_list_from_a_composition_has_its_closed_form) {
  constexpr long count = 3000;
  // Each is solved by z/(1-z), whose iterate is z/(1-2z).
  for (const char* text : {"A(x) = x/(1-x) + x*(A(A(x)) - x/(1-2*x))",
                           "A(x) = x/(1-x) + x^2*(A(x+x^2)*A(A(x)^2) - (x+x^2)/(1-x-x^2)*x^2/(1-2*x))"}) {
    Numbers expected(count, 1);
    expected[0] = 0;
    BOOST_CHECK_MESSAGE(terms(modseq(Sequence::parse(text), 1024), count) == expected, text);
  }
}

BOOST_AUTO_TEST_SUITE_END()
