#include "printers/period_text.h"

#include "arithmetic/factoring.h"
#include "printers/namespace.h"
#include "printers/theorem_text.h"

#include <set>

namespace phimod::printers {
namespace {

using GiNaC::numeric;

class PeriodText {
public:
  PeriodText(const Table& table, const Period& period, const Typesetter& type)
      : table_(table), period_(period), type_(type), from_(std::max(period.preperiod, table.start)),
        distinction_(distinction_for(table, type)) {}

  void add_to(Passage& passage) {
    constexpr long always_listed = 8;
    if (period_.values.empty() || table_.residue || table_.subject.valuation) {
      passage.add(heading() + ".");
      if (period_.values.empty() && table_.residue)
        passage.add("Where the residue " + printed(*table_.residue) +
                    " occurs in it is past the limit 'families'.");
      if (!period_.values.empty() && !table_.has_families)
        add_classes(passage);
      return;
    }
    const std::vector<numeric> cycle = values(from_, from_ + length());
    if (length() == 1) {
      passage.add(
          type_.math(distinction_.quantity + type_.congruent() + printed(cycle[0]) + distinction_.modulo) +
          " for " + at_least(from_) + (type_.latex() ? "." : ""));
    } else if (length() <= always_listed || 3 * length_of(std::set(cycle.begin(), cycle.end())) > length()) {
      passage.add(heading() + ", and repeats " + listed(cycle) + ".");
    } else {
      passage.add(heading() + ".");
      add_classes(passage);
      return;
    }
    if (from_ > table_.start && !table_.has_families)
      passage.add("Before that, from " + type_.math("n = " + std::to_string(table_.start)) + " on, it is " +
                  listed(values(table_.start, from_)) + ".");
  }

private:
  [[nodiscard]] long length() const { return period_.length.to_long(); }
  [[nodiscard]] const numeric& in_cycle(long n) const {
    return period_.values[period_.preperiod + floor_mod(n - period_.preperiod, length())];
  }
  [[nodiscard]] const numeric& at(long n) const {
    return n < period_.preperiod ? period_.values[n] : in_cycle(n);
  }
  [[nodiscard]] std::vector<numeric> values(long first, long end) const {
    std::vector<numeric> all;
    for (long n = first; n < end; ++n)
      all.push_back(at(n));
    return all;
  }
  [[nodiscard]] std::string at_least(long n) const {
    return type_.math("n" + type_.at_least() + std::to_string(n));
  }

  [[nodiscard]] std::string heading() const {
    const std::optional<PrimePower> modulus =
        PrimePower::recognise(to_integer(table_.modulus, "the modulus"));
    return (table_.subject.valuation && modulus
                ? type_.math(
                      type_.call("min", distinction_.quantity + ", " + std::to_string(modulus->exponent())))
                : type_.math(distinction_.quantity) + " modulo " +
                      type_.math(type_.modulus(table_.modulus))) +
           " has the period " + type_.math(printed(period_.length)) + " from " +
           type_.math("n = " + std::to_string(from_)) + " on";
  }

  /// A formula that may break after each comma.
  [[nodiscard]] std::string equal_to(const std::string& sign, const std::vector<long>& numbers,
                                     const std::string& modulo) const {
    std::vector<std::string> parts;
    parts.reserve(numbers.size());
    for (const long number : numbers)
      parts.push_back((parts.empty() ? "n" + sign : "") + std::to_string(number) +
                      (parts.size() + 1 == numbers.size() ? modulo : ""));
    return type_.math(joined(parts, type_.latex() ? "$, $" : ", "));
  }

  /// `places` are those of the value in a period from 0 on. Its own period may be shorter, and start sooner.
  [[nodiscard]] std::vector<std::string> conditions(const numeric& value, std::vector<long> places) const {
    long from = from_;
    while (from > table_.start && (at(from - 1) == value) == (in_cycle(from - 1) == value))
      --from;
    std::vector<long> early;
    for (long n = table_.start; n < from; ++n)
      if (at(n) == value)
        early.push_back(n);
    std::vector<std::string> texts;
    if (!early.empty())
      texts.push_back(equal_to(" = ", early, ""));
    if (places.empty())
      return texts;
    const std::vector<long> divisors = divisors_of(length());
    const long step = *std::ranges::find_if(divisors, [&](long divisor) {
      return std::ranges::all_of(places, [&](long n) { return in_cycle(n + divisor) == value; });
    });
    std::erase_if(places, [&](long n) { return n >= step; });
    bool has_exception = false;
    for (long n = table_.start; n < from; ++n)
      has_exception = has_exception || (in_cycle(n) == value && at(n) != value);
    texts.push_back(step == 1 ? at_least(from)
                              : equal_to(type_.congruent(), places, type_.modulo(std::to_string(step))) +
                                    (has_exception ? ", " + at_least(from) : ""));
    return texts;
  }

  void add_classes(Passage& passage) {
    std::map<numeric, std::vector<long>> places;
    for (long n = table_.start; n < from_; ++n)
      places[at(n)];
    for (long n = 0; n < length(); ++n)
      places[in_cycle(n)].push_back(n);
    for (const auto& [value, own] : places)
      if (table_.residue.value_or(value) == value)
        distinction_.branches.emplace_back(branch_for(table_, value, type_)).conditions =
            conditions(value, own);
    if (distinction_.branches.empty())
      distinction_.branches.emplace_back(branch_for(table_, table_.residue.value(), type_)).remark =
          "for no " + type_.math("n");
    passage.add(distinction_);
  }

  const Table& table_;
  const Period& period_;
  const Typesetter& type_;
  long from_;
  Distinction distinction_;
};

} // namespace

void add_period(Passage& passage, const Table& table, const Period& period, const Typesetter& type) {
  PeriodText(table, period, type).add_to(passage);
}

} // namespace phimod::printers
