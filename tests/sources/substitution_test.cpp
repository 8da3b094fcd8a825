// Guess and substitute, in each of the three rings and for recurrences. The results are checked by FLINT's
// series and by plain loops, far past the terms of a guess.
#include "oracles.h"
#include "sections/operations.h"
#include "sections/terms.h"
#include "sources/direct_source.h"
#include "sources/substitution/substitution.h"
#include "symbolic/problem.h"

#include <flint/nmod_poly.h>

#include <regex>

using namespace phimod;
using namespace phimod::test;

namespace {

/// The first terms of a series modulo a small number.
class Residues {
public:
  Residues(const std::vector<long>& terms, long modulus, long length) : length_(length) {
    nmod_poly_init(&value_, modulus);
    for (long n = 0; n < std::min(length, std::ssize(terms)); ++n)
      nmod_poly_set_coeff_ui(&value_, n, (terms[n] % modulus + modulus) % modulus);
  }
  Residues(const Residues& other) : Residues({}, other.modulus(), other.length_) {
    nmod_poly_set(&value_, &other.value_);
  }
  Residues& operator=(const Residues&) = delete;
  ~Residues() { nmod_poly_clear(&value_); }

  [[nodiscard]] Residues polynomial(const std::vector<long>& terms) const {
    return {terms, modulus(), length_};
  }
  Residues operator()(const Residues& inner) const { return with(nmod_poly_compose_series, inner); }
  Residues operator*(const Residues& other) const { return with(nmod_poly_mullow, other); }
  Residues operator/(const Residues& other) const { return with(nmod_poly_div_series, other); }
  Residues operator+(const Residues& other) const {
    Residues sum = *this;
    nmod_poly_add(&sum.value_, &value_, &other.value_);
    return sum;
  }
  bool operator==(const Residues& other) const { return nmod_poly_equal(&value_, &other.value_) != 0; }

private:
  [[nodiscard]] long modulus() const { return static_cast<long>(value_.mod.n); }
  template <class Operation>
  [[nodiscard]] Residues with(Operation operation, const Residues& other) const {
    Residues result({}, modulus(), length_);
    operation(&result.value_, &value_, &other.value_, length_);
    return result;
  }

  nmod_poly_struct value_{};
  long length_;
};

/// From the sections, and so from what was proved for all n.
std::vector<long> proved_terms(const std::string& text, long modulus, long count, const lst& start = {}) {
  std::vector<long> values;
  const ModSeq series = modseq(text, modulus, start);
  for (const algebra::Integer& term :
       sections::first_terms(series.value()->prime_power({}).sections({}), count, {}))
    values.push_back(term.to_long());
  return values;
}

void check_by_loop(const std::string& text, long modulus, std::vector<long> terms,
                   const std::function<long(const std::vector<long>&, long)>& next) {
  constexpr long count = 3000;
  while (std::ssize(terms) < count)
    terms.push_back((next(terms, std::ssize(terms)) % modulus + modulus) % modulus);
  BOOST_CHECK_MESSAGE(proved_terms(text, modulus, count) == terms, text << " modulo " << modulus);
}

void check_against_first_terms(const std::string& text, long modulus, long count) {
  BOOST_TEST_INFO_SCOPE(text << " modulo " << modulus);
  CHECK_SAME(run_automaton(automaton(modseq(text, modulus)), count),
             reduced(terms(Sequence::parse(text), count), modulus));
}

bool accepts(const std::string& text, bool exponential,
             const std::variant<algebra::PolyFraction, sections::Representation>& candidate,
             const algebra::PrimePower& modulus) {
  const Sequence sequence = Sequence::parse(text, {0, 1});
  const expression::Tree& statement = sequence.problem().statement;
  return sources::is_solution({exponential ? statement[0] : statement, exponential, 12},
                              *sequence.problem().definition, candidate, modulus, {});
}

} // namespace

BOOST_AUTO_TEST_SUITE(guess_and_substitute)

BOOST_AUTO_TEST_CASE(random_equations_hold_far_past_the_guess) {
  constexpr long count = 5000;
  Random random(27);
  for (long round = 0; round < 8; ++round) {
    const long modulus = std::array{4L, 2L, 9L, 4L}[round % 4];
    const long c = 2 * random.between(0, 3) + 1;
    const long d = random.between(1, 5);
    const std::array<std::string, 4> rights{"C*x + x*A(A(A(x)))", "x + x*A(A(x)) + 2*D*x^2*A(x)",
                                            "D + C*x*A(x/(1-x))/(1-x)", "x + C*A(x^2 + 2*D*x^3)"};
    const std::string text =
        "A(x) = " +
        std::regex_replace(std::regex_replace(rights.at(round % 4), std::regex("C"), std::to_string(c)),
                           std::regex("D"), std::to_string(d));
    BOOST_TEST_INFO_SCOPE(text << " modulo " << modulus);
    const Residues a(proved_terms(text, modulus, count, round % 4 == 2 ? lst{} : lst{0}), modulus, count);
    const auto of = [&](const std::vector<long>& terms) { return a.polynomial(terms); };
    const Residues x = of({0, 1});
    const std::array<std::function<Residues()>, 4> values{
        [&] {
          return of({0, c}) + x * a(a(a));
        },
        [&] {
          return x + x * a(a) + of({0, 0, 2 * d}) * a;
        },
        [&] {
          return of({d}) + of({0, c}) * a(x / of({1, -1})) / of({1, -1});
        },
        [&] {
          return x + of({c}) * a(of({0, 0, 1, 2 * d}));
        }};
    BOOST_CHECK(a == values.at(round % 4)());
  }
}

BOOST_AUTO_TEST_CASE(a_composition_of_algebraic_series_is_proved_modulo_a_power) {
  constexpr long count = 6000;
  const Residues a(proved_terms("A(x) = x + x*A(A(x))", 8, count, {0, 1}), 8, count);
  BOOST_CHECK(a == a.polynomial({0, 1}) * (a.polynomial({1}) + a(a)));
  const Residues c(proved_terms("A(x) = Series_Reversion(x - A(x)^2/(1 - A(x)^2))", 2, count, {0, 1}), 2,
                   count);
  const Residues x = c.polynomial({0, 1});
  BOOST_CHECK(c(x + c * c / (c.polynomial({1}) + c * c)) == x);
  check_against_first_terms("A(x) = 1/(1-x*A(4*x)) + x^130", 2, 140);
  const Residues b(proved_terms("A(x) = 1 + x*A(x)*A(2*x)", 3, count), 3, count);
  BOOST_CHECK(b == b.polynomial({1}) + b.polynomial({0, 1}) * b * b(b.polynomial({0, 2})));
}

BOOST_AUTO_TEST_CASE(random_exponential_equations_hold_past_the_guess) {
  using algebra::RationalPoly;
  constexpr long count = 130;
  Random random(28);
  for (const long modulus : {2, 3, 4}) {
    const long c = random.between(1, 5);
    const std::string text = "E.g.f. A(x) = x*exp(" + std::to_string(c) + "*A(A(x)))";
    BOOST_TEST_INFO_SCOPE(text << " modulo " << modulus);
    const std::vector<long> terms = proved_terms(text, modulus, count);
    std::vector<algebra::Rational> coefficients;
    for (long n = 0; n < count; ++n)
      coefficients.emplace_back(terms[n], algebra::factorial_of(n));
    const RationalPoly a = RationalPoly::from_coefficients(coefficients);
    const RationalPoly right =
        (a.at(a, count) * algebra::Poly(c)).under(algebra::Elementary::exp, count).shifted(1);
    for (long n = 0; n < count; ++n)
      BOOST_CHECK_EQUAL((right[n] * algebra::factorial_of(n)).mod(modulus), terms[n]);
  }
}

// Each is right on 10^4 terms.
BOOST_AUTO_TEST_CASE(each_ring_rejects_a_candidate_that_fails_late) {
  using algebra::Poly;
  using algebra::PolyFraction;
  const Poly late = Poly::monomial(10'000);
  const Poly one_minus_z(algebra::Vector{1, 1});
  const PolyFraction ones{Poly::monomial(1), one_minus_z};
  BOOST_CHECK(accepts("A(x) = x + x*A(A(A(x)))", false, ones, {2, 1}));
  BOOST_CHECK(!accepts("A(x) = x + x*A(A(A(x))) + x^10000", false, ones, {2, 1}));
  BOOST_CHECK(!accepts("A(x) = x + x*A(3*x)", false,
                       PolyFraction{ones.numerator + late * one_minus_z, one_minus_z}, {2, 1}));

  const sections::Representation right =
      modseq("A(x) = x + x*A(A(x))", 4, {0, 1}).value()->prime_power({}).sections({});
  BOOST_CHECK(accepts("A(x) = x + x*A(A(x))", false, right, {2, 2}));
  BOOST_CHECK(!accepts("A(x) = x + x*A(A(x)) + 2*x^10000", false, right, {2, 2}));

  // The odd terms of x*exp(A(A(x))) are those at the odd n.
  const PolyFraction odd{Poly::monomial(1), one_minus_z * one_minus_z % 2};
  BOOST_CHECK(accepts("E.g.f. A(x) = x*exp(A(A(x)))", true, odd, {2, 1}));
  BOOST_CHECK(!accepts("E.g.f. A(x) = x*exp(A(A(x))) + x^10000/10000!", true, odd, {2, 1}));
}

BOOST_AUTO_TEST_CASE(a_sequence_that_mimics_an_automaton_is_refused) {
  Options brief;
  brief.limits.set(Limit::work, 30'000'000);
  // Its odd terms are at 1, 2, 8, 128, 32768, ...
  CHECK_REFUSED(automaton(modseq("A(x) = x + A(A(x))^2", 2, {0, 1}), brief), NotApplicable, "no pattern");
  CHECK_REFUSED(automaton(modseq("A(A(x)) = x + 4*x^2", 2, {0, 1})), NotApplicable, "not regular");
  CHECK_REFUSED(automaton(modseq("G.f.: Sum_{k>=0} x^(k^2)", 2)), NotApplicable, "not proved to end");
  // These factors vanish at 0, but their product is no multiple of a factorial.
  CHECK_REFUSED(automaton(modseq("E.g.f.: Sum_{k>=0} Product_{j=1..k} (x + x^j/j!)", 2)), NotApplicable,
                "not proved to end");
  CHECK_REFUSED(automaton(modseq("a(n) = a(n-1)*(a(n-1)+1)/2, a(0) = 2", 2)), NotApplicable, "divides by");
}

BOOST_AUTO_TEST_CASE(sums_and_products_that_end_agree_with_their_exact_terms) {
  for (const char* text :
       {"G.f.: Sum_{k>=0} k!*x^k/(1-x)^k", "G.f.: Sum_{k>=0} 6^k*x^(k^2)/Product_{j=1..k} (1-j*x)",
        "G.f.: Sum_{k>=0} x^k*Product_{j=1..k} (5*j+1)/(1+j*x)",
        "G.f.: Product_{k>=1} (1+6^k*x^k)/(1-k!*x^k)", "Product_{k>=1} 1/(1-6^k*x^k)",
        "E.g.f.: Sum_{k>=0} sinh(k*x)^k", "E.g.f.: Sum_{k>=0} Product_{j=1..k} (1-exp(-j*x))",
        "E.g.f.: exp(x*Product_{k>0} (1 + x^k))", "E.g.f.: exp(Sum_{k>=1} sigma(k)*x^k/k)",
        "E.g.f.: Product_{k>=1} (1 + (exp(x)-1)^k)",
        "E.g.f.: Sum_{k>=0} arcsin(x)^k*(1+x)^(k/5)*LambertW(k*x)"})
    for (const long modulus : {8, 3})
      check_against_first_terms(text, modulus, 40);
}

BOOST_AUTO_TEST_CASE(sums_and_products_over_powers_have_their_digits) {
  constexpr long count = 2000;
  std::vector<long> cantor(count);
  std::vector<long> ruler(count);
  std::vector<long> compositions{1};
  for (long n = 0; n < count; ++n) {
    cantor[n] = n == 0 || (n % 3 < 2 && cantor[n / 3] == 1) ? 1 : 0;
    ruler[n] = n == 0 ? 0 : (1 + (n % 2 == 0 ? 3 * ruler[n / 2] : 0)) % 5;
  }
  BOOST_CHECK(proved_terms("Product_{k>=0} (1+x^(3^k))", 4, count) == cantor);
  BOOST_CHECK(proved_terms("Sum_{k>=0} 3^k*x^(2^k)/(1-x^(2^k))", 5, count) == ruler);
  check_by_loop("1/(1 - Sum_{k>=0} x^(2^k))", 8, compositions, [](const std::vector<long>& a, long n) {
    long sum = 0;
    for (long part = 1; part <= n; part *= 2)
      sum += a[n - part];
    return sum;
  });
  check_against_first_terms("Sum_{k>=0} (x/(1-x))^(2^k-1)", 4, 60);
}

BOOST_AUTO_TEST_CASE(random_recurrences_agree_with_plain_loops) {
  using Terms = const std::vector<long>&;
  Random random(29);
  for (const long modulus : {8, 9, 7}) {
    const long c = random.between(1, 6);
    const std::string number = std::to_string(c);
    check_by_loop("a(n) = a(n-1)^2 + " + number + ", a(0) = 0", modulus, {0},
                  [&](Terms a, long n) { return a[n - 1] * a[n - 1] + c; });
    check_by_loop("a(n) = n*a(n-1)*a(n-2) + floor(n/2)*(-1)^n + " + number + ", a(0) = 1, a(1) = 1", modulus,
                  {1, 1},
                  [&](Terms a, long n) { return n * a[n - 1] * a[n - 2] + n / 2 * (1 - n % 2 * 2) + c; });
    check_by_loop("a(n) = " + number + " + a(floor(n/2))*a(ceiling(n/2)) for n > 1, a(0) = 0, a(1) = 2",
                  modulus, {0, 2}, [&](Terms a, long n) { return c + a[n / 2] * a[(n + 1) / 2]; });
    check_by_loop("a(2*n) = a(n)^2 + n, a(2*n+1) = a(n) + " + number + ", a(0) = 0", modulus, {0},
                  [&](Terms a, long n) { return n % 2 == 0 ? a[n / 2] * a[n / 2] + n / 2 : a[n / 2] + c; });
    check_by_loop("n^n", modulus, {1},
                  [&](Terms, long n) { return algebra::power_mod(n, n, modulus).to_long(); });
  }
}

BOOST_AUTO_TEST_CASE(a_guess_serves_solve_and_prove) {
  CHECK_SAME(modsolve(Sequence::parse("F(z) = z + F(z^2+2*z^3)", {0, 1}), 2), Mod(Phi(2, z()), 2));
  const Verdict verdict =
      prove(Sequence::parse("A(A(A(x))) = (1+x)*A(A(x))", {0, 1}), "a(n) == 1 (mod 3) for n >= 1");
  BOOST_CHECK(verdict.holds() && verdict.legend.empty());
}

BOOST_AUTO_TEST_SUITE_END()
