#include "support/CoreTest.hpp"

namespace Anasazi::test {
namespace {

TEST(Copies, AreAllFoundFromABlockOfOne) {
  for (const int copies : {2, 3, 7, 12}) {
    for (const Complex value : {Complex(0.5), Complex(0), Complex(0.5, 1)}) {
      const Points spectrum = withBulk(concatenate(Points(copies, value), {-0.3, -0.4, -0.5}));
      EXPECT_TRUE(solvesPlanted(spectrum, count(spectrum) - 202, filtering().set("Block Size", 1)))
          << copies << " of " << value;
    }
  }
}

TEST(Copies, HaveIndependentVectors) {
  const auto problem = problemOf(plant(withBulk({1, 1, 1, 1, 0.5})), 5);
  ASSERT_TRUE(solve(problem, filtering()).converged);
  EXPECT_GT(svd(problem->getSolution().Evecs->get()).values.back(), 0.1);
}

TEST(MissedValues, TheCheckCanBeTurnedOff) {
  Teuchos::ParameterList list = filtering();
  list.sublist("ABLE").set("Check Missed Values", false);
  const Points spectrum = withBulk({1, 1, 1, 0.5});
  const AbleReport report = solve(problemOf(plant(spectrum), 4), list);
  EXPECT_TRUE(foundTheBest(report, spectrum, 4));
  EXPECT_FALSE(ranPhase(report, "check"));
  EXPECT_TRUE(mentions(report.reason, "not checked"));
}

TEST(Which, EveryOrderIsHonoured) {
  const Points spectrum = withConjugates(
      concatenate(evenlySpaced({-4, 1}, {-2, 1.2}, 100),
                  {{-0.1, 0.5}, {-0.2, 0.6}, {-6, 0.7}, {-6.5, 0.8}, {-3, 3}, {-2, 2.5}, -3, -2.5, -3.5}));
  for (const char* which : {"LM", "SM", "LR", "SR", "LI", "SI"})
    EXPECT_TRUE(solvesPlanted(spectrum, 3, filtering(which))) << which;
}

TEST(Which, LargestModulusTakesBothEnds) {
  EXPECT_TRUE(solvesPlanted(evenlySpaced(-1.001, 1, 300), 5, filtering("LM")));
}

TEST(Shapes, TallUnwantedValuesDoNotPassForTheRightmost) {
  EXPECT_TRUE(solvesPlanted(withBulk(concatenate({0.2, 0.1}, evenlySpaced({-0.5, 5}, {-1.3, 45}, 40))), 2));
}

TEST(Shapes, TheRightmostMayLieHighAboveTheRest) {
  EXPECT_TRUE(solvesPlanted(withBulk({{-0.5, 30}, {-0.6, 12}, -0.9}), 5));
}

TEST(Shapes, AFilterThatNoEllipseServesIsSoonDropped) {
  // The rightmost values lie in the middle of an arc, high above the real axis.
  Points arc;
  for (int k = 0; k < 100; ++k) arc.emplace_back(-0.2 - std::pow(k - 50.3, 2) / 400, 100 - k / 2.0);
  const Points spectrum = withBulk(arc);
  Teuchos::ParameterList list = filtering().set("Block Size", 2).set("Num Blocks", 45);
  list.sublist("ABLE").set("Degree", 61);
  const AbleReport report = solve(problemOf(plant(spectrum), 4), list);
  EXPECT_TRUE(foundTheBest(report, spectrum, 4));
  const auto filtered = [](const AbleCycle& cycle) { return cycle.filter.has_value(); };
  EXPECT_LT(std::count_if(report.history.begin(), report.history.end(), filtered), 10);
}

TEST(Shapes, ALongThinTail) {
  Points spectrum = withConjugates({{0.01, 2}, {-0.6, 2.5}});
  for (int k = 1; k <= 300; ++k) spectrum.emplace_back(-1.0 * k * k);
  EXPECT_TRUE(solvesPlanted(spectrum, 5, filtering(), 1e-6));
}

TEST(Shapes, ACircleIsSolvedWithoutASeparatingEllipse) {
  Points upper;
  for (int k = 1; k < 100; ++k) upper.push_back(std::polar(1.0, pi * k / 100));
  EXPECT_TRUE(solvesPlanted(concatenate({1, -1}, withConjugates(upper)), 3));
}

TEST(Shapes, OutliersOnEitherSide) {
  EXPECT_TRUE(solvesPlanted(withBulk({-1e6, -3e5, -0.98}), 4, filtering(), 1e-6));
  EXPECT_TRUE(solvesPlanted(withBulk({1e6, 1e3, -0.98}), 4, filtering(), 1e-3));
}

TEST(Shapes, APairAtTheCutIsNotSplit) {
  const auto problem = problemOf(plant(withBulk({3, {1, 2}})), 2);
  EXPECT_TRUE(foundTheBest(solve(problem, filtering()), {3, {1, 2}, {1, -2}}, 3));
  EXPECT_EQ(problem->getSolution().index, (std::vector{0, 1, -1}));
}

TEST(Shapes, InteriorValuesThatCannotBeReachedAreNotCalledConverged) {
  Teuchos::ParameterList list = filtering("SM");
  list.sublist("ABLE").set("Maximum Basis Size", 30);
  RandomStream random(1);
  const AbleReport report = solve(problemOf(randomMatrix<double>(150, 150, random), 3), list);
  EXPECT_FALSE(report.converged);
  EXPECT_TRUE(mentions(report.reason, "spectral transformation"));
}

}  // namespace
}  // namespace Anasazi::test
