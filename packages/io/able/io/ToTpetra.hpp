#pragma once

// Only those who link Tpetra include this.

#include <Tpetra_CrsMatrix.hpp>
#include <Tpetra_Import_Util2.hpp>
#include <numeric>

#include "able/io/ToRows.hpp"

namespace Anasazi::detail {

/// Collective. The ranks hold consecutive shares of a square matrix.
template <class Scalar = double>
Teuchos::RCP<Tpetra::CrsMatrix<Scalar>> toTpetra(const SparseRows& rows,
                                                 const Teuchos::RCP<const Teuchos::Comm<int>>& comm) {
  using Map = Tpetra::Map<>;
  using LO = Map::local_ordinal_type;
  using GO = Map::global_ordinal_type;
  const auto map = Teuchos::rcp(new Map(rows.globalRows, static_cast<std::size_t>(rows.rows()), 0, comm));
  const GO first = shareOf(*comm).first(rows.globalRows);

  // The columns are the rank's own, then the others in rising order.
  const std::vector<std::int64_t> ghosts = ghostColumns(rows, shareOf(*comm));
  std::vector<GO> columns(ghosts.begin(), ghosts.end());
  columns.insert(columns.begin(), rows.rows(), first);
  std::iota(columns.begin(), columns.begin() + rows.rows(), first);
  const auto unknownSize = Teuchos::OrdinalTraits<Tpetra::global_size_t>::invalid();
  const auto columnMap = Teuchos::rcp(new Map(unknownSize, columns.data(), count(columns), 0, comm));

  Teuchos::ArrayRCP<std::size_t> starts;
  starts.assign(rows.rowStart.begin(), rows.rowStart.end());
  Teuchos::ArrayRCP<LO> indices(rows.columns.size());
  Teuchos::ArrayRCP<Scalar> values(rows.columns.size());
  for (std::size_t k = 0; k < rows.columns.size(); ++k) {
    indices[k] = columnMap->getLocalElement(rows.columns[k]);
    values[k] = narrow<Scalar>(rows.value(k));
  }
  Tpetra::Import_Util::sortCrsEntries(starts(), indices(), values());
  const auto matrix = Teuchos::rcp(new Tpetra::CrsMatrix<Scalar>(map, columnMap, starts, indices, values));
  matrix->expertStaticFillComplete(map, map);
  return matrix;
}

}  // namespace Anasazi::detail
