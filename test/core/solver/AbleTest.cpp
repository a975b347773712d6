// Whole solves in which ABLE itself must find the values.

#include "able/adapter/StatusTestBase.hpp"
#include "support/CoreTest.hpp"

namespace Anasazi::test::able {
namespace {

Teuchos::ParameterList byAble(int seed = 0, const std::string& which = "LR") {
  Teuchos::ParameterList list = filtering(which);
  list.sublist("ABLE").set("Process", "able").set("Seed", seed);
  return list;
}

testing::AssertionResult ableFound(const AbleReport& report, const Points& spectrum, int nev,
                                   bool real = true) {
  if (report.ran.process != "ABLE" || report.ran.leftProcess != "ABLE")
    return testing::AssertionFailure() << report;
  return foundTheBest(report, spectrum, nev, 1e-7, "LR", real);
}

TEST(Able, FindsBothSidesBehindAFilter) {
  const Points real = concatenate(withConjugates({{1.01, 0.02}}), evenlySpaced(-1, 1, 600)),
               complex = evenlySpaced({-3, -1}, {1, 2}, 500);
  for (int seed = 0; seed < 5; ++seed) {
    const AbleReport report = solve(problemOf(plant(real, 0.5, seed), 5), byAble(seed));
    EXPECT_TRUE(ableFound(report, real, 5));
    EXPECT_TRUE(report.ran.filter);
    EXPECT_TRUE(
        ableFound(solve(problemOf(plant<Complex>(complex, 0.5, seed), 3), byAble(seed)), complex, 3, false));
  }
}

TEST(Able, FindsEveryCopy) {
  const Points spectrum = withBulk({-0.5, -0.5, -0.5, {-0.7, 0.3}, {-0.7, 0.3}});
  for (int seed = 0; seed < 5; ++seed)
    EXPECT_TRUE(ableFound(solve(problemOf(plant(spectrum, 0.5, seed), 7), byAble(seed)), spectrum, 7));
}

// Oblique bases alone stall some hundred times above this floor.
TEST(Able, ReachesTheRoundingOfAStiffOperator) {
  Points spectrum;
  for (int k = 1; k <= 900; ++k) spectrum.emplace_back(-1e6 * std::pow(std::sin(pi * k / 1802), 2));
  for (int seed = 0; seed < 3; ++seed) {
    const AbleReport report =
        solve(problemOf(plant(spectrum, 0.3, seed), 4), byAble(seed).set("Convergence Tolerance", 0.0));
    EXPECT_TRUE(ableFound(report, spectrum, 4));
  }
}

TEST(Able, FitsTheEllipseThatArnoldiFits) {
  const Matrix<double> a = plant(evenlySpaced(0.07, 1, 800), 0.1);
  const auto firstEllipse = [&](const char* process) {
    Teuchos::ParameterList list = filtering();
    list.sublist("ABLE").set("Process", process).set("Degree", 9);
    const std::vector<AbleCycle> history = solve(problemOf(a, 4), list).history;
    return history.at(1).filter.value().ellipse;
  };
  const ChebyshevEllipse able = firstEllipse("able"), arnoldi = firstEllipse("arnoldi");
  EXPECT_LT((able.center - std::sqrt(able.focusSquared)).real(), 0.1);
  EXPECT_NEAR(able.center.real(), arnoldi.center.real(), 0.01);
}

TEST(Able, IsAlsoCalledLanczos) {
  Teuchos::ParameterList list = byAble();
  list.sublist("ABLE").set("Process", "lanczos");
  const Points spectrum = withBulk({-0.5, -0.7});
  EXPECT_TRUE(ableFound(solve(problemOf(plant(spectrum), 2), list), spectrum, 2));
}

TEST(Able, IsSeenPairedByAUsersStatusTest) {
  struct Watcher : StatusTestBase<double, Columns<double>, Action<double>> {
    std::vector<double> losses;
    bool passes(Eigensolver<double, Columns<double>, Action<double>>& solver,
                std::vector<int>& /*passing*/) override {
      const auto& view = dynamic_cast<OwnSolver&>(solver);
      if (view.isTwoSided()) losses.push_back(view.getBiorthogonalityLoss());
      return false;
    }
    const char* name() const override { return "watcher"; }
    void printFigures(std::ostream& /*os*/) const override {}
  };
  const Points spectrum = evenlySpaced(-1, 1, 400);
  Manager<double> manager(problemOf(plant(spectrum), 3), byAble());
  const auto watcher = Teuchos::rcp(new Watcher);
  manager.setDebugStatusTest(watcher);
  manager.solve();
  EXPECT_TRUE(ableFound(manager.getReport(), spectrum, 3));
  EXPECT_GE(watcher->losses.size(), 2U);
  for (const double loss : watcher->losses) EXPECT_LT(loss, 1e-8);
}

}  // namespace
}  // namespace Anasazi::test::able
