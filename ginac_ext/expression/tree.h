// The one tree of the way in. Text and GiNaC expressions both become it, and binding resolves its names.
#pragma once

#include "expression/operations.h"
#include "expression/span.h"
#include "expression/words.h"

#include <phimod/options.h>

#include <functional>
#include <memory>
#include <set>

namespace phimod::expression {

using namespace algebra;

/// How a node was written, where that matters to binding.
enum class Mark {
  none,
  before_bracket,  ///< As the z in z(1+z). For a series, that may mean a composition.
  before_argument, ///< As the power in A^3(x), which the OEIS often writes for an iterate.
  glued_exponent,  ///< As 2^2k.
  square_brackets, ///< As [n/2].
  long_block,      ///< Several digits without commas.
  implied,         ///< Not written at all, as the modulus in "odd", or the series after "is the g.f. of".
  inside_ranges,   ///< "All large n", where the text is clear that "large" may depend on the other variables.
};

class Tree;
using Trees = std::vector<Tree>;

/// An immutable value. Copies share their nodes.
class Tree {
public:
  Tree() : Tree(Op::number, {}) {}
  /// A function keeps in `name` the spelling that the user gave it.
  Tree(Op op, Span span, Trees operands = {}, std::string name = {}, Rational value = {},
       Mark mark = Mark::none);
  static Tree number(Rational value, Span span = {}) { return {Op::number, span, {}, {}, std::move(value)}; }
  static Tree leaf(Op op, std::string name, Span span = {}) { return {op, span, {}, std::move(name)}; }
  /// At the place of its first operand.
  static Tree of(Op op, Trees operands);

  [[nodiscard]] Op op() const { return node_->op; }
  [[nodiscard]] Span span() const { return node_->span; }
  [[nodiscard]] const Trees& operands() const { return node_->operands; }
  [[nodiscard]] const std::string& name() const { return node_->name; }
  [[nodiscard]] const Rational& value() const { return node_->value; }
  [[nodiscard]] Mark mark() const { return node_->mark; }
  [[nodiscard]] long size() const { return length_of(operands()); }
  [[nodiscard]] const Tree& operator[](long i) const { return operands()[i]; }
  [[nodiscard]] bool is(Op wanted) const { return op() == wanted; }
  [[nodiscard]] bool is(Op wanted, std::string_view called) const { return is(wanted) && name() == called; }
  /// The same for all copies, while one lives.
  [[nodiscard]] const void* identity() const { return node_.get(); }
  /// Its name as the user wrote it, in quotes.
  [[nodiscard]] std::string quoted() const;

  [[nodiscard]] Tree with_operands(Trees operands) const {
    return {op(), span(), std::move(operands), name(), value(), mark()};
  }
  [[nodiscard]] Tree with_mark(Mark other) const {
    return {op(), span(), operands(), name(), value(), other};
  }
  /// With the image of each operand in its place.
  [[nodiscard]] Tree map(const std::function<Tree(const Tree&)>& image) const;

  template <class Predicate>
  [[nodiscard]] bool any_of(const Predicate& holds) const {
    return holds(*this) ||
           std::ranges::any_of(operands(), [&](const Tree& part) { return part.any_of(holds); });
  }
  template <class Visit>
  void for_each(const Visit& visit) const {
    visit(*this);
    for (const Tree& part : operands())
      part.for_each(visit);
  }
  [[nodiscard]] bool contains(Op wanted) const {
    return any_of([wanted](const Tree& part) { return part.is(wanted); });
  }

  /// Throws LimitError if the tree, written out, is too deep or too large to be walked.
  const Tree& within(const Limits& limits, std::string_view what) const; // NOLINT(modernize-use-nodiscard)

  [[noreturn]] void refuse(Fault fault, const std::string& cause) const { span().refuse(fault, cause); }
  [[noreturn]] void refuse(const std::string& cause) const { span().refuse(cause); }

private:
  struct Node {
    Op op;
    Span span;
    Trees operands;
    std::string name;
    Rational value;
    Mark mark;
    long depth = 1;
    double count = 1;
  };

  std::shared_ptr<const Node> node_;
};

/// These build a node, and compute nothing.
Tree operator+(const Tree& a, const Tree& b);
Tree operator*(const Tree& a, const Tree& b);
Tree operator-(const Tree& a);
Tree operator-(const Tree& a, const Tree& b);
Tree inverse_of(const Tree& a);

/// The same for a tree that is being built to this depth.
void require_depth(long depth, const Limits& limits, std::string_view what);

/// With `value` for each node that is `symbol`: a name, an index or the variable. A series at the variable
/// gets the value for its argument. Nothing is put in where a binder has a symbol of its own with that name,
/// and no binder captures a symbol of the value.
Tree substituted(const Tree& tree, const Tree& symbol, const Tree& value);

/// The symbols of this kind, names or indices, that no binder in the tree binds.
std::set<std::string> free_symbols(const Tree& tree, Op kind = Op::index);

/// Whether it has the variable or a series, other than under a coefficient.
bool has_variable(const Tree& tree);

/// The highest order to which a part is differentiated. Throws LimitError past the limit 'parts'.
long derivative_order(const Tree& tree, const Limits& limits);

/// Whether it has only numbers and + - * / ^.
bool is_constant(const Tree& tree);

} // namespace phimod::expression
