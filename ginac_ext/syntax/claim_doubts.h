// Parts of a claim that a reader could take in two ways. Each check throws a TextError that says how to
// choose.
#pragma once

#include "expression/tree.h"

#include <span>

namespace phimod::syntax {

using namespace expression;

[[noreturn]] void refuse_cases(Span where);
[[noreturn]] void refuse_union(Span where);
/// For a condition beside an "iff".
[[noreturn]] void refuse_reach(Span where);

/// As the premise in "A for P and B for Q".
bool ends_in_terms(const Tree& premise);
/// As "n > 3".
bool is_lower_bound(const Tree& claim);
/// As "n = 2", with or without a modulus.
bool fixes_n(const Tree& claim);
/// As "n = 0 and n > 5": one n is no condition to be narrowed.
bool lists_values(const Tree& first, const Tree& second);

/// In "n = 0 or n = 2 (mod 4)" the modulus may be meant for both.
void check_shared_modulus(const Trees& alternatives);
/// Refuses "n = 2 and n = 3". Congruences with different moduli are conditions on one n.
void check_values(const Trees& conditions);
/// A word after a form, as in "n = 2^k exactly", must not pass for a factor. Nor is "n = 4-6" a difference.
void check_form(const Tree& relation, const Limits& limits);
/// For the range of "for some", "infinitely many" or "all large".
void check_about_n(std::span<const Tree> conditions);
/// In "A if B for all k", where only B has k, the range may belong to B.
void check_reach(const Trees& range, const Tree& body);

} // namespace phimod::syntax
