#pragma once

#include <Tpetra_CrsMatrix_fwd.hpp>
#include <Tpetra_MultiVector_fwd.hpp>

#include "able/transform/StoredPencil.hpp"

namespace Anasazi::detail {

/// A null M is the identity. Throws AbleParameterError unless the matrices are square and fit each other.
std::shared_ptr<StoredPencil<double>> tpetraPencil(const Teuchos::RCP<const Tpetra::CrsMatrix<double>>& a,
                                                   const Teuchos::RCP<const Tpetra::CrsMatrix<double>>& m,
                                                   const Tpetra::MultiVector<double>& initial, int nev,
                                                   const TransformOptions& options);

/// See PencilRequest. M may be null.
double diagonalSpread(const Tpetra::CrsMatrix<double>& a, const Tpetra::CrsMatrix<double>* m);

}  // namespace Anasazi::detail
