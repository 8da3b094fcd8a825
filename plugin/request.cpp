#include "request.h"

#include <phimod/errors.h>
#include <phimod/spelling.h>
#include <phimod/version.h>

#include <CLI/CLI.hpp>

namespace phimod::plugin {
namespace {

/// Keeps CLI11 from taking -z*F^2+F-1 for an option, or [1,000] for two values. No real argument can hold
/// this byte.
constexpr char shield = '\0';

bool is_formula(const std::string& argument) {
  return argument.starts_with('[') ||
         (argument.size() > 1 && argument[0] == '-' && argument[1] != '-' && argument != "-h");
}

std::string unshielded(std::string text) {
  std::erase(text, shield);
  return text;
}

class Grammar {
public:
  explicit Grammar(Request& request) : request_(request) {
    app_.set_version_flag("--version", "phimod " + std::string(version));
    app_.require_subcommand(1);
    app_.footer(
        "SEQUENCE is any of these, or @FILE. M and N are integer expressions such as 3^27.\n"
        "  a name from 'phimod list'   catalan\n"
        "  an equation or a system     \"F = 1 + z*F^2\", \"F(z) = 1 + z*F(z)*F(z^2)\"\n"
        "  one with compositions       \"A(x) = x + x*A(A(x))\"\n"
        "  a closed form               \"Expansion of 1/sqrt(1-4*x)\"\n"
        "  an e.g.f.                   \"E.g.f.: exp(exp(x)-1)\"\n"
        "  a formula or a sum          \"a(n) = Sum_{k=0..n} C(n,k)^3\"\n"
        "  a recurrence                \"a(n) = n*a(n-1) + 1, a(0) = 1\"\n"
        "  any other                   \"a(n) = a(n-1)^2 - 2, a(0) = 3\", \"Product_{k>=1} 1/(1-x^k)\"\n"
        "  a diagonal, constant terms  \"diagonal(1/(1-x-y))\", \"constant_term(x+1+1/x)\"\n"
        "Examples: phimod table noncrossing --mod 9\n"
        "          phimod prove catalan \"a(n) odd iff n = 2^k - 1\"\n"
        "          phimod certificate catalan --mod 4 | gp -q\n"
        "Exit codes: 2 wrong input, 3 the method does not apply or the claim is not proved,\n"
        "4 a limit was passed, 5 the claim is false.");
    text(*with_sequence("solve", "Write the series as a polynomial in Phi, Psi or Omega",
                        {"text", "latex", "json"}),
         "--basis", request.basis, "Only powers of Phi, or H-series")
        ->check(CLI::IsMember({"phi", "h"}));
    text(*with_sequence("table", "Say for which n each residue occurs", {"text", "latex", "json"}),
         "--residue", request.residue, "This residue only")
        ->type_name("R");
    text(*app_.get_subcommand("table"), "--prime", request.prime,
         "With --valuation and no modulus: a formula for the exact valuation")
        ->type_name("P")
        ->excludes("--mod")
        ->excludes("--residue");
    text(*with_sequence("term", "Print a(N) for each N", {}), "N", request.operands, "Indices")->required();
    text(*with_sequence("terms", "Print the lines \"n a(n)\" from n = 0, or from the offset", {}), "COUNT",
         request.operands, "How many")
        ->required()
        ->expected(1)
        ->allow_extra_args(false);
    with_sequence("residues", "List the residues that occur, each with an n", {"text", "json"})
        ->add_flag("--density", request.density, "Add the limiting density of each");
    with_sequence("automaton", "Print the minimal automaton", {"walnut", "dot", "json", "text"});
    with_sequence("recurrences", "Give the relations between the a(p^e*n + r)", {"text", "latex", "json"});
    text(*with_sequence("prove", "Prove or refute a claim, or say how far it was searched", {"text", "json"}),
         "CLAIM", request.operands, "As \"a(n) odd iff n = 2^k - 1\", or @FILE")
        ->required()
        ->expected(1)
        ->allow_extra_args(false);
    text(*with_sequence("certificate", "Print a PARI/GP script that proves the table, or an identity", {}),
         "CLAIM", request.operands, "As \"a(5*n) = a(n)\", or @FILE")
        ->expected(1)
        ->allow_extra_args(false);
    text(*with_sequence("plot", "Draw the first residues, as SVG", {}), "--count", request.count, "How many")
        ->type_name("N");
    CLI::App& survey = *app_.add_subcommand(
        "survey", "Print the theorems for all primes, and the short ones at the small primes");
    definition(survey);
    subject(survey);
    formats(survey, {"text", "latex"});
    for (const char* name : {"table", "term", "terms", "residues", "automaton", "plot"})
      app_.get_subcommand(name)->add_flag("--valuation", request.valuation,
                                          "The exponent of p, up to k, in place of the residue modulo p^k");
    definition(*app_.add_subcommand("show", "Say how a sequence is read, and give its first terms"));
    CLI::App& guess = *app_.add_subcommand("guess", "Guess an equation or a recurrence from the first terms");
    text(guess, "TERMS", request.sequence, "As 1,1,2,5,14,..., or @FILE with a list, a b-file or a CSV file")
        ->required();
    limits(guess);
    text(*app_.add_subcommand("shell", "Run ginsh with the plugin loaded"), "FILE", request.operands,
         "Scripts to run first");
    formats(*app_.add_subcommand("list", "Show the catalogue of sequences"), {"text", "json"});
  }

  /// False after --help and --version.
  bool parse(std::vector<std::string> arguments) {
    check_words(arguments);
    for (std::string& argument : arguments)
      if (is_formula(argument))
        argument.insert(0, 1, shield);
    std::reverse(arguments.begin(), arguments.end());
    try {
      app_.parse(arguments);
    } catch (const CLI::Success& finished) {
      app_.exit(finished);
      return false;
    } catch (const CLI::ExtrasError&) { // Its own message would end at the first shield.
      throw InputError(unexpected_words() + ". See 'phimod " + command_name() + "--help'");
    } catch (const CLI::ParseError& error) {
      throw InputError(std::string(error.what()) + ". See 'phimod " + command_name() + "--help'");
    }
    request_.command = app_.get_subcommands().at(0)->get_name();
    if (request_.command == "table" && !request_.modulus && !(request_.prime && request_.valuation))
      throw InputError("--mod is required, or else --valuation with --prime. See 'phimod table --help'");
    return true;
  }

private:
  template <class Value>
  static CLI::Option* text(CLI::App& command, const std::string& name, Value& value,
                           const std::string& meaning) {
    return command.add_option(name, value, meaning)->transform(unshielded);
  }

  void formats(CLI::App& command, const std::vector<std::string>& names) {
    text(command, "--format", request_.format, "The default is " + names[0])->check(CLI::IsMember(names));
  }

  CLI::App* with_sequence(const std::string& name, const std::string& meaning,
                          const std::vector<std::string>& format_names) {
    CLI::App& command = *app_.add_subcommand(name, meaning);
    definition(command);
    subject(command);
    const bool any_modulus = name.starts_with("term") || name == "prove";
    const bool composite = name == "table" || name == "residues" || name == "plot";
    const std::string without = name == "prove" ? "the claim names it" : "the terms are exact";
    text(command, "--mod", request_.modulus,
         any_modulus ? "Any modulus; without one, " + without : (composite ? "Any modulus" : "A prime power"))
        ->required(!any_modulus && name != "table")
        ->type_name("M");
    if (!format_names.empty())
      formats(command, format_names);
    text(command, "--q", request_.q, "Look for a form in Phi(q, z^(1/m)) with this q")->type_name("Q");
    text(command, "--m", request_.m, "The same for m")->type_name("M");
    return &command;
  }

  void subject(CLI::App& command) {
    text(command, "--index", request_.index, "Take the sequence n -> a(A*n+B)")->type_name("A*n+B");
    text(command, "--name", request_.name, "Print NAME(n) for a(n)")->type_name("NAME");
  }

  void definition(CLI::App& command) {
    text(command, "SEQUENCE", request_.sequence, "An equation, a name, or @FILE")->required();
    text(command, "--init", request_.initial, "Initial terms that pick a branch")->type_name("A0,A1,...");
    text(command, "--offset", request_.offset, "The sequence starts at n = N")->type_name("N");
    text(command, "--data", request_.data,
         "The first terms, from the offset: they check and choose the reading")
        ->type_name("A,B,...");
    text(command, "--series", request_.series, "The name of the series in the equation")->type_name("NAME");
    text(command, "--variable", request_.variable, "The name of its variable")->type_name("NAME");
    limits(command);
  }

  void limits(CLI::App& command) {
    text(command, "--limit", request_.limits,
         "Raise a limit or set the time, as in states=10^7 or seconds=60")
        ->allow_extra_args(false)
        ->type_name("NAME=N");
  }

  [[nodiscard]] std::string command_name() const {
    return app_.get_subcommands().empty() ? "" : app_.get_subcommands()[0]->get_name() + " ";
  }

  [[nodiscard]] std::string unexpected_words() const {
    std::string words;
    for (const std::string& word : app_.remaining(true))
      words += " '" + unshielded(word).substr(0, 60) + "'";
    return "there is no use for" + words + ". Put an equation in quotes, and start an option with --";
  }

  /// Suggests a command or an option, which CLI11 does not.
  void check_words(const std::vector<std::string>& arguments) {
    if (arguments.empty())
      throw InputError("a command is missing.\n" + app_.help());
    if (arguments[0] == "--help" || arguments[0] == "-h" || arguments[0] == "--version")
      return;
    std::vector<std::string> names{"--help", "--version"};
    for (const CLI::App* command : app_.get_subcommands({}))
      names.push_back(command->get_name());
    require_known(arguments[0], names, "there is no command");
    names.clear();
    for (const CLI::Option* option : app_.get_subcommand(arguments[0])->get_options())
      names.push_back(option->get_name());
    const auto is_sign = [](const std::string& word) {
      return word == "=" || word == "==" || word == "+" || word == "-";
    };
    if (arguments[0] != "shell" && std::any_of(arguments.begin(), arguments.end(), is_sign))
      throw InputError(
          "the shell has split a formula at its spaces. Put it in quotes, as in \"F = 1 + z*F^2\"");
    for (auto word = arguments.begin(); word != arguments.end() && *word != "--"; ++word)
      if (word->starts_with("--")) {
        require_known(word->substr(0, word->find('=')), names, arguments[0] + " has no option");
        if (word->find('=') + 1 == word->size()) // CLI11 would take the next word for its value.
          throw InputError("the value is missing after '" + *word + "'");
      }
  }

  static void require_known(const std::string& word, const std::vector<std::string>& names,
                            const std::string& complaint) {
    if (std::find(names.begin(), names.end(), word) == names.end())
      throw InputError(complaint + " '" + word.substr(0, 60) + "'." + suggestion(word.substr(0, 60), names) +
                       " See 'phimod --help'");
  }

  Request& request_;
  CLI::App app_{"Congruences for the coefficients of generating functions, modulo prime powers.", "phimod"};
};

} // namespace

std::optional<Request> read_request(const std::vector<std::string>& arguments) {
  Request request;
  return Grammar(request).parse(arguments) ? std::optional(request) : std::nullopt;
}

} // namespace phimod::plugin
