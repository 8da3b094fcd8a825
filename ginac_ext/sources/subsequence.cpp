#include "sources/subsequence.h"

#include "sections/operations.h"

#include <phimod/errors.h>

namespace phimod::sources {
namespace {

double whole_count(Index index, double count) {
  return std::max(static_cast<double>(index.factor) * (count - 1) + static_cast<double>(index.shift) + 1,
                  0.0);
}

template <class Term>
std::vector<Term> picked(const std::vector<Term>& all, Index index, long count) {
  std::vector<Term> terms(count);
  for (long n = std::max(ceil_div(-index.shift, index.factor), 0L); n < count; ++n)
    terms[n] = all[index.factor * n + index.shift];
  return terms;
}

/// With 0 for those that are negative.
Vector moved(std::span<const Integer> indices, Index index) {
  Vector places;
  for (const Integer& n : indices)
    places.push_back(std::max(n * index.factor + index.shift, Integer()));
  return places;
}

template <class Term>
std::vector<Term> without_negative(std::vector<Term> terms, const Vector& indices, Index index) {
  for (std::size_t i = 0; i < terms.size(); ++i)
    terms[i] = indices[i] * index.factor + index.shift < 0 ? 0 : terms[i];
  return terms;
}

class SubsequenceSource final : public Source {
public:
  SubsequenceSource(std::unique_ptr<Source> whole, Index index) : whole_(std::move(whole)), index_(index) {}

  [[nodiscard]] std::optional<Cost> cost(const Question& question) const override {
    return question.kind == Question::Kind::form ? std::nullopt : whole_->cost(wider(question));
  }
  [[nodiscard]] std::optional<Obstacle> prepare(const Question& question, const Options& options) override {
    Question whole = wider(question);
    const Vector places = moved(question.indices, index_);
    whole.indices = places;
    std::optional<Obstacle> obstacle = whole_->prepare(whole, options);
    if (obstacle || question.kind != Question::Kind::sections)
      return obstacle;
    return attempt([&] { static_cast<void>(sections(options)); });
  }

  [[nodiscard]] Vector first_terms(long count, const Options& options) override {
    const Question whole = wider({Question::Kind::first_terms, static_cast<double>(count)});
    return picked(whole_->first_terms(static_cast<long>(whole.count), options), index_, count);
  }
  [[nodiscard]] Vector terms_at(const Vector& indices, const Options& options) override {
    return without_negative(whole_->terms_at(moved(indices, index_), options), indices, index_);
  }
  [[nodiscard]] const Representation& sections(const Options& options) override {
    return sections_.get([&] {
      return reindexed(whole_->sections(options), {index_.factor, index_.shift}, options);
    });
  }
  [[nodiscard]] std::string_view proof() const override { return whole_->proof(); }

private:
  [[nodiscard]] Question wider(Question question) const {
    question.count = std::max(whole_count(index_, question.count), 1.0);
    return question;
  }

  std::unique_ptr<Source> whole_;
  Index index_;
  Memo<Representation> sections_;
};

class Subsequence final : public Definition {
public:
  Subsequence(SharedDefinition whole, Index index) : whole_(std::move(whole)), index_(index) {}

  [[nodiscard]] std::vector<Rational> exact_terms(long count, const Limits& limits) const override {
    return picked(whole_->exact_terms(needed(count, limits), limits), index_, count);
  }
  [[nodiscard]] Vector reduced_terms(const Integer& modulus, long count,
                                     const Limits& limits) const override {
    try {
      return picked(whole_->reduced_terms(modulus, needed(count, limits), limits), index_, count);
    } catch (const InputError&) { // The terms that are left out need no residue.
      return Definition::reduced_terms(modulus, count, limits);
    }
  }
  [[nodiscard]] Cost cost_of_terms(double count) const override {
    return whole_->cost_of_terms(whole_count(index_, count));
  }
  [[nodiscard]] std::vector<FarMethod> far_methods() const override {
    std::vector<FarMethod> methods = whole_->far_methods();
    for (FarMethod& method : methods)
      method = {[terms = method.terms, index = index_](const Vector& indices, const Integer& modulus,
                                                       const Limits& limits) {
                  return without_negative(terms(moved(indices, index), modulus, limits), indices, index);
                },
                [cost = method.cost, index = index_](double n) { return cost(whole_count(index, n)); }};
    return methods;
  }
  [[nodiscard]] Sources sources(const PrimePower& modulus, const FormRequest& request) const override {
    Sources all = whole_->sources(modulus, request);
    for (std::unique_ptr<Source>& source : all)
      source = std::make_unique<SubsequenceSource>(std::move(source), index_);
    return all;
  }

private:
  [[nodiscard]] long needed(long count, const Limits& limits) const {
    const double whole = whole_count(index_, static_cast<double>(count));
    limits.require(Limit::terms, whole, "the list of terms");
    return static_cast<long>(whole);
  }

  SharedDefinition whole_;
  Index index_;
};

} // namespace

SharedDefinition subsequence_definition(SharedDefinition whole, Index index) {
  return index == Index() ? whole : std::make_shared<Subsequence>(std::move(whole), index);
}

} // namespace phimod::sources
