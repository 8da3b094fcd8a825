#include "sources/factorial_source.h"

#include "sections/operations.h"
#include "sections/zero_test.h"
#include "sources/factorials/digit_steps.h"
#include "sources/factorials/direct_sum.h"
#include "sources/factorials/pieces.h"
#include "sources/factorials/quotient.h"
#include "sources/factorials/unit_products.h"
#include "sources/giant_source.h"
#include "sources/listing.h"
#include "sources/single_terms.h"

#include <phimod/errors.h>

#include <cmath>

namespace phimod::sources {
namespace {

struct Formula {
  std::vector<FactorialTerm> terms;
  /// The most of any term.
  double indices = 0;
  double factorials = 1;
  /// About the greatest argument of a factorial, over n.
  double steepness = 1;
  bool has_factorials = false;
};

using SharedFormula = std::shared_ptr<const Formula>;

class FactorialSource final : public Source {
public:
  FactorialSource(SharedFormula formula, PrimePower modulus)
      : formula_(std::move(formula)), modulus_(std::move(modulus)) {}

  [[nodiscard]] std::optional<Cost> cost(const Question& question) const override {
    // A digit takes a few products for each value of each polynomial and each digit of the indices.
    const auto p = static_cast<double>(modulus_.prime());
    const auto side = static_cast<double>(smooth_degree(modulus_) + 1);
    const double big = modulus_.limbs() == 1 ? 1 : 10 * static_cast<double>(modulus_.limbs());
    const Cost inner =
        std::pow(2 * p * side, formula_->indices) * (formula_->factorials + side / 4) * big / 2;
    const Cost digit =
        300 + inner + formula_->factorials * (p * big + 10 * side * static_cast<double>(modulus_.limbs()));
    const Cost setting_up = 2e4 + 100 * std::pow(p, formula_->indices) + side * side * big;
    const Cost reducing = setting_up + 3e5 + 40 * p * side * side * inner;
    switch (question.kind) {
    case Question::Kind::first_terms:
      return reducing + 50 * side * question.count;
    case Question::Kind::terms_at:
      return std::min(setting_up + (3 + question.bits / std::log2(p)) * digit,
                      reducing + question.bits * side * side * big / 4);
    case Question::Kind::sections:
      return reducing;
    default:
      return std::nullopt;
    }
  }

  [[nodiscard]] std::optional<Obstacle> prepare(const Question& question, const Options& options) override {
    return attempt([&] {
      const Pieces& all = pieces(options);
      const bool many =
          question.kind == Question::Kind::terms_at && cost(question) >= cost({Question::Kind::sections});
      if (many)
        static_cast<void>(attempt([&] { static_cast<void>(sections(options)); }));
      if (question.kind != Question::Kind::terms_at)
        static_cast<void>(sections(options));
      else if (!sections_.known())
        for (const SharedGraph& graph : all.graphs) // The limits speak now.
          static_cast<void>(factorial_terms(graph, all.scale, guarded(all), {}, options));
    });
  }

  [[nodiscard]] Vector terms_at(const Vector& indices, const Options& options) override {
    if (sections_.known())
      return Source::terms_at(indices, options);
    const Pieces& all = pieces(options);
    Vector sums(indices.size());
    for (const SharedGraph& graph : all.graphs)
      std::ranges::transform(sums, factorial_terms(graph, all.scale, guarded(all), indices, options),
                             sums.begin(), std::plus());
    for (Integer& sum : sums)
      sum = sum / pow(modulus_.prime(), all.scale) % modulus_.value();
    return sums;
  }

  [[nodiscard]] const Representation& sections(const Options& options) override {
    return sections_.get([&] {
      const Pieces& all = pieces(options);
      Representation scaled = scaled_sections(all, guarded(all), options);
      if (all.scale == 0)
        return scaled;
      return divided(scaled, pow(modulus_.prime(), all.scale), options);
    });
  }

  [[nodiscard]] std::string_view proof() const override {
    return formula_->has_factorials ? "the carries in the factorials of its formula"
                                    : "its formula, digit by digit";
  }

private:
  /// p^scale times each summand is p-integral, and so is the sum itself.
  struct Pieces {
    std::vector<SharedGraph> graphs;
    long scale = 0;
  };

  [[nodiscard]] PrimePower guarded(const Pieces& all) const {
    return {modulus_.prime(), modulus_.exponent() + all.scale};
  }

  static Representation scaled_sections(const Pieces& all, const PrimePower& modulus,
                                        const Options& options) {
    std::vector<SharedSystem> parts;
    for (const SharedGraph& graph : all.graphs)
      parts.push_back(factorial_sections(graph, all.scale, modulus, options.limits));
    if (parts.empty())
      return {ExplicitSystem(modulus.prime(), modulus.value(), {}, {}, {}), options};
    return {*sum_of(std::move(parts)), options};
  }

  [[noreturn]] void refuse_at(const Integer& n) const {
    throw InputError("the sequence is not integral at " + std::to_string(modulus_.prime()) +
                     ": that prime divides the denominator of a(" + n.str() +
                     "). Scale the formula, or take another modulus");
  }

  [[noreturn]] void refuse_unbounded(const Limits& limits) const {
    const long count = formula_->indices > 1 ? 20 : 100;
    const std::vector<Rational> first = exact_sums(formula_->terms, count, limits);
    for (long n = 0; n < count; ++n)
      if (first[n].denominator().divisible_by(modulus_.prime()))
        refuse_at(n);
    throw NotApplicable("phimod cannot prove that the sequence is integral at " +
                        std::to_string(modulus_.prime()) +
                        ": it finds no bound on the powers of that prime that divide the summands. The first "
                        "few terms need no such bound");
  }

  const Pieces& pieces(const Options& options) {
    return pieces_.get([&] {
      Pieces all;
      for (const FactorialTerm& term : formula_->terms) {
        std::optional<std::vector<CarryGraph>> graphs = pieces_of(term, modulus_, options.limits);
        if (!graphs)
          refuse_unbounded(options.limits);
        for (CarryGraph& graph : *graphs)
          all.graphs.push_back(std::make_shared<CarryGraph>(std::move(graph)));
      }
      for (const SharedGraph& graph : all.graphs) {
        const long least = graph->least(0) + graph->local().p_power.constant;
        const FactorialTerm& term = graph->local().term;
        const bool alone = all.graphs.size() == 1 && term.variables() == 1 && term.polynomial.is_constant();
        if (const auto pole = alone && (least < 0 || !graph->is_bounded()) ? graph->first_pole(options.limits)
                                                                           : std::nullopt)
          refuse_at(*pole);
        if (!graph->is_bounded())
          refuse_unbounded(options.limits);
        all.scale = std::max(all.scale, -least);
      }
      options.limits.require(Limit::modulus, static_cast<double>(all.scale) * std::log2(modulus_.prime()),
                             "the denominator of the summands");
      if (all.scale > 0)
        if (const auto n =
                least_nonzero(scaled_sections(all, {modulus_.prime(), all.scale}, options), options.limits))
          refuse_at(*n);
      return all;
    });
  }

  SharedFormula formula_;
  PrimePower modulus_;
  Memo<Pieces> pieces_;
  Memo<Representation> sections_;
};

class FactorialDefinition final : public Definition {
public:
  explicit FactorialDefinition(Formula formula) : formula_(std::make_shared<Formula>(std::move(formula))) {}

  [[nodiscard]] std::vector<Rational> exact_terms(long count, const Limits& limits) const override {
    return exact_sums(formula_->terms, count, limits);
  }

  [[nodiscard]] Vector reduced_terms(const Integer& modulus, long count,
                                     const Limits& limits) const override {
    std::optional<Vector> terms = sums_by_units(formula_->terms, modulus, count, limits);
    return terms ? std::move(*terms) : Definition::reduced_terms(modulus, count, limits);
  }

  [[nodiscard]] Cost cost_of_terms(double count) const override {
    return by_units(*formula_, count) * (1 + count / 100);
  }

  [[nodiscard]] std::vector<FarMethod> far_methods() const override {
    return {one_sum(std::numeric_limits<double>::infinity())};
  }

  [[nodiscard]] Sources sources(const PrimePower& modulus, const FormRequest& /*request*/) const override {
    Sources all;
    all.push_back(std::make_unique<FactorialSource>(formula_, modulus));
    all.push_back(unit_listing(
        modulus.value(),
        [formula = formula_, p = static_cast<double>(modulus.prime())](double count) {
          return count * formula->steepness < p ? std::optional(by_units(*formula, count)) : std::nullopt;
        },
        [formula = formula_, modulus](long count, const Limits& limits) {
          return sums_by_units(formula->terms, modulus.value(), count, limits);
        }));

    if (is_single_product(formula_->terms))
      all.push_back(giant_source(modulus, [formula = formula_](const Limits& limits) {
        return product_recurrence(formula->terms, limits);
      }));
    all.push_back(single_terms(one_sum(static_cast<double>(modulus.prime())), modulus.value()));
    return all;
  }

private:
  /// Summand by summand, while the arguments of the factorials stay below `bound`.
  [[nodiscard]] FarMethod one_sum(double bound) const {
    return {[formula = formula_](const Vector& indices, const Integer& modulus, const Limits& limits) {
              return sums_at(formula->terms, indices, modulus, limits);
            },
            [formula = formula_, bound](double n) {
              const double each = formula->indices > 0 ? 30 * formula->factorials
                                                       : (std::isinf(bound) ? 1 : 5 * formula->factorials);
              return n * formula->steepness < bound
                         ? each * formula->steepness * std::pow(n, std::max(formula->indices, 1.0))
                         : std::numeric_limits<Cost>::infinity();
            }};
  }

  static Cost by_units(const Formula& formula, double count) {
    return 10 * formula.factorials * formula.steepness * std::pow(count, formula.indices + 1);
  }

  SharedFormula formula_;
};

} // namespace

SharedDefinition factorial_definition(std::vector<FactorialTerm> terms, const Limits& limits) {
  Formula formula{std::move(terms)};
  for (const FactorialTerm& term : formula.terms) {
    const auto reach = static_cast<double>(greatest_ratio(nested_bounds(term, limits)));
    formula.indices = std::max(formula.indices, static_cast<double>(term.variables() - 1));
    formula.factorials = std::max(formula.factorials, static_cast<double>(term.factorials.size()));
    for (const auto& [argument, fraction, exponent] : term.factorials) {
      formula.has_factorials = true;
      double slope = 0;
      for (const long entry : argument.slopes)
        slope += static_cast<double>(std::max(entry, 0L));
      formula.steepness = std::max(formula.steepness, slope * reach * fraction.denominator().magnitude());
    }
  }
  return std::make_shared<FactorialDefinition>(std::move(formula));
}

} // namespace phimod::sources
