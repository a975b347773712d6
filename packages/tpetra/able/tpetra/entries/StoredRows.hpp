#pragma once

#include <Teuchos_RCP.hpp>
#include <optional>

#include "able/problem/Pencil.hpp"
#include "able/tpetra/halo/Ghosts.hpp"

namespace Anasazi::detail {

/// This rank's rows of A and M. It may view a Tpetra matrix on the host, and so must not outlive its use:
/// Tpetra refuses work on the device meanwhile.
template <class Scalar>
struct StoredRows {
  Teuchos::RCP<const Teuchos::Comm<int>> comm;
  DistributedRows<Scalar> a;
  std::optional<DistributedRows<Scalar>> m;  ///< none for the identity

  int rows() const { return a.rows.rows; }
};

/// Entries that a linear solver can read.
template <class Scalar>
struct RowEntries : Entries<FieldOf<Scalar>> {
  explicit RowEntries(std::size_t nonzeros) : ownNonzeros(nonzeros) {}

  /// Collective.
  virtual StoredRows<Scalar> rows() const = 0;

  std::size_t ownNonzeros;  ///< of A
};

/// |z|. std::abs of a complex number costs several times as much, to be safe beyond 1e154.
template <class Scalar>
double modulus(const Scalar& z) {
  if constexpr (isReal<Scalar>) {
    return std::abs(z);
  } else {
    const double square = std::norm(Complex(z));
    return std::isnormal(square) ? std::sqrt(square) : std::abs(z);
  }
}

/// Collective. The number of the rows on the ranks before this one.
inline std::int64_t rowsBefore(const Teuchos::Comm<int>& comm, int rows) {
  long long upToHere = 0;
  Teuchos::scan(comm, Teuchos::REDUCE_SUM, static_cast<long long>(rows), Teuchos::outArg(upToHere));
  return upToHere - rows;
}

/// Collective. The number of each column, where the rows are numbered from 0, rank after rank.
template <class Scalar>
std::vector<std::int64_t> globalColumns(const DistributedRows<Scalar>& matrix,
                                        const Teuchos::Comm<int>& comm) {
  std::vector<std::int64_t> numbers(matrix.rows.rows);
  std::iota(numbers.begin(), numbers.end(), rowsBefore(comm, matrix.rows.rows));
  return withGhosts(matrix, std::move(numbers));
}

}  // namespace Anasazi::detail
