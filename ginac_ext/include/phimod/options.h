// Limits on the size of a job, and the other settings that a call may take. See docs/limits.md.
#pragma once

#include <chrono>
#include <functional>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace phimod {

enum class Limit {
  modulus,
  degree,
  equation,
  nesting,
  digits,
  form,
  module,
  states,
  classes,
  families,
  terms,
  h_terms,
  search,
  search_q,
  component,
  variables,
  seconds,
  elimination,
  carries,
  monomials,
  parts,
  work,
  evidence,
  certificate
};

struct LimitInfo {
  Limit limit;
  std::string_view name;
  long standard; ///< 0 for none.
  long ceiling;  ///< Past this, an index type or the stack would overflow.
  std::string_view meaning;
};

std::span<const LimitInfo> all_limits();

class Limits {
public:
  /// The defaults, changed by the variable PHIMOD_LIMITS, as in "states=5000000,families=200000".
  static Limits from_environment();

  [[nodiscard]] long operator[](Limit limit) const;
  /// The clock of Limit::seconds starts here.
  void set(Limit limit, long value);
  /// Reads "name=value,name=value", with values such as 5000000 or 5*10^6. Throws InputError.
  void set(std::string_view assignments);

  /// Long loops ask `wanted` often, and throw Cancelled once it says yes.
  void cancel_when(std::function<bool()> wanted) { cancelled_ = std::move(wanted); }
  /// Throws Cancelled, or LimitError if the time is up. `require` does this too.
  void check_running() const;
  /// Without the clock and the cancellation, for an object that outlives its job.
  [[nodiscard]] Limits sizes_only() const;

  /// Throws LimitError if `amount` is past the limit. `what` is the subject of the message.
  void require(Limit limit, double amount, std::string_view what, std::string_view advice = {}) const;
  /// How to raise a limit, as a sentence.
  [[nodiscard]] static std::string how_to_raise(Limit limit);

private:
  std::map<Limit, long> changed_;
  std::optional<std::chrono::steady_clock::time_point> deadline_;
  std::function<bool()> cancelled_;
};

/// The index factor*n + shift, with a positive factor.
struct Index {
  long factor = 1;
  long shift = 0;

  friend bool operator==(const Index&, const Index&) = default;
};

/// What a question is about, and what its answer calls it. The functions that make a series ignore this.
struct Subject {
  /// Ask about n -> a(index). A term at a negative index is 0.
  Index index{};
  /// Ask for min(v_p(a(n)), k) in place of the residue modulo p^k.
  bool valuation = false;
  /// A letter, and then letters, digits and underscores.
  std::string name = "a";
};

struct Options {
  Limits limits = Limits::from_environment();
  /// Ask the solver for a polynomial in Phi(q, z^(1/m)) with this q or this m.
  std::optional<long> q;
  std::optional<long> m;
  /// The names in an equation, where they cannot be told apart. Empty: decide from the equation.
  std::string series;
  std::string variable;
  /// Called now and then during long work, and with an empty status before a list is written.
  std::function<void(std::string_view)> progress;
  Subject subject{};
  /// A sequence that is made with this starts at that n, and its tables and claims are about the n from there
  /// on. A list of terms that is asked for with it begins there.
  std::optional<long> offset{};
  /// The first terms from the offset on, each a number such as "-12". They check the reading of a sequence
  /// that is made with this, supply its missing initial values, and with six or more choose among its
  /// readings.
  std::vector<std::string> data{};
  /// The solver refuses where it would give a form in Psi or Omega.
  bool phi_only = false;

  void report(std::string_view status) const {
    limits.check_running();
    if (progress)
      progress(status);
  }
};

} // namespace phimod
