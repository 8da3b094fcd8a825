// Memory for large products, with few page faults also in a host that has not tuned its heap.
#pragma once

#include "arithmetic/residue_ring.h"

#include <memory>
#include <span>

namespace phimod::algebra {

Cells zero_limbs(long count);

/// One block of doubles without initial values, handed out in parts that start on cache lines.
class Scratch {
public:
  /// Room for a few parts with `total` doubles in all.
  explicit Scratch(long total);

  std::span<double> take(long count);

private:
  std::unique_ptr<double[]> block_; // NOLINT(*-avoid-c-arrays): a vector would fill it with zeros.
  void* next_;
  std::size_t bytes_left_;
};

} // namespace phimod::algebra
