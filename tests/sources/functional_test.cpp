// Equations with compositions, and the forms that sections give.
#include "oracles.h"

#include "bridge/ginac_numbers.h"
#include "sections/operations.h"
#include "sections/terms.h"
#include "sources/modular_sequence.h"
#include "sources/proved_guess.h"

using namespace phimod;
using namespace phimod::test;

namespace {

/// By the rule for each index: s(2n) = s(n) and s(2n+1) = s(n) + s(n+1).
Numbers stern_numbers(long count) {
  Numbers terms{0, 1};
  for (long n = 2; n < count; ++n)
    terms.push_back(n % 2 == 0 ? terms[n / 2] : terms[n / 2] + terms[n / 2 + 1]);
  return terms;
}

} // namespace

BOOST_AUTO_TEST_SUITE(compositions)

BOOST_AUTO_TEST_CASE(random_equations_agree_with_plain_series_arithmetic) {
  constexpr long count = 40;
  Random random(17);
  for (int round = 0; round < 12; ++round) {
    const long prime = 2 + round % 2;
    const long modulus = prime == 2 ? 4 : 3;
    const GiNaC::exvector views{F(pow(z(), prime)),         F(-z()),
                                F(-pow(z(), prime)),        z() * F(pow(z(), prime)).diff(z()),
                                F(pow(z(), prime * prime)), z() * F(z()).diff(z())};
    const ex right = 1 + z() * (random.polynomial({z(), F(z())}, 1, 2) + F(z()) * views[round / 2] +
                                (3 - prime) * random.between(-2, 2) * views[random.between(0, 4)]);
    BOOST_TEST_INFO_SCOPE(right << " modulo " << modulus);
    const Numbers expected = fixed_point(right, count, modulus);
    const ModSeq series = modseq(F(z()) == right, modulus);
    CHECK_SAME(terms(series, count), expected);
    const sections::Representation& found = series.value()->prime_power({}).sections({});
    CHECK_SAME(bridge::to_numerics(sections::first_terms(found, count, {})), expected);
  }
}

BOOST_AUTO_TEST_CASE(a_linear_equation_takes_any_modulus) {
  for (const long modulus : {2, 9, 1'000'003})
    CHECK_SAME(terms_by_digits(modseq(catalogue("stern", z()), modulus), 70),
               reduced(stern_numbers(70), modulus));
  BOOST_CHECK(prove(modseq(catalogue("stern", z()), pow(ex(10), 30)), "a(2*n+1) = a(n) + a(n+1)").holds());
  CHECK_SAME(term(modseq(catalogue("stern", z()), 1000), pow(ex(2), 700) + 1), 701);
  BOOST_CHECK(prove(modseq(catalogue("rudin_shapiro", z()), 5), "a(n) = (-1)^count(11, n)").holds());
}

BOOST_AUTO_TEST_CASE(every_equation_gives_its_first_terms) {
  for (const ex& right : {1 + z() * F(2 * z()), 1 + z() * F(z() / (1 - z())), z() + pow(F(F(z())), 2),
                          1 + z() * F(z() * F(z())), 1 + z() * F(pow(z(), 2)) * F(pow(z(), 3))}) {
    BOOST_TEST_INFO_SCOPE(right);
    CHECK_SAME(terms(F(z()) == right, 14), fixed_point(right, 14, 0));
  }
  const Sequence trees = Sequence::parse("A(x) = x + (A(x)^2 + A(x^2))/2");
  CHECK_SAME(terms(modseq(trees, 4), 9), reduced({0, 1, 1, 1, 2, 3, 6, 11, 23}, 4));
  CHECK_REFUSED(automaton(modseq(trees, 4)), NotApplicable, "divides by 2");
  Options brief;
  brief.limits.set(Limit::work, 3'000'000);
  CHECK_REFUSED(automaton(modseq(catalogue("binary_partitions", z()), 3), brief), NotApplicable,
                "no pattern");
  CHECK_REFUSED(Sequence::parse("F(z) = (1+z)*F(z^2)"), InputError, "--init");
  CHECK_REFUSED(Sequence::parse("F(z) = 1 + F(z^2)"), InputError, "no power series");
  CHECK_REFUSED(Sequence::parse("A(x)^2 = 1 + x*A(x^2)"), InputError, "2 power series");
}

BOOST_AUTO_TEST_CASE(a_series_at_which_a_divisor_vanishes_is_no_solution) {
  CHECK_REFUSED(Sequence::parse("x*A'(x)/A(x) = 1/2 + x"), InputError, "no power series");
  CHECK_REFUSED(Sequence::parse("A(x) = 1 + x*A(x)^2/A(-x)", {0}), InputError, "no power series");
  const ex right = 1 + z() * pow(F(z()), 2) / F(pow(z(), 2));
  const Numbers found = terms(F(z()) == right, 12);
  CHECK_SAME(found, plain_series(right, 12, 0, found));
  CHECK_REFUSED(Sequence::parse("A(2*x) = 1024*A(x) + x + x^10"), InputError, "no power series");
  CHECK_REFUSED(Sequence::parse("E.g.f.: sqrt(x^41*exp(x))"), InputError, "no power series");
  CHECK_SAME(terms(Sequence::parse("E.g.f. A'(x) = A(2*x), A(0) = 1"), 5), (Numbers{1, 1, 2, 8, 64}));
}

BOOST_AUTO_TEST_CASE(the_proof_rejects_sections_that_are_right_for_long) {
  using namespace phimod::sources;
  const algebra::PrimePower modulus(2, 3);
  const auto variable = [](long index) { return algebra::MultiPoly::variable(3, index); };
  // F = 1 + z*F(z)*F(z^2).
  const solver::FunctionalRoot root{
      {variable(1) - algebra::MultiPoly(3, 1) - variable(0).times(variable(1), {}).times(variable(2), {}),
       {{}, {0, 1, 2}}},
      {1},
      0,
      {1, 1}};
  const Representation right = proved_sections(root, 2, modulus, {});
  const Representation late = reindexed(polynomial_sections(1, 2, 8, {}), {1, -10'000}, {});
  BOOST_CHECK(are_sections_of(root, right, {}));
  BOOST_CHECK(!are_sections_of(root, plus_multiple(right, 4, late, {}), {}));
}

BOOST_AUTO_TEST_CASE(a_late_term_of_the_equation_is_not_missed) {
  const ModSeq series = modseq(Sequence::parse("F(z) = z + z^301 + F(z^2)", {0}), 4);
  CHECK_SAME(term(series, 301 * pow(ex(2), 90)), 1);
  Options small;
  small.limits.set(Limit::terms, 10'000);
  CHECK_REFUSED(automaton(modseq(Sequence::parse("F(z) = 1 + z*F(z)*F(z^2)"), 64), small), LimitError,
                "No guess has been proved");
}

BOOST_AUTO_TEST_CASE(a_differential_equation_needs_no_phi_form) {
  const ex right = 1 + 4 * z() * F(z()) + 6 * pow(z(), 2) * F(z()).diff(z()) + z() * pow(F(z()), 2);
  CHECK_SAME(run_automaton(automaton(modseq(catalogue("psl2_free", z()), 27)), 60),
             fixed_point(right, 60, 27));
  const ModSeq derangements = modseq(Sequence::parse("a(n) = n*a(n-1) + (-1)^n, a(0) = 1"), 1009);
  // Their period modulo p is 2*p.
  CHECK_SAME(term(derangements, 2018 * pow(ex(10), 20) + 6), 265);
}

BOOST_AUTO_TEST_CASE(families_give_the_form_of_any_source) {
  const auto solved = [](const char* text, long modulus) {
    return ex(modsolve(Sequence::parse(text), modulus));
  };
  BOOST_CHECK_EQUAL(text_of(modsolve(F(z()) == z() + F(pow(z(), 2)), 1024, {0})), "Mod(Phi(2,z),1024)");
  CHECK_SAME(solved("binomial(3n,n)/(2n+1)", 27), solved("F = 1 + z*F^3", 27));
  CHECK_SAME(solved("binomial(4n,n)/(3n+1)", 8), solved("F = 1 + z*F^4", 8));
  CHECK_SAME(solved("diagonal(1/(1-x-y))", 16), solved("1/sqrt(1-4*z)", 16));
  BOOST_CHECK_EQUAL(text_of(solved("apery", 3)), "Mod(1/(1+z),3)");
  const ex alternating = modsolve(F(z()) == z() - F(pow(z(), 2)), 8);
  BOOST_CHECK(congruent(alternating, Phi(4, z()) - Phi(4, pow(z(), 2)), 8));
  BOOST_CHECK(modverify(F(z()) == z() - F(pow(z(), 2)), alternating));
  BOOST_CHECK(!modverify(F(z()) == z() + F(pow(z(), 2)), alternating));
  BOOST_CHECK_EQUAL(text_of(solved("F(z) = (1+z)*F(z^2), F(0) = 1", 3)), "Mod(1/(1-z),3)");
  CHECK_REFUSED(solved("F(z) = 1 + z*F(z)*F(z^2)^2", 2), NoPhiForm, "This is proved");
}

BOOST_AUTO_TEST_SUITE_END()
