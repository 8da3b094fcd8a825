// A series modulo a prime power, in normal form.
#pragma once

#include <phimod/options.h>

#include <ginac/ginac.h>

#include <memory>

namespace phimod {

namespace algebra {
struct Form;
}

/// coefficient * x^exponent * Phi(q, x^stride)^degree * H(q, indices, x), where x = z^(1/m). A term has a
/// degree or indices, not both. In a form in Psi or Omega, the degree is that of this series.
struct SeriesTerm {
  GiNaC::numeric coefficient;
  long exponent = 0;
  long degree = 0;
  std::vector<long> indices{};
};

/// Two are equal exactly when they have one modulus and are congruent. The only operand is lift().
class Mod : public GiNaC::basic {
  GINAC_DECLARE_REGISTERED_CLASS(Mod, GiNaC::basic)

public:
  /// `series` is built from Phi and H, or one Psi or Omega, and from powers of one symbol, rational numbers
  /// and other Mods, by + - * / and ^. Throws InputError or LimitError.
  Mod(const GiNaC::ex& series, const GiNaC::ex& modulus, const Options& options = {});
  /// For an expression with Mods in it, to the modulus that they determine.
  explicit Mod(const GiNaC::ex& series, const Options& options = {});
  /// For the library itself.
  Mod(algebra::Form form, const GiNaC::ex& variable, const Limits& limits);
  [[nodiscard]] const algebra::Form& form() const { return *form_; }
  [[nodiscard]] const GiNaC::ex& unreduced_variable() const { return unreduced_variable_; }

  [[nodiscard]] GiNaC::numeric modulus() const;
  [[nodiscard]] long q() const;
  [[nodiscard]] long m() const;
  /// The form is in Phi(q, z^(stride/m)).
  [[nodiscard]] long stride() const;
  /// False if the series is no polynomial in a Phi, and is held in the H basis or as one in Psi or Omega.
  [[nodiscard]] bool in_phi() const;
  /// The Phi, Psi or Omega in which it is a polynomial; 0 for a rational series, and for one in the H basis.
  [[nodiscard]] GiNaC::ex basic_series() const;
  /// The symbol z; 0 for a constant.
  [[nodiscard]] const GiNaC::ex& variable() const { return variable_; }
  /// In the order in which they are printed.
  [[nodiscard]] std::vector<SeriesTerm> numerator() const;
  /// The numerator in the independent H basis. Throws LimitError, or NotApplicable for Psi and Omega.
  [[nodiscard]] std::vector<SeriesTerm> h_numerator() const;
  /// Expanded. It is a polynomial in z with a unit constant term.
  [[nodiscard]] std::vector<SeriesTerm> denominator() const;
  [[nodiscard]] GiNaC::ex lift() const;
  /// The limits on sizes under which it was made. They hold for its member functions.
  [[nodiscard]] const Limits& limits() const { return limits_; }

  [[nodiscard]] size_t nops() const override { return 1; }
  [[nodiscard]] GiNaC::ex op(size_t i) const override;
  GiNaC::ex map(GiNaC::map_function& function) const override;
  /// Throws InputError for a value of the variable at which the unknown multiples of the modulus could count.
  [[nodiscard]] GiNaC::ex subs(const GiNaC::exmap& rules, unsigned options = 0) const override;
  bool match(const GiNaC::ex& pattern, GiNaC::exmap& replacements) const override;
  [[nodiscard]] GiNaC::ex evalf() const override { return *this; }
  [[nodiscard]] GiNaC::ex expand(unsigned /*options*/ = 0) const override { return *this; }
  [[nodiscard]] GiNaC::ex collect(const GiNaC::ex& /*in*/, bool /*distributed*/ = false) const override {
    return *this;
  }
  GiNaC::ex normal(GiNaC::exmap& replaced, GiNaC::exmap& symbols, GiNaC::lst& modifier) const override;
  /// In Phi or an H, these are those of lift(). In z they would mislead, and throw InputError: use term.
  [[nodiscard]] int degree(const GiNaC::ex& in) const override;
  [[nodiscard]] int ldegree(const GiNaC::ex& in) const override;
  [[nodiscard]] GiNaC::ex coeff(const GiNaC::ex& in, int power = 1) const override;
  /// About z = 0, with reduced coefficients.
  [[nodiscard]] GiNaC::ex series(const GiNaC::relational& point, int order,
                                 unsigned options = 0) const override;
  [[nodiscard]] GiNaC::ex conjugate() const override;
  void archive(GiNaC::archive_node& node) const override;
  void read_archive(const GiNaC::archive_node& node, GiNaC::lst& symbols) override;

protected:
  [[nodiscard]] GiNaC::ex derivative(const GiNaC::symbol& variable) const override;
  [[nodiscard]] bool match_same_type(const GiNaC::basic& other) const override;
  [[nodiscard]] bool is_equal_same_type(const GiNaC::basic& other) const override;
  [[nodiscard]] unsigned calchash() const override;
  void do_print(const GiNaC::print_context& context, unsigned level) const;
  void do_print_latex(const GiNaC::print_latex& context, unsigned level) const;
  void do_print_tree(const GiNaC::print_tree& context, unsigned level) const;

private:
  [[nodiscard]] GiNaC::ex with_lift(const GiNaC::ex& series) const;
  void check_substitute(const GiNaC::ex& value) const;
  [[nodiscard]] Options options() const;
  [[nodiscard]] bool reads_lift_for(const GiNaC::ex& in) const;

  std::shared_ptr<const algebra::Form> form_;
  GiNaC::ex variable_;
  /// The symbol of the series that was reduced. Unlike variable_, it stays if only a constant is left.
  GiNaC::ex unreduced_variable_;
  Limits limits_;
  mutable std::optional<GiNaC::ex> lift_;
};
GINAC_DECLARE_UNARCHIVER(Mod);

/// Whether two series agree modulo what the Mods in them determine, or modulo a prime power that divides it.
bool congruent(const GiNaC::ex& a, const GiNaC::ex& b, const Options& options = {});
bool congruent(const GiNaC::ex& a, const GiNaC::ex& b, const GiNaC::ex& modulus, const Options& options = {});

/// The series of n -> a(n + shift), without the terms that come before n = 0.
Mod shifted(const Mod& series, long shift, const Options& options = {});

/// The ordinary expression inside a Mod. In any other expression, each Mod is replaced by it.
GiNaC::ex lift(const GiNaC::ex& series);

/// Linear in 1 and the H with no index divisible by q. Exact, or reduced if it has a Mod in it.
GiNaC::ex to_H(const GiNaC::ex& series, const Options& options = {});

/// A monic polynomial in `t` of least degree that vanishes at `phi` modulo a prime power. That may be a Psi
/// or an Omega too; it then throws NotApplicable where the degree is not proved to be least.
GiNaC::ex phi_minpoly(const GiNaC::ex& phi, const GiNaC::ex& modulus, const GiNaC::ex& t,
                      const Options& options = {});

} // namespace phimod
