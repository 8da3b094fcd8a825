// The oracles of the tests. They use GiNaC's numbers and schoolbook arithmetic, and no algorithm of phimod.
#pragma once

#include <phimod/phimod.h>

#include <boost/test/unit_test.hpp>

#include <random>

namespace phimod::test {

using GiNaC::ex;
using GiNaC::lst;
using GiNaC::numeric;
using Numbers = std::vector<numeric>;

/// The symbol of this name, the same on every call.
const GiNaC::symbol& symbol(const std::string& name);
inline const GiNaC::symbol& z() { return symbol("z"); }

/// Reads as ginsh does, with the registered functions. H12(x) is short for H(3,{1,2},x).
ex read(const std::string& text);
std::string text_of(const ex& value);
std::string text_of(const Numbers& values);
std::string data_file(const std::string& name);

/// The first terms of an expression in z, Phi, H, Psi, Omega and F(z) = `unknown`. A modulus of 0 keeps them
/// exact.
Numbers plain_series(const ex& expression, long count, const numeric& modulus, const Numbers& unknown = {});
/// The solution of F = right, where term n of the right side needs only the earlier terms of F.
Numbers fixed_point(const ex& right, long count, const numeric& modulus);
Numbers reduced(Numbers values, const numeric& modulus);

/// By their closed formulas.
Numbers noncrossing_numbers(long count);
Numbers kreweras_numbers(long count);
Numbers fuss_catalan_numbers(long k, long count);
Numbers blossom_numbers(long k, long count);

/// The terms by way of the digits of each index.
Numbers terms_by_digits(const ex& series, long count);
Numbers run_automaton(const Automaton& machine, long count);

class Random {
public:
  explicit Random(unsigned seed) : engine_(seed) {}

  /// Both ends included. The same on every platform.
  long between(long low, long high) { return low + static_cast<long>(engine_() % (high - low + 1)); }
  /// A sum of small multiples of products of the atoms, each to at most the given degree.
  ex polynomial(const GiNaC::exvector& atoms, long degree, long terms);

private:
  std::mt19937_64 engine_;
};

/// For BOOST_CHECK_EXCEPTION.
struct Says {
  std::string part;
  bool operator()(const std::exception& error) const;
};

} // namespace phimod::test

#define CHECK_SAME(left, right)                                                                              \
  BOOST_CHECK_EQUAL(::phimod::test::text_of(left), ::phimod::test::text_of(right))
#define CHECK_EXPANDS_TO(left, right)                                                                        \
  BOOST_CHECK_EQUAL(::phimod::test::text_of(GiNaC::expand((left) - (right))), "0")
#define CHECK_REFUSED(call, type, part)                                                                      \
  BOOST_CHECK_EXCEPTION(static_cast<void>(call), type, ::phimod::test::Says{part})
