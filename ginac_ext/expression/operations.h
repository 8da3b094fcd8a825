// The operations of a tree, and the table of all that is known of each.
#pragma once

#include "arithmetic/rational_poly.h"

#include <optional>
#include <string_view>

namespace phimod::expression {

/// Operands are in brackets. `name` and `value` are the fields of the node.
enum class Op {
  number,
  sum,
  product,
  reciprocal,
  power,
  equation, ///< With two sides or more.
  list,
  infinity,

  // Words that binding has not yet given a meaning. They stay in a claim, as its variables and its terms.
  name,
  call, ///< name(arguments), with `value` primes.

  // What binding makes of them.
  variable, ///< That of the generating function.
  index,    ///< n, the index of a sum, or a variable of a diagonal.
  series,   ///< The series `name`, at the variable. With an operand, its derivative of the order `value` at
            ///< that.
  term,     ///< (index), of the sequence itself.
  entry,    ///< (index, its formula there or an empty list), of the catalogue. Its first index is `value`.
  at,       ///< (formula in the variable, argument): the formula is a series first, and is composed then.

  derivative, ///< (operand), of the order `value`. Before binding, its variable may follow.
  reversion,
  integral,    ///< (operand), from 0 on. Before binding, its variable may follow.
  iterate,     ///< (the series at an argument, how often it is applied).
  coefficient, ///< (series, exponent). Before binding, its variable may follow, which it binds.
  phi,         ///< (q, argument).
  h_series,    ///< (q, list, argument).
  psi,         ///< (q, s, variable).
  omega,       ///< Likewise.
  residue,     ///< (series, modulus).
  subsequence, ///< (definition, index in n).
  egf,
  diagonal,
  constant_term,

  factorial,
  double_factorial,
  binomial,
  pochhammer,
  floor,
  ceiling,
  min,
  max,
  abs,
  stirling1, ///< With its sign.
  stirling2,
  fibonacci,
  lucas,
  sigma, ///< (n, the power of the divisors).
  moebius,
  totient,
  prime,
  sum_over,     ///< (index, first, last, summand).
  product_over, ///< Likewise.
  hypergeom,    ///< (list, list, argument).

  exp,
  log,
  sin,
  cos,
  tan,
  sec,
  csc,
  cot,
  sinh,
  cosh,
  tanh,
  sech,
  csch,
  coth,
  asin,
  atan,
  asinh,
  atanh,
  lambertw,

  // Claims.
  negation,
  all,
  any,
  implies,
  iff,
  equal,
  less,
  at_most,
  greater,
  at_least,
  member,    ///< (subject, values...).
  modulo,    ///< (relation, modulus).
  some,      ///< (form, conditions...), which binds the variables of the form.
  every,     ///< (some, conclusion).
  any_order, ///< The words after a family.
  apart,     ///< (zeros, base), likewise.
  block,     ///< The digits `name`.
  count,     ///< These two have the base `value`, or for 0 that of the sequence.
  runs,
  valuation,
  property,  ///< (subject) is prime, a square or an integer, as `name` says.
  repeating, ///< (subject, values...), in turn from the first n of the claim on.
  for_all,   ///< (variables...), as a premise. It holds, and says that no form binds them.
  for_some,  ///< (claim), and these two, speak of n in place of "for all n".
  infinitely_many,
  all_large,
};

struct Operation {
  Op op;
  /// As it is printed, and in archives. It never changes.
  std::string_view name;
  long fewest;
  long most;
  /// As a function of a text, in lower case and between spaces.
  std::string_view spellings{};
  /// The series rule of an elementary function, or of its reciprocal.
  std::optional<algebra::Elementary> rule{};
  bool inverted = false;
};

/// Whether its first operand is an index that it binds in its last.
inline bool is_binder(Op op) { return op == Op::sum_over || op == Op::product_over; }
/// Whether it takes numbers to a number, and no series.
inline bool is_numeric_function(Op op) { return op >= Op::factorial && op <= Op::prime; }

const Operation& operation(Op op);
/// Null if there is none.
const Operation* operation_named(std::string_view name);
/// In any case.
const Operation* operation_spelled(std::string_view word);
/// The function whose rule this is.
Op op_of(algebra::Elementary rule);

} // namespace phimod::expression
