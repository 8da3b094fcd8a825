// The work of one job, counted in steps so that two runs agree. A step takes about 10 ns.
#pragma once

#include <phimod/options.h>

namespace phimod::algebra {

class Work {
public:
  explicit Work(const Limits& limits) : limits_(limits) {}

  [[nodiscard]] const Limits& limits() const { return limits_; }
  [[nodiscard]] double spent() const { return spent_; }

  void spend(double steps) {
    constexpr double steps_between_checks = 10'000;
    spent_ += steps;
    if (spent_ >= next_check_) {
      next_check_ = spent_ + steps_between_checks;
      foresee(0);
    }
  }
  /// Throws LimitError if so many more would be past the limit 'work'.
  void foresee(double steps) const {
    limits_.require(Limit::work, spent_ + steps, "the work for these terms");
  }

private:
  const Limits& limits_;
  double spent_ = 0;
  double next_check_ = 0;
};

/// A long number takes far more time for a word than a list does, most of it to be printed.
inline void require_exact_term(double words, const Limits& limits) {
  constexpr double weight = 40;
  limits.require(Limit::terms, weight * words, "the length of an exact term");
}

/// Thrown by arithmetic modulo a number where residues do not determine the result. Exact arithmetic does.
struct NoResidue : std::exception {};

} // namespace phimod::algebra
