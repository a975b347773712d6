#pragma once

#include <Tpetra_CrsMatrix_fwd.hpp>
#include <Tpetra_MultiVector_fwd.hpp>
#include <functional>

#include "able/inner/SolverOptions.hpp"

namespace Anasazi::detail {

/// Sets x = K⁻¹ b, or x = K⁻* b. It throws AbleInnerSolveError on every rank if it fails.
using InnerSolver =
    std::function<void(const Tpetra::MultiVector<double>& b, Tpetra::MultiVector<double>& x, bool adjoint)>;

/// One factorisation serves both sides, if the solver can transpose. It is empty if K is singular.
InnerSolver directSolver(const Teuchos::RCP<const Tpetra::CrsMatrix<double>>& k,
                         const SolverOptions& options);

/// One preconditioner serves both sides, if it can be applied transposed.
InnerSolver iterativeSolver(const Teuchos::RCP<const Tpetra::CrsMatrix<double>>& k,
                            const SolverOptions& options);

}  // namespace Anasazi::detail
