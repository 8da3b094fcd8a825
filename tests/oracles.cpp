#include "oracles.h"

#include <cln/integer.h>

#include <fstream>
#include <regex>
#include <sstream>

namespace phimod::test {
namespace {

using GiNaC::ex_to;
using GiNaC::is_a;

numeric residue(const numeric& value, const numeric& modulus) {
  if (modulus.is_zero())
    return value;
  if (value.is_integer())
    return mod(value, modulus);
  cln::cl_I inverse;
  cln::cl_I other;
  BOOST_REQUIRE(cln::xgcd(cln::the<cln::cl_I>(value.denom().to_cl_N()),
                          cln::the<cln::cl_I>(modulus.to_cl_N()), &inverse, &other) == 1);
  return mod(value.numer() * numeric(inverse), modulus);
}

struct Plain {
  long count;
  numeric modulus;
  const Numbers& unknown;

  [[nodiscard]] Numbers monomial(const numeric& coefficient, long exponent) const {
    Numbers result(count);
    if (exponent < count)
      result[exponent] = residue(coefficient, modulus);
    return result;
  }

  [[nodiscard]] Numbers product(const Numbers& a, const Numbers& b) const {
    Numbers result(count);
    for (long i = 0; i < count; ++i)
      for (long j = 0; !a[i].is_zero() && i + j < count; ++j)
        if (!b[j].is_zero())
          result[i + j] += a[i] * b[j];
    return reduced(result, modulus);
  }

  [[nodiscard]] Numbers inverse(const Numbers& a) const {
    Numbers result = monomial(1, 0);
    for (long n = 0; n < count; ++n) {
      for (long j = 1; j <= n; ++j)
        result[n] -= a[j] * result[n - j];
      result[n] = residue(result[n] / a[0], modulus);
    }
    return result;
  }

  [[nodiscard]] Numbers derivative(Numbers a, long order) const {
    a.resize(count + order);
    for (; order > 0; --order)
      for (std::size_t n = 0; n + 1 < a.size(); ++n)
        a[n] = a[n + 1] * numeric(n + 1);
    a.resize(count);
    return a;
  }

  /// Every choice of positions for the first `left` indices, from the power `scale` on.
  void add_choices(Numbers& sum, const LacunarySeries& series, long left, long scale, long exponent) const {
    if (left == 0)
      sum[exponent] += 1;
    for (; left > 0 && exponent + series.indices()[left - 1] * scale < count; scale *= series.q())
      add_choices(sum, series, left - 1, scale * series.q(), exponent + series.indices()[left - 1] * scale);
  }

  [[nodiscard]] Numbers iterated(const IteratedSeries& series) const {
    const Plain longer{count + series.order(), modulus, unknown};
    const Numbers step = longer.of(series.step(z()));
    Numbers result = longer.monomial(is_a<Psi>(series) ? 1 : 0, 0);
    for (long scale = 1; scale < longer.count; scale *= series.q()) {
      Numbers spread(longer.count);
      for (long n = 0; n * scale < longer.count; ++n)
        spread[n * scale] = step[n];
      if (is_a<Psi>(series))
        result = longer.product(spread, result);
      else
        std::ranges::transform(result, spread, result.begin(), std::plus());
    }
    return reduced(composed(derivative(result, series.order()), series.argument()), modulus);
  }

  [[nodiscard]] Numbers composed(const Numbers& outer, const ex& argument) const {
    if (argument.is_equal(z()))
      return outer;
    const Numbers inner = of(argument);
    Numbers result = monomial(0, 0);
    for (auto term = outer.rbegin(); term != outer.rend(); ++term) {
      result = product(inner, result);
      result[0] += *term;
    }
    return result;
  }

  [[nodiscard]] Numbers power(const ex& e) const {
    const long exponent = ex_to<numeric>(e.op(1)).to_long();
    const Numbers base = exponent < 0 ? inverse(of(e.op(0))) : of(e.op(0));
    Numbers result = monomial(1, 0);
    for (long i = 0; i < std::abs(exponent); ++i)
      result = product(base, result);
    return result;
  }

  [[nodiscard]] Numbers of(const ex& e) const {
    if (is_a<numeric>(e))
      return monomial(ex_to<numeric>(e), 0);
    if (e.is_equal(z()))
      return monomial(1, 1);
    if (is_a<GiNaC::power>(e))
      return power(e);
    if (is_a<GiNaC::function>(e))
      return composed(derivative(unknown, is_a<GiNaC::fderivative>(e)
                                              ? std::ssize(ex_to<GiNaC::fderivative>(e).derivatives())
                                              : 0),
                      e.op(0));
    Numbers result = monomial(is_a<GiNaC::mul>(e) ? 1 : 0, 0);
    if (is_a<IteratedSeries>(e))
      return iterated(ex_to<IteratedSeries>(e));
    if (is_a<LacunarySeries>(e)) {
      const auto& series = ex_to<LacunarySeries>(e);
      BOOST_REQUIRE(series.order() == 0);
      add_choices(result, series, std::ssize(series.indices()), e.op(0).degree(z()), 0);
      return result;
    }
    BOOST_REQUIRE(is_a<GiNaC::add>(e) || is_a<GiNaC::mul>(e));
    for (const ex& operand : e) {
      const Numbers part = of(operand);
      if (is_a<GiNaC::mul>(e))
        result = product(part, result);
      else
        std::transform(part.begin(), part.end(), result.begin(), result.begin(), std::plus());
    }
    return result;
  }
};

template <class Formula>
Numbers tabulated(long count, Numbers start, const Formula& formula) {
  for (numeric n = std::ssize(start); n < count; ++n)
    start.push_back(formula(n));
  return start;
}

} // namespace

const GiNaC::symbol& symbol(const std::string& name) {
  static std::map<std::string, GiNaC::symbol> symbols;
  return symbols.try_emplace(name, name).first->second;
}

ex read(const std::string& text) {
  GiNaC::symtab names;
  const std::regex word("[A-Za-z]\\w*");
  for (auto found = std::sregex_iterator(text.begin(), text.end(), word); found != std::sregex_iterator();
       ++found)
    names[found->str()] = symbol(found->str());
  std::string call;
  auto rest = text.begin();
  const std::regex short_h("H(\\d+)\\(");
  for (auto found = std::sregex_iterator(text.begin(), text.end(), short_h); found != std::sregex_iterator();
       ++found) {
    call +=
        found->prefix().str() + "H(3,{" + std::regex_replace(found->str(1), std::regex("\\B"), ",") + "},";
    rest = (*found)[0].second;
  }
  return GiNaC::parser(names)(call + std::string(rest, text.end()));
}

std::string text_of(const ex& value) {
  std::ostringstream text;
  text << value;
  return text.str();
}

std::string text_of(const Numbers& values) { return text_of(as_list(values)); }

std::string data_file(const std::string& name) {
  std::ostringstream bytes;
  bytes << std::ifstream(PHIMOD_TEST_DATA "/" + name, std::ios::binary).rdbuf();
  BOOST_REQUIRE(!bytes.str().empty());
  return bytes.str();
}

Numbers plain_series(const ex& expression, long count, const numeric& modulus, const Numbers& unknown) {
  return reduced(Plain{count, modulus, unknown}.of(expression), modulus);
}

Numbers fixed_point(const ex& right, long count, const numeric& modulus) {
  Numbers series;
  for (long known = 1; known <= count; ++known)
    series = plain_series(right, known, modulus, series);
  return series;
}

Numbers reduced(Numbers values, const numeric& modulus) {
  for (numeric& value : values)
    value = residue(value, modulus);
  return values;
}

Numbers noncrossing_numbers(long count) {
  return tabulated(count, {0, 1}, [](const numeric& n) {
    // (2^(2n-1) * C(3n/2 - 2, n-1) - 2^(2n-2) * C(3n/2 - 3/2, n-1))/n, with the halves cleared.
    numeric first = 2;
    numeric second = 1;
    for (numeric j = 0; j < n - 1; ++j) {
      first *= 6 * n - 8 - 4 * j;
      second *= 6 * n - 6 - 4 * j;
    }
    return (first - second) / factorial(n);
  });
}

Numbers kreweras_numbers(long count) {
  return tabulated(count, {}, [](const numeric& n) {
    return pow(numeric(4), n) * binomial(3 * n, n) / (n + 1) / (2 * n + 1);
  });
}

Numbers fuss_catalan_numbers(long k, long count) {
  return tabulated(count, {1}, [&](const numeric& n) { return binomial(k * n, n - 1) / n; });
}

Numbers blossom_numbers(long k, long count) {
  return tabulated(count, {(k + 1) / 2}, [&](const numeric& n) {
    return (k + 1) * binomial(k * n, n - 1) / n / ((k - 1) * n + 2);
  });
}

Numbers terms_by_digits(const ex& series, long count) {
  Numbers indices = tabulated(count, {}, std::identity());
  indices.push_back(pow(numeric(10), numeric(12))); // Too far for a look-up in the power series.
  Numbers values = terms_at(series, indices);
  values.pop_back();
  return values;
}

Numbers run_automaton(const Automaton& machine, long count) {
  return tabulated(count, {}, [&](const numeric& index) {
    long state = 0;
    for (long n = index.to_long(); n > 0; n /= machine.base)
      state = machine.next(state, n % machine.base);
    return machine.outputs[state];
  });
}

ex Random::polynomial(const GiNaC::exvector& atoms, long degree, long terms) {
  ex sum;
  for (long i = 0; i < terms; ++i) {
    ex term = between(-6, 6);
    for (const ex& atom : atoms)
      term *= pow(atom, between(0, degree));
    sum += term;
  }
  return sum;
}

bool Says::operator()(const std::exception& error) const {
  const bool found = std::string_view(error.what()).find(part) != std::string_view::npos;
  BOOST_CHECK_MESSAGE(found, "'" << error.what() << "' should say '" << part << "'");
  return found;
}

} // namespace phimod::test
