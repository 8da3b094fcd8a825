// The words around a claim that say nothing about its truth.
#pragma once

#include <string>

namespace phimod::syntax {

/// Puts spaces for the words before a claim that only introduce it, and for a reference or a remark on its
/// status after it. A full stop within it becomes a semicolon.
void blank_claim_trimmings(std::u32string& text);

} // namespace phimod::syntax
