#pragma once

#include "able/tpetra/entries/RowNorms.hpp"

namespace Anasazi::detail {

/// Whether one entry dominates the row. It reads no indices, and rules out most rows.
template <class Scalar>
bool hasDominantEntry(const LocalRows<Scalar>& a, int i) {
  double sum = 0, largest = 0;
  for (std::size_t k = a.begin(i), end = a.end(i); k < end; ++k) {
    sum += modulus(a.values[k]);
    largest = std::max(largest, modulus(a.values[k]));
  }
  return mayFixUnknown({largest, sum - largest});
}

/// Collective.
template <class Scalar>
FixedRows findFixedRows(const StoredRows<Scalar>& stored) {
  const Teuchos::Comm<int>& comm = *stored.comm;
  std::vector<int> candidates;
  for (int i = 0; i < stored.rows(); ++i) {
    if (hasDominantEntry(stored.a.rows, i) && mayFixUnknown(sizeOfRow(stored.a.rows, i)))
      candidates.push_back(i);
  }
  FixedRows fixed;
  if (onAllRanks(comm, candidates.empty())) return fixed;
  const double typical = medianRowNorm(stored.a.rows, comm);
  long long penalties = 0;
  for (const int i : candidates) {
    const RowSize mass = stored.m ? sizeOfRow(stored.m->rows, i) : RowSize{1, 0};
    const RowSize size = sizeOfRow(stored.a.rows, i);
    const RowKind kind = kindOfRow(size, mass, typical);
    if (kind == RowKind::free) continue;
    fixed.rows.push_back(i);
    if (mayFixUnknown(mass)) fixed.moduli.push_back(size.diagonal / mass.diagonal);
    penalties += kind == RowKind::penalty ? 1 : 0;
  }
  fixed.counts.penalty = sumOverRanks(comm, penalties);
  fixed.counts.unit = sumOverRanks<long long>(comm, count(fixed.rows)) - fixed.counts.penalty;
  return fixed;
}

/// Collective. The submatrix of the rows and columns that their owners list, in rising order, in `kept`.
template <class Scalar>
DistributedRows<Scalar> submatrix(const DistributedRows<Scalar>& matrix, const std::vector<int>& kept,
                                  const Teuchos::Comm<int>& comm) {
  const LocalRows<Scalar>& a = matrix.rows;
  LocalRows<Scalar> part;
  part.rows = count(kept);
  std::vector<int> place(a.rows, -1), owners, ownersRows;
  for (int i = 0; i < part.rows; ++i) place[kept[i]] = i;
  place = withGhosts(matrix, std::move(place));
  for (int ghost = 0; ghost < a.ghosts; ++ghost) {
    int& column = place[a.firstGhost() + ghost];
    if (column < 0) continue;
    owners.push_back(matrix.halo->owners()[ghost]);
    ownersRows.push_back(std::exchange(column, part.firstGhost() + part.ghosts++));
  }
  HugeVector<std::size_t> rowStart{0};
  HugeVector<int> columns;
  HugeVector<Scalar> values;
  for (const int i : kept) {
    for (std::size_t k = a.begin(i); k < a.end(i); ++k) {
      if (place[a.column(k)] < 0) continue;
      columns.push_back(place[a.column(k)]);
      values.push_back(a.values[k]);
    }
    rowStart.push_back(columns.size());
  }
  part.adopt(std::move(rowStart), std::move(columns), std::move(values));
  return {std::move(part), std::make_shared<HaloPlan>(comm, std::move(owners), std::move(ownersRows))};
}

}  // namespace Anasazi::detail
