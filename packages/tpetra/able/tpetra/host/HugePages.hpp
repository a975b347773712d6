#pragma once

#ifdef __linux__
#include <sys/mman.h>
#endif

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <new>
#include <vector>

namespace Anasazi::detail {

inline constexpr std::size_t hugePage = std::size_t{1} << 21;

/// Asks for 2 MB pages behind host memory that is not yet touched: they fault 512 times less often.
inline void preferHugePages([[maybe_unused]] void* start, [[maybe_unused]] std::size_t bytes) {
#ifdef MADV_HUGEPAGE
  if (std::align(hugePage, hugePage, start, bytes) != nullptr)
    madvise(start, bytes / hugePage * hugePage, MADV_HUGEPAGE);
#endif
}

/// Maps the ends of such memory, which get no huge page, by one call each in place of a fault for each page.
inline void mapEnds([[maybe_unused]] void* start, [[maybe_unused]] std::size_t bytes) {
#ifdef MADV_POPULATE_WRITE
  constexpr std::size_t page = 4096, few = 16 * page;
  const auto map = [](void* from, std::size_t length) {
    if (std::align(page, few, from, length) != nullptr)
      madvise(from, length / page * page, MADV_POPULATE_WRITE);
  };
  void* middle = start;
  std::size_t rest = bytes;
  if (std::align(hugePage, hugePage, middle, rest) == nullptr) return map(start, bytes);
  map(start, bytes - rest);
  map(static_cast<char*>(middle) + rest / hugePage * hugePage, rest % hugePage);
#endif
}

/// Puts large arrays on huge pages, and leaves new entries uninitialised.
template <class T>
struct HugePageAllocator {
  using value_type = T;

  HugePageAllocator() = default;
  template <class U>
  explicit HugePageAllocator(const HugePageAllocator<U>& /*other*/) {}

  T* allocate(std::size_t size) {
    if (size > PTRDIFF_MAX / 2 / sizeof(T)) throw std::bad_alloc();
    // The last page is huge too if three quarters of it are in use.
    const std::size_t bytes = size * sizeof(T), whole = (bytes + hugePage / 4) / hugePage * hugePage;
    void* start = ::operator new(std::max(bytes, whole), alignment(size));
    preferHugePages(start, whole);
    return static_cast<T*>(start);
  }

  void deallocate(T* start, std::size_t size) { ::operator delete(start, alignment(size)); }

  template <class U>
  void construct(U* entry) {
    ::new (static_cast<void*>(entry)) U;
  }

  bool operator==(const HugePageAllocator& /*other*/) const { return true; }
  bool operator!=(const HugePageAllocator& /*other*/) const { return false; }

 private:
  static std::align_val_t alignment(std::size_t size) {
    constexpr std::size_t cacheLine = 64;
    return std::align_val_t{size * sizeof(T) + hugePage / 4 < hugePage ? cacheLine : hugePage};
  }
};

template <class T>
using HugeVector = std::vector<T, HugePageAllocator<T>>;

}  // namespace Anasazi::detail
