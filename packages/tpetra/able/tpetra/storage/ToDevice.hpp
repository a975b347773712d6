#pragma once

#include <Kokkos_Core.hpp>
#include <string>

namespace Anasazi::detail {

template <class Device, class Entry>
Kokkos::View<Entry*, Device> toDevice(const char* label, const Entry* entries, std::size_t size) {
  Kokkos::View<Entry*, Device> view(Kokkos::view_alloc(std::string(label), Kokkos::WithoutInitializing),
                                    size);
  Kokkos::deep_copy(view,
                    Kokkos::View<const Entry*, Kokkos::HostSpace, Kokkos::MemoryUnmanaged>(entries, size));
  return view;
}

}  // namespace Anasazi::detail
