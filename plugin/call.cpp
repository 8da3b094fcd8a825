#include "call.h"

#include "progress.h"

#include <algorithm>
#include <sstream>

namespace phimod::plugin {
namespace {

using GiNaC::ex;

std::string text_of(const ex& value) {
  std::ostringstream text;
  text << value;
  return text.str();
}

bool is_setting(const ex& item) {
  return GiNaC::is_a<GiNaC::relational>(item) && item.info(GiNaC::info_flags::relation_equal);
}

/// Empty unless the expression is built from symbols and numbers by sums, products and whole powers.
std::optional<GiNaC::exset> symbols_of_polynomial(const ex& e) {
  if (GiNaC::is_a<GiNaC::symbol>(e))
    return GiNaC::exset{e};
  if (!GiNaC::is_a<GiNaC::numeric>(e) && !GiNaC::is_a<GiNaC::add>(e) && !GiNaC::is_a<GiNaC::mul>(e) &&
      !(GiNaC::is_a<GiNaC::power>(e) && e.op(1).info(GiNaC::info_flags::posint)))
    return std::nullopt;
  GiNaC::exset symbols;
  for (const ex& operand : e) {
    std::optional<GiNaC::exset> more = symbols_of_polynomial(operand);
    if (!more)
      return std::nullopt;
    symbols.merge(*more);
  }
  return symbols;
}

void apply(const ex& setting, Options& options) {
  const std::string name = text_of(setting.lhs());
  const ex value = setting.rhs();
  if (!GiNaC::is_a<GiNaC::symbol>(setting.lhs()))
    throw InputError("an option is written name==value, but its name is " + name +
                     "; unassign that symbol if it has a value");
  if (name == "series" || name == "variable") {
    (name == "series" ? options.series : options.variable) = text_of(value);
  } else if (name == "index") {
    options.subject.index = to_index(value, options);
  } else if (name == "name") {
    options.subject.name = text_of(value);
  } else if (name == "valuation") {
    if (!value.is_zero() && !value.is_equal(1))
      throw InputError("the option valuation takes 0 or 1");
    options.subject.valuation = !value.is_zero();
  } else if (name == "basis") {
    if (text_of(value) != "phi")
      throw InputError("the option basis takes phi. For H-series, use to_H");
    options.phi_only = true;
  } else if (name == "data") {
    options.data = as_data(Call({value}).initial_terms(0));
  } else if (name == "offset") {
    options.offset = Call({value}).small_integer(0);
  } else if (name == "q" || name == "m") {
    if (!GiNaC::is_a<GiNaC::numeric>(value) || !value.info(GiNaC::info_flags::posint) ||
        GiNaC::ex_to<GiNaC::numeric>(value).int_length() > 62)
      throw InputError("the option " + name + " takes a positive integer below 2^62");
    (name == "q" ? options.q : options.m) = GiNaC::ex_to<GiNaC::numeric>(value).to_long();
  } else {
    options.limits.set(name + "=" + text_of(value));
  }
}

} // namespace

Call::Call(GiNaC::exvector all) : arguments(std::move(all)) {
  options.progress = terminal_progress();
  if (size() < 2 || !GiNaC::is_a<GiNaC::lst>(arguments.back()))
    return;
  const ex last = arguments.back();
  if (last.nops() == 0 || !std::all_of(last.begin(), last.end(), is_setting))
    return;
  for (const ex& setting : last)
    apply(setting, options);
  arguments.pop_back();
}

const ex& Call::series(std::size_t i) const {
  const ex& argument = arguments.at(i);
  if (GiNaC::is_a<GiNaC::symbol>(argument)) // The library has its own rule for a lone one.
    return argument;
  for (const ex& symbol : symbols_of_polynomial(argument).value_or(GiNaC::exset()))
    if (const std::string name = text_of(symbol);
        name != options.variable && (name.size() > 1 || name.find_first_of("qtuvwxyz") == std::string::npos))
      throw InputError("'" + name +
                       "' has no value. If its assignment failed, mend that. If it is the variable, add " +
                       "the option {variable==" + name + "}");
  return argument;
}

GiNaC::lst Call::initial_terms(std::size_t i) const {
  if (i >= size())
    return {};
  if (!GiNaC::is_a<GiNaC::lst>(arguments[i]))
    throw InputError("the initial terms must be a list, as in {0,1}");
  return GiNaC::ex_to<GiNaC::lst>(arguments[i]);
}

long Call::small_integer(std::size_t i) const {
  const ex& value = arguments.at(i);
  if (!GiNaC::is_a<GiNaC::numeric>(value) || !value.info(GiNaC::info_flags::integer) ||
      GiNaC::ex_to<GiNaC::numeric>(value).int_length() > 62)
    throw InputError("expected an integer below 2^62 in size, not " + text_of(value));
  return GiNaC::ex_to<GiNaC::numeric>(value).to_long();
}

std::string Call::word(std::size_t i) const { return text_of(arguments.at(i)); }

} // namespace phimod::plugin
