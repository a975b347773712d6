#pragma once

#include <Amesos2_Solver.hpp>
#include <Tpetra_CrsMatrix.hpp>
#include <Tpetra_MultiVector.hpp>

namespace Anasazi::detail {

/// GCC 12 miscompiles klu_solve unless it gets -fno-ivopts, so the KLU2 in Debian's Trilinos gives wrong
/// solutions on several ranks, and wrong transposed ones on one. This copy has that flag.
/// It is null if Amesos2 has no KLU2.
Teuchos::RCP<Amesos2::Solver<Tpetra::CrsMatrix<double>, Tpetra::MultiVector<double>>> mendedKlu(
    const Teuchos::RCP<const Tpetra::CrsMatrix<double>>& k);

}  // namespace Anasazi::detail
