#pragma once

// One test body for both solver classes and any kind of multivector.

#include <AnasaziBasicEigenproblem.hpp>
#include <AnasaziBlockKrylovSchurSolMgr.hpp>

#include "AnasaziAbleChebyshevSolMgr.hpp"
#include "able/io/Families.hpp"
#include "support/Expectations.hpp"

namespace Anasazi::test {

/// Its rightmost values are simple, since Krylov-Schur would miss a copy.
inline KnownProblem sharedProblem() { return torusWalk(20); }

template <template <class, class, class> class Manager, class Vectors, class Operator>
Teuchos::RCP<Manager<double, Vectors, Operator>> expectKnownSpectrum(const Teuchos::RCP<const Operator>& op,
                                                                     const Vectors& like) {
  using MVT = MultiVecTraits<double, Vectors>;
  const Teuchos::RCP<Vectors> start = MVT::Clone(like, 1);
  MVT::MvRandom(*start);
  const auto problem = Teuchos::rcp(new BasicEigenproblem<double, Vectors, Operator>(op, start));
  problem->setNEV(3);
  problem->setProblem();
  Teuchos::ParameterList list;
  list.set("Which", "LR").set("Convergence Tolerance", 1e-9).set("Block Size", 1).set("Num Blocks", 24);
  list.set("Maximum Restarts", 100)
      .set("Step Size", 2)
      .set("In Situ Restarting", false)
      .set("Verbosity", Errors);
  const auto manager = Teuchos::rcp(new Manager<double, Vectors, Operator>(problem, list));
  EXPECT_EQ(manager->solve(), Converged);

  const Eigensolution<double, Vectors>& solution = problem->getSolution();
  Points values;
  for (const auto& value : solution.Evals) values.emplace_back(value.realpart, value.imagpart);
  EXPECT_LT(setError(values, sharedProblem().spectrum, 3), 1e-8);
  EXPECT_EQ(solution.index, (std::vector{0, 1, -1}));
  const Teuchos::RCP<Vectors> residual = MVT::Clone(like, solution.numVecs);
  OperatorTraits<double, Vectors, Operator>::Apply(*op, *solution.Evecs, *residual);
  MVT::MvTimesMatAddMv(-1, *solution.Evecs, toTeuchos<double>(packedValues<double>(values)), 1, *residual);
  std::vector<double> norms(values.size());
  MVT::MvNorm(*residual, norms);
  for (const double norm : norms) EXPECT_LT(norm, 1e-8);
  return manager;
}

template <class Vectors, class Operator>
void expectBothSolversAgree(const Teuchos::RCP<const Operator>& op, const Vectors& like, bool hasAdjoint) {
  expectKnownSpectrum<BlockKrylovSchurSolMgr>(op, like);
  EXPECT_EQ(expectKnownSpectrum<AbleChebyshevSolMgr>(op, like)->getReport().twoSided, hasAdjoint);
}

}  // namespace Anasazi::test
