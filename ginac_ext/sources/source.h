// The interface of every kind of sequence. A Definition is a sequence of rational numbers. For each prime
// power it offers Sources, and each of those is one method to answer questions about it.
#pragma once

#include "phi/form.h"
#include "sections/representation.h"

#include <exception>

namespace phimod::sources {

using namespace sections;

struct Question {
  enum class Kind { first_terms, terms_at, sections, form };

  Kind kind = Kind::sections;
  /// How many terms there are up to the last one that is asked for.
  double count = 0;
  /// The binary digits of all indices together.
  double bits = 0;
  std::span<const Integer> indices{};
};

/// About how long a method takes, in units of 10 ns. Only the order of magnitude counts.
using Cost = double;

/// Why a source cannot answer: the error that the user gets if no other can.
struct Obstacle {
  /// The least tells the user most. A limit can be raised, but nothing helps against a wrong input.
  enum class Kind { wrong_input, limit, not_applicable, minor };

  Kind kind = Kind::not_applicable;
  std::exception_ptr error;
};

class Source {
public:
  virtual ~Source() = default;

  /// Quick. Empty if this method is not for such a question at all.
  [[nodiscard]] virtual std::optional<Cost> cost(const Question& question) const = 0;
  /// Does the work that decides whether the method applies and is within the limits, and keeps its result.
  /// The cost may be known better afterwards.
  [[nodiscard]] virtual std::optional<Obstacle> prepare(const Question& question, const Options& options) = 0;

  /// Each is called only after `prepare` has found no obstacle to its question. The terms come from the
  /// sections, unless a source has a quicker way.
  [[nodiscard]] virtual Vector first_terms(long count, const Options& options);
  [[nodiscard]] virtual Vector terms_at(const Vector& indices, const Options& options);
  [[nodiscard]] virtual const Representation& sections(const Options& options);
  [[nodiscard]] virtual const Form& form(const Options& options);
  /// A form in Psi or Omega, if it has an equation that gives one. It needs no `prepare`.
  [[nodiscard]] virtual std::optional<Form> basic_form(const Options& /*options*/) { return std::nullopt; }
  /// Why its sections hold for all n, as a phrase that follows "Proved from".
  [[nodiscard]] virtual std::string_view proof() const {
    return "matrices that give its terms from the digits of n";
  }
};

using Sources = std::vector<std::unique_ptr<Source>>;

Sources only(std::unique_ptr<Source> source);

/// The q and m that the user wants for a Phi form.
struct FormRequest {
  std::optional<long> q;
  std::optional<long> m;
};

/// Residues, or exact values for the modulus 0. It may throw NoResidue, and is then asked for exact ones.
using TermMaker =
    std::function<std::vector<Rational>(const Vector& indices, const Integer& modulus, const Limits&)>;

/// A way to single terms that needs neither a list nor sections.
struct FarMethod {
  TermMaker terms;
  /// That of the term at n.
  std::function<Cost(double n)> cost;
};

class Definition {
public:
  virtual ~Definition() = default;

  [[nodiscard]] virtual std::vector<Rational> exact_terms(long count, const Limits& limits) const = 0;
  /// Modulo any number, which is not factored. Throws InputError for a term that has no residue.
  [[nodiscard]] virtual Vector reduced_terms(const Integer& modulus, long count, const Limits& limits) const;
  /// That of `reduced_terms`, for a modulus of one word.
  [[nodiscard]] virtual Cost cost_of_terms(double count) const = 0;
  /// Those for exact terms. They do not refer to this object.
  [[nodiscard]] virtual std::vector<FarMethod> far_methods() const { return {}; }
  /// The methods that hold for all n. They do no work yet, and do not refer to this object.
  [[nodiscard]] virtual Sources sources(const PrimePower& modulus, const FormRequest& request) const = 0;
};

using SharedDefinition = std::shared_ptr<const Definition>;

/// One sequence with several definitions. Each question goes to the cheapest.
SharedDefinition any_of_definitions(std::vector<SharedDefinition> definitions);

/// A source that takes the first terms from the definition. Null at a modulus that it is not for.
using Method = std::function<std::unique_ptr<Source>(const SharedDefinition&, const PrimePower&)>;
SharedDefinition with_method(SharedDefinition definition, Method method);

/// With one more way to its terms, exact or not.
SharedDefinition with_far_method(SharedDefinition definition, FarMethod method);

/// A source that answers nothing, and says why when no other has a say.
std::unique_ptr<Source> refusal(std::string cause);

/// The algorithms below the sources refuse by exceptions. This makes such a refusal a value.
std::optional<Obstacle> attempt(const std::function<void()>& work);

/// A result that is computed once. A refusal is kept too, unless it came from a limit, which may be raised.
template <class Value>
class Memo {
public:
  template <class Compute>
  const Value& get(const Compute& compute) {
    if (!value_) {
      const std::optional<Obstacle> obstacle =
          refusal_ ? refusal_ : attempt([&] { value_.emplace(compute()); });
      if (obstacle && obstacle->kind != Obstacle::Kind::limit)
        refusal_ = obstacle;
      if (obstacle)
        std::rethrow_exception(obstacle->error);
    }
    return *value_;
  }

  [[nodiscard]] const std::optional<Value>& known() const { return value_; }

private:
  std::optional<Value> value_;
  std::optional<Obstacle> refusal_;
};

} // namespace phimod::sources
