// For a Trilinos without Amesos2, Belos and Ifpack2, where only MUMPS can factorise.

#include "AnasaziAbleErrors.hpp"
#include "able/inner/InnerSolver.hpp"
#include "able/sparse/SparseSolver.hpp"

namespace Anasazi::detail {

// Its ordering comes with Amesos2.
std::unique_ptr<SparseSolver> frontalSolver(const PatternPtr& /*pattern*/, const SolverMaker& /*large*/) {
  return nullptr;
}

InnerSolver directSolver(const Teuchos::RCP<const Tpetra::CrsMatrix<double>>& /*k*/,
                         const SolverOptions& /*options*/) {
  throw AbleInnerSolveError("a factorisation needs MUMPS, or a Trilinos with Amesos2, Belos and Ifpack2");
}

InnerSolver iterativeSolver(const Teuchos::RCP<const Tpetra::CrsMatrix<double>>& /*k*/,
                            const SolverOptions& /*options*/) {
  throw AbleInnerSolveError(R"(the "Solver" belos needs a Trilinos with Amesos2, Belos and Ifpack2)");
}

}  // namespace Anasazi::detail
