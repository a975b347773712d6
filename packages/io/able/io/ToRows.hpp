#pragma once

// Only those who link the kernels include this.

#include "able/io/SparseRows.hpp"
#include "able/tpetra/halo/DistributedRows.hpp"

namespace Anasazi::detail {

inline Share shareOf(const Teuchos::Comm<int>& comm) { return {comm.getRank(), comm.getSize()}; }

/// The columns of a share that other ranks own, in rising order.
inline std::vector<std::int64_t> ghostColumns(const SparseRows& rows, const Share& share) {
  const std::int64_t first = share.first(rows.globalRows), last = first + rows.rows();
  std::vector<std::int64_t> ghosts;
  std::copy_if(rows.columns.begin(), rows.columns.end(), std::back_inserter(ghosts),
               [&](std::int64_t column) { return column < first || column >= last; });
  std::sort(ghosts.begin(), ghosts.end());
  ghosts.erase(std::unique(ghosts.begin(), ghosts.end()), ghosts.end());
  return ghosts;
}

/// Collective. The ranks hold consecutive shares of a square matrix.
template <class F>
DistributedRows<F> toRows(const SparseRows& rows, const Teuchos::Comm<int>& comm) {
  const Share share = shareOf(comm);
  const std::vector<std::int64_t> ghosts = ghostColumns(rows, share);
  std::vector<int> owners, ownersRows;
  for (const std::int64_t ghost : ghosts) {
    owners.push_back(share.owner(ghost, rows.globalRows));
    ownersRows.push_back(static_cast<int>(ghost - Share{owners.back(), share.ranks}.first(rows.globalRows)));
  }
  LocalRows<F> local;
  local.rows = rows.rows();
  local.ghosts = count(ghosts);
  HugeVector<int> columns(rows.columns.size());
  HugeVector<F> values(rows.columns.size());
  const std::int64_t first = share.first(rows.globalRows);
  for (std::size_t k = 0; k < columns.size(); ++k) {
    const std::int64_t column = rows.columns[k];
    const bool own = column >= first && column < first + local.rows;
    columns[k] = static_cast<int>(
        own ? column - first
            : local.firstGhost() + (std::lower_bound(ghosts.begin(), ghosts.end(), column) - ghosts.begin()));
    values[k] = narrow<F>(rows.value(k));
  }
  local.adopt({rows.rowStart.begin(), rows.rowStart.end()}, std::move(columns), std::move(values));
  return {std::move(local), std::make_shared<HaloPlan>(comm, std::move(owners), std::move(ownersRows))};
}

}  // namespace Anasazi::detail
