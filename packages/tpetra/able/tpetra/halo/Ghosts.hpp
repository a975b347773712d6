#pragma once

// One number for each column of a rank's rows, for the work that is done once and not in every step.

#include <vector>

#include "able/tpetra/halo/DistributedRows.hpp"

namespace Anasazi::detail {

/// Collective. From the numbers of this rank's rows, those of all its columns.
template <class Number, class Scalar>
std::vector<Number> withGhosts(const DistributedRows<Scalar>& matrix, std::vector<Number> numbers) {
  std::vector<Number> sent;
  sent.reserve(matrix.halo->sentRows().size());
  for (const int row : matrix.halo->sentRows()) sent.push_back(numbers[row]);
  numbers.resize(matrix.rows.firstGhost() + matrix.rows.ghosts);
  matrix.halo->start(sent.data(), numbers.data() + matrix.rows.firstGhost(), sizeof(Number));
  matrix.halo->finish();
  return numbers;
}

/// Collective. The transpose of withGhosts: each row gets the sum over all ranks that have it as a column.
template <class Scalar>
std::vector<double> sumAtOwners(const DistributedRows<Scalar>& matrix, std::vector<double> numbers) {
  const std::vector<int>& rows = matrix.halo->sentRows();
  std::vector<double> received(rows.size());
  matrix.halo->startReverse(numbers.data() + matrix.rows.firstGhost(), received.data(), sizeof(double));
  matrix.halo->finish();
  numbers.resize(matrix.rows.rows);
  for (std::size_t k = 0; k < rows.size(); ++k) numbers[rows[k]] += received[k];
  return numbers;
}

}  // namespace Anasazi::detail
