#include "sources/coefficient_sections.h"

#include "arithmetic/combinations.h"
#include "sections/operations.h"
#include "sections/terms.h"
#include "solver/algebraic_recurrence.h"
#include "solver/giant_steps.h"
#include "sources/form_sections.h"
#include "sources/giant_source.h"
#include "sources/rational_fit.h"

#include <phimod/errors.h>

#include <cmath>

namespace phimod::sources {
namespace {

constexpr Cost cost_of_listed_term = 40;

/// A state has the coefficient of z^j * F^i/P_F at i*(h + 1) + j.
class CoefficientSystem final : public SectionSystem {
public:
  /// Unless it is for `all_digits`, it may take giant steps in place of lists.
  CoefficientSystem(const solver::RegularRoot& root, long prime, bool all_digits, const Options& options)
      : SectionSystem(prime, prime), root_(root), curve_(root.equation.polynomial()), ring_({prime, 1}),
        width_(curve_.degree(0) + 1), span_(ring_.modulus(), 0) {
    // A member that is not zero has at most the order of a resultant.
    const long certain = (2 * curve_.degree(1) - 1) * curve_.degree(0) + 1;
    options.limits.require(Limit::module, static_cast<double>(certain * certain) * 16,
                           "the module of sections");
    lists_ = listed(certain, options.limits);
    Matrix starts;
    for (const Poly& list : lists_)
      for (long j = 0; j < width_; ++j)
        starts.push_back(list.shifted(j).coefficients(certain));
    const Span echelon = Span::howell(ring_.modulus(), starts);
    span_ = Combinations(ring_.modulus(), known_ = echelon.rows().back().pivot + 1);
    for (Vector& start : starts) {
      outputs_.push_back(start[0]);
      start.resize(known_);
      span_.add(std::move(start));
    }
    const double count = static_cast<double>(prime) * static_cast<double>(known_);
    if (all_digits || !take_giant_steps(count, options)) {
      options.limits.require(Limit::terms, count * static_cast<double>(curve_.degree(1) + 2),
                             "the list of terms for the sections modulo " + std::to_string(prime));
      options.report("listing " + std::to_string(prime * known_) + " terms");
      lists_ = listed(prime * known_, options.limits);
    }
  }

  /// F is (F*P_F - d*P)/P_F.
  [[nodiscard]] Vector initial() const override {
    Vector state(outputs_.size());
    for (const MultiTerm& term : curve_.terms())
      if (const long i = term.exponents[1]; i < curve_.degree(1))
        state[i * width_ + term.exponents[0]] = term.coefficient * (i - curve_.degree(1)) % modulus();
    return state;
  }

  [[nodiscard]] Integer output(const Vector& state) const override { return dot(state, outputs_, modulus()); }

  [[nodiscard]] Vector section(const Vector& state, long digit) const override {
    Vector start(known_);
    for (long m = 0; m < known_; ++m)
      for (long i = 0, end = base() * m + digit + 1; i < curve_.degree(1); ++i) {
        const Vector terms = steps_.empty() ? Vector() : steps_[i].terms({end - width_, end});
        for (long j = 0; j < width_; ++j)
          start[m].add_product(state[i * width_ + j],
                               steps_.empty() ? lists_[i][end - 1 - j] : terms[width_ - 1 - j]);
        start[m] %= modulus();
      }
    std::optional<Vector> image = span_.of(std::move(start));
    if (!image)
      throw InternalError("a section of an algebraic series has left its space");
    return std::move(*image);
  }

private:
  [[nodiscard]] std::vector<Poly> listed(long length, const Limits& limits) const {
    const Poly series = series_modulo(root_.general(), ring_, length, limits);
    std::vector<Poly> lists{
        ring_.inverse(solver::value_at_series(curve_.derivative(1), series, ring_, length, limits), length)};
    while (length_of(lists) < curve_.degree(1))
      lists.push_back(ring_.multiply(lists.back(), series, length));
    return lists;
  }

  /// False if lists are quicker.
  bool take_giant_steps(double count, const Options& options) {
    constexpr Cost finding = 1e7;
    const Limits& limits = options.limits;
    const Cost listing = cost_of_listed_term * count * static_cast<double>(curve_.degree(1));
    if (listing < finding)
      return false;
    std::vector<solver::LinearRecurrence> recurrences;
    Cost total = 0;
    for (long i = 0; i < curve_.degree(1); ++i) {
      const MultiPoly power = MultiPoly::variable(2, 1).power(i, limits);
      const auto series = [&](long length) {
        const RationalPoly root = exact_series(root_.general(), length, limits);
        return solver::exact_value(curve_.derivative(1), {root}, length, limits)
            .inverse(length)
            .times(solver::exact_value(power, {root}, length, limits), length);
      };
      if (attempt(
              [&] { recurrences.push_back(solver::algebraic_recurrence(curve_, power, 1, series, limits)); }))
        return false;
      const auto size = solver::GiantSteps::size(recurrences.back(), ring_.modulus(), count);
      if (!size || size->words > static_cast<double>(limits[Limit::terms]))
        return false;
      total += cost_of_giant_steps(*size);
      if (total > listing)
        return false;
    }
    for (solver::LinearRecurrence& recurrence : recurrences)
      steps_.emplace_back(std::move(recurrence), ring_.modulus(), base() * known_, options);
    return true;
  }

  solver::RegularRoot root_;
  MultiPoly curve_;
  PolyRing ring_;
  long width_;
  /// So many terms tell a member.
  long known_ = 0;
  Combinations span_;
  Vector outputs_;
  /// For each F^i/P_F. The lists serve if there are no steps.
  std::vector<Poly> lists_;
  std::vector<solver::GiantSteps> steps_;
};

class CoefficientSource final : public Source {
public:
  CoefficientSource(long prime, const MultiPoly& curve,
                    std::function<solver::Decomposition(const Limits&)> sum)
      : modulus_(prime, 1), degree_(static_cast<double>(curve.degree(1))),
        rank_(degree_ * static_cast<double>(curve.degree(0) + 1)), find_(std::move(sum)) {}

  [[nodiscard]] std::optional<Cost> cost(const Question& question) const override {
    constexpr Cost setting_up = 1e6;
    const double count = static_cast<double>(modulus_.prime()) * rank_;
    const Cost listing = cost_of_listed_term * count * degree_;
    if (question.kind == Question::Kind::terms_at)
      return setting_up +
             std::min(listing, cost_of_giant_steps({std::sqrt(count) * std::pow(rank_, 3) * degree_})) +
             question.bits * rank_ * rank_;
    return question.kind == Question::Kind::sections
               ? std::optional(setting_up + listing + 20 * count * rank_ * rank_)
               : std::nullopt;
  }

  [[nodiscard]] std::optional<Obstacle> prepare(const Question& question, const Options& options) override {
    return attempt([&] {
      if (question.kind == Question::Kind::sections)
        static_cast<void>(sections(options));
      else
        static_cast<void>(systems(options));
    });
  }

  [[nodiscard]] Vector terms_at(const Vector& indices, const Options& options) override {
    Vector values = sources::terms_at(rational_part(options.limits), indices, options);
    for (std::size_t i = 0; i < systems(options).size(); ++i)
      for (const auto& [shift, factor] :
           to_sparse({sum(options.limits).pieces[i].multiplier_modulo(modulus_)}))
        for (std::size_t j = 0; j < indices.size(); ++j)
          if (indices[j] >= shift)
            values[j] = (values[j] +
                         factor * sections::terms_at(systems(options)[i], {indices[j] - shift}, options)[0]) %
                        modulus_.value();
    return values;
  }

  [[nodiscard]] const Representation& sections(const Options& options) override {
    return sections_.get([&] {
      options.limits.require(Limit::module, static_cast<double>(modulus_.prime()) * rank_ * rank_,
                             "the module of sections modulo " + modulus_.str());
      Representation total(*faithful_sections(rational_part(options.limits), options.limits), options);
      for (const solver::Piece& piece : sum(options.limits).pieces) {
        const Representation root(CoefficientSystem(piece.root, modulus_.prime(), true, options), options);
        for (const auto& [shift, factor] : to_sparse({piece.multiplier_modulo(modulus_)}))
          total = plus_multiple(total, factor, reindexed(root, {1, -shift}, options), options);
      }
      return total;
    });
  }

  [[nodiscard]] std::string_view proof() const override {
    return "the equation, by which its subsequences at the multiples of the powers of p, and their shifts, "
           "lie in a module that their first terms fix";
  }

private:
  const solver::Decomposition& sum(const Limits& limits) {
    return sum_.get([&] { return find_(limits); });
  }

  Form rational_part(const Limits& limits) {
    const auto& [numerator, denominator] = sum(limits).rational;
    const Poly inverse = inverse_mod(denominator[0], modulus_.value());
    const Poly below = denominator * inverse % modulus_.value();
    return rational_form(numerator * inverse, below == 1 ? Denominator() : Denominator{{below}}, modulus_,
                         limits);
  }

  const std::vector<CoefficientSystem>& systems(const Options& options) {
    return systems_.get([&] {
      std::vector<CoefficientSystem> all;
      for (const solver::Piece& piece : sum(options.limits).pieces)
        all.emplace_back(piece.root, modulus_.prime(), false, options);
      return all;
    });
  }

  PrimePower modulus_;
  double degree_;
  double rank_;
  std::function<solver::Decomposition(const Limits&)> find_;
  Memo<solver::Decomposition> sum_;
  Memo<std::vector<CoefficientSystem>> systems_;
  Memo<Representation> sections_;
};

} // namespace

std::unique_ptr<Source> coefficient_source(long prime, const MultiPoly& curve,
                                           std::function<solver::Decomposition(const Limits&)> sum) {
  return std::make_unique<CoefficientSource>(prime, curve, std::move(sum));
}

} // namespace phimod::sources
