// The functions that GiNaC, and so ginsh, knows by name.
#include "call.h"
#include "ginsh.h"

#include <phimod/spelling.h>

#include <algorithm>
#include <array>
#include <iostream>
#include <utility>

namespace phimod::plugin {
namespace {

using GiNaC::ex;
using GiNaC::lst;

struct Function {
  std::string_view name;
  std::string_view usage;
  std::string_view meaning;
  /// Arguments, without the options. A function without `run` is a notation that the library registers.
  unsigned fewest = 0;
  unsigned most = 0;
  ex (*run)(const Call&) = nullptr;
  /// Whether it asks about terms, and so takes the options index, valuation and name.
  bool asks = false;
};

constexpr bool question = true;

Sequence sequence_for(const Call& call, std::size_t place_of_initial_terms = 2) {
  Sequence sequence(call[0], call.initial_terms(place_of_initial_terms), call.options);
  if (!sequence.caveat().empty())
    std::clog << "note: " << sequence.caveat() << '\n';
  return sequence;
}

template <class Series>
ex basic_series(const Call& call) {
  return Series(call[0], call[1], call[2], call[call.size() == 3 ? 2 : 3], call.size() == 5 ? call[4] : 0);
}

template <class Pairs>
lst as_pairs(const Pairs& pairs) {
  lst result;
  for (const auto& [first, second] : pairs)
    result.append(lst{first, second});
  return result;
}

Table table_for(const Call& call) {
  return call.size() == 1 ? congruences(call[0], call.options) : congruences(call[0], call[1], call.options);
}

ex families(const Call& call) {
  const Table table = table_for(call);
  if (!table.parts.empty())
    throw NotApplicable("families are those of a prime power; see congruences");
  if (!table.has_families)
    throw NotApplicable(
        table.period
            ? "the series is periodic, and its indices are no finite list of families; see congruences"
            : "this table is by cases, and has no families; see congruences and table_cases");
  lst classes;
  for (const ResidueClass& entry : table.classes) {
    lst list;
    for (const Family& family : entry.families)
      list.append(lst{family.constant, as_list(family.coefficients), as_list(family.gaps)});
    classes.append(lst{entry.residue, list});
  }
  return lst{table.base, table.scale, table.shift, classes};
}

ex table_cases(const Call& call) {
  const Table table = table_for(call);
  if (!table.has_cases())
    throw NotApplicable("this table has families or a period, and no cases; see congruences and families");
  lst cases;
  for (const Case& entry : table.cases) {
    lst pattern;
    for (const Case::Part& part : entry.pattern) // Clang takes a lone list in braces for a copy.
      pattern.append(part.repeat ? lst{as_list(part.digits), *part.repeat} : lst{ex(as_list(part.digits))});
    cases.append(lst{pattern, entry.value, entry.function});
  }
  lst functions;
  for (const WeightedAutomaton& function : table.functions) {
    lst states;
    for (std::size_t state = 0; state < function.outputs.size(); ++state)
      states.append(lst{function.outputs[state], as_pairs(function.transitions[state])});
    functions.append(states);
  }
  return lst{table.base, cases, functions};
}

ex recurrence_list(const Call& call) {
  const Recurrences found = recurrences(call[0], call.options);
  lst relations;
  for (const Relation& relation : found.relations) {
    lst right;
    for (const auto& [coefficient, indices] : relation.right)
      right.append(lst{coefficient, indices.step, indices.offset});
    relations.append(lst{lst{relation.left.step, relation.left.offset}, right});
  }
  return lst{as_pairs(found.initial), relations};
}

ex guess_list(const Call& call) {
  std::vector<GiNaC::numeric> terms;
  for (const ex& term : call.initial_terms(0)) {
    if (!GiNaC::is_a<GiNaC::numeric>(term))
      throw InputError("guess takes a list of numbers");
    terms.push_back(GiNaC::ex_to<GiNaC::numeric>(term));
  }
  const Guess found = guess(terms, call.size() == 1 ? 0 : call.small_integer(1), call.options);
  std::clog << "note: " << found.evidence() << ".\n";
  return lst{found.equation, found.initial};
}

ex rare_list(const Call& call) {
  lst list;
  for (const auto& [residue, indices] : rare_residues(call[0], call.options))
    list.append(lst{residue, as_list(indices)});
  return list;
}

template <class Answer>
ex report_of(const Answer& answer) {
  return Report(to_string(answer), to_string(answer, Notation::latex));
}

ex automaton_report(const Call& call) {
  const std::map<std::string, AutomatonFormat> formats{
      {"text", AutomatonFormat::text}, {"walnut", AutomatonFormat::walnut}, {"dot", AutomatonFormat::dot}};
  const auto format = formats.find(call.size() == 1 ? "text" : call.word(1));
  if (format == formats.end())
    throw InputError("the format of an automaton is text, walnut or dot; transitions(s) gives it as a list");
  return Report(to_string(automaton(call[0], call.options), format->second));
}

ex transitions(const Call& call) {
  const Automaton machine = automaton(call[0], call.options);
  lst states;
  for (long state = 0; state < machine.size(); ++state)
    states.append(lst{machine.outputs[state],
                      as_list(std::span(machine.transitions).subspan(state * machine.base, machine.base))});
  return states;
}

ex verdict_report(const Call& call) {
  try {
    return Report(to_string(prove(call[0], call.options)));
  } catch (const NotProved& open) {
    return Report(open.what());
  }
}

ex counterexample(const Call& call) {
  const Verdict verdict = prove(call[0], call.options);
  lst values = verdict.counterexample ? lst{*verdict.counterexample} : lst();
  for (const auto& [variable, value] : verdict.refuted ? verdict.assignment : std::vector<Verdict::Value>())
    values.append(GiNaC::symbol(variable) == value);
  if (!verdict.holds() && values.nops() == 0)
    throw NotApplicable("the claim is false, but no single value shows that; see prove");
  return values;
}

constexpr auto functions =
    std::to_array<Function>(
        {
            {"Phi", "Phi(q, x)", "The sum of x^(q^n), n >= 0. Phi(q, x, k) is its k-th derivative.", 2, 3,
             [](const Call& c) -> ex { return Phi(c[0], c[1], c.size() == 2 ? 0 : c[2]); }},
            {"H", "H(q, {b1,...,br}, x)", "The sum of x^(b1*q^n1+...+br*q^nr) over n1 > ... > nr >= 0.", 3, 4,
             [](const Call& c) -> ex { return H(c[0], c[1], c[2], c.size() == 3 ? 0 : c[3]); }},
            {"Psi", "Psi(q, s, z)",
             "The product of the s(z^(q^n)), n >= 0. Psi(q, s, z, x, k) is its k-th derivative at x.", 3, 5,
             basic_series<Psi>},
            {"Omega", "Omega(q, s, z)", "The same for their sum.", 3, 5, basic_series<Omega>},
            {"F", "F(z)", "The unknown series in an equation. Its derivative is diff(F(z),z)."},
            {"Mod", "Mod(e[, M])", "The series e modulo the prime power M, or modulo that of the Mods in it.",
             1, 2,
             [](const Call& c) -> ex {
               return c.size() == 1 ? Mod(c.series(0), c.options) : Mod(c.series(0), c[1], c.options);
             }},
            {"congruent", "congruent(e, f[, M])",
             "1 if the series agree modulo M, or modulo that of their Mods; else 0.", 2, 3,
             [](const Call& c) -> ex {
               return (c.size() == 2 ? congruent(c.series(0), c.series(1), c.options)
                                     : congruent(c.series(0), c.series(1), c[2], c.options))
                          ? 1
                          : 0;
             }},
            {"shifted", "shifted(s, B)", "The Mod whose term n is the term n + B of s.", 2, 2,
             [](const Call& c) -> ex {
               return shifted(Mod(c.series(0), c.options), c.small_integer(1), c.options);
             }},
            {"lift", "lift(s)", "The ordinary expression inside a Mod.", 1, 1,
             [](const Call& c) { return lift(c[0]); }},
            {"modsolve", "modsolve(eq, M[, {a0,a1,...}])",
             "The power series solution as a Mod, in Phi, H, Psi or Omega. The list picks a branch.", 2, 3,
             [](const Call& c) -> ex { return modsolve(sequence_for(c), c[1], c.options); }},
            {"modverify", "modverify(eq, s)", "1 if the Mod s satisfies eq to its modulus, else 0.", 2, 2,
             [](const Call& c) -> ex { return modverify(c[0], c[1], c.options) ? 1 : 0; }},
            {"modseq", "modseq(eq, M[, {a0,a1,...}])",
             "A sequence modulo any M, which need have no Phi form.", 2, 3,
             [](const Call& c) -> ex { return modseq(sequence_for(c), c[1], c.options); }},
            {"diagonal", "diagonal(R)", "Stands for eq: the diagonal of a rational function."},
            {"constant_term", "constant_term(P, Q)", "Stands for eq: the constant terms of P^n*Q."},
            {"catalogue", "catalogue(name[, k], z)", "Stands for eq: a sequence that 'phimod list' shows."},
            {"egf", "egf(e)",
             "Stands for eq: n! times the coefficients of a formula or an equation with exp, log, sin, ..."},
            {"LambertW", "LambertW(e)", "In egf: the series W with W*exp(W) = e."},
            {"reversion", "reversion(e)", "In eq: the inverse of the series e under composition."},
            {"compose", "compose(g, e)",
             "In a list of equations {eq, g == ...}: the series g at the argument e."},
            {"Sum", "Sum(e, k, first, last)",
             "In eq, or in a formula term(a, n) == ...: the sum of e over k. A bound may be infinity or "
             "-infinity."},
            {"Product", "Product(e, k, first, last)", "The same for a product."},
            {"Integral", "Integral(e, z)", "In eq: the integral of e from 0 to z."},
            {"Coefficient", "Coefficient(e, z, n)",
             "In a formula or a condition on F(z): the coefficient of z^n in e."},
            {"Iterate", "Iterate(F(z), k)", "In eq: F applied k times."},
            {"subsequence", "subsequence(eq, 2*n+1)",
             "Stands for eq: the terms of another at such an index."},
            {"eta", "eta(q)", "In eq: Dedekind's eta function, with its factor q^(1/24)."},
            {"theta_2", "theta_2(q)", "In eq: the sum of q^((k+1/2)^2) over all integers k."},
            {"theta_3", "theta_3(q)", "In eq: the sum of q^(k^2) over all integers k."},
            {"theta_4", "theta_4(q)", "In eq: theta_3(-q)."},
            {"floor", "floor(e)", "In a formula: the greatest integer up to e."},
            {"ceiling", "ceiling(e)", "In a formula: the least integer from e on."},
            {"Stirling1", "Stirling1(n, k)",
             "In a formula: a Stirling number of the first kind, with its sign."},
            {"Stirling2", "Stirling2(n, k)", "In a formula: a Stirling number of the second kind."},
            {"Fibonacci", "Fibonacci(n)",
             "In a formula. Any other entry is written as in catalogue(bell, k)."},
            {"Lucas", "Lucas(n)", "In a formula."},
            {"double_factorial", "double_factorial(n)", "In a formula: n*(n-2)*(n-4)*..."},
            {"divisor_sigma", "divisor_sigma(n, k)",
             "In a formula: the sum of the k-th powers of the divisors of n."},
            {"moebius", "moebius(n)", "In a formula: Moebius's function."},
            {"eulerphi", "eulerphi(n)", "In a formula: Euler's totient."},
            {"ithprime", "ithprime(n)", "In a formula: the n-th prime."},
            {"hypergeom", "hypergeom({a,...}, {b,...}, c*z)", "Stands for eq: a hypergeometric series."},
            {"pochhammer", "pochhammer(x, k)", "In a formula: x*(x+1)*...*(x+k-1)."},
            {"guess", "guess({a0,a1,...}[, offset])",
             "{eq, initial terms} that fit these terms. It is a guess.", 1, 2, guess_list},
            {"show_sequence", "show_sequence(eq[, {a0,a1,...}])", "How eq is read, and its first terms.", 1,
             2,
             [](const Call& c) -> ex {
               return Report(to_string(Sequence(c[0], c.initial_terms(1), c.options), c.options));
             }},
            {"term", "term(e, n)",
             "The coefficient of z^n. For an index with n, i, j, k, m, p or r in it, it stays as it is.", 2,
             2, [](const Call& c) -> ex { return term(c.series(0), c[1], c.options); }, question},
            {"terms", "terms(e, count[, {a0,a1,...}])",
             "The first coefficients. The list picks a branch of an equation.", 2, 3,
             [](const Call& c) -> ex {
               // These may come with a caveat.
               const bool entry = GiNaC::is_a<GiNaC::function>(c[0]) || !c.options.data.empty();
               return as_list(c.size() == 2 && !entry ? terms(c.series(0), c[1], c.options)
                                                      : terms(sequence_for(c), c[1], c.options));
             },
             question},
            {"to_H", "to_H(e)", "e in the basis of the H with no index divisible by q.", 1, 1,
             [](const Call& c) { return to_H(c[0], c.options); }},
            {"show_H", "show_H(e)", "Prints to_H(e) with its terms in a fixed order.", 1, 1,
             [](const Call& c) -> ex {
               return Report(h_string(c[0], Notation::text, c.options),
                             h_string(c[0], Notation::latex, c.options));
             }},
            {"phi_minpoly", "phi_minpoly(Phi(q,x), M, t)",
             "A monic polynomial of least degree that vanishes at Phi, Psi or Omega modulo M.", 3, 3,
             [](const Call& c) { return phi_minpoly(c[0], c[1], c[2], c.options); }},
            {"congruences", "congruences(s[, r])",
             "For which n the coefficient is each residue, or the residue r.", 1, 2,
             [](const Call& c) { return report_of(table_for(c)); }, question},
            {"families", "families(s[, r])",
             "The same as {base, scale, shift, {{r, {{constant, coefficients, gaps}}}}}.", 1, 2, families,
             question},
            {"table_cases", "table_cases(s[, r])",
             "A table by cases as {base, {{pattern, value, function}}, functions}.", 1, 2, table_cases,
             question},
            {"recurrences", "recurrences(s)", "The relations between the coefficients at p^e*n + r.", 1, 1,
             [](const Call& c) { return report_of(recurrences(c[0], c.options)); }, question},
            {"recurrence_list", "recurrence_list(s)",
             "The same as {{{n, a(n)}}, {{{A, B}, {{coefficient, A, B}}}}}.", 1, 1, recurrence_list,
             question},
            {"survey", "survey(eq[, {a0,a1,...}])",
             "The theorems for all primes, and the short ones at the small primes and their powers.", 1, 2,
             [](const Call& c) { return report_of(survey(sequence_for(c, 1), c.options)); }, question},
            {"valuation_formula", "valuation_formula(eq, p[, {a0,a1,...}])",
             "The exact power of the prime p in a product of factorials, by sums of digits.", 2, 3,
             [](const Call& c) { return report_of(valuation_formula(sequence_for(c, 2), c[1], c.options)); },
             question},
            {"plot_residues", "plot_residues(s[, count])", "The first residues as an SVG picture.", 1, 2,
             [](const Call& c) -> ex {
               return Report(
                   plot(c[0], c.size() > 1 ? std::optional(c.small_integer(1)) : std::nullopt, c.options));
             },
             question},
            {"rare_residues", "rare_residues(s)",
             "{r, {n, ...}}, for each residue that occurs only finitely often.", 1, 1, rare_list, question},
            {"residues", "residues(s)", "The residues that occur.", 1, 1,
             [](const Call& c) -> ex { return as_list(residues(c[0], c.options)); }, question},
            {"missing_residues", "missing_residues(s)", "The residues that never occur.", 1, 1,
             [](const Call& c) -> ex { return as_list(missing_residues(c[0], c.options)); }, question},
            {"witnesses", "witnesses(s)", "{r, n} with a(n) = r, for each residue that occurs.", 1, 1,
             [](const Call& c) -> ex { return as_pairs(witnesses(c[0], c.options)); }, question},
            {"densities", "densities(s)", "{r, its limiting density}, for each residue that occurs.", 1, 1,
             [](const Call& c) -> ex { return as_pairs(densities(c[0], c.options)); }, question},
            {"automaton", "automaton(s[, format])",
             "The minimal automaton. The format is text, walnut or dot.", 1, 2, automaton_report, question},
            {"transitions", "transitions(s)", "The same as a list of {output, {next states}}, from state 0.",
             1, 1, transitions, question},
            {"prove", "prove(claim)",
             "Proves or refutes a claim such as term(s, 2*n) == term(s, n), or says how far it was searched.",
             1, 1, verdict_report, question},
            {"certificate", "certificate(s) or certificate(claim)",
             "A PARI/GP script that proves the table of a modseq, or an identity.", 1, 1,
             [](const Call& c) -> ex {
               return Report(GiNaC::is_a<ModSeq>(c[0]) || GiNaC::is_a<Mod>(c[0])
                                 ? certificate(c[0], c.options)
                                 : certificate_of_claim(c[0], c.options));
             },
             question},
            {"counterexample", "counterexample(claim)",
             "{n} with the least n for which it fails, or {} if it is proved.", 1, 1, counterexample,
             question},
            {"Not", "Not(claim)", "In a claim."},
            {"And", "And(claim, ...)",
             "In a claim. Conditions on the variables of a form follow it: And(n == 2^k, k > 1)."},
            {"Or", "Or(claim, ...)", "In a claim."},
            {"Implies", "Implies(premise, conclusion)", "In a claim."},
            {"Iff", "Iff(claim, claim)", "In a claim."},
            {"Odd", "Odd(e)", "In a claim: e is odd."},
            {"Even", "Even(e)", "In a claim: e is even."},
            {"Modulo", "Modulo(e == f, M)", "In a claim: a congruence with a modulus of its own."},
            {"ForAll", "ForAll(k, claim)", "In a claim: for all k >= 0. Give a range with Implies."},
            {"ForSome", "ForSome(claim)", "A claim about some n."},
            {"InfinitelyOften", "InfinitelyOften(claim)", "A claim about infinitely many n."},
            {"Eventually", "Eventually(claim)", "A claim about all large n."},
            {"IsPrime", "IsPrime(e)", "In a claim."},
            {"IsSquare", "IsSquare(e)", "In a claim."},
            {"IsInteger", "IsInteger(e)", "In a claim."},
            {"InSet", "InSet(e, fibbinary)",
             "In a claim: e is in a set of indices, by its name or its OEIS number."},
            {"Valuation", "Valuation(e[, p])",
             "In a claim: the exponent of p, or of the prime of the modulus, in e."},
            {"digit_count", "digit_count(11, e)",
             "In a claim: how often the digits occur in e. They may be a list."},
            {"digit_runs", "digit_runs([d, ]e)",
             "In a claim: the number of runs of equal digits in e, or of the digit d."},
        });

ex help(const Call& call) {
  const std::string topic = call.word(0);
  std::string text;
  std::vector<std::string> names;
  for (const Function& function : functions) {
    names.emplace_back(function.name);
    if (topic == "phimod" || topic == function.name)
      text += std::string(function.usage) + "\n    " + std::string(function.meaning) + "\n";
  }
  if (text.empty())
    throw InputError("phimod has no function " + topic + "." + suggestion(topic, names) +
                     " help(phimod) lists them all");
  if (topic == "phimod")
    text +=
        "A last argument such as {states==5000000} raises a limit, or sets q, m, basis, offset, data, series "
        "or variable.\n"
        "With {index==2*n+1, valuation==1, name==M} an answer is about other terms, or has another name.\n";
  text.pop_back();
  return Report(text);
}

bool is_pattern(const ex& e) {
  return GiNaC::is_a<GiNaC::wildcard>(e) ||
         (!GiNaC::is_a<Mod>(e) && std::any_of(e.begin(), e.end(), is_pattern));
}

/// A letter such as n, k or p. A longer name is more likely one whose assignment has failed.
bool has_index(const ex& e) {
  return GiNaC::is_a<GiNaC::symbol>(e)
             ? std::string_view("ijkmnpr").find(GiNaC::ex_to<GiNaC::symbol>(e).get_name()) !=
                       std::string_view::npos &&
                   GiNaC::ex_to<GiNaC::symbol>(e).get_name().size() == 1
             : std::any_of(e.begin(), e.end(), has_index);
}

ex evaluate(const Function& function, const GiNaC::exvector& arguments) {
  const std::string name(function.name);
  if (std::ranges::any_of(arguments, is_pattern) ||
      (name == "term" && arguments.size() == 2 && has_index(arguments[1])))
    return GiNaC::function(GiNaC::function::find_function(name, arguments.size()), arguments).hold();
  Call call(arguments);
  const InterruptibleJob job(call.options);
  if (call.size() < function.fewest || call.size() > function.most)
    throw InputError("wrong number of arguments; write " + std::string(function.usage));
  if (const Subject& subject = call.options.subject;
      !function.asks && (subject.index != Index() || subject.valuation || subject.name != Subject().name))
    throw InputError(name + " takes none of the options index, valuation and name. Give them to the function "
                            "that asks about the terms, such as congruences");
  return function.run(call);
}

void add(std::string_view name, unsigned fewest, unsigned most, GiNaC::eval_funcp_exvector run) {
  // GiNaC warns of a name that is registered more often than it was told. Its own H counts too.
  for (unsigned count = fewest; count <= most; ++count)
    GiNaC::function::register_new(
        GiNaC::function_options(std::string(name), count).eval_func(run).overloaded(most + 2));
}

template <std::size_t... Index>
bool register_all(std::index_sequence<Index...> /*indices*/) {
  const std::array<GiNaC::eval_funcp_exvector, functions.size()> entries{
      [](const GiNaC::exvector& arguments) { return evaluate(functions[Index], arguments); }...};
  for (std::size_t i = 0; i < functions.size(); ++i)
    if (functions[i].run != nullptr)
      add(functions[i].name, functions[i].fewest, functions[i].most + 1, entries[i]);
  add("help", 1, 1, [](const GiNaC::exvector& arguments) { return help(Call(arguments)); });
  return true;
}

[[maybe_unused]] const bool registered = register_all(std::make_index_sequence<functions.size()>());

} // namespace
} // namespace phimod::plugin
