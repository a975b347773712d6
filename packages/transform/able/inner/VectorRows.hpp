#pragma once

#include <Tpetra_MultiVector.hpp>

namespace Anasazi::detail {

/// Copies this rank's rows to an array, column after column.
inline void readLocalRows(const Tpetra::MultiVector<double>& x, double* rows) {
  const std::size_t length = x.getLocalLength();
  for (std::size_t j = 0; j < x.getNumVectors() && length > 0; ++j) {
    std::copy_n(x.getVector(j)->getLocalViewHost(Tpetra::Access::ReadOnly).data(), length, rows + j * length);
  }
}

/// The reverse.
inline void writeLocalRows(const double* rows, Tpetra::MultiVector<double>& x) {
  const std::size_t length = x.getLocalLength();
  for (std::size_t j = 0; j < x.getNumVectors() && length > 0; ++j) {
    std::copy_n(rows + j * length, length,
                x.getVectorNonConst(j)->getLocalViewHost(Tpetra::Access::ReadWrite).data());
  }
}

}  // namespace Anasazi::detail
