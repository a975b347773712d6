#pragma once

// Where the host's kernels keep two values of one entry, and the columns of two sides.

#include <algorithm>
#include <type_traits>

#include "able/tpetra/pattern/LocalRows.hpp"

namespace Anasazi::detail {

/// The place of an entry's first or second value, among those of `height` rows. In a slice of doubles two
/// rows alternate, since shuffles within half a register are cheap.
template <class Scalar = double>
constexpr int placeOfValue(int height, int row, int second) {
  const bool alternate = std::is_same_v<Scalar, double> && height == sliceHeight;
  return alternate ? row / 2 * 4 + 2 * second + row % 2 : 2 * row + second;
}

/// In a row of a joint panel the sides take turns, with this many of their `width` columns. They fill half a
/// register, so that one register of factors serves the whole row.
template <class Scalar>
constexpr int columnsInTurn(int width) {
  return std::clamp<int>(2 * sizeof(double) / sizeof(Scalar), 1, width == 3 ? 4 : width);
}

/// The place there of column j of a side.
template <class Scalar>
constexpr int columnInRow(int width, int side, int j) {
  const int turn = columnsInTurn<Scalar>(width);
  return (j / turn * 2 + side) * turn + j % turn;
}

}  // namespace Anasazi::detail
