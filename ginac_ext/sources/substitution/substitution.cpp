#include "sources/substitution/substitution.h"

#include "sections/terms.h"
#include "sources/rational_fit.h"
#include "sources/substitution/exponential_ring.h"
#include "sources/substitution/ring_value.h"
#include "sources/substitution/section_ring.h"

namespace phimod::sources {
namespace {

std::optional<solver::Linearisation> linearisation_of(const SeriesEquation& equation, const Definition& terms,
                                                      const Limits& limits) {
  const auto series = [&](long count) {
    std::vector<Rational> coefficients = terms.exact_terms(count, limits);
    for (long n = 0; equation.exponential && n < count; ++n)
      coefficients[n] = coefficients[n] / factorial_of(n);
    return RationalPoly::from_coefficients(coefficients);
  };
  return solver::linearised(equation.tree, series, equation.start, equation.entries, limits);
}

class Substitution {
public:
  Substitution(const SeriesEquation& equation, const Definition& terms, const PrimePower& modulus,
               const Options& options)
      : equation_(equation), terms_(terms), modulus_(modulus), options_(options), work_(options.limits) {
    constexpr long terms_compared = 24;
    if (is_closed()) {
      known_ = terms.reduced_terms(modulus.value(), terms_compared, options.limits);
      return;
    }
    const std::optional<solver::Linearisation> linear = linearisation_of(equation, terms, options.limits);
    if (!linear)
      refuse_irregular("no step was found from which each term follows linearly from the earlier ones");
    prefix_ = linear->prefix;
    known_ = terms.Definition::reduced_terms(modulus.value(), length_of(prefix_), options.limits);
    if (!linear->has_unit_factors(modulus.prime(), equation.exponential, options.limits))
      refuse_irregular("it is not regular, since the step to a new term divides by " +
                       std::to_string(modulus.prime()));
  }

  Guessing::Result found() {
    if (equation_.exponential)
      return form_of(in_ring(ExponentialRing(modulus_, work_), std::numeric_limits<long>::max()));
    // A period is mostly not much longer than p times k.
    constexpr double fewest = 250;
    const double most = std::clamp(
        6.0 * static_cast<double>(modulus_.prime()) * static_cast<double>(modulus_.exponent()), fewest, 1e9);
    std::optional<Form> form;
    static_cast<void>(
        attempt([&] { form = form_of(in_ring(RationalRing(modulus_, work_), static_cast<long>(most))); }));
    if (form)
      return std::move(*form);
    options_.limits.check_running();
    std::optional<Representation> sections;
    const std::optional<Obstacle> obstacle =
        attempt([&] { sections = in_ring(SectionRing(base(), modulus_, options_, &work_)); });
    if (!obstacle)
      return std::move(sections.value());
    // That search has computed more terms, which may show a longer recurrence.
    Work more(options_.limits);
    if (is_closed() ||
        attempt([&] { form = form_of(in_ring(RationalRing(modulus_, more), length_of(known_))); }))
      std::rethrow_exception(obstacle->error);
    return std::move(form.value());
  }

  template <class Ring>
  bool accepts(const Ring& ring, const typename Ring::Element& candidate) {
    if (ring.terms(candidate, length_of(prefix_)) != Poly(known_).truncated(length_of(prefix_)))
      return false;
    ExactStart start(prefix_, equation_.entries, options_.limits);
    return RingValue(ring, start, candidate).is_solution_of(equation_.tree);
  }

  Work& work() { return work_; }

private:
  [[nodiscard]] bool is_closed() const { return !equation_.tree.is(Op::equation); }

  /// That of the sums over the powers z^(q^j), if there are any.
  [[nodiscard]] long base() const {
    long found = modulus_.prime();
    equation_.tree.for_each([&](const Tree& node) {
      if (const std::optional<LacunarySum> sum = as_lacunary_sum(node, options_.limits))
        found = least_root(sum->q);
    });
    return found;
  }

  [[nodiscard]] Form form_of(const PolyFraction& series) const {
    const Denominator denominator =
        series.denominator == 1 ? Denominator() : Denominator{{series.denominator}};
    return rational_form(series.numerator, denominator, modulus_, options_.limits);
  }

  /// Exact terms of an exponential series grow, and so cost one more factor.
  Vector list(long count) {
    if (count > length_of(known_)) {
      const auto size = static_cast<double>(count);
      options_.limits.require(Limit::work,
                              terms_.cost_of_terms(size) * (equation_.exponential ? size / 4 : 0.24),
                              "the work for the terms of a guess");
      known_ = terms_.reduced_terms(modulus_.value(), count, options_.limits);
    }
    return {known_.begin(), known_.begin() + count};
  }

  template <class Ring, class... Most>
  typename Ring::Element in_ring(const Ring& ring, Most... most) {
    if (!is_closed())
      return ring.guessed(
          std::bind_front(&Substitution::list, this),
          [&](const typename Ring::Element& guess) { return accepts(ring, guess); }, most...);
    ExactStart start({}, equation_.entries, options_.limits);
    typename Ring::Element value = RingValue(ring, start, ring.embed(0)).series(equation_.tree);
    if (ring.terms(value, length_of(known_)) != Poly(known_))
      throw InternalError("the value of a closed form does not start like its terms");
    return value;
  }

  const SeriesEquation& equation_;
  const Definition& terms_;
  const PrimePower& modulus_;
  const Options& options_;
  Work work_;
  /// Coefficients over Q, and the residues of at least as many terms.
  std::vector<Rational> prefix_;
  Vector known_;
};

Guessing::Result by_substitution(const SeriesEquation& equation, const SharedDefinition& terms,
                                 const PrimePower& modulus, const Options& options) {
  return search_or_refuse([&] { return Substitution(equation, *terms, modulus, options).found(); },
                          equation.tree.is(Op::equation) ? "this equation" : "this series", modulus,
                          options.limits);
}

} // namespace

bool is_solution(const SeriesEquation& equation, const Definition& terms,
                 const std::variant<PolyFraction, Representation>& candidate, const PrimePower& modulus,
                 const Options& options) {
  Substitution proof(equation, terms, modulus, options);
  if (const auto* sections = std::get_if<Representation>(&candidate))
    return proof.accepts(SectionRing(sections->base(), modulus, options), *sections);
  const auto& fraction = std::get<PolyFraction>(candidate);
  return equation.exponential ? proof.accepts(ExponentialRing(modulus, proof.work()), fraction)
                              : proof.accepts(RationalRing(modulus, proof.work()), fraction);
}

bool has_solution(const SeriesEquation& equation, const Definition& terms, const Limits& limits) {
  bool proved = false;
  static_cast<void>(attempt([&] {
    const std::optional<solver::Linearisation> linear = linearisation_of(equation, terms, limits);
    proved = linear && linear->has_solution(limits);
  }));
  return proved;
}

Method substitution_in(SeriesEquation equation) {
  return [equation = std::move(equation)](const SharedDefinition& terms, const PrimePower& modulus) {
    return guessing_source(
        {.find = std::bind_front(by_substitution, equation, terms, modulus),
         .proof = equation.tree.is(Op::equation)
                      ? "a guessed solution, which was put into the equation and is the only one"
                      : "its formula, by exact arithmetic on all terms at once",
         .may_give_form = true});
  };
}

} // namespace phimod::sources
