#include <phimod/errors.h>
#include <phimod/options.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cstdlib>

namespace phimod {
namespace {

constexpr long billion = 1'000'000'000;

constexpr std::array<LimitInfo, 16> limit_table{{
    {Limit::modulus, "modulus", 4096, 10'000'000, "bits of the modulus"},
    {Limit::degree, "degree", 100'000, billion, "degree of a polynomial"},
    {Limit::equation, "equation", 1'000'000, 10 * billion, "words of an expanded equation"},
    {Limit::nesting, "nesting", 200, 2000, "depth of brackets and powers"},
    {Limit::digits, "digits", 1'000'000, billion, "decimal digits of an integer"},
    {Limit::form, "form", 4'000'000, 10 * billion, "words of a polynomial in Phi"},
    {Limit::module, "module", 4'000'000, 10 * billion, "words of a module of sections"},
    {Limit::states, "states", 1'000'000, 2 * billion, "states of an automaton"},
    {Limit::classes, "classes", 4'000'000, 2 * billion, "states up to a unit, in a search for residues"},
    {Limit::families, "families", 100'000, billion, "families in a table"},
    {Limit::terms, "terms", 20'000'000, 10 * billion, "words of a list of terms"},
    {Limit::h_terms, "h_terms", 300'000, billion, "H-series in an expansion"},
    {Limit::search, "search", 256, 1'000'000, "degree of the base solution of a differential equation"},
    {Limit::search_q, "search_q", 32, 1'000'000, "largest q > p tried for a differential equation"},
    {Limit::component, "component", 4000, 1'000'000, "states in one linear system for a density"},
    {Limit::variables, "variables", 4, 12, "variables of a diagonal or a constant term"},
}};

const LimitInfo& info(Limit limit) { return *std::ranges::find(limit_table, limit, &LimitInfo::limit); }

const LimitInfo& info(std::string_view name) {
  const auto* found = std::ranges::find(limit_table, name, &LimitInfo::name);
  if (found != limit_table.end())
    return *found;
  std::string names;
  for (const LimitInfo& entry : limit_table)
    names += (names.empty() ? "" : ", ") + std::string(entry.name);
  throw InputError("there is no limit called '" + std::string(name) + "'; the limits are " + names);
}

} // namespace

std::span<const LimitInfo> all_limits() { return limit_table; }

Limits Limits::from_environment() {
  Limits limits;
  if (const char* text = std::getenv("PHIMOD_LIMITS"))
    limits.set(text);
  return limits;
}

long Limits::operator[](Limit limit) const {
  const auto found = changed_.find(limit);
  return found == changed_.end() ? info(limit).standard : found->second;
}

void Limits::set(Limit limit, long value) {
  const LimitInfo& entry = info(limit);
  if (value < 1 || value > entry.ceiling)
    throw InputError("the limit '" + std::string(entry.name) + "' takes a value from 1 to " +
                     std::to_string(entry.ceiling));
  changed_[limit] = value;
}

void Limits::set(std::string_view assignments) {
  while (!assignments.empty()) {
    const std::string_view item = assignments.substr(0, assignments.find(','));
    assignments.remove_prefix(std::min(assignments.size(), item.size() + 1));
    const std::size_t equals = item.find('=');
    const std::string_view digits = equals == std::string_view::npos ? "" : item.substr(equals + 1);
    long value = 0;
    const auto [end, error] = std::from_chars(digits.begin(), digits.end(), value);
    if (error != std::errc() || end != digits.end())
      throw InputError("cannot read the limit '" + std::string(item) +
                       "'; write it in digits, as in states=5000000");
    set(info(item.substr(0, equals)).limit, value);
  }
}

std::string Limits::how_to_raise(Limit limit) {
  const std::string name(info(limit).name);
  return "Raise it with --limit " + name + "=N, with PHIMOD_LIMITS=" + name +
         "=N, or in ginsh with a last argument {" + name + "==N}.";
}

void Limits::require(Limit limit, double amount, std::string_view what, std::string_view advice) const {
  if (amount <= static_cast<double>((*this)[limit]))
    return;
  const LimitInfo& entry = info(limit);
  throw LimitError(std::string(what) + " is past the limit '" + std::string(entry.name) + "' of " +
                   std::to_string((*this)[limit]) + " (" + std::string(entry.meaning) + "). " +
                   how_to_raise(limit) + (advice.empty() ? "" : " ") + std::string(advice));
}

} // namespace phimod
