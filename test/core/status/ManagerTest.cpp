// The three status tests, as the manager's own decisions and as tests that a user hands to it.

#include <AnasaziStatusTestResNorm.hpp>

#include "AnasaziStatusTestBreakdown.hpp"
#include "AnasaziStatusTestStagnation.hpp"
#include "AnasaziStatusTestTrueResNorm.hpp"
#include "support/CoreTest.hpp"

namespace Anasazi::test {
namespace {

template <template <class, class, class> class Test, class... Arguments>
Manager<double>::TestPtr statusTest(Arguments... arguments) {
  return Teuchos::rcp(new Test<double, Columns<double>, Action<double>>(arguments...));
}

TEST(ConvergenceInTheManager, AgreesWithTheStatusTestAtTheSameTolerance) {
  const Points spectrum = withBulk({-0.8, {-0.9, 0.2}});
  Manager<double> manager(problemOf(plant(spectrum), 3), filtering().set("Convergence Tolerance", 1e-2));
  const auto test = statusTest<StatusTestTrueResNorm>(1e-9);
  manager.setGlobalStatusTest(test);
  ASSERT_EQ(manager.solve(), Converged);
  EXPECT_TRUE(foundTheBest(manager.getReport(), spectrum, 3));
  EXPECT_EQ(test->howMany(), 3);
  for (const AbleEigenvalue& entry : manager.getReport().eigenvalues)
    EXPECT_LE(entry.residual, 1e-9 * std::abs(entry.value));
}

// Its default quorum asks for every Ritz pair, so it never passes. Krylov-Schur reads whichVecs() all the
// same.
TEST(ConvergenceInTheManager, TakesAnasazisResidualTestAsItIs) {
  const Points spectrum = withBulk({-0.8, {-0.9, 0.2}});
  for (const char* process : {"arnoldi", "able"}) {
    Teuchos::ParameterList list = filtering();
    list.sublist("ABLE").set("Process", process);
    Manager<double> manager(problemOf(plant(spectrum), 3), list);
    const auto test = statusTest<StatusTestResNorm>(1e-9);
    manager.setGlobalStatusTest(test);
    manager.solve();
    EXPECT_TRUE(foundTheBest(manager.getReport(), spectrum, 3)) << process;
    EXPECT_EQ(test->getStatus(), Failed);
  }
}

TEST(ConvergenceInTheManager, NeedsTheGlobalTestOnEveryPath) {
  for (const int order : {3, 30, 200}) {
    for (const int largestBasis : {40, 3000}) {
      for (const char* mode : {"operator", "restart"}) {
        Teuchos::ParameterList list = filtering();
        list.sublist("ABLE").set("Maximum Basis Size", largestBasis).set("Filter", mode);
        const Points spectrum = concatenate({3, 2}, evenlySpaced(0, 1, order - 2));
        Manager<double> manager(problemOf(plant(spectrum), 2), list);
        manager.setGlobalStatusTest(statusTest<StatusTestResNorm>(0.0));
        EXPECT_EQ(manager.solve(), Unconverged) << order << ' ' << largestBasis << ' ' << mode;
        EXPECT_TRUE(mentions(manager.getReport().reason, "global status test"));
        manager.setGlobalStatusTest(statusTest<StatusTestTrueResNorm>(1e-8));
        manager.solve();
        EXPECT_TRUE(foundTheBest(manager.getReport(), spectrum, 2))
            << order << ' ' << largestBasis << ' ' << mode;
      }
    }
  }
}

// A e₁ and A* e₁ are orthogonal, so block Lanczos cannot pair its second blocks.
TEST(BreakdownInTheManager, IsSeenByTheStatusTestInTheCycleInWhichTheManagerStartsAgain) {
  constexpr int n = 100;
  const auto a = Matrix<double>::generate(n, n, [](int i, int j) {
    return i == (j + 1) % n ? 1 : i + j == 2 * n - 4 && i == j ? 5 : 0;
  });
  const auto problem = problemOf(a, 1);
  problem->setInitVec(columnsOf(Matrix<double>::identity(n).columns(0, 1)));
  problem->setProblem();
  Teuchos::ParameterList list = krylovOnly().set("Block Size", 1);
  list.sublist("ABLE").set("Method", "lanczos");
  Manager<double> manager(problem, list);
  EXPECT_EQ(manager.solve(), Converged);
  EXPECT_NEAR(manager.getReport().eigenvalues.at(0).value.real(), 5, 1e-9);
  EXPECT_EQ(manager.getReport().history.front().why, "the process broke down");

  manager.setDebugStatusTest(statusTest<StatusTestBreakdown>());
  EXPECT_EQ(manager.solve(), Unconverged);
  EXPECT_EQ(manager.getReport().history.size(), 1U);
}

TEST(StagnationInTheManager, EndsAHopelessSearchAndAShorterWindowEndsItSooner) {
  Teuchos::ParameterList list = filtering("SM");
  list.sublist("ABLE").set("Maximum Basis Size", 30);
  RandomStream random(1);
  Manager<double> manager(problemOf(randomMatrix<double>(150, 150, random), 3), list);
  EXPECT_EQ(manager.solve(), Unconverged);
  const AbleReport own = manager.getReport();
  EXPECT_TRUE(mentions(own.reason, "stagnate"));
  EXPECT_EQ(own.history.back().action, "give up");

  manager.setDebugStatusTest(statusTest<StatusTestStagnation>(5, 2.0));
  EXPECT_EQ(manager.solve(), Unconverged);
  EXPECT_TRUE(mentions(manager.getReport().reason, "debug status test"));
  EXPECT_LT(4 * manager.getReport().restarts, own.restarts);
}

}  // namespace
}  // namespace Anasazi::test
