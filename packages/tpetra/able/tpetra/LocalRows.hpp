#pragma once

#include <cstddef>
#include <vector>

namespace Anasazi::detail {

/// The rows of a slice, whose entries one vector register holds.
inline constexpr int sliceHeight = 8;

/// The rows of a tile, which is the host's unit of work.
inline constexpr int tileRows = 256 * sliceHeight;

/// The pattern of one rank's rows. Columns under `rows` are the rank's own, and the ghosts that other ranks
/// own follow from firstGhost().
struct Pattern {
  int rows = 0;
  int ghosts = 0;
  std::vector<std::size_t> rowStart{0};
  std::vector<int> columns;

  int slices() const { return (rows + sliceHeight - 1) / sliceHeight; }
  int firstGhost() const { return slices() * sliceHeight; }
};

inline std::vector<int> inverse(const std::vector<int>& permutation) {
  std::vector<int> place(permutation.size());
  for (std::size_t i = 0; i < place.size(); ++i) place[permutation[i]] = static_cast<int>(i);
  return place;
}

/// A private copy of one rank's rows, which the filter may renumber.
template <class Value>
struct LocalRows : Pattern {
  std::vector<Value> values;

  /// The rows and own columns in a new order, in which row i is the old row order[i].
  LocalRows reordered(const std::vector<int>& order) const {
    const std::vector<int> place = inverse(order);
    LocalRows result{{rows, ghosts, {0}, {}}, {}};
    result.columns.reserve(columns.size());
    result.values.reserve(values.size());
    for (const int row : order) {
      for (std::size_t k = rowStart[row]; k < rowStart[row + 1]; ++k) {
        result.columns.push_back(columns[k] < rows ? place[columns[k]] : columns[k]);
        result.values.push_back(values[k]);
      }
      result.rowStart.push_back(result.columns.size());
    }
    return result;
  }
};

/// The Cuthill-McKee order of the rows, which keeps neighbours close. Ghosts play no part in it.
std::vector<int> cuthillMcKee(const Pattern& pattern);

}  // namespace Anasazi::detail
