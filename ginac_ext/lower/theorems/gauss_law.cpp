// Gauss's congruences, from a formula, a constant term or a generating function.
#include "expression/affine.h"
#include "expression/constants.h"
#include "expression/fractions.h"
#include "lower/coefficients.h"
#include "lower/entry_terms.h"
#include "lower/routes/routes.h"
#include "lower/theorems/integrality.h"
#include "lower/theorems/laws.h"
#include "lower/theorems/products.h"
#include "solver/direct/number_value.h"

namespace phimod::lower {
namespace {

/// A multinomial coefficient, by the forms at its top and at its bottom.
struct Multinomial {
  Affine top;
  std::vector<Affine> parts;
};
using Multinomials = std::vector<Multinomial>;

Affine operator-(const Affine& a, const Affine& b) { return a + b * -1; }

/// Decides that T(p*v) = T(v) modulo p times the power of p in v, for the vector v of the indices of T.
class GaussFormula {
public:
  explicit GaussFormula(const Options& options) : options_(options), limits_(options.limits) {}

  /// Empty if that is not seen. Else some multinomials that are factors of it.
  std::optional<Multinomials> of(const Tree& tree) {
    if (is_constant(tree)) {
      excluded = lcm(excluded, constant_value(tree, limits_).denominator());
      return Multinomials();
    }
    switch (tree.op()) {
    case Op::sum:
      return plain_if(
          std::ranges::all_of(tree.operands(), [&](const Tree& part) { return of(part).has_value(); }));
    case Op::product:
      return product(tree);
    case Op::binomial:
      return of_binomial(tree);
    case Op::power:
      if (is_constant(tree[0]))
        return plain_if(is_geometric(tree));
      return tree[1].is(Op::number) && tree[1].value().is_integer() && tree[1].value() > 0 ? of(tree[0])
                                                                                           : std::nullopt;
    case Op::lucas:
      return plain_if(form(tree[0]).has_value());
    case Op::entry:
      return plain_if(!tree[1].is(Op::list) && tree.value().is_zero() && is_natural(form(tree[0])) &&
                      of(tree[1]));
    case Op::coefficient:
      return plain_if(form(tree[1]) && is_power_product(tree[0]));
    case Op::sum_over:
      return summed(tree);
    default:
      return std::nullopt;
    }
  }

  /// The primes of this are in a denominator.
  Integer excluded = 1;

private:
  struct Range {
    std::string index;
    Affine first;
    Affine last;
  };

  static std::optional<Multinomials> plain_if(bool holds) {
    return holds ? std::optional(Multinomials()) : std::nullopt;
  }

  /// With integer slopes and no constant.
  [[nodiscard]] std::optional<Affine> form(const Tree& tree) const {
    std::optional<Affine> value = affine_value(tree, limits_);
    return value && value->constant.is_zero() && has_integer_slopes(*value) ? value : std::nullopt;
  }
  static bool has_integer_slopes(const Affine& value) {
    return std::ranges::all_of(value.slopes, [](const auto& slope) { return slope.second.is_integer(); });
  }

  /// Whether it is at least 0 in the ranges of the indices.
  [[nodiscard]] bool is_natural(std::optional<Affine> value) const {
    for (auto range = ranges_.rbegin(); value && range != ranges_.rend(); ++range)
      if (const auto slope = value->slopes.extract(range->index))
        value = *value + (slope.mapped() > 0 ? range->first : range->last) * slope.mapped();
    return value && std::ranges::all_of(value->slopes, [](const auto& slope) { return slope.second > 0; });
  }

  /// binomial(A + B - 1, B) is binomial(-A, B), up to the sign (-1)^B.
  [[nodiscard]] std::optional<Multinomials> of_binomial(const Tree& tree) const {
    const std::optional<Affine> top =
        form(tree[0]) ? form(tree[0]) : form(tree[1] - tree[0] - Tree::number(1));
    const std::optional<Affine> bottom = form(tree[1]);
    return top && bottom ? std::optional(Multinomials{{*top, {*bottom, *top - *bottom}}}) : std::nullopt;
  }

  /// Whether it is the n-th power of what it is at n = 1.
  static bool is_nth_power(const Tree& tree) {
    const auto has_n = [](const Tree& part) { return free_symbols(part).contains("n"); };
    const auto is_multiple = [&](const auto& self, const Tree& part) -> bool {
      return part.is(Op::index, "n") ||
             (part.is(Op::product) && std::ranges::count_if(part.operands(), has_n) == 1 &&
              self(self, *std::ranges::find_if(part.operands(), has_n)));
    };
    if (tree.is(Op::product) || tree.is(Op::reciprocal))
      return std::ranges::all_of(tree.operands(), is_nth_power);
    if (tree.is(Op::product_over))
      return !tree[0].is(Op::index, "n") && !has_n(tree[1]) && !has_n(tree[2]) && is_nth_power(tree[3]);
    return tree.is(Op::number) ? tree.value() == 1
                               : tree.is(Op::power) && !has_n(tree[0]) && is_multiple(is_multiple, tree[1]);
  }

  bool is_geometric(const Tree& power) {
    const Rational base = constant_value(power[0], limits_);
    const std::optional<Affine> exponent = form(power[1]);
    if (!exponent || base.is_zero())
      return false;
    excluded = lcm(excluded, base.denominator() * (is_natural(exponent) ? 1 : abs(base.numerator())));
    return true;
  }

  /// A product of integer series without an index, to powers that are forms, and of numbers.
  bool is_power_product(const Tree& tree, bool inverted = false) {
    if (is_constant(tree))
      return of(inverted ? inverse_of(tree) : tree).has_value();
    if (const Tree base = substituted(tree, Tree::leaf(Op::index, "n"), Tree::number(1));
        is_nth_power(tree) && free_symbols(base).empty() &&
        is_integral(inverted ? inverse_of(base) : base, options_))
      return true;
    if (tree.is(Op::product) || tree.is(Op::reciprocal))
      return std::ranges::all_of(tree.operands(), [&](const Tree& part) {
        return is_power_product(part, inverted != tree.is(Op::reciprocal));
      });
    if (!tree.is(Op::power) || !form(tree[1]) || !free_symbols(tree[0]).empty())
      return false;
    const Affine exponent = form(tree[1]).value() * (inverted ? -1 : 1);
    if (is_natural(exponent) || is_natural(exponent * -1))
      return is_integral(is_natural(exponent) ? tree[0] : inverse_of(tree[0]), options_);
    return is_integral_unit(tree[0], options_);
  }

  /// The factorials among its factors are taken together.
  std::optional<Multinomials> product(const Tree& tree) {
    Multinomials all;
    std::vector<std::pair<Affine, long>> factorials;
    const auto include = [&](const auto& self, const Tree& part, long power) -> bool {
      const bool raised = part.is(Op::power) && part[1].is(Op::number) && part[1].value().is_integer() &&
                          abs(part[1].value().numerator()) * std::abs(power) <= limits_[Limit::parts];
      if (part.is(Op::product) || part.is(Op::reciprocal))
        return std::ranges::all_of(part.operands(), [&](const Tree& inner) {
          return self(self, inner, part.is(Op::product) ? power : -power);
        });
      if (raised && !is_constant(part))
        return self(self, part[0], power * part[1].value().numerator().to_long());
      if (part.is(Op::factorial) && form(part[0])) {
        factorials.emplace_back(form(part[0]).value(), power);
        return true;
      }
      const bool geometric = part.is(Op::power) && is_constant(part[0]);
      const std::optional<Multinomials> own =
          power > 0 ? of(part)
                    : (geometric ? of(part.with_operands({part[0], -part[1]}))
                                 : (is_constant(part) ? of(inverse_of(part)) : std::nullopt));
      if (own)
        all.insert(all.end(), own->begin(), own->end());
      return own.has_value();
    };
    return include(include, tree, 1) && add_quotient(factorials, all) ? std::optional(all) : std::nullopt;
  }

  /// A quotient of factorials must be balanced, and a multinomial or an integer by Landau's criterion.
  bool add_quotient(const std::vector<std::pair<Affine, long>>& factorials, Multinomials& all) const {
    Affine balance;
    Multinomial whole;
    long above = 0;
    for (const auto& [argument, power] : factorials) {
      balance = balance + argument * power;
      above += std::max(power, 0L);
      if (power > 0)
        whole.top = argument;
      else if (power < 0)
        whole.parts.push_back(argument);
    }
    if (balance != Affine() || !is_natural(whole.top))
      return false;
    if (above <= 1) {
      all.push_back(whole);
      return above == 1 || factorials.empty();
    }
    sources::FactorialTerm term{1, MultiPoly(1, 1), {}, {1}, {}};
    for (const auto& [argument, power] : factorials) {
      if (argument.slopes.size() != 1 || !whole.top.slopes.contains(argument.slopes.begin()->first))
        return false;
      const Rational& slope = argument.slopes.begin()->second;
      if (slope < 0 || slope > limits_[Limit::parts] || !is_natural(argument))
        return false;
      term.factorials.push_back({{{slope.numerator().to_long()}, 0}, 0, power});
    }
    return !first_fraction({term, 0}, limits_);
  }

  /// A bound must say the same of p*v as of v. So k <= n - 1 serves, as k < n.
  [[nodiscard]] std::optional<Affine> bound(const Tree& tree, long inward) const {
    const bool rounded = tree.is(inward < 0 ? Op::floor : Op::ceiling);
    std::optional<Affine> value = affine_value(rounded ? tree[0] : tree, limits_);
    if (value && value->constant == inward && has_integer_slopes(*value))
      value->constant = 0;
    return value && value->constant.is_zero() && (inward < 0 || rounded || has_integer_slopes(*value))
               ? value
               : std::nullopt;
  }

  /// Where p does not divide the index, a chain of multinomials must make the summand vanish.
  std::optional<Multinomials> summed(const Tree& sum) {
    const std::string& index = sum[0].name();
    const std::optional<Affine> first = bound(sum[1], 1);
    const std::optional<Affine> last = bound(sum[2], -1);
    if (!first || !last || index == "n" || std::ranges::count(ranges_, index, &Range::index) > 0)
      return std::nullopt;
    ranges_.push_back({index, *first, *last});
    std::optional<Multinomials> factors = of(sum[3]);
    ranges_.pop_back();
    if (!factors)
      return std::nullopt;
    const auto has_index = [&](const Affine& value) { return value.slopes.contains(index); };
    std::vector<Affine> reached;
    for (std::size_t round = 0; round < factors->size(); ++round)
      for (const auto& [top, parts] : *factors)
        if (!has_index(top) || among(reached, top))
          std::ranges::copy_if(parts, std::back_inserter(reached),
                               [&](const Affine& part) { return has_index(part) && !among(reached, part); });
    Integer common;
    for (const Affine& part : reached)
      common = gcd(common, part.slopes.at(index).numerator());
    std::erase_if(*factors, [&](const Multinomial& factor) {
      return has_index(factor.top) || std::ranges::any_of(factor.parts, has_index);
    });
    excluded = lcm(excluded, std::max(common, Integer(1)));
    return common.is_zero() ? std::nullopt : factors;
  }

  const Options& options_;
  const Limits& limits_;
  std::vector<Range> ranges_;
};

std::optional<Law> gauss_by(const Integer& excluded, std::string hypothesis) {
  return Law{Law::Kind::gauss, abs(excluded), std::move(hypothesis)};
}

/// The terms before a formula holds must be its values too, but for a(0).
std::optional<Law> by_formula(const Written& written, const Written::Formula& formula) {
  GaussFormula analysis(written.options);
  if (!analysis.of(formula.value))
    return std::nullopt;
  const std::vector<Rational> first = written.terms(formula.from);
  solver::Evaluation evaluation(written.options.limits, entry_terms);
  for (solver::Evaluation::Binding n(evaluation, "n", 1); n.value() < formula.from; n.value() += 1)
    if (solver::NumberValue(evaluation, true).closed(formula.value) != first[n.value().to_long()])
      return std::nullopt;
  return gauss_by(analysis.excluded,
                  "it is built from powers, binomials and coefficients of powers of integer series, all with "
                  "arguments that are linear in the indices and have no constant");
}

/// A constant and multiples of z*P'/P, for the irreducible P in the denominator.
std::optional<Law> by_traces(const PolyFraction& series) {
  const Poly common = gcd(series.numerator, series.denominator);
  const Poly top = exact_quotient(series.numerator, common);
  const Poly bottom = exact_quotient(series.denominator, common);
  if (top.degree() > bottom.degree() || bottom[0].is_zero())
    return std::nullopt;
  Integer excluded = 1;
  for (const auto& [factor, exponent] : irreducible_factors(bottom)) {
    if (exponent > 1)
      return std::nullopt;
    const RationalPoly multiple =
        top * (RationalPoly(bottom.theta()) % factor).inverse_modulo(factor) % factor;
    if (multiple.length() > 1)
      return std::nullopt;
    excluded = lcm(excluded, multiple.denominator() * factor[0]);
  }
  return gauss_by(excluded, "it is a combination of the traces of the powers of integer matrices");
}

/// For constant coefficients.
std::optional<PolyFraction> series_of(const solver::LinearRecurrence& rule, const Written& written) {
  Poly bottom;
  for (long j = 0; j <= rule.order(); ++j) {
    if (rule.coefficients[j].degree() > 0)
      return std::nullopt;
    bottom = bottom + rule.coefficients[j].shifted(j);
  }
  for (const auto& [factor, ratio] : rule.free_terms)
    bottom = bottom * power_of(Poly(Vector{ratio.denominator(), -ratio.numerator()}), factor.length());
  const long length = length_of(rule.initial) + bottom.degree() - rule.order() + 1;
  const RationalPoly top = RationalPoly::from_coefficients(written.terms(length + rule.order()))
                               .times(bottom, length + rule.order());
  return PolyFraction{top.numerator(), bottom * top.denominator()};
}

/// A rational series, or c/sqrt(1 - 2*b*z + (b^2 - 4*d)*z^2), whose terms are c*[x^n] (1 + b*x + d*x^2)^n.
std::optional<Law> by_curve(const MultiPoly& curve, const Written& written) {
  const std::vector<solver::Monomial> parts = solver::monomials(curve);
  if (parts.size() != 2 || parts[1].exponents[0] != 0)
    return std::nullopt;
  const Poly& lead = parts[0].coefficient;
  if (parts[0].exponents[0] == 1)
    return by_traces({Poly() - parts[1].coefficient, lead});
  if (parts[0].exponents[0] != 2 || lead.degree() > 2 || lead[0].is_zero() ||
      parts[1].coefficient.degree() > 0)
    return std::nullopt;
  const Rational b(-lead[1], lead[0] * 2);
  const Rational d = (b * b - Rational(lead[2], lead[0])) / 4;
  return gauss_by(b.denominator() * d.denominator() * written.terms(1)[0].denominator(),
                  "it is a multiple of the central coefficients of the powers of a trinomial");
}

std::optional<Law> by_constant_term(const Tree& function, const Limits& limits) {
  if (function.size() > 1 && !is_constant(function[1]))
    return std::nullopt;
  const std::vector<MultiFraction> arguments = fractions_in(function, limits);
  return gauss_by(arguments[0].denominator.terms()[0].coefficient * arguments[1].denominator.constant_term(),
                  "its terms are the constant terms of the powers of a Laurent polynomial");
}

} // namespace

std::optional<Law> gauss_law(const Written& written) {
  const Limits& limits = written.options.limits;
  std::optional<Law> best;
  const auto consider = [&](const auto& rule) {
    if (best && best->number == 1)
      return;
    if (std::optional<Law> law = unless_refused(rule, limits); law && (!best || law->number < best->number))
      best = std::move(law);
  };
  if (written.origin.start > 1)
    return best;
  if (written.origin.statement.is(Op::constant_term))
    consider([&] { return by_constant_term(written.origin.statement, limits); });
  if (const std::optional<MultiPoly> curve = written.algebraic_equation())
    consider([&] { return by_curve(*curve, written); });
  if (const std::optional<solver::LinearRecurrence> rule = written.recurrence())
    consider([&] {
      const std::optional<PolyFraction> series = series_of(*rule, written);
      return series ? by_traces(*series) : std::nullopt;
    });
  for (const Written::Formula& formula : written.formulas()) {
    consider([&] { return by_formula(written, formula); });
    consider([&] {
      const std::optional<Tree> rest = rational_series(formula.value, "n", formula.from, limits);
      return rest ? by_traces(quotient_in_variable(series_tree(written.terms(formula.from)) + *rest, limits))
                  : std::nullopt;
    });
  }
  return best;
}

} // namespace phimod::lower
