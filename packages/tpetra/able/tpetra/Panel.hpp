#pragma once

#include <cstddef>
#include <type_traits>

namespace Anasazi::detail {

/// The most columns that a kernel treats in one pass through the matrix.
inline constexpr int maxPanelWidth = 4;

/// A few columns in the filter's own layout, ghosts included.
template <class Value>
struct Panel {
  Value* data;
  std::size_t rowStride;
  std::size_t columnStride;
  int width;
};

/// One step of the filter: y ← alpha (A x - shift x) - beta y.
template <class Value>
struct FilterStep {
  Value shift;
  Value alpha;
  Value beta;
};

/// Calls f with the width as a compile-time constant.
template <int Largest = maxPanelWidth, class Function>
void withWidth(int width, Function f) {
  if (width == Largest) return f(std::integral_constant<int, Largest>());
  if constexpr (Largest > 1) withWidth<Largest - 1>(width, f);
}

}  // namespace Anasazi::detail
