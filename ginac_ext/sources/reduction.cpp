#include "sources/reduction.h"

#include <phimod/errors.h>

#include <algorithm>

namespace phimod::sources {
namespace {

using Kind = Question::Kind;

/// For a question that no source is meant for.
[[noreturn]] void refuse(Kind kind) {
  if (kind == Kind::form)
    throw NoPhiForm("the search for a Phi form needs an algebraic or differential equation");
  throw NotApplicable("no method reaches beyond the first terms of this sequence");
}

} // namespace

Source& Reduction::choose(const Question& question, const Options& options) {
  std::vector<Source*> open;
  for (const std::unique_ptr<Source>& source : sources_)
    if (source->cost(question))
      open.push_back(source.get());
  const auto cheapest = [&] {
    return std::ranges::min(open, {}, [&](Source* source) { return source->cost(question); });
  };
  std::optional<Obstacle> telling;
  while (!open.empty()) {
    Source* source = cheapest();
    const std::optional<Obstacle> obstacle = source->prepare(question, options);
    if (!obstacle && cheapest() == source)
      return *source;
    if (obstacle && (!telling || obstacle->kind < telling->kind))
      telling = obstacle;
    if (obstacle)
      std::erase(open, source);
  }
  if (telling)
    std::rethrow_exception(telling->error);
  refuse(question.kind);
}

Vector Reduction::first_terms(long count, const Options& options) {
  options.limits.require(Limit::terms, static_cast<double>(count) * static_cast<double>(limbs_of(modulus_)),
                         "the list of terms");
  return count == 0
             ? Vector()
             : choose({Kind::first_terms, static_cast<double>(count)}, options).first_terms(count, options);
}

Vector Reduction::terms_at(const Vector& indices, const Options& options) {
  if (indices.empty())
    return {};
  Question question{Kind::terms_at, std::ranges::max(indices).magnitude() + 1};
  question.indices = indices;
  for (const Integer& n : indices)
    question.bits += static_cast<double>(n.bits());
  return choose(question, options).terms_at(indices, options);
}

const Representation& Reduction::sections(const Options& options) {
  return choose({Kind::sections}, options).sections(options);
}

std::string_view Reduction::proof(const Options& options) {
  return choose({Kind::sections}, options).proof();
}

std::optional<Form> Reduction::basic_form(const Options& options) {
  for (const std::unique_ptr<Source>& source : sources_)
    if (std::optional<Form> found = source->basic_form(options))
      return found;
  return std::nullopt;
}

const Form& Reduction::form(const Options& options) { return choose({Kind::form}, options).form(options); }

} // namespace phimod::sources
