// The residues that occur, modulo a prime power or any number.
#pragma once

#include "answers/residues.h"
#include "sources/modular_sequence.h"
#include "sources/period.h"

#include <phimod/automaton.h>

namespace phimod::symbolic {

/// Those of the n from `start` on. A witness is the one for all n, unless that comes too early.
answers::Residues residues_from(long start, const sections::Representation& sequence, answers::Rarity rarity,
                                const Options& options);

/// Null unless the modulus has several primes, and the residues are the subject.
std::shared_ptr<sources::ModularSequence> composite_operand(const GiNaC::ex& series, const Options& options);

/// The first terms at the subject's index.
algebra::Vector first_of_index(sources::ModularSequence& sequence, long count, const Options& options);

/// That at the subject's index. Empty unless the sequence is periodic at each prime.
std::optional<sources::Periodicity> joint_period(sources::ModularSequence& sequence, const Options& options);

/// The automaton of the terms from `start` on, where the sequence is periodic at all primes but one. Throws
/// NotApplicable for any other.
answers::Machine joint_machine(sources::ModularSequence& sequence, long start, const Options& options);

ResidueReport composite_report(sources::ModularSequence& sequence, long start, answers::Rarity rarity,
                               const Options& options);

ResidueReport report_on(const answers::Residues& found, const algebra::Integer& modulus,
                        const Options& options);

} // namespace phimod::symbolic
