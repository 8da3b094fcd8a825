// The part of JetValue that takes sums and products over an index.
#include "solver/functional/jet_value.h"

#include "solver/direct/number_value.h"

namespace phimod::solver {
namespace {

/// The least integer from the value at t = 0 on.
long first_order(const RationalPoly& bound) {
  const Rational value = bound[0];
  return std::clamp(-(-value.numerator() / value.denominator()), Integer(-never), Integer(never)).to_long();
}

} // namespace

JetValue::Value JetValue::over(const Tree& node) {
  NumberValue numbers(evaluation_, true);
  const std::string& index = node[0].name();
  if (!is_infinite(node[1]))
    return is_infinite(node[2]) ? infinite(node, {index, numbers.whole(node[1]), 1})
                                : finite(node, numbers.whole(node[1]), numbers.floor(node[2]));
  if (!is_infinite(node[2]))
    return infinite(node, {index, numbers.floor(node[2]), -1});
  const Value ahead = infinite(node, {index, 0, 1});
  const Value behind = infinite(node, {index, -1, -1});
  return node.is(Op::sum_over) ? add(ahead, behind) : multiply(ahead, behind, node);
}

/// Where only its last index depends on an outer one, it goes on from its last value.
JetValue::Value JetValue::finite(const Tree& node, const Integer& first, const Integer& last) {
  Kept& kept = notes_on(node).kept[1];
  std::set<std::string> indices = free_symbols(node[3]);
  indices.erase(node[0].name());
  if (!indices.empty() || node[1].contains(Op::index) || kept.length < length_ || kept.at > last + 1)
    kept = {number(node.is(Op::sum_over) ? 0 : 1), length_, first};
  Value result = shortened(kept.value);
  Evaluation::Binding index(evaluation_, node[0].name(), kept.at.numerator());
  if (last > index.value())
    evaluation_.work.foresee(100 * (last - index.value()).magnitude());
  for (; index.value() <= last; index.value() += 1)
    result =
        node.is(Op::sum_over) ? add(std::move(result), of(node[3])) : multiply(result, of(node[3]), node);
  kept = {result, length_, index.value()};
  return result;
}

Leading JetValue::leading(const Tree& tree, const Tail& tail) {
  return leading_term(tree, tail, evaluation_, [&](const Tree& part) -> Leading {
    const long wanted = length_;
    length_ = std::max(length_, notes_on(part).kept[0].length);
    const Value value = of(part);
    length_ = wanted;
    const std::optional<Rational> first =
        value && value->starts_plainly() ? value->base().first() : std::nullopt;
    met_open_start_ = met_open_start_ || (!first && part.contains(Op::series));
    if (!value)
      return {};
    const RationalPoly order = Poly(value->low());
    return first ? Leading{Range::of(*first), Range::of(order)} : Leading{{}, {order}};
  });
}

/// A bound on the order of each summand, or of each factor minus 1.
std::optional<RationalPoly> JetValue::order_of_tail(const Tree& node, const Tail& tail) {
  const Leading body = leading(node[3], tail);
  const Leading small = node.is(Op::sum_over) ? body : body + Leading::number(Range::of(-1));
  return small.is_number(0) ? Poly(never) : small.exponent.low;
}

/// With few more terms than reach from `order` to `end`.
JetValue::Value JetValue::up_to(const Tree& tree, long order, long end) {
  constexpr long spare = 4;
  const long full = length_;
  length_ = std::min(end - order + spare, full);
  Value value = of(tree);
  if (length_ < full && (!value || value->end() < end)) { // Its first terms have cancelled.
    length_ = value ? std::min(length_ + end - value->end(), full) : full;
    value = of(tree);
  }
  length_ = full;
  return value;
}

JetValue::Value JetValue::infinite(const Tree& node, const Tail& tail) {
  constexpr long far = 1L << 30;
  const bool adds = node.is(Op::sum_over);
  met_open_start_ = false;
  if (const std::optional<RationalPoly> late =
          order_of_tail(node, {tail.index, tail.first + tail.direction * far, tail.direction});
      !late || !is_plainly_positive(*late) || (late->length() < 2 && (*late)[0] < never)) {
    if (!ring().is_exact())
      throw NoResidue();
    if (!met_open_start_)
      node.refuse(std::string("this is not proved to converge as a power series: the order of its ") +
                  (adds ? "terms must grow" : "factors minus 1 must grow") + " with " + node[0].quoted());
    met_open_argument_ = true;
    return std::nullopt;
  }
  Value result = number(adds ? 0 : 1);
  for (Evaluation::Binding index(evaluation_, tail.index, tail.first);
       result && (adds || result->low() < never); index.value() += tail.direction) {
    const std::optional<RationalPoly> bound =
        order_of_tail(node, {tail.index, index.value(), tail.direction});
    const long order = bound ? first_order(*bound) : -never;
    const long end = std::min(result->end(), result->low() + length_);
    if (order >= std::min(adds ? end : end - result->low(), never)) { // This one changes nothing.
      if (is_plainly_positive(bound.value() - RationalPoly(bound.value()[0])))
        return result->truncated(end);
      result = result->truncated(end);
    } else if (adds) {
      const Value term = up_to(node[3], order, end);
      result = add(std::move(result), term);
    } else {
      result = multiply(result, of(node[3]), node);
    }
  }
  return result;
}

} // namespace phimod::solver
