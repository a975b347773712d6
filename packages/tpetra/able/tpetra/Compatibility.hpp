#pragma once

// All that differs between Trilinos 13.2 and 17.

#include <Tpetra_CrsMatrix.hpp>
#include <Tpetra_Details_Behavior.hpp>
#include <Tpetra_MultiVector.hpp>
#include <type_traits>

namespace Anasazi::detail {

/// Tpetra's getNodeNumElements became getLocalNumElements. This count has one name in both.
template <class Map>
int localSize(const Map& map) {
  return static_cast<int>(map.getMaxLocalIndex() + 1);
}

/// Kokkos 5 renames View::HostMirror.
template <class View>
using HostMirror = decltype(Kokkos::create_mirror_view(std::declval<View>()));

template <class Space>
inline constexpr bool runsOnHost = Kokkos::SpaceAccessibility<Space, Kokkos::HostSpace>::accessible;

/// assumeMpiIsCudaAware became assumeMpiIsGPUAware.
template <class Behavior = Tpetra::Details::Behavior>
auto mpiReadsDeviceMemory(int /*preferred*/) -> decltype(Behavior::assumeMpiIsGPUAware()) {
  return Behavior::assumeMpiIsGPUAware();
}

template <class Behavior = Tpetra::Details::Behavior>
bool mpiReadsDeviceMemory(double /*fallback*/) {
  return Behavior::assumeMpiIsCudaAware();
}

}  // namespace Anasazi::detail
