#include "support/CoreTest.hpp"

namespace Anasazi::test {
namespace {

TEST(Degenerate, EveryNevOfTinyProblems) {
  for (int n = 1; n <= 8; ++n) {
    for (int nev = 1; nev <= n; ++nev)
      EXPECT_TRUE(solvesPlanted(evenlySpaced(7, -1, n), nev)) << nev << " of " << n;
  }
}

TEST(Degenerate, ABasisLargerThanTheSpace) {
  EXPECT_TRUE(
      solvesPlanted(evenlySpaced(1, 2, 30), 3, filtering().set("Num Blocks", 1000).set("Block Size", 50)));
}

TEST(Degenerate, TheZeroAndTheIdentityMatrix) {
  for (const double value : {0, 1}) {
    const auto problem = problemOf(value * Matrix<double>::identity(200), 5);
    EXPECT_TRUE(foundTheBest(solve(problem, filtering()), Points(200, value), 5, 1e-14));
    EXPECT_GT(svd(problem->getSolution().Evecs->get()).values.back(), 0.9);
    Teuchos::ParameterList oneSided = filtering();
    oneSided.sublist("ABLE").set("Two-Sided", false).set("Require Correct Digits", true);
    EXPECT_TRUE(foundTheBest(solve(problem, oneSided), Points(200, value), 5, 1e-14));
  }
}

TEST(Degenerate, LowRank) {
  EXPECT_TRUE(solvesPlanted(concatenate({2, -1}, Points(200, 0)), 4, filtering("LM")));
}

TEST(Degenerate, ANilpotentPart) {
  auto a = Matrix<double>::generate(200, 200, [](int i, int j) { return j == i + 1 && i % 4 != 3 ? 1 : 0; });
  a(199, 199) = 3;
  a(100, 100) = 2;
  EXPECT_TRUE(foundTheBest(solve(problemOf(a, 2), filtering("LM")), {3, 2}, 2));
}

TEST(Degenerate, TinyAndHugeNorms) {
  for (const double scale : {1e-100, 1e100}) {
    Points spectrum = withBulk({-0.9, {-0.95, 0.1}});
    for (Complex& z : spectrum) z *= scale;
    EXPECT_TRUE(solvesPlanted(spectrum, 3, filtering(), 1e-7 * scale));
  }
}

TEST(Degenerate, BadlyScaledRows) {
  const Points spectrum = withBulk({0, -0.5, -0.7});
  RandomStream random(1);
  std::vector<double> scales(spectrum.size());
  for (double& scale : scales) scale = std::pow(10, 2 * random.uniform());
  const Matrix<double> a =
      diagonalPower<double>(scales, 1) * plant(spectrum) * diagonalPower<double>(scales, -1);
  EXPECT_TRUE(foundTheBest(solve(problemOf(a, 3), filtering()), spectrum, 3, 1e-6));
}

TEST(Degenerate, StartBlocksThatAreRankDeficientOrInsideAnInvariantSubspace) {
  const Points spectrum = withBulk({1, 0.5, 0.2});
  const int n = count(spectrum);
  const auto a =
      Matrix<double>::generate(n, n, [&](int i, int j) { return i == j ? spectrum[i].real() : 0; });
  const auto equalColumns = Matrix<double>::generate(n, 2, [](int, int) { return 1; });
  const auto blindToTheBest =
      Matrix<double>::generate(n, 2, [](int i, int j) { return i < 1 ? 0 : std::cos(i * (j + 1)); });
  for (const Matrix<double>& start :
       {equalColumns, blindToTheBest, Matrix<double>::identity(n).columns(50, 2)}) {
    const auto problem = problemOf(a, 3);
    problem->setInitVec(columnsOf(start));
    problem->setProblem();
    EXPECT_TRUE(foundTheBest(solve(problem, filtering()), spectrum, 3));
  }
}

TEST(Degenerate, TheDefaultToleranceOfEpsilonConverges) {
  Teuchos::ParameterList list = filtering();
  list.remove("Convergence Tolerance");
  EXPECT_TRUE(solvesPlanted(withBulk({0, -0.9, -0.95}), 3, list, 1e-11));
}

}  // namespace
}  // namespace Anasazi::test
