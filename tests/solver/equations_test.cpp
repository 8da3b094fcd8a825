// Equations outside the catalogue, against plain series arithmetic.
#include "oracles.h"

using namespace phimod;
using namespace phimod::test;

namespace {

constexpr long count = 36;

numeric power(long p, long k) { return pow(numeric(p), numeric(k)); }

lst start_of(const Numbers& series, long length) { return as_list(std::span(series).first(length)); }

} // namespace

BOOST_AUTO_TEST_SUITE(equations)

BOOST_AUTO_TEST_CASE(random_lifts_of_an_equation_with_a_phi_form) {
  Random random(1);
  const ex f = F(z());
  for (const auto& [p, q] : {std::pair{2, 2}, {3, 3}, {2, 4}, {5, 5}, {7, 7}})
    for (int round = 0; round < 4; ++round) {
      const ex base = round % 2 == 0 ? 1 + z() * pow(f, q) : z() * pow(1 + f, q);
      const ex right = base + p * z() * random.polynomial({z(), f}, 3, 3);
      const numeric modulus = power(p, random.between(1, 12 / p + 1));
      BOOST_TEST_CONTEXT("F = " << right << " modulo " << modulus) {
        const Mod solved = modsolve(f == right, modulus);
        const Numbers expected = fixed_point(right, count, modulus);
        BOOST_CHECK_EQUAL(solved.q(), q);
        CHECK_SAME(terms(solved, count), expected);
        CHECK_SAME(terms_by_digits(solved, count), expected);
        BOOST_CHECK(modverify(f == right, solved));
        BOOST_CHECK(!modverify(f == right, Mod(solved + modulus / p * pow(z(), 500), modulus)));
      }
    }
}

BOOST_AUTO_TEST_CASE(random_differential_equations) {
  Random random(2);
  const ex f = F(z());
  const GiNaC::exvector atoms{z(), f, z() * f.diff(z()), z() * z() * f.diff(z(), 2)};
  for (const long p : {2, 3, 5})
    for (int round = 0; round < 6; ++round) {
      ex right = 1 + z() * pow(f, p) + p * z() * random.polynomial(atoms, 1, 3);
      if (round % 2 ==
          1) // This vanishes at the base solution, but puts a derivative into the linearised operator.
        right += random.between(1, p - 1) * z() * z() * (f - 1 - z() * pow(f, p)).diff(z());
      const numeric modulus = power(p, random.between(2, 7 - p + 1));
      BOOST_TEST_CONTEXT("F = " << right << " modulo " << modulus) {
        const Mod solved = modsolve(f == right, modulus);
        CHECK_SAME(terms(solved, count), fixed_point(right, count, modulus));
        BOOST_CHECK(modverify(f == right, solved));
      }
    }
}

BOOST_AUTO_TEST_CASE(random_branches_through_singular_points) {
  Random random(3);
  const ex t = symbol("T");
  for (int round = 0; round < 40; ++round) {
    const long p = round % 3 == 0 ? 3 : 2;
    const ex tree = z() * pow(1 + t, random.between(2, 3));
    const ex value = p * random.between(0, 2) * t + random.polynomial({z(), t}, 2, 3) + z() * t;
    const ex equation =
        resultant(expand(t - tree), expand(symbol("y") - value), t).subs(symbol("y") == F(z()));
    const Numbers exact =
        plain_series(value.subs(t == F(z())), count, 0, fixed_point(tree.subs(t == F(z())), count, 0));
    const numeric modulus = power(p, random.between(1, 3));
    BOOST_TEST_CONTEXT(equation << " modulo " << modulus) {
      const ModSeq sequence = modseq(equation, modulus, start_of(exact, 12));
      CHECK_SAME(terms(sequence, count), reduced(exact, modulus));
      CHECK_SAME(terms_by_digits(sequence, count), reduced(exact, modulus));
    }
  }
}

BOOST_AUTO_TEST_CASE(nodes_that_are_not_rational) {
  for (const long k : {5, 9})
    CHECK_SAME(terms_by_digits(modseq(catalogue("blossom", k, z()), 8), 60),
               reduced(blossom_numbers(k, 60), 8));
  // The discriminant has the factor (54z^2 + 27z + 2)^2, with one root inside the 2-adic disc.
  CHECK_SAME(terms_by_digits(modseq(catalogue("gessel", 3, z()), 1 << 22), 8),
             (Numbers{1, 5, 39, 338, 3075, 28770, 274134, 2645844}));
}

BOOST_AUTO_TEST_CASE(random_sums_of_radicals) {
  Random random(4);
  for (int round = 0; round < 25; ++round) {
    const long p = round % 2 == 0 ? 3 : 5;
    ex sum = round == 0 ? read("sqrt(1+z)+(3+z)*sqrt(1-z)") : 0;
    ex expansion = round == 0 ? series_to_poly(sum.series(z(), 20)) : 0;
    for (const long sign : round == 0 ? std::vector<long>() : std::vector{1L, -1L}) {
      const ex step = sign * random.between(1, 4) * z() + random.between(0, 2) * z() * z();
      const ex factor = p * random.between(0, 2) + random.between(0, 1) + random.between(1, 2) * z();
      sum += factor * sqrt(1 + step);
      numeric choices = 1;
      for (long j = 0; j < 20; choices *= (numeric(1, 2) - j) / (j + 1), ++j)
        expansion += factor * choices * pow(step, j);
    }
    BOOST_TEST_CONTEXT(sum << " modulo " << p * p) {
      CHECK_SAME(run_automaton(automaton(modseq(sum, p)), 20), plain_series(expansion, 20, p));
      CHECK_SAME(terms_by_digits(modseq(sum, p * p), 20), plain_series(expansion, 20, p * p));
    }
  }
}

BOOST_AUTO_TEST_CASE(a_node_that_is_barely_broken_is_not_passed) {
  // The double root of the radicand at z = -3 is split in two, or a pole is put there, by a multiple of
  // 3^40.
  for (const char* text :
       {"sqrt(1+z)+sqrt(((3+z)^2+3^40*z)*(1-z))", "sqrt(1+z)+(3+z)*sqrt(1-z)+3^40*z/(3+z)"})
    CHECK_REFUSED(automaton(modseq(read(text), 3)), Error, "integral");
}

BOOST_AUTO_TEST_CASE(forms_in_a_power_of_z) {
  struct Case {
    const char* right;
    long modulus;
    long q;
    long m;
    long stride;
  };
  for (const auto& [right, modulus, q, m, stride] :
       std::vector<Case>{{"1+z^3*F(z)^2", 32, 2, 1, 3},
                         {"z^2+F(z)^3", 27, 3, 1, 2},
                         {"z+z^2*F(z)^2", 8, 2, 1, 3},
                         {"1+z^5*F(z)^3", 9, 3, 2, 5},
                         {"1+z^10*F(z)^2", 8, 2, 1, 5},
                         {"z+z^3*(F(z)-z)^2+z^3*F(z)^2*2+1", 16, 2, 1, 3},
                         {"1/(1-z)+z^3*(1-z)*F(z)^2", 8, 2, 1, 3},
                         {"1+z^501*F(z)^2", 4, 2, 1, 501}}) {
    BOOST_TEST_CONTEXT(right) {
      const Mod solved =
          modsolve(F(z()) == read(right), modulus, {read(right).subs(F(z()) == 0).subs(z() == 0)});
      BOOST_CHECK(solved.q() == q && solved.m() == m && solved.stride() == stride);
      CHECK_SAME(terms(solved, 50), fixed_point(read(right), 50, modulus));
    }
  }
  const ex differential = read("1+z^3*F(z)^2") + 2 * pow(z(), 4) * F(z()).diff(z());
  CHECK_SAME(terms(modsolve(F(z()) == differential, 8), 50), fixed_point(differential, 50, 8));
}

BOOST_AUTO_TEST_CASE(a_derivative_that_vanishes_modulo_p) {
  for (const auto& [equation, p] : {std::pair{"(1-4*z)*F(z)^2-1", 2}, {"(4-27*z)*F(z)^3-3*F(z)-1", 3}}) {
    Numbers binomials;
    for (long n = 0; n < 100; ++n)
      binomials.push_back(binomial(numeric(p * n), numeric(n)));
    for (const long k : {1, 2, 3, 20})
      CHECK_SAME(terms(modsolve(read(equation), power(p, k), {1}), 100), reduced(binomials, power(p, k)));
  }
}

BOOST_AUTO_TEST_CASE(moduli_past_a_word) {
  CHECK_SAME(terms_by_digits(modsolve(catalogue("noncrossing", z()), power(3, 45)), 60),
             reduced(noncrossing_numbers(60), power(3, 45)));
  CHECK_SAME(terms(modsolve(catalogue("catalan", z()), power(2, 70)), 90),
             reduced(fuss_catalan_numbers(2, 90), power(2, 70)));
}

BOOST_AUTO_TEST_CASE(q_may_exceed_the_degree) {
  const Mod solved = modsolve(read("F(z)^3+F(z)-z"), 27);
  BOOST_CHECK_EQUAL(solved.q(), 9);
  CHECK_SAME(terms(solved, count), fixed_point(read("z-F(z)^3"), count, 27));
}

BOOST_AUTO_TEST_CASE(the_user_may_set_q) {
  Options options;
  options.q = 4;
  const Mod solved = modsolve(catalogue("catalan", z()), 8, {}, options);
  BOOST_CHECK_EQUAL(solved.q(), 4);
  CHECK_SAME(terms(solved, 80), reduced(fuss_catalan_numbers(2, 80), 8));
  options.q = 3;
  CHECK_REFUSED(modsolve(catalogue("catalan", z()), 8, {}, options), InputError, "power of");
}

BOOST_AUTO_TEST_CASE(refusals_name_their_cause) {
  const ex noncrossing = read("F(z)^3+F(z)^2-3*z*F(z)+2*z^2");
  CHECK_REFUSED(modsolve(noncrossing, 12, {0, 1}), InputError, "no prime power");
  CHECK_REFUSED(modsolve(noncrossing, 27), InputError, "--init 0,1 or --init 0,2");
  CHECK_REFUSED(modsolve(noncrossing, 27, {0, 1, 5}), InputError, "initial terms");
  CHECK_REFUSED(modsolve(read("F(z)^2-z"), 8), InputError, "no power series");
  CHECK_REFUSED(modsolve(read("F(z)^2-1-z"), 8, {1}), InputError, "a(1) = 1/2");
  Options in_phi;
  in_phi.phi_only = true;
  CHECK_REFUSED(modsolve(catalogue("motzkin", z()), 8, {}, in_phi), NoPhiForm, "This is proved");
  CHECK_REFUSED(modsolve(catalogue("central_trinomial", z()), 8, {}, in_phi), NoPhiForm,
                "denominator is not excluded");
  CHECK_REFUSED(modsolve(catalogue("psl2_free", z()), 9, {}, in_phi), NoPhiForm, "with Laurent coefficients");
  CHECK_REFUSED(modsolve((1 - 4 * z()) * F(z()).diff(z()) - 2 * F(z()), 8, {1}), NotApplicable,
                "does not determine the series modulo 2");
  CHECK_REFUSED(modsolve(catalogue("fuss_catalan", 3001, z()), 3001), LimitError, "proof by substitution");
  CHECK_REFUSED(modsolve(catalogue("catalan", z()), power(2, 2000)), LimitError, "--limit form=N");
}

BOOST_AUTO_TEST_CASE(integral_first_terms_are_no_proof) {
  CHECK_REFUSED(residues(modseq(read("F(z)^2-1-2*z^300"), 8, {1})), Error, "integral");
}

BOOST_AUTO_TEST_CASE(modverify_takes_the_equation_as_written) {
  BOOST_CHECK(modverify(read("3*F(z)"), Mod(9, 27)));
  BOOST_CHECK(!modverify(read("3*F(z)"), Mod(3, 27)));
  const Mod central = modsolve(read("1/sqrt(1-4*z)"), 16);
  BOOST_CHECK(modverify(read("1/sqrt(1-4*z)"), central));
  BOOST_CHECK(!modverify(read("1/sqrt(1-4*z)"), Mod(-central, 16)));
  CHECK_REFUSED(modverify(read("F(y)-y"), Mod(z(), 4)), InputError, "another symbol");
}

BOOST_AUTO_TEST_SUITE_END()
