#pragma once

#ifdef __linux__
#include <sys/mman.h>
#endif

#include <cstddef>
#include <memory>
#include <vector>

namespace Anasazi::detail {

/// Asks for 2 MB pages behind host memory that is not yet touched: they fault 512 times less often.
inline void preferHugePages([[maybe_unused]] void* start, [[maybe_unused]] std::size_t bytes) {
#ifdef MADV_HUGEPAGE
  constexpr std::size_t page = std::size_t{1} << 21;
  if (std::align(page, page, start, bytes) != nullptr) madvise(start, bytes / page * page, MADV_HUGEPAGE);
#endif
}

template <class T>
void reserveHugePages(std::vector<T>& entries, std::size_t size) {
  entries.reserve(size);
  preferHugePages(entries.data(), size * sizeof(T));
}

}  // namespace Anasazi::detail
