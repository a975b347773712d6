// Status tests see the user's own problem, whichever transforms and method run, and ours work on other
// solvers.

#include <AnasaziBlockDavidsonSolMgr.hpp>
#include <AnasaziStatusTestCombo.hpp>
#include <AnasaziStatusTestMaxIters.hpp>
#include <AnasaziStatusTestWithOrdering.hpp>

#include "AnasaziStatusTestStagnation.hpp"
#include "AnasaziStatusTestTrueResNorm.hpp"
#include "transform/Transforming.hpp"

namespace Anasazi::test::status {
namespace {

using TestPtr = Teuchos::RCP<StatusTest<double, MV, OP>>;
using MaxIters = StatusTestMaxIters<double, MV, OP>;

TestPtr ritzResiduals(int quorum, double tolerance = 1e-9) {
  return Teuchos::rcp(new StatusTestResNorm<double, MV, OP>(tolerance, quorum, RITZRES_2NORM));
}

/// It never passes, and holds the best Ritz pair that it is shown against the user's own matrices.
struct Witness : MaxIters {
  explicit Witness(const TpetraProblem& given) : MaxIters(1 << 30), problem(given) {}

  TestStatus checkStatus(Eigensolver<double, MV, OP>* solver) override {
    EXPECT_EQ(&solver->getProblem(), &problem);
    best = solver->getRitzValues().front().realpart;
    const auto x = solver->getRitzVectors()->subView(Teuchos::Range1D(0, 0));
    MV residual(*x, Teuchos::Copy);
    if (!problem.getM().is_null()) problem.getM()->apply(*x, residual);
    const double weight = residual.getVector(0)->norm2();
    problem.getOperator()->apply(*x, residual, Teuchos::NO_TRANS, 1, -best);
    trueResidual = residual.getVector(0)->norm2() / weight;
    shownResidual = solver->getResNorms().front();
    return MaxIters::checkStatus(solver);
  }

  const TpetraProblem& problem;
  double best = 0, trueResidual = 1, shownResidual = 1;
};

AbleReport expectAWitnessToSee(const Teuchos::RCP<TpetraProblem>& problem,
                               const Teuchos::ParameterList& list) {
  AblePencilSolMgr manager(problem, list);
  const auto witness = Teuchos::rcp(new Witness(*problem));
  manager.setDebugStatusTest(witness);
  EXPECT_EQ(manager.solve(), Converged);
  EXPECT_NEAR(witness->best, manager.getReport().eigenvalues.at(0).value.real(), 1e-6);
  EXPECT_LT(witness->trueResidual, 1e-4);
  EXPECT_NEAR(witness->shownResidual, witness->trueResidual, 0.1 * witness->trueResidual + 1e-9);
  return manager.getReport();
}

TEST(StatusTests, SeeTheUsersPencilUnderEveryTransform) {
  const KnownProblem known = convectionDiffusion(14, {3, 2});
  EXPECT_EQ(expectAWitnessToSee(pencilOf(known, 3, 20), rightmost()).ran.process, "rational Krylov");
  EXPECT_EQ(expectAWitnessToSee(pencilOf(known, 3, 20), transforming("shift-invert", 0)).ran.process,
            "block Arnoldi");
  EXPECT_EQ(expectAWitnessToSee(pencilOf(known, 3), transforming("none", 0)).ran.factorizations, 0);
}

TEST(StatusTests, SeeTheUsersMatrixThoughItIsBalanced) {
  const KnownProblem known = convectionDiffusion(14, {3, 2});
  const auto row = [&](std::int64_t i, const KnownProblem::Emit& emit) {
    known.row(i, [&](std::int64_t j, double value) { emit(j, value * std::pow(1e4, i % 2 - j % 2)); });
  };
  EXPECT_TRUE(expectAWitnessToSee(problemOf(distribute({known.order, row, {}}), 3), transforming("none", 0))
                  .ran.balanced);
}

TEST(StatusTests, AGlobalOneDecidesBesideASingularMass) {
  const KnownProblem known = brusselator(8);
  for (const Teuchos::ParameterList& list : {rightmost(), transforming("shift-invert", 1)}) {
    AblePencilSolMgr manager(pencilOf(known, 2, 20),
                             Teuchos::ParameterList(list).set("Convergence Tolerance", 0.1));
    for (const TestPtr& test : {ritzResiduals(2), TestPtr(new StatusTestTrueResNorm<double, MV, OP>(1e-9))}) {
      manager.setGlobalStatusTest(test);
      manager.solve();
      const AbleReport& report = manager.getReport();
      EXPECT_TRUE(list.isSublist("Transform") ? foundTheNearest(report, known.spectrum, 2, 1)
                                              : foundTheBest(report, known.spectrum, 2));
      EXPECT_LT(report.eigenvalues.at(0).residual, 1e-8);
      EXPECT_EQ(report.ran.process == "rational Krylov", !list.isSublist("Transform"));
    }
    manager.setGlobalStatusTest(ritzResiduals(2, 0));
    EXPECT_EQ(manager.solve(), Unconverged);
    EXPECT_TRUE(mentions(manager.getReport().reason, "global status test"));
  }
}

TEST(StatusTests, ADebugOneEndsRationalKrylov) {
  AblePencilSolMgr manager(pencilOf(brusselator(8), 6, 20), rightmost());
  manager.setDebugStatusTest(Teuchos::rcp(new MaxIters(1)));
  EXPECT_EQ(manager.solve(), Unconverged);
  EXPECT_TRUE(mentions(manager.getReport().reason, "debug status test"));
}

TEST(StatusTests, MayBeOrderedCombinedAndUsedTwice) {
  using Combo = StatusTestCombo<double, MV, OP>;
  const KnownProblem known = convectionDiffusion(20, {3, 2});
  const TestPtr ordered(new StatusTestWithOrdering<double, MV, OP>(
      ritzResiduals(-1), Teuchos::rcp(new BasicSort<double>("LR")), 3));
  const TestPtr limited(
      new Combo(Combo::OR, Teuchos::tuple(ritzResiduals(-1), TestPtr(new MaxIters(100000)))));
  AbleChebyshevSolMgr<double, MV, OP> manager(problemOf(distribute(known), 3), rightmost());
  for (const TestPtr& test : {ritzResiduals(3), ordered, ordered, limited}) {
    manager.setGlobalStatusTest(test);
    manager.solve();
    EXPECT_TRUE(foundTheBest(manager.getReport(), known.spectrum, 3, 1e-6));
  }
}

template <template <class, class, class> class Manager>
void expectOurTestsToSteer(const KnownProblem& known, bool hermitian) {
  const auto problem = problemOf(distribute(known), 3);
  const auto start = Teuchos::rcp(new MV(problem->getInitVec()->getMap(), 3));
  start->randomize();
  problem->setInitVec(start);
  problem->setHermitian(hermitian);
  problem->setProblem();
  Teuchos::ParameterList list;
  list.set("Which", "LR")
      .set("Block Size", 3)
      .set("Num Blocks", 15)
      .set("Maximum Restarts", 300)
      .set("Convergence Tolerance", 0.1);
  Manager<double, MV, OP> manager(problem, list);
  const auto stagnation = Teuchos::rcp(new StatusTestStagnation<double, MV, OP>(1000));
  manager.setGlobalStatusTest(Teuchos::rcp(new StatusTestTrueResNorm<double, MV, OP>(1e-9)));
  manager.setDebugStatusTest(stagnation);
  ASSERT_EQ(manager.solve(), Converged);
  Points values;
  for (const auto& value : problem->getSolution().Evals) values.emplace_back(value.realpart, value.imagpart);
  EXPECT_LT(setError(values, known.spectrum, 3), 1e-8);
}

TEST(StatusTests, OursWorkOnAnasazisOwnSolvers) {
  expectOurTestsToSteer<BlockKrylovSchurSolMgr>(torusWalk(12), false);
  expectOurTestsToSteer<BlockDavidsonSolMgr>(laplacian(10), true);
}

}  // namespace
}  // namespace Anasazi::test::status
