#pragma once

#include <cstddef>
#include <memory>
#include <vector>

#include "able/tpetra/host/HugePages.hpp"

namespace Anasazi::detail {

/// The rows of a slice, which a kernel treats together.
inline constexpr int sliceHeight = 8;

/// The rows of a tile, which is the host's unit of work.
inline constexpr int tileRows = 256 * sliceHeight;

/// For each tile, the tiles whose part of x it reads.
using Couplings = std::vector<std::vector<int>>;
inline constexpr int ghostTile = -1;

using Permutation = HugeVector<int>;

inline Permutation inverse(const Permutation& permutation) {
  Permutation place(permutation.size());
  for (std::size_t i = 0; i < place.size(); ++i) place[permutation[i]] = static_cast<int>(i);
  return place;
}

/// A view of the pattern of one rank's rows, which may renumber them. Columns under `rows` are the rank's
/// own, and the ghosts that other ranks own follow from firstGhost().
struct Pattern {
  int rows = 0;
  int ghosts = 0;
  const std::size_t* rowStart = nullptr;
  const int* columns = nullptr;
  const int* order = nullptr;  ///< row i is the stored row order[i]; null for the identity
  const int* place = nullptr;  ///< the stored column c is column place[c]; null for the identity
  int storedColumns = 0;
  std::vector<std::shared_ptr<const void>> owners;  ///< of the arrays

  std::size_t begin(int i) const { return rowStart[order != nullptr ? order[i] : i]; }
  std::size_t end(int i) const { return rowStart[(order != nullptr ? order[i] : i) + 1]; }
  int length(int i) const { return static_cast<int>(end(i) - begin(i)); }
  int column(std::size_t k) const { return place != nullptr ? place[columns[k]] : columns[k]; }

  /// Whether entry k and the next one, both before `end`, lie in adjacent columns.
  bool startsColumnPair(std::size_t k, std::size_t end) const {
    return k + 1 < end && column(k + 1) == column(k) + 1;
  }

  /// The length of row i, with each such pair counted once.
  int pairedLength(int i) const {
    int number = 0;
    for (std::size_t k = begin(i), last = end(i); k < last; k += startsColumnPair(k, last) ? 2 : 1) ++number;
    return number;
  }

  std::size_t entries() const { return rows == 0 ? 0 : rowStart[rows]; }
  int slices() const { return (rows + sliceHeight - 1) / sliceHeight; }
  int tiles() const { return (rows + tileRows - 1) / tileRows; }
  int firstGhost() const { return slices() * sliceHeight; }

  /// Keeps an array alive with the view, and returns its entries.
  template <class Array>
  auto keep(Array array) {
    const auto owner = std::make_shared<const Array>(std::move(array));
    owners.push_back(owner);
    return owner->data();
  }

  /// From now on, row i is the stored row newOrder[i], and the own columns follow the rows.
  /// It is for a view in the stored order, and `position` is the inverse of `newOrder`.
  void renumber(const Permutation& newOrder, const Permutation& position) {
    Permutation newPlace(storedColumns);
    for (int c = 0; c < storedColumns; ++c) {
      const int old = place != nullptr ? place[c] : c;
      newPlace[c] = old < rows ? position[old] : old;
    }
    order = newOrder.data();
    place = keep(std::move(newPlace));
  }
};

template <class Scalar>
struct LocalRows : Pattern {
  const Scalar* values = nullptr;

  /// Takes arrays whose columns are already in place, once `rows` and `ghosts` are set.
  void adopt(HugeVector<std::size_t> starts, HugeVector<int> indices, HugeVector<Scalar> entries) {
    storedColumns = ghosts > 0 ? firstGhost() + ghosts : rows;
    rowStart = keep(std::move(starts));
    columns = keep(std::move(indices));
    values = keep(std::move(entries));
  }
};

}  // namespace Anasazi::detail
