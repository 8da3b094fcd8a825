// A sequence with every name resolved. Nothing after this guesses what a text means.
#pragma once

#include "solver/algebraic/algebraic_system.h"

#include <variant>

namespace phimod::bind {

using namespace expression;

/// A generating function, and the series that it needs.
struct SeriesSpec {
  /// Without "=", a text with a series in it is taken to be 0. But it may as well be a formula in a series
  /// that was never defined, as x*c(x)^3 is. This says which solutions show that, because nobody would define
  /// them so.
  enum class Doubt { none, if_constant, if_radicals, if_closed };

  /// The name of the sequence's series; empty for a closed form.
  std::string main;
  /// Each uses only the series of the earlier ones. Its starts are coefficients.
  std::vector<solver::AlgebraicSystem> systems;
  /// Equations between those series, which must hold too.
  Trees checks{};
  /// Then a(n) is n! times the coefficient.
  bool exponential = false;
  bool implicit_zero = false;
  Doubt doubt = Doubt::none;
  /// Whether A(...) may be meant as a product, if A stands at the variable nowhere.
  bool may_be_factor = false;
  /// As the text calls them, for messages: the variable, the other names that it defines, and the series that
  /// have an exponent before their argument.
  std::string variable{};
  std::vector<std::string> others{};
  std::vector<std::string> powered{};

  [[nodiscard]] const solver::AlgebraicSystem& main_system() const {
    return *std::ranges::find_if(systems, [&](const auto& system) { return among(system.unknowns, main); });
  }
  /// Whether the series stands at another argument, or under a reversion, in its own equation.
  [[nodiscard]] bool composes() const {
    return main_system().equations[0].any_of([&](const Tree& node) {
      return (node.is(Op::series, main) && node.size() > 0) ||
             ((node.is(Op::at) || node.is(Op::reversion)) &&
              node[0].any_of([&](const Tree& part) { return part.is(Op::series, main); }));
    });
  }
  /// Whether it has an operation for which there is only plain arithmetic, such as an infinite sum.
  [[nodiscard]] bool is_general() const {
    const auto is_beyond = [&](const Tree& node) {
      return operation(node.op()).rule
                 ? !exponential
                 : node.is(Op::index) || node.is(Op::entry) || node.op() > Op::reversion;
    };
    return std::ranges::any_of(systems, [&](const auto& system) {
      return std::ranges::any_of(system.equations,
                                 [&](const Tree& equation) { return equation.any_of(is_beyond); });
    });
  }
  /// The first coefficients that are given.
  [[nodiscard]] std::vector<Rational> start() const {
    const auto found = main_system().starts.find(main);
    return found == main_system().starts.end() ? std::vector<Rational>() : found->second;
  }
};

/// A formula or a recurrence for the terms.
struct TermSpec {
  /// An equation in the index n and the terms, or a list of them for the classes of the index.
  Tree rule;
  /// The terms from a(0) on that came with the text, and those in it.
  std::vector<Rational> given{};
  std::map<long, Rational> values{};
  /// The rule is said to hold from this n on.
  std::optional<long> from{};
};

/// A diagonal or a constant term.
struct CoefficientSpec {
  Tree function;
};

struct Spec {
  std::variant<SeriesSpec, TermSpec, CoefficientSpec> sequence;
  std::optional<long> offset{};
  std::string caveat{};
  /// Other definitions of an entry of the catalogue. They hold if they start with the terms `given`.
  std::vector<TermSpec> alternatives{};
  std::vector<Rational> given{};
  /// The first n that an entry has, unless there is an offset.
  long start = 0;
  /// The sequence has the terms at this index of what is defined. The offset is its own.
  Index index{};
  /// What the text or the catalogue calls it.
  std::vector<std::string> names{};
  /// The description of an entry, unless initial terms may have picked another branch.
  std::string title{};
  /// One more definition of an entry, for a certificate.
  std::optional<CoefficientSpec> constant_terms{};
};

} // namespace phimod::bind
