#include <Epetra_CrsMatrix.h>
#include <Epetra_Map.h>
#include <Epetra_MpiComm.h>

#include <AnasaziEpetraAdapter.hpp>

#include "AnasaziAbleFactory.hpp"
#include "dropin/BothSolvers.hpp"

namespace Anasazi::test {
namespace {

Teuchos::RCP<const Epetra_Operator> epetraMatrix() {
  const KnownProblem problem = sharedProblem();
  const Epetra_Map map(static_cast<int>(problem.order), 0, Epetra_MpiComm(MPI_COMM_WORLD));
  const auto matrix = Teuchos::rcp(new Epetra_CrsMatrix(Copy, map, 0));
  for (int row = map.MinMyGID(); row <= map.MaxMyGID(); ++row) {
    problem.row(row, [&](std::int64_t j, double value) {
      const auto column = static_cast<int>(j);
      matrix->InsertGlobalValues(row, 1, &value, &column);
    });
  }
  matrix->FillComplete();
  return matrix;
}

TEST(DropIn, Epetra) {
  const auto matrix = epetraMatrix();
  expectBothSolversAgree(matrix, Epetra_MultiVector(matrix->OperatorDomainMap(), 1), true);
  EXPECT_FALSE(matrix->UseTranspose());
}

TEST(DropIn, AnEpetraOperatorThatIgnoresTheTransposeHasNoAdjoint) {
  const auto matrix = Teuchos::rcp_const_cast<Epetra_Operator>(epetraMatrix());
  EXPECT_FALSE((AdjointOperatorTraits<double, Epetra_MultiVector, Epetra_Operator>::HasAdjoint(
      EpetraGenOp(matrix, matrix))));
}

TEST(Factory, MakesOurMethodsAndPassesOtherNamesOn) {
  using Ours = AbleChebyshevSolMgr<double, Epetra_MultiVector, Epetra_Operator>;
  const auto matrix = epetraMatrix();
  const auto start = Teuchos::rcp(new Epetra_MultiVector(matrix->OperatorDomainMap(), 1));
  start->Random();
  const auto problem =
      Teuchos::rcp(new BasicEigenproblem<double, Epetra_MultiVector, Epetra_Operator>(matrix, start));
  problem->setNEV(1);
  problem->setProblem();
  Teuchos::ParameterList list;
  list.set("Which", "LR").set("Convergence Tolerance", 1e-9).set("Num Blocks", 30);
  for (const auto& [name, method] : {std::pair{"ABLE-Chebyshev", "able-chebyshev"},
                                     {"able", "able"},
                                     {"Lanczos_Chebyshev", "lanczos-chebyshev"},
                                     {"lanczos", "lanczos"},
                                     {"Block Krylov Schur", ""}}) {
    Teuchos::ParameterList copy = list;
    const auto manager = AbleFactory::create(name, problem, copy);
    ASSERT_EQ(manager->solve(), Converged) << name;
    EXPECT_NEAR(problem->getSolution().Evals[0].realpart, 1, 1e-8);
    const auto* ours = dynamic_cast<const Ours*>(manager.get());
    EXPECT_EQ(ours != nullptr ? ours->getReport().method : "", method);
  }
  EXPECT_THROW(AbleFactory::create("unknown", problem, list), std::invalid_argument);
}

}  // namespace
}  // namespace Anasazi::test
