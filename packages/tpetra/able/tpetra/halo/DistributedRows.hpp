#pragma once

#include <algorithm>
#include <memory>
#include <numeric>

#include "able/dense/Field.hpp"
#include "able/tpetra/halo/Collectives.hpp"
#include "able/tpetra/halo/HaloPlan.hpp"
#include "able/tpetra/pattern/LocalRows.hpp"

namespace Anasazi::detail {

/// One rank's rows of a matrix, and where their ghosts come from.
template <class Scalar>
struct DistributedRows {
  LocalRows<Scalar> rows;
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

/// Collective. A* is stored as a matrix of its own, since a transposed product scatters and cannot be fused.
template <class Scalar>
DistributedRows<Scalar> adjointOf(const DistributedRows<Scalar>& matrix, const Teuchos::Comm<int>& comm) {
  const LocalRows<Scalar>& a = matrix.rows;
  const HugeVector<AdjointEntry<Scalar>> arrived = exchangeGhostColumns(matrix, comm);

  // A counting sort. rowStart[j + 1] is the next free place of row j, and so ends as the start of row j + 1.
  HugeVector<std::size_t> rowStart(a.rows + 2, 0);
  for (std::size_t k = 0; k < a.entries(); ++k) {
    if (a.column(k) < a.rows) ++rowStart[a.column(k) + 2];
  }
  for (const AdjointEntry<Scalar>& entry : arrived) ++rowStart[entry.row + 2];
  std::partial_sum(rowStart.begin(), rowStart.end(), rowStart.begin());
  HugeVector<int> columns(rowStart.back());
  HugeVector<Scalar> values(rowStart.back());
  const auto append = [&](int row, int column, const Scalar& value) {
    const std::size_t k = rowStart[row + 1]++;
    columns[k] = column;
    values[k] = value;
  };
  for (int i = 0; i < a.rows; ++i) {
    for (std::size_t k = a.begin(i), end = a.end(i); k < end; ++k) {
      if (a.column(k) < a.rows) append(a.column(k), i, conjugateOf(a.values[k]));
    }
  }
  std::vector<int> owners, ownersRows;
  for (const AdjointEntry<Scalar>& entry : arrived) {
    if (owners.empty() || owners.back() != entry.columnsOwner || ownersRows.back() != entry.column) {
      owners.push_back(entry.columnsOwner);
      ownersRows.push_back(entry.column);
    }
    append(entry.row, a.firstGhost() + count(owners) - 1, entry.value);
  }

  LocalRows<Scalar> adjoint;
  adjoint.rows = a.rows;
  adjoint.ghosts = count(owners);
  adjoint.adopt(std::move(rowStart), std::move(columns), std::move(values));
  return {std::move(adjoint), std::make_shared<HaloPlan>(comm, std::move(owners), std::move(ownersRows))};
}

}  // namespace Anasazi::detail
