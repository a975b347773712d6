#pragma once

#include <Kokkos_Core.hpp>

namespace Anasazi::detail {

/// The one T of the program, made at its first use. It may hold views, as it ends before Kokkos does.
/// From Kokkos 4 on, the constructor of an execution space allocates, so the kernels take theirs from here.
template <class T>
T& heldUntilFinalize() {
  static T* const held = [] {
    T* made = new T();
    Kokkos::push_finalize_hook([made] { delete made; });
    return made;
  }();
  return *held;
}

}  // namespace Anasazi::detail
