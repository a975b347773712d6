#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "able/dense/Field.hpp"

namespace Anasazi::detail {

/// One of the even, contiguous shares of the rows.
struct Share {
  int rank = 0;
  int ranks = 1;

  std::int64_t first(std::int64_t rows) const {
    return rows / ranks * rank + std::min<std::int64_t>(rank, rows % ranks);
  }
  std::int64_t size(std::int64_t rows) const { return rows / ranks + (rank < rows % ranks ? 1 : 0); }

  /// The rank whose share holds a row. The first rows % ranks shares are one longer.
  int owner(std::int64_t row, std::int64_t rows) const {
    const std::int64_t shorter = rows / ranks, longer = rows % ranks;
    return static_cast<int>(row < longer * (shorter + 1) ? row / (shorter + 1) : (row - longer) / shorter);
  }
};

/// One rank's rows of a matrix, compressed. The columns of a row are distinct and in rising order.
struct SparseRows {
  std::int64_t globalRows = 0;
  std::int64_t globalColumns = 0;
  bool complex = false;
  bool hermitian = false;  ///< as the file declares; the entries are not searched for it
  std::vector<std::size_t> rowStart{0};
  std::vector<std::int64_t> columns;
  std::vector<double> real;
  std::vector<double> imaginary;  ///< empty unless complex

  int rows() const { return count(rowStart) - 1; }
  Complex value(std::size_t k) const { return {real[k], complex ? imaginary[k] : 0}; }

  /// Restores the rising order, after the columns were renumbered.
  void sortColumns();
};

}  // namespace Anasazi::detail
