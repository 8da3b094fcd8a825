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

void apply(const ex& setting, Options& options) {
  const std::string name = text_of(setting.lhs());
  const ex value = setting.rhs();
  if (!GiNaC::is_a<GiNaC::symbol>(setting.lhs()))
    throw InputError("an option is written name==value, but its name is " + name +
                     "; unassign that symbol if it has a value");
  if (name == "series" || name == "variable") {
    (name == "series" ? options.series : options.variable) = text_of(value);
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

GiNaC::lst Call::initial_terms(std::size_t i) const {
  if (i >= size())
    return {};
  if (!GiNaC::is_a<GiNaC::lst>(arguments[i]))
    throw InputError("the initial terms must be a list, as in {0,1}");
  return GiNaC::ex_to<GiNaC::lst>(arguments[i]);
}

std::string Call::word(std::size_t i) const { return text_of(arguments.at(i)); }

} // namespace phimod::plugin
