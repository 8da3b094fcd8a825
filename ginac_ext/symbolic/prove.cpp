#include <phimod/prove.h>

#include "bind/claim.h"
#include "bridge/translator.h"
#include "printers/claim_text.h"
#include "symbolic/claims/inquiry.h"
#include "symbolic/namespace.h"
#include "symbolic/problem.h"
#include "symbolic/series_argument.h"
#include "syntax/claim_parser.h"
#include "syntax/claim_wording.h"
#include "syntax/text.h"

namespace phimod {

using namespace symbolic;
using namespace syntax;
using GiNaC::ex;

namespace {

Given given_series(const std::string& name, const ex& series, const Options& options) {
  const std::shared_ptr<sources::ModularSequence> sequence = modular_operand(series, options);
  if (!sequence)
    static_cast<void>(reduction_of(series, options)); // Its complaint says what to do.
  return {name, sequence->definition(), sequence->origin(), sequence};
}

std::string index_sentence(const std::string& name, const std::string& sequence, Index index) {
  const std::string shift =
      index.shift == 0 ? "" : (index.shift > 0 ? "+" : "") + std::to_string(index.shift);
  return name + "(n) is the term " + printed(index.factor * GiNaC::symbol("n")) + shift + " of " + sequence +
         ".";
}

/// The longest start of the text that is a claim, as it is then read.
std::string nearest_claim(std::string_view claim, const std::vector<std::string>& names,
                          const Options& options) {
  constexpr long most_tried = 40;
  std::size_t end = claim.size();
  for (long tried = 0;
       tried < most_tried && (end = claim.find_last_of(" ,;", end - 1)) != std::string_view::npos && end > 0;
       ++tried) {
    std::string text;
    if (!sources::attempt([&] {
          const Tree tree = bind::bind_claim(parse_claim(claim.substr(0, end), names, options), 0, options);
          const auto is_other = [&](const Tree& part) {
            return part.is(Op::call) && part.name() != names[0];
          };
          text = has_terms(tree) && !tree.any_of(is_other) ? printers::claim_text(tree, "") : "";
        }) &&
        !text.empty())
      return "The nearest claim that it would take is \"" + text.substr(0, 200) + "\"";
  }
  return R"(It takes claims such as "a(n) is odd iff n = 2^k - 1" and "a(p*n) = a(n) (mod p) for all primes p")";
}

void check_signs(const Given& given, const Options& options) {
  constexpr long terms_seen = 12;
  std::vector<Rational> terms;
  if (given.definition)
    static_cast<void>(
        sources::attempt([&] { terms = given.definition->exact_terms(terms_seen, options.limits); }));
  if (std::ranges::any_of(terms, [](const Rational& term) { return term < 0; }))
    throw InputError("in the claim, the last digit of a negative term is not its residue modulo 10. "
                     "Write a congruence modulo 10");
}

/// A claim is about the n from the start on. But a(2*n+1) has a value sooner, where its range may ask for it.
void check_range(const Tree& claim, const Integer& stated, long first) {
  if (stated < first && claim.any_of([](const Tree& part) {
        return part.is(Op::call) && !part.operands().back().is(Op::name, "n") &&
               free_symbols(part, Op::name).contains("n");
      }))
    throw InputError("in the claim, a range starts at n = " + stated.str() +
                     ", but claims are about n >= " + std::to_string(first) +
                     ", where the sequence starts. Shift n, or state the first terms apart");
}

Verdict about_text(std::string_view claim, const Given& given, const Options& options) {
  std::vector<std::string> names{given.name};
  names.insert(names.end(), given.origin.names.begin(), given.origin.names.end());
  const Index index = subject_of(options).index;
  std::vector<std::string> legend;
  if (index != Index())
    legend.push_back(index_sentence(given.name, "the given sequence", index));
  if (speaks_of_last_digits(claim)) {
    check_signs(given, options);
    legend.emplace_back("A last digit is read as the residue modulo 10, as for a term that is not negative.");
  }
  try {
    const Tree tree = parse_claim(claim, names, options);
    if (const long first = first_n(given.origin.start, options); first > 0)
      check_range(tree, least_stated_index(claim, names, options).value_or(first), first);
    return inquire(tree, {given}, std::move(legend), options);
  } catch (const TextError& error) {
    if (error.span.column == 0)
      throw;
    const bool wording = error.fault == Fault::malformed || error.fault == Fault::undefined;
    throw InputError("in the claim, " + std::string(error.what()) +
                     (wording ? ". The wording is out of reach. " + nearest_claim(claim, names, options)
                              : (error.fault == Fault::unsupported
                                     ? ". The wording is clear, but the mathematics is out of reach"
                                     : "")));
  }
}

} // namespace

Verdict prove(const ex& series, std::string_view claim, const Options& options) {
  return about_text(claim, given_series(options.subject.name, series, options), options);
}

Verdict prove(const Sequence& sequence, std::string_view claim, const Options& options) {
  const Problem& problem = sequence.problem();
  return about_text(claim, {options.subject.name, problem.definition, problem.origin(), nullptr}, options);
}

std::string read_claim(const std::filesystem::path& file, const Options& options) {
  return read_file(file, options.limits);
}

Verdict prove(const ex& claim, const Options& options) {
  const TranslatedClaim input = translate_claim(claim, options.subject.name, options.limits);
  const Index index = subject_of(options).index;
  std::vector<Given> given;
  std::vector<std::string> legend;
  for (const auto& [name, series] : input.sequences) {
    given.push_back(given_series(name, series, options));
    if (input.sequences.size() > 1 || index != Index())
      legend.push_back(
          index_sentence(name, input.sequences.size() > 1 ? quoted(series) : "the given sequence", index));
  }
  return inquire(input.claim, std::move(given), std::move(legend), options);
}

} // namespace phimod
