#include "arithmetic/block_products.h"

#include "arithmetic/convolution.h"

#include <array>
#include <bit>

namespace phimod::algebra {
namespace {

/// Lists of cells in Montgomery's form: each holds its value times ResidueRing::product_radix.
class ScaledLists {
public:
  explicit ScaledLists(const PrimePower& modulus)
      : ring_(modulus), limbs_(ring_.limbs()), radix_(ring_.product_radix()) {}

  [[nodiscard]] const ResidueRing& ring() const { return ring_; }
  [[nodiscard]] long length(const Cells& list) const { return length_of(list) / limbs_; }
  [[nodiscard]] Limb* at(Cells& list, long index) const { return &list[index * limbs_]; }
  [[nodiscard]] const Limb* at(const Cells& list, long index) const { return &list[index * limbs_]; }

  [[nodiscard]] Cells from(const Vector& values) const {
    Cells list(values.size() * limbs_);
    for (long i = 0; i < length_of(values); ++i)
      ring_.store(at(list, i), values[i] * radix_);
    return list;
  }

  [[nodiscard]] Vector values(Cells list) const {
    const Cells one = unscaled(1);
    Vector result;
    for (long i = 0; i < length(list); ++i) {
      multiply(at(list, i), one.data());
      result.push_back(ring_.load(at(list, i)));
    }
    return result;
  }

  /// A product by it leaves Montgomery's form.
  [[nodiscard]] Cells unscaled(long value) const {
    Cells cell(limbs_);
    ring_.store(cell.data(), value);
    return cell;
  }

  void multiply(Limb* product, const Limb* factor) const { ring_.scaled_dot(product, product, factor, 1); }

  [[nodiscard]] Cells times(Cells list, const Cells& factors) const {
    for (long i = 0; i < length(list); ++i)
      multiply(at(list, i), at(factors, i));
    return list;
  }

  /// start, start + 1, ...
  [[nodiscard]] Cells progression(const Integer& start, long count) const {
    const Cells one = from({1});
    Cells list = from({start});
    list.resize(count * limbs_);
    for (long i = 1; i < count; ++i) {
      std::copy_n(at(list, i - 1), limbs_, at(list, i));
      ring_.add(at(list, i), one.data(), 1);
    }
    return list;
  }

  /// 1 and the products of the first 1, 2, ... cells.
  [[nodiscard]] Cells running_products(const Cells& list) const {
    Cells products = from({1});
    products.insert(products.end(), list.begin(), list.end());
    for (long i = 1; i < length(products); ++i)
      multiply(at(products, i), at(products, i - 1));
    return products;
  }

  /// Of units, by one inversion for all.
  [[nodiscard]] Cells inverses(const Cells& list) const {
    Cells result = running_products(list);
    Cells inverse =
        from({inverse_mod(values({result.end() - limbs_, result.end()})[0], ring_.modulus().value())});
    result.resize(list.size());
    for (long i = length(list) - 1; i >= 0; --i) {
      multiply(at(result, i), inverse.data());
      multiply(inverse.data(), at(list, i));
    }
    return result;
  }

private:
  ResidueRing ring_;
  long limbs_;
  Integer radix_;
};

/// From f(0), ..., f(d) to f(start + i) = factors[i] * the sum of weights[j]*f(j)/(start + i - j).
class Move {
public:
  /// No point from start - d to start + count - 1 is a multiple of p.
  Move(const ScaledLists& lists, long known, const Integer& start, long count)
      : lists_(lists), known_(known) {
    const Cells points = lists.progression(start + 1 - known, known + count - 1);
    reciprocals_ = lists.inverses(points);
    const long limbs = lists.ring().limbs();
    const Cells first = lists.running_products({points.begin(), points.begin() + known * limbs});
    factors_.assign(first.end() - limbs, first.end());
    factors_.insert(factors_.end(), points.begin() + known * limbs, points.end());
    for (long i = 1; i < count; ++i) {
      lists.multiply(lists.at(factors_, i), lists.at(factors_, i - 1));
      lists.multiply(lists.at(factors_, i), lists.at(reciprocals_, i - 1));
    }
  }

  /// (-1)^(d-j)/(j! * (d-j)!). They are not scaled, since the convolution brings one more radix.
  static Cells weights(const ScaledLists& lists, long known) {
    const Cells small = lists.inverses(lists.running_products(lists.progression(1, known - 1)));
    const std::array signs{lists.unscaled(1), lists.unscaled(-1)};
    Cells result = small;
    for (long j = 0; j < known; ++j) {
      lists.multiply(lists.at(result, j), lists.at(small, known - 1 - j));
      lists.multiply(lists.at(result, j), signs.at((known - 1 - j) % 2).data());
    }
    return result;
  }

  [[nodiscard]] Cells of(const Cells& weighted) const {
    return lists_.times(
        convolve(lists_.ring(), weighted, reciprocals_, {known_ - 1, lists_.length(reciprocals_)}), factors_);
  }

private:
  const ScaledLists& lists_;
  long known_;
  Cells reciprocals_;
  Cells factors_;
};

/// For each entry of a matrix, its values in consecutive blocks.
using Samples = std::vector<Cells>;

class Blocks {
public:
  Blocks(long size, const BlockPlan& plan, const PrimePower& modulus, const Options& options)
      : size_(size), plan_(plan), lists_(modulus), limbs_(lists_.ring().limbs()), options_(options) {}

  [[nodiscard]] std::vector<Vector> run(const PolySquare& matrix, const Vector& start) const {
    Samples samples;
    for (const Poly& entry : matrix.entries) {
      Vector values;
      for (long b = 0; b <= plan_.degree; ++b)
        values.push_back(entry.at(b * plan_.length));
      samples.push_back(lists_.from(values));
    }
    for (long done = 1; done < plan_.length; done *= 2)
      double_blocks(samples, done);

    const long known = plan_.samples();
    const long blocks = plan_.steps / plan_.stride * (plan_.stride / plan_.length);
    Cells vector = lists_.from(start);
    std::vector<Vector> kept{lists_.values(vector)};
    apply(samples, {0, std::min(known, blocks)}, vector, kept);
    const Cells weights = Move::weights(lists_, known);
    for (Cells& values : samples)
      values = lists_.times(std::move(values), weights);
    // So many fill a transform.
    const long most = static_cast<long>(std::bit_ceil<Limb>(known + known / 2)) - known + 1;
    for (long first = known; first < blocks; first += most) {
      const Range share{first, std::min(first + most, blocks)};
      const Move move(lists_, known, share.begin, share.size());
      Samples later;
      for (const Cells& weighted : samples) {
        options_.report("giant step " + std::to_string(first) + " of " + std::to_string(blocks));
        later.push_back(move.of(weighted));
      }
      apply(later, share, vector, kept);
    }
    return kept;
  }

private:
  /// From the products of `done` matrices from b*length on, for b up to degree*done, to those of twice as
  /// many.
  void double_blocks(Samples& samples, long done) const {
    const long known = plan_.degree * done + 1;
    const Cells weights = Move::weights(lists_, known);
    const Move onward(lists_, known, known, known - 1);
    // Its points are units: times length/done, they are odd numbers below 4*degree*length in size.
    const Move between(lists_, known, inverse_mod(plan_.length / done, lists_.ring().modulus().value()),
                       2 * known - 1);
    Samples later;
    for (Cells& values : samples) {
      options_.report("giant steps of " + std::to_string(2 * done) + " terms, up to " +
                      std::to_string(plan_.length));
      const Cells weighted = lists_.times(values, weights);
      later.push_back(between.of(weighted));
      const Cells more = onward.of(weighted);
      values.insert(values.end(), more.begin(), more.end());
    }
    Cells rows(size_ * size_ * limbs_);
    Cells columns(rows.size());
    for (long b = 0; b < 2 * known - 1; ++b) {
      if (constexpr long often = 1024; b % often == 0)
        options_.limits.check_running();
      for (long i = 0; i < size_; ++i)
        for (long j = 0; j < size_; ++j) {
          std::copy_n(lists_.at(later[i * size_ + j], b), limbs_, lists_.at(rows, i * size_ + j));
          std::copy_n(lists_.at(samples[i * size_ + j], b), limbs_, lists_.at(columns, j * size_ + i));
        }
      for (long i = 0; i < size_; ++i)
        for (long j = 0; j < size_; ++j)
          lists_.ring().scaled_dot(lists_.at(samples[i * size_ + j], b), lists_.at(rows, i * size_),
                                   lists_.at(columns, j * size_), size_);
    }
  }

  /// The samples start at the first of the `blocks`.
  void apply(const Samples& samples, Range blocks, Cells& vector, std::vector<Vector>& kept) const {
    Cells row(vector.size());
    Cells image(vector.size());
    for (long b = blocks.begin; b < blocks.end; ++b) {
      for (long i = 0; i < size_; ++i) {
        for (long j = 0; j < size_; ++j)
          std::copy_n(lists_.at(samples[i * size_ + j], b - blocks.begin), limbs_, lists_.at(row, j));
        lists_.ring().scaled_dot(lists_.at(image, i), row.data(), vector.data(), size_);
      }
      vector.swap(image);
      if ((b + 1) * plan_.length % plan_.stride == 0)
        kept.push_back(lists_.values(vector));
    }
  }

  long size_;
  BlockPlan plan_;
  ScaledLists lists_;
  long limbs_;
  const Options& options_;
};

} // namespace

BlockPlan::BlockPlan(long entry_degree, long step_count) : degree(entry_degree), steps(step_count) {
  while ((degree * stride + 2) * stride < steps)
    stride *= 2;
  constexpr long most_moves = 8;
  while (most_moves * samples() * length < steps)
    length *= 2;
}

std::vector<Vector> after_each_stride(const PolySquare& matrix, const Vector& start, const BlockPlan& plan,
                                      const PrimePower& modulus, const Options& options) {
  return Blocks(matrix.size, plan, modulus, options).run(matrix, start);
}

} // namespace phimod::algebra
