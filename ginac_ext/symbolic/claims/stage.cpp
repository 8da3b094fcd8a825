#include "symbolic/claims/stage.h"

#include "expression/affine.h"
#include "expression/constants.h"
#include "lower/claims/statements.h"
#include "symbolic/namespace.h"
#include "symbolic/series_argument.h"

namespace phimod::symbolic {
namespace {

using namespace syntax;
using answers::Claim;

Outcome outcome_of(const answers::Decision& decision, const Cast& cast) {
  Outcome outcome{.has_empty_condition = decision.has_empty_condition};
  if (decision.by_recurrence)
    outcome.methods.emplace_back("a recurrence with constant coefficients");
  if (decision.by_zero_test)
    outcome.methods.emplace_back("the zero test of sections");
  if (decision.by_automata)
    outcome.methods.emplace_back("products of minimal automata");
  if (!decision.refutation)
    return outcome;
  Verdict& verdict = outcome.verdict;
  verdict.refuted = true;
  verdict.counterexample = to_numeric(decision.refutation->n);
  verdict.left_holds = decision.refutation->left_holds;
  for (const auto& [congruence, left, right] : decision.refutation->sides) {
    if (const Integer least = cast.defined_from(answers::difference_of(*congruence));
        decision.refutation->n < least)
      throw InputError(
          "at n = " + decision.refutation->n.str() +
          " the claim needs a term from before the start of its sequence. Add a range, as in \"for n >= " +
          least.str() + "\"");
    verdict.sides.push_back({congruence->left_text, to_numeric(left), congruence->right_text,
                             to_numeric(right), to_numeric(congruence->modulus)});
  }
  return outcome;
}

Claim negated(Claim claim) { return {Claim::Connective::negation, {std::move(claim)}}; }

} // namespace

Stage::Stage(std::vector<Given> given, const Options& options) : given_(std::move(given)), options_(options) {
  if (subject_of(options).valuation)
    throw InputError("a claim says itself where it means a valuation, as in v2(a(n)) = 1");
  if (given_.empty())
    throw InputError("the claim has no term of a sequence, such as term(s, 2*n+1)");
  for (const Given& one : given_) {
    first_ = std::max(first_, first_n(one.origin.start, options));
    given_modulus_ = gcd(given_modulus_, one.residues ? one.residues->modulus() : 0);
  }
  if (given_modulus_ == 1)
    throw InputError("the moduli of the sequences have no common factor");
  modulus_ = given_modulus_;
}

std::vector<Given> Stage::given_modulo(const Integer& modulus) const {
  std::vector<Given> all = given_;
  for (Given& one : all)
    if (!one.residues || !one.residues->modulus().divisible_by(modulus)) {
      if (!one.definition)
        throw NotApplicable("a Mod is not known modulo " + modulus.str());
      one.residues =
          std::make_shared<sources::ModularSequence>(one.definition, modulus, options_, one.origin);
    }
  return all;
}

void Stage::set_modulus(const Integer& stated) {
  if (!given_modulus_.is_zero() || stated == 1)
    return;
  given_ = given_modulo(stated);
  modulus_ = stated;
}

std::string Stage::modulus_text() const {
  constexpr long longest_plain = 20;
  const std::optional<PrimePower> power =
      given_modulus_.is_zero() ? std::nullopt : PrimePower::recognise(given_modulus_);
  return power && given_modulus_.bits() > longest_plain
             ? power->str()
             : (given_modulus_.is_zero() ? "" : given_modulus_.str());
}

Outcome Stage::decided(const Tree& claim, const Options& options) {
  const Integer stated = lower::stated_modulus(claim, options.limits);
  const Integer modulus =
      given_modulus_.is_zero() ? stated : lcm(claim.contains(Op::valuation) ? 1 : stated, given_modulus_);
  if (modulus == 1)
    throw NotApplicable("it is about no fixed modulus, and automata need one");
  Cast cast(given_modulo(modulus), modulus, options);
  const Claim meaning = meaning_of(is_quantified(claim) ? claim[0] : claim, cast.setting(), options.limits);
  base_ = base_ ? base_ : cast.base();
  has_early_terms_ = has_early_terms_ || cast.defined_from(meaning) > first_;
  if (!is_quantified(claim))
    return outcome_of(answers::decide(meaning, first_, cast.base(), cast, options), cast);
  Outcome outcome;
  if (claim.is(Op::for_some)) {
    const Claim opposite = negated(meaning);
    outcome = outcome_of(answers::decide(opposite, first_, cast.base(), cast, options), cast);
    outcome.give_up_least();
    outcome.verdict = {
        .claim = "", .assignment = outcome.verdict.assignment, .refuted = !outcome.verdict.refuted};
  } else {
    const bool often = claim.is(Op::infinitely_many);
    outcome.verdict.refuted = answers::holds_infinitely_often(often ? meaning : negated(meaning), cast.base(),
                                                              cast, options) != often;
  }
  return outcome;
}

std::optional<Outcome> Stage::by_theorem(const Tree& statement, lower::Truth& truth) {
  if (given_.size() > 1 || !given_[0].definition)
    return std::nullopt;
  if (!theorems_)
    theorems_.emplace(lower::Written{given_[0].definition, given_[0].origin, options_}, given_[0].name,
                      first_);
  const std::optional<lower::Settled> settled = lower::unless_refused(
      [&] { return theorems_->settle(statement, truth, !given_modulus_.is_zero()); }, options_.limits);
  if (!settled)
    return std::nullopt;
  Outcome outcome{.methods = {settled->method}, .skips_values = settled->skips_values};
  if (settled->counterexample) {
    outcome.verdict.refuted = true;
    outcome.verdict.counterexample = to_numeric(*settled->counterexample);
    if (settled->skips_values) // Some would say that it fails where it has no value.
      outcome.give_up_least();
  }
  return outcome;
}

void Stage::set_base(const Tree& claim) {
  if (modulus_.is_zero())
    base_ = lower::prime_of_valuations(claim, options_.limits);
}

/// That of the sections, or else the prime of the modulus.
long Stage::base_of_digits(Span where) {
  if (base_)
    return *base_;
  const std::optional<PrimePower> power = modulus_.is_zero() ? std::nullopt : PrimePower::recognise(modulus_);
  if (modulus_ > 1)
    static_cast<void>(
        sources::attempt([&] { base_ = Cast(given_, modulus_, options_).setting().base(where, 0); }));
  if (!base_ && !power)
    where.refuse(Fault::ambiguous, "digits need one base, but the modulus is no prime power. Name it, as in "
                                   "count(11, n, 2) or \"in base 2\"");
  return base_ ? *base_ : base_.emplace(power.value().prime());
}

lower::SearchSetting Stage::search_setting() {
  lower::SearchSetting setting{
      {}, modulus_, !given_modulus_.is_zero(), std::bind_front(&Stage::base_of_digits, this)};
  for (const Given& one : given_)
    for (const std::string& name : {one.name, given_.size() == 1 ? "a" : one.name})
      setting.sequences.try_emplace(name, one.definition, one.residues, options_.subject.index,
                                    one.origin.start);
  return setting;
}

Options Stage::modest_options() const {
  constexpr long share = 40;
  Options modest = options_;
  for (const Limit limit :
       {Limit::form, Limit::module, Limit::states, Limit::terms, Limit::monomials, Limit::work})
    modest.limits.set(limit, std::max(options_.limits[limit] / share, 1L));
  return modest;
}

bool Stage::is_modest(const Tree& statement, const lower::Values& values, lower::Truth& truth) const {
  constexpr long largest_modulus = 400;
  try {
    const std::optional<Tree> instance = lower::instance_of(statement, values, truth);
    const bool has_no_modulus = instance && instance->any_of([&](const Tree& node) {
      return node.is(Op::modulo) && is_constant(node[1]) && constant_value(node[1], options_.limits) < 2;
    });
    return instance && !has_no_modulus &&
           lower::stated_modulus(*instance, options_.limits) <= largest_modulus;
  } catch (const lower::OutOfReach&) {
    return false;
  }
}

void Stage::add_legend(const Tree& claim, std::vector<std::string>& legend) const {
  if (base_ && claim.any_of([](const Tree& node) { return is_digit_count(node) && node.value().is_zero(); }))
    legend.push_back("The digits are those in base " + std::to_string(*base_) + ".");
  if (claim.any_of([](const Tree& node) { return is_digit_count(node) && !node.value().is_zero(); }))
    legend.emplace_back("The last argument of count is the base of the digits.");
  const bool reaches_back = claim.any_of([&](const Tree& node) {
    const Tree* index = node.is(Op::call) ? &node.operands().back() : nullptr;
    const std::optional<Affine> linear =
        index == nullptr ? std::nullopt
                         : affine_value(index->is(Op::floor) ? (*index)[0] : *index, options_.limits);
    return linear && linear->constant < 0 && (linear->slopes.empty() || linear->slopes.contains("n"));
  });
  const auto is_fraction = [&](const Tree& part) {
    return is_constant(part) && !constant_value(part, options_.limits).is_integer();
  };
  if (claim.any_of([&](const Tree& node) {
        return node.is(Op::product) && has_terms(node) && std::ranges::any_of(node.operands(), is_fraction);
      }))
    legend.emplace_back("A fraction is taken modulo the modulus. It is not claimed to be an integer.");
  if (first_ > 0 && !free_variables(claim).empty())
    legend.push_back("Values that give an index below " + std::to_string(first_) + " are left out.");
  if (has_early_terms_)
    legend.emplace_back("A term before the first of its sequence is taken for 0.");
  else if (options_.subject.index.shift < 0 || reaches_back)
    legend.emplace_back("A term at a negative index is 0.");
  for (const Given& one : given_)
    if (!one.origin.caveat.empty())
      legend.push_back("Note: " + one.origin.caveat + ".");
}

std::vector<Verdict::FirstTerms> Stage::first_terms() const {
  constexpr long shown = 8;
  constexpr long farthest_exact = 64;
  constexpr long most_bits = 256;
  const Index index = options_.subject.index;
  Vector places;
  for (long i = 0; i < shown; ++i)
    places.push_back(std::max(Integer(first_ + i) * index.factor + index.shift, Integer(-1)));
  std::vector<Verdict::FirstTerms> all;
  for (const Given& one : given_) {
    std::vector<Rational> exact;
    if (one.definition && places.back() < farthest_exact)
      static_cast<void>(sources::attempt(
          [&] { exact = one.definition->exact_terms(places.back().to_long() + 2, options_.limits); }));
    const auto is_long = [&](const Integer& n) {
      return n >= 0 && exact[n.to_long()].numerator().bits() > most_bits;
    };
    if (!exact.empty() && one.residues && std::ranges::any_of(places, is_long))
      exact.clear();
    Verdict::FirstTerms terms{
        one.name, {}, exact.empty() && one.residues ? to_numeric(one.residues->modulus()) : 0};
    static_cast<void>(sources::attempt([&] {
      for (const Integer& n : places)
        if (n < 0 || (!exact.empty() && !is_long(n)))
          terms.values.push_back(n < 0 ? 0 : to_numeric(exact[n.to_long()]));
        else if (one.residues)
          terms.values.push_back(to_numeric(one.residues->terms_at({n}, options_)[0]));
        else
          break;
    }));
    all.push_back(std::move(terms));
  }
  return all;
}

} // namespace phimod::symbolic
