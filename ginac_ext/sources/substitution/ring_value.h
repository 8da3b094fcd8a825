// The value of a plain tree in one of the three rings, where F is a candidate that has the prefix of the
// solution. Each operation that it accepts keeps every such series integral. So its value is that of the tree
// over Q at any lift of the candidate, and it throws NotApplicable for any other operation.
#pragma once

#include "expression/constants.h"
#include "expression/strict_text.h"
#include "solver/direct/number_value.h"
#include "sources/substitution/lacunary_sum.h"
#include "sources/substitution/tail_bound.h"

#include <phimod/errors.h>

namespace phimod::sources {

template <class Ring>
class RingValue {
public:
  using Element = typename Ring::Element;

  RingValue(const Ring& ring, ExactStart& start, Element candidate)
      : ring_(ring), start_(start), candidate_(std::move(candidate)) {}

  /// For a tree that has no pole.
  Element series(const Tree& tree) { return lowered(of(tree), 0); }
  bool is_solution_of(const Tree& equation) {
    return ring_.valuation(of(equation[0] - equation[1]).series) == ring_.modulus().exponent();
  }

private:
  /// z^shift * series. An exponential one has no shift.
  struct Value {
    Element series;
    long shift = 0;
  };
  using Monomial = ExactStart::Monomial;

  [[nodiscard]] const Limits& limits() { return start_.evaluation().limits(); }
  [[nodiscard]] std::string prime() const { return std::to_string(ring_.modulus().prime()); }

  [[nodiscard]] Integer residue(const Rational& value) const {
    if (!ring_.modulus().is_unit(value.denominator()))
      refuse_irregular("it divides by " + prime());
    return value.mod(ring_.modulus().value());
  }

  /// Divided by z^order, which is not past its order.
  [[nodiscard]] Element lowered(const Value& value, long order) const {
    if constexpr (Ring::exponential)
      return value.series;
    else
      return ring_.shifted(value.series, value.shift - order);
  }

  Value sum(const Value& a, const Value& b) {
    const long shift = std::min(a.shift, b.shift);
    return {ring_.add(lowered(a, shift), lowered(b, shift)), shift};
  }
  Value product(const Value& a, const Value& b) {
    return {ring_.multiply(a.series, b.series), bounded(Integer(a.shift) + b.shift)};
  }
  long bounded(const Integer& exponent) {
    limits().require(Limit::work, exponent.magnitude() / 1000, "a power of the variable");
    return exponent.to_long();
  }

  Value times(const Value& value, const Monomial& factor) {
    if constexpr (Ring::exponential) {
      const std::optional<Element> own = ring_.monomial(factor.coefficient, factor.exponent);
      if (!own)
        refuse_irregular(factor.exponent < 0 ? "it divides by the variable" : "it divides by " + prime());
      return {ring_.multiply(*own, value.series)};
    } else {
      return {ring_.scaled(value.series, residue(factor.coefficient)),
              bounded(factor.exponent + value.shift)};
    }
  }
  Value constant(long value) { return {ring_.embed(value)}; }

  Value of(const Tree& node) {
    constexpr double steps_per_node = 3000;
    start_.evaluation().work.spend(steps_per_node);
    if (const std::optional<Monomial> own = start_.monomial(node))
      return times(constant(1), *own);
    if (!free_symbols(node).empty())
      return computed(node);
    const std::string key = strict_text(node);
    if (!known_.contains(key))
      known_.emplace(key, computed(node));
    return known_.at(key);
  }

  Value computed(const Tree& node) {
    switch (node.op()) {
    case Op::sum: {
      Value result = of(node[0]);
      for (const Tree& part : std::span(node.operands()).subspan(1))
        result = sum(result, of(part));
      return result;
    }
    case Op::product:
      return of_product(node);
    case Op::power:
    case Op::reciprocal:
      return of_power(node[0], node.is(Op::power) ? start_.number(node[1]) : -1);
    case Op::series:
      return {node.size() == 0 ? candidate_ : applied(node, argument(node[0]))};
    case Op::iterate:
      return {iterated(node)};
    case Op::derivative:
      return derived(of(node[0]), node.value());
    case Op::reversion:
      return {reversion(node[0])};
    case Op::sum_over:
    case Op::product_over:
      return over(node);
    default:
      return {of_function(node)};
    }
  }

  /// Its numbers and powers of z are joined first, since z^2/2 is an integral exponential series.
  Value of_product(const Tree& node) {
    Trees plain{Tree::number(1)};
    std::optional<Value> result;
    for (const Tree& factor : node.operands())
      if (start_.monomial(factor))
        plain.push_back(factor);
      else
        result = result ? product(*result, of(factor)) : of(factor);
    return times(result.value(), start_.monomial(Tree::of(Op::product, std::move(plain))).value());
  }

  Value raised(const Value& base, const Integer& exponent) {
    return power_by_squaring(base, bounded(exponent), std::bind_front(&RingValue::product, this));
  }

  Value of_power(const Tree& base, const Rational& exponent) {
    if (exponent.is_integer() && exponent >= 0)
      return exponent.is_zero() ? constant(1) : raised(of(base), exponent.numerator());
    const auto [first, order] = start_.first_term(base);
    if (valuation_of(first, ring_.modulus().prime()) != 0)
      refuse_irregular("the first term of a divisor or a radicand is no unit at " + prime());
    if (!ring_.modulus().is_unit(exponent.denominator()))
      refuse_irregular("it has a root whose index " + prime() + " divides");
    if (Ring::exponential && !order.is_zero())
      refuse_irregular("a divisor or a radicand vanishes at 0");
    Element unit = ring_.scaled(lowered(of(base), order.to_long()), residue(1 / first));
    if (!exponent.is_integer())
      unit = root(unit, exponent.denominator());
    return times(raised({exponent < 0 ? ring_.reciprocal(unit) : unit}, abs(exponent.numerator())),
                 {rational_power(first, exponent, base.span(), limits()), (exponent * order).numerator()});
  }

  /// The only one that starts with 1.
  Element root(const Element& unit, const Integer& index) {
    if constexpr (Ring::exponential) {
      const Element logarithm = ring_.under(Elementary::log, ring_.add(unit, ring_.embed(-1)));
      return ring_.under(Elementary::exp, ring_.scaled(logarithm, residue({1, index})));
    } else {
      // Newton's iteration, since the binomial series is slow.
      const SeriesRing residues(start_.evaluation().work, ring_.modulus());
      const auto list = [&](long count) {
        const RationalPoly radicand = ring_.terms(unit, count);
        RationalPoly value = Poly(1);
        for (long length = 1; length < count;) {
          length = std::min(2 * length, count);
          const RationalPoly other =
              residues.times(radicand, residues.power(value, 1 - index, length), length);
          value = residues.reduced((other + value * Poly(index - 1)) * Poly(residue({1, index})));
        }
        return value.numerator().coefficients(count);
      };
      return ring_.guessed(
          list, [&](const Element& guess) { return ring_.are_equal(raised({guess}, index).series, unit); });
    }
  }

  Element argument(const Tree& node) {
    if (!start_.vanishes(node))
      refuse_irregular("an argument is not known to vanish at 0");
    return series(node);
  }

  Element applied(const Tree& call, const Element& inner) {
    return ring_.composed(lowered(derived({candidate_}, call.value()), 0), inner);
  }

  Element iterated(const Tree& node) {
    Element value = argument(node[0].size() == 0 ? Tree(Op::variable, {}) : node[0][0]);
    for (long left = bounded(start_.number(node[1]).numerator()); left > 0; --left) {
      start_.evaluation().work.spend(1e6);
      if (!ring_.terms(value, 1).is_zero())
        refuse_irregular("an argument is not known to vanish at 0");
      value = applied(node[0], value);
    }
    return value;
  }

  Value derived(Value value, const Rational& order) {
    for (long j = 0; j < order; ++j)
      value = value.shift == 0 ? Value{ring_.derivative(value.series)}
                               : sum({ring_.derivative(value.series), value.shift},
                                     {ring_.scaled(value.series, value.shift), value.shift - 1});
    return value;
  }

  Element reversion(const Tree& node) {
    if (const auto [first, order] = start_.first_term(node);
        order != 1 || valuation_of(first, ring_.modulus().prime()) != 0)
      refuse_irregular("the first term under a reversion is no unit at " + prime());
    const Element function = series(node);
    if constexpr (Ring::exponential) {
      return ring_.reversion(function);
    } else {
      const SeriesRing residues(start_.evaluation().work, ring_.modulus());
      return ring_.guessed(
          [&](long count) {
            return residues.reversion(ring_.terms(function, count), count).numerator().coefficients(count);
          },
          [&](const Element& guess) {
            return ring_.are_equal(ring_.composed(function, guess), ring_.embed(Poly::monomial(1)));
          });
    }
  }

  Element of_function(const Tree& node) {
    const std::optional<Elementary> rule = operation(node.op()).rule;
    if (!rule && !node.is(Op::integral))
      refuse_irregular("it has the terms of the series, or a condition on its coefficients");
    if constexpr (Ring::exponential)
      return rule ? ring_.under(*rule, argument(node.is(Op::log) ? node[0] + Tree::number(-1) : node[0]))
                  : ring_.integral(series(node[0]));
    else
      refuse_irregular("an integral, or a function such as exp, divides by " + prime() +
                       " in an ordinary series");
  }

  Value joined(const Tree& binder, const Value& a, const Value& b) {
    return binder.is(Op::sum_over) ? sum(a, b) : product(a, b);
  }

  Value over(const Tree& node) {
    solver::NumberValue numbers(start_.evaluation(), true);
    const std::string& name = node[0].name();
    if (solver::is_infinite(node[1]))
      return solver::is_infinite(node[2])
                 ? joined(node, infinite(node, {name, 0, 1}), infinite(node, {name, -1, -1}))
                 : infinite(node, {name, numbers.floor(node[2]), -1});
    if (solver::is_infinite(node[2]))
      return infinite(node, {name, numbers.whole(node[1]), 1});
    const Integer last = numbers.floor(node[2]);
    return until(node, {name, numbers.whole(node[1]), 1}, [&](const Integer& index) { return index > last; });
  }

  Value until(const Tree& node, const solver::Tail& range, const std::function<bool(const Integer&)>& ends) {
    Value result = constant(node.is(Op::sum_over) ? 0 : 1);
    for (Integer value = range.first; !ends(value); value += range.direction) {
      const solver::Evaluation::Binding index(start_.evaluation(), range.index, value);
      result = joined(node, result, of(node[3]));
    }
    return result;
  }

  Value infinite(const Tree& node, const solver::Tail& tail) {
    constexpr long far = 1L << 28;
    const TailSetting setting{start_, ring_.modulus(), Ring::exponential,
                              [&](const Tree& part) { return ring_.valuation(of(part).series); }};
    const auto ends = [&](const Integer& index) {
      return valuation_of_tail(node, {tail.index, index, tail.direction}, setting) ==
             ring_.modulus().exponent();
    };
    if (const std::optional<LacunarySum> own = as_lacunary_sum(node, limits()); own && !Ring::exponential)
      return lacunary(node, *own, tail);
    if (!ends(tail.first + tail.direction * far))
      refuse_irregular("it has an infinite " + std::string(node.is(Op::sum_over) ? "sum" : "product") +
                       " that is not proved to end modulo " + ring_.modulus().str());
    long count = 1;
    for (; !ends(tail.first + tail.direction * count); count *= 2)
      limits().require(Limit::parts, static_cast<double>(count),
                       "the number of terms of an infinite sum or product");
    return until(node, tail, ends);
  }

  Value lacunary(const Tree& node, const LacunarySum& form, const solver::Tail& tail) {
    if constexpr (requires { ring_.has_powers_of(form.q); }) {
      if (!ring_.has_powers_of(form.q))
        refuse_irregular("it has sums or products over the powers of different bases");
      const bool adds = node.is(Op::sum_over);
      const Element first = [&] {
        const solver::Evaluation::Binding index(start_.evaluation(), tail.index, tail.first);
        return argument(adds ? form.first : form.first + Tree::number(-1));
      }();
      const Integer ratio = residue(form.ratio);
      const PolyRing polynomials(ring_.modulus());
      const auto list = [&](long count) {
        const Poly own = ring_.terms(first, count);
        Poly value = adds ? 0 : 1;
        for (long reach = 1; reach < count; reach *= form.q) {
          const Poly later = value.truncated(ceil_div(count, form.q)).inflated(form.q);
          value = adds ? own + later * ratio : polynomials.multiply(own + 1, later, count);
        }
        return polynomials.reduce(value).coefficients(count);
      };
      const Element whole = ring_.guessed(list, [&](const Element& guess) {
        const Element later = ring_.inflated(guess, form.q);
        return ring_.are_equal(guess, adds ? ring_.add(first, ring_.scaled(later, ratio))
                                           : ring_.add(later, ring_.multiply(first, later)));
      });
      return product(of(form.outside), {ring_.composed(whole, argument(form.argument))});
    } else {
      refuse_irregular("it has a sum or a product over the powers of " + std::to_string(form.q));
    }
  }

  const Ring& ring_;
  ExactStart& start_;
  Element candidate_;
  std::map<std::string, Value> known_;
};

} // namespace phimod::sources
