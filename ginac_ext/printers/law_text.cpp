#include "printers/law_text.h"

#include "printers/namespace.h"
#include "printers/recurrence_text.h"
#include "printers/table_text.h"

namespace phimod {
namespace printers {

void add_law(Passage& passage, const Survey::Law& law, long start, const Typesetter& type) {
  const auto either = [&](const std::string& text, const std::string& latex) {
    return type.latex() ? latex : text;
  };
  const auto congruence = [&](const std::string& index, const std::string& right,
                              const std::string& modulus) {
    return type.math(type.term(index) + type.congruent() + right + type.modulo(modulus));
  };
  const std::string every_modulus = "For every " + type.math("m" + type.at_least() + "1") + ", ";
  const std::string since = ", since " + type.words(law.hypothesis) + ".";
  if (law.kind == Survey::Law::Kind::gauss) {
    passage.add("For every prime " + type.math("p") +
                (law.number == 1 ? "" : " that does not divide " + printed(law.number)) + " and all " +
                type.math("n, k" + type.at_least() + "1") + ", " +
                congruence(either("n*p^k", "np^k"), type.term(either("n*p^(k-1)", "np^{k-1}")), "p^k") +
                ". These are Gauss's congruences, which the sequence has" + since);
  } else if (law.kind == Survey::Law::Kind::period) {
    passage.add(every_modulus + congruence(either("n + phi(m)", "n + \\varphi(m)"), type.term("n"), "m") +
                " once " + type.math("n") + (law.number.is_zero() ? " is at least" : " exceeds") +
                " each exponent of a prime in " + type.math("m") +
                ". The sequence has this by Euler's theorem" + since);
  } else {
    const std::string base = law.number < 0 ? "(" + printed(law.number) + ")" : printed(law.number);
    passage.add(
        every_modulus +
        congruence("n + m",
                   law.number.is_zero()
                       ? "0"
                       : (law.number == 1 ? type.term("n") : type.product(base + "^m", type.term("n"))),
                   "m") +
        " for all " + type.math("n" + type.at_least() + std::to_string(start)) +
        ". This is Bala's congruence, which the sequence has" + since);
  }
}

void add_valuations(Passage& passage, const ValuationFormula& formula, const Typesetter& type) {
  const bool in_counts = formula.prime == 2 && !type.latex();
  const std::string letter = type.spare("sS");
  std::string sum = formula.slope == 0 ? "" : type.multiple(formula.slope, "n");
  for (const bool positive : {true, false})
    for (const auto& [weight, argument] : formula.sums) {
      const std::string number = type.linear(argument.factor, "n", argument.shift);
      if ((weight > 0) == positive)
        sum = sum_text(
            sum, type.multiple(weight, in_counts ? "count(1, " + number + ")" : type.call(letter, number)));
    }
  sum = sum_text(sum, formula.constant == 0 && !sum.empty() ? "" : std::to_string(formula.constant));
  const std::string p = std::to_string(formula.prime);
  const std::string below = std::to_string(formula.prime - 1);
  const std::string right = formula.prime == 2 || sum == "0" ? sum : "(" + sum + ")/" + below;
  passage.add(type.math((type.latex() ? "v_{" + p + "}(" : "v" + p + "(") + type.term("n") + ") = " + right) +
              " for all " + type.math("n" + type.at_least() + std::to_string(formula.start)) + ".");
  if (!formula.sums.empty())
    passage.add(in_counts ? "count(1, m) is the number of 1s in the binary digits of m."
                          : "Here " + type.math(type.call(letter, "m")) + " is the sum of the digits of " +
                                type.math("m") + " in base " + p + ".");
}

} // namespace printers

std::string to_string(const ValuationFormula& formula, Notation notation) {
  const printers::Typesetter type(notation, formula.subject.name);
  printers::Passage passage(type);
  add_index(passage, formula.subject, type);
  add_valuations(passage, formula, type);
  return passage.listed();
}

std::ostream& operator<<(std::ostream& out, const ValuationFormula& formula) {
  return out << to_string(formula);
}

} // namespace phimod
