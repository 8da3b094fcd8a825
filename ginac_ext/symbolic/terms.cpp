#include <phimod/terms.h>

#include "bridge/series_tree.h"
#include "sections/terms.h"
#include "sources/lacunary_sections.h"
#include "sources/single_terms.h"
#include "symbolic/namespace.h"
#include "symbolic/problem.h"
#include "symbolic/series_argument.h"

#include <phimod/phi.h>
#include <phimod/psi.h>
#include <phimod/solve.h>

#include <charconv>
#include <numeric>

namespace phimod {

using namespace symbolic;
using GiNaC::ex;
using GiNaC::is_a;
using GiNaC::numeric;

namespace {

/// values[i]/divisor.
struct Terms {
  Vector values;
  Integer divisor = 1;

  static Terms of(const std::vector<Rational>& fractions) {
    Terms terms;
    for (const Rational& fraction : fractions)
      terms.divisor = lcm(terms.divisor, fraction.denominator());
    for (const Rational& fraction : fractions)
      terms.values.push_back((fraction * terms.divisor).numerator());
    return terms;
  }

  [[nodiscard]] std::vector<numeric> numerics() const {
    std::vector<numeric> result = to_numerics(values);
    if (divisor != 1)
      for (numeric& value : result)
        value /= to_numeric(divisor);
    return result;
  }
};

/// An equation, a shorthand for one, or a closed form that is no polynomial.
bool defines_sequence(const ex& series) {
  bool definition = false;
  for (auto part = series.preorder_begin(); part != series.preorder_end(); ++part) {
    if (is_a<LacunarySeries>(*part) || is_a<ModSeq>(*part))
      return false;
    definition = definition || is_a<IteratedSeries>(*part) || is_a<GiNaC::relational>(*part) ||
                 is_a<GiNaC::function>(*part) ||
                 (is_a<GiNaC::power>(*part) && is_a<GiNaC::add>(part->op(0)) &&
                  !part->op(1).info(GiNaC::info_flags::posint));
  }
  return definition;
}

/// The n at which a list begins.
long first_listed(const Options& options) {
  if (options.offset.value_or(0) < 0)
    throw InputError("the offset is negative; it must be 0 or more");
  return first_n(options.offset.value_or(0), options);
}

long checked_count(const ex& count, double words_per_term, const Limits& limits) {
  const Integer wanted = to_natural(count, "the number of terms");
  limits.require(Limit::terms, wanted.magnitude() * words_per_term, "the list of terms");
  return wanted.to_long();
}

Vector checked_indices(const std::vector<numeric>& indices, const Limits& limits) {
  constexpr double digits_per_bit = 0.30102;
  Vector places;
  for (const numeric& n : indices) {
    limits.require(Limit::digits, static_cast<double>(n.int_length()) * digits_per_bit, "the index n");
    places.push_back(to_natural(n, "the index n"));
  }
  return places;
}

Terms first_terms(const Sequence& sequence, const ex& count, const Options& options) {
  return Terms::of(
      sequence.problem().definition->exact_terms(checked_count(count, 2, options.limits), options.limits));
}

Terms first_terms(const ex& series, const ex& count, const Options& options) {
  const Limits& limits = options.limits;
  if (const auto sequence = modular_operand(series, options)) {
    const auto words = static_cast<double>(limbs_of(sequence->modulus()));
    return {sequence->first_terms(checked_count(count, words, limits), options)};
  }
  if (defines_sequence(series) || !options.data.empty())
    return first_terms(Sequence(series, {}, options), count, options);
  const long length = checked_count(count, 1, limits);
  return Terms::of(sources::exact_first_terms(read_argument(series, options).tree, length, limits));
}

Terms terms_at_places(const Sequence& sequence, const Vector& places, const Options& options) {
  return Terms::of(sources::exact_terms_at(*sequence.problem().definition, places, options.limits));
}

Terms terms_at_places(const ex& series, const Vector& places, const Options& options) {
  const Limits& limits = options.limits;
  if (const auto sequence = modular_operand(series, options))
    return {sequence->terms_at(places, options)};
  const auto by_sections = [&] {
    const ExactSeries value = exact_value(read_argument(series, options).tree, limits);
    if (value.basic && value.basic->denominator != 1)
      throw NotApplicable("exact sections need a polynomial for s");
    return Terms{sections::terms_at(sources::MahlerSystem(value.with_rules(limits), std::nullopt, limits),
                                    places, options),
                 value.divisor};
  };
  if (!defines_sequence(series) && options.data.empty())
    return by_sections();
  if (Terms found; options.data.empty() && !sources::attempt([&] { found = by_sections(); })) // As for a Psi.
    return found;
  return terms_at_places(Sequence(series, {}, options), places, options);
}

/// The modulus, if the valuations are the subject.
template <class Series>
std::optional<PrimePower> valuation_modulus(const Series& series, const Options& options) {
  if (!options.subject.valuation)
    return std::nullopt;
  if constexpr (std::is_same_v<Series, ex>)
    if (const auto sequence = modular_operand(series, options))
      return PrimePower::modulus(sequence->modulus(), options.limits);
  throw InputError("a valuation needs a modulus p^k, and is then the exponent of p up to k");
}

Terms valued(Terms terms, const std::optional<PrimePower>& modulus) {
  for (Integer& value : terms.values)
    value = modulus ? modulus->valuation(value) : std::move(value);
  return terms;
}

/// `fetch` gives the terms at the subject's indices for these n, as far as those are not negative.
template <class Fetch>
Terms at_index(const Vector& places, Index index, const Fetch& fetch) {
  Vector moved;
  for (const Integer& n : places)
    if (const Integer place = n * index.factor + index.shift; place >= 0)
      moved.push_back(place);
  Terms found = fetch(moved);
  Vector values;
  auto next = found.values.begin();
  for (const Integer& n : places)
    values.push_back(n * index.factor + index.shift >= 0 ? std::move(*next++) : 0);
  return {std::move(values), found.divisor};
}

template <class Series>
Terms subject_at(const Series& series, const std::vector<numeric>& indices, const Options& options) {
  const std::optional<PrimePower> modulus = valuation_modulus(series, options);
  return valued(at_index(checked_indices(indices, options.limits), subject_of(options).index,
                         [&](const Vector& places) { return terms_at_places(series, places, options); }),
                modulus);
}

template <class Series>
Terms first_of_subject(const Series& series, const ex& count, const Options& options) {
  const std::optional<PrimePower> modulus = valuation_modulus(series, options);
  const Index index = subject_of(options).index;
  const long offset = first_listed(options);
  if (index == Index() && offset == 0)
    return valued(first_terms(series, count, options), modulus);
  Vector first(checked_count(count, 2, options.limits));
  std::iota(first.begin(), first.end(), offset);
  const auto fetch = [&](const Vector& places) {
    constexpr long sparsest_list = 8; // A term in a list costs about that much less than one on its own.
    if (places.empty() || places.back() > std::min(sparsest_list * length_of(places) + offset,
                                                   options.limits[Limit::terms] / 2))
      return terms_at_places(series, places, options);
    const Terms all = first_terms(series, to_numeric(places.back() + 1), options);
    Terms some{{}, all.divisor};
    for (const Integer& n : places)
      some.values.push_back(all.values[n.to_long()]);
    return some;
  };
  return valued(at_index(first, index, fetch), modulus);
}

template <class Series>
std::vector<numeric> listed(const Series& series, const ex& count, const Options& options) {
  constexpr double words_per_number = 4;
  checked_count(count, words_per_number, options.limits);
  return first_of_subject(series, count, options).numerics();
}

void append(std::string& text, long value) {
  std::array<char, 24> digits{};
  text.append(digits.data(), std::to_chars(digits.begin(), digits.end(), value).ptr);
}

void write_lines(std::ostream& out, const Terms& all, const Options& options) {
  options.report("");
  constexpr std::size_t block = 1 << 16;
  const long first = first_listed(options);
  std::string text;
  for (long n = 0; n < length_of(all.values) && out; ++n) {
    append(text, n + first);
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

} // namespace

std::vector<numeric> terms_at(const Sequence& sequence, const std::vector<numeric>& indices,
                              const Options& options) {
  return subject_at(sequence, indices, options).numerics();
}

std::vector<numeric> terms_at(const ex& series, const std::vector<numeric>& indices, const Options& options) {
  return subject_at(series, indices, options).numerics();
}

numeric term(const ex& series, const ex& n, const Options& options) {
  if (!n.info(GiNaC::info_flags::numeric))
    throw InputError("the index n must be an integer, not " + quoted(n));
  return terms_at(series, {GiNaC::ex_to<numeric>(n)}, options)[0];
}

std::vector<numeric> terms(const ex& series, const ex& count, const Options& options) {
  return listed(series, count, options);
}

std::vector<numeric> terms(const Sequence& sequence, const ex& count, const Options& options) {
  return listed(sequence, count, options);
}

void write_terms(std::ostream& out, const ex& series, const ex& count, const Options& options) {
  write_lines(out, first_of_subject(series, count, options), options);
}

void write_terms(std::ostream& out, const Sequence& sequence, const ex& count, const Options& options) {
  write_lines(out, first_of_subject(sequence, count, options), options);
}

} // namespace phimod
