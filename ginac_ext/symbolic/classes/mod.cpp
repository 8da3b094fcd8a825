#include <phimod/mod.h>

#include "printers/series_text.h"
#include "sources/form_sections.h"
#include "symbolic/classes/ginac_protocol.h"
#include "symbolic/namespace.h"

#include <phimod/errors.h>
#include <phimod/phi.h>
#include <phimod/psi.h>

namespace phimod {

using namespace symbolic;
using GiNaC::ex;
using GiNaC::is_a;

GINAC_IMPLEMENT_REGISTERED_CLASS_OPT(Mod, basic,
                                     print_func<GiNaC::print_context>(&Mod::do_print)
                                         .print_func<GiNaC::print_python_repr>(&Mod::do_print)
                                         .print_func<GiNaC::print_latex>(&Mod::do_print_latex)
                                         .print_func<GiNaC::print_tree>(&Mod::do_print_tree))
GINAC_BIND_UNARCHIVER(Mod);

namespace {

Mod reduced(const SeriesExpression& read, const ex& modulus, const Limits& limits) {
  return {modular_value(read.tree, to_modulus(modulus, limits), limits), read.variable, limits};
}

GiNaC::numeric own_modulus(const ex& series, const Options& options) {
  if (const std::optional<GiNaC::numeric> modulus = least_modulus(series))
    return *modulus;
  static_cast<void>(read_argument(series, options)); // Its complaint says more.
  throw InputError(quoted(series) + " has no Mod in it, or they have all cancelled, so it needs a modulus");
}

/// The terms with the exponents up to 0.
Laurent principal_part(const Form& form, const Limits& limits) {
  return sources::expand_in_root(form, 1, limits);
}

bool has_pole(const Laurent& start) { return !start.coefficients.truncated(-start.low).is_zero(); }

/// The terms below z^end. Throws InputError if a fractional power is among them.
Sparse whole_powers(const Form& form, long end, const Limits& limits) {
  Sparse terms;
  for (const auto& [exponent, value] : to_sparse(sources::expand_in_root(form, end * form.m, limits))) {
    if (exponent % form.m != 0)
      throw InputError("this Mod has fractional powers of its variable, which GiNaC's series cannot hold; "
                       "substitute for the root first");
    terms[exponent / form.m] = value;
  }
  return terms;
}

} // namespace

Mod::Mod() : Mod(ex(0), ex(2)) {}

Mod::Mod(const ex& series, const ex& modulus, const Options& options)
    : Mod(reduced(read_argument(series, options), modulus, options.limits)) {}

Mod::Mod(const ex& series, const Options& options)
    : Mod(is_a<Mod>(series) ? GiNaC::ex_to<Mod>(series)
                            : Mod(series, own_modulus(series, options), options)) {}

Mod::Mod(Form form, const ex& variable, const Limits& limits)
    : form_(std::make_shared<Form>(std::move(form))), unreduced_variable_(variable),
      limits_(limits.sizes_only()) {
  const Range columns = form_->numerator.columns();
  if (!form_->is_rational() || !form_->denominator.empty() || columns.begin != 0 || columns.end > 1)
    variable_ = variable;
}

GiNaC::numeric Mod::modulus() const { return to_numeric(form_->modulus().value()); }
long Mod::q() const { return form_->q; }
long Mod::m() const { return form_->m; }
long Mod::stride() const { return form_->stride; }
bool Mod::in_phi() const { return form_->in_phi(); }
ex Mod::basic_series() const {
  return form_->is_rational() || !form_->words.empty() ? 0 : Layout::of(*form_).basic_series(variable_);
}
std::vector<SeriesTerm> Mod::numerator() const { return Layout::of(*form_).terms(); }
std::vector<SeriesTerm> Mod::h_numerator() const { return Layout::in_h_basis(*form_, limits_).terms(); }

std::vector<SeriesTerm> Mod::denominator() const {
  std::vector<SeriesTerm> terms;
  for (const auto& [exponent, value] : to_sparse({PolyRing(form_->modulus()).product(form_->denominator)}))
    terms.push_back({to_numeric(value), exponent * m()});
  return terms;
}

ex Mod::lift() const {
  if (!lift_)
    lift_ = Layout::of(*form_).expression(variable_);
  return *lift_;
}

ex Mod::op(size_t i) const { return i == 0 ? lift() : basic::op(i); }

ex Mod::with_lift(const ex& series) const {
  return GiNaC::are_ex_trivially_equal(series, lift())
             ? *this
             : reduced(read_series(series, limits_), modulus(), limits_);
}

Options Mod::options() const {
  Options result;
  result.limits = limits_;
  return result;
}

/// A Mod is its lift plus p^k times an unknown series. At `value` that series must converge, and stay
/// p-integral.
void Mod::check_substitute(const ex& value) const {
  const PrimePower& power = form_->modulus();
  const auto refuse = [&](const std::string& cause) {
    throw InputError("a series modulo " + power.str() + " has no value at " + quoted(value) + ": " + cause +
                     ". To substitute in its formula alone, take its lift");
  };
  const bool pole = has_pole(principal_part(*form_, limits_));
  Laurent start;
  try {
    start = principal_part(reduced(read_series(value, limits_), power.prime(), limits_).form(), limits_);
    if (pole)
      static_cast<void>(reduced(read_series(1 / value, limits_), power.prime(), limits_));
  } catch (const InputError& error) {
    refuse(error.what());
  }
  if (!start.coefficients.is_zero())
    refuse("what is put for the variable must have no pole, and a constant term divisible by " +
           std::to_string(power.prime()));
}

ex Mod::map(GiNaC::map_function& function) const { return with_lift(function(lift())); }

ex Mod::subs(const GiNaC::exmap& rules, unsigned options) const {
  const auto finished = [&](const ex& result) {
    return GiNaC::ex_to<basic>(result).subs_one_level(rules, options);
  };
  const ex value =
      unreduced_variable_.is_zero() ? unreduced_variable_ : unreduced_variable_.subs(rules, options);
  if (value.is_equal(unreduced_variable_))
    return finished(with_lift(lift().subs(rules, options)));
  if (value.is_zero()) { // The formula may divide by z where the series has no pole.
    const Laurent start = principal_part(*form_, limits_);
    if (has_pole(start))
      throw GiNaC::pole_error("this Mod has a pole at 0", 1);
    return with_lift(to_numeric(start.coefficients[-start.low]));
  }
  check_substitute(value);
  if (variable_.is_zero())
    return finished(Mod(*form_, read_series(value, limits_).variable, limits_));
  return finished(with_lift(lift().subs(rules, options)));
}

bool Mod::match(const ex& pattern, GiNaC::exmap& replacements) const {
  return is_a<GiNaC::function>(pattern)
             ? matches_call(pattern, class_name(), {lift(), modulus()}, replacements)
             : basic::match(pattern, replacements);
}

bool Mod::match_same_type(const basic& other) const {
  return form_->modulus() == static_cast<const Mod&>(other).form_->modulus();
}

int Mod::compare_same_type(const basic& other) const {
  const auto& that = static_cast<const Mod&>(other);
  if (const int order = variable_.compare(that.variable_); order != 0)
    return order;
  if (!match_same_type(that))
    return sign_of(form_->modulus().value() <=> that.form_->modulus().value());
  return form_ == that.form_ ? 0 : sign_of(sources::compare_series(*form_, *that.form_, options()));
}

bool Mod::is_equal_same_type(const basic& other) const {
  const auto& that = static_cast<const Mod&>(other);
  return variable_.is_equal(that.variable_) && match_same_type(that) &&
         (form_ == that.form_ || sources::same_series(*form_, *that.form_, options()));
}

/// Congruent series may have different data, so the hash sees the modulus alone.
unsigned Mod::calchash() const {
  hashvalue = static_cast<unsigned>(form_->modulus().prime() + form_->modulus().exponent()) * 0x9E3779B1U;
  setflag(GiNaC::status_flags::hash_calculated);
  return hashvalue;
}

/// To normal(), a Mod is one symbol.
ex Mod::normal(GiNaC::exmap& replaced, GiNaC::exmap& symbols, GiNaC::lst& /*modifier*/) const {
  const ex& symbol = symbols.try_emplace(*this, GiNaC::symbol()).first->second;
  replaced.try_emplace(symbol, *this);
  return GiNaC::lst{symbol, 1};
}

bool Mod::reads_lift_for(const ex& in) const {
  if (!variable_.is_zero() && in.is_equal(variable_))
    throw InputError("degree and coeff of a Mod are taken in Phi or H. For a coefficient of the series, use "
                     "term; for the formula, use lift");
  return is_a<LacunarySeries>(in) || is_a<IteratedSeries>(in);
}

int Mod::degree(const ex& in) const { return reads_lift_for(in) ? lift().degree(in) : basic::degree(in); }
int Mod::ldegree(const ex& in) const { return reads_lift_for(in) ? lift().ldegree(in) : basic::ldegree(in); }
ex Mod::coeff(const ex& in, int power) const {
  return reads_lift_for(in) ? lift().coeff(in, power) : basic::coeff(in, power);
}

ex Mod::conjugate() const {
  return variable_.conjugate().is_equal(variable_) ? ex(*this) : GiNaC::conjugate_function(*this).hold();
}

ex Mod::derivative(const GiNaC::symbol& variable) const {
  // A constant may be all that is left of a series in any symbol, so its derivative keeps the modulus.
  if (!variable_.is_zero() && !variable_.is_equal(variable))
    return 0;
  return Mod(algebra::derivative(*form_, limits_), variable, limits_);
}

ex Mod::series(const GiNaC::relational& point, int order, unsigned /*options*/) const {
  if (!point.lhs().is_equal(variable_))
    return GiNaC::pseries(point, {{*this, 0}});
  if (!point.rhs().is_zero())
    throw InputError("a Mod is a formal series, and has an expansion about 0 only");
  GiNaC::epvector terms;
  for (const auto& [exponent, value] : whole_powers(*form_, order, limits_))
    terms.emplace_back(to_numeric(value), exponent);
  terms.emplace_back(GiNaC::Order(1), order);
  return GiNaC::pseries(point, std::move(terms));
}

void Mod::archive(GiNaC::archive_node& node) const {
  basic::archive(node);
  write_version(node);
  node.add_ex("modulus", modulus());
  node.add_ex("lift", lift());
}

void Mod::read_archive(const GiNaC::archive_node& node, GiNaC::lst& symbols) {
  check_version(node);
  const ex series = archived_expression(node, "lift", symbols);
  const Limits limits = Limits::from_environment();
  const Mod read =
      reduced(read_series(series, limits), archived_expression(node, "modulus", symbols), limits);
  form_ = read.form_;
  variable_ = unreduced_variable_ = read.variable_;
}

void Mod::do_print(const GiNaC::print_context& context, unsigned /*level*/) const {
  context.s << to_string(*this);
}

void Mod::do_print_latex(const GiNaC::print_latex& context, unsigned level) const {
  const std::string text =
      Layout::of(*form_).text(variable_, Notation::latex) + " \\pmod{" + latex_of(form_->modulus()) + "}";
  context.s << (level == 0 ? text : "\\left(" + text + "\\right)");
}

void Mod::do_print_tree(const GiNaC::print_tree& context, unsigned level) const {
  print_as_tree(context, level, "modulus=" + form_->modulus().str(), *this);
}

} // namespace phimod
