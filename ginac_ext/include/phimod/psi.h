// The GiNaC classes for the basic series of Krattenthaler and Mueller's sister papers. For a rational
// function s,
//
//   Psi(q, s, z)   = product over j >= 0 of s(z^(q^j)),  where s(0) = 1,
//   Omega(q, s, z) = sum over j >= 0 of s(z^(q^j)),      where s(0) = 0.
#pragma once

#include <ginac/ginac.h>

#include <memory>
#include <vector>

namespace phimod {

namespace algebra {
struct BasicSeries;
}

/// What Psi and Omega share. Only the argument is an operand, so subs puts a value into the whole series.
class IteratedSeries : public GiNaC::basic {
  GINAC_DECLARE_REGISTERED_CLASS(IteratedSeries, GiNaC::basic)

public:
  [[nodiscard]] long q() const;
  /// The integer coefficients of s in lowest terms, constant term first.
  [[nodiscard]] std::vector<GiNaC::numeric> step_numerator() const;
  [[nodiscard]] std::vector<GiNaC::numeric> step_denominator() const;
  /// s(x).
  [[nodiscard]] GiNaC::ex step(const GiNaC::ex& x) const;
  [[nodiscard]] const GiNaC::ex& argument() const { return argument_; }
  /// How often the series has been differentiated with respect to its argument.
  [[nodiscard]] long order() const { return order_; }
  /// For the library itself.
  [[nodiscard]] const algebra::BasicSeries& definition() const { return *definition_; }
  static GiNaC::ex of(const algebra::BasicSeries& definition, const GiNaC::ex& argument);

  [[nodiscard]] size_t nops() const override { return 1; }
  [[nodiscard]] GiNaC::ex op(size_t i) const override;
  GiNaC::ex& let_op(size_t i) override;
  [[nodiscard]] GiNaC::ex eval() const override;
  [[nodiscard]] GiNaC::ex evalf() const override;
  [[nodiscard]] GiNaC::ex series(const GiNaC::relational& point, int order, unsigned options) const override;
  [[nodiscard]] GiNaC::ex conjugate() const override;
  bool match(const GiNaC::ex& pattern, GiNaC::exmap& replacements) const override;
  void archive(GiNaC::archive_node& node) const override;
  void read_archive(const GiNaC::archive_node& node, GiNaC::lst& symbols) override;

protected:
  void define(const GiNaC::ex& q, const GiNaC::ex& s, const GiNaC::ex& z, const GiNaC::ex& argument,
              const GiNaC::ex& order);

  [[nodiscard]] GiNaC::ex derivative(const GiNaC::symbol& variable) const override;
  [[nodiscard]] bool match_same_type(const GiNaC::basic& other) const override;
  [[nodiscard]] unsigned calchash() const override;
  void do_print(const GiNaC::print_context& context, unsigned level) const;
  void do_print_latex(const GiNaC::print_latex& context, unsigned level) const;
  void do_print_tree(const GiNaC::print_tree& context, unsigned level) const;

private:
  [[nodiscard]] GiNaC::ex sibling(const GiNaC::ex& argument, long order) const;
  /// The symbol in which s is printed.
  [[nodiscard]] GiNaC::ex shown_variable() const;

  std::shared_ptr<const algebra::BasicSeries> definition_;
  GiNaC::ex argument_;
  long order_ = 0;
};

/// The constructors throw InputError unless q is a prime power, and s is a rational function of the symbol z
/// with the right value at 0. The longer one gives a derivative at x, where z only names the variable of s.
class Psi : public IteratedSeries {
  GINAC_DECLARE_REGISTERED_CLASS(Psi, IteratedSeries)

public:
  Psi(const GiNaC::ex& q, const GiNaC::ex& s, const GiNaC::ex& z) : Psi(q, s, z, z) {}
  Psi(const GiNaC::ex& q, const GiNaC::ex& s, const GiNaC::ex& z, const GiNaC::ex& x,
      const GiNaC::ex& order = 0) {
    define(q, s, z, x, order);
  }
};
GINAC_DECLARE_UNARCHIVER(Psi);

class Omega : public IteratedSeries {
  GINAC_DECLARE_REGISTERED_CLASS(Omega, IteratedSeries)

public:
  Omega(const GiNaC::ex& q, const GiNaC::ex& s, const GiNaC::ex& z) : Omega(q, s, z, z) {}
  Omega(const GiNaC::ex& q, const GiNaC::ex& s, const GiNaC::ex& z, const GiNaC::ex& x,
        const GiNaC::ex& order = 0) {
    define(q, s, z, x, order);
  }
};
GINAC_DECLARE_UNARCHIVER(Omega);

} // namespace phimod
