#pragma once

#include <Kokkos_Core.hpp>
#include <cstdint>

#include "able/tpetra/blocks/UntilFinalize.hpp"

namespace Anasazi::detail {

/// One index for each thread. It is held, since Kokkos 4.5 allocates in the constructor of a range.
template <class Space>
struct ThreadRange {
  Kokkos::RangePolicy<Space> range = Kokkos::RangePolicy<Space>(0, Space().concurrency());
};

/// Calls work(part) once for each thread of the default instance of a host space.
template <class Space, class Work>
void onEachThread(const Space& /*space*/, const std::string& label, const Work& work) {
  Kokkos::parallel_for(label, heldUntilFinalize<ThreadRange<Space>>().range, work);
}

/// Calls work(part, first, last) on each thread of a host space, for even parts of [0, size).
template <class Space, class Work>
void inParts(const Space& space, const std::string& label, std::int64_t size, const Work& work) {
  const int parts = space.concurrency();
  onEachThread(space, label, [&](int part) {
    work(part, static_cast<int>(part * size / parts), static_cast<int>((part + 1) * size / parts));
  });
}

}  // namespace Anasazi::detail
