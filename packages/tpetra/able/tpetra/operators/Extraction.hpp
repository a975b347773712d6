#pragma once

// From a CrsMatrix to a view of its rows, with no copy of the entries.

#include <algorithm>
#include <numeric>

#include "able/tpetra/Compatibility.hpp"
#include "able/tpetra/entries/StoredRows.hpp"

namespace Anasazi::detail {

/// Collective. Unlike isSameAs(), it ignores the index base, which convertToCrsMatrix() loses.
template <class Map>
bool listSameIndices(const Map& a, const Map& b) {
  if (a.isSameAs(b)) return true;
  bool same = localSize(a) == localSize(b);
  for (int i = 0; same && i < localSize(a); ++i) same = a.getGlobalElement(i) == b.getGlobalElement(i);
  return onAllRanks(*a.getComm(), same);
}

/// Collective. The kernels need each rank to own the same rows of the matrix, of x and of y.
template <class Crs>
bool isFusable(const Crs& matrix) {
  if (!matrix.isFillComplete()) return false;
  const auto& rows = *matrix.getRowMap();
  return (rows.isDistributed() || rows.getComm()->getSize() == 1) &&
         listSameIndices(rows, *matrix.getDomainMap()) && listSameIndices(rows, *matrix.getRangeMap());
}

/// Collective. Finds the place in a panel of each local column, and plans the halo.
template <class Map>
std::shared_ptr<HaloPlan> placeColumns(const Map& own, const Map& columns, Pattern& pattern) {
  using LO = typename Map::local_ordinal_type;
  const Teuchos::Comm<int>& comm = *own.getComm();
  pattern.storedColumns = localSize(columns);
  if (comm.getSize() == 1 && columns.isSameAs(own))
    return std::make_shared<HaloPlan>(comm, std::vector<int>(), std::vector<int>());
  Permutation place(pattern.storedColumns);
  std::vector<int> ghostColumns;
  Teuchos::Array<typename Map::global_ordinal_type> ghostIndices;
  for (int column = 0; column < pattern.storedColumns; ++column) {
    const LO row = own.getLocalElement(columns.getGlobalElement(column));
    place[column] = static_cast<int>(row);
    if (row != Teuchos::OrdinalTraits<LO>::invalid()) continue;
    ghostColumns.push_back(column);
    ghostIndices.push_back(columns.getGlobalElement(column));
  }
  Teuchos::Array<int> owners(ghostIndices.size());
  Teuchos::Array<LO> ownersRows(ghostIndices.size());
  own.getRemoteIndexList(ghostIndices(), owners(), ownersRows());
  std::vector<int> byOwner(ghostColumns.size()), sortedOwners, sortedRows;
  std::iota(byOwner.begin(), byOwner.end(), 0);
  std::stable_sort(byOwner.begin(), byOwner.end(), [&](int g, int h) { return owners[g] < owners[h]; });
  for (const int ghost : byOwner) {
    place[ghostColumns[ghost]] = pattern.firstGhost() + pattern.ghosts++;
    sortedOwners.push_back(owners[ghost]);
    sortedRows.push_back(static_cast<int>(ownersRows[ghost]));
  }
  pattern.place = pattern.keep(std::move(place));
  return std::make_shared<HaloPlan>(comm, std::move(sortedOwners), std::move(sortedRows));
}

/// The entries of a host view, which are copied only if their type is another.
template <class Index, class View>
const Index* keepAs(Pattern& pattern, const View& view) {
  if constexpr (std::is_same_v<Index, typename View::non_const_value_type>) {
    return pattern.keep(view);
  } else {
    return pattern.keep(HugeVector<Index>(view.data(), view.data() + view.size()));
  }
}

/// Collective.
template <class Crs>
DistributedRows<typename Crs::scalar_type> extractRows(const Crs& matrix) {
  DistributedRows<typename Crs::scalar_type> result;
  auto& rows = result.rows;
  rows.rows = localSize(*matrix.getRowMap());
  result.halo = placeColumns(*matrix.getDomainMap(), *matrix.getColMap(), rows);
  if (rows.rows == 0) return result;
  const auto local = matrix.getLocalMatrixHost();
  rows.rowStart = keepAs<std::size_t>(rows, local.graph.row_map);
  rows.columns = keepAs<int>(rows, local.graph.entries);
  rows.values = reinterpret_cast<const typename Crs::scalar_type*>(rows.keep(local.values));
  return result;
}

}  // namespace Anasazi::detail
