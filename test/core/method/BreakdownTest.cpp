#include <gtest/gtest.h>

#include "AnasaziStatusTestBreakdown.hpp"
#include "AnasaziStatusTestStagnation.hpp"
#include "AnasaziStatusTestTrueResNorm.hpp"
#include "support/Planting.hpp"
#include "support/Stepping.hpp"

namespace Anasazi::test {
namespace {

using MV = Columns<double>;
using OP = Action<double>;

Matrix<double> cyclicShift(int n) {
  return Matrix<double>::generate(n, n, [&](int i, int j) { return i == (j + 1) % n ? 1 : 0; });
}

// A e₁ and A* e₁ are orthogonal, so the second blocks cannot be paired.
std::unique_ptr<Stepper<double>> runIntoBreakdown(const std::string& method) {
  auto solver = stepperFor(cyclicShift(50), 3, method);
  const MV first(Matrix<double>::identity(50).columns(0, 1));
  solver->initialize(first, first);
  solver->iterate();
  return solver;
}

TEST(Breakdown, StopsBlockLanczos) {
  const auto solver = runIntoBreakdown("lanczos");
  EXPECT_EQ(solver->getCurSubspaceDim(), 1);
  EXPECT_EQ((StatusTestBreakdown<double, MV, OP>().checkStatus(solver.get())), Passed);
}

TEST(Breakdown, MakesAbleEnlargeItsBlock) {
  const auto solver = runIntoBreakdown("able");
  EXPECT_GT(solver->getBlockSize(), 1);
  EXPECT_GT(solver->getCurSubspaceDim(), 1);
  EXPECT_LT(solver->getBiorthogonalityLoss(), 1e-10);
}

// A single vector finds the members one after another.
TEST(Cluster, MakesAbleEnlargeItsBlock) {
  const auto solver =
      stepperFor(plant(concatenate({9, 9 + 1e-9, 9 + 2e-9}, evenlySpaced(0, 1, 200)), 0.2), 40);
  solver->setBlockSize(1);
  solver->iterate();
  ASSERT_EQ(solver->getBlockSize(), 1);
  solver->restart(8);
  EXPECT_EQ(solver->getBlockSize(), 3);
  EXPECT_LT(solver->getBiorthogonalityLoss(), 1e-10);
}

TEST(RankLoss, IsRefilledAtRandom) {
  const Matrix<double> a = diagonalPower<double>(std::vector<double>(40, 2), 1);
  const auto solver = stepperFor(a, 4);
  solver->iterate();
  EXPECT_EQ(solver->getCurSubspaceDim(), 8);
  EXPECT_EQ((StatusTestBreakdown<double, MV, OP>(1e-12).checkStatus(solver.get())), Failed);
}

// On a circle, each new block overlaps the whole basis about as much as one pass may remove.
TEST(Orthogonality, IsNotLostOverManyRestarts) {
  Points upper;
  RandomStream random(1);
  for (int k = 0; k < 90; ++k) upper.push_back(std::polar(1.0, pi * (random.uniform() + 1) / 2));
  Teuchos::ParameterList list = krylovOnly("SM").set("Num Blocks", 60);
  list.sublist("ABLE").set("Two-Sided", false);
  Stepper<double> solver(problemOf(plant(withConjugates(upper)), 8), Teuchos::null, Teuchos::null,
                         Teuchos::null, list);
  for (int cycle = 0; cycle < 60; ++cycle) {
    solver.iterate();
    solver.restart(38);
  }
  EXPECT_LT(solver.getBiorthogonalityLoss(), 1e-11);
}

TEST(SemiBiorthogonality, KeepsTheLossNearTheRootOfEpsilon) {
  const Matrix<double> a = plant(concatenate({10, 8}, evenlySpaced(0, 1, 150)), 0.2);
  const auto semi = stepperFor(a, 25, "able", true), full = stepperFor(a, 25);
  semi->iterate();
  full->iterate();
  EXPECT_LT(semi->getBiorthogonalityLoss(), 1e-6);
  EXPECT_GT(semi->getBiorthogonalityLoss(), 10 * full->getBiorthogonalityLoss());
  EXPECT_NEAR(semi->getRitzValues()[1].realpart, 8, 1e-9);
}

TEST(StatusTestTrueResNorm, StopsTheIterationWhenBothSidesHaveConverged) {
  const auto solver = stepperFor(plant(concatenate({10, 8}, evenlySpaced(0, 1, 150))), 30);
  const auto test = Teuchos::rcp(new StatusTestTrueResNorm<double, MV, OP>(1e-9));
  solver->setStatusTest(test);
  solver->iterate();
  EXPECT_EQ(test->whichVecs(), (std::vector{0, 1}));
  EXPECT_LT(solver->getNumIters(), 15);
  EXPECT_LT(solver->computeTrueLeftResNorms(2)[1], 8e-9);
  EXPECT_NEAR(solver->getRitzValues()[0].realpart, 10, 1e-7);
}

TEST(StatusTestStagnation, PassesOnlyOnceTheResidualsStopFalling) {
  const auto solver = stepperFor(plant(concatenate({10, 8}, evenlySpaced(0, 1, 150)), 0), 60);
  const auto test = Teuchos::rcp(new StatusTestStagnation<double, MV, OP>(3, 2));
  solver->setStatusTest(test);
  solver->iterate();
  EXPECT_EQ(test->getStatus(), Passed);
  EXPECT_LT(solver->getResNorms()[1], 1e-12);
}

}  // namespace
}  // namespace Anasazi::test
