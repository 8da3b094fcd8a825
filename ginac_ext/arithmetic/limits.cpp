#include <phimod/errors.h>
#include <phimod/options.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <cstdlib>

namespace phimod {
namespace {

constexpr long billion = 1'000'000'000;

constexpr std::array<LimitInfo, 24> limit_table{{
    {Limit::modulus, "modulus", 4096, 10'000'000, "bits of the modulus"},
    {Limit::degree, "degree", 100'000, billion, "degree of a polynomial"},
    {Limit::equation, "equation", 1'000'000, 10 * billion, "words of an expanded equation"},
    {Limit::nesting, "nesting", 200, 2000, "depth of brackets and powers"},
    {Limit::parts, "parts", 200, 2000, "equations, radicals, derivatives or other parts of one kind"},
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
    {Limit::variables, "variables", 4, 12, "variables of a diagonal, a constant term or a sum"},
    {Limit::elimination, "elimination", 256, 1'000'000, "degree of an equation that is found by elimination"},
    {Limit::carries, "carries", 5000, 10'000'000, "patterns of carries in the factorials of a formula"},
    {Limit::monomials, "monomials", 200'000, billion,
     "monomials in the derivatives of an exponential generating function"},
    {Limit::work, "work", billion, 1'000'000 * billion, "steps of arithmetic for a list of first terms"},
    {Limit::evidence, "evidence", 100'000'000, 1'000'000 * billion, "steps of a search for a counterexample"},
    {Limit::certificate, "certificate", 20 * billion, 1'000'000 * billion,
     "steps of arithmetic that gp may need for a certificate"},
    {Limit::seconds, "seconds", 0, billion, "seconds that a job may take"},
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

/// A product of powers, such as 5*10^6. It is exact up to every ceiling.
std::optional<double> value_of(std::string_view text) {
  if (const std::size_t sign = text.find_first_of(text.find('*') != std::string_view::npos ? "*" : "^e");
      sign != std::string_view::npos) {
    const std::optional<double> left = value_of(text.substr(0, sign));
    const std::optional<double> right = value_of(text.substr(sign + 1));
    if (!left || !right)
      return std::nullopt;
    if (text[sign] == '*')
      return *left * *right;
    return text[sign] == '^' ? std::pow(*left, *right) : *left * std::pow(10, *right);
  }
  unsigned long value = 0;
  const auto [end, error] = std::from_chars(text.begin(), text.end(), value);
  return error == std::errc() && end == text.end() ? std::optional(static_cast<double>(value)) : std::nullopt;
}

[[noreturn]] void refuse(Limit limit, long value, std::string_view what, std::string_view advice) {
  const LimitInfo& entry = info(limit);
  throw LimitError(std::string(what) + " is past the limit '" + std::string(entry.name) + "' of " +
                   std::to_string(value) + " (" + std::string(entry.meaning) + "). " +
                   (value < entry.ceiling ? Limits::how_to_raise(limit) : "That limit goes no higher.") +
                   (advice.empty() ? "" : " ") + std::string(advice));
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
  auto found = changed_.find(limit);
  if (found == changed_.end() && limit == Limit::parts) // Programs that raise 'nesting' may mean this.
    found = changed_.find(Limit::nesting);
  return found == changed_.end() ? info(limit).standard : found->second;
}

void Limits::set(Limit limit, long value) {
  const LimitInfo& entry = info(limit);
  if (value < 1 || value > entry.ceiling)
    throw InputError("the limit '" + std::string(entry.name) + "' takes a value from 1 to " +
                     std::to_string(entry.ceiling));
  changed_[limit] = value;
  if (limit == Limit::seconds)
    deadline_ = std::chrono::steady_clock::now() + std::chrono::seconds(value);
}

void Limits::set(std::string_view assignments) {
  while (!assignments.empty()) {
    const std::string_view item = assignments.substr(0, assignments.find(','));
    assignments.remove_prefix(std::min(assignments.size(), item.size() + 1));
    const std::size_t equals = item.find('=');
    constexpr std::size_t longest = 60;
    const std::optional<double> value = equals == std::string_view::npos || item.size() > longest
                                            ? std::nullopt
                                            : value_of(item.substr(equals + 1));
    if (!value)
      throw InputError("cannot read the limit '" + std::string(item.substr(0, longest)) +
                       "'; write it as in states=5000000 or states=5*10^6");
    set(info(item.substr(0, equals)).limit, std::lround(std::fmin(*value, 1e18)));
  }
}

void Limits::check_running() const {
  if (cancelled_ && cancelled_())
    throw Cancelled("the job was interrupted");
  if (deadline_ && std::chrono::steady_clock::now() > *deadline_)
    refuse(Limit::seconds, (*this)[Limit::seconds], "the job", {});
}

Limits Limits::sizes_only() const {
  Limits sizes;
  sizes.changed_ = changed_;
  sizes.changed_.erase(Limit::seconds);
  return sizes;
}

std::string Limits::how_to_raise(Limit limit) {
  const std::string name(info(limit).name);
  return "Raise it with --limit " + name + "=N, with PHIMOD_LIMITS=" + name +
         "=N, or in ginsh with a last argument {" + name + "==N}.";
}

void Limits::require(Limit limit, double amount, std::string_view what, std::string_view advice) const {
  check_running();
  if (!(amount <= static_cast<double>((*this)[limit])))
    refuse(limit, (*this)[limit], what, advice);
}

} // namespace phimod
