// The solver's header comes last here, and first in the examples: the order must not matter.

#include <AnasaziBasicEigenproblem.hpp>
#include <AnasaziTpetraAdapter.hpp>
#include <Tpetra_Core.hpp>
#include <Tpetra_CrsMatrix.hpp>

#include <AnasaziAbleChebyshevSolMgr.hpp>

int main(int argc, char** argv) {
  using MV = Tpetra::MultiVector<double>;
  using OP = Tpetra::Operator<double>;
  const Tpetra::ScopeGuard scope(&argc, &argv);
  const auto map = Teuchos::rcp(new Tpetra::Map<>(500, 0, Tpetra::getDefaultComm()));
  const auto a = Teuchos::rcp(new Tpetra::CrsMatrix<double>(map, 1));
  for (auto row = map->getMinGlobalIndex(); row <= map->getMaxGlobalIndex(); ++row) {
    a->insertGlobalValues(row, Teuchos::tuple(row), Teuchos::tuple(static_cast<double>(row)));
  }
  a->fillComplete();
  const auto problem =
      Teuchos::rcp(new Anasazi::BasicEigenproblem<double, MV, OP>(a, Teuchos::rcp(new MV(map, 1))));
  problem->setNEV(1);
  problem->setProblem();
  Anasazi::AbleChebyshevSolMgr<double, MV, OP> solver(problem, {});
  const bool right =
      solver.solve() == Anasazi::Converged && std::abs(problem->getSolution().Evals[0].realpart - 499) < 1e-9;
  return right && solver.getReport().twoSided ? EXIT_SUCCESS : EXIT_FAILURE;
}
