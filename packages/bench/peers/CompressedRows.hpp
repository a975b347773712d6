#pragma once

#include <utility>

#include "Solver.hpp"

namespace Anasazi::bench {

/// The matrix with 32-bit indices, for the peers that run on one rank.
struct CompressedRows {
  explicit CompressedRows(Task& task) : CompressedRows(std::exchange(task.matrix, {}), task) {
    if (task.mass) throw Unsuited("is measured without a mass matrix only");
  }

  CompressedRows(SparseRows rows, const Task& task) : order(rows.rows()) {
    if (task.comm->getSize() > 1) throw Unsuited("is measured on one rank only");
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
