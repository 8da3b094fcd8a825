#include <phimod/solve.h>

#include "bind/bind.h"
#include "entries/catalogue.h"
#include "expression/strict_text.h"
#include "sources/modular_sequence.h"
#include "symbolic/classes/ginac_protocol.h"
#include "symbolic/namespace.h"
#include "symbolic/problem.h"
#include "syntax/parser.h"

namespace phimod {

using namespace symbolic;

GINAC_IMPLEMENT_REGISTERED_CLASS_OPT(ModSeq, basic,
                                     print_func<GiNaC::print_context>(&ModSeq::do_print)
                                         .print_func<GiNaC::print_latex>(&ModSeq::do_print_latex))
GINAC_BIND_UNARCHIVER(ModSeq);

namespace {

/// Format 1 has an OEIS number in a formula for the entry itself, also where the OEIS counts from elsewhere.
std::string with_entry_names(std::string text) {
  using expression::lower_case;
  for (const entries::Entry& entry : entries::catalogue_entries())
    for (std::size_t at = 0;
         entry.offset != 0 && (at = lower_case(text).find(lower_case(entry.oeis))) != std::string::npos;)
      text.replace(at, entry.oeis.size(), entry.name);
  return text;
}

} // namespace

ModSeq::ModSeq() = default;

ModSeq::ModSeq(const Sequence& sequence, const GiNaC::ex& modulus, const Options& options)
    : equation_(sequence.problem().text), variable_(sequence.variable()),
      value_(std::make_shared<sources::ModularSequence>(sequence.problem().definition,
                                                        to_integer(modulus, "the modulus"), options,
                                                        sequence.problem().origin())) {
  modulus_ = to_numeric(value_->modulus());
  for (const Rational& term : sequence.problem().initial)
    initial_ += (initial_.empty() ? "" : ",") + term.str();
}

std::string ModSeq::call() const {
  const long start = value_ ? value_->origin().start : 0;
  return "modseq(" + equation_ + "," + printed(modulus_) + (initial_.empty() ? "" : ",{" + initial_ + "}") +
         (start == 0 ? "" : ",{offset==" + std::to_string(start) + "}") + ")";
}

int ModSeq::compare_same_type(const basic& other) const {
  return sign_of(call() <=> static_cast<const ModSeq&>(other).call());
}

/// It prints as a series in z, whatever its equation called the variable.
bool ModSeq::hides(const GiNaC::ex& part) const {
  return GiNaC::is_a<GiNaC::symbol>(part) && (part.is_equal(variable_) || printed(part) == "z");
}

InputError ModSeq::refusal(const std::string& operation) const {
  return InputError(operation +
                    " does not apply to a modseq, which holds no formula. Use term for a coefficient, "
                    "or change the equation, or take the Mod that modsolve gives");
}

void ModSeq::archive(GiNaC::archive_node& node) const {
  basic::archive(node);
  write_version(node);
  node.add_string("equation", equation_);
  node.add_string("initial", initial_);
  node.add_ex("modulus", modulus_);
  node.add_string("tree", strict_text(value_->origin().statement));
  node.add_string("caveat", value_->origin().caveat);
  node.add_unsigned("offset", value_->origin().start);
}

/// Format 1 has only the text that is printed. Since format 2 that text is never read.
void ModSeq::read_archive(const GiNaC::archive_node& node, GiNaC::lst& symbols) {
  const bool strict = check_version(node) >= 2;
  Options options;
  if (unsigned start = 0; node.find_unsigned("offset", start))
    options.offset = start;
  equation_ =
      strict ? archived_string(node, "equation") : with_entry_names(archived_string(node, "equation"));
  initial_ = archived_string(node, "initial");
  const std::vector<Rational> given =
      initial_.empty() ? std::vector<Rational>() : syntax::read_numbers(initial_, options);
  const bind::Spec spec =
      strict ? bind::stored_spec(expression::read_strict_text(archived_string(node, "tree"), options.limits),
                                 given, options.offset)
             : bind::bind_sequence(syntax::describe(equation_, options), given, options);
  const lower::Problem problem = lower::problem_of(spec, options.limits);
  sources::Origin origin = problem.origin();
  origin.caveat = strict ? archived_string(node, "caveat") : origin.caveat;
  value_ = std::make_shared<sources::ModularSequence>(
      problem.definition, to_integer(archived_expression(node, "modulus", symbols), "the modulus"), options,
      std::move(origin));
  modulus_ = to_numeric(value_->modulus());
}

void ModSeq::do_print(const GiNaC::print_context& context, unsigned /*level*/) const { context.s << call(); }

void ModSeq::do_print_latex(const GiNaC::print_latex& context, unsigned /*level*/) const {
  context.s << "\\verb|" << call() << "|";
}

} // namespace phimod
