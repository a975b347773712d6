#include "support/CoreTest.hpp"

namespace Anasazi::test {
namespace {

const Points clustered = withBulk({-0.9, {-0.92, 0.1}, -0.95, -0.95});

TEST(Methods, AllFourFindTheSetInBothFilterModesOnOneSideAndTwo) {
  for (const std::string& method : methodNames()) {
    for (const char* mode : {"operator", "restart"}) {
      for (const bool twoSided : {true, false}) {
        Teuchos::ParameterList list = filtering();
        list.sublist("ABLE").set("Method", method).set("Filter", mode).set("Two-Sided", twoSided);
        if (mode == std::string("restart")) list.set("Num Blocks", 6);
        const AbleReport report = solve(problemOf(plant(clustered), 5), list);
        ASSERT_TRUE(foundTheBest(report, clustered, 5)) << method << ' ' << mode << ' ' << twoSided;
        EXPECT_EQ(report.method, method);
        // Where the search chooses, it starts with block Arnoldi, and may change to the method's own process.
        const std::string own = method.rfind("able", 0) == 0 ? "ABLE" : "block Lanczos";
        if (twoSided && mode == std::string("operator")) {
          list.sublist("ABLE").set("Process", "able");
          EXPECT_EQ(solve(problemOf(plant(clustered), 5), list).ran.process, own) << method;
        }
        const bool chooses = mode == std::string("operator") && method.find("chebyshev") != std::string::npos;
        EXPECT_TRUE(report.ran.process == (twoSided ? own : "block Arnoldi") ||
                    (chooses && report.ran.process == "block Arnoldi"))
            << method << ' ' << mode << ' ' << twoSided << ": " << report.ran;
        EXPECT_EQ(report.adjointApplies > 0, twoSided);
        EXPECT_EQ(report.eigenvalues[0].condition.has_value(), twoSided);
        if (method.find("chebyshev") == std::string::npos) {
          EXPECT_FALSE(ranFilter(report));
        } else if (mode == std::string("operator")) {
          EXPECT_TRUE(ranFilter(report));
        }
      }
    }
  }
}

TEST(Methods, TheFilterAtARestartSavesCycles) {
  const Points spectrum = evenlySpaced(10, 1, 300);
  const auto cycles = [&](const char* method) {
    Teuchos::ParameterList list = filtering();
    list.set("Block Size", 5)
        .set("Num Blocks", 8)
        .sublist("ABLE")
        .set("Filter", "restart")
        .set("Method", method);
    const AbleReport report = solve(problemOf(plant(spectrum, 0.2), 3), list);
    EXPECT_TRUE(foundTheBest(report, spectrum, 3));
    return report.restarts;
  };
  EXPECT_LT(2 * cycles("able-chebyshev"), cycles("able"));
  EXPECT_LT(2 * cycles("lanczos-chebyshev"), cycles("lanczos"));
}

TEST(Methods, UseTheDegreeAndTheEllipseThatTheUserFixes) {
  Teuchos::ParameterList list = krylovOnly();
  list.set("Num Blocks", 12)
      .sublist("ABLE")
      .set("Degree", 7)
      .set("Ellipse Center", -2.55)
      .set("Ellipse Focus Squared", 2.25);
  const AbleReport report = solve(problemOf(plant(clustered), 5), list);
  EXPECT_TRUE(foundTheBest(report, clustered, 5));
  ASSERT_TRUE(report.history.back().filter);
  EXPECT_EQ(report.history.back().filter->degree, 7);
  EXPECT_EQ(report.history.back().filter->ellipse.center, -2.55);
  EXPECT_EQ(report.history.front().basisSize, 24);
}

// The filter amplifies the hidden copy only 0.02% more than the value at the cut.
TEST(Methods, TheCheckSeesACopyJustAheadOfTheCutBehindATallFilter) {
  const Points spectrum = concatenate({0.1, 0.1, 0.1, 0.0999}, evenlySpaced(-3, -1, 200));
  Teuchos::ParameterList list = krylovOnly().set("Block Size", 1);
  list.sublist("ABLE")
      .set("Degree", 501)
      .set("Ellipse Center", -2.0)
      .set("Ellipse Focus Squared", -15000.0)
      .set("Two-Sided", false);
  for (int seed = 0; seed < 3; ++seed) {
    list.sublist("ABLE").set("Seed", seed);
    const AbleReport report = solve(problemOf(plant(spectrum), 3), list);
    EXPECT_TRUE(foundTheBest(report, spectrum, 3)) << report;
    EXPECT_TRUE(ranFilter(report));
  }
}

TEST(Methods, SemiBiorthogonalityFindsTheSet) {
  Teuchos::ParameterList list = krylovOnly();
  list.sublist("ABLE").set("Method", "able").set("Semi-Biorthogonality", true);
  const AbleReport report = solve(problemOf(plant(clustered), 5), list);
  EXPECT_TRUE(foundTheBest(report, clustered, 5));
  EXPECT_EQ(report.ran.process, "ABLE");
}

TEST(Methods, TwoSidesThatRoundingHoldsUpStillGiveLeftVectors) {
  const Points spectrum = evenlySpaced(-1, -40, 400);
  Teuchos::ParameterList list = filtering();
  list.sublist("ABLE").set("Process", "lanczos");
  for (int seed = 1; seed <= 4; ++seed) {
    const AbleReport report = solve(problemOf(plant(spectrum, 20, seed), 10), list);
    ASSERT_TRUE(foundTheBest(report, spectrum, 10, 1e-5)) << seed;
    EXPECT_TRUE(report.history.front().twoSided);
    for (const AbleEigenvalue& entry : report.eigenvalues) ASSERT_TRUE(entry.leftResidual) << seed;
  }
}

TEST(Methods, TheReportSaysWhatRan) {
  const auto reportFor = [](const Points& spectrum, const char* method, double cost,
                            const char* process = "auto") {
    Teuchos::ParameterList list = krylovOnly();
    list.sublist("ABLE").set("Method", method).set("Operator Cost", cost).set("Process", process);
    return solve(problemOf(plant(spectrum, 0.2), 2), list);
  };
  const AbleReport hard = reportFor(evenlySpaced(0, 1, 600), "able-chebyshev", 10, "arnoldi");
  EXPECT_EQ(hard.ran.process, "block Arnoldi");
  EXPECT_EQ(hard.ran.leftProcess, "block Arnoldi");
  EXPECT_EQ(hard.ran.kernel, "generic");
  EXPECT_TRUE(hard.ran.filter);
  EXPECT_TRUE(tookAction(hard, "fit a filter"));
  for (const AbleCycle& cycle : hard.history) EXPECT_FALSE(cycle.action.empty() || cycle.why.empty());
  ASSERT_TRUE(hard.excluded);
  EXPECT_EQ(hard.excluded->which, "LR");
  EXPECT_EQ(hard.excluded->cut, hard.eigenvalues.back().value);

  const AbleReport costly = reportFor(withBulk({3, 2}), "able-chebyshev", 1e6);
  EXPECT_FALSE(costly.ran.filter);
  EXPECT_EQ(costly.ran.process, "block Arnoldi");
  EXPECT_EQ(reportFor(withBulk({3, 2}), "able", 10).ran.process, "ABLE");
  EXPECT_EQ(reportFor(withBulk({3, 2}), "lanczos", 10).ran.leftProcess, "block Lanczos");
  EXPECT_EQ(reportFor({1, 2, 3}, "able", 10).ran.process, "dense");
}

TEST(Methods, AHermitianProblemRunsOneSide) {
  const Points spectrum = withBulk({-0.9, -0.95, -0.95});
  const auto problem = problemOf(plant<Complex>(spectrum, 0), 3);
  problem->setHermitian(true);
  problem->setProblem();
  const AbleReport report = solve(problem, filtering());
  ASSERT_TRUE(foundTheBest(report, spectrum, 3));
  EXPECT_EQ(report.ran.process, "block Lanczos");
  EXPECT_EQ(report.adjointApplies, 0);
  EXPECT_EQ(report.eigenvalues[1].condition, 1);
}

TEST(Methods, AComplexSpectrumNeedsNoSymmetry) {
  const Points spectrum =
      concatenate({{1.1, 2.1}, {1.1, 2.1}, {1.05, 1.9}}, evenlySpaced({-3, -1}, {1, 2}, 200));
  const AbleReport report = solve(problemOf(plant<Complex>(spectrum), 3), filtering());
  EXPECT_TRUE(foundTheBest(report, spectrum, 3, 1e-7, "LR", false));
  EXPECT_TRUE(ranFilter(report));
}

TEST(Methods, ACostlyOperatorIsNotFiltered) {
  Teuchos::ParameterList list = krylovOnly();
  list.sublist("ABLE").set("Operator Cost", 1e6);
  const AbleReport report = solve(problemOf(plant(clustered), 5), list);
  EXPECT_TRUE(foundTheBest(report, clustered, 5));
  EXPECT_FALSE(ranFilter(report));
}

}  // namespace
}  // namespace Anasazi::test
