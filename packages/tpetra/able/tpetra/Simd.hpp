#pragma once

// Host code in vector registers. It is compiled for several generations of x86-64 and picked at run time, so
// that a portable build is as fast as a native one.

#include <array>

namespace Anasazi::detail {

inline constexpr int lineLength = 8;

struct alignas(lineLength * sizeof(double)) CacheLine {
  std::array<double, lineLength> entries;
};

/// `Number` doubles in one register. A compiler splits a wider vector than the processor's through memory.
template <int Number>
struct Register {
  static constexpr int lanes = Number;
  static constexpr int available = Number == 8 ? 32 : 16;  ///< registers
  using Lanes __attribute__((vector_size(Number * sizeof(double)), aligned(sizeof(double)), may_alias)) =
      double;

  static Lanes& at(double* address) { return *reinterpret_cast<Lanes*>(address); }

  static const Lanes& at(const double* address) { return *reinterpret_cast<const Lanes*>(address); }

  /// For entries with several uses, for each of which GCC would repeat the load.
  static const volatile Lanes& once(const double* address) { return at(address); }
};

/// The lanes of the widest register that the kernels use. Tests lower it, to run the code for older
/// processors.
inline int& usableLanes() {
#ifdef __x86_64__
  static int lanes = __builtin_cpu_supports("avx512f") ? 8 : __builtin_cpu_supports("fma") ? 4 : 2;
#else
  static int lanes = 2;
#endif
  return lanes;
}

#ifdef __x86_64__
template <class Work>
__attribute__((flatten, target("avx512f"))) void withEightLanes(const Work& work) {
  work(Register<8>());
}

template <class Work>
__attribute__((flatten, target("fma"))) void withFourLanes(const Work& work) {
  work(Register<4>());
}
#endif

template <class Work>
__attribute__((flatten)) void withTwoLanes(const Work& work) {
  work(Register<2>());
}

/// Calls work(Register) for the widest register. All that it calls is compiled into it.
template <class Work>
void withRegisters(const Work& work) {
#ifdef __x86_64__
  if (usableLanes() == 8) return withEightLanes(work);
  if (usableLanes() == 4) return withFourLanes(work);
#endif
  withTwoLanes(work);
}

}  // namespace Anasazi::detail
