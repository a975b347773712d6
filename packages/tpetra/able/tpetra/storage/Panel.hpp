#pragma once

#include <cstddef>
#include <type_traits>

namespace Anasazi::detail {

/// The most columns of one side that a kernel treats in one pass through the matrix.
inline constexpr int maxPanelWidth = 4;

/// A few columns in the filter's own layout, ghosts included.
template <class Value>
struct Panel {
  Value* data;
  std::size_t rowStride;
  std::size_t columnStride;
  int width;

  Value& operator()(std::size_t i, int j) const { return data[i * rowStride + j * columnStride]; }
};

/// One step of the filter: y ← alpha (A x - shift x) - beta y. With beta = 0, y is not read.
template <class Value>
struct FilterStep {
  Value shift;
  Value alpha;
  Value beta;
};

/// The step of the left side, for std::complex, Kokkos::complex or a real number.
template <class Value>
FilterStep<Value> conjugated(const FilterStep<Value>& step) {
  if constexpr (std::is_arithmetic_v<Value>) {
    return step;
  } else {
    return {conj(step.shift), conj(step.alpha), conj(step.beta)};
  }
}

}  // namespace Anasazi::detail
