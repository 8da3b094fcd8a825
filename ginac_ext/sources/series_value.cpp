#include "sources/series_value.h"

#include "arithmetic/rational_poly.h"
#include "phi/reciprocal.h"
#include "sources/form_sections.h"

#include "phi/basic_ring.h"

#include <phimod/errors.h>

#include <cmath>

namespace phimod::sources {
namespace {

using Node = SeriesTree::Kind;

/// What the leaves of a tree have in common.
struct Frame {
  long q = 0;
  long m = 1;
  /// The r of Phi(q, z^r), as long as no other series occurs.
  std::optional<Rational> argument;
  bool one_phi = true;
  bool polynomial = true; ///< No Mod, derivative or division.
  std::vector<PrimePower> moduli;
  std::optional<BasicSeries> basic;

  Frame(const SeriesTree& tree, const Limits& limits) {
    visit(tree, limits);
    if (basic && (q != 0 || m > 1))
      throw InputError(basic->name() +
                       " cannot be combined with Phi, H or a root of the variable; take them one at a time");
    q = basic ? basic->q : q;
  }

  /// The exponent of x that is z^r.
  [[nodiscard]] long scaled(const Rational& r, const Limits& limits) const {
    const Integer exponent = (r * m).numerator();
    limits.require(Limit::degree, exponent.magnitude(), "a power of the variable");
    return exponent.to_long();
  }

private:
  void visit(const SeriesTree& node, const Limits& limits) {
    for (const SeriesTree& child : node.children)
      visit(child, limits);
    Integer root = node.kind == Node::number ? 1 : node.value.denominator();
    if (node.basic)
      include(node.basic->inflated(node.value.numerator().to_long()));
    else if (node.kind == Node::series)
      include(node.q, node.word == Word{1} ? std::optional(node.value) : std::nullopt);
    if (const Form* form = node.form.get()) {
      root = form->m;
      moduli.push_back(form->modulus());
      if (form->basic)
        include(*form->basic);
      else if (!form->is_rational())
        include(form->q, form->in_phi() ? std::optional(Rational(form->stride, form->m)) : std::nullopt);
    }
    polynomial = polynomial && !node.form && node.kind != Node::reciprocal &&
                 (node.kind != Node::series || node.count == 0);
    root = lcm(root, m);
    limits.require(Limit::degree, root.magnitude(), "the common denominator of the exponents");
    m = root.to_long();
  }

  void include(const BasicSeries& series) {
    if (basic.value_or(series) != series)
      throw InputError("two different series Psi or Omega cannot be combined; take them one at a time. They "
                       "can be compared, by congruent");
    basic = series;
  }

  void include(long other_q, const std::optional<Rational>& other_argument) {
    if (q != 0 && q != other_q)
      throw InputError("series with q = " + std::to_string(std::min(q, other_q)) + " and q = " +
                       std::to_string(std::max(q, other_q)) + " cannot be combined; take them one at a time");
    one_phi = one_phi && other_argument && (q == 0 || argument == other_argument);
    argument = other_argument;
    q = other_q;
  }
};

/// The lowest coefficient of a series, which `expand` gives below a power of x.
template <class Expand>
Integer lowest_coefficient(const Expand& expand, const Limits& limits) {
  for (long end = 4; end <= 4 * limits[Limit::degree]; end *= 8)
    if (const Poly start = expand(end).coefficients; !start.is_zero())
      return start[start.order()];
  return 0;
}

/// Neither part has a division.
struct TreeQuotient {
  SeriesTree top;
  SeriesTree bottom = SeriesTree::number(1);
};

TreeQuotient as_quotient(const SeriesTree& tree, const Limits& limits) {
  const auto times = [](const SeriesTree& a, const SeriesTree& b) {
    return SeriesTree::joined(Node::product, {a, b});
  };
  if (!tree.contains(Node::reciprocal))
    return {tree};
  TreeQuotient result = as_quotient(tree.children[0], limits);
  if (tree.kind == Node::reciprocal)
    return {result.bottom, result.top};
  if (tree.kind == Node::power)
    return {SeriesTree::power(result.top, tree.count, limits),
            SeriesTree::power(result.bottom, tree.count, limits)};
  limits.require(Limit::parts, static_cast<double>(tree.children.size()), "the number of terms of a divisor");
  for (const SeriesTree& child : std::span(tree.children).subspan(1)) {
    const auto [top, bottom] = as_quotient(child, limits);
    result = {tree.kind == Node::product
                  ? times(result.top, top)
                  : SeriesTree::joined(Node::sum, {times(result.top, bottom), times(top, result.bottom)}),
              times(result.bottom, bottom)};
  }
  return result;
}

Form reciprocal_of(const SeriesTree& tree, const PrimePower& modulus, const Limits& limits) {
  const Form form = modular_value(tree, modulus, limits);
  if (!form.words.empty() || form.modulus() != modulus)
    throw InputError(
        "only a polynomial in one Phi, Psi or Omega, known to the full modulus, can be a divisor");
  Rational lowest;
  const auto exactly = [&](const SeriesTree& polynomial) -> Rational {
    const ExactSeries exact = exact_value(polynomial, limits);
    const MahlerSeries series = exact.with_rules(limits);
    return {lowest_coefficient([&](long end) { return expand(series, end, 0, limits); }, limits),
            exact.divisor};
  };
  if (const TreeQuotient parts = tree.contains(Node::form) ? TreeQuotient{tree} : as_quotient(tree, limits);
      !form.numerator.is_zero() && Frame(parts.top, limits).polynomial &&
      Frame(parts.bottom, limits).polynomial) {
    lowest = exactly(parts.top) / exactly(parts.bottom);
  } else if (!form.numerator.is_zero()) {
    if (!tree.contains(Node::form))
      throw InputError("the first coefficient of a divisor with a derivative is not known exactly; wrap the "
                       "divisor in Mod(..., M)");
    lowest = lowest_coefficient([&](long end) { return expand_in_root(form, end, limits); }, limits);
  }
  if (!modulus.is_unit(lowest.numerator()))
    throw InputError("a divisor's first coefficient is divisible by " + std::to_string(modulus.prime()) +
                     ", so its reciprocal has no power series modulo " + modulus.str());
  return reciprocal(form, limits);
}

Form first_power(const BasicSeries& series, const PrimePower& modulus, const Limits& limits) {
  BasicRing ring(series, modulus, limits);
  return ring.normal_form(ring.element({{}, {1}}, {}));
}

Form derivative_of(const SeriesTree& series, const PrimePower& modulus, const Limits& limits) {
  Form form = series.basic
                  ? first_power(*series.basic, modulus, limits)
                  : make_form(modulus, series.q,
                              HAlgebra(series.q, modulus.value(), limits).series(series.word), 1, {}, limits);
  for (long j = 0; j < series.count && !form.numerator.is_zero(); ++j)
    form = derivative(form, limits);
  return form;
}

/// Computes tree.divisor times the tree, in a PhiRing, a BasicRing or an HPolynomialRing.
template <class Ring>
class Evaluator {
public:
  using Element = typename Ring::Element;
  struct Value {
    Element numerator;
    Denominator denominator{};
  };

  Evaluator(Ring& ring, const Frame& frame, const std::optional<PrimePower>& modulus, const Limits& limits)
      : ring_(ring), frame_(frame), modulus_(modulus), limits_(limits) {}

  Value value(const SeriesTree& node) {
    switch (node.kind) {
    case Node::number:
      return {ring_.constant({node.value.numerator()})};
    case Node::monomial:
      return {ring_.constant({1, frame_.scaled(node.value, limits_)})};
    case Node::series:
      return node.count == 0 ? Value{series(node)}
                             : embedded(derivative_of(node, modulus_.value(), limits_), node.value);
    case Node::form:
      return embedded(*node.form, 1);
    case Node::reciprocal:
      return embedded(reciprocal_of(node.children[0], modulus_.value(), limits_), 1);
    case Node::power:
      return power_by_squaring(value(node.children[0]), node.count,
                               std::bind_front(&Evaluator::product, this));
    default:
      return combined(node, node.children);
    }
  }

private:
  static constexpr bool in_phi = std::is_same_v<Ring, PhiRing>;
  static constexpr bool in_basic = std::is_same_v<Ring, BasicRing>;

  [[nodiscard]] Element series(const SeriesTree& node) const {
    if constexpr (in_phi) {
      return ring_.phi();
    } else if constexpr (in_basic) {
      return ring_.element({{}, {1}}, {});
    } else {
      Word word = node.word;
      for (long& index : word)
        index = frame_.scaled(node.value * index, limits_);
      return {{{{node.basic ? Word{1} : word, 1}}, {{0, 1}}}};
    }
  }

  /// form(z^r). With a denominator, r is 1.
  [[nodiscard]] Value embedded(const Form& form, const Rational& r) const {
    const long factor = frame_.scaled(r / form.m, limits_);
    limits_.require(Limit::form,
                    static_cast<double>(factor) *
                        static_cast<double>(form.numerator.rows() * form.numerator.columns().size()),
                    "a Mod in a root of its variable");
    if constexpr (in_phi)
      return {Bivariate::from_rows(ring_.residues(), inflated_rows(form, factor)), form.denominator};
    else if constexpr (in_basic)
      return {ring_.element(in_root(form, 0, factor))};
    else
      return {ring_.add({}, to_h_polynomial(form, factor)), form.denominator};
  }

  Element times(Element element, const Poly& in_z) {
    limits_.require(Limit::form, static_cast<double>(in_z.degree() * frame_.m), "a denominator");
    return in_z == 1 ? std::move(element)
                     : ring_.multiply(element, ring_.constant({in_z.inflated(frame_.m)}));
  }

  Value product(const Value& a, const Value& b) {
    Value result{ring_.multiply(a.numerator, b.numerator), a.denominator};
    for (const PolyPower& factor : b.denominator)
      include_factor(result.denominator, factor);
    limits_.require(Limit::degree, degree_of(result.denominator), "a denominator");
    return result;
  }

  Value sum(Value a, Value b) {
    const Denominator common = common_multiple(a.denominator, b.denominator);
    limits_.require(Limit::degree, degree_of(common), "a denominator");
    for (Value* part : {&a, &b})
      if (part->denominator != common)
        part->numerator = times(std::move(part->numerator),
                                PolyRing(modulus_.value()).product(cofactor(common, part->denominator)));
    return {ring_.add(std::move(a.numerator), b.numerator), common};
  }

  /// By halves, so that a long sum takes no quadratic time.
  Value combined(const SeriesTree& node, std::span<const SeriesTree> operands) {
    if (operands.size() == 1) {
      Value single = value(operands[0]);
      if (node.kind == Node::sum)
        single.numerator = times(std::move(single.numerator), node.divisor / operands[0].divisor);
      return single;
    }
    Value a = combined(node, operands.first(operands.size() / 2));
    Value b = combined(node, operands.subspan(operands.size() / 2));
    return node.kind == Node::sum ? sum(std::move(a), std::move(b)) : product(a, b);
  }

  Ring& ring_;
  const Frame& frame_;
  std::optional<PrimePower> modulus_;
  const Limits& limits_;
};

/// unit * tree.divisor * tree.
Form scaled_value(const SeriesTree& tree, const Frame& frame, const Integer& unit, const PrimePower& modulus,
                  const Limits& limits) {
  const long q = frame.q == 0 ? modulus.prime() : frame.q;
  if (frame.basic) {
    BasicRing ring(*frame.basic, modulus, limits);
    const Quotient value = Evaluator(ring, frame, modulus, limits).value(tree).numerator;
    return ring.normal_form(ring.multiply(value, ring.embed(unit)));
  }
  if (frame.one_phi) {
    PhiRing ring(modulus, q, frame.argument ? frame.scaled(*frame.argument, limits) : 1, limits);
    const auto [numerator, denominator] = Evaluator(ring, frame, modulus, limits).value(tree);
    return make_form(ring, numerator.times(Laurent{unit}), frame.m, denominator, limits);
  }
  HPolynomialRing ring(modulus.value(), limits);
  const auto [numerator, denominator] = Evaluator(ring, frame, modulus, limits).value(tree);
  const HSum sum =
      linearise(ring.multiply(numerator, ring.constant({unit})), HAlgebra(q, modulus.value(), limits));
  return make_form(modulus, q, sum, frame.m, denominator, limits);
}

/// form/p^digits. In the independent basis, that divides each coefficient.
Form divided(const Form& form, long digits, const Limits& limits) {
  const long prime = form.modulus().prime();
  const Integer power = pow(prime, digits);
  if (form.basic) {
    std::vector<Laurent> rows = form.numerator.all_rows();
    for (Laurent& row : rows) {
      if (!row.coefficients.content().divisible_by(power))
        throw InputError("divided by " + power.str() + ", the series is no polynomial in " +
                         form.basic->name() + " with " + std::to_string(prime) + "-integral coefficients");
      row.coefficients = exact_quotient(row.coefficients, power);
    }
    BasicRing ring(*form.basic, {prime, form.modulus().exponent() - digits}, limits);
    return ring.normal_form(ring.element(std::move(rows), form.denominator));
  }
  HSum sum = to_h_sum(form, HAlgebra(form.q, form.modulus().value(), limits));
  for (auto& term : sum)
    for (auto& [exponent, value] : term.second) {
      if (!value.divisible_by(power))
        throw InputError("the series is not " + std::to_string(prime) +
                         "-integral, so it has no value modulo a power of " + std::to_string(prime));
      value /= power;
    }
  return make_form({prime, form.modulus().exponent() - digits}, form.q, sum, form.m, form.denominator,
                   limits);
}

} // namespace

SeriesTree SeriesTree::number(const Rational& value) {
  SeriesTree node{Node::number, value};
  node.divisor = value.denominator();
  return node;
}

SeriesTree SeriesTree::joined(Kind kind, std::vector<SeriesTree> children) {
  SeriesTree node{kind, {}, std::move(children)};
  for (const SeriesTree& child : node.children)
    node.divisor = kind == Node::sum ? lcm(node.divisor, child.divisor) : node.divisor * child.divisor;
  return node;
}

SeriesTree SeriesTree::power(SeriesTree base, const Integer& exponent, const Limits& limits) {
  limits.require(Limit::degree, exponent.magnitude(), "the exponent of a series");
  SeriesTree node{exponent < 0 ? Node::reciprocal : Node::power, {}, {}, exponent.to_long()};
  if (exponent > 0) {
    limits.require(Limit::digits, static_cast<double>((base.divisor.bits() - 1) * node.count) / 3,
                   "a denominator");
    node.divisor = pow(base.divisor, node.count);
  }
  node.children.push_back(std::move(base));
  return exponent < 0 ? power(std::move(node), -exponent, limits) : std::move(node);
}

SeriesTree SeriesTree::lacunary(SeriesTree node, const Limits& limits) {
  if (node.word.size() > 1 || node.count > 0)
    return node;
  std::vector<SeriesTree> terms;
  node.value = node.value * std::exchange(node.word[0], 1);
  limits.require(Limit::degree, node.value.numerator().magnitude() / static_cast<double>(node.q),
                 "the argument of Phi");
  while (node.value.numerator().divisible_by(node.q)) { // Phi(x^q) = Phi(x) - x.
    node.value = node.value / node.q;
    terms.push_back(joined(Node::product, {number(-1), {Node::monomial, node.value}}));
  }
  terms.push_back(std::move(node));
  return terms.size() == 1 ? std::move(terms[0]) : joined(Node::sum, std::move(terms));
}

SeriesTree SeriesTree::of(const BasicSeries& series, const Rational& exponent, long order,
                          const Limits& limits) {
  if (!exponent.is_integer())
    throw InputError("the argument of " + series.name() + " must be a whole power of the variable");
  limits.require(Limit::degree, exponent.numerator().magnitude() * static_cast<double>(series.degree()),
                 "the s of " + series.name());
  const BasicSeries own = order == 0 ? series.inflated(exponent.numerator().to_long()) : series;
  const auto polynomial = [](const Poly& given) {
    std::vector<SeriesTree> terms{number(0)};
    for (const auto& [place, coefficient] : to_sparse({given}))
      terms.push_back(joined(Node::product, {number(coefficient), {Node::monomial, place}}));
    return joined(Node::sum, std::move(terms));
  };
  const auto times_quotient = [&](SeriesTree factor, const Poly& top, const Poly& bottom) {
    return joined(Node::product,
                  {std::move(factor), polynomial(top),
                   bottom.length() == 1 ? number({1, bottom[0]}) : power(polynomial(bottom), -1, limits)});
  };
  if (order == 0 && own.degree() <= 0)
    return number(own.is_product ? 1 : 0);
  if (order == 0 && !own.is_product && own.denominator.length() == 1 && own.numerator.order() == own.degree())
    return times_quotient(lacunary({Node::series, own.degree(), {}, 0, own.q, {1}}, limits),
                          own.numerator[own.degree()], own.denominator);
  const BasicSeries earlier{own.is_product, own.q, own.numerator.section(0, own.q),
                            own.denominator.section(0, own.q)};
  if (order > 0 || earlier.inflated(own.q) != own)
    return {
        .kind = Node::series, .value = order == 0 ? 1 : exponent, .count = order, .q = own.q, .basic = own};
  return own.is_product
             ? times_quotient(of(earlier, 1, 0, limits), earlier.denominator, earlier.numerator)
             : joined(Node::sum, {of(earlier, 1, 0, limits),
                                  times_quotient(number(-1), earlier.numerator, earlier.denominator)});
}

MahlerSeries ExactSeries::with_rules(const Limits& limits) const {
  if (!basic)
    return h_polynomial(q, m, numerator, limits);
  if (basic->denominator[0] != 1)
    throw InputError("the terms of this " + basic->name() + " are fractions. Wrap it in Mod(..., M)");
  std::vector<Laurent> rows;
  for (const auto& [product, coefficient] : numerator) {
    const long degree = product.empty() ? 0 : product.begin()->second;
    rows.resize(std::max(length_of(rows), degree + 1));
    rows[degree] = to_dense(coefficient, limits);
  }
  return basic_polynomial(*basic, std::move(rows), 0, limits);
}

std::vector<Rational> exact_first_terms(const SeriesTree& tree, long count, const Limits& limits) {
  const ExactSeries value = exact_value(tree, limits);
  limits.require(Limit::terms, static_cast<double>(count) * static_cast<double>(value.m),
                 "the list of terms");
  const Laurent all = expand(value.with_rules(limits), count * value.m + 1, 0, limits).deflated(value.m);
  return RationalPoly(all.coefficients.shifted(all.low), value.divisor).coefficients(count);
}

ExactSeries exact_value(const SeriesTree& tree, const Limits& limits) {
  const Frame frame(tree, limits);
  if (!frame.moduli.empty())
    throw InputError("an expression with a Mod in it must be reduced first: wrap it in Mod(..., M)");
  if (!frame.polynomial)
    throw InputError("an exact series must be a polynomial in Phi and H, without derivatives or division. "
                     "Wrap it in Mod(..., M), or use series");
  HPolynomialRing ring(0, limits);
  return {std::max(frame.q, 2L), frame.m, Evaluator(ring, frame, std::nullopt, limits).value(tree).numerator,
          tree.divisor, frame.basic};
}

Form modular_value(const SeriesTree& tree, const PrimePower& modulus, const Limits& limits) {
  const long prime = modulus.prime();
  const Frame frame(tree, limits);
  if (frame.q % prime != 0)
    throw InputError("a series with q = " + std::to_string(frame.q) + " has no normal form modulo " +
                     modulus.str() + ": q and the modulus must be powers of one prime");
  const long digits = valuation(tree.divisor, prime);
  long precision = modulus.exponent() + digits;
  for (const PrimePower& inner : frame.moduli) {
    if (inner.prime() != prime)
      throw InputError("a series modulo " + inner.str() + " has no value modulo " + modulus.str() +
                       ": the primes differ");
    precision = std::min(precision, inner.exponent());
  }
  if (precision <= digits)
    throw InputError("after the division by " + PrimePower(prime, digits).str() +
                     ", nothing is known of a Mod in this expression; take it to a higher modulus");
  limits.require(Limit::modulus, static_cast<double>(precision - 1) * std::log2(static_cast<double>(prime)),
                 "the modulus times the denominator");
  const PrimePower working(prime, precision);
  const Form form = scaled_value(tree, frame, inverse_mod(tree.divisor / pow(prime, digits), working.value()),
                                 working, limits);
  return digits == 0 ? form : divided(form, digits, limits);
}

} // namespace phimod::sources
