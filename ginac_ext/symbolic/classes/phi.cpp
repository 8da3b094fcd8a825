#include <phimod/phi.h>

#include "printers/series_text.h"
#include "sources/lacunary_sections.h"
#include "symbolic/classes/floating.h"
#include "symbolic/classes/ginac_protocol.h"
#include "symbolic/classes/series_protocol.h"
#include "symbolic/namespace.h"

#include <phimod/errors.h>
#include <phimod/list.h>

namespace phimod {

using namespace symbolic;
using GiNaC::ex;
using GiNaC::ex_to;
using GiNaC::is_a;

GINAC_IMPLEMENT_REGISTERED_CLASS_OPT(LacunarySeries, basic,
                                     print_func<GiNaC::print_context>(&LacunarySeries::do_print)
                                         .print_func<GiNaC::print_python_repr>(&LacunarySeries::do_print)
                                         .print_func<GiNaC::print_latex>(&LacunarySeries::do_print_latex)
                                         .print_func<GiNaC::print_tree>(&LacunarySeries::do_print_tree))
GINAC_IMPLEMENT_REGISTERED_CLASS(Phi, LacunarySeries)
GINAC_IMPLEMENT_REGISTERED_CLASS(H, LacunarySeries)
GINAC_BIND_UNARCHIVER(Phi);
GINAC_BIND_UNARCHIVER(H);

namespace {

constexpr long index_bits = 40;

Word checked_indices(const ex& indices) {
  if (!is_a<GiNaC::lst>(indices))
    throw InputError("the indices, the second argument of H, must be a list such as {1,2}, not " +
                     quoted(indices));
  if (indices.nops() > 100)
    Limits::from_environment().require(Limit::parts, static_cast<double>(indices.nops()),
                                       "the number of indices of H");
  Word word;
  for (const ex& index : indices) {
    if (!is_a<GiNaC::numeric>(index) || !index.info(GiNaC::info_flags::posint) ||
        ex_to<GiNaC::numeric>(index).int_length() > index_bits)
      throw InputError("each index in the second argument of H must be a positive integer below 2^40, not " +
                       quoted(index));
    word.push_back(ex_to<GiNaC::numeric>(index).to_long());
  }
  return word;
}

/// The first `count` coefficients of the series, as differentiated.
Poly coefficients(const LacunarySeries& series, long count) {
  const Limits limits = Limits::from_environment();
  const HPolynomial polynomial{{{{series.indices(), 1}}, {{0, 1}}}};
  const long order = series.order();
  Poly result =
      sources::expand(sources::h_polynomial(series.q(), 1, polynomial, limits), count + order, 0, limits)
          .coefficients.shifted(-order);
  if (order == 0)
    return result;
  const Integer factorial = to_integer(GiNaC::factorial(GiNaC::numeric(order)), "a factorial");
  limits.require(Limit::terms, static_cast<double>(count * factorial.bits()) / limb_bits,
                 "the series of a derivative");
  for (const auto& [n, value] : to_sparse({result}))
    result.set(n, value * binomial(n + order, n) * factorial);
  return result;
}

} // namespace

LacunarySeries::LacunarySeries() = default;
Phi::Phi() = default;
H::H() = default;

LacunarySeries::LacunarySeries(const ex& q, const ex& indices, ex argument, const ex& order)
    : q_(checked_q(q, "Phi and H")), indices_(checked_indices(indices)), argument_(std::move(argument)),
      order_(checked_order(order, "Phi or H")) {}

Phi::Phi(const ex& q, const ex& x, const ex& order) : LacunarySeries(q, GiNaC::lst{1}, x, order) {}
H::H(const ex& q, const ex& indices, const ex& x, const ex& order) : LacunarySeries(q, indices, x, order) {}

bool LacunarySeries::is_phi() const { return is_a<Phi>(*this); }

GiNaC::exvector LacunarySeries::arguments() const {
  GiNaC::exvector result{q_, argument_};
  if (!is_phi())
    result.insert(result.begin() + 1, as_list(indices_));
  if (order_ > 0)
    result.emplace_back(order_);
  return result;
}

ex LacunarySeries::sibling(long length, const ex& argument, long order) const {
  LacunarySeries* copy = duplicate();
  copy->clearflag(GiNaC::status_flags::evaluated | GiNaC::status_flags::hash_calculated |
                  GiNaC::status_flags::expanded);
  copy->indices_.resize(length);
  copy->argument_ = argument;
  copy->order_ = order;
  return *copy;
}

ex LacunarySeries::op(size_t i) const { return i == 0 ? argument_ : basic::op(i); }

ex& LacunarySeries::let_op(size_t i) {
  ensure_if_modifiable();
  return i == 0 ? argument_ : basic::let_op(i);
}

int LacunarySeries::compare_same_type(const basic& other) const {
  const auto& that = static_cast<const LacunarySeries&>(other);
  const int order = sign_of(std::tie(q_, indices_, order_) <=> std::tie(that.q_, that.indices_, that.order_));
  return order != 0 ? order : argument_.compare(that.argument_);
}

int Phi::compare_same_type(const basic& other) const { return LacunarySeries::compare_same_type(other); }
int H::compare_same_type(const basic& other) const { return LacunarySeries::compare_same_type(other); }

bool LacunarySeries::match_same_type(const basic& other) const {
  const auto& that = static_cast<const LacunarySeries&>(other);
  return q_ == that.q_ && indices_ == that.indices_ && order_ == that.order_;
}

bool LacunarySeries::match(const ex& pattern, GiNaC::exmap& replacements) const {
  return is_a<GiNaC::function>(pattern) ? matches_call(pattern, class_name(), arguments(), replacements)
                                        : basic::match(pattern, replacements);
}

unsigned LacunarySeries::calchash() const {
  unsigned hash = argument_.gethash() ^ static_cast<unsigned>(q_ + 1021 * order_ + (is_phi() ? 1 : 0));
  for (const long index : indices_)
    hash = (hash ^ hash >> 15U) * 0x9E3779B1U + static_cast<unsigned>(index);
  if ((flags & GiNaC::status_flags::evaluated) != 0) {
    hashvalue = hash;
    setflag(GiNaC::status_flags::hash_calculated);
  }
  return hash;
}

ex LacunarySeries::eval() const {
  if (indices_.empty())
    return order_ == 0 ? 1 : 0;
  if (argument_.is_zero())
    return order_ == 0 ? GiNaC::numeric(0) : to_numeric(coefficients(*this, 1)[0]);
  if (is_a<GiNaC::numeric>(argument_) && !argument_.info(GiNaC::info_flags::crational))
    return floating_value(*this);
  if (order_ == 0 && is_a<GiNaC::power>(argument_) && is_a<GiNaC::numeric>(argument_.op(1)) &&
      argument_.op(1).info(GiNaC::info_flags::rational) &&
      symbolic::to_rational(argument_.op(1), "an exponent").numerator().divisible_by(q_))
    return without_power_of_q(ex_to<GiNaC::power>(argument_));
  return hold();
}

/// H_{v,b}(x^q) = H_{v,b}(x) - x^b * H_v(x^q), for one factor q of the exponent after another.
ex LacunarySeries::without_power_of_q(const GiNaC::power& argument) const {
  const Rational exponent = symbolic::to_rational(argument.op(1), "an exponent");
  const long steps = valuation(exponent.numerator(), q_);
  const long length = length_of(indices_);
  Limits::from_environment().require(
      Limit::h_terms, binomial(steps + length, length).magnitude() * (1 + static_cast<double>(steps) / 30),
      "the argument of " + std::string(class_name()));
  ex root = GiNaC::pow(argument.op(0), to_numeric(exponent / pow(q_, steps)));
  GiNaC::exvector prefixes{1};
  for (long i = 1; i <= length; ++i)
    prefixes.push_back(sibling(i, root));
  for (long step = 0; step < steps; ++step, root = GiNaC::pow(root, q_))
    for (long i = 1; i <= length; ++i) {
      const ex factor = GiNaC::pow(root, indices_[i - 1]);
      const GiNaC::exvector terms = is_a<GiNaC::add>(prefixes[i - 1])
                                        ? GiNaC::exvector(prefixes[i - 1].begin(), prefixes[i - 1].end())
                                        : GiNaC::exvector{prefixes[i - 1]};
      GiNaC::exvector sum{prefixes[i]};
      for (const ex& term : terms)
        sum.push_back(-factor * term);
      prefixes[i] = GiNaC::add(sum);
    }
  return prefixes.back();
}

ex LacunarySeries::evalf() const {
  const ex value = argument_.evalf();
  return is_a<GiNaC::numeric>(value) && !value.is_zero() ? floating_value(*this)
                                                         : sibling(length_of(indices_), value, order_);
}

ex LacunarySeries::derivative(const GiNaC::symbol& variable) const {
  const ex inner = argument_.diff(variable);
  return inner.is_zero() ? inner : inner * sibling(length_of(indices_), argument_, order_ + 1);
}

ex LacunarySeries::conjugate() const { return sibling(length_of(indices_), argument_.conjugate(), order_); }

ex LacunarySeries::series(const GiNaC::relational& point, int order, unsigned options) const {
  const std::optional<ex> at_zero =
      series_at_zero(*this, point, order, options, [&](long count) { return coefficients(*this, count); });
  return at_zero ? *at_zero : basic::series(point, order, options);
}

void LacunarySeries::archive(GiNaC::archive_node& node) const {
  basic::archive(node);
  write_version(node);
  node.add_ex("q", q_);
  node.add_ex("indices", as_list(indices_));
  node.add_ex("argument", argument_);
  node.add_ex("order", order_);
}

void LacunarySeries::read_archive(const GiNaC::archive_node& node, GiNaC::lst& symbols) {
  check_version(node);
  q_ = checked_q(archived_expression(node, "q", symbols), "Phi and H");
  if (!is_phi())
    indices_ = checked_indices(archived_expression(node, "indices", symbols));
  argument_ = archived_expression(node, "argument", symbols);
  order_ = checked_order(archived_expression(node, "order", symbols), "Phi or H");
}

void LacunarySeries::do_print(const GiNaC::print_context& context, unsigned /*level*/) const {
  context.s << class_name()
            << "(" + std::to_string(q_) + "," + (is_phi() ? "" : "{" + joined(indices_, ",") + "},");
  argument_.print(context);
  context.s << (order_ == 0 ? "" : "," + std::to_string(order_)) << ")";
}

void LacunarySeries::do_print_latex(const GiNaC::print_latex& context, unsigned /*level*/) const {
  context.s << latex_name(q_, indices_, is_phi());
  print_latex_argument(context, argument_, order_);
}

void LacunarySeries::do_print_tree(const GiNaC::print_tree& context, unsigned level) const {
  print_as_tree(context, level,
                "q=" + std::to_string(q_) + (is_phi() ? "" : ", indices={" + joined(indices_, ",") + "}") +
                    ", order=" + std::to_string(order_),
                *this);
}

} // namespace phimod
