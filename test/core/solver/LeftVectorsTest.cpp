#include "able/method/projection/LeftMatching.hpp"
#include "support/CoreTest.hpp"

namespace Anasazi::test {
namespace {

template <class F>
void expectDualBases(const Points& spectrum, int nev) {
  const Matrix<F> a = plant<F>(spectrum, 1.5);
  const auto problem = problemOf(a, nev);
  Manager<F> manager(problem, filtering());
  ASSERT_EQ(manager.solve(), Converged);
  const Points values = valuesOf(manager.getReport());
  const Matrix<Complex> x = problem->getSolution().Evecs->get().toComplex() * unpacking<F>(values);
  const Matrix<Complex> y = manager.getLeftEigenvectors()->get().toComplex() * unpacking<F>(values);
  Matrix<Complex> overlap = y.adjoint() * x;
  for (int j = 0; j < count(values); ++j) {
    const AbleEigenvalue& entry = manager.getReport().eigenvalues[j];
    const Matrix<Complex> right = x.columns(j, 1), left = y.columns(j, 1).adjoint();
    EXPECT_NEAR((a.toComplex() * right - values[j] * right).norm(), entry.residual, 1e-13);
    EXPECT_NEAR((left * a.toComplex() - values[j] * left).norm(), *entry.leftResidual, 1e-13);
    EXPECT_LE(*entry.leftResidual, 1e-10 * std::abs(values[j]));
    EXPECT_NEAR(left.norm(), 1, 1e-12);
    EXPECT_LE(1 / std::abs(overlap(j, j)), 1.0001 * *entry.condition);
    EXPECT_LE(errorsOf({values[j]}, spectrum)[0], 10 * *entry.errorEstimate);
    overlap(j, j) = 0;
  }
  EXPECT_LT(overlap.norm(), 1e-7);
}

TEST(LeftVectors, AreDualToTheRightOnesForPairsAndCopies) {
  expectDualBases<double>(withBulk({1, 1, {0.5, 1}, {0.5, 1}, 0.3}), 7);
  expectDualBases<Complex>(concatenate({{1, 1}, {1, 1}, {0.5, -2}}, withBulk({})), 3);
}

TEST(LeftVectors, GiveTheConditionOfTheClosedForm) {
  Matrix<double> a = plant(withBulk({})).resized(202, 202);
  a(200, 200) = 2;
  a(200, 201) = 30;
  a(201, 201) = 1;
  EXPECT_NEAR(*solve(problemOf(a, 2), filtering()).eigenvalues.at(0).condition, std::hypot(1, 30), 1e-6);
}

// The right vectors are 1e-6 from parallel, and the left ones orthogonal.
TEST(LeftVectors, SuitValuesWhoseErrorExceedsTheTolerance) {
  const Points spectrum = concatenate(evenlySpaced(-1, 1, 200), {2, 1.9});
  auto a = Matrix<double>::generate(202, 202, [&](int i, int j) { return i == j ? spectrum[i].real() : 0; });
  a(0, 200) = a(0, 201) = 1e6;
  for (int seed = 0; seed < 10; ++seed) {
    Teuchos::ParameterList list;
    list.set("Which", "LR").sublist("ABLE").set("Seed", seed);
    EXPECT_TRUE(foundTheBest(solve(problemOf(a, 2), list), spectrum, 2, 1e-3));
  }
}

TEST(LeftVectors, AreSoughtWithTheFilterOfTheRightOnes) {
  const Points spectrum = evenlySpaced(0, 1, 1500);
  Teuchos::ParameterList list = filtering().set("Num Blocks", 8);
  list.sublist("ABLE").set("Process", "arnoldi");
  const AbleReport report = solve(problemOf(plant(spectrum), 6), list);
  EXPECT_TRUE(foundTheBest(report, spectrum, 6));
  int leftCycles = 0;
  for (const AbleCycle& cycle : report.history) {
    if (cycle.phase != "left") continue;
    ++leftCycles;
    EXPECT_TRUE(cycle.filter.has_value());
  }
  EXPECT_GT(leftCycles, 1);
}

// Rounding brings further copies into the left search, unconverged and ranked first.
TEST(LeftVectors, OfAManyFoldValueCostNoMoreThanTheRightOnes) {
  const Points spectrum = concatenate(Points(100, 1), evenlySpaced(-3000, 0, 500));
  const AbleReport report =
      solve(problemOf(plant(spectrum), 6), filtering().set("Convergence Tolerance", 1e-8));
  EXPECT_TRUE(foundTheBest(report, spectrum, 6));
  EXPECT_LE(report.adjointApplies, report.applies);
}

TEST(LeftVectors, ComeFromAnExplicitAdjoint) {
  const Matrix<double> a = plant(withBulk({1, 0.5}));
  Manager<double> manager(problemOf(Teuchos::rcp(new Action<double>{productWith(a), {}}), a.rows(), 2),
                          filtering());
  manager.solve();
  EXPECT_TRUE(manager.getLeftEigenvectors().is_null());
  manager.setAdjointOperator(actionOf(a.adjoint()));
  EXPECT_EQ(manager.solve(), Converged);
  EXPECT_EQ(manager.getLeftEigenvectors()->cols(), 2);
}

// The eigenvalues are 2 √0.05 cos(kπ/121), with condition numbers near 20^60.
TEST(LeftVectors, ValuesWithNoCorrectDigitsAreNotCalledConverged) {
  const auto a = Matrix<double>::generate(120, 120, [](int i, int j) {
    return j == i + 1 ? 1 : j == i - 1 ? 0.05 : 0;
  });
  Teuchos::ParameterList list;
  for (const bool twoSided : {true, false}) {
    list.set("Which", "LR").set("Convergence Tolerance", 1e-8).sublist("ABLE").set("Two-Sided", twoSided);
    list.sublist("ABLE").set("Require Correct Digits", true);
    const AbleReport report = solve(problemOf(a, 4), list);
    EXPECT_FALSE(report.converged) << report;
    ASSERT_FALSE(report.warnings.empty());
    EXPECT_TRUE(mentions(report.warnings[0], "correct digits"));
  }
  EXPECT_FALSE(solve(problemOf(a, 4), Teuchos::ParameterList().set("Which", "LR")).converged);
}

// The only eigenvalue is 5, but rounding gives values near 5.75, with estimates of a few percent.
TEST(LeftVectors, AShiftDoesNotHideThatAJordanBlockIsScattered) {
  const auto a = Matrix<double>::generate(120, 120, [](int i, int j) {
    return j == i ? 5 : j == i + 1 ? 1 : 0;
  });
  for (const bool twoSided : {true, false}) {
    Teuchos::ParameterList list;
    list.set("Which", "LR").sublist("ABLE").set("Two-Sided", twoSided);
    const AbleReport report = solve(problemOf(a, 4), list);
    EXPECT_FALSE(report.converged) << report;
    EXPECT_TRUE(mentions(report.reason, "ill-conditioned"));
  }
}

// In a one-sided solve, rounding may split a double value 1 of the projection into the pair 1 ± 1e-15 i.
TEST(ConditionWithinAProjection, IsOneForCopiesAndLargeForAJordanBlock) {
  const auto condition = [](double above, double below) {
    Matrix<double> h = Matrix<double>::identity(2);
    h(0, 1) = above;
    h(1, 0) = below;
    const Matrix<Complex> x = Matrix<Complex>::identity(2).columns(0, 1);
    return conditionWithin(Eigensystem(Schur<double>(h)).adjoint(), 1, x, Tolerance());
  };
  EXPECT_NEAR(condition(1e-15, -1e-15), 1, 1e-12);
  EXPECT_GT(condition(1, 0), 1e12);
}

// A Jordan block of order 10 at the value 1.
TEST(LeftVectors, ALooseToleranceIsHonouredWithAWarningUnlessDigitsAreRequired) {
  const auto a = Matrix<double>::generate(200, 200, [](int i, int j) {
    return i == j ? (i < 10 ? 1 : -0.01 * i) : j == i + 1 && j < 10 ? 1 : 0;
  });
  for (const bool required : {false, true}) {
    Teuchos::ParameterList list = krylovOnly().set("Convergence Tolerance", 1e-6);
    list.sublist("ABLE").set("Require Correct Digits", required).set("Method", "able");
    const AbleReport report = solve(problemOf(a, 3), list);
    EXPECT_EQ(report.converged, !required) << report;
    EXPECT_FALSE(report.warnings.empty());
  }
}

}  // namespace
}  // namespace Anasazi::test
