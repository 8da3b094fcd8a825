#include "expression/operations.h"

#include "expression/words.h"

#include <algorithm>
#include <array>
#include <limits>

namespace phimod::expression {
namespace {

using algebra::Elementary;

constexpr long many = std::numeric_limits<long>::max();

constexpr auto operations = std::to_array<Operation>({
    {Op::number, "number", 0, 0},
    {Op::sum, "sum", 1, many},
    {Op::product, "product", 1, many},
    {Op::reciprocal, "reciprocal", 1, 1},
    {Op::power, "power", 2, 2},
    {Op::equation, "equation", 2, many},
    {Op::list, "list", 0, many},
    {Op::infinity, "infinity", 0, 0},
    {Op::name, "name", 0, 0},
    {Op::call, "call", 1, many},
    {Op::variable, "variable", 0, 0},
    {Op::index, "index", 0, 0},
    {Op::series, "series", 0, 1},
    {Op::term, "term", 1, 1},
    {Op::entry, "entry", 2, 2},
    {Op::at, "at", 2, 2},
    {Op::derivative, "derivative", 1, 2},
    {Op::reversion, "reversion", 1, 1, "reversion series_reversion seriesreversion serreverse revert"},
    {Op::integral, "Integral", 1, 2, "integral int integrate intformal"},
    {Op::iterate, "Iterate", 2, 2},
    {Op::coefficient, "Coefficient", 2, 3, "coefficient coeff polcoeff polcoef seriescoefficient"},
    {Op::phi, "Phi", 2, 2},
    {Op::h_series, "H", 3, 3},
    {Op::psi, "Psi", 3, 3},
    {Op::omega, "Omega", 3, 3},
    {Op::residue, "Mod", 2, 2},
    {Op::subsequence, "subsequence", 2, 2, "subsequence"},
    {Op::egf, "egf", 1, 1, "egf"},
    {Op::diagonal, "diagonal", 1, 1, "diagonal"},
    {Op::constant_term, "constant_term", 1, 2, "constant_term"},
    {Op::factorial, "factorial", 1, 1, "factorial"},
    {Op::double_factorial, "double_factorial", 1, 1, "double_factorial doublefactorial factorial2"},
    {Op::binomial, "binomial", 2, 2, "binomial binom"},
    {Op::pochhammer, "pochhammer", 2, 2, "pochhammer risingfactorial rising_factorial"},
    {Op::floor, "floor", 1, 1, "floor"},
    {Op::ceiling, "ceiling", 1, 1, "ceiling ceil"},
    {Op::min, "min", 1, many, "min"},
    {Op::max, "max", 1, many, "max"},
    {Op::abs, "abs", 1, 1, "abs"},
    {Op::stirling1, "Stirling1", 2, 2, "stirling1 stirling_1 stirlings1"},
    {Op::stirling2, "Stirling2", 2, 2, "stirling2 stirling_2 stirlings2 stirling_number2"},
    {Op::fibonacci, "Fibonacci", 1, 1},
    {Op::lucas, "Lucas", 1, 1},
    {Op::sigma, "divisor_sigma", 2, 2, "divisor_sigma"},
    {Op::moebius, "moebius", 1, 1, "moebius moebiusmu mobius"},
    {Op::totient, "eulerphi", 1, 1, "eulerphi euler_phi totient"},
    {Op::prime, "ithprime", 1, 1, "ithprime nth_prime"},
    {Op::sum_over, "Sum", 4, 4, "sum add summation"},
    {Op::product_over, "Product", 4, 4, "product prod mul"},
    {Op::hypergeom, "hypergeom", 3, 3, "hypergeom hypergeometric hypergeometricpfq"},
    {Op::exp, "exp", 1, 1, "exp", Elementary::exp},
    {Op::log, "log", 1, 1, "log ln", Elementary::log},
    {Op::sin, "sin", 1, 1, "sin", Elementary::sin},
    {Op::cos, "cos", 1, 1, "cos", Elementary::cos},
    {Op::tan, "tan", 1, 1, "tan", Elementary::tan},
    {Op::sec, "sec", 1, 1, "sec", Elementary::cos, true},
    {Op::csc, "csc", 1, 1, "csc cosec", Elementary::sin, true},
    {Op::cot, "cot", 1, 1, "cot", Elementary::tan, true},
    {Op::sinh, "sinh", 1, 1, "sinh", Elementary::sinh},
    {Op::cosh, "cosh", 1, 1, "cosh", Elementary::cosh},
    {Op::tanh, "tanh", 1, 1, "tanh", Elementary::tanh},
    {Op::sech, "sech", 1, 1, "sech", Elementary::cosh, true},
    {Op::csch, "csch", 1, 1, "csch", Elementary::sinh, true},
    {Op::coth, "coth", 1, 1, "coth", Elementary::tanh, true},
    {Op::asin, "asin", 1, 1, "asin arcsin", Elementary::asin},
    {Op::atan, "atan", 1, 1, "atan arctan", Elementary::atan},
    {Op::asinh, "asinh", 1, 1, "asinh arcsinh arsinh", Elementary::asinh},
    {Op::atanh, "atanh", 1, 1, "atanh arctanh artanh", Elementary::atanh},
    {Op::lambertw, "LambertW", 1, 1, "lambertw productlog", Elementary::lambertw},
    {Op::negation, "not", 1, 1},
    {Op::all, "and", 1, many},
    {Op::any, "or", 1, many},
    {Op::implies, "implies", 2, 2},
    {Op::iff, "iff", 2, 2},
    {Op::equal, "=", 2, 2},
    {Op::less, "<", 2, 2},
    {Op::at_most, "<=", 2, 2},
    {Op::greater, ">", 2, 2},
    {Op::at_least, ">=", 2, 2},
    {Op::member, "in", 2, many},
    {Op::modulo, "mod", 2, 2},
    {Op::some, "some", 1, many},
    {Op::every, "every", 2, 2},
    {Op::any_order, "any_order", 0, 0},
    {Op::apart, "apart", 2, 2},
    {Op::block, "block", 0, 0},
    {Op::count, "count", 1, many},
    {Op::runs, "runs", 1, many},
    {Op::valuation, "valuation", 1, many},
    {Op::property, "property", 1, 1},
    {Op::repeating, "repeating", 2, many},
    {Op::for_all, "for_all", 1, many},
    {Op::for_some, "for some n", 1, 1},
    {Op::infinitely_many, "for infinitely many n", 1, 1},
    {Op::all_large, "for all large n", 1, 1},
});

static_assert(std::ranges::is_sorted(operations, {}, &Operation::op) &&
              operations.size() == static_cast<std::size_t>(operations.back().op) + 1);

template <class Predicate>
const Operation* first_operation(const Predicate& fits) {
  const auto* found = std::ranges::find_if(operations, fits);
  return found == operations.end() ? nullptr : found;
}

} // namespace

const Operation& operation(Op op) { return operations[static_cast<std::size_t>(op)]; }

const Operation* operation_named(std::string_view name) {
  return first_operation([&](const Operation& row) { return row.name == name; });
}

const Operation* operation_spelled(std::string_view word) {
  const std::string lower = lower_case(std::string(word));
  return first_operation([&](const Operation& row) { return has_word(row.spellings, lower); });
}

Op op_of(Elementary rule) {
  return first_operation([&](const Operation& row) { return row.rule == rule && !row.inverted; })->op;
}

} // namespace phimod::expression
