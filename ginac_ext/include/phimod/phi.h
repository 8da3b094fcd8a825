// The GiNaC classes for the series of Krattenthaler and Mueller:
//
//   Phi(q, x)            = sum over n >= 0 of x^(q^n),
//   H(q, {b1,...,br}, x) = sum over n1 > ... > nr >= 0 of x^(b1*q^n1 + ... + br*q^nr).
#pragma once

#include <ginac/ginac.h>

#include <vector>

namespace phimod {

/// What Phi and H share. Only the argument is an operand, so subs and evalf leave q and the indices alone.
class LacunarySeries : public GiNaC::basic {
  GINAC_DECLARE_REGISTERED_CLASS(LacunarySeries, GiNaC::basic)

public:
  [[nodiscard]] long q() const { return q_; }
  /// {1} for Phi.
  [[nodiscard]] const std::vector<long>& indices() const { return indices_; }
  [[nodiscard]] const GiNaC::ex& argument() const { return argument_; }
  /// How often the series has been differentiated with respect to its argument.
  [[nodiscard]] long order() const { return order_; }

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
  LacunarySeries(const GiNaC::ex& q, const GiNaC::ex& indices, GiNaC::ex argument, const GiNaC::ex& order);

  [[nodiscard]] GiNaC::ex derivative(const GiNaC::symbol& variable) const override;
  [[nodiscard]] bool match_same_type(const GiNaC::basic& other) const override;
  [[nodiscard]] unsigned calchash() const override;
  void do_print(const GiNaC::print_context& context, unsigned level) const;
  void do_print_latex(const GiNaC::print_latex& context, unsigned level) const;
  void do_print_tree(const GiNaC::print_tree& context, unsigned level) const;

private:
  [[nodiscard]] bool is_phi() const;
  /// As they are written in a call.
  [[nodiscard]] GiNaC::exvector arguments() const;
  /// A series of the same class, with the first `length` indices.
  [[nodiscard]] GiNaC::ex sibling(long length, const GiNaC::ex& argument, long order = 0) const;
  [[nodiscard]] GiNaC::ex without_power_of_q(const GiNaC::power& argument) const;

  long q_ = 2;
  std::vector<long> indices_{1};
  GiNaC::ex argument_;
  long order_ = 0;
};

/// The constructors throw InputError unless q is a prime power and the indices are positive integers.
class Phi : public LacunarySeries {
  GINAC_DECLARE_REGISTERED_CLASS(Phi, LacunarySeries)

public:
  Phi(const GiNaC::ex& q, const GiNaC::ex& x, const GiNaC::ex& order = 0);
};
GINAC_DECLARE_UNARCHIVER(Phi);

/// GiNaC has a function of this name. Where both namespaces are in use, write phimod::H.
class H : public LacunarySeries {
  GINAC_DECLARE_REGISTERED_CLASS(H, LacunarySeries)

public:
  H(const GiNaC::ex& q, const GiNaC::ex& indices, const GiNaC::ex& x, const GiNaC::ex& order = 0);
  H(const GiNaC::ex& q, std::initializer_list<GiNaC::ex> indices, const GiNaC::ex& x)
      : H(q, GiNaC::lst(indices), x) {}
};
GINAC_DECLARE_UNARCHIVER(H);

} // namespace phimod
