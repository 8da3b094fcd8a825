#include "sources/lacunary_sections.h"

#include <algorithm>
#include <array>

namespace phimod::sources {
namespace {

/// The first `length` terms of each e_i.
std::vector<Poly> basis_series(const MahlerSeries& series, long length, const Integer& modulus) {
  std::vector<Poly> result(series.rules.size(), series.start);
  if (length <= 1) {
    result[0] = 1;
    return result;
  }
  const std::vector<Poly> shorter = basis_series(series, ceil_div(length, series.q), modulus);
  const Poly inverse = RationalPoly(series.divisor).inverse(length).numerator() % modulus;
  for (std::size_t i = 0; i < result.size(); ++i) {
    Vector sum(length);
    for (const Rule& rule : series.rules[i])
      for (long n = 0; n < shorter[rule.target].length() && n <= floor_div(length - 1 - rule.shift, series.q);
           ++n)
        sum[rule.shift + series.q * n].add_product(rule.factor, shorter[rule.target][n]);
    result[i] = Poly(sum).times(inverse, length) % modulus;
  }
  return result;
}

struct BigArithmetic {
  using Value = Integer;
  using Sum = Integer;
  const Integer& modulus;

  static const Integer& load(const Integer& value) { return value; }
  static void add_product(Sum& sum, const Value& a, const Value& b) { sum.add_product(a, b); }
  [[nodiscard]] Integer finish(Sum& sum) const { return std::move(sum) % modulus; }
};

/// For moduli up to 2^64.
struct WordArithmetic {
  using Value = Limb;
  struct Sum {
    DoubleLimb low = 0;
    Limb high = 0;
  };
  const ResidueRing& ring;

  static Limb load(const Integer& value) { return value.to_limb(); }
  static void add_product(Sum& sum, Limb a, Limb b) {
    sum.high += static_cast<Limb>(__builtin_add_overflow(sum.low, DoubleLimb{a} * b, &sum.low));
  }
  [[nodiscard]] Integer finish(const Sum& sum) const {
    if (sum.low == 0 && sum.high == 0)
      return {};
    std::array<Limb, 3> number{static_cast<Limb>(sum.low), static_cast<Limb>(sum.low >> limb_bits), sum.high};
    Limb residue = 0;
    ring.reduce(&residue, number.data(), length_of(number));
    return ring.load(&residue);
  }
};

/// One term in the expansion of a product of H-series at x into such products at x^q.
struct ProductRule {
  HProduct target;
  Integer shift;
  Integer factor = 1;
};

std::vector<ProductRule> expand_product(const HProduct& product, const Limits& limits) {
  std::vector<ProductRule> rules(1);
  for (const auto& [word, exponent] : product) {
    limits.require(Limit::module, static_cast<double>(length_of(rules) * (exponent + 1)),
                   "a product of H-series");
    const Word prefix(word.begin(), word.end() - 1);
    std::vector<ProductRule> longer;
    Integer choices = 1;
    for (long j = 0; j <= exponent; ++j) {
      for (ProductRule rule : rules) {
        if (j < exponent)
          rule.target[word] += exponent - j;
        if (j > 0 && !prefix.empty())
          rule.target[prefix] += j;
        rule.shift.add_product(word.back(), j);
        rule.factor *= choices;
        longer.push_back(std::move(rule));
      }
      choices = choices * (exponent - j) / (j + 1);
    }
    rules = std::move(longer);
  }
  return rules;
}

} // namespace

std::vector<std::vector<Rule>> phi_rules(long count, long stride, const Integer& modulus,
                                         const Limits& limits) {
  limits.require(Limit::module, static_cast<double>(count) * static_cast<double>(count) / 2,
                 "the degree " + std::to_string(count - 1) + " in Phi");
  std::vector<std::vector<Rule>> rules(count);
  Vector pascal;
  for (long d = 0; d < count; ++d) {
    pascal.emplace_back(1);
    for (long j = d - 1; j > 0; --j)
      (pascal[j] += pascal[j - 1]) %= modulus;
    for (long j = 0; j <= d; ++j)
      if (!pascal[j].is_zero())
        rules[d].push_back({d - j, j * stride, pascal[j]});
  }
  return rules;
}

MahlerSeries basic_polynomial(const BasicSeries& series, std::vector<Laurent> rows, const Integer& modulus,
                              const Limits& limits) {
  rows.resize(std::max(length_of(rows), 1L));
  const long degree = length_of(rows) - 1;
  const auto size = static_cast<double>(degree + 1);
  limits.require(Limit::module,
                 size * size * static_cast<double>(series.degree() + 1) * (series.is_product ? 1 : size / 2),
                 "the degree " + std::to_string(degree) + " in " + series.name());
  // s^j times the divisor.
  std::vector<Poly> powers{power_of(series.denominator, degree)};
  for (long j = 0; j < degree; ++j)
    powers.push_back(exact_quotient(powers.back() * series.numerator, series.denominator));
  MahlerSeries result{series.q, 1, std::move(rows), {}, series.is_product ? 1 : 0, powers[0]};
  for (long d = 0; d <= degree; ++d) {
    std::vector<Rule>& rules = result.rules.emplace_back();
    for (long j = series.is_product ? d : 0; j <= d; ++j)
      for (const auto& [shift, factor] : to_sparse({powers[j] * binomial(d, j) % modulus}))
        rules.push_back({series.is_product ? d : d - j, shift, factor});
  }
  return result;
}

MahlerSeries h_polynomial(long q, long m, const HPolynomial& terms, const Limits& limits) {
  std::map<HProduct, long> numbers;
  std::vector<HProduct> products;
  const auto number = [&](const HProduct& product) {
    const auto [entry, added] = numbers.try_emplace(product, length_of(products));
    if (added)
      products.push_back(product);
    return entry->second;
  };
  number({});
  for (const auto& term : terms)
    number(term.first);
  MahlerSeries series{q, m, {}, {}};
  double words = 0;
  while (series.rules.size() < products.size()) {
    std::vector<Rule> rules;
    for (const ProductRule& rule : expand_product(products[series.rules.size()], limits)) {
      limits.require(Limit::degree, rule.shift.magnitude(), "an index of an H-series");
      words += 1 + static_cast<double>(rule.factor.bits()) / limb_bits;
      limits.require(Limit::module, words, "the polynomial in Phi and H");
      rules.push_back({number(rule.target), rule.shift.to_long(), rule.factor});
    }
    series.rules.push_back(std::move(rules));
  }
  series.rows.resize(products.size());
  for (const auto& [product, coefficient] : terms)
    series.rows[numbers.at(product)] = to_dense(coefficient, limits);
  return series;
}

Laurent expand(const MahlerSeries& series, long end, const Integer& modulus, const Limits& limits) {
  Laurent sum;
  for (const Laurent& row : series.rows)
    sum.low = std::min(sum.low, row.low);
  const long length = end - sum.low;
  limits.require(Limit::terms, static_cast<double>(length) * static_cast<double>(series.rows.size()),
                 "the expansion of each Phi and H");
  const std::vector<Poly> basis = basis_series(series, length, modulus);
  for (std::size_t i = 0; i < basis.size(); ++i)
    sum.coefficients =
        sum.coefficients + (series.rows[i].coefficients * basis[i]).shifted(series.rows[i].low - sum.low);
  sum.coefficients = sum.coefficients.truncated(length) % modulus;
  return sum;
}

MahlerSystem::MahlerSystem(MahlerSeries series, const std::optional<PrimePower>& modulus,
                           const Limits& limits, StableDenominator denominator, long headroom)
    : SectionSystem(series.q, modulus ? modulus->value() : 0), series_(std::move(series)), ring_(modulus),
      denominator_(std::move(denominator)) {
  // A section takes the exponent e to (e + shift + exponent of the cofactor - m * digit)/q. These columns are
  // closed under that.
  long longest = 0;
  for (std::vector<Rule>& rules : series_.rules)
    for (Rule& rule : rules) {
      longest = std::max(longest, rule.shift);
      rule.factor %= this->modulus();
    }
  columns_ = {1 - series_.m, (longest + denominator_.cofactor.degree()) / (series_.q - 1) + 1};
  for (const Laurent& row : series_.rows)
    columns_ = {std::min(columns_.begin, row.low),
                std::max(columns_.end, row.low + row.coefficients.length())};
  columns_.end += headroom;
  limits.require(Limit::module,
                 static_cast<double>(columns_.size()) *
                     static_cast<double>(length_of(series_.rules) * (modulus ? modulus->limbs() : 1)),
                 "the module of sections");
  const long length = 1 - columns_.begin;
  std::vector<Laurent> weights;
  for (const Poly& basis : basis_series(series_, length, this->modulus()))
    weights.push_back({(ring_ ? ring_->expand({basis, denominator_.value}, length) : basis).reversed(length),
                       columns_.begin});
  output_ = to_state(weights);
}

Vector MahlerSystem::to_state(const std::vector<Laurent>& rows) const {
  Vector state(length_of(series_.rules) * columns_.size());
  for (long i = 0; i < length_of(rows); ++i)
    for (long j = 0; j < rows[i].coefficients.length(); ++j)
      state.at(i * columns_.size() + rows[i].low + j - columns_.begin) = rows[i].coefficients[j] % modulus();
  return state;
}

std::vector<Laurent> MahlerSystem::to_rows(const Vector& state) const {
  std::vector<Laurent> rows;
  for (auto start = state.begin(); start != state.end(); start += columns_.size())
    rows.push_back({Poly(Vector(start, start + columns_.size())), columns_.begin});
  return rows;
}

/// The row times the cofactor, which moves its denominator from x to x^q. Without trailing zeros.
Vector MahlerSystem::widened_row(const Vector& state, long row) const {
  const auto start = state.begin() + row * columns_.size();
  auto end = start + columns_.size();
  while (end != start && (end - 1)->is_zero())
    --end;
  Vector values(start, end);
  if (denominator_.cofactor.degree() == 0)
    return values;
  const Poly product = ring_->multiply(Poly(values), denominator_.cofactor);
  return product.coefficients(product.length());
}

template <class Arithmetic>
Vector MahlerSystem::section_with(const Arithmetic& arithmetic, const Vector& state, long digit) const {
  const long q = series_.q;
  // With m * digit = q * carry + rest, the exponent e is kept if e - rest is a multiple of q.
  const Integer offset = Integer(series_.m) * digit;
  const long carry = (offset / q).to_long();
  const long rest = (offset % q).to_long();
  std::vector<typename Arithmetic::Sum> sums(state.size());
  std::vector<typename Arithmetic::Value> values;
  for (long i = 0; i < length_of(series_.rules); ++i) {
    values.clear();
    for (const Integer& value : widened_row(state, i))
      values.push_back(arithmetic.load(value));
    if (values.empty())
      continue;
    for (const Rule& rule : series_.rules[i]) {
      const long lowest = columns_.begin + rule.shift - rest;
      const long exponent = ceil_div(lowest, q);
      const auto& factor = arithmetic.load(rule.factor);
      long place = rule.target * columns_.size() + exponent - carry - columns_.begin;
      for (long j = floor_mod(-lowest, q); j < length_of(values); j += q)
        arithmetic.add_product(sums[place++], factor, values[j]);
    }
  }
  Vector result(state.size());
  for (std::size_t i = 0; i < sums.size(); ++i)
    result[i] = arithmetic.finish(sums[i]);
  return result;
}

Vector MahlerSystem::section(const Vector& state, long digit) const {
  if (ring_ && ring_->residues().limbs() == 1)
    return section_with(WordArithmetic{ring_->residues()}, state, digit);
  return section_with(BigArithmetic{modulus()}, state, digit);
}

} // namespace phimod::sources
