#include "reader/functional/term_by_term.h"

#include "reader/functional/jet_value.h"
#include "reader/functional/plain_equation.h"
#include "reader/joined.h"
#include "sources/source.h"

#include <deque>

namespace phimod::symbolic {
namespace {

/// How many terms more than those wanted are computed, since a division loses some.
constexpr std::array margins{4L, 32L, 256L};

/// Up to where it parts from another list.
std::vector<Rational> start_of(const std::vector<Rational>& own, const std::vector<Rational>& other) {
  return {own.begin(), std::ranges::mismatch(own, other).in1 + 1};
}

} // namespace

RationalPoly closed_series(const Syntax& tree, long length, const Limits& limits) {
  for (const long margin : margins) {
    JetValue evaluation(Jet::unknown_from(0), length + margin, limits);
    const std::optional<Jet> value = evaluation.of(tree);
    if (value && value->low() < std::min(0L, value->end()))
      throw InputError("the formula has a pole at 0, and so is no power series");
    if (value && value->end() >= length && !evaluation.met_unknown_radicand())
      return value->truncated(length).base().shifted(std::min(value->low(), length));
  }
  throw InputError("the formula divides by zero, or has a divisor or a radicand whose first " +
                   std::to_string(margins.back()) + " terms are zero");
}

TermByTerm::TermByTerm(Syntax equation, bool exponential)
    : equation_(std::move(equation)), exponential_(exponential),
      pointwise_(!equation_.any_of([](const Syntax& node) {
        using Kind = Syntax::Kind;
        return (node.kind == Kind::call || node.kind == Kind::derivative || node.kind == Kind::reversion) &&
               has_unknown(node);
      })) {}

TermByTerm::Step TermByTerm::step(const RationalPoly& known, long n, long wanted,
                                  const Limits& limits) const {
  const long count = pointwise_ ? std::max(1L, std::min(wanted, n)) : 1;
  Step result;
  for (const long margin : margins) {
    JetValue value(Jet(known, Poly::monomial(n), n + count), n + count + margin, limits);
    const std::optional<Jet> rest = value.of(equation_);
    result = {.divides_by_zero = !value.exceptions().empty()};
    for (const Rational& exception : value.exceptions())
      if (std::ranges::find(result.ways, std::vector{exception}) == result.ways.end())
        result.ways.push_back({exception});
    std::vector<Rational> way;
    if (const std::optional<Rational>& forced = value.forced()) {
      way = {*forced};
    } else if (!rest || rest->low() == rest->end()) {
      result.open = true;
      continue;
    } else if (rest->t_for(0)) {
      const long length = std::min(count, rest->end() - rest->low());
      way = (RationalPoly() - rest->base()).times(rest->slope().inverse(length), length).coefficients(length);
    }
    if (!way.empty() && std::ranges::find(result.ways, way) == result.ways.end())
      result.ways.insert(result.ways.begin(), way);
    break;
  }
  return result;
}

std::string TermByTerm::listed(const std::vector<Rational>& coefficients) const {
  std::vector<std::string> texts;
  for (long n = 0; n < length_of(coefficients); ++n)
    texts.push_back((coefficients[n] * (exponential_ ? factorial_of(n) : 1)).str());
  return joined(texts, ",");
}

void TermByTerm::refuse_open(const std::vector<Rational>& known, const std::vector<Rational>& likely) const {
  std::vector<Rational> example = known;
  example.emplace_back(1);
  throw InputError("no condition that is linear in a(" + std::to_string(known.size()) +
                   ") follows from the equation" +
                   (known.empty() ? "" : " after the terms " + listed(known).substr(0, 200)) +
                   ". Give the initial terms up to there, as in --init " +
                   listed(likely.empty() ? example : likely).substr(0, 200) +
                   " (in ginsh and C++, a list after the modulus)");
}

std::vector<Rational> TermByTerm::choose(const std::vector<std::vector<Rational>>& starts,
                                         const Limits& limits) const {
  constexpr long terms_to_settle = 24;
  std::deque<std::vector<Rational>> pending(starts.begin(), starts.end());
  const long depth = (starts.empty() ? 0 : length_of(starts[0])) + terms_to_settle;
  std::vector<std::vector<Rational>> found;
  std::optional<std::vector<Rational>> open;
  std::optional<sources::Obstacle> first_obstacle;
  for (; !pending.empty(); pending.pop_front()) {
    limits.require(Limit::nesting, static_cast<double>(pending.size()), "the number of solutions");
    const std::vector<Rational>& known = pending.front();
    Step next;
    const auto obstacle = sources::attempt(
        [&] { next = step(RationalPoly::from_coefficients(known), length_of(known), 1, limits); });
    if (obstacle && obstacle->kind != sources::Obstacle::Kind::wrong_input)
      std::rethrow_exception(obstacle->error);
    first_obstacle = first_obstacle ? first_obstacle : obstacle;
    if (next.open && !open)
      open = known;
    for (const std::vector<Rational>& way : next.open ? Step().ways : next.ways) {
      std::vector<Rational> longer = known;
      longer.push_back(way[0]);
      // A divisor that stays 0 so long is taken to be 0.
      if (length_of(longer) < depth * (next.divides_by_zero ? 4 : 1))
        pending.push_back(std::move(longer));
      else if (!next.divides_by_zero)
        found.push_back(std::move(longer));
    }
  }
  if (open)
    refuse_open(*open, found.empty()
                           ? std::vector<Rational>()
                           : std::vector(found[0].begin(), found[0].begin() + length_of(*open) + 1));
  if (found.size() > 1)
    throw InputError("the equation has " + std::to_string(found.size()) +
                     " power series solutions. Pick one by its initial terms: --init " +
                     listed(start_of(found[0], found[1])) + " or --init " +
                     listed(start_of(found[1], found[0])) + " (in ginsh and C++, a list after the modulus)");
  if (found.empty() && first_obstacle)
    std::rethrow_exception(first_obstacle->error);
  if (found.empty())
    throw InputError(
        "the equation has no power series solution with rational coefficients" +
        std::string(starts.size() == 1 && !starts[0].empty() ? " that starts " + listed(starts[0]) : ""));
  return found[0];
}

RationalPoly TermByTerm::series(const std::vector<Rational>& start, long length, const Limits& limits) const {
  // A single term takes a whole evaluation.
  const double size = static_cast<double>(length);
  if (!pointwise_)
    limits.require(Limit::terms, size * size * size / 8, "the work for the terms of this equation");
  RationalPoly known = RationalPoly::from_coefficients(start);
  for (long n = length_of(start); n < length;) {
    const Step next = step(known, n, length - n, limits);
    if (next.open || next.ways.size() > 1)
      refuse_open(known.coefficients(n), {});
    if (next.ways.empty())
      throw InputError("the equation has no power series solution: no value of a(" + std::to_string(n) +
                       ") fits it");
    known = known + RationalPoly::from_coefficients(next.ways[0]).shifted(n);
    n += length_of(next.ways[0]);
  }
  return known.truncated(length);
}

} // namespace phimod::symbolic
