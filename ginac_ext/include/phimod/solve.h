// From an equation to its series modulo a number.
#pragma once

#include <phimod/mod.h>
#include <phimod/opaque.h>
#include <phimod/sequence.h>

namespace phimod {

namespace sources {
class ModularSequence;
}

/// The Phi form, or else one in Psi or Omega, proved by substitution or by the zero test. Throws InputError,
/// NotApplicable (often NoPhiForm) or LimitError.
Mod modsolve(const Sequence& sequence, const GiNaC::ex& modulus, const Options& options = {});
Mod modsolve(const GiNaC::ex& equation, const GiNaC::ex& modulus, const GiNaC::lst& initial = {},
             const Options& options = {});

/// Whether a Mod, or an expression in Mods, satisfies the equation, with denominators cleared, to its
/// modulus. Exact.
bool modverify(const GiNaC::ex& equation, const GiNaC::ex& series, const Options& options = {});

/// A sequence modulo any number, which need have no Phi form. It does no work until it is asked, and keeps
/// what it has computed.
class ModSeq : public Opaque<GiNaC::basic> {
  GINAC_DECLARE_REGISTERED_CLASS(ModSeq, GiNaC::basic)

public:
  ModSeq(const Sequence& sequence, const GiNaC::ex& modulus, const Options& options = {});

  [[nodiscard]] const GiNaC::numeric& modulus() const { return modulus_; }
  /// For the library itself.
  [[nodiscard]] const std::shared_ptr<sources::ModularSequence>& value() const { return value_; }

  void archive(GiNaC::archive_node& node) const override;
  void read_archive(const GiNaC::archive_node& node, GiNaC::lst& symbols) override;

protected:
  [[nodiscard]] bool hides(const GiNaC::ex& part) const override;
  [[nodiscard]] InputError refusal(const std::string& operation) const override;
  void do_print(const GiNaC::print_context& context, unsigned level) const;
  void do_print_latex(const GiNaC::print_latex& context, unsigned level) const;

private:
  [[nodiscard]] std::string call() const;

  std::string equation_;
  std::string initial_;
  GiNaC::numeric modulus_;
  GiNaC::ex variable_;
  std::shared_ptr<sources::ModularSequence> value_;
};
GINAC_DECLARE_UNARCHIVER(ModSeq);

ModSeq modseq(const Sequence& sequence, const GiNaC::ex& modulus, const Options& options = {});
/// For a text, as Sequence::parse reads it.
ModSeq modseq(std::string_view text, const GiNaC::ex& modulus, const GiNaC::lst& initial = {},
              const Options& options = {});
ModSeq modseq(const GiNaC::ex& equation, const GiNaC::ex& modulus, const GiNaC::lst& initial = {},
              const Options& options = {});

} // namespace phimod
