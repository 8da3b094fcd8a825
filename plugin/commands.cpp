#include "commands.h"

#include "json.h"
#include "progress.h"
#include "shell.h"
#include "watchdog.h"

#include <iomanip>

namespace phimod::plugin {
namespace {

using GiNaC::numeric;

std::optional<long> word_of(const std::optional<std::string>& text, const std::string& name,
                            const Options& options) {
  if (!text)
    return std::nullopt;
  const numeric value = parse_integer(*text, name, options);
  if (value.int_length() > 62)
    throw InputError(name + " must be below 2^62");
  return value.to_long();
}

Options options_of(const Request& request) {
  Options options;
  for (const std::string& assignment : request.limits)
    options.limits.set(assignment);
  options.q = word_of(request.q, "q", options);
  options.m = word_of(request.m, "m", options);
  options.offset = word_of(request.offset, "the offset", options);
  options.data = as_data(request.data ? parse_initial_terms(*request.data, options) : GiNaC::lst());
  options.phi_only = !request.basis.empty();
  options.series = request.series;
  options.variable = request.variable;
  options.subject = {request.index ? parse_index(*request.index, options) : Index(), request.valuation,
                     request.name};
  options.progress = terminal_progress();
  options.limits.cancel_when(with_heartbeat(options, {}));
  return options;
}

Sequence parsed(const std::string& text, const GiNaC::lst& initial, const Options& options) {
  try {
    return Sequence::parse(text, initial, options);
  } catch (const InputError&) {
    if (std::error_code ignored; std::filesystem::exists(text, ignored) || text.ends_with(".txt"))
      throw InputError("'" + text + "' is no sequence, but looks like a file. To read one, write @" + text);
    throw;
  }
}

Sequence sequence_of(const Request& request, const Options& options) {
  const GiNaC::lst initial = request.initial ? parse_initial_terms(*request.initial, options) : GiNaC::lst();
  Sequence sequence = request.sequence.starts_with('@')
                          ? Sequence::read(request.sequence.substr(1), initial, options)
                          : parsed(request.sequence, initial, options);
  options.report("");
  if (!sequence.caveat().empty() && request.command != "show")
    std::cerr << "phimod: note: " << sequence.caveat() << '\n';
  return sequence;
}

class Job {
public:
  Job(const Request& request, std::ostream& out)
      : request_(request), out_(out), options_(options_of(request)), watchdog_(options_.limits),
        modulus_(request.modulus ? parse_integer(*request.modulus, "the modulus", options_) : 0),
        sequence_(sequence_of(request, options_)) {}

  void solve() {
    const Index index = options_.subject.index;
    if (index.factor != 1)
      throw NotApplicable(
          "solve can only shift the index, as in n+1. table, recurrences and automaton take any");
    const Mod whole = modsolve(sequence_, modulus_, options_);
    const Mod series = index.shift == 0 ? whole : shifted(whole, index.shift, options_);
    const Basis basis = request_.basis == "h" ? Basis::h : Basis::phi;
    if (json())
      write_json(result(), series, basis);
    else
      result() << to_string(series, notation(), basis, options_.subject);
    out_ << '\n';
  }

  void table() {
    if (request_.prime)
      return print(
          valuation_formula(sequence_, parse_integer(*request_.prime, "the prime", options_), options_));
    const std::optional<numeric> residue =
        request_.residue ? std::optional(parse_integer(*request_.residue, "the residue", options_))
                         : std::nullopt;
    print(residue ? congruences(series(), *residue, options_) : congruences(series(), options_));
  }

  void recurrences() { print(phimod::recurrences(series(), options_)); }

  void survey() {
    const std::string page = to_string(phimod::survey(sequence_, options_), notation());
    result() << page << '\n';
  }

  Outcome prove() {
    const std::string claim = claim_text();
    try {
      const Verdict verdict = request_.modulus ? phimod::prove(series(), claim, options_)
                                               : phimod::prove(sequence_, claim, options_);
      print_plainly(verdict);
      return verdict.holds() ? Outcome::answered : Outcome::refuted;
    } catch (const NotProved& open) {
      print_plainly(open.evidence());
      return Outcome::open;
    }
  }

  Outcome certificate() {
    const GiNaC::ex sequence = series();
    const std::optional<std::string> claim =
        request_.operands.empty() ? std::nullopt : std::optional(claim_text());
    if (claim)
      if (const Verdict verdict = phimod::prove(sequence, *claim, options_); !verdict.holds()) {
        print_plainly(verdict);
        return Outcome::refuted;
      }
    const std::string script =
        claim ? phimod::certificate(sequence, *claim, options_) : phimod::certificate(sequence, options_);
    result() << script << '\n';
    return Outcome::answered;
  }

  void term() {
    std::vector<numeric> indices;
    for (const std::string& text : request_.operands)
      indices.push_back(parse_integer(text, "the index N", options_));
    for (const numeric& value :
         request_.modulus ? terms_at(series(), indices, options_) : terms_at(sequence_, indices, options_))
      result() << value << '\n';
  }

  void terms() {
    const numeric count = parse_integer(request_.operands.at(0), "COUNT", options_);
    if (request_.modulus)
      write_terms(out_, series(), count, options_);
    else
      write_terms(out_, sequence_, count, options_);
  }

  void plot() {
    const std::string picture =
        phimod::plot(series(), word_of(request_.count, "the count", options_), options_);
    result() << picture << '\n';
  }

  void show() {
    const std::string text = to_string(sequence_, options_);
    result() << text << '\n';
  }

  Outcome residues() {
    const GiNaC::ex sequence = series();
    const std::vector<Density> shares =
        request_.density ? densities(sequence, options_) : std::vector<Density>();
    ResidueReport report = residue_report(sequence, options_);
    report.shares = shares;
    print_plainly(report);
    return report.undecided.empty() ? Outcome::answered : Outcome::open;
  }

  void automaton() {
    const Automaton machine = phimod::automaton(series(), options_);
    const AutomatonFormat readable = request_.format == "dot" ? AutomatonFormat::dot : AutomatonFormat::text;
    if (json())
      write_json(result(), machine);
    else
      result() << to_string(machine, request_.format.empty() || request_.format == "walnut"
                                         ? AutomatonFormat::walnut
                                         : readable);
    out_ << '\n';
  }

private:
  [[nodiscard]] std::string claim_text() const {
    const std::string& operand = request_.operands.at(0);
    return operand.starts_with('@') ? read_claim(operand.substr(1), options_) : operand;
  }
  [[nodiscard]] bool json() const { return request_.format == "json"; }
  [[nodiscard]] Notation notation() const {
    return request_.format == "latex" ? Notation::latex : Notation::text;
  }
  [[nodiscard]] GiNaC::ex series() const { return modseq(sequence_, modulus_, options_); }

  template <class Answer>
  void print(const Answer& answer) {
    if (json())
      write_json(result(), answer);
    else
      result() << to_string(answer, notation());
    out_ << '\n';
  }

  template <class Answer>
  void print_plainly(const Answer& answer) {
    if (json())
      write_json(result(), answer);
    else
      result() << to_string(answer);
    out_ << '\n';
  }

  /// The output, once the status line is gone.
  std::ostream& result() {
    watchdog_.dismiss();
    if (options_.progress)
      options_.progress("");
    return out_;
  }

  const Request& request_;
  std::ostream& out_;
  Options options_;
  Watchdog watchdog_;
  numeric modulus_;
  Sequence sequence_;
};

void print_guess(const Request& request, std::ostream& out) {
  const Options options = options_of(request);
  Watchdog watchdog(options.limits);
  if (std::error_code ignored; std::filesystem::is_regular_file(request.sequence, ignored))
    throw InputError("to read the terms from a file, write @" + request.sequence);
  const Guess found = request.sequence.starts_with('@') ? guess_from_file(request.sequence.substr(1), options)
                                                        : guess_from_text(request.sequence, options);
  watchdog.dismiss();
  options.report("");
  std::cerr << "phimod: note: " << found.evidence() << ".\n";
  out << found.text << '\n';
}

void list_catalogue(std::ostream& out) {
  for (const CatalogueEntry& entry : catalogue()) {
    constexpr std::size_t longest = 48;
    const std::string margin(28, ' ');
    out << std::left << std::setw(19) << entry.name << std::setw(9) << entry.oeis << entry.description << '\n'
        << margin << entry.equation.substr(0, longest) << (entry.equation.size() > longest ? "..." : "")
        << (entry.initial.empty() ? "" : "  --init " + entry.initial) << '\n';
    if (!entry.caveat.empty())
      out << "  Note: " << entry.caveat << ".\n";
  }
}

} // namespace

Outcome run_command(const Request& request, std::ostream& out) {
  if (request.command == "prove")
    return Job(request, out).prove();
  if (request.command == "certificate")
    return Job(request, out).certificate();
  if (request.command == "residues")
    return Job(request, out).residues();
  const std::map<std::string, void (Job::*)()> jobs{
      {"solve", &Job::solve},         {"table", &Job::table},
      {"term", &Job::term},           {"terms", &Job::terms},
      {"automaton", &Job::automaton}, {"show", &Job::show},
      {"plot", &Job::plot},           {"recurrences", &Job::recurrences},
      {"survey", &Job::survey}};
  if (request.command == "shell")
    run_shell(request.operands);
  else if (request.command == "guess")
    print_guess(request, out);
  else if (request.command == "list" && request.format == "json")
    write_json(out, catalogue());
  else if (request.command == "list")
    list_catalogue(out);
  else
    std::invoke(jobs.at(request.command), Job(request, out));
  return Outcome::answered;
}

} // namespace phimod::plugin
