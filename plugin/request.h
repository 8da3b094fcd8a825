// What the command line asks for, as it was typed.
#pragma once

#include <optional>
#include <string>
#include <vector>

namespace phimod::plugin {

struct Request {
  std::string command;
  std::string sequence;
  /// The indices of term, the count of terms, or the files of shell.
  std::vector<std::string> operands;
  std::optional<std::string> modulus;
  std::optional<std::string> initial;
  std::optional<std::string> offset;
  std::optional<std::string> data;
  std::optional<std::string> residue;
  std::optional<std::string> prime;
  std::optional<std::string> count;
  std::string format;
  std::string basis;
  bool density = false;
  bool valuation = false;
  std::optional<std::string> index;
  std::string name = "a";
  std::string series;
  std::string variable;
  std::optional<std::string> q;
  std::optional<std::string> m;
  std::vector<std::string> limits;
};

/// Empty if it has printed the help or the version. Throws InputError.
std::optional<Request> read_request(const std::vector<std::string>& arguments);

} // namespace phimod::plugin
