#include <phimod/terms.h>

#include "digits/mahler.h"
#include "digits/terms.h"
#include "symbolic/numbers.h"
#include "symbolic/operand.h"
#include "symbolic/series_value.h"

#include <charconv>

namespace phimod {

using namespace symbolic;
using GiNaC::ex;
using GiNaC::numeric;

namespace {

/// values[i]/divisor.
struct Terms {
  Vector values;
  Integer divisor = 1;

  [[nodiscard]] std::vector<numeric> numerics() const {
    std::vector<numeric> result = to_numerics(values);
    if (divisor != 1)
      for (numeric& value : result)
        value /= to_numeric(divisor);
    return result;
  }
};

/// The terms from `exact` for a polynomial in Phi and H; else from `modular`, prime by prime.
template <class Exact, class Modular>
Terms computed(const ex& series, const Limits& limits, const Exact& exact, const Modular& modular) {
  const std::vector<SharedReduction> parts = reductions_of(series);
  if (parts.empty()) {
    const ExactSeries value = exact_value(read_series(series, limits).tree, limits);
    return {exact(digits::h_polynomial(value.q, value.m, value.numerator, limits)), value.divisor};
  }
  Vector values = modular(*parts[0]);
  Integer modulus = parts[0]->modulus().value();
  for (const SharedReduction& part : std::span(parts).subspan(1)) {
    chinese_remainder(values, modulus, modular(*part), part->modulus().value());
    modulus *= part->modulus().value();
  }
  return {std::move(values)};
}

Terms first_terms(const ex& series, const ex& count, const Options& options) {
  const Limits& limits = options.limits;
  const Integer wanted = to_natural(count, "the number of terms");
  long words = 0;
  for (const SharedReduction& part : reductions_of(series))
    words += part->modulus().limbs();
  limits.require(Limit::terms, wanted.magnitude() * static_cast<double>(std::max(words, 1L)),
                 "the list of terms");
  const long length = wanted.to_long();
  return computed(
      series, limits,
      [&](const digits::MahlerSeries& exact) {
        const Laurent all = digits::expand(exact, length * exact.m + 1, 0, limits).deflated(exact.m);
        return all.coefficients.shifted(all.low).coefficients(length);
      },
      [&](const Reduction& part) { return part.first_terms(length, options).coefficients(length); });
}

void append(std::string& text, long value) {
  std::array<char, 24> digits{};
  text.append(digits.data(), std::to_chars(digits.begin(), digits.end(), value).ptr);
}

} // namespace

std::vector<numeric> terms_at(const ex& series, const std::vector<numeric>& indices, const Options& options) {
  constexpr double digits_per_bit = 0.30102;
  Vector places;
  for (const numeric& n : indices) {
    options.limits.require(Limit::digits, static_cast<double>(n.int_length()) * digits_per_bit,
                           "the index n");
    places.push_back(to_natural(n, "the index n"));
  }
  return computed(
             series, options.limits,
             [&](digits::MahlerSeries exact) {
               return digits::terms_at(digits::MahlerSystem(std::move(exact), std::nullopt, options.limits),
                                       places, options);
             },
             [&](const Reduction& part) { return part.terms_at(places, options); })
      .numerics();
}

numeric term(const ex& series, const ex& n, const Options& options) {
  if (!n.info(GiNaC::info_flags::numeric))
    throw InputError("the index n must be an integer, not " + quoted(n));
  return terms_at(series, {GiNaC::ex_to<numeric>(n)}, options)[0];
}

std::vector<numeric> terms(const ex& series, const ex& count, const Options& options) {
  constexpr double words_per_number = 4;
  options.limits.require(Limit::terms,
                         to_natural(count, "the number of terms").magnitude() * words_per_number,
                         "the list of terms");
  return first_terms(series, count, options).numerics();
}

void write_terms(std::ostream& out, const ex& series, const ex& count, const Options& options) {
  constexpr std::size_t block = 1 << 16;
  const Terms all = first_terms(series, count, options);
  std::string text;
  for (long n = 0; n < length_of(all.values) && out; ++n) {
    append(text, n);
    text += ' ';
    if (all.divisor == 1 && all.values[n].fits_long())
      append(text, all.values[n].to_long());
    else
      text += Rational(all.values[n], all.divisor).str();
    text += '\n';
    if (text.size() > block || n + 1 == length_of(all.values)) {
      out << text;
      text.clear();
    }
  }
}

} // namespace phimod
