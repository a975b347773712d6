#pragma once

// From a CrsMatrix to the filter's private copy of it.

#include <Teuchos_CommHelpers.hpp>
#include <Tpetra_RowMatrixTransposer.hpp>
#include <algorithm>
#include <numeric>

#include "able/tpetra/Compatibility.hpp"
#include "able/tpetra/HaloPlan.hpp"
#include "able/tpetra/HugePages.hpp"
#include "able/tpetra/LocalRows.hpp"

namespace Anasazi::detail {

/// Collective. The kernels need each rank to own the same rows of the matrix, of x and of y.
template <class Crs>
bool isFusable(const Crs& matrix) {
  if (!matrix.isFillComplete()) return false;
  const auto& rows = *matrix.getRowMap();
  return (rows.isDistributed() || rows.getComm()->getSize() == 1) && rows.isSameAs(*matrix.getDomainMap()) &&
         rows.isSameAs(*matrix.getRangeMap());
}

template <class Value>
struct Extraction {
  LocalRows<Value> rows;
  std::unique_ptr<HaloPlan> halo;
};

/// Collective. Plans the halo, and returns the place in a panel of each local column.
template <class Crs, class Value>
std::vector<int> placeColumns(const Crs& matrix, Extraction<Value>& result) {
  using LO = typename Crs::local_ordinal_type;
  const auto &own = *matrix.getDomainMap(), &columns = *matrix.getColMap();
  std::vector<int> place(localSize(columns)), ghostColumns;
  Teuchos::Array<typename Crs::global_ordinal_type> ghostIndices;
  for (int column = 0; column < localSize(columns); ++column) {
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
    place[ghostColumns[ghost]] = result.rows.firstGhost() + result.rows.ghosts++;
    sortedOwners.push_back(owners[ghost]);
    sortedRows.push_back(static_cast<int>(ownersRows[ghost]));
  }
  result.halo = std::make_unique<HaloPlan>(*own.getComm(), sortedOwners, sortedRows);
  return place;
}

template <class Crs>
Extraction<typename Crs::impl_scalar_type> extractRows(const Crs& matrix) {
  Extraction<typename Crs::impl_scalar_type> result;
  auto& rows = result.rows;
  rows.rows = localSize(*matrix.getRowMap());
  const std::vector<int> place = placeColumns(matrix, result);
  if (rows.rows == 0) return result;
  const auto local = matrix.getLocalMatrixHost();
  rows.rowStart.assign(local.graph.row_map.data(), local.graph.row_map.data() + rows.rows + 1);
  reserveHugePages(rows.values, rows.rowStart.back());
  reserveHugePages(rows.columns, rows.rowStart.back());
  rows.values.assign(local.values.data(), local.values.data() + rows.rowStart.back());
  rows.columns.resize(rows.values.size());
  for (std::size_t k = 0; k < rows.columns.size(); ++k) rows.columns[k] = place[local.graph.entries(k)];
  return result;
}

/// The adjoint is stored as a matrix of its own, since a transposed product scatters and cannot be fused.
template <class Crs>
Extraction<typename Crs::impl_scalar_type> extractAdjointRows(const Crs& matrix) {
  Tpetra::RowMatrixTransposer<typename Crs::scalar_type, typename Crs::local_ordinal_type,
                              typename Crs::global_ordinal_type, typename Crs::node_type>
      transposer(Teuchos::rcpFromRef(matrix));
  const auto unsorted = Teuchos::parameterList();
  unsorted->set("sort", false);
  auto result = extractRows(*transposer.createTranspose(unsorted));
  for (auto& value : result.rows.values) value = conjugateOnDevice(value);
  return result;
}

}  // namespace Anasazi::detail
