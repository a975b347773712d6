#include "support/CoreTest.hpp"

namespace Anasazi::test {
namespace {

int widestBasis(const AbleReport& report) {
  int widest = 0;
  for (const AbleCycle& cycle : report.history) widest = std::max(widest, cycle.basisSize);
  return widest;
}

TEST(BasisLimit, BoundsTheSearchTheCheckTheRefinementAndTheLeftSide) {
  const Points spectrum = withBulk({0.5, 0.5, 0.5, {0.2, 1}, -0.8});
  for (const double tolerance : {1e-8, 0.0}) {
    for (const char* mode : {"operator", "restart"}) {
      Teuchos::ParameterList byBlocks = filtering().set("Convergence Tolerance", tolerance),
                             bySize = byBlocks;
      byBlocks.set("Block Size", 1).set("Num Blocks", 18).sublist("ABLE").set("Filter", mode);
      bySize.sublist("ABLE").set("Maximum Basis Size", 18).set("Filter", mode);
      for (const Teuchos::ParameterList& list : {byBlocks, bySize}) {
        const AbleReport report = solve(problemOf(plant(spectrum), 6), list);
        EXPECT_TRUE(foundTheBest(report, spectrum, 6)) << mode << ' ' << tolerance;
        EXPECT_LE(widestBasis(report), 18);
        EXPECT_TRUE(report.warnings.empty());
      }
    }
  }
}

TEST(BasisLimit, LeavesRoomForMoreCopiesThanTheBlockCanHold) {
  const Points spectrum = withBulk(concatenate(Points(7, 0.5), {0.2, 0, -0.2, -0.4, -0.5, -0.6, -0.7}));
  Teuchos::ParameterList list = filtering().set("Block Size", 1).set("Num Blocks", 18);
  list.sublist("ABLE").set("Two-Sided", false);
  const AbleReport report = solve(problemOf(plant(spectrum), 8), list);
  EXPECT_TRUE(foundTheBest(report, spectrum, 8));
  EXPECT_LE(widestBasis(report), 18);
}

// The locked copies and the value behind them fill the wanted set, until the third copy has converged.
TEST(BasisLimit, DoesNotLoseACopyThatIsSlowToComeIntoView) {
  const Points spectrum = concatenate({1, 1, 1}, evenlySpaced(0.998, 0, 500));
  for (int seed = 0; seed < 3; ++seed) {
    Teuchos::ParameterList list =
        filtering().set("Block Size", 2).set("Num Blocks", 6).set("Convergence Tolerance", 1e-5);
    list.sublist("ABLE").set("Two-Sided", false).set("Method", "able").set("Seed", seed);
    EXPECT_TRUE(foundTheBest(solve(problemOf(plant(spectrum, 0), 3), list), spectrum, 3, 1e-4)) << seed;
  }
}

TEST(BasisLimit, IsRaisedWithAWarningIfTheWantedVectorsDoNotFit) {
  const Points spectrum = withBulk({5, 4, 3, 2, 1});
  const AbleReport report = solve(problemOf(plant(spectrum), 5), filtering().set("Num Blocks", 2));
  EXPECT_TRUE(foundTheBest(report, spectrum, 5));
  EXPECT_TRUE(mentions(report.warnings.at(0), "Num Blocks"));
}

}  // namespace
}  // namespace Anasazi::test
