// "Converge On" = values

#include "AnasaziStatusTestTrueResNorm.hpp"
#include "support/CoreTest.hpp"

namespace Anasazi::test::values {
namespace {

constexpr double tolerance = 1e-8;

Teuchos::ParameterList convergingOn(const char* criterion, int seed = 0, const char* process = "able") {
  Teuchos::ParameterList list = filtering().set("Convergence Tolerance", tolerance);
  list.sublist("ABLE").set("Converge On", criterion).set("Seed", seed).set("Process", process);
  return list;
}

/// The right set, with each error under an estimate that meets the tolerance.
void expectBoundedErrors(const AbleReport& report, const Points& spectrum, int nev) {
  ASSERT_TRUE(foundTheBest(report, spectrum, nev, 2 * tolerance));
  const std::vector<double> errors = errorsOf(valuesOf(report), spectrum);
  for (int j = 0; j < count(errors); ++j) {
    const AbleEigenvalue& entry = report.eigenvalues[j];
    ASSERT_TRUE(entry.errorEstimate && entry.leftResidual);
    EXPECT_LE(*entry.errorEstimate, tolerance * std::abs(entry.value));
    EXPECT_LE(errors[j], *entry.errorEstimate + 1e-14 * *entry.condition) << report;
  }
}

TEST(ConvergingOnValues, StopsBeforeTheResidualsHaveConverged) {
  const Points spectrum = concatenate(withConjugates({{1.01, 0.02}}), evenlySpaced(-1, 1, 600));
  std::int64_t onValues = 0, onResiduals = 0, earlyEnds = 0;
  for (int seed = 0; seed < 5; ++seed) {
    const Matrix<double> a = plant(spectrum, 0.3, seed);
    const AbleReport early = solve(problemOf(a, 4), convergingOn("values", seed)),
                     usual = solve(problemOf(a, 4), convergingOn("residuals", seed));
    expectBoundedErrors(early, spectrum, 4);
    EXPECT_EQ(early.ran.process, "ABLE");
    earlyEnds += early.eigenvalues.back().residual > tolerance ? 1 : 0;
    EXPECT_TRUE(early.excluded);
    onValues += early.applies + early.adjointApplies;
    onResiduals += usual.applies + usual.adjointApplies;
  }
  EXPECT_LT(onValues, onResiduals);
  EXPECT_GE(earlyEnds, 3);  // so small a problem looks at its Ritz values rarely, and may overshoot
}

TEST(ConvergingOnValues, HoldsOnClustersWhereverTheyAreCut) {
  for (const double spacing : {0.0, 1e-7, 1e-6, 1e-5, 1e-3}) {
    const Points spectrum = concatenate({1.2, 1.1, 1.1 - spacing, 1.1 - 2 * spacing, 1.1 - 3 * spacing},
                                        evenlySpaced(-1, 1, 300));
    for (int nev = 2; nev <= 5; ++nev)
      expectBoundedErrors(solve(problemOf(plant(spectrum, 0.5, nev), nev), convergingOn("values", nev)),
                          spectrum, nev);
  }
}

// A block of two sees three close values as two, with small residuals. Only the check can tell.
TEST(ConvergingOnValues, TrustsNoGapThatWasNotChecked) {
  const Points spectrum = concatenate({1, 1 - 1e-5, 1 - 2e-5, 1 - 3e-5}, evenlySpaced(0, 0.9, 300));
  for (const bool check : {true, false}) {
    for (int seed = 0; seed < 4; ++seed) {
      Teuchos::ParameterList list = convergingOn("values", seed).set("Block Size", 1 + seed % 2);
      list.sublist("ABLE").set("Check Missed Values", check);
      expectBoundedErrors(solve(problemOf(plant(spectrum, 0.1, seed), 1), list), spectrum, 1);
    }
  }
}

// Convection: the condition numbers grow from 10 to over 10⁵.
TEST(ConvergingOnValues, HoldsFarFromNormal) {
  constexpr int n = 200;
  for (const double drift : {0.02, 0.04, 0.06, 0.08}) {
    const auto a = Matrix<double>::generate(n, n, [&](int i, int j) {
      return i == j + 1 ? 1 + drift : j == i + 1 ? 1 - drift : 0;
    });
    Points spectrum;
    for (int k = 1; k <= n; ++k)
      spectrum.emplace_back(2 * std::sqrt(1 - drift * drift) * std::cos(pi * k / (n + 1)));
    for (int seed = 0; seed < 3; ++seed)
      expectBoundedErrors(solve(problemOf(a, 3), convergingOn("values", seed)), spectrum, 3);
  }
}

TEST(ConvergingOnValues, WorksWithTwoSearchesAndOnTheWholeSpace) {
  for (const int order : {20, 300}) {
    const Points spectrum = evenlySpaced(-1, 1, order);
    const AbleReport report = solve(problemOf(plant(spectrum, 3), 3), convergingOn("values", 0, "arnoldi"));
    expectBoundedErrors(report, spectrum, 3);
    EXPECT_EQ(report.ran.process, order == 20 ? "dense" : "block Arnoldi");
  }
}

TEST(ConvergingOnValues, DeclinesAValueThatRoundingMovesFurther) {
  Matrix<double> a = diagonalPower<double>({1, 1 - 1e-6, 0.5, 0.4, 0.3, 0.2}, 1);
  a(0, 1) = 1;
  const AbleReport report =
      solve(problemOf(a, 1), convergingOn("values").set("Convergence Tolerance", 1e-11));
  EXPECT_FALSE(report.converged);
  EXPECT_TRUE(mentions(report.reason, "ill-conditioned"));
}

TEST(ConvergingOnValues, IsRefusedWithoutLeftVectorsOrWithAGlobalTest) {
  const auto problem = problemOf(plant(withBulk({1})), 1);
  Teuchos::ParameterList oneSided = convergingOn("values");
  oneSided.sublist("ABLE").set("Two-Sided", false);
  EXPECT_TRUE(
      mentions(messageOf<AbleParameterError>([&] { solve(problem, oneSided); }), "needs left vectors"));
  Manager<double> manager(problem, convergingOn("values"));
  manager.setGlobalStatusTest(
      Teuchos::rcp(new StatusTestTrueResNorm<double, Columns<double>, Action<double>>(1e-8)));
  EXPECT_TRUE(mentions(messageOf<AbleParameterError>([&] { manager.solve(); }), "global status test"));
}

}  // namespace
}  // namespace Anasazi::test::values
