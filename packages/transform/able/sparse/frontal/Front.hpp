#pragma once

#include <optional>

#include "able/dense/Field.hpp"
#include "able/tpetra/host/HugePages.hpp"

namespace Anasazi::detail {

/// A dense square matrix, whose rows and columns bear the labels of those of a sparse one.
template <class Scalar>
class Front {
 public:
  std::vector<int> rows;
  std::vector<int> columns;

  int size() const { return count(rows); }
  Scalar* column(int j) { return entries_.data() + j * rows.size(); }
  const Scalar* column(int j) const { return entries_.data() + j * rows.size(); }

  /// Makes it a zero matrix for the present labels.
  void clear();

  /// LU with threshold pivoting among the leading `summed` rows and columns. It moves the pivots to the
  /// front, leaves the Schur complement behind them, and returns their number. There is none if a column
  /// vanishes, for then the whole matrix is singular.
  std::optional<int> eliminate(int summed);

 private:
  enum class Pivot { found, delayed, singular };

  Pivot choosePivot(int place, int endColumn, int endRow);
  void eliminateOne(int place, int endColumn);
  void updateRest(int first, int end, int firstColumn);

  HugeVector<Scalar> entries_;
};

}  // namespace Anasazi::detail
