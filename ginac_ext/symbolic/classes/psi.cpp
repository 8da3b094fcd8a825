#include <phimod/psi.h>

#include "bridge/translator.h"
#include "printers/series_text.h"
#include "symbolic/classes/floating.h"
#include "symbolic/classes/ginac_protocol.h"
#include "symbolic/classes/series_protocol.h"
#include "symbolic/namespace.h"

#include <phimod/errors.h>
#include <phimod/phi.h>

namespace phimod {

using namespace symbolic;
using GiNaC::ex;
using GiNaC::is_a;

GINAC_IMPLEMENT_REGISTERED_CLASS_OPT(IteratedSeries, basic,
                                     print_func<GiNaC::print_context>(&IteratedSeries::do_print)
                                         .print_func<GiNaC::print_python_repr>(&IteratedSeries::do_print)
                                         .print_func<GiNaC::print_latex>(&IteratedSeries::do_print_latex)
                                         .print_func<GiNaC::print_tree>(&IteratedSeries::do_print_tree))
GINAC_IMPLEMENT_REGISTERED_CLASS(Psi, IteratedSeries)
GINAC_IMPLEMENT_REGISTERED_CLASS(Omega, IteratedSeries)
GINAC_BIND_UNARCHIVER(Psi);
GINAC_BIND_UNARCHIVER(Omega);

namespace {

RationalPoly derived_terms(const BasicSeries& series, long order, long count) {
  const Limits limits = Limits::from_environment();
  limits.require(Limit::terms, static_cast<double>(count + order) * static_cast<double>(order),
                 "the series of a derivative");
  RationalPoly terms = series.first_terms(count + order, limits);
  for (long j = 0; j < order; ++j)
    terms = terms.derivative();
  return terms;
}

} // namespace

IteratedSeries::IteratedSeries() : definition_(std::make_shared<BasicSeries>()) {}
Psi::Psi() = default;
Omega::Omega() = default;

void IteratedSeries::define(const ex& q, const ex& s, const ex& z, const ex& argument, const ex& order) {
  const std::string name = class_name();
  if (!is_a<GiNaC::symbol>(z))
    throw InputError("the third argument of " + name + " must be the symbol in s, not " + quoted(z) +
                     ". Another argument comes after it, as in " + name + "(q, s, z, z^2)");
  const PolyFraction step = rational_function(s, z, Limits::from_environment());
  definition_ = std::make_shared<BasicSeries>(
      BasicSeries::of(is_a<Psi>(*this), checked_q(q, name), step.numerator, step.denominator));
  argument_ = argument;
  order_ = checked_order(order, name);
}

ex IteratedSeries::of(const BasicSeries& definition, const ex& argument) {
  IteratedSeries& series = definition.is_product ? static_cast<IteratedSeries&>(GiNaC::dynallocate<Psi>())
                                                 : GiNaC::dynallocate<Omega>();
  series.definition_ = std::make_shared<BasicSeries>(definition);
  series.argument_ = argument;
  return series;
}

long IteratedSeries::q() const { return definition_->q; }

std::vector<GiNaC::numeric> IteratedSeries::step_numerator() const {
  return to_numerics(definition_->numerator.coefficients(definition_->numerator.length()));
}

std::vector<GiNaC::numeric> IteratedSeries::step_denominator() const {
  return to_numerics(definition_->denominator.coefficients(definition_->denominator.length()));
}

ex IteratedSeries::step(const ex& x) const {
  return polynomial_expression(definition_->numerator, x) /
         polynomial_expression(definition_->denominator, x);
}

ex IteratedSeries::sibling(const ex& argument, long order) const {
  IteratedSeries* copy = duplicate();
  copy->clearflag(GiNaC::status_flags::evaluated | GiNaC::status_flags::hash_calculated |
                  GiNaC::status_flags::expanded);
  copy->argument_ = argument;
  copy->order_ = order;
  return *copy;
}

ex IteratedSeries::op(size_t i) const { return i == 0 ? argument_ : basic::op(i); }

ex& IteratedSeries::let_op(size_t i) {
  ensure_if_modifiable();
  return i == 0 ? argument_ : basic::let_op(i);
}

int IteratedSeries::compare_same_type(const basic& other) const {
  const auto& that = static_cast<const IteratedSeries&>(other);
  const int order = sign_of(std::tie(*definition_, order_) <=> std::tie(*that.definition_, that.order_));
  return order != 0 ? order : argument_.compare(that.argument_);
}

int Psi::compare_same_type(const basic& other) const { return IteratedSeries::compare_same_type(other); }
int Omega::compare_same_type(const basic& other) const { return IteratedSeries::compare_same_type(other); }

bool IteratedSeries::match_same_type(const basic& other) const {
  const auto& that = static_cast<const IteratedSeries&>(other);
  return *definition_ == *that.definition_ && order_ == that.order_;
}

bool IteratedSeries::match(const ex& pattern, GiNaC::exmap& replacements) const {
  if (!is_a<GiNaC::function>(pattern))
    return basic::match(pattern, replacements);
  const ex z = shown_variable();
  GiNaC::exvector arguments{q(), step(z), z, argument_, order_};
  arguments.resize(order_ > 0 ? 5 : (z.is_equal(argument_) && pattern.nops() < 4 ? 3 : 4));
  return matches_call(pattern, class_name(), arguments, replacements);
}

unsigned IteratedSeries::calchash() const {
  return argument_.gethash() ^
         static_cast<unsigned>(q() + 1021 * order_ + 31 * definition_->degree()) * 0x9E3779B1U;
}

ex IteratedSeries::eval() const {
  const BasicSeries& own = *definition_;
  if (own.degree() <= 0)
    return own.is_product && order_ == 0 ? 1 : 0;
  if (!own.is_product && own.denominator == 1 && own.numerator == Poly::monomial(1))
    return Phi(q(), argument_, order_);
  if (argument_.is_zero())
    return to_numeric(derived_terms(own, order_, 1)[0]);
  if (is_a<GiNaC::numeric>(argument_) && !argument_.info(GiNaC::info_flags::crational))
    return floating_value(*this);
  return hold();
}

ex IteratedSeries::evalf() const {
  const ex value = argument_.evalf();
  return is_a<GiNaC::numeric>(value) && !value.is_zero() ? floating_value(*this) : sibling(value, order_);
}

ex IteratedSeries::derivative(const GiNaC::symbol& variable) const {
  const ex inner = argument_.diff(variable);
  return inner.is_zero() ? inner : inner * sibling(argument_, order_ + 1);
}

ex IteratedSeries::conjugate() const { return sibling(argument_.conjugate(), order_); }

ex IteratedSeries::series(const GiNaC::relational& point, int order, unsigned options) const {
  const std::optional<ex> at_zero =
      series_at_zero(*this, point, order, options, std::bind_front(derived_terms, *definition_, order_));
  return at_zero ? *at_zero : basic::series(point, order, options);
}

void IteratedSeries::archive(GiNaC::archive_node& node) const {
  basic::archive(node);
  write_version(node);
  const ex z = shown_variable();
  node.add_ex("q", q());
  node.add_ex("step", step(z));
  node.add_ex("variable", z);
  node.add_ex("argument", argument_);
  node.add_ex("order", order_);
}

void IteratedSeries::read_archive(const GiNaC::archive_node& node, GiNaC::lst& symbols) {
  check_version(node);
  const auto part = [&](const std::string& name) { return archived_expression(node, name, symbols); };
  define(part("q"), part("step"), part("variable"), part("argument"), part("order"));
}

ex IteratedSeries::shown_variable() const {
  return is_a<GiNaC::symbol>(argument_) ? argument_ : default_variable();
}

void IteratedSeries::do_print(const GiNaC::print_context& context, unsigned /*level*/) const {
  const ex z = shown_variable();
  context.s << class_name() << "(" << q() << "," << step_text(*definition_, z, Notation::text) << ","
            << printed(z);
  if (order_ > 0 || !z.is_equal(argument_)) {
    context.s << ",";
    argument_.print(context);
  }
  context.s << (order_ == 0 ? "" : "," + std::to_string(order_)) << ")";
}

void IteratedSeries::do_print_latex(const GiNaC::print_latex& context, unsigned /*level*/) const {
  context.s << "\\" << class_name() << "_{" << q() << ";"
            << step_text(*definition_, shown_variable(), Notation::latex) << "}";
  print_latex_argument(context, argument_, order_);
}

void IteratedSeries::do_print_tree(const GiNaC::print_tree& context, unsigned level) const {
  print_as_tree(context, level,
                "q=" + std::to_string(q()) +
                    ", s=" + step_text(*definition_, shown_variable(), Notation::text) +
                    ", order=" + std::to_string(order_),
                *this);
}

} // namespace phimod
