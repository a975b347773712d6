#pragma once

#include <complex>
#include <limits>
#include <type_traits>
#include <vector>

namespace Anasazi::detail {

// The internals are compiled for two fields F, double and Complex. Single-precision multivectors share
// them: only the long vectors are in single precision.
using Complex = std::complex<double>;
using Points = std::vector<Complex>;

// NOLINTBEGIN(bugprone-macro-parentheses): the name of a template cannot stand in parentheses
/// Compiles a function template for both.
#define ABLE_FOR_BOTH_FIELDS(name)              \
  template decltype(name<double>) name<double>; \
  template decltype(name<Complex>) name<Complex>
// NOLINTEND(bugprone-macro-parentheses)

template <class F>
inline constexpr bool isReal = std::is_floating_point_v<F>;

template <class Scalar>
using FieldOf = std::conditional_t<isReal<Scalar>, double, Complex>;

inline constexpr double infinity = std::numeric_limits<double>::infinity();
inline constexpr double doubleEpsilon = std::numeric_limits<double>::epsilon();
template <class Scalar>
inline constexpr double epsilonOf = std::numeric_limits<decltype(std::abs(Scalar()))>::epsilon();
inline constexpr double pi = 3.14159265358979323846;

inline double conjugate(double x) { return x; }
inline Complex conjugate(Complex z) { return std::conj(z); }

/// z as a Scalar. A real Scalar takes the real part.
template <class Scalar>
Scalar narrow(Complex z) {
  if constexpr (isReal<Scalar>) {
    return static_cast<Scalar>(z.real());
  } else {
    return Scalar(z);
  }
}

template <class Container>
int count(const Container& items) {
  return static_cast<int>(items.size());
}

}  // namespace Anasazi::detail
