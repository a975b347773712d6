#pragma once

#include "able/tpetra/entries/StoredRows.hpp"
#include "able/transform/PencilSolve.hpp"

namespace Anasazi::detail {

/// A pencil in compressed rows, whatever library holds them.
template <class F>
struct RowsPencil {
  PencilProblem<F> products;            ///< with the adjoints
  std::function<StoredRows<F>()> rows;  ///< collective
  RowAccess<F> access;
  double nonzeros = 0;  ///< of A, on all ranks

  std::shared_ptr<StoredPencil<F>> stored(const TransformOptions& options) const;

  /// It fills in the request's diagonalSpread.
  Solution<F> solve(const TransformOptions& options, PencilRequest<F> request) const;
};

/// The access to the blocks of a library that has the read() and write() of RowKernels.
template <class Library, class Storage>
RowAccess<typename Library::Scalar> rowAccess() {
  using F = typename Library::Scalar;
  return {[](const Block<F>& block) {
            const auto x = Library::read(Storage::unwrap(block.storage()));
            Matrix<F> rows(x.rows, x.cols);
            for (int j = 0; j < x.cols && x.rows > 0; ++j) std::copy_n(x.column(j), x.rows, &rows(0, j));
            return rows;
          },
          [](const Matrix<F>& rows, const Block<F>& block) {
            const auto x = Library::write(Storage::unwrap(block.storage()));
            for (int j = 0; j < x.cols && x.rows > 0; ++j) std::copy_n(&rows(0, j), x.rows, x.column(j));
          }};
}

}  // namespace Anasazi::detail
