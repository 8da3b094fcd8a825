#include "bridge/translator.h"

#include "bridge/ginac_numbers.h"
#include "expression/fractions.h"
#include "expression/tree_text.h"
#include "phi/basic_series.h"
#include "syntax/claim_atoms.h"
#include "syntax/claim_tree.h"

#include <phimod/mod.h>
#include <phimod/phi.h>
#include <phimod/psi.h>

namespace phimod::bridge {
namespace {

using GiNaC::ex;
using GiNaC::ex_to;
using GiNaC::is_a;

/// The registered functions that only a claim has.
constexpr auto claim_functions =
    std::to_array<std::pair<std::string_view, Op>>({{"Not", Op::negation},
                                                    {"And", Op::all},
                                                    {"Or", Op::any},
                                                    {"Implies", Op::implies},
                                                    {"Iff", Op::iff},
                                                    {"ForSome", Op::for_some},
                                                    {"InfinitelyOften", Op::infinitely_many},
                                                    {"Eventually", Op::all_large}});

class Translator {
public:
  explicit Translator(const Limits& limits) : limits_(limits) {}

  Tree clause(const ex& e, long depth) {
    return is_a<GiNaC::relational>(e) && e.info(GiNaC::info_flags::relation_equal)
               ? node(Op::equation, e, depth)
               : value(e, depth);
  }

  Tree value(const ex& e, long depth) {
    require_depth(depth, limits_, "the expression");
    limits_.require(Limit::equation, ++nodes_, "the expression");
    if (is_a<GiNaC::numeric>(e))
      return Tree::number(to_rational(e, "a coefficient"));
    if (is_a<GiNaC::symbol>(e))
      return printed(e) == "infinity" ? Tree(Op::infinity, {}) : Tree::leaf(Op::name, name_of(e));
    if (is_a<GiNaC::mul>(e) && is_a<GiNaC::symbol>(-e) && printed(-e) == "infinity")
      return -Tree(Op::infinity, {});
    if (is_a<LacunarySeries>(e) && ex_to<LacunarySeries>(e).order() == 0)
      return lacunary(ex_to<LacunarySeries>(e), depth);
    if (is_a<IteratedSeries>(e) && ex_to<IteratedSeries>(e).order() == 0)
      return iterated(ex_to<IteratedSeries>(e), depth);
    if (is_a<Mod>(e))
      return Tree::of(Op::residue,
                      {value(ex_to<Mod>(e).lift(), depth + 1), value(ex_to<Mod>(e).modulus(), depth)});
    if (is_a<GiNaC::add>(e) || is_a<GiNaC::mul>(e))
      return node(is_a<GiNaC::add>(e) ? Op::sum : Op::product, e, depth);
    if (is_a<GiNaC::power>(e) || is_a<GiNaC::lst>(e))
      return node(is_a<GiNaC::lst>(e) ? Op::list : Op::power, e, depth);
    if (function_name(e) == "F")
      return {Op::call,
              {},
              operands(e, 0, depth),
              "F",
              is_a<GiNaC::fderivative>(e) ? length_of(ex_to<GiNaC::fderivative>(e).derivatives()) : 0};
    if (std::optional<Tree> known = is_a<GiNaC::fderivative>(e) ? std::nullopt : function(e, depth))
      return std::move(*known);
    throw InputError(quoted(e) +
                     " cannot stand in an equation, which is built from F(z), its derivatives, z, "
                     "rational numbers, + - * / ^, sqrt and one ==");
  }

  Tree claim(const ex& e, long depth) {
    limits_.require(Limit::nesting, static_cast<double>(depth), "the claim");
    const std::string name = is_a<GiNaC::lst>(e) ? "And" : function_name(e);
    if (is_a<GiNaC::relational>(e))
      return relation(e, std::nullopt);
    if (name == "Modulo" && is_a<GiNaC::relational>(e.op(0)))
      return relation(e.op(0), e.op(1));
    if (has_word("IsPrime IsSquare IsInteger", name))
      return {Op::property, {}, operands(e, 0, depth), lower_case(name.substr(2))};
    if (name == "ForAll" && is_a<GiNaC::symbol>(e.op(0)))
      return printed(e.op(0)) == "n" ? claim(e.op(1), depth + 1)
                                     : Tree::of(Op::implies, {Tree::of(Op::for_all, {value(e.op(0), depth)}),
                                                              claim(e.op(1), depth + 1)});
    if (const entries::IndexSet* set = name == "InSet" ? entries::index_set(printed(e.op(1))) : nullptr)
      return syntax::membership(value(e.op(0), depth), *set, syntax::plain_options(limits_));
    if (name == "Odd" || name == "Even")
      return relation(e.op(0) == (name == "Odd" ? 1 : 0), 2);
    const auto* row = std::ranges::find(claim_functions, name, [](const auto& entry) { return entry.first; });
    const bool many = name == "And" || name == "Or";
    const ex& parts = many && e.nops() == 1 && is_a<GiNaC::lst>(e.op(0)) ? e.op(0) : e;
    if (row == claim_functions.end() || parts.nops() == 0)
      throw InputError(quoted(e) +
                       " is no claim. Build one from relations such as term(s, 2*n) == term(s, n), " +
                       "and from Odd, Even, Not, And, Or, Implies and Iff");
    Trees claims;
    for (const ex& part : parts)
      claims.push_back(claim(part, depth + 1));
    return many ? connected(row->second, std::move(claims)) : Tree::of(row->second, std::move(claims));
  }

  std::map<std::string, ex> symbols;
  /// The names of the sequences of a claim, by their texts.
  std::map<std::string, std::string> sequences;

private:
  Trees operands(const ex& e, std::size_t first, long depth) {
    Trees all;
    for (auto part = std::next(e.begin(), static_cast<long>(first)); part != e.end(); ++part)
      all.push_back(value(*part, depth + 1));
    return all;
  }

  Tree node(Op op, const ex& e, long depth) { return {op, {}, operands(e, 0, depth), function_name(e)}; }

  Tree lacunary(const LacunarySeries& series, long depth) {
    Trees indices;
    for (const long index : series.indices())
      indices.push_back(Tree::number(index));
    const Tree argument = value(series.argument(), depth + 1);
    return series.indices() == std::vector{1L}
               ? Tree(Op::phi, {}, {Tree::number(series.q()), argument})
               : Tree(Op::h_series, {}, {Tree::number(series.q()), {Op::list, {}, indices}, argument});
  }

  /// At any argument but a symbol, it is a product or a sum like any other.
  Tree iterated(const IteratedSeries& series, long depth) {
    const BasicSeries& own = series.definition();
    const auto step_at = [&](const Tree& x) {
      const Tree top = polynomial_tree(MultiPoly::in_variable(1, 0, own.numerator), {x});
      return own.denominator == 1
                 ? top
                 : top * inverse_of(polynomial_tree(MultiPoly::in_variable(1, 0, own.denominator), {x}));
    };
    const Tree argument = value(series.argument(), depth + 1);
    const Tree q = Tree::number(own.q);
    if (argument.is(Op::name))
      return {own.is_product ? Op::psi : Op::omega, {}, {q, step_at(argument), argument}, own.name()};
    const Tree index = Tree::leaf(Op::name, "j_" + std::to_string(depth));
    return Tree::of(own.is_product ? Op::product_over : Op::sum_over,
                    {index,
                     Tree(),
                     {Op::infinity, {}},
                     step_at(Tree::of(Op::power, {argument, Tree::of(Op::power, {q, index})}))});
  }

  /// Those whose arguments are in another order than the operands, or are no plain values.
  std::optional<Tree> notation(const ex& e, const std::string& name, long depth) {
    if (has_word("Fibonacci Lucas theta_2 theta_3 theta_4", name) || (name == "eta" && e.nops() == 1))
      return Tree(Op::call, {}, operands(e, 0, depth), name);
    if (name == "Iterate")
      return node(Op::iterate, e, depth);
    if (name == "Coefficient") {
      const Trees parts = operands(e, 0, depth);
      return Tree(Op::coefficient, {}, {parts[0], parts[2], parts[1]}, name);
    }
    if (name != "subsequence")
      return std::nullopt;
    Trees clauses;
    for (const ex& part : is_a<GiNaC::lst>(e.op(0)) ? ex_to<GiNaC::lst>(e.op(0)) : GiNaC::lst{e.op(0)})
      clauses.push_back(clause(part, depth + 1));
    return Tree(Op::subsequence, {}, {{Op::list, {}, clauses}, value(e.op(1), depth + 1)}, name);
  }

  std::optional<Tree> function(const ex& e, long depth) {
    const std::string name = function_name(e);
    if (std::optional<Tree> special = notation(e, name, depth))
      return special;
    if (name == "term")
      return Tree(Op::call, {}, operands(e, 1, depth),
                  sequences.empty() ? printed(e.op(0)) : sequences.at(printed(e.op(0))));
    if (name == "catalogue" || name == "compose") { // (name, argument), or (name, k, argument).
      if (!is_a<GiNaC::symbol>(e.op(0)))
        throw InputError("the first argument of " + quoted(e) + " must be the name of a series");
      if (name == "catalogue" && !entries::is_entry_name(printed(e.op(0))))
        static_cast<void>(entries::look_up(printed(e.op(0)), limits_)); // Its complaint suggests a name.
      return Tree(Op::call, {}, operands(e, 1, depth), printed(e.op(0)));
    }
    if ((name == "digit_count" || name == "digit_runs")) {
      Trees parts = operands(e, e.nops() - 1, depth);
      if (e.nops() == 2)
        parts.insert(parts.begin(), block(e.op(0)));
      return Tree(name == "digit_count" ? Op::count : Op::runs, {}, parts);
    }
    if (name == "Valuation")
      return with_claim_functions({Op::call, {}, operands(e, 0, depth), "valuation"});
    const Operation* row = operation_spelled(name);
    if (row == nullptr)
      return std::nullopt;
    if (row->op == Op::egf)
      return Tree(Op::egf, {}, {clause(e.op(0), depth + 1)}, name);
    Trees parts = operands(e, 0, depth);
    if (is_binder(row->op))
      std::rotate(parts.begin(), parts.begin() + 1, parts.end());
    if (length_of(parts) < row->fewest || length_of(parts) > row->most)
      return std::nullopt;
    if (row->op == Op::hypergeom && (!parts[0].is(Op::list) || !parts[1].is(Op::list)))
      throw InputError("write a hypergeometric series as hypergeom({a, b}, {c}, z)");
    return Tree(row->op, {}, std::move(parts), name);
  }

  Tree relation(const ex& e, const std::optional<ex>& modulus) {
    using Flags = GiNaC::info_flags;
    if (!modulus && is_a<GiNaC::numeric>(e.lhs()) && is_a<GiNaC::numeric>(e.rhs()))
      throw InputError(quoted(e) +
                       " has no n. A term at a fixed index is a plain number, without its modulus; " +
                       "write Implies(n == 3, term(s, n) == 5)");
    const std::map<unsigned, Op> signs{{Flags::relation_less, Op::less},
                                       {Flags::relation_less_or_equal, Op::at_most},
                                       {Flags::relation_greater, Op::greater},
                                       {Flags::relation_greater_or_equal, Op::at_least}};
    const auto sign = std::ranges::find_if(signs, [&](const auto& entry) { return e.info(entry.first); });
    Tree result = node(sign == signs.end() ? Op::equal : sign->second, e, 0);
    if (modulus)
      result = Tree::of(Op::modulo, {result, value(*modulus, 0)});
    return sorted(e.info(Flags::relation_not_equal) ? Tree::of(Op::negation, {result}) : result);
  }

  static Tree block(const ex& e) {
    if (!is_a<GiNaC::lst>(e))
      return Tree::leaf(Op::block, to_natural(e, "a block of digits").str());
    std::vector<std::string> digits;
    for (const ex& digit : e)
      digits.push_back(to_natural(digit, "a digit").str());
    return Tree::leaf(Op::block, "[" + joined(digits, ",") + "]");
  }

  std::string name_of(const ex& symbol) {
    std::string name = ex_to<GiNaC::symbol>(symbol).get_name();
    if (!symbols.try_emplace(name, symbol).first->second.is_equal(symbol))
      throw InputError("two different symbols are called " + in_quotes(name));
    return name;
  }

  const Limits& limits_;
  double nodes_ = 0;
};

/// catalogue(name, z) or catalogue(name, k, z).
entries::Entry entry_in(const ex& call, const Limits& limits) {
  const std::string name = printed(call.op(0));
  const std::optional<entries::Entry> entry =
      call.nops() == 3
          ? entries::with_parameter(name, to_rational(call.op(1), "the parameter of an entry"), limits)
          : entries::look_up(name, limits);
  if (!entry)
    throw InputError("write an entry as catalogue(catalan, z) or catalogue(fuss_catalan, 5, z); 'phimod "
                     "list' shows the names");
  return *entry;
}

/// By their texts, whose order is the same on every run.
void add_sequences(const ex& e, std::map<std::string, ex>& by_text) {
  if (function_name(e) == "term")
    by_text.emplace(printed(e.op(0)), e.op(0));
  for (std::size_t i = function_name(e) == "term" ? 1 : 0; i < e.nops(); ++i)
    add_sequences(e.op(i), by_text);
}

} // namespace

TranslatedSequence translate_sequence(const ex& equation, const Limits& limits) {
  if (function_name(equation) == "catalogue" && is_a<GiNaC::symbol>(equation.op(equation.nops() - 1)))
    return {describe(entry_in(equation, limits), limits), {{"z", equation.op(equation.nops() - 1)}}};
  if (is_a<GiNaC::constant>(equation) || (is_a<GiNaC::symbol>(equation) && printed(equation).size() > 1))
    throw InputError(quoted(equation) + " is no equation. For an entry of the catalogue, write catalogue(" +
                     printed(equation) + ", z)");
  Translator translator(limits);
  Description description{{}, Description::Origin::expression};
  for (const ex& clause : is_a<GiNaC::lst>(equation) ? ex_to<GiNaC::lst>(equation) : GiNaC::lst{equation})
    description.clauses.push_back(translator.clause(clause, 0));
  if (description.clauses.empty())
    throw InputError("the list of equations is empty");
  limits.require(Limit::parts, static_cast<double>(description.clauses.size()), "the number of equations");
  return {std::move(description), std::move(translator.symbols)};
}

TranslatedClaim translate_claim(const ex& claim, const std::string& name, const Limits& limits) {
  std::map<std::string, ex> by_text;
  add_sequences(claim, by_text);
  Translator translator(limits);
  TranslatedClaim result;
  for (const auto& [text, sequence] : by_text) {
    const std::string own = name + (by_text.size() == 1 ? "" : std::to_string(result.sequences.size() + 1));
    translator.sequences[text] = own;
    result.sequences.emplace(own, sequence);
  }
  result.claim = translator.claim(claim, 0);
  return result;
}

Tree translate(const ex& formula, const Limits& limits) { return Translator(limits).value(formula, 0); }

PolyFraction rational_function(const ex& formula, const ex& variable, const Limits& limits) {
  for (auto part = formula.preorder_begin(); part != formula.preorder_end(); ++part)
    if (is_a<GiNaC::symbol>(*part) && !part->is_equal(variable))
      throw InputError(quoted(formula) + " must have no symbol but " + quoted(variable));
  return quotient_in_variable(Translator(limits).value(formula, 0), limits);
}

} // namespace phimod::bridge
