// The command's settings for glibc's allocator. The library calls no mallopt in its host.
#pragma once

#include <cstdint>
#include <cstdlib>

#ifdef __GLIBC__
#include <malloc.h>
#include <sys/mman.h>
#include <unistd.h>
#endif

namespace phimod::plugin {

/// Large products take and free megabytes many times a second. By default each such block is mapped anew, and
/// the page faults cost as much as the arithmetic. So keep freed memory, and ask for huge pages at the start
/// of the heap.
inline void tune_heap() {
#ifdef __GLIBC__
  constexpr int megabyte = 1 << 20;
  mallopt(M_ARENA_MAX, 1);
  mallopt(M_MMAP_THRESHOLD, 32 * megabyte);
  mallopt(M_TRIM_THRESHOLD, 256 * megabyte);
  mallopt(M_TOP_PAD, 48 * megabyte);
  char* const start = static_cast<char*>(sbrk(0));
  void* volatile block = std::malloc(megabyte); // Makes the heap grow by its padding.
  std::free(block);
  char* const end = static_cast<char*>(sbrk(0));
  char* const page = start - reinterpret_cast<std::uintptr_t>(start) % sysconf(_SC_PAGESIZE);
  madvise(page, end - page, MADV_HUGEPAGE);
#endif
}

} // namespace phimod::plugin
