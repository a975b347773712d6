#pragma once

#include <Tpetra_Export.hpp>

#include "AnasaziAbleTpetraAdapter.hpp"
#include "able/adapter/Translation.hpp"
#include "able/sparse/StoredSolver.hpp"

namespace Anasazi::detail {

/// Collective. The same entries in a plain CrsMatrix, with each row where the vectors have it.
template <class F>
Teuchos::RCP<const Tpetra::Operator<F>> alignedRows(const Teuchos::RCP<const Tpetra::Operator<F>>& op,
                                                    const Tpetra::Map<>& space) {
  using Crs = Tpetra::CrsMatrix<F>;
  if (op.is_null()) return op;
  const auto matrix = Teuchos::rcp_dynamic_cast<const Crs>(op);
  if (matrix.is_null()) throw AbleParameterError("A and M must be Tpetra::CrsMatrix objects");
  if (!matrix->isFillComplete() || !matrix->getDomainMap()->isSameAs(space) ||
      !matrix->getRangeMap()->isSameAs(space)) {
    throw AbleParameterError("A and M must be square and fill-complete, with the same size and distribution");
  }
  if (matrix->getRowMap()->isSameAs(space)) return Teuchos::rcp(new Crs(*matrix));
  const Tpetra::Export<> toOwners(matrix->getRowMap(), matrix->getRangeMap());
  return Tpetra::exportAndFillCompleteCrsMatrix<Crs>(matrix, toOwners, matrix->getDomainMap(),
                                                     matrix->getRangeMap());
}

/// Collective. Throws AbleParameterError unless A and M are square matrices that fit each other.
template <class F>
Problem<F> poseTpetraPencil(const Eigenproblem<F, Tpetra::MultiVector<F>, Tpetra::Operator<F>>& given,
                            const Options& options, const SolverOptions& solver) {
  const auto& space = *given.getInitVec()->getMap();
  const auto a = alignedRows<F>(given.getA().is_null() ? given.getOperator() : given.getA(), space),
             m = alignedRows<F>(given.getM(), space);
  Problem<F> problem = posePencil(given, true, options);
  if (!problem.pencil.entries)
    problem.pencil.entries = StoredEntries<CrsLibrary<Tpetra::CrsMatrix<F>>>::of(a, m);
  if (!problem.pencil.entries)
    throw AbleParameterError("the rows of A and M must be distributed over their ranks");
  addStoredSolver(problem, solver);
  return problem;
}

}  // namespace Anasazi::detail
