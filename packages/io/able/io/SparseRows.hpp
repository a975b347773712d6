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
};

}  // namespace Anasazi::detail
