#include <phimod/solve.h>

#include "bind/bind.h"
#include "bridge/series_tree.h"
#include "bridge/translator.h"
#include "lower/algebraic.h"
#include "lower/functional.h"
#include "solver/substitution.h"
#include "sources/basic_search.h"
#include "sources/form_sections.h"
#include "sources/modular_sequence.h"
#include "sources/proved_guess.h"
#include "symbolic/family_form.h"
#include "symbolic/namespace.h"
#include "symbolic/problem.h"

namespace phimod {

using namespace symbolic;
using GiNaC::ex;

namespace {

/// The error, if it is that an equation gave no form.
std::optional<NoPhiForm> lack_of_form(const sources::Obstacle& obstacle) {
  try {
    std::rethrow_exception(obstacle.error);
  } catch (const NoPhiForm& error) {
    return error;
  } catch (const Error&) {
    return std::nullopt;
  }
}

/// The form that an equation gives, or else the one that the sections do.
Form form_in_phi(sources::Reduction& reduction, const Options& options) {
  const std::optional<sources::Obstacle> obstacle =
      sources::attempt([&] { static_cast<void>(reduction.form(options)); });
  const std::optional<NoPhiForm> lack = obstacle ? lack_of_form(*obstacle) : std::nullopt;
  if (!lack || options.q || options.m)
    return reduction.form(options);
  // After a proof that there is no form in Phi, one in H-series is rare, and gets a short search.
  Options search_options = options;
  for (const Limit limit : {Limit::module, Limit::families})
    search_options.limits.set(limit, std::max(options.limits[limit] / (lack->proved ? 50 : 1), 1L));
  FormSearch search;
  const std::optional<sources::Obstacle> failure = sources::attempt(
      [&] { search = form_of_sections(reduction.sections(search_options), search_options); });
  if (search.form)
    return std::move(*search.form);
  if (lack->proved || (failure && reduction.has_equation()))
    std::rethrow_exception(obstacle->error);
  if (failure)
    std::rethrow_exception(failure->error);
  throw NoPhiForm(
      (search.too_dense
           ? "the series has no Phi form with Laurent coefficients, and none in H-series. This is proved: "
             "modulo " +
                 search.too_dense->str() +
                 " too many terms are not 0. A form with a denominator is not excluded"
           : "no Phi form was found: the terms that are not 0 are few, but their indices gave no list "
             "of families") +
      ". The commands table, recurrences, prove, term, residues and automaton need no Phi form (in ginsh and "
      "C++, use modseq).");
}

/// A form in Psi or Omega stands in only where there is none in Phi or H.
Form any_form(sources::Reduction& reduction, const Options& options) {
  std::optional<Form> form;
  const std::optional<sources::Obstacle> obstacle =
      sources::attempt([&] { form = form_in_phi(reduction, options); });
  if (!obstacle)
    return std::move(form.value());
  options.limits.check_running();
  if (!options.phi_only && !options.q && !options.m &&
      obstacle->kind != sources::Obstacle::Kind::wrong_input) {
    std::optional<sources::Obstacle> failure =
        sources::attempt([&] { form = reduction.basic_form(options); });
    const sections::Representation* sequence = nullptr;
    if (!form && !failure && !sources::attempt([&] { sequence = &reduction.sections(options); }))
      failure = sources::attempt([&] { form = sources::basic_form_of(*sequence, options); });
    if (form)
      return std::move(*form);
    if (failure && failure->kind == sources::Obstacle::Kind::limit && obstacle->kind != failure->kind)
      std::rethrow_exception(failure->error);
  }
  std::rethrow_exception(obstacle->error);
}

} // namespace

Mod modsolve(const Sequence& sequence, const ex& modulus, const Options& options) {
  sources::ModularSequence reduced(sequence.problem().definition, to_modulus(modulus, options.limits).value(),
                                   options);
  return {any_form(reduced.prime_power(options), options), sequence.variable(), options.limits};
}

Mod modsolve(const ex& equation, const ex& modulus, const GiNaC::lst& initial, const Options& options) {
  return modsolve(Sequence(equation, initial, options), modulus, options);
}

Mod shifted(const Mod& series, long shift, const Options& options) {
  options.limits.require(Limit::degree, std::abs(static_cast<double>(shift)), "the shift of the index");
  const Form& form = series.form();
  const ex z = series.unreduced_variable().is_zero() ? default_variable() : series.unreduced_variable();
  const Laurent dropped = sources::expand_in_root(form, std::max(shift, 0L) * form.m, options.limits);
  GiNaC::exvector terms{series};
  for (const auto& [exponent, value] : to_sparse(dropped))
    terms.push_back(-to_numeric(value) * GiNaC::pow(z, GiNaC::numeric(exponent, form.m)));
  return {GiNaC::add(terms) * GiNaC::pow(z, -shift), series.modulus(), options};
}

ModSeq modseq(const Sequence& sequence, const ex& modulus, const Options& options) {
  return {sequence, modulus, options};
}

ModSeq modseq(std::string_view text, const ex& modulus, const GiNaC::lst& initial, const Options& options) {
  return {Sequence::parse(text, initial, options), modulus, options};
}

ModSeq modseq(const ex& equation, const ex& modulus, const GiNaC::lst& initial, const Options& options) {
  return {Sequence(equation, initial, options), modulus, options};
}

bool modverify(const ex& equation, const ex& series, const Options& options) {
  if (!least_modulus(series))
    throw InputError("the second argument of modverify must be a Mod, not " + quoted(series));
  const Mod mod(series, options);
  const auto [description, symbols] = translate_sequence(equation, options.limits);
  const bind::Spec spec = bind::bind_sequence(description, {}, options);
  const auto* own = std::get_if<bind::SeriesSpec>(&spec.sequence);
  if (own != nullptr && !own->exponential && own->composes())
    return sources::satisfies(lower::functional_equation(*own, options.limits),
                              {*sources::faithful_sections(mod.form(), options.limits), options}, options);
  if (const auto symbol = own == nullptr || own->exponential ? symbols.end() : symbols.find(own->variable);
      symbol != symbols.end() && !mod.variable().is_zero() && !symbol->second.is_equal(mod.variable()))
    throw InputError("the equation is in " + quoted(symbol->second) + ", but the Mod is in another symbol, " +
                     quoted(mod.variable()));
  const std::optional<lower::PolynomialEquation> polynomial =
      own == nullptr || own->exponential ? std::nullopt : lower::polynomial_equation(*own, options.limits);
  // The polynomial of a closed form has its conjugates for solutions too.
  if (!polynomial)
    return sources::same_series(modsolve(equation, mod.modulus(), {}, options).form(), mod.form(), options);
  const PrimePower& modulus = mod.form().modulus();
  const long digits = modulus.exponent() - modulus.valuation(polynomial->content);
  if (digits == 0)
    return true;
  const Mod coarser =
      digits == modulus.exponent() ? mod : Mod(mod, to_numeric(pow(modulus.prime(), digits)), options);
  return solver::is_solution(polynomial->equation, coarser.form(), options.limits);
}

} // namespace phimod
