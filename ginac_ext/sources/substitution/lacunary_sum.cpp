#include "sources/substitution/lacunary_sum.h"

#include "expression/affine.h"
#include "expression/constants.h"
#include "expression/strict_text.h"

namespace phimod::sources {
namespace {

class LacunaryReader {
public:
  LacunaryReader(std::string index, const Limits& limits) : index_(std::move(index)), limits_(limits) {}

  [[nodiscard]] bool runs(const Tree& node) const { return free_symbols(node).contains(index_); }

  /// The c by which a number is multiplied when the index grows by 1.
  [[nodiscard]] std::optional<Rational> growth(const Tree& node) const {
    if (!runs(node))
      return 1;
    if (node.is(Op::power) && is_constant(node[0])) {
      const std::optional<Affine> exponent = affine_value(node[1], limits_);
      if (!exponent || !exponent->slopes.contains(index_) || !exponent->slopes.at(index_).is_integer())
        return std::nullopt;
      return rational_power(constant_value(node[0], limits_), exponent->slopes.at(index_), node.span(),
                            limits_);
    }
    if (!node.is(Op::product) && !node.is(Op::sum))
      return std::nullopt;
    std::optional<Rational> all = growth(node[0]);
    for (const Tree& part : std::span(node.operands()).subspan(1)) {
      const std::optional<Rational> own = growth(part);
      if (!all || !own || (node.is(Op::sum) && own != all))
        return std::nullopt;
      all = node.is(Op::sum) ? *own : *all * *own;
    }
    return all;
  }

  /// With z for the base of each power whose exponent grows so. Empty if anything else has z or the index.
  std::optional<Tree> in_variable(const Tree& node) {
    if (is_scalar(node))
      return runs(node) ? std::nullopt : std::optional(node);
    if (node.is(Op::power) && !runs(node[0]) && runs(node[1])) {
      const std::optional<Rational> ratio = growth(node[1]);
      if (!ratio || !ratio->is_integer() || *ratio < 2 || *ratio > limits_[Limit::degree] ||
          (found_ && (*ratio != found_->q || strict_text(node[0]) != strict_text(found_->argument))))
        return std::nullopt;
      found_ = {ratio->numerator().to_long(), {}, 1, node[0], {}};
      return node.with_operands({{Op::variable, node.span()}, node[1]});
    }
    if (node.size() == 0 || (node.op() > Op::power && !node.is(Op::series)))
      return std::nullopt;
    Trees parts;
    for (const Tree& operand : node.operands())
      if (std::optional<Tree> part = in_variable(operand))
        parts.push_back(std::move(*part));
      else
        return std::nullopt;
    return node.with_operands(std::move(parts));
  }

  [[nodiscard]] const std::optional<LacunarySum>& found() const { return found_; }

private:
  std::string index_;
  const Limits& limits_;
  std::optional<LacunarySum> found_;
};

/// With z^(2^j - 1) as two factors.
Trees factors_apart(const Tree& node, const LacunaryReader& reader) {
  Trees factors;
  if (node.is(Op::product))
    for (const Tree& factor : node.operands())
      std::ranges::move(factors_apart(factor, reader), std::back_inserter(factors));
  else if (node.is(Op::power) && node[1].is(Op::sum) && !reader.runs(node[0]))
    for (const Tree& part : node[1].operands())
      factors.push_back(node.with_operands({node[0], part}));
  else
    factors.push_back(node);
  return factors;
}

} // namespace

std::optional<LacunarySum> as_lacunary_sum(const Tree& binder, const Limits& limits) {
  if (!is_binder(binder.op()) || solver::is_infinite(binder[1]) || !binder[2].is(Op::infinity))
    return std::nullopt;
  LacunaryReader reader(binder[0].name(), limits);
  const bool adds = binder.is(Op::sum_over);
  Trees inside{Tree::number(1)};
  Trees outside{Tree::number(1)};
  Rational ratio = 1;
  for (const Tree& factor : adds ? factors_apart(binder[3], reader) : Trees{binder[3]}) {
    const std::optional<Rational> growth = adds && is_scalar(factor) ? reader.growth(factor) : std::nullopt;
    if (adds && !reader.runs(factor) && !growth) {
      outside.push_back(factor);
    } else if (const std::optional<Tree> own = growth ? factor : reader.in_variable(factor)) {
      inside.push_back(*own);
      ratio = ratio * growth.value_or(1);
    } else {
      return std::nullopt;
    }
  }
  std::optional<LacunarySum> sum = reader.found();
  if (sum)
    sum = {sum->q, Tree::of(Op::product, inside), ratio, sum->argument, Tree::of(Op::product, outside)};
  return sum;
}

} // namespace phimod::sources
