#include "arithmetic/scratch.h"

#include <phimod/errors.h>

#include <sys/mman.h>

#include <cstdlib>

namespace phimod::algebra {
namespace {

constexpr std::size_t cache_line = 64;
constexpr std::size_t most_parts = 8;

/// One fault then serves two megabytes.
void ask_for_huge_pages([[maybe_unused]] void* start, [[maybe_unused]] std::size_t bytes) {
#ifdef MADV_HUGEPAGE
  constexpr std::size_t huge_page = 2 << 20;
  if (std::align(huge_page, huge_page, start, bytes) != nullptr)
    madvise(start, bytes - bytes % huge_page, MADV_HUGEPAGE);
#endif
}

/// glibc maps each large block anew, and the page faults cost as much as a product. It stops that for the
/// sizes below a block that it has seen freed, unless the host has settings of its own. So the second block
/// is the part of the heap that the next products will use.
bool prepare_heap() {
  constexpr std::size_t largest_noticed = 31 << 20;
  for (int round = 0; round < 2; ++round) {
    void* volatile block = std::malloc(largest_noticed);
    if (block != nullptr)
      ask_for_huge_pages(block, largest_noticed);
    std::free(block);
  }
  return true;
}

} // namespace

Cells zero_limbs(long count) {
  Cells limbs;
  limbs.reserve(count);
  ask_for_huge_pages(limbs.data(), count * sizeof(Limb));
  limbs.resize(count);
  return limbs;
}

Scratch::Scratch(long total) : bytes_left_(total * sizeof(double) + most_parts * cache_line) {
  if (constexpr std::size_t small = 128 << 10; bytes_left_ > small) {
    [[maybe_unused]] static const bool prepared = prepare_heap();
  }
  block_.reset(new double[bytes_left_ / sizeof(double)]);
  next_ = block_.get();
  ask_for_huge_pages(next_, bytes_left_);
}

std::span<double> Scratch::take(long count) {
  if (std::align(cache_line, count * sizeof(double), next_, bytes_left_) == nullptr)
    throw InternalError("a product needs more room than it has planned");
  const std::span part(static_cast<double*>(next_), count);
  next_ = part.data() + count;
  bytes_left_ -= part.size_bytes();
  return part;
}

} // namespace phimod::algebra
