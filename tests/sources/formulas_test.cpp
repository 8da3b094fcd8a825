// Formulas in n, against GiNaC's exact evaluation of the same text, term by term.
#include "oracles.h"

#include "sections/terms.h"
#include "sections/zero_test.h"
#include "sources/modular_sequence.h"
#include "symbolic/problem.h"

#include <regex>

using namespace phimod;
using namespace phimod::test;
using algebra::PrimePower;
using algebra::Vector;
using sources::Question;

namespace {

/// a(a-1)...(a-b+1)/b!, or 0.
numeric falling_binomial(const numeric& a, long b) {
  numeric product = b < 0 ? 0 : 1;
  for (long i = 0; i < b; ++i)
    product *= (a - i) / (i + 1);
  return product;
}

/// A summand as text and as a function.
struct RandomSummand {
  std::string text = "1";
  std::function<numeric(long n, long k)> value = [](long, long) { return numeric(1); };

  void times(const std::string& factor, const std::function<numeric(long, long)>& its) {
    text += "*" + factor;
    value = [before = value, its](long n, long k) { return before(n, k) * its(n, k); };
  }
};

RandomSummand random_summand(Random& random) {
  RandomSummand summand;
  const auto linear = [&](long low, long high) {
    const std::array form{random.between(0, high), random.between(low, high), random.between(-1, 2)};
    return std::pair("(" + std::to_string(form[0]) + "*n+" + std::to_string(form[1]) + "*k+" +
                         std::to_string(form[2]) + ")",
                     [form](long n, long k) { return form[0] * n + form[1] * k + form[2]; });
  };
  for (long left = random.between(1, 2); left > 0; --left) {
    const auto top = linear(-1, 2);
    const auto bottom = linear(-1, 1);
    summand.times("C(" + top.first + "," + bottom.first + ")",
                  [=](long n, long k) { return falling_binomial(top.second(n, k), bottom.second(n, k)); });
  }
  const long base = random.between(-3, 4);
  const long kind = random.between(0, 4);
  if (kind == 0 && base != 0)
    summand.times("(" + std::to_string(base) + ")^k", [=](long, long k) { return numeric(base).power(k); });
  if (kind == 1)
    summand.times("(n^2-3*k+1)", [](long n, long k) { return numeric(n * n - 3 * k + 1); });
  if (kind == 2)
    summand.times("C(2*k,k)/(k+1)", [](long, long k) { return falling_binomial(2 * k, k) / (k + 1); });
  if (kind == 3)
    summand.times("C(1/7,k)", [](long, long k) { return falling_binomial(numeric(1, 7), k); });
  return summand;
}

/// The single terms and the sections of the first source, which are both by digits.
void check_digits(const std::string& text, const Numbers& exact, const PrimePower& modulus) {
  BOOST_TEST_INFO_SCOPE(text << " modulo " << modulus.str());
  const Sequence sequence = Sequence::parse(text);
  CHECK_SAME(terms(sequence, exact.size()), exact);
  const sources::Sources sources = sequence.problem().definition->sources(modulus, {});
  const numeric value(modulus.value().str().c_str());
  Vector indices;
  Vector expected;
  for (const numeric& term : reduced(exact, value)) {
    indices.emplace_back(std::ssize(indices));
    expected.push_back(algebra::Integer::from_decimal(text_of(ex(term))));
  }
  BOOST_REQUIRE(!sources[0]->prepare({Question::Kind::terms_at, 1, 1}, {}));
  BOOST_CHECK(sources[0]->terms_at(indices, {}) == expected);
  if (modulus.exponent() < 8)
    BOOST_CHECK(sections::first_terms(sources[0]->sections({}), std::ssize(exact), {}) == expected);
}

template <class Term>
Numbers listed_by(long length, const Term& term) {
  Numbers values;
  for (long n = 0; n < length; ++n)
    values.push_back(term(n));
  return values;
}

} // namespace

BOOST_AUTO_TEST_SUITE(formulas)

BOOST_AUTO_TEST_CASE(random_sums_agree_with_exact_evaluation) {
  Random random(1);
  const std::vector<PrimePower> moduli{{2, 1}, {2, 4}, {3, 3}, {5, 2}, {11, 1}, {2, 66}, {3, 9}};
  for (std::size_t round = 0; round < 70; ++round) {
    const RandomSummand summand = random_summand(random);
    const Numbers exact = listed_by(22, [&](long n) {
      numeric sum;
      for (long k = 0; k <= n; ++k)
        sum += summand.value(n, k);
      return sum;
    });
    check_digits("a(n) = Sum_{k=0..n} " + summand.text, exact, moduli[round % moduli.size()]);
  }
}

BOOST_AUTO_TEST_CASE(giant_steps_give_the_terms_of_a_single_product) {
  constexpr long prime = 1009;
  Random random(7);
  long served = 0;
  for (int round = 0; round < 80; ++round) {
    const RandomSummand summand = random_summand(random);
    const std::string text = "a(n) = " + std::regex_replace(summand.text, std::regex("k"), "n");
    BOOST_TEST_INFO_SCOPE(text);
    const sources::Sources sources = Sequence::parse(text).problem().definition->sources({prime, 2}, {});
    constexpr long count = 40;
    if (sources.size() < 4 || sources[2]->prepare({Question::Kind::terms_at, count, 1}, {}))
      continue;
    Vector indices;
    Vector expected;
    for (const numeric& term :
         reduced(listed_by(count, [&](long n) { return summand.value(n, n); }), prime * prime)) {
      indices.emplace_back(std::ssize(indices));
      expected.emplace_back(term.to_long());
    }
    BOOST_CHECK(sources[2]->terms_at(indices, {}) == expected);
    ++served;
  }
  BOOST_CHECK_GT(served, 40);
  // Wilson's theorem, and Morley's congruence for p = 1 modulo 4.
  CHECK_SAME(term(modseq(Sequence::parse("n!"), 1'000'000'007), 1'000'000'006), 1'000'000'006);
  constexpr long large = 13'946'761;
  const numeric cube = numeric(large).power(3);
  CHECK_SAME(term(modseq(Sequence::parse("C(2n,n)"), cube), large / 2),
             numeric(power_mod(4, large - 1, pow(algebra::Integer(large), 3)).str().c_str()));
}

BOOST_AUTO_TEST_CASE(every_kind_of_factor_at_every_kind_of_prime) {
  const auto f = [](long n) { return factorial(numeric(n)); };
  const auto rising = [&](const numeric& a, long n) { return falling_binomial(a + n - 1, n) * f(n); };
  const auto sum = [](long last, const auto& term) {
    numeric total;
    for (long k = 0; k <= last; ++k)
      total += term(k);
    return total;
  };
  const std::vector<std::pair<std::string, std::function<numeric(long)>>> cases{
      {"(6n)! n!/((3n)! (2n)!^2)", [&](long n) { return f(6 * n) * f(n) / f(3 * n) / f(2 * n) / f(2 * n); }},
      {"4^n*C(3n,n)/((n+1)*(2n+1))", [&](long n) { return kreweras_numbers(n + 1).back(); }},
      {"a(n) = (2*n-1)!!", [&](long n) { return doublefactorial(numeric(2 * n - 1)); }},
      {"n! + 2^n*n^2", [&](long n) { return f(n) + numeric(2).power(n) * n * n; }},
      {"a_n = \\binom{n}{\\lfloor n/2 \\rfloor}", [&](long n) { return falling_binomial(n, n / 2); }},
      {"C(2n,n) - C(2n,n+1) + 0^n + n*(n+1)/2",
       [&](long n) { return fuss_catalan_numbers(2, n + 1).back() + (n == 0 ? 1 : 0) + n * (n + 1) / 2; }},
      {"a(n) = C(2n,n-1)/n for n >= 1, a(0) = 7",
       [&](long n) { return n == 0 ? 7 : fuss_catalan_numbers(2, n + 1).back(); }},
      {"3F2(1/9, 7/9, 8/9; 1/3, 1; 729x)",
       [&](long n) {
         return rising({1, 9}, n) * rising({7, 9}, n) * rising({8, 9}, n) / rising({1, 3}, n) / f(n) / f(n) *
                numeric(729).power(n);
       }},
      {"sum(k=0, n, (-1)^k*n!/k!)",
       [&](long n) { return sum(n, [&](long k) { return f(n) / f(k) * (k % 2 == 0 ? 1 : -1); }); }},
      {"Sum[n!/(k!*(n-2k)!*2^k), {k, 0, Floor[n/2]}]",
       [&](long n) {
         return sum(n / 2, [&](long k) { return f(n) / f(k) / f(n - 2 * k) / numeric(2).power(k); });
       }},
      {"a(n) = hypergeom([-n, n+1], [1], -1)",
       [&](long n) {
         return sum(n, [&](long k) { return falling_binomial(n, k) * falling_binomial(n + k, k); });
       }},
      {"a(n) = \\sum_{k=-n}^{n} C(2n,n+k)^2", [&](long n) { return falling_binomial(4 * n, 2 * n); }},
      {"a(n) = Sum_{k>=0} C(n,2*k)*Catalan(k)",
       [&](long n) { return fixed_point(read("1+z*F(z)+z^2*F(z)^2"), n + 1, 0).back(); }},
      {"a(n) = Sum_{i=0..n, j=0..i} C(n,i)*C(i,j)^2", [&](long n) {
         return sum(n, [&](long i) { return falling_binomial(n, i) * falling_binomial(2 * i, i); });
       }}};
  for (const auto& [text, term] : cases)
    for (const PrimePower& modulus : {PrimePower(2, 3), PrimePower(3, 2), PrimePower(7, 1)})
      check_digits(text, listed_by(20, term), modulus);
}

BOOST_AUTO_TEST_CASE(the_definitions_of_an_entry_are_equal) {
  // For a formula, the zero test proves it for all n modulo these powers. A recurrence has no sections.
  for (const CatalogueEntry& entry : catalogue()) {
    BOOST_TEST_INFO_SCOPE(entry.name);
    for (const std::string& other : entry.others) {
      const Sequence first =
          Sequence::parse(entry.equation, entry.initial.empty() ? lst() : parse_initial_terms(entry.initial));
      const Sequence second = Sequence::parse(other);
      const long length = entry.equation.starts_with("diagonal") ? 7 : 16;
      CHECK_SAME(terms(first, length), terms(second, length));
      for (const long modulus : {8, 9})
        if (other.starts_with("a(n)="))
          BOOST_CHECK(
              !sections::first_difference(modseq(first, modulus).value()->prime_power({}).sections({}),
                                          modseq(second, modulus).value()->prime_power({}).sections({}), {}));
    }
  }
}

BOOST_AUTO_TEST_CASE(far_terms_agree_with_the_equation) {
  const numeric far = numeric(7).power(90) - 1;
  for (const ex& modulus : GiNaC::exvector{pow(ex(2), 20), pow(ex(7), 3), 101}) {
    CHECK_SAME(term(modseq(Sequence::parse("sum(C(n,2*k)*C(2*k,k)/(k+1), k=0..n)"), modulus), far),
               term(modseq(read("z^2*F(z)^2+(z-1)*F(z)+1"), modulus), far));
    CHECK_SAME(term(modseq(Sequence::parse("C(2n,n)/(n+1)"), modulus), far),
               term(modseq(read("z*F(z)^2-F(z)+1"), modulus), far));
  }
}

BOOST_AUTO_TEST_CASE(integrality_is_decided_or_the_job_is_refused) {
  const auto far = [](const char* text, long modulus) {
    return term(modseq(Sequence::parse(text), modulus), pow(ex(10), 30));
  };
  CHECK_REFUSED(far("C(2n,n)/(n+2)", 8), InputError, "a(0)");
  CHECK_REFUSED(far("C(2n,n)/(n+2)^2", 1009), InputError, "a(1007)");
  CHECK_REFUSED(far("n*(n+1)*(n+5)/4", 2), InputError, "a(2)");
  CHECK_REFUSED(far("Sum_{k=0..n} 1/(k+1)", 3), InputError, "a(2)");
  CHECK_REFUSED(far("Sum_{k=0..n} C(n,k)*(n+1)/(k+1) + 1/(n+1) - (n+2)/(n+1)^2 + Sum_{k=0..0} 1/(n+1)^2", 2),
                NotApplicable, "cannot prove");
  CHECK_SAME(far("(C(2n,n) + 0^n)/2", 2), 0);
}

BOOST_AUTO_TEST_CASE(a_rising_product_goes_on_to_negative_lengths) {
  CHECK_SAME(terms(Sequence::parse("(2n-5)!!"), 5), (Numbers{numeric(1, 3), -1, 1, 1, 3}));
  CHECK_SAME(terms(Sequence::parse("pochhammer(2,n-1)"), 4), (Numbers{1, 1, 2, 6}));
  CHECK_SAME(terms(Sequence::parse("1/pochhammer(3,n-3)"), 4), (Numbers{0, 2, 2, 1}));
}

BOOST_AUTO_TEST_CASE(a_formula_without_a_value_is_refused) {
  for (const auto& [text, message] : std::vector<std::pair<std::string, std::string>>{
           {"a(n) = C(2n,n-1)/n", "division by zero at n = 0"},
           {"a(n) = Sum_{k=0..n} C(n,k)/(n-3*k-7)", "division by zero at n = 7"},
           {"a(n) = (n-1)!", "negative number"},
           {"a(n) = (2n-2)!!", "negative number"},
           {"a(n) = 2*[n/2]+1", "floor"},
           {"a(n) = Sum_{k=0..n} 2^2k", "2^(2*k)"},
           {"b(j) = j^3", "formula in n"},
           {"3F2(1/2,1/2;1;16x)", "3 parameters"},
           {"a(n) = 1/C(5,n)", "at n = 6"},

           {"a(n) = (n/2)!", "integer"},

           {"a(n) = Sum_{k=0..n} C(n,k) + k", "'k'"},
           {"a(n) = Sum_{k>=0} C(n+k,k)", "infinitely many"},
           {"a(n) = sigma(n)*n!", "'sigma' of 0"},
           {"a(n) = omega(n)*n!", "'omega'"},
           {"a(n) = n! for n >= 1, a(0) = a(1) = 2", "contradicts"}})
    BOOST_TEST_CONTEXT(text) { CHECK_REFUSED(Sequence::parse(text), InputError, message); }
  const Sequence fourfold = Sequence::parse("Sum_{i=0..n, j=0..n, k=0..n, l=0..n} 1");
  CHECK_SAME(terms(fourfold, 3), (Numbers{1, 16, 81}));
  CHECK_REFUSED(automaton(modseq(fourfold, 3)), LimitError, "variables");
  Options few;
  few.limits.set(Limit::carries, 20);
  CHECK_REFUSED(automaton(modseq(Sequence::parse("(30n)!*n!/((15n)!*(10n)!*(6n)!)"), 7), few), LimitError,
                "carries");
}

BOOST_AUTO_TEST_CASE(expressions_take_formulas) {
  const ex n = symbol("n");
  const ex k = symbol("k");
  const ModSeq series =
      modseq(term_at(symbol("a"), n) == Sum(pow(GiNaC::binomial(n, k), 2), k, 0, n) / (n + 1), 1000);
  CHECK_SAME(terms(series, 12), reduced(fuss_catalan_numbers(2, 12), 1000));
  CHECK_SAME(terms(hypergeom({numeric(1, 2), 1}, {2}, 4 * z()), 12), fuss_catalan_numbers(2, 12));
}

BOOST_AUTO_TEST_SUITE_END()
