#pragma once

#include <Teuchos_Comm.hpp>
#include <cstdint>
#include <memory>
#include <vector>

#include "able/problem/LinearSolver.hpp"
#include "able/tpetra/entries/StoredRows.hpp"

namespace Anasazi::detail {

/// The places of the entries in this rank's rows, the diagonal among them. Rows and columns are numbered from
/// 0, rank after rank, whatever the user's global indices are.
struct SparsePattern {
  Teuchos::RCP<const Teuchos::Comm<int>> comm;
  std::int64_t order = 0;
  std::int64_t firstRow = 0;
  std::vector<std::size_t> rowStart{0};
  std::vector<std::int64_t> columns;  ///< rising within a row

  int rows() const { return count(rowStart) - 1; }
  std::size_t diagonal(int row) const;

  /// Collective, over all ranks.
  double sum(double own) const { return sumOverRanks(*comm, own); }
  double max(double own) const;
};

/// A and M on one pattern, without stored zeros. A mass beyond largestRate becomes zero.
template <class F>
struct PencilEntries {
  /// Collective.
  explicit PencilEntries(const StoredRows<F>& stored);

  std::shared_ptr<const SparsePattern> pattern;
  std::vector<F> a;
  std::vector<F> m;
  bool hasMass = false;  ///< otherwise m is the identity

  /// The 1-norm of each of this rank's rows.
  std::vector<double> rowNorms(const std::vector<F>& values) const;

  /// Collective. From the rates of the rows. The typical one is the median, or that of the `slowest` few.
  SpectralScale scale(const Ranks& ranks, std::optional<int> slowest) const;

  /// Collective.
  bool massHasZeroRows() const;
  bool massIsDiagonal() const;
};

}  // namespace Anasazi::detail
