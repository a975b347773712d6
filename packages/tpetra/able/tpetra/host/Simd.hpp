#pragma once

// Host code in vector registers. It is compiled for several generations of x86-64 and picked at run time, so
// that a portable build is as fast as a native one.

#include <array>
#include <type_traits>

/// For every function and lambda that withRegisters() calls, however indirectly. One that is not inlined
/// is compiled for the oldest processor.
#define ABLE_INLINE __attribute__((always_inline))

// From a list of lanes, GCC builds a register one lane at a time.
#if defined(__clang__) || __GNUC__ >= 12
#define ABLE_SHUFFLES
#endif

namespace Anasazi::detail {

inline constexpr int lineLength = 8;

struct alignas(lineLength * sizeof(double)) CacheLine {
  std::array<double, lineLength> entries;
};

/// `Number` reals as one operand.
template <class Real, int Number>
struct Packed {
  using Lanes __attribute__((vector_size(Number * sizeof(Real)))) = Real;
};

template <class Real>
struct Packed<Real, 1> {
  using Lanes = Real;
};

/// `Number` reals in one register. A compiler splits a wider vector than the processor's through memory.
template <int Number, class Real = double>
struct Register {
  static constexpr int lanes = Number;
  static constexpr int available = Number * sizeof(Real) == 64 ? 32 : 16;  ///< registers
  using Lanes = typename Packed<Real, Number>::Lanes;

  /// Lanes at any address. Clang ignores a lowered alignment on a type's alias in a template, but not this.
  struct __attribute__((packed, may_alias)) Unaligned {
    Lanes lanes;
  };

  ABLE_INLINE static Unaligned& at(Real* address) { return *reinterpret_cast<Unaligned*>(address); }
  ABLE_INLINE static const Unaligned& at(const Real* address) {
    return *reinterpret_cast<const Unaligned*>(address);
  }

  /// For entries with several uses, for each of which GCC would repeat the load.
  ABLE_INLINE static const volatile Unaligned& once(const Real* address) { return at(address); }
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
__attribute__((target("avx512f,fma"))) void withEightLanes(const Work& work) {
  work(Register<8>());
}

template <class Work>
__attribute__((target("fma"))) void withFourLanes(const Work& work) {
  work(Register<4>());
}
#endif

/// Calls work(Register) for the widest register.
template <class Work>
void withRegisters(const Work& work) {
#ifdef __x86_64__
  if (usableLanes() == 8) return withEightLanes(work);
  if (usableLanes() == 4) return withFourLanes(work);
#endif
  work(Register<2>());
}

/// Calls f with a number from 1 to Largest as a compile-time constant.
template <int Largest, class Function>
ABLE_INLINE inline void withConstant(int number, const Function& f) {
  if (number == Largest) return f(std::integral_constant<int, Largest>());
  if constexpr (Largest > 1) withConstant<Largest - 1>(number, f);
}

/// Calls f(0) to f(Number - 1), with no loop. It is for headers, where CUDA's compiler warns of GCC's pragma.
template <int Number, class Function>
ABLE_INLINE inline void unrolled(const Function& f) {
  if constexpr (Number > 1) unrolled<Number - 1>(f);
  f(std::integral_constant<int, Number - 1>());
}

/// The same address. GCC then keeps it in a register, where it would sum its terms anew for each use.
template <class T>
ABLE_INLINE inline T* opaque(T* address) {
  asm("" : "+r"(address));
  return address;
}

}  // namespace Anasazi::detail
