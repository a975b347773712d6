#pragma once

// Each phase of a solve is a region for Kokkos Tools.

#include <Kokkos_Core.hpp>

#include "able/space/Phase.hpp"

namespace Anasazi::detail {

inline void beginKokkosRegion(const char* name) {
  if (Kokkos::Profiling::profileLibraryLoaded()) Kokkos::Profiling::pushRegion(name);
}

inline void endKokkosRegion() {
  if (Kokkos::Profiling::profileLibraryLoaded()) Kokkos::Profiling::popRegion();
}

inline constexpr Phase::Profiler kokkosProfiler{beginKokkosRegion, endKokkosRegion};
inline const bool kokkosProfilerIsSet = (Phase::profiler = &kokkosProfiler) != nullptr;

}  // namespace Anasazi::detail
