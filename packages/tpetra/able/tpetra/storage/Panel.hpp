#pragma once

#include <cstddef>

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

  Value& operator()(std::size_t i, int j) const { return data[i * rowStride + j * columnStride]; }
};

/// One step of the filter: y ← alpha (A x - shift x) - beta y. With beta = 0, y is not read.
template <class Value>
struct FilterStep {
  Value shift;
  Value alpha;
  Value beta;
};

}  // namespace Anasazi::detail
