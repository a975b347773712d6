#include "support/CoreTest.hpp"
#include "support/Pencils.hpp"

namespace Anasazi::test {
namespace {

constexpr Constraints flowConstraints{2, 20, false};

Points dampedPairs(int number) { return withConjugates(evenlySpaced({-0.3, 5}, {-0.2, 12}, number)); }

TEST(Rational, FindsAPairFarUpTheAxisBehindAStableCluster) {
  for (const double height : {0.5, 30.0, 3000.0}) {
    const Points spectrum = withBulk({{0.01, height}, -0.1, -0.2});
    for (const int index : {0, 1, 2}) {
      const AbleReport report = solveRationally(plantPencil(spectrum, {index, 20, false}), 3, krylovOnly());
      EXPECT_TRUE(foundTheBest(report, spectrum, 3, 1e-6)) << height << ' ' << index;
      EXPECT_EQ(report.ran.process, "rational Krylov");
    }
  }
}

TEST(Rational, FindsEveryCopyWithIndependentVectorsOnBothSides) {
  const Points spectrum = withBulk({0.5, 0.5, 0.5, 0.5, {0.2, 3}, {0.2, 3}, {0.2, 3}, 0.1});
  const DensePencil<double> pencil = plantPencil(spectrum, flowConstraints);
  RationalManager<double> manager = rationalManager(pencil, 11, krylovOnly());
  manager.solve();
  ASSERT_TRUE(foundTheBest(manager.getReport(), spectrum, 11));
  const Matrix<double> x = manager.getProblem().getSolution().Evecs->get(),
                       y = manager.getLeftEigenvectors()->get();
  const Matrix<double> lambda = packedValues<double>(valuesOf(manager.getReport()));
  EXPECT_LT((pencil.a * x - pencil.m * x * lambda).norm(), 1e-8);
  EXPECT_LT((pencil.a.adjoint() * y - pencil.m.adjoint() * y * lambda.adjoint()).norm(), 1e-8);
  EXPECT_GT(svd(y.adjoint() * pencil.m * x).values.back(), 1e-3);
}

TEST(Rational, SolvesAComplexPencilAtEitherEnd) {
  const Points spectrum =
      concatenate(Points{{0.1, -40}, {-0.2, 1}, {-9, 7}}, evenlySpaced({-4, -1}, {-1, 2}, 150));
  const DensePencil<Complex> pencil = plantPencil<Complex>(spectrum, flowConstraints);
  for (const char* which : {"LR", "SR", "SM"}) {
    EXPECT_TRUE(foundTheBest(solveRationally(pencil, 2, krylovOnly(which)), spectrum, 2, 1e-7, which, false));
  }
}

TEST(Rational, RestartsWithinItsBasisAndKeepsItsCheck) {
  const Points spectrum = concatenate(withBulk({{-0.05, 9}}), dampedPairs(40));
  const AbleReport report =
      solveRationally(plantPencil(spectrum), 2, krylovOnly().set("Block Size", 2).set("Num Blocks", 40));
  EXPECT_TRUE(foundTheBest(report, spectrum, 2));
  EXPECT_GT(report.restarts, 0);
  for (const AbleCycle& cycle : report.history) EXPECT_LE(cycle.basisSize, 80);
}

TEST(Rational, LooksOnlyWithinTheRadiusAndSaysSo) {
  const Points spectrum = withBulk({{1, 500}, -0.1});
  Teuchos::ParameterList list = krylovOnly();
  list.sublist("Transform").set("Radius", 50.0);
  const AbleReport report = solveRationally(plantPencil(spectrum), 1, list);
  EXPECT_TRUE(foundTheBest(report, withBulk({-0.1}), 1));
  EXPECT_EQ(report.excluded.value().radius, 50);
  EXPECT_TRUE(mentions(report.reason, "modulus of 50"));
}

TEST(Rational, ReturnsNoInfiniteEigenvalue) {
  const Points spectrum{-1, -2, -3};
  for (const int index : {1, 2, 3}) {
    for (const bool hidden : {false, true}) {
      const AbleReport report = solveRationally(plantPencil(spectrum, {index, 15, hidden}), 5, krylovOnly());
      EXPECT_FALSE(report.converged);
      EXPECT_TRUE(mentions(report.reason, "infinite")) << index << hidden;
      EXPECT_EQ(count(report.eigenvalues), 3) << report;
      EXPECT_LT(setError(valuesOf(report), spectrum, 3), 1e-8);
    }
  }
}

TEST(Rational, AStartThatIsAnUnwantedEigenvectorHidesNothing) {
  const Points spectrum = withBulk({{0.1, 20}, -0.1});
  const DensePencil<double> pencil = plantPencil(spectrum);
  RationalManager<double> nearZero = rationalManager(pencil, 1, krylovOnly("SM"));
  ASSERT_EQ(nearZero.solve(), Converged);
  RationalManager<double> manager =
      rationalManager(pencil, 2, krylovOnly(), nearZero.getProblem().getSolution().Evecs);
  manager.solve();
  EXPECT_TRUE(foundTheBest(manager.getReport(), spectrum, 2));
}

/// A real matrix with those values on its diagonal.
Matrix<double> diagonalOf(const Points& values) {
  return Matrix<double>::generate(count(values), count(values),
                                  [&](int i, int j) { return i == j ? values[i].real() : 0; });
}

TEST(Rational, EquationsInSmallUnitsHideNothing) {
  const Points bulk = withBulk({-0.1});
  const int n = count(bulk);
  for (const double unit : {1e-4, 1e-8, 1e-11}) {
    DensePencil<double> pencil{diagonalOf(bulk).resized(n + 2, n + 2), Matrix<double>::identity(n + 2)};
    for (const int i : {n, n + 1}) {
      pencil.m(i, i) = unit;
      pencil.a(i, i) = 0.5 * unit;
      pencil.a(i, 2 * n + 1 - i) = (i == n ? 8 : -8) * unit;
    }
    EXPECT_TRUE(foundTheBest(solveRationally(pencil, 2, krylovOnly()), withBulk({{0.5, 8}, -0.1}), 2))
        << unit;
  }
}

TEST(Rational, ALooseToleranceMakesNoLargeValueInfinite) {
  const Points large = evenlySpaced(295, 300, 60), spectrum = withBulk(large);
  DensePencil<double> pencil{diagonalOf(spectrum), Matrix<double>::identity(count(spectrum))};
  for (int i = 0; i < count(large); ++i) {
    pencil.a(i, i) /= 100;
    pencil.m(i, i) /= 100;
  }
  for (const double tolerance : {1e-1, 1e-3}) {
    const AbleReport report =
        solveRationally(pencil, 1, krylovOnly().set("Convergence Tolerance", tolerance));
    EXPECT_TRUE(foundTheBest(report, spectrum, 1, tolerance));
  }
}

TEST(Rational, AnInterruptEndsItUnconvergedWithApproximations) {
  RationalManager<double> manager = rationalManager(plantPencil(withBulk(dampedPairs(1))), 4, krylovOnly());
  int asked = 0;
  manager.setInterruptCheck([&] { return ++asked > 5; });
  EXPECT_EQ(manager.solve(), Unconverged);
  EXPECT_TRUE(mentions(manager.getReport().reason, "interrupted"));
  EXPECT_FALSE(manager.getReport().excluded);
  EXPECT_FALSE(manager.getApproximateVectors().is_null());
}

TEST(Rational, RefusesARankingThatItCannotCheck) {
  const auto make = [] { rationalManager(plantPencil({1, 2, 3}), 1, krylovOnly("LM")); };
  EXPECT_TRUE(mentions(messageOf<AbleParameterError>(make), "LR, SR, SM or LI"));
}

}  // namespace
}  // namespace Anasazi::test
