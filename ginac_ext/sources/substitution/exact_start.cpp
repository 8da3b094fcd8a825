#include "sources/substitution/exact_start.h"

#include "expression/constants.h"
#include "solver/direct/number_value.h"

namespace phimod::sources {
namespace {

constexpr long spare_terms = 24;

} // namespace

void refuse_irregular(const std::string& cause) { throw NotApplicable(cause); }

bool is_scalar(const Tree& node) { return !has_variable(node) && !node.contains(Op::series); }

ExactStart::ExactStart(const std::vector<Rational>& prefix, const solver::EntryTerms& entries,
                       const Limits& limits)
    : evaluation_(limits, entries),
      jets_(Truncated::of(evaluation_.ring(true), RationalPoly::from_coefficients(prefix), length_of(prefix))
                .truncated(length_of(prefix)),
            length_of(prefix) + spare_terms, evaluation_) {}

Rational ExactStart::number(const Tree& node) { return solver::NumberValue(evaluation_, true).exact(node); }

std::optional<ExactStart::Monomial> ExactStart::monomial(const Tree& node) {
  if (is_scalar(node))
    return Monomial{number(node)};
  if (node.is(Op::variable))
    return Monomial{1, 1};
  if (node.is(Op::product)) {
    Monomial product;
    for (const Tree& factor : node.operands()) {
      const std::optional<Monomial> own = monomial(factor);
      if (!own)
        return std::nullopt;
      product = {product.coefficient * own->coefficient, product.exponent + own->exponent};
    }
    return product;
  }
  const bool raises = node.is(Op::reciprocal) || (node.is(Op::power) && is_scalar(node[1]));
  const std::optional<Monomial> base = raises ? monomial(node[0]) : std::nullopt;
  if (!base)
    return std::nullopt;
  const Rational exponent = node.is(Op::power) ? number(node[1]) : -1;
  if (!exponent.is_integer())
    return std::nullopt;
  return Monomial{rational_power(base->coefficient, exponent, node.span(), evaluation_.limits()),
                  base->exponent * exponent.numerator()};
}

ExactStart::Monomial ExactStart::first_term(const Tree& node) {
  const std::optional<Jet> value = jets_.of(node);
  if (!value || !value->starts_plainly())
    refuse_irregular("the first term of a divisor or a radicand is not known");
  return {value->base()[value->low()], value->low()};
}

bool ExactStart::vanishes(const Tree& node) {
  const std::optional<Jet> value = jets_.of(node);
  return value && value->low() > 0;
}

} // namespace phimod::sources
