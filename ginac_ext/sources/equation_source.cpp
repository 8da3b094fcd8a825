#include "sources/equation_source.h"

#include "sections/operations.h"
#include "solver/algebraic_recurrence.h"
#include "solver/basic_form.h"
#include "solver/furstenberg.h"
#include "solver/solve.h"
#include "sources/coefficient_sections.h"
#include "sources/diagonal_source.h"
#include "sources/giant_source.h"
#include "sources/listing.h"
#include "sources/phi_source.h"
#include "sources/proved_guess.h"
#include "sources/single_terms.h"

#include <numeric>

namespace phimod::sources {
namespace {

/// What the sources of one branch at one prime power share.
class Pieces {
public:
  Pieces(solver::Branch branch, PrimePower modulus)
      : branch_(std::move(branch)), modulus_(std::move(modulus)) {}

  [[nodiscard]] const PrimePower& modulus() const { return modulus_; }

  const solver::Decomposition& sum(const Limits& limits) {
    return sum_.get([&] { return solver::decompose(branch_, modulus_, limits); });
  }

  Form form(const FormRequest& request, solver::Strides strides, Options options) {
    options.q = request.q;
    options.m = request.m;
    return solver::solve(branch_.equation, sum(options.limits), modulus_, strides, options);
  }

  std::optional<Form> basic_form(const Options& options) {
    return solver::basic_form(branch_.equation, sum(options.limits), modulus_, options);
  }

  /// For a differential equation, whose rational part is a polynomial.
  Representation guessed_sections(const Options& options) {
    const solver::Decomposition& parts = sum(options.limits);
    const auto embed = [&](const Poly& polynomial) {
      return polynomial_sections(polynomial, modulus_.prime(), modulus_.value(), options);
    };
    if (parts.rational.denominator.degree() > 0)
      throw NotApplicable("the series is rational, and needs no search for its sections");
    Representation total =
        embed(PolyRing(modulus_).expand(parts.rational, parts.rational.numerator.length()));
    for (const solver::Piece& piece : parts.pieces)
      total = plus_multiple(
          total, 1,
          series_product(embed(piece.multiplier_modulo(modulus_)),
                         proved_sections(piece.root.general(), modulus_.prime(), modulus_, options), options),
          options);
    return total;
  }

private:
  solver::Branch branch_;
  PrimePower modulus_;
  Memo<solver::Decomposition> sum_;
};

using SharedPieces = std::shared_ptr<Pieces>;

class NewtonTerms final : public Listing {
public:
  explicit NewtonTerms(SharedPieces pieces)
      : Listing(pieces->modulus().value()), pieces_(std::move(pieces)) {}

  [[nodiscard]] std::optional<Obstacle> prepare(const Question& question, const Options& options) override {
    const std::optional<Obstacle> obstacle =
        attempt([&] { static_cast<void>(pieces_->sum(options.limits)); });
    return obstacle ? obstacle : Listing::prepare(question, options);
  }

  [[nodiscard]] Vector first_terms(long count, const Options& options) override {
    return pieces_->sum(options.limits)
        .series(PolyRing(pieces_->modulus()), count, options.limits)
        .coefficients(count);
  }
  [[nodiscard]] std::optional<Form> basic_form(const Options& options) override {
    return pieces_->basic_form(options);
  }

private:
  [[nodiscard]] std::optional<Cost> cost_of_list(double count) const override {
    constexpr Cost proving_integrality = 4e4;
    return proving_integrality + 100 * count;
  }

  SharedPieces pieces_;
};

/// The form of an algebraic series, with the stride 1. It is never the last word on whether there is a form.
class PlainForm final : public PhiSource {
public:
  using PhiSource::PhiSource;

  [[nodiscard]] std::optional<Cost> cost(const Question& question) const override {
    return question.kind == Question::Kind::form ? std::nullopt : PhiSource::cost(question);
  }
};

/// The same with any stride. That search is long, so it is the last resort for all but the form itself.
class StridedForm final : public PhiSource {
public:
  using PhiSource::PhiSource;

  [[nodiscard]] std::optional<Cost> cost(const Question& question) const override {
    return question.kind == Question::Kind::form ? 0 : std::numeric_limits<Cost>::max();
  }
};

/// The factors of 1, F, theta F, ... in a linear equation.
std::optional<std::vector<Poly>> linear_factors(const solver::Equation& equation) {
  std::vector<Poly> factors(equation.order() + 2);
  for (const auto& [exponents, coefficient] : solver::monomials(equation.polynomial())) {
    const long degree = std::reduce(exponents.begin(), exponents.end(), 0L);
    if (degree > 1)
      return std::nullopt;
    factors[degree == 0 ? 0 : 1 + (std::ranges::find(exponents, 1) - exponents.begin())] = coefficient;
  }
  return factors;
}

/// For an equation that is algebraic or linear.
solver::LinearRecurrence recurrence_for(const solver::Branch& branch, const Limits& limits) {
  const auto series = [&](long length) { return branch.series(length, limits); };
  const std::optional<std::vector<Poly>> factors = linear_factors(branch.equation);
  return factors ? solver::recurrence_of(*factors, series, limits)
                 : solver::algebraic_recurrence(branch.equation.polynomial(), MultiPoly::variable(2, 1), 0,
                                                series, limits);
}

class EquationDefinition final : public Definition {
public:
  explicit EquationDefinition(solver::Branch branch) : branch_(std::move(branch)) {}

  [[nodiscard]] std::vector<Rational> exact_terms(long count, const Limits& limits) const override {
    return branch_.terms(count, limits);
  }

  [[nodiscard]] Vector reduced_terms(const Integer& modulus, long count,
                                     const Limits& limits) const override {
    const long start = std::min(count, length_of(branch_.prefix));
    const std::optional<Poly> tail =
        solver::series_by_units(branch_.tail.general(), modulus, count - start, limits);
    Vector terms = Definition::reduced_terms(modulus, tail ? start : count, limits);
    if (tail)
      std::ranges::move(tail->coefficients(count - start), std::back_inserter(terms));
    return terms;
  }

  /// At worst the terms are exact, and their size grows with n.
  [[nodiscard]] Cost cost_of_terms(double count) const override { return count * count; }

  [[nodiscard]] std::vector<FarMethod> far_methods() const override {
    const MultiPoly& polynomial = branch_.equation.polynomial();
    const std::optional<std::vector<Poly>> factors = linear_factors(branch_.equation);
    if (factors && factors->size() == 2)
      return {by_halving(
          [series = PolyFraction{Poly() - (*factors)[0], (*factors)[1]}](const Limits&) { return series; })};
    if (!factors && branch_.equation.order() > 0)
      return {};
    const auto degree = static_cast<double>(polynomial.degree(1));
    const double order = static_cast<double>(polynomial.degree(0)) * (factors ? 1 : degree * degree / 4);
    return {by_recurrence(std::bind_front(recurrence_for, branch_), order, 1e5 * order)};
  }

  [[nodiscard]] Sources sources(const PrimePower& modulus, const FormRequest& request) const override {
    const auto pieces = std::make_shared<Pieces>(branch_, modulus);
    const auto solve = [&](solver::Strides strides) {
      return std::bind_front(&Pieces::form, pieces, request, strides);
    };
    Sources all;
    all.push_back(std::make_unique<NewtonTerms>(pieces));
    if (branch_.equation.order() > 0 || request.q || request.m) {
      all.push_back(std::make_unique<PhiSource>(modulus, solve(solver::Strides::any)));
      if (!request.q && !request.m)
        all.push_back(guessing_source({std::bind_front(&Pieces::guessed_sections, pieces)}));
      return all;
    }
    const MultiPoly& polynomial = branch_.equation.polynomial();
    all.push_back(std::make_unique<PlainForm>(modulus, solve(solver::Strides::one)));
    all.push_back(std::make_unique<StridedForm>(modulus, solve(solver::Strides::any)));
    all.push_back(std::make_unique<DiagonalSource>(
        modulus, Exponents{polynomial.degree(0), polynomial.degree(1)}, [pieces](const Limits& limits) {
          return solver::as_diagonals(pieces->sum(limits), pieces->modulus(), limits);
        }));
    if (polynomial.degree(1) == 1)
      return all;
    if (modulus.exponent() == 1)
      all.push_back(coefficient_source(modulus.prime(), polynomial, std::bind_front(&Pieces::sum, pieces)));
    all.push_back(giant_source(modulus, std::bind_front(recurrence_for, branch_)));
    return all;
  }

private:
  solver::Branch branch_;
};

} // namespace

SharedDefinition equation_definition(solver::Branch branch) {
  return std::make_shared<EquationDefinition>(std::move(branch));
}

} // namespace phimod::sources
