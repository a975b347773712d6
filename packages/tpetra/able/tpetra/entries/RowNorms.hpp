#pragma once

#include "able/tpetra/entries/StoredRows.hpp"
#include "able/transform/BoundaryRows.hpp"

namespace Anasazi::detail {

template <class Scalar>
RowSize sizeOfRow(const LocalRows<Scalar>& a, int i) {
  RowSize size;
  for (std::size_t k = a.begin(i), end = a.end(i); k < end; ++k)
    (a.column(k) == i ? size.diagonal : size.others) += modulus(a.values[k]);
  return size;
}

/// Collective. See Moduli::Product.
template <class Scalar>
std::vector<double> timesModuli(const DistributedRows<Scalar>& matrix, const std::vector<double>& x,
                                Side side, bool squared) {
  const LocalRows<Scalar>& a = matrix.rows;
  const bool transposed = side == Side::left;
  const std::vector<double> seen = transposed ? x : withGhosts(matrix, x);
  std::vector<double> y(transposed ? a.firstGhost() + a.ghosts : a.rows);
  for (int i = 0; i < a.rows; ++i) {
    for (std::size_t k = a.begin(i), end = a.end(i); k < end; ++k) {
      const double entry = squared ? std::norm(FieldOf<Scalar>(a.values[k])) : modulus(a.values[k]);
      transposed ? y[a.column(k)] += entry * seen[i] : y[i] += entry * seen[a.column(k)];
    }
  }
  return transposed ? sumAtOwners(matrix, std::move(y)) : y;
}

/// Collective. The median 1-norm of the rows that are not zero, rounded down to a power of two.
template <class Scalar>
double medianRowNorm(const LocalRows<Scalar>& a, const Teuchos::Comm<int>& comm) {
  constexpr int lowest = -1024, exponents = 2048;
  std::vector<long long> own(exponents), rowsUpTo(exponents);
  for (int i = 0; i < a.rows; ++i) {
    double norm = 0;
    for (std::size_t k = a.begin(i), end = a.end(i); k < end; ++k) norm += modulus(a.values[k]);
    if (norm > 0) ++own[std::clamp(std::ilogb(norm), lowest, lowest + exponents - 1) - lowest];
  }
  Teuchos::reduceAll(comm, Teuchos::REDUCE_SUM, exponents, own.data(), rowsUpTo.data());
  std::partial_sum(rowsUpTo.begin(), rowsUpTo.end(), rowsUpTo.begin());
  const auto median = std::lower_bound(rowsUpTo.begin(), rowsUpTo.end(), (rowsUpTo.back() + 1) / 2);
  return rowsUpTo.back() > 0 ? std::ldexp(1.0, lowest + static_cast<int>(median - rowsUpTo.begin())) : 0;
}

/// Collective. The largest |a_ii / m_ii| over their geometric mean.
template <class Scalar>
double diagonalSpread(const StoredRows<Scalar>& stored) {
  double logarithms = 0, ownLargest = -infinity, largest = 0, finite = 0;
  for (int i = 0; i < stored.rows(); ++i) {
    const double mass = stored.m ? sizeOfRow(stored.m->rows, i).diagonal : 1;
    const double size = std::log(sizeOfRow(stored.a.rows, i).diagonal / mass);
    if (!std::isfinite(size)) continue;
    logarithms += size;
    finite += 1;
    ownLargest = std::max(ownLargest, size);
  }
  const Teuchos::Comm<int>& comm = *stored.comm;
  logarithms = sumOverRanks(comm, logarithms);
  finite = sumOverRanks(comm, finite);
  Teuchos::reduceAll(comm, Teuchos::REDUCE_MAX, ownLargest, Teuchos::outArg(largest));
  // A discretised operator has a full diagonal. The few loops of a graph say nothing of stiffness.
  const bool full = 2 * finite > sumOverRanks<double>(comm, stored.rows());
  return full ? std::exp(largest - logarithms / finite) : 1;
}

}  // namespace Anasazi::detail
