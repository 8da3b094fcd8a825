// Sections that are guessed from terms, and kept only once a proof accepts them.
#pragma once

#include "sections/closed_family.h"
#include "solver/series.h"
#include "sources/source.h"

#include <variant>

#include <phimod/errors.h>

namespace phimod::sources {

using TermList = std::function<Vector(long count)>;

/// Where sections are sought.
struct SectionSearch {
  long base;
  const PrimePower& modulus;
  const Options& options;
  /// Whether a theorem promises sections. Else the limit 'work' ends the search early.
  bool is_promised = false;
};

/// These go on with more terms until `is_proved` accepts a guess. They throw LimitError if none within the
/// limits is.
ClosedFamily proved_family(const std::function<Matrix(long count)>& terms,
                           const std::function<bool(const ClosedFamily&)>& is_proved,
                           const SectionSearch& search);
Representation proved_sections(const TermList& terms,
                               const std::function<bool(const Representation&)>& is_proved,
                               const SectionSearch& search);

/// Exact, by the operations on sections and the zero test.
bool satisfies(const solver::FunctionalEquation& equation, const Representation& series,
               const Options& options);

/// Whether the sections are those of the root, which is regular at their prime.
bool are_sections_of(const solver::FunctionalRoot& root, const Representation& series,
                     const Options& options);

Representation proved_sections(const solver::FunctionalRoot& root, long base, const PrimePower& modulus,
                               const Options& options);

/// A polynomial, as a sequence.
Representation polynomial_sections(const Poly& polynomial, long base, const Integer& modulus,
                                   const Options& options);

/// Runs a search for all terms. Throws NotApplicable, with `subject` in its message, if that refuses or meets
/// a limit.
template <class Search>
auto search_or_refuse(const Search& search, const std::string& subject, const PrimePower& modulus,
                      const Limits& limits) {
  const std::string start = "modulo " + modulus.str() + " " + subject + " gives only its first terms: ";
  try {
    return search();
  } catch (const NotApplicable& cause) {
    throw NotApplicable(start + cause.what());
  } catch (const LimitError& cause) {
    limits.check_running();
    throw NotApplicable(
        start + "no pattern for the others was proved, and there may be none. The search has ended, since " +
        cause.what());
  }
}

/// A search that may take seconds, and the questions that it is for.
struct Guessing {
  using Result = std::variant<Form, Representation>;

  std::function<Result(const Options&)> find;
  std::string_view proof =
      "matrices for the digits of n, whose series was put into the equation and is the only solution";
  bool may_give_form = false;
  /// That of some terms. By default it is dearer than any list within the limits.
  Cost cost_of_terms = 3e9;
};

std::unique_ptr<Source> guessing_source(Guessing search);

} // namespace phimod::sources
