// Psi and Omega: their normal forms, their minimal polynomials, and the forms that the solver finds in them.
#include "oracles.h"

using namespace phimod;
using namespace phimod::test;

namespace {

constexpr long basic_terms = 40;

/// Also with s = 1 or 0 modulo p, and with rational series.
ex random_basic_series(Random& random, long q) {
  const ex top = z() * (random.between(-2, 2) + random.between(2, 4) * z());
  const ex bottom = 1 + random.between(-1, 2) * z() + random.between(0, 1) * pow(z(), 2);
  return random.between(0, 1) == 0 ? ex(Psi(q, (1 + top) / bottom, z())) : ex(Omega(q, top / bottom, z()));
}

/// The formula of a form may divide by z.
void check_expands_to(const Mod& form, const Numbers& expected) {
  constexpr long shift = 12;
  Numbers shifted(shift);
  shifted.insert(shifted.end(), expected.begin(), expected.end());
  const ex formula = lift(form).subs(form.variable() == z());
  const ex denominator = formula.denom();
  const ex cleared = denominator / pow(z(), denominator.expand().ldegree(z()));
  const ex above = (formula * cleared * pow(z(), shift)).normal().expand();
  CHECK_SAME(plain_series(above / cleared, std::ssize(shifted), form.modulus()), shifted);
  CHECK_SAME(terms(form, std::ssize(expected)), expected);
}

} // namespace

BOOST_AUTO_TEST_SUITE(basic_series)

BOOST_AUTO_TEST_CASE(a_normal_form_is_the_same_series) {
  Random random(28);
  for (long round = 0; round < 24; ++round) {
    const long q = std::array{2L, 3L, 4L, 5L}[round % 4];
    const long modulus = std::array{16L, 27L, 4L, 25L}[round % 4];
    const ex t = random_basic_series(random, q);
    const ex series = random.polynomial({z(), t}, 7, 4) + pow(t, 6) / (1 - z());
    BOOST_TEST_INFO_SCOPE(series << " modulo " << modulus);
    const Mod form(series, modulus);
    const Numbers expected = plain_series(series, basic_terms, modulus);
    CHECK_SAME(terms(form, basic_terms), expected);
    CHECK_SAME(terms_by_digits(form, basic_terms), expected);
    CHECK_SAME(Mod(lift(form), modulus), form);
    CHECK_SAME(terms(ex(form).diff(z()), 20), plain_series(series.diff(z()), 20, modulus));
  }
}

BOOST_AUTO_TEST_CASE(a_minimal_polynomial_vanishes_and_changes_no_form) {
  Random random(29);
  const ex y = symbol("y");
  for (long round = 0; round < 12; ++round) {
    const long q = 3 + round % 2 * 2;
    const ex t = random_basic_series(random, q);
    BOOST_TEST_INFO_SCOPE(t);
    const ex relation = phi_minpoly(t, q * q, y).subs(y == t);
    CHECK_SAME(plain_series(relation, basic_terms, q * q), Numbers(basic_terms));
    const ex series = random.polynomial({z(), t}, 3, 3);
    CHECK_SAME(Mod(series + relation * (t + z()), q * q), Mod(series, q * q));
  }
}

// Krattenthaler and Mueller's conjecture: the degree is 2*d, for the least d with 3^k | 3^d * d!.
BOOST_AUTO_TEST_CASE(the_minimal_polynomials_of_the_product_at_3_have_the_conjectured_degrees) {
  const ex y = symbol("y");
  for (long k = 1, d = 1; k <= 14; ++k) {
    while (!mod(numeric(3).power(d) * factorial(numeric(d)), numeric(3).power(k)).is_zero())
      ++d;
    BOOST_CHECK_EQUAL(phi_minpoly(Psi(3, 1 + z(), z()), pow(ex(3), k), y).degree(y), 2 * d);
  }
  BOOST_CHECK(normal(phi_minpoly(Psi(3, 1 + z(), z()), 3, y) - y * y + 1 / (1 + z())).is_zero());
}

BOOST_AUTO_TEST_CASE(equality_is_exact_between_any_two_series) {
  // Each number is one sum of distinct powers of 2, and has one expansion in base 4.
  CHECK_SAME(Mod(Psi(2, 1 + z(), z()), 64), Mod(1 / (1 - z()), 64));
  BOOST_CHECK(congruent(Psi(4, 1 + z() + pow(z(), 2) + pow(z(), 3), z()), 1 / (1 - z()), 8));
  const ex ruler = Omega(2, z() / (1 - z()), z());
  BOOST_CHECK(congruent(Omega(4, z() / (1 - z()) + pow(z(), 2) / (1 - pow(z(), 2)), z()), ruler, 8));
  BOOST_CHECK(congruent(Omega(2, z() + pow(z(), 3), z()), Phi(2, z()) + Phi(2, pow(z(), 3)), 16));
  BOOST_CHECK(congruent(Psi(3, 1 - z(), z()), Psi(3, 1 + 2 * z(), z()), 3));
  BOOST_CHECK(!congruent(Psi(3, 1 - z(), z()), Psi(3, 1 + 2 * z(), z()), 9));
  BOOST_CHECK(!congruent(ruler + 4 * pow(z(), 10000), ruler, 8));
  // The group of this one is smaller than its first digit shows: it is the square of another.
  const ex root = Psi(4, 1 + z(), z());
  BOOST_CHECK(congruent(Psi(4, pow(1 + z(), 2), z()), pow(root, 2), 8));
  BOOST_CHECK(congruent(root.subs(z() == pow(z(), 4)) * (1 + z()), root, 8));
  BOOST_CHECK(congruent(Mod(1 / root, 8) * root, 1));
  BOOST_CHECK(congruent(Mod(1 / (1 + ruler), 8) * (1 + ruler), 1));
}

BOOST_AUTO_TEST_CASE(random_quadratic_equations_get_a_form) {
  Random random(30);
  for (long round = 0; round < 24; ++round) {
    const long prime = std::array{2L, 3L, 5L, 7L}[round % 4];
    const numeric modulus = numeric(prime).power(random.between(1, prime < 5 ? 4 : 2));
    const ex right = 1 + z() * (random.polynomial({z(), F(z())}, 1, 3) +
                                (1 + random.between(0, 2) * z()) * pow(F(z()), 2));
    BOOST_TEST_INFO_SCOPE(right << " modulo " << modulus);
    const Mod form = modsolve(F(z()) == right, modulus);
    CHECK_SAME(terms(form, basic_terms), fixed_point(right, basic_terms, modulus));
    BOOST_CHECK(modverify(F(z()) == right, form));
    BOOST_CHECK(!modverify(F(z()) == right + pow(z(), 200), form));
  }
}

BOOST_AUTO_TEST_CASE(the_solver_takes_the_simplest_basic_series) {
  const auto solved = [](const char* text, long modulus) { return modsolve(Sequence::parse(text), modulus); };
  const Numbers motzkin = fixed_point(1 + z() * F(z()) + pow(z() * F(z()), 2), basic_terms, 0);
  CHECK_SAME(solved("motzkin", 8).basic_series(), Omega(2, z() / (1 - z()), z()));
  CHECK_SAME(solved("motzkin", 27).basic_series(), Psi(3, 1 + z(), z()));
  CHECK_SAME(solved("psl2_free", 9).basic_series(), Psi(3, 1 + pow(z(), 2), z()));
  check_expands_to(solved("motzkin", 8), reduced(motzkin, 8));
  check_expands_to(solved("catalan", 27), reduced(fuss_catalan_numbers(2, basic_terms), 27));
  // A formula has no equation, and its form comes from its sections.
  CHECK_SAME(solved("binomial(2*n,n)/(n+1)", 27), solved("catalan", 27));
  // Lucas's property: the Apery numbers start 1, 5, 73, 1445, 33001.
  const ex x = default_variable();
  BOOST_CHECK(congruent(solved("apery", 5), Psi(5, 1 + 3 * pow(x, 2) + pow(x, 4), x)));
  CHECK_SAME(solved("Omega(2, z/(1-z), z)^2", 8), Mod(pow(Omega(2, z() / (1 - z()), z()), 2), 8));
  CHECK_SAME(solved(text_of(solved("motzkin", 9)).c_str(), 9), solved("motzkin", 9));
  CHECK_REFUSED(solved("motzkin", 1009), LimitError, "degree of s");
}

BOOST_AUTO_TEST_CASE(every_answer_takes_such_a_form) {
  const Mod motzkin = modsolve(catalogue("motzkin", z()), 8);
  CHECK_SAME(missing_residues(motzkin), Numbers{0});
  BOOST_CHECK(prove(motzkin, "a(n) != 0").holds());
  CHECK_SAME(term(motzkin, pow(ex(10), 50)),
             term(modseq("constant_term(1/x+1+x, 1-x^2)", 8), pow(ex(10), 50)));
  BOOST_CHECK_EQUAL(to_string(congruences(Mod(motzkin, 2))), to_string(congruences(modseq("motzkin", 2))));
  CHECK_REFUSED(to_H(motzkin), NotApplicable, "H-series");
  CHECK_REFUSED(Mod(Psi(2, 1 - z(), z()) * Phi(2, z()), 4), InputError, "cannot be combined");
  CHECK_REFUSED(Psi(3, 2 + z(), z()), InputError, "must be 1 at 0");
  CHECK_REFUSED(Mod(Omega(3, z() / (3 - z()), z()), 9), InputError, "not 3-integral");
}

BOOST_AUTO_TEST_CASE(exact_and_floating_values) {
  const ex cantor = Psi(3, 1 + z(), z());
  CHECK_SAME(term(cantor, pow(ex(3), 100) + 4), 1);
  CHECK_SAME(term(cantor, pow(ex(3), 100) + 5), 0);
  CHECK_SAME(terms(Psi(2, 1 + z() / 2, z()), 4), Numbers({1, numeric(1, 2), numeric(1, 2), numeric(1, 4)}));
  // The product of the 1 + z^(2^j) is 1/(1 - z), whose second derivative at 1/2 is 16.
  const ex value = ex(Psi(2, 1 + z(), z())).diff(z(), 2).subs(z() == numeric(1, 2)).evalf();
  BOOST_CHECK(abs(GiNaC::ex_to<numeric>(value) - 16) < numeric(10).power(-14));
  BOOST_CHECK_EQUAL(text_of(cantor.diff(z()).subs(z() == -z())), "Psi(3,1+z,z,-z,1)");
  BOOST_CHECK(read("Psi(3,1+z,z,-z,1)").is_equal(cantor.diff(z()).subs(z() == -z())));
  std::ostringstream latex;
  latex << GiNaC::latex << cantor;
  BOOST_CHECK_EQUAL(latex.str(), "\\Psi_{3;1+z}(z)");
}

BOOST_AUTO_TEST_CASE(a_divisor_may_have_divisions) {
  for (const ex& divisor :
       {ex(Psi(3, 1 + pow(z(), 3), z())), 1 + Psi(3, 1 + pow(z(), 3), z()) + z() / (1 - z())})
    BOOST_CHECK(congruent(Mod(ex(Mod(1 / divisor, 9)) * divisor, 9), Mod(1, 9)));
  CHECK_REFUSED(Mod(1 / (8 + Psi(3, 1 + pow(z(), 3), z())), 9), InputError, "divisible by 3");
}

BOOST_AUTO_TEST_SUITE_END()
