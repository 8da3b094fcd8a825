#include "lower/theorems/integrality.h"

#include "arithmetic/factoring.h"
#include "entries/catalogue.h"
#include "expression/constants.h"
#include "expression/fractions.h"
#include "lower/entry_terms.h"
#include "lower/problem.h"
#include "solver/direct/order_bound.h"
#include "solver/functional/closed_form.h"
#include "syntax/description.h"

namespace phimod::lower {
namespace {

/// An algebra of sufficient conditions. Under a binder the index is shifted to start at 0.
class Integrality {
public:
  explicit Integrality(const Options& options)
      : options_(options), evaluation_(options.limits, entry_terms) {}

  bool holds(const Tree& tree) {
    options_.limits.check_running();
    if (is_constant(tree))
      return constant_value(tree, options_.limits).is_integer();
    return by_parts(tree) || (has_variable(tree) ? is_algebraic_integer(tree) : has_integer_values(tree));
  }

  bool is_unit(const Tree& tree) {
    if (tree.is(Op::power) && is_unit(tree[0]) && is_whole(tree[1]))
      return true;
    if (tree.is(Op::product) && all_of(tree.operands(), &Integrality::is_unit))
      return true;
    const std::optional<Rational> first = holds(tree) ? leading(tree).factor.constant() : std::nullopt;
    return first && *first * *first == 1;
  }

private:
  bool all_of(const Trees& parts, bool (Integrality::*test)(const Tree&)) {
    return std::ranges::all_of(parts, std::bind_front(test, this));
  }
  bool is_whole(const Tree& tree) { return !has_variable(tree) && holds(tree); }

  bool by_parts(const Tree& tree) {
    switch (tree.op()) {
    case Op::variable:
    case Op::index:
      return true;
    case Op::sum:
    case Op::product:
    case Op::derivative:
      return all_of(tree.operands(), &Integrality::holds);
    case Op::reciprocal:
      return is_unit(tree[0]);
    case Op::power:
      return is_whole(tree[1]) && (leading(tree[1]).factor.at_least(0) ? holds(tree[0]) : is_unit(tree[0]));
    case Op::reversion:
      return is_unit(tree[0]) && leading(tree[0]).exponent.constant() == 1;
    case Op::at:
      return holds(tree[0]) && leading(tree[0]).exponent.at_least(0) && holds(tree[1]) &&
             leading(tree[1]).exponent.at_least(1);
    case Op::sum_over:
    case Op::product_over:
      return in_range(tree);
    case Op::entry: // The OEIS has only integer sequences.
      return is_whole(tree[0]) && !entries::look_up(tree.name(), options_.limits).value().oeis.empty();
    case Op::floor:
    case Op::ceiling:
      return !has_variable(tree);
    case Op::pochhammer:
    case Op::sigma:
    case Op::double_factorial:
      return all_of(tree.operands(), &Integrality::is_whole) &&
             leading(tree.operands().back()).factor.at_least(0);
    default:
      return is_numeric_function(tree.op()) && all_of(tree.operands(), &Integrality::is_whole);
    }
  }

  bool in_range(const Tree& binder) {
    const auto holds_at = [&](const Tree& index) {
      // The new index has a name that no text has, so that it hides none.
      const Tree step = Tree::leaf(Op::index, "#" + std::to_string(++fresh_));
      return holds(substituted(binder[3], binder[0], substituted(index, placeholder(), step)));
    };
    const Tree zero;
    if (solver::is_infinite(binder[1]))
      return holds_at(placeholder()) && holds_at(zero - placeholder());
    return (is_whole(binder[1]) && holds_at(binder[1] + placeholder())) ||
           (!solver::is_infinite(binder[2]) && is_whole(binder[2]) && holds_at(binder[2] - placeholder()));
  }
  static Tree placeholder() { return Tree::leaf(Op::index, "#"); }

  /// For all values of its indices.
  solver::Leading leading(const Tree& tree) {
    const std::set<std::string> names = free_symbols(tree);
    solver::Tail tail{"#", 0, 1, {names.begin(), names.end()}};
    const auto known = [&](const Tree& part) -> solver::Leading {
      const long order = solver::closed_order(part, options_.limits);
      return {solver::Range::of(solver::closed_expansion(part, order + 1, evaluation_, true).first().value()),
              solver::Range::of(order), Poly(1), true};
    };
    return names.empty() && has_variable(tree) ? known(tree)
                                               : solver::leading_term(tree, tail, evaluation_, known);
  }

  /// A polynomial of degree d in one index has integer values if it has them at 0 to d.
  bool has_integer_values(const Tree& tree) {
    if (free_symbols(tree).size() != 1 || tree.any_of([](const Tree& node) {
          return node.is(Op::power) ? !is_constant(node[1]) : node.op() > Op::power && !node.is(Op::index);
        }))
      return false;
    Fractions reader{1, options_.limits, {}};
    reader.leaf = [&](const Tree& /*index*/) { return reader.variable(0); };
    const MultiFraction value = reader.of(tree);
    const Poly top = value.numerator.univariate(0);
    for (long index = 0; value.denominator.is_constant() && index <= top.degree(); ++index)
      if (!top.at(index).divisible_by(value.denominator.constant_term()))
        return false;
    return value.denominator.is_constant();
  }

  [[nodiscard]] bool is_algebraic_integer(const Tree& tree) const {
    return !tree.any_of([](const Tree& node) { return node.op() > Op::reversion || node.is(Op::index); }) &&
           has_integral_solution(Tree::of(Op::equation, {Tree::leaf(Op::series, "F"), tree}), {}, options_);
  }

  const Options& options_;
  solver::Evaluation evaluation_;
  long fresh_ = 0;
};

/// Eisenstein: the branch is regular at all primes but those of this number.
Integer irregular_part(const solver::Branch& branch) {
  return abs(branch.tail.equation.indicial(branch.tail.start)[0]) * branch.tail.start.denominator();
}

} // namespace

bool is_integral(const Tree& tree, const Options& options) {
  return unless_refused([&] { return Integrality(options).holds(tree); }, options.limits);
}

bool is_integral_unit(const Tree& tree, const Options& options) {
  return unless_refused([&] { return Integrality(options).is_unit(tree); }, options.limits);
}

/// The sections modulo p exist only with a proof that the series is p-integral.
bool has_integral_solution(const Tree& equation, const std::vector<Rational>& start, const Options& options) {
  constexpr long terms_seen = 16;
  constexpr long most_bits = 64;
  const Limits& limits = options.limits;
  const auto decide = [&] {
    const Problem problem = problem_of({SeriesSpec{"F", {{{"F"}, {equation}, {{"F", start}}}}}}, limits);
    const std::optional<MultiPoly> curve =
        Written{problem.definition, problem.origin(), options}.algebraic_equation();
    if (!curve || !problem.caveat.empty() ||
        !std::ranges::all_of(problem.definition->exact_terms(length_of(problem.initial) + terms_seen, limits),
                             &Rational::is_integer))
      return false;
    const Integer doubtful =
        irregular_part(solver::choose_branch(solver::Equation(*curve), problem.initial, limits));
    if (least_root(doubtful).bits() > most_bits)
      return false;
    for (const Integer& prime : prime_factors(least_root(doubtful), limits))
      static_cast<void>(sources::ModularSequence(problem.definition, prime, syntax::plain_options(limits))
                            .prime_power(options)
                            .sections(options));
    return true;
  };
  return unless_refused(decide, limits);
}

} // namespace phimod::lower
