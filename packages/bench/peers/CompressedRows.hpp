#pragma once

#include <utility>

#include "AnasaziAbleErrors.hpp"
#include "Solver.hpp"

namespace Anasazi::bench {

/// The matrix with 32-bit indices, for the peers that run on one rank.
struct CompressedRows {
  explicit CompressedRows(Task& task) : order(task.matrix.rows()) {
    if (task.comm->getSize() > 1) throw AbleParameterError("this peer is measured on one rank only");
    SparseRows rows = std::exchange(task.matrix, {});
    rowStart.assign(rows.rowStart.begin(), rows.rowStart.end());
    columns.assign(rows.columns.begin(), rows.columns.end());
    values = std::move(rows.real);
  }

  void multiply(const double* x, double* y) const {
    ++applies;
    for (int i = 0; i < order; ++i) {
      double sum = 0;
      for (int k = rowStart[i]; k < rowStart[i + 1]; ++k) sum += values[k] * x[columns[k]];
      y[i] = sum;
    }
  }

  int order;
  std::vector<int> rowStart;
  std::vector<int> columns;
  std::vector<double> values;
  mutable std::int64_t applies = 0;
};

}  // namespace Anasazi::bench
