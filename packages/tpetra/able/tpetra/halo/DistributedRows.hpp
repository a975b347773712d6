#pragma once

#include <algorithm>
#include <memory>
#include <numeric>

#include "able/dense/Field.hpp"
#include "able/tpetra/halo/Collectives.hpp"
#include "able/tpetra/halo/HaloPlan.hpp"
#include "able/tpetra/pattern/JointRows.hpp"

namespace Anasazi::detail {

/// One rank's rows of a matrix, or of it and its adjoint, and where their ghosts come from.
template <class Scalar, int Sides = 1>
struct DistributedRows {
  RowsOf<Scalar, Sides> rows;
  std::shared_ptr<HaloPlan> halo;
};

/// An entry of A*, on its way to the rank that owns its row.
template <class Scalar>
struct AdjointEntry {
  int row;
  int columnsOwner;
  int column;  ///< on that rank
  Scalar value;
};

template <class Scalar>
Scalar conjugateOf(const Scalar& z) {
  return narrow<Scalar>(conjugate(FieldOf<Scalar>(z)));
}

/// Collective. Sends off the entries in ghost columns. Those that arrive are sorted by owner and column.
template <class Scalar>
HugeVector<AdjointEntry<Scalar>> exchangeGhostColumns(const DistributedRows<Scalar>& matrix,
                                                      const Teuchos::Comm<int>& comm) {
  const LocalRows<Scalar>& a = matrix.rows;
  const auto forEachInGhostColumn = [&](auto visit) {
    for (int i = 0; a.ghosts > 0 && i < a.rows; ++i) {
      for (std::size_t k = a.begin(i); k < a.end(i); ++k) {
        if (a.column(k) >= a.rows) visit(i, a.column(k) - a.firstGhost(), k);
      }
    }
  };
  const std::vector<int>&owners = matrix.halo->owners(), &ownersRows = matrix.halo->ownersRows();
  std::vector<int> counts(comm.getSize()), next(comm.getSize());
  forEachInGhostColumn([&](int, int ghost, std::size_t) { ++counts[owners[ghost]]; });
  std::exclusive_scan(counts.begin(), counts.end(), next.begin(), 0);
  HugeVector<AdjointEntry<Scalar>> entries(next.back() + counts.back());
  forEachInGhostColumn([&, rank = comm.getRank()](int i, int ghost, std::size_t k) {
    entries[next[owners[ghost]]++] = {ownersRows[ghost], rank, i, conjugateOf(a.values[k])};
  });
  return allToAll(comm, entries, counts);
}

/// A counting sort. For each entry, forEachRow(visit) calls visit(row), and forEach(visit) calls
/// visit(row, column, value).
template <class Scalar, class ForEachRow, class ForEach>
LocalRows<Scalar> sortedIntoRows(int rows, int ghosts, const ForEachRow& forEachRow, const ForEach& forEach) {
  // rowStart[i + 1] is the next free place of row i, and so ends as the start of row i + 1.
  HugeVector<std::size_t> rowStart(rows + 2, 0);
  forEachRow([&](int row) { ++rowStart[row + 2]; });
  std::partial_sum(rowStart.begin(), rowStart.end(), rowStart.begin());
  HugeVector<int> columns(rowStart.back());
  HugeVector<Scalar> values(rowStart.back());
  forEach([&](int row, int column, const Scalar& value) ABLE_INLINE {
    const std::size_t k = rowStart[row + 1]++;
    columns[k] = column;
    values[k] = value;
  });
  LocalRows<Scalar> sorted;
  sorted.rows = rows;
  sorted.ghosts = ghosts;
  sorted.adopt(std::move(rowStart), std::move(columns), std::move(values));
  return sorted;
}

/// Collective. A* is stored as a matrix of its own, since a transposed product scatters and cannot be fused.
template <class Scalar>
DistributedRows<Scalar> adjointOf(const DistributedRows<Scalar>& matrix, const Teuchos::Comm<int>& comm) {
  const LocalRows<Scalar>& a = matrix.rows;
  HugeVector<AdjointEntry<Scalar>> arrived = exchangeGhostColumns(matrix, comm);
  std::vector<int> owners, ownersRows;
  for (AdjointEntry<Scalar>& entry : arrived) {
    if (owners.empty() || owners.back() != entry.columnsOwner || ownersRows.back() != entry.column) {
      owners.push_back(entry.columnsOwner);
      ownersRows.push_back(entry.column);
    }
    entry.column = a.firstGhost() + count(owners) - 1;
  }
  const auto forEachRow = [&](const auto& visit) ABLE_INLINE {
    for (std::size_t k = 0, end = a.entries(); k < end; ++k) {
      if (a.column(k) < a.rows) visit(a.column(k));
    }
    for (const AdjointEntry<Scalar>& entry : arrived) visit(entry.row);
  };
  const auto forEach = [&](const auto& visit) ABLE_INLINE {
    for (int i = 0; i < a.rows; ++i) {
      for (std::size_t k = a.begin(i), end = a.end(i); k < end; ++k) {
        if (a.column(k) < a.rows) visit(a.column(k), i, conjugateOf(a.values[k]));
      }
    }
    for (const AdjointEntry<Scalar>& entry : arrived) visit(entry.row, entry.column, entry.value);
  };
  LocalRows<Scalar> adjoint = sortedIntoRows<Scalar>(a.rows, count(owners), forEachRow, forEach);
  return {std::move(adjoint), std::make_shared<HaloPlan>(comm, std::move(owners), std::move(ownersRows))};
}

}  // namespace Anasazi::detail
