// Every operation of GiNaC on every class and held function of phimod: each is right, or is refused.
#include "oracles.h"

#include <sstream>

using namespace phimod;
using namespace phimod::test;

namespace {

constexpr long count = 8;

struct Object {
  ex value;
  /// The series that it stands for, modulo 8; none for a text and for the unknown F.
  Numbers series;
  /// For each operation in turn: r where it is refused, + where it is right, and f where GiNaC treats the
  /// object as it does sin(z).
  std::string_view verdicts;
};

struct Operation {
  std::string_view name;
  std::function<ex(const ex&)> apply;
  /// What it does to a polynomial that stands for the series, if not the same.
  std::function<ex(const ex&)> on_series{};
};

ex unchanged(const ex& e) { return e; }

std::vector<Operation> operations() {
  const ex y = symbol("y");
  return {
      {"subs z^2", [](const ex& e) { return e.subs(z() == z() * z()); }},
      {"subs 0", [](const ex& e) { return e.subs(z() == 0); }},
      {"subs other", [](const ex& e) { return e.subs(symbol("other") == 1); }},
      {"subs itself", [=](const ex& e) { return e.subs(e == y).subs(y == e); }, unchanged},
      {"diff", [](const ex& e) { return e.diff(z()); }},
      {"diff of a square", [](const ex& e) { return pow(e, 2).diff(z()); }},
      {"series", [](const ex& e) { return series_to_poly(e.series(z(), count)); }, unchanged},
      {"coeff", [](const ex& e) { return e.coeff(z(), 2); }},
      {"degree", [](const ex& e) { return e.degree(z()); }},
      {"ldegree", [](const ex& e) { return e.ldegree(z()); }},
      {"collect", [](const ex& e) { return e.collect(z()); }, unchanged},
      {"coeff in itself", [](const ex& e) { return (3 * e).coeff(e) * e / 3; }, unchanged},
      {"coeff in other", [](const ex& e) { return e.coeff(symbol("other"), 0); }, unchanged},
      {"expand", [](const ex& e) { return e.expand(); }, unchanged},
      {"normal", [](const ex& e) { return e.normal(); }, unchanged},
      {"numer", [](const ex& e) { return e.numer() / e.denom(); }, unchanged},
      {"evalm", [](const ex& e) { return e.evalm().eval_integ(); }, unchanged},
      {"evalf", [](const ex& e) { return e.evalf(); }, unchanged},
      {"conjugate", [](const ex& e) { return e.conjugate().conjugate(); }, unchanged},
      {"to_rational",
       [](const ex& e) {
         GiNaC::exmap replaced;
         return e.to_rational(replaced).subs(replaced);
       },
       unchanged},
      {"archive",
       [=](const ex& e) {
         std::stringstream bytes;
         bytes << GiNaC::archive(e, "e");
         GiNaC::archive read_back;
         bytes >> read_back;
         return read_back.unarchive_ex(lst{z(), symbol("x"), y}, "e");
       },
       unchanged},
  };
}

std::vector<Object> objects() {
  const Numbers catalan = fuss_catalan_numbers(2, count + 1);
  const Numbers central{1, 2, 6, 20, 70, 252, 924, 3432, 12870};
  const auto of = [](const ex& e) { return plain_series(e, count + 1, 0); };
  return {
      {read("Phi(2,z)"), of(read("Phi(2,z)")), "+++++++fff+++++++++++"},
      {read("H(2,{1,1},z)"), of(read("H(2,{1,1},z)")), "+++++++fff+++++++++++"},
      {read("Psi(2,1+z+z^2,z)"), of(read("Psi(2,1+z+z^2,z)")), "+++++++fff+++++++++++"},
      {read("Omega(2,z/(1-z),z)"), of(read("Omega(2,z/(1-z),z)")), "+++++++fff+++++++++++"},
      {modsolve(catalogue("motzkin", z()), 8), {1, 1, 2, 4, 9, 21, 51, 127, 323}, "+++++++rrr+++++++++++"},
      {modsolve(catalogue("catalan", z()), 8), catalan, "+++++++rrr+++++++++++"},
      {Mod(1 + 8 * z(), 8), of(1 + 8 * z()), "+++++++++++++++++++++"},
      {modseq(catalogue("catalan", z()), 8), catalan, "rr++rrrrrrr++++++++++"},
      {catalogue("catalan", z()), catalan, "++++rrrrrrr++++++++++"},
      {read("diagonal(1/(1-x-y))"), central, "rr++rrrrrrr++++++++++"},
      {read("constant_term(x+2+1/x)"), central, "rr++rrrrrrr++++++++++"},
      {Report("a text in z"), {}, "rrr+rrrrrrr+r++++++++"},
      {F(z()), {}, "ff++fff++++++++++++++"},
  };
}

/// A result is refused if the operation refuses, or if `terms` does.
void check(const Object& object, const Operation& operation, char verdict) {
  const auto result = [&] {
    const ex value = operation.apply(object.value);
    const bool plain = !GiNaC::is_a<ModSeq>(value) && !GiNaC::is_a<GiNaC::function>(value);
    return object.series.empty() ? value : as_list(reduced(terms(plain ? Mod(value, 8) : value, count), 8));
  };
  ex polynomial;
  for (long n = 0; n < std::ssize(object.series); ++n)
    polynomial += mod(object.series[n], numeric(8)) * pow(z(), n);
  if (verdict == 'r')
    BOOST_CHECK_THROW(result(), InputError);
  else if (verdict == 'f' || (object.series.empty() && !operation.on_series))
    CHECK_SAME(operation.apply(object.value).is_zero(), operation.apply(cos(z())).is_zero());
  else if (object.series.empty())
    BOOST_CHECK(result().is_equal(object.value));
  else
    CHECK_SAME(result(),
               as_list(plain_series((operation.on_series ? operation.on_series : operation.apply)(polynomial),
                                    count, 8)));
}

} // namespace

BOOST_AUTO_TEST_SUITE(operations_of_ginac)

BOOST_AUTO_TEST_CASE(each_is_right_or_refused) {
  const std::vector<Operation> all = operations();
  for (const Object& object : objects()) {
    BOOST_REQUIRE_EQUAL(object.verdicts.size(), all.size());
    BOOST_CHECK(object.value.has(z()) || object.value.is_equal(Mod(1, 8)));
    BOOST_CHECK(object.value.match(object.value));
    for (std::size_t i = 0; i < all.size(); ++i)
      BOOST_TEST_CONTEXT(all[i].name << " of " << object.value) { check(object, all[i], object.verdicts[i]); }
  }
}

BOOST_AUTO_TEST_CASE(a_substitute_must_keep_the_modulus) {
  const ex geometric = Mod(1 / (1 - 2 * z()), 8);
  for (const char* value : {"z/2", "1", "1/z", "1+z", "z+z^2/2"}) {
    CHECK_REFUSED(geometric.subs(z() == read(value)), InputError, "has no value at");
    CHECK_REFUSED(ex(Mod(1 + 8 * z(), 8)).subs(z() == read(value)), InputError, "has no value at");
  }
  CHECK_REFUSED(ex(Mod(2 / z(), 8)).subs(z() == 2 * z()), InputError, "has no value at");
  for (const char* value : {"z/3", "2*z", "-z", "z/(1-z)", "2", "4+z"})
    CHECK_SAME(geometric.subs(z() == read(value)), Mod(normal(1 / (1 - 2 * read(value))), 8));
  CHECK_SAME(Mod(ex(Mod(1 + 3 * z(), 3)).diff(z()), 9), Mod(0, 3));
  CHECK_SAME(terms(read("diagonal(1/(1-c*x-y))").subs(symbol("c") == 2), 3), (Numbers{1, 4, 24}));
}

BOOST_AUTO_TEST_CASE(the_order_of_mods_agrees_with_their_equality) {
  // Phi(2,z) is Phi(4,z) + Phi(4,z^2), and so Phi(4,z) + Phi(4,z)^2 modulo 2.
  GiNaC::exvector all;
  for (const char* text : {"Phi(2,z)", "Phi(4,z)+Phi(4,z)^2", "z*Phi(2,z)", "z*Phi(4,z)+z*Phi(4,z)^2",
                           "Phi(4,z)", "z", "Phi(2,z)+z^5000", "Phi(2,z^(1/3))", "1/(1-z)", "H(2,{1,1},z)",
                           "Phi(2,z)/z^3", "Phi(2,z)+H(2,{1,1,1,1,1,1,1,1,1,1,1,1},z)"})
    all.emplace_back(Mod(read(text), 2));
  for (const ex& a : all)
    for (const ex& b : all) {
      BOOST_CHECK_EQUAL(a.compare(b), -b.compare(a));
      BOOST_CHECK_EQUAL(a.compare(b) == 0, a.is_equal(b));
      for (const ex& c : all)
        BOOST_CHECK(a.compare(b) > 0 || b.compare(c) > 0 || a.compare(c) <= 0);
    }
  for (const ex& c : all)
    BOOST_CHECK((all[0] + c).is_equal(all[1] + c) && (all[2] * c).is_equal(all[3] * c));
}

BOOST_AUTO_TEST_CASE(one_text_gives_one_object) {
  BOOST_CHECK(ex(modsolve(Sequence::parse("catalan"), 8)).is_equal(modsolve(Sequence::parse("catalan"), 8)));
  BOOST_CHECK(catalogue("catalan", z()).is_equal(catalogue("catalan", z())));
  BOOST_CHECK(!catalogue("catalan", z()).is_equal(catalogue("motzkin", z())));
}

BOOST_AUTO_TEST_CASE(functions_reduce_their_argument) {
  const ex s = modsolve(catalogue("catalan", z()), 8);
  const ex same = 1 + z() * s * s;
  CHECK_SAME(Mod(same), s);
  CHECK_SAME(terms(same, 20), reduced(fuss_catalan_numbers(2, 20), 8));
  CHECK_SAME(term(s * s, 5), 132 % 8);
  CHECK_SAME(residues(same), residues(s));
  CHECK_EXPANDS_TO(to_H(same), to_H(s));
  BOOST_CHECK_EQUAL(h_string(same), h_string(s));
  BOOST_CHECK_EQUAL(to_string(congruences(same)), to_string(congruences(s)));
  BOOST_CHECK(modverify(catalogue("catalan", z()), same));
  BOOST_CHECK(congruent(8 * s, 0) && congruent(same, s) && !congruent(4 * s, 0) && congruent(4 * s, 0, 4));
  CHECK_REFUSED(congruent(s, s, 16), InputError, "known only modulo 8");
  CHECK_REFUSED(congruent(z(), z()), InputError, "modulus");
  CHECK_REFUSED(Mod(read("Phi(2,z)")), InputError, "needs a modulus");
  CHECK_REFUSED(term(2 * modseq(catalogue("motzkin", z()), 8), 3), InputError, "modseq");
}

BOOST_AUTO_TEST_CASE(a_name_without_a_value_is_no_series) {
  for (const char* text : {"term(m,10)", "congruences(Mod(catalan,8))", "terms(m^2,3)", "Mod(1+z*s,8)",
                           "residues(y)", "show_H(m)", "congruent(s,0,8)"})
    BOOST_TEST_CONTEXT(text) { CHECK_REFUSED(read(text), InputError, "has no value"); }
  CHECK_REFUSED(read("modseq(z*s^2,8)"), InputError, "not defined");
  Options named;
  named.variable = "m";
  CHECK_SAME(term(symbol("m"), 1, named), 1);
  CHECK_SAME(read("terms(Mod(1/(1-2*m),8),4)"), (lst{1, 2, 4, 0}));
}

BOOST_AUTO_TEST_SUITE_END()
