#include "printers/series_text.h"

#include "printers/namespace.h"
#include "printers/typesetter.h"

#include <phimod/errors.h>
#include <phimod/list.h>
#include <phimod/phi.h>
#include <phimod/psi.h>

#include <algorithm>

namespace phimod::printers {
namespace {

using GiNaC::ex;

std::vector<Layout::Row> rows_of(const HSum& sum) {
  std::vector<Layout::Row> rows;
  for (const auto& [word, coefficient] : sum)
    rows.push_back({0, word, coefficient});
  return rows;
}

class Writer {
public:
  Writer(const Layout& layout, const ex& variable, Notation notation)
      : layout_(layout), latex_(notation == Notation::latex),
        variable_(latex_ ? latex_of(variable) : printed(variable)) {}

  [[nodiscard]] std::string run() const {
    std::string sum;
    for (const Layout::Row& row : layout_.rows) {
      const std::string series = series_of(row);
      const std::string term =
          series.empty() || row.coefficient.size() == 1
              ? polynomial(row.coefficient, series, layout_.m)
              : "(" + polynomial(row.coefficient, "", layout_.m) + ")" + times() + series;
      sum += (sum.empty() || term[0] == '-' ? "" : "+") + term;
    }
    std::vector<std::string> below;
    if (layout_.divisor != 1)
      below.push_back(layout_.divisor.str() + (latex_ ? "^{-1}" : ""));
    for (const PolyPower& factor : layout_.denominator)
      below.push_back("(" + polynomial(to_sparse({factor.base}), "", 1, true) + ")" +
                      raised(latex_ ? -factor.exponent : factor.exponent));
    if (below.empty())
      return sum.empty() ? "0" : sum;
    if (latex_) // Unlike a fraction, this can break across lines.
      return joined(below, "") + "\\bigl(" + sum + "\\bigr)";
    return (sum.find_first_of("+-") == std::string::npos ? sum : "(" + sum + ")") + "/" +
           (below.size() == 1 ? below[0] : "(" + joined(below, "*") + ")");
  }

  [[nodiscard]] std::string step(const BasicSeries& series) const {
    const auto factor = [&](const Poly& value, bool bracketed) {
      const Poly root = value.degree() < 2 ? value : exact_quotient(value, gcd(value, value.derivative()));
      const Poly base = root * (root[0] < 0 ? -1 : 1);
      const long exponent = value.degree() / std::max(base.degree(), 1L);
      if (exponent > 1 && !base[0].is_zero() && power_of(base, exponent) == value)
        return "(" + polynomial(to_sparse({base}), "", 1, true) + ")" + raised(exponent);
      const std::string text = polynomial(to_sparse({value}), "", 1, true);
      return bracketed && to_sparse({value}).size() > 1 ? "(" + text + ")" : text;
    };
    return series.denominator == 1 ? factor(series.numerator, false)
                                   : factor(series.numerator, true) + "/" + factor(series.denominator, true);
  }

private:
  [[nodiscard]] std::string times() const { return latex_ ? " " : "*"; }

  [[nodiscard]] std::string raised(const Rational& exponent) const {
    if (exponent == 1)
      return "";
    if (latex_)
      return "^{" + exponent.str() + "}";
    return exponent.is_integer() && 0 < exponent ? "^" + exponent.str() : "^(" + exponent.str() + ")";
  }

  [[nodiscard]] std::string series_of(const Layout::Row& row) const {
    const bool phi = row.word.empty();
    if (phi && row.degree == 0)
      return "";
    const std::string argument = variable_ + raised(Rational(phi ? layout_.stride : 1, layout_.m));
    const std::string power = phi ? raised(row.degree) : "";
    if (const std::optional<BasicSeries>& basic = layout_.basic)
      return latex_ ? "\\" + basic->name() + power + "(" + argument + ")"
                    : basic->name() + "(" + std::to_string(basic->q) + "," + step(*basic) + "," + argument +
                          ")" + power;
    if (latex_)
      return latex_name(layout_.q, row.word, phi) + power + "(" + argument + ")";
    return (phi ? "Phi(" : "H(") + std::to_string(layout_.q) + "," +
           (phi ? "" : "{" + joined(row.word, ",") + "},") + argument + ")" + power;
  }

  [[nodiscard]] std::string polynomial(const Sparse& coefficient, const std::string& series, long m,
                                       bool ascending = false) const {
    std::vector<std::string> terms;
    for (const auto& [exponent, value] : coefficient) {
      std::vector<std::string> factors{abs(value) == 1 ? "" : abs(value).str(),
                                       exponent == 0 ? "" : variable_ + raised(Rational(exponent, m)),
                                       series};
      std::erase(factors, "");
      terms.push_back((value < 0 ? "-" : "+") + (factors.empty() ? "1" : joined(factors, times())));
    }
    if (!ascending)
      std::ranges::reverse(terms);
    return joined(terms, "").substr(terms[0][0] == '+' ? 1 : 0);
  }

  const Layout& layout_;
  bool latex_;
  std::string variable_;
};

/// TeX breaks a formula after a sign only if the line can be stretched, and reads no very long line at all.
std::string breakable(const std::string& formula) {
  constexpr std::size_t line = 100;
  if (formula.size() <= line)
    return formula;
  std::string text = "\\medmuskip=4mu plus 60mu minus 4mu\\relax\n";
  std::size_t column = 0;
  for (const char c : formula) {
    const bool ends = ++column > line && c == '+';
    text += ends ? "+\n" : std::string(1, c);
    column = ends ? 0 : column;
  }
  return text;
}

ex terms_expression(const Sparse& coefficient, const ex& variable, long m, const ex& factor) {
  GiNaC::exvector terms;
  for (const auto& [exponent, value] : coefficient)
    terms.push_back(to_numeric(value) * factor *
                    (exponent == 0 ? 1 : GiNaC::pow(variable, GiNaC::numeric(exponent, m))));
  return GiNaC::add(terms);
}

} // namespace

std::string step_text(const BasicSeries& series, const ex& variable, Notation notation) {
  return Writer({}, variable, notation).step(series);
}

ex polynomial_expression(const Poly& polynomial, const ex& variable) {
  return terms_expression(to_sparse({polynomial}), variable, 1, 1);
}

std::string latex_name(long q, const Word& indices, bool phi) {
  const bool prime = PrimePower::recognise(q).value().exponent() == 1;
  if (phi)
    return prime ? "\\Phi" : "\\Phi_{" + std::to_string(q) + "}";
  return "H_{" + joined(indices, ",") + (prime ? "" : ";" + std::to_string(q)) + "}";
}

Layout Layout::of(const Form& form) {
  Layout layout{form.q, form.m, form.stride, {}, form.denominator, 1, form.basic};
  const bool powers = form.words.empty();
  for (long i = 0; i < form.numerator.rows(); ++i)
    if (Sparse coefficient = to_sparse(form.numerator.row(i)); !coefficient.empty())
      layout.rows.push_back({powers ? i : 0, powers ? Word() : form.words[i], std::move(coefficient)});
  if (powers)
    std::ranges::reverse(layout.rows);
  return layout;
}

Layout Layout::in_h_basis(const Form& form, const Limits& limits) {
  return {form.q, form.m, 1, rows_of(to_h_sum(form, HAlgebra(form.q, form.modulus().value(), limits))),
          form.denominator};
}

Layout Layout::in_h_basis(const ExactSeries& series, const Limits& limits) {
  if (series.basic)
    throw NotApplicable("a polynomial in " + series.basic->name() + " has no expansion in H-series here");
  return {series.q, series.m,      1, rows_of(linearise(series.numerator, HAlgebra(series.q, 0, limits))),
          {},       series.divisor};
}

std::string Layout::text(const ex& variable, Notation notation) const {
  return Writer(*this, variable, notation).run();
}

ex Layout::basic_series(const ex& variable) const {
  return basic ? IteratedSeries::of(*basic, variable)
               : Phi(q, GiNaC::pow(variable, GiNaC::numeric(stride, m)));
}

ex Layout::expression(const ex& variable) const {
  const ex scale = to_numeric(Rational(1, divisor));
  GiNaC::exvector terms;
  for (const Row& row : rows) {
    ex term = terms_expression(row.coefficient, variable, m, scale);
    if (row.degree > 0)
      term *= GiNaC::pow(basic_series(variable), row.degree);
    if (!row.word.empty())
      term *= H(q, as_list(row.word), GiNaC::pow(variable, GiNaC::numeric(1, m)));
    terms.push_back(term);
  }
  ex result = GiNaC::add(terms);
  for (const PolyPower& factor : denominator)
    result *= GiNaC::pow(polynomial_expression(factor.base, variable), -factor.exponent);
  return result;
}

std::vector<SeriesTerm> Layout::terms() const {
  std::vector<SeriesTerm> terms;
  for (const Row& row : rows)
    for (auto term = row.coefficient.rbegin(); term != row.coefficient.rend(); ++term)
      terms.push_back({to_numeric(term->second), term->first, row.degree, row.word});
  return terms;
}

} // namespace phimod::printers

namespace phimod {

using namespace printers;

namespace {

std::string latex_meaning(const Form& form, Basis basis, const GiNaC::ex& variable) {
  const std::string q = std::to_string(form.q);
  if (form.basic) {
    const std::string z = latex_of(variable);
    return "\\" + form.basic->name() + "(" + z + ")=" + (form.basic->is_product ? "\\prod" : "\\sum") +
           "_{n\\ge0}s(" + z + "^{" + q + "^n})$ and $s(" + z +
           ")=" + breakable(step_text(*form.basic, variable, Notation::latex));
  }
  const bool phi = basis == Basis::phi && form.in_phi();
  std::string name = latex_name(form.q, {}, phi);
  return phi ? name + "(x)=\\sum_{n\\ge0}x^{" + q + "^n}"
             : name.insert(3, "b_1,\\dots,b_r") + "(x)=\\sum_{n_1>\\dots>n_r\\ge0}x^{b_1\\cdot" + q +
                   "^{n_1}+\\dots+b_r\\cdot" + q + "^{n_r}}";
}

} // namespace

std::string to_string(const Mod& series, Notation notation, Basis basis) {
  return to_string(series, notation, basis, {});
}

std::string to_string(const Mod& series, Notation notation, Basis basis, const Subject& subject) {
  const Typesetter type(notation, subject.name);
  const Form& form = series.form();
  const Layout layout = basis == Basis::h ? Layout::in_h_basis(form, series.limits()) : Layout::of(form);
  const std::string formula = layout.text(series.variable(), notation);
  if (notation == Notation::text)
    return "Mod(" + formula + "," + form.modulus().value().str() + ")";
  const std::string meaning = latex_meaning(form, basis, series.variable());
  return "$\\sum_n " + type.term("n") + "\\," +
         (series.variable().is_zero() ? "z" : latex_of(series.variable())) + "^n \\equiv " +
         breakable(formula) + " \\pmod{" + latex_of(form.modulus()) + "}$" +
         (form.is_rational() ? "." : ",\nwhere $" + meaning + "$.");
}

std::string h_string(const GiNaC::ex& series, Notation notation, const Options& options) {
  if (least_modulus(series)) {
    const Mod mod(series, options);
    return Layout::in_h_basis(mod.form(), options.limits).text(mod.variable(), notation);
  }
  const SeriesExpression read = read_argument(series, options);
  return Layout::in_h_basis(exact_value(read.tree, options.limits), options.limits)
      .text(read.variable, notation);
}

} // namespace phimod
