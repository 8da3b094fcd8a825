#include "bind/bind.h"

#include "bind/initial_values.h"
#include "bind/series.h"
#include "bind/special_series.h"
#include "bind/terms.h"
#include "bind/variable.h"
#include "expression/affine.h"
#include "syntax/parser.h"

namespace phimod::bind {
namespace {

void adopt(std::string& option, const std::string& name, const std::string& what) {
  if (!option.empty() && !name.empty() && option != name)
    refuse(Fault::invalid,
           "the text calls " + what + " " + in_quotes(name) + ", but the option says " + in_quotes(option));
  option = name.empty() ? option : name;
}

/// A text has a second letter in no name of a variable. In an expression, a name is not two others together.
bool is_glued(const std::string& name, const std::vector<std::string>& names, Description::Origin origin) {
  if (origin == Description::Origin::text)
    return std::any_of(name.begin() + 1, name.end(), [](unsigned char c) { return std::isalpha(c) != 0; });
  for (std::size_t cut = 1; cut < name.size(); ++cut)
    if (among(names, name.substr(0, cut)) && among(names, name.substr(cut)))
      return true;
  return false;
}

/// Each name in a diagonal or a constant term is a variable.
Tree with_variables(const Tree& node, const std::vector<std::string>& names, Description::Origin origin) {
  const bool typed = origin == Description::Origin::text;
  if (node.is(Op::name) && typed && (entries::is_oeis_number(node.name()) || node.name() == "I"))
    node.refuse(node.quoted() + " is no variable. Give the rational function itself");
  if (node.is(Op::call) || (node.is(Op::name) && is_glued(node.name(), names, origin)))
    node.refuse(Fault::ambiguous,
                "a * seems to be missing at " + node.quoted() + ". Name the variables as x, y or x1, x2");
  return node.is(Op::name) ? Tree::leaf(Op::index, node.name(), node.span())
                           : node.map([&](const Tree& part) { return with_variables(part, names, origin); });
}

/// Whether a stored tree has only what binding leaves in one of its kind, and each index where it has a
/// meaning.
bool is_bound(const Tree& statement, bool of_terms) {
  std::set<std::string> indices = free_symbols(statement);
  indices.erase("n");
  return indices.empty() && !statement.any_of([&](const Tree& node) {
    const Op op = node.op();
    const bool foreign = op == Op::name || op == Op::call || op == Op::equation || op == Op::at ||
                         (op >= Op::subsequence && op <= Op::constant_term) || op > Op::lambertw;
    const bool with_variable = (op == Op::derivative || op == Op::integral || op == Op::coefficient) &&
                               node.size() == operation(op).most;
    const bool ill_formed = (is_binder(op) && !node[0].is(Op::index)) ||
                            (is_numeric_function(op) && has_variable(node)) ||
                            (op == Op::iterate && !node[0].is(Op::series)) ||
                            (op == Op::hypergeom && (!node[0].is(Op::list) || !node[1].is(Op::list)));
    return foreign || with_variable || ill_formed || (op == Op::series && (of_terms || node.name() != "F"));
  });
}

/// Takes subsequence(definition, index) apart.
Index take_subsequence(Trees& clauses, const Limits& limits) {
  if (!clauses[0].is(Op::subsequence))
    return {};
  const Tree whole = clauses[0];
  const std::optional<Affine> index = affine_value(whole[1], limits);
  if (clauses.size() > 1 || !index || index->slopes.size() != 1 || !index->constant.is_integer() ||
      !index->slopes.begin()->second.is_integer() || index->slopes.begin()->second < 1)
    whole.refuse(Fault::malformed, "a subsequence stands alone, and has an index such as 2*n+1");
  const Integer factor = index->slopes.begin()->second.numerator();
  limits.require(Limit::degree, 10 * (factor.magnitude() + index->constant.numerator().magnitude()),
                 "the index of a subsequence");
  clauses = whole[0].is(Op::list) && whole[0].size() > 0 ? whole[0].operands() : Trees{whole[0]};
  return {factor.to_long(), index->constant.numerator().to_long()};
}

CoefficientSpec bind_coefficients(const Description& description, const std::vector<Rational>& given) {
  if (description.clauses.size() > 1)
    description.clauses[1].refuse(Fault::unsupported,
                                  "a diagonal or a constant term stands alone. Put this into its formula");
  if (!given.empty())
    throw InputError("a diagonal or a constant term has no branches; leave out the initial terms");
  return {with_variables(description.clauses[0], names_in(description.clauses[0]), description.origin)};
}

} // namespace

Spec bind_sequence(Description description, std::vector<Rational> given, Options options) {
  if (options.offset && *options.offset < 0)
    throw InputError("the offset is negative; it must be 0 or more");
  options.limits.require(Limit::degree, 10 * static_cast<double>(options.offset.value_or(0)), "the offset");
  Spec spec{CoefficientSpec(), options.offset, description.caveat};
  if (const std::optional<entries::Entry>& entry = description.entry) {
    // Fewer terms than an entry's own must not make it ambiguous.
    const std::vector<Rational> own = initial_terms_of(*entry, options);
    given = given.size() < own.size() && std::equal(given.begin(), given.end(), own.begin()) ? own : given;
    spec.start = entry->start;
    spec.names = {entry->name, std::string(1, static_cast<char>(std::toupper(entry->name[0])))};
    if (given == own)
      spec.title = entry->description + (entry->oeis.empty() ? "" : " (" + entry->oeis + ")");
    if (!entry->laurent.empty() && given.empty())
      spec.constant_terms = bind_coefficients(
          describe("constant_term(" + entry->laurent + ",1)", plain_options(options.limits)), {});
    for (const std::string& text : entries::other_definitions(*entry))
      spec.alternatives.push_back(
          bind_terms(describe(text, plain_options(options.limits)).clauses, {}, options.limits));
  }
  spec.given = merged_terms(given, description.stated);
  spec.index = take_subsequence(description.clauses, options.limits);
  Tree& first = description.clauses[0];
  if (first.is(Op::egf)) {
    first = Tree(first[0]);
    description.exponential = true;
  }
  expand_special_series(description, options);
  rename_index(description, options);
  if (gives_terms(description, options)) {
    const TermSpec terms = bind_terms(description.clauses, spec.given, options.limits);
    terms.rule.for_each([&](const Tree& node) {
      if (node.is(Op::term) && !node.name().empty() && !among(spec.names, node.name()))
        spec.names.push_back(node.name());
    });
    spec.sequence = terms;
  } else if (!description.exponential && (first.is(Op::diagonal) || first.is(Op::constant_term))) {
    spec.sequence = bind_coefficients(description, spec.given);
  } else {
    adopt(options.series, description.series, "the series");
    adopt(options.variable, description.variable, "the variable");
    spec.sequence = bind_series(std::move(description), spec.given, options, spec.caveat);
  }
  return spec;
}

Spec bind_formula(const Tree& formula, const Limits& limits) { return {bind_terms({formula}, {}, limits)}; }

Spec stored_spec(const Tree& statement, const std::vector<Rational>& given, std::optional<long> offset) {
  if (Trees clauses{statement}; statement.is(Op::subsequence) && !statement[0].is(Op::subsequence)) {
    Spec spec = stored_spec(statement[0], given, offset);
    spec.index = take_subsequence(clauses, {});
    return spec;
  }
  if (statement.is(Op::diagonal) || statement.is(Op::constant_term))
    return {CoefficientSpec{statement}, offset};
  const bool exponential = statement.is(Op::egf);
  const Tree equation = exponential ? statement[0] : statement;
  const bool of_terms = equation.contains(Op::term);
  for (const Tree& rule : of_terms&& equation.is(Op::list) ? equation.operands() : Trees{equation})
    if (!rule.is(Op::equation) || rule.size() != 2 || !is_bound(rule[0] - rule[1], of_terms))
      refuse(Fault::malformed, "the archive is damaged: a sequence has no valid equation");
  if (of_terms)
    return {TermSpec{equation, given}, offset};
  solver::AlgebraicSystem system{{"F"}, {equation}};
  if (!given.empty())
    system.starts["F"] = exponential ? coefficients_of(given) : given;
  return {SeriesSpec{"F", {system}, {}, exponential}, offset};
}

} // namespace phimod::bind
