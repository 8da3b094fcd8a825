#include "printed_theorem.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>
#include <regex>
#include <sstream>

namespace phimod::test {
namespace {

using Names = std::map<std::string, long>;
using Formula = std::function<long(const Names&)>;
using Texts = std::vector<std::string>;

/// The groups of each match.
std::vector<Texts> found_in(const std::string& text, const std::string& pattern) {
  std::vector<Texts> all;
  const std::regex regex(pattern);
  for (std::sregex_iterator match(text.begin(), text.end(), regex), end; match != end; ++match)
    all.emplace_back(match->begin(), match->end());
  return all;
}

std::vector<long> numbers_in(const std::string& text) {
  std::vector<long> numbers;
  for (const Texts& match : found_in(text, R"(-?\d+)"))
    numbers.push_back(std::stol(match[0]));
  return numbers;
}

Texts split_outside_brackets(const std::string& text) {
  Texts parts(1);
  long depth = 0;
  for (const char c : text) {
    depth += (c == '(' || c == '{' ? 1 : 0) - (c == ')' || c == '}' ? 1 : 0);
    if (c == ',' && depth == 0)
      parts.emplace_back();
    else if (c != ' ' || !parts.back().empty())
      parts.back() += c;
  }
  return parts;
}

class Reader {
public:
  Reader(const std::string& text, long base, long modulus) : base_(base), modulus_(modulus) {
    std::istringstream stream(text);
    for (std::string line; std::getline(stream, line);)
      if (line[0] == ' ')
        lines_.back() += " " + line.substr(line.find_first_not_of(' '));
      else
        lines_.push_back(line);
    for (const std::string& line : lines_)
      read_definition(line);
  }

  std::vector<std::set<long>> run(long count) {
    std::vector<std::set<long>> said(count);
    for (long n = 0; n < count && functions_.contains("a"); ++n)
      said[n] = {functions_["a"](n)};
    std::vector<std::pair<long, std::set<long>>> exact;
    for (const std::string& line : lines_)
      for (
          const Texts& claim : found_in(
              line,
              R"(^(?:v\d+\()?a\(n\)\)? >?= (.*?)(?: \(mod \d+\))? +(iff|if|otherwise|for all n|for no n|for) *(.*))")) {
        const Formula value = parsed(claim[1], true);
        std::set<long> held;
        for (long n = 0; n < count && claim[2] == "otherwise"; ++n)
          if (said[n].empty())
            said[n] = {value({})};
        for (const Texts& condition :
             found_in(claim[2] == "for all n" ? "n >= 0" : claim[3], "(.+?)(?: or  |$)"))
          each_index(condition[1], count, [&](const Names& names) {
            said[names.at("n")].insert((value(names) % modulus_ + modulus_) % modulus_);
            held.insert(names.at("n"));
          });
        if (claim[2] == "iff")
          exact.emplace_back(value({}), held);
      }
    for (const auto& [value, held] : exact)
      for (long n = 0; n < count; ++n)
        if (said[n].contains(value) && !held.contains(n))
          said[n].insert(-1);
    return said;
  }

private:
  struct Rule {
    long step;
    long offset;
    std::string variable;
    Formula right;
  };

  void read_definition(const std::string& line) {
    for (const Texts& match : found_in(line, R"(^Modulo (\d+))"))
      local_modulus_ = std::stol(match[1]);
    for (const Texts& match :
         found_in(line, R"(^(?:(\w+)\(i\) is the product.* stand for|From r = 0 on, (\w+)\(r\) is) (.*))"))
      functions_[match[1] + match[2]] = [this, factors = numbers_in(match[3])](long i) {
        long product = 1;
        for (const long digit : digits(i))
          product = product * factors.at(digit) % modulus_;
        return product;
      };
    for (const Texts& match :
         found_in(line.starts_with("They start") ? line : "", R"((\w+)\((\d+)\) = (\d+))"))
      known_[match[1]][std::stol(match[2])] = std::stol(match[3]);
    for (const Texts& match : found_in(line, R"(^(\w+)\((\d+)\*([ni])(?: \+ (\d+))?\) = (.*))")) {
      rules_[match[1]].push_back(
          {std::stol(match[2]), std::stol("0" + match[4]), match[3], parsed(match[5], true)});
      functions_[match[1]] = [this, name = match[1], modulus = local_modulus_](long n) {
        for (const Rule& rule : rules_[name])
          if (n % rule.step == rule.offset && !known_[name].contains(n)) {
            const long value = rule.right({{rule.variable, n / rule.step}});
            known_[name][n] = (value % modulus + modulus) % modulus;
          }
        return known_[name].at(n);
      };
    }
  }

  /// The leading one first.
  [[nodiscard]] std::vector<long> digits(long n) const {
    std::vector<long> all;
    for (; n > 0; n /= base_)
      all.insert(all.begin(), n % base_);
    return all;
  }

  [[nodiscard]] long counted(bool runs, const std::string& block, long n) const {
    std::string written;
    for (const long digit : digits(n))
      written += static_cast<char>('0' + digit);
    long count = 0;
    for (std::size_t at = 0; at < written.size(); ++at)
      if (written.compare(at, block.size(), block) == 0 &&
          (!runs || at == 0 || written[at - 1] != written[at]))
        ++count;
    return count;
  }

  Formula parsed(const std::string& text, bool modular) {
    text_ = text;
    std::erase(text_, ' ');
    at_ = 0;
    modular_ = modular;
    Formula formula = sum();
    if (at_ != text_.size())
      throw std::runtime_error("cannot read " + text);
    return formula;
  }

  bool take(char sign) { return at_ < text_.size() && text_[at_] == sign && ++at_ > 0; }

  std::string word() {
    const std::size_t start = at_;
    while (std::isalnum(text_[at_]) != 0)
      ++at_;
    return text_.substr(start, at_ - start);
  }

  Formula sum() {
    Formula total = [](const Names&) { return 0L; };
    for (long sign = take('-') ? -1 : 1; sign != 0; sign = take('+') ? 1 : (take('-') ? -1 : 0))
      total = [total, sign, term = product()](const Names& names) {
        return total(names) + sign * term(names);
      };
    return total;
  }

  Formula product() {
    Formula left = power();
    if (take('*'))
      return [left, right = product()](const Names& names) { return left(names) * right(names); };
    if (take('/'))
      return [left, right = power()](const Names& names) {
        return left(names) % right(names) == 0 ? left(names) / right(names) : -1;
      };
    return left;
  }

  Formula power() {
    Formula base = atom();
    if (!take('^'))
      return base;
    return [base, exponent = atom(), modulus = modular_ ? modulus_ : 0](const Names& names) {
      constexpr long far = 1L << 40; // Larger indices are all alike here.
      long result = 1;
      for (long left = exponent(names); left > 0; --left)
        result =
            modulus == 0 ? (result < far ? result * base(names) : result) : result * base(names) % modulus;
      return result;
    };
  }

  Formula atom() {
    const std::string name = word();
    if (!name.empty() && std::isdigit(name[0]) != 0)
      return [value = std::stol(name)](const Names&) { return value; };
    if (!take('('))
      return [name](const Names& names) { return names.at(name); };
    const bool counts = name == "count" || name == "runs";
    const std::string block = counts && std::isdigit(text_[at_]) != 0 ? word() : "";
    take(',');
    Formula inside = sum();
    take(')');
    if (counts)
      return [this, name, block, inside](const Names& names) {
        return counted(name == "runs", block, inside(names));
      };
    return name.empty() ? inside : [this, name, inside](const Names& names) {
      return functions_.at(name)(inside(names));
    };
  }

  Formula test_of(const std::string& text) {
    for (const Texts& m : found_in(text, R"(^(.*) has (no|a) (?:digit|block) (.*))"))
      return [this, of = parsed(m[1], false), some = m[2] == "a",
              blocks = found_in(m[3], R"(\d+)")](const Names& names) {
        return std::ranges::any_of(
                   blocks, [&](const Texts& b) { return counted(false, b[0], of(names)) > 0; }) == some;
      };
    for (const Texts& m : found_in(text, "^(.*) is (even|odd)"))
      return test_of(m[1] + (m[2] == "odd" ? " = 1" : " = 0") + " (mod 2)");
    for (const Texts& m : found_in(text, R"(^(.*) = (\d+) \(mod (\d+)\))"))
      return [of = parsed(m[1], false), rest = std::stol(m[2]), step = std::stol(m[3])](const Names& names) {
        return of(names) % step == rest;
      };
    for (const Texts& m : found_in(text, R"(^(\d+) <= (.* <= .*))"))
      return [low = test_of(m[2].substr(0, m[2].find(" <=")) + " >= " + m[1]),
              high = test_of(m[2])](const Names& names) { return low(names) * high(names); };
    const Texts m = found_in(text, "^(.*) (=|>=|<=) (.*)").at(0);
    return [gap = parsed(m[1] + "-(" + m[3] + ")", false), sign = m[2][0]](const Names& names) {
      return sign == '=' ? gap(names) == 0 : (sign == '>' ? gap(names) >= 0 : gap(names) <= 0);
    };
  }

  void each_index(const std::string& condition, long count, const std::function<void(const Names&)>& visit) {
    std::map<std::string, std::vector<long>> ranges;
    std::vector<Formula> tests;
    Formula form;
    for (const std::string& part : split_outside_brackets(condition))
      if (part.substr(1, 4) == " in ")
        ranges[part.substr(0, 1)] = numbers_in(part);
      else if (part.starts_with("n = "))
        form = parsed(part.substr(4), false);
      else
        tests.push_back(test_of(part));
    const long longest = std::lround(std::log(count) / std::log(base_)) + 1;
    for (const Texts& name : found_in(form ? condition : "n", R"(\b[ijklmq]\d*\b|^n$)"))
      if (!ranges.contains(name[0])) {
        std::vector<long>& range = ranges[name[0]];
        range.resize(name[0] == "i" || name[0] == "n" ? count + 1 : longest + 1);
        std::iota(range.begin(), range.end(), 0);
      }
    Names names;
    const std::function<void(decltype(ranges.begin()))> assign = [&](auto next) {
      if (next == ranges.end()) {
        const long n = names["n"] = form ? form(names) : names["n"];
        if (n >= 0 && n < count &&
            std::ranges::all_of(tests, [&](const Formula& test) { return test(names); }))
          visit(names);
        return;
      }
      for (const long value : next->second) {
        names[next->first] = value;
        assign(std::next(next));
      }
    };
    assign(ranges.begin());
  }

  long base_;
  long modulus_;
  long local_modulus_ = 0;
  Texts lines_;
  std::map<std::string, std::function<long(long)>> functions_;
  std::map<std::string, std::vector<Rule>> rules_;
  std::map<std::string, std::map<long, long>> known_;
  std::string text_;
  std::size_t at_ = 0;
  bool modular_ = false;
};

} // namespace

std::vector<std::set<long>> values_said(const std::string& text, long base, long modulus, long count) {
  return Reader(text, base, modulus).run(count);
}

} // namespace phimod::test
