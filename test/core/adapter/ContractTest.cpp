// What a program written for Block Krylov-Schur relies on.

#include <AnasaziStatusTestMaxIters.hpp>

#include "support/CoreTest.hpp"

namespace Anasazi::test {
namespace {

using MV = Columns<double>;
using OP = Action<double>;

/// The values nearest to 2i, or to its conjugate.
class NearestFirst : public SortManager<double> {
 public:
  void sort(std::vector<double>& /*values*/, Teuchos::RCP<std::vector<int>> /*order*/,
            int /*n*/) const override {}

  void sort(std::vector<double>& real, std::vector<double>& imaginary, Teuchos::RCP<std::vector<int>> order,
            int n) const override {
    *order = firstIndices(n);
    const auto distance = [&](int i) { return std::hypot(real[i], std::abs(imaginary[i]) - 2); };
    std::stable_sort(order->begin(), order->end(), [&](int i, int j) { return distance(i) < distance(j); });
    real = pick(real, *order);
    imaginary = pick(imaginary, *order);
  }
};

TEST(Contract, AnySortManagerIsHonoured) {
  const Points spectrum = withBulk({3, {0, 2.2}, {0, 2.2}, {0.5, 1.5}, {1, 6}});
  const auto list = filtering().set("Sort Manager", Teuchos::RCP<SortManager<double>>(new NearestFirst));
  const AbleReport report = solve(problemOf(plant(spectrum), 4), list);
  EXPECT_TRUE(foundTheBest(report, withConjugates({{0, 2.2}, {0, 2.2}}), 4));
}

TEST(Contract, TheSolutionHasAnOrthonormalInvariantSpace) {
  const Matrix<double> a = plant(withBulk({1, {0.5, 1}}));
  const auto problem = problemOf(a, 3);
  Manager<double> manager(problem, filtering());
  manager.solve();
  const Matrix<double> q = problem->getSolution().Espace->get();
  EXPECT_LT((q.adjoint() * q - Matrix<double>::identity(3)).norm(), 1e-13);
  EXPECT_LT((a * q - q * (q.adjoint() * a * q)).norm(), 1e-8);
  EXPECT_GT(manager.getNumIters(), 0);
  EXPECT_GT(manager.getTimers()[0]->numCalls(), 0);
}

TEST(Contract, AuxiliaryVectorsAreLeftOut) {
  const Matrix<double> a = plant(withBulk({3, 2, 1, 0.5}));
  const auto first = problemOf(a, 2), second = problemOf(a, 2);
  solve(first, filtering());
  second->setAuxVecs(first->getSolution().Espace);
  second->setProblem();
  EXPECT_TRUE(foundTheBest(solve(second, filtering()), {1, 0.5}, 2));
  EXPECT_LT((first->getSolution().Espace->get().adjoint() * second->getSolution().Evecs->get()).norm(),
            1e-12);
}

TEST(Contract, InitialVectorsSaveWork) {
  const auto problem = problemOf(plant(evenlySpaced(0, 1, 300), 0.2), 2);
  Teuchos::ParameterList list = filtering();
  list.sublist("ABLE").set("Two-Sided", false).set("Check Missed Values", false);
  const AbleReport cold = solve(problem, list);
  problem->setInitVec(problem->getSolution().Evecs);
  problem->setProblem();
  EXPECT_LT(4 * solve(problem, list).applies, cold.applies);
}

TEST(Contract, MIsTheInnerProduct) {
  const Points spectrum = withBulk({2, 1, 1});
  std::vector<double> masses(spectrum.size());
  for (int i = 0; i < count(masses); ++i) masses[i] = 1 + i % 7;
  const Matrix<double> m = diagonalPower<double>(masses, 1);
  const auto problem = problemOf(
      diagonalPower<double>(masses, -0.5) * plant(spectrum, 0) * diagonalPower<double>(masses, 0.5), 3);
  problem->setM(actionOf(m));
  problem->setHermitian(true);
  problem->setProblem();
  ASSERT_TRUE(foundTheBest(solve(problem, filtering()), spectrum, 3));
  const Matrix<double> x = problem->getSolution().Evecs->get();
  EXPECT_LT((x.adjoint() * m * x - Matrix<double>::identity(3)).norm(), 1e-12);

  problem->setM(actionOf(-1.0 * m));
  problem->setProblem();
  EXPECT_TRUE(
      mentions(messageOf<AbleOperatorError>([&] { solve(problem, filtering().set("Maximum Restarts", 1)); }),
               "positive definite"));
}

TEST(Contract, AGlobalTestTakesThePlaceOfTheTolerance) {
  const Points spectrum = evenlySpaced(0, 1, 300);
  const auto problem = problemOf(plant(spectrum, 0.2), 3);
  const auto loose = Teuchos::rcp(new StatusTestResNorm<double, MV, OP>(1e-5, 3, RITZRES_2NORM));
  const auto sorter = Teuchos::rcp(new BasicSort<double>("LR"));
  Teuchos::ParameterList list = krylovOnly();
  list.sublist("ABLE").set("Two-Sided", false).set("Method", "able");
  Manager<double> manager(problem, list);
  manager.setGlobalStatusTest(Teuchos::rcp(new StatusTestWithOrdering<double, MV, OP>(loose, sorter, 3)));
  manager.solve();
  ASSERT_TRUE(foundTheBest(manager.getReport(), spectrum, 3, 1e-4));
  EXPECT_LT(manager.getReport().applies, solve(problem, list).applies);
  for (const AbleEigenvalue& entry : manager.getReport().eigenvalues) EXPECT_LE(entry.residual, 1e-5);
}

TEST(Contract, StockTestsWorkAsTheDebugTestAndOutputGoesToTheGivenStream) {
  using Combo = StatusTestCombo<double, MV, OP>;
  std::ostringstream text;
  const auto stream = Teuchos::getFancyOStream(Teuchos::rcpFromRef<std::ostream>(text));
  const auto combo =
      Teuchos::rcp(new Combo(Combo::OR, Teuchos::Array<Manager<double>::TestPtr>(
                                            1, Teuchos::rcp(new StatusTestMaxIters<double, MV, OP>(15)))));
  const auto printer = Teuchos::rcp(new OutputManager<double>(StatusTestDetails, stream));
  Manager<double> manager(problemOf(plant(evenlySpaced(0, 1, 300)), 3),
                          krylovOnly().set("Output Stream", stream).set("Verbosity", FinalSummary));
  manager.setDebugStatusTest(Teuchos::rcp(new StatusTestOutput<double, MV, OP>(printer, combo)));
  EXPECT_EQ(manager.solve(), Unconverged);
  EXPECT_LT(manager.getNumIters(), 30);
  EXPECT_TRUE(mentions(text.str(), "StatusTestMaxIters: Passed"));
  EXPECT_TRUE(mentions(text.str(), "debug status test"));
}

}  // namespace
}  // namespace Anasazi::test
