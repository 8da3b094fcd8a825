// The outcome of a claim in words, as a short text that a test can compare.
#pragma once

#include "oracles.h"

#include <sstream>

namespace phimod::test {

constexpr long worded_range = 200;

template <class... Parts>
std::string sentence(const Parts&... parts) {
  std::ostringstream out;
  (out << ... << parts);
  return out.str();
}

inline Options with_evidence(long limit) {
  Options options;
  options.limits.set(Limit::evidence, limit);
  return options;
}

/// "true", "open", the least n, or the values of all variables.
inline std::string answer(const std::string& sequence, const std::string& claim, long evidence = 1000000) {
  try {
    const Verdict verdict = prove(Sequence::parse(sequence), claim, with_evidence(evidence));
    std::string values;
    for (const Verdict::Value& one : verdict.assignment)
      values += sentence(values.empty() ? "" : " ", one.variable, "=", one.value);
    if (verdict.holds() || !values.empty())
      return verdict.holds() ? "true" : values;
    return verdict.counterexample ? text_of(*verdict.counterexample) : "false";
  } catch (const NotProved&) {
    return "open";
  }
}

} // namespace phimod::test
