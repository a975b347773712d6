#pragma once

#include <optional>

#include "Together.hpp"
#include "able/dense/Matrix.hpp"
#include "able/io/SparseRows.hpp"
#include "able/tpetra/pattern/LocalRows.hpp"

namespace Anasazi::detail {

/// A new numbering P of the unknowns, in which the even shares of the ranks have small halos.
/// The rows that a rank gets keep their order. Every function is collective.
class Partition {
 public:
  /// There is none if the present numbering will do, or if no better one is found.
  static std::optional<Partition> of(const SparseRows& matrix, const CommPtr& comm);

  /// P A P*
  SparseRows matrix(SparseRows a) const { return redistribute(std::move(a), true); }

  /// P X
  SparseRows vectors(SparseRows x) const { return redistribute(std::move(x), false); }

  /// P* X
  Matrix<Complex> restore(const Matrix<Complex>& x) const;

 private:
  Partition(CommPtr comm, Permutation position);

  SparseRows redistribute(SparseRows rows, bool renumberColumns) const;

  CommPtr comm_;
  Permutation position_;     // the new number of every unknown
  Permutation leaving_;      // this rank's old rows, by their new owner
  std::vector<int> counts_;  // of those, for each rank
};

}  // namespace Anasazi::detail
