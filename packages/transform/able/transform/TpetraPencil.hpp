#pragma once

#include <Tpetra_CrsMatrix_fwd.hpp>
#include <Tpetra_MultiVector_fwd.hpp>

#include "able/transform/RowsPencil.hpp"

namespace Anasazi::detail {

/// A null M is the identity. Throws AbleParameterError unless the matrices are square and fit each other.
template <class F>
RowsPencil<F> tpetraPencil(const Teuchos::RCP<const Tpetra::CrsMatrix<F>>& a,
                           const Teuchos::RCP<const Tpetra::CrsMatrix<F>>& m,
                           const Tpetra::MultiVector<F>& initial, int nev);

}  // namespace Anasazi::detail
