#include "symbolic/classes/series_protocol.h"

#include "symbolic/namespace.h"

#include <phimod/errors.h>

namespace phimod::symbolic {

using GiNaC::ex;
using GiNaC::is_a;

long checked_q(const ex& q, const std::string& classes) {
  const std::string subject = "q, the first argument of " + classes + ",";
  const Integer value = to_integer(q, subject);
  if (value.bits() > 62 || !PrimePower::recognise(value))
    throw InputError(subject + " must be a prime or a prime power below 2^62, not " + quoted(q));
  return value.to_long();
}

long checked_order(const ex& order, const std::string& classes) {
  const std::string subject = "the order of a derivative of " + classes;
  const Integer value = to_natural(order, subject);
  if (!value.is_zero())
    Limits::from_environment().require(Limit::degree, value.magnitude(), subject);
  return value.to_long();
}

void print_latex_argument(const GiNaC::print_latex& context, const ex& argument, long order) {
  context.s << (order < 3 ? std::string(order, '\'') : "^{(" + std::to_string(order) + ")}") << "(";
  if (is_a<GiNaC::power>(argument) && is_a<GiNaC::symbol>(argument.op(0)) &&
      is_a<GiNaC::numeric>(argument.op(1)))
    context.s << latex_of(argument.op(0)) << "^{" << printed(argument.op(1)) << "}";
  else
    argument.print(context);
  context.s << ")";
}

std::optional<ex> series_at_zero(const GiNaC::basic& series, const GiNaC::relational& point, int order,
                                 unsigned options, const std::function<RationalPoly(long)>& coefficients) {
  const ex argument = series.op(0);
  if (is_a<GiNaC::power>(argument) && argument.op(0).is_equal(point.lhs() - point.rhs()) &&
      !argument.op(1).info(GiNaC::info_flags::posint))
    throw InputError(
        quoted(series) +
        " has no expansion in whole powers, which GiNaC's series needs; substitute for its argument first");
  const ex at_point = argument.subs(point, GiNaC::subs_options::no_pattern);
  if (!at_point.is_zero()) {
    if (is_a<GiNaC::numeric>(at_point.evalf())) // Throws where there is no value.
      static_cast<void>(ex(series).subs(point, GiNaC::subs_options::no_pattern).evalf());
    return std::nullopt;
  }
  const ex inner = argument.series(point, std::max(order, 1), options);
  const RationalPoly start =
      coefficients(std::max(1L, ceil_div(order, std::max(inner.ldegree(point.lhs()), 1))));
  GiNaC::exvector terms{GiNaC::Order(GiNaC::pow(point.lhs() - point.rhs(), order))};
  for (const auto& [exponent, value] : to_sparse({start.numerator()}))
    terms.push_back(to_numeric(Rational(value, start.denominator())) * GiNaC::pow(argument, exponent));
  return ex(GiNaC::add(terms)).series(point, order, options);
}

} // namespace phimod::symbolic
