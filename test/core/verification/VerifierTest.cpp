// The verifier alone, on candidates that each have one fault.

#include "able/transform/Scaling.hpp"
#include "support/CoreTest.hpp"

namespace Anasazi::test::verifier {
namespace {

constexpr int order = 8;

/// diag(3, 2, 1, 0, …), and its two rightmost pairs with all that "converged" needs.
struct Verifier : testing::Test {
  using Storage = MultiVecStorage<double, Columns<double>>;

  Verifier() {
    problem.tolerance.tol = 1e-8;
    problem.estimateNorms();
  }

  Block<double> blockOf(const Matrix<double>& columns) const {
    return Storage::copyBeside(problem.start, Columns<double>(columns));
  }
  /// e₁ and e₂, where the second has that error along e₃.
  Block<double> vectors(double error = 0) const {
    Matrix<double> x = Matrix<double>::identity(order).columns(0, 2);
    x(2, 1) = error;
    return blockOf(x);
  }
  Verdict<double> verdict() const { return verify<double>(problem, problem, nullptr, found, {}); }
  Finding finding() const {
    const Verdict<double> result = verdict();
    EXPECT_EQ(result.solution.report.converged, result.finding == Finding::converged);
    return result.finding;
  }

  Matrix<double> a = Matrix<double>::generate(order, order, [](int i, int j) { return i == j ? 3 - i : 0; });
  Problem<double> problem = poseStandard<double, Columns<double>, Action<double>>(
      *problemOf(storedMatrix(a), order, 2), {}, parseOptions(krylovOnly()));
  Candidates<double> found{
      Stop::finished, {{3, 2}, vectors()}, {{3, 2}, vectors()}, {0, 1}, {}, {"LR", 2, 1e-8, {}}, true,
      false,          {3, 2, 1, 0}};
};

TEST_F(Verifier, PassesSoundCandidatesAndReportsThem) {
  const AbleReport report = verdict().solution.report;
  EXPECT_TRUE(foundTheBest(report, {3, 2, 1}, 2, 0));
  EXPECT_EQ(report.eigenvalues[1].condition, 1);
  EXPECT_GT(report.eigenvalues[1].errorEstimate, 0);
  EXPECT_EQ(report.excluded.value().cut, 2.0);
}

TEST_F(Verifier, HoldsARightResidualToTheToleranceAndNoFurther) {
  found.right.vectors = vectors(1.9e-8);
  EXPECT_EQ(finding(), Finding::converged);
  found.right.vectors = vectors(2.1e-8);
  EXPECT_EQ(finding(), Finding::residual);
  EXPECT_EQ(valuesOf(verdict().solution.report), Points{3});
  EXPECT_EQ(verdict().solution.approximate.values, Points{2});
}

TEST_F(Verifier, TakesNoZeroVectorForAnEigenvector) {
  found.right.vectors = blockOf(Matrix<double>(order, 2));
  EXPECT_EQ(finding(), Finding::residual);
}

TEST_F(Verifier, HoldsTheLeftResidualsToo) {
  found.left.vectors = vectors(2.1e-8);
  EXPECT_EQ(finding(), Finding::residual);
}

TEST_F(Verifier, AllowsAThousandRoundingsAndNoMore) {
  problem.tolerance.tol = 0;
  const double limit = 1000 * doubleEpsilon * problem.tolerance.norm;
  found.right.vectors = vectors(0.9 * limit);
  EXPECT_EQ(finding(), Finding::converged);
  found.right.vectors = vectors(1.1 * limit);
  EXPECT_EQ(finding(), Finding::residual);
}

TEST_F(Verifier, WeighsThePencilsToleranceWithMx) {
  const double mass = 1e-3;
  problem.pencil = pencilOf<double, Columns<double>, Action<double>>(
      actionOf(mass * a), actionOf(mass * Matrix<double>::identity(order)), true);
  problem.tolerance = problem.tolerance.withNorms(4 * mass, mass);
  EXPECT_EQ(finding(), Finding::converged);
  EXPECT_NEAR(*verdict().solution.report.eigenvalues[0].condition, 1 / mass, 1e-6);
  found.right.vectors = vectors(2.1e-8);
  EXPECT_EQ(finding(), Finding::residual);
}

TEST_F(Verifier, BelievesAMethodThatSaysItHasNotFinished) {
  found.stop = Stop::stagnation;
  EXPECT_EQ(finding(), Finding::stopped);
  EXPECT_FALSE(verdict().solution.report.excluded);
}

TEST_F(Verifier, NeedsTheEvidenceUnlessTheCheckIsOff) {
  found.regionIsEmpty = false;
  EXPECT_EQ(finding(), Finding::unchecked);
  problem.wanted.checked = false;
  EXPECT_EQ(finding(), Finding::converged);
  EXPECT_FALSE(verdict().solution.report.excluded);
}

TEST_F(Verifier, NeedsAsManySettledPairsAsAreWanted) {
  found.settled = {0};
  EXPECT_EQ(finding(), Finding::unchecked);
  found.settled = {0, 1};
  problem.wanted.nev = 3;
  EXPECT_EQ(finding(), Finding::unchecked);
}

TEST_F(Verifier, DeclinesValuesThatRoundingLeavesNoDigit) {
  found.left = {};
  found.estimates = {{1, 1e-15}, {1e15, 0.2}};
  EXPECT_EQ(finding(), Finding::converged);
  EXPECT_TRUE(mentions(verdict().solution.report.warnings.at(0), "few correct digits"));
  found.estimates[1].error = 0.4;
  EXPECT_EQ(finding(), Finding::illConditioned);
}

TEST_F(Verifier, AsksThreeDigitsOfAValueAmongManyNeighbours) {
  found.left = {};
  found.estimates = {{1, 1e-15}, {1e13, 0.01}};
  found.ritzValues = {3, 2, 1.95, 1.9, 1.85, 1.82};
  EXPECT_EQ(finding(), Finding::illConditioned);
}

TEST_F(Verifier, HoldsRoundingAgainstTheRowsThatAVectorLivesIn) {
  for (int i = 2; i < order; ++i) a(i, i) = -1e14;
  problem = poseStandard<double, Columns<double>, Action<double>>(*problemOf(storedMatrix(a), order, 2), {},
                                                                  parseOptions(krylovOnly()));
  problem.estimateNorms();
  found.left = {};
  found.marginIsLeast = true;
  found.estimates = {{1, 1e-4}, {1, 1e-4}};
  EXPECT_EQ(finding(), Finding::converged);
  found.region.margin = 0.1;
  EXPECT_EQ(finding(), Finding::hugeRows);
  found.region.margin = 0;
  found.estimates[1].error = 0.01;
  EXPECT_EQ(finding(), Finding::hugeRows);
}

TEST_F(Verifier, LetsNoMarginSpanTheAxisUnlessRoundingSetsIt) {
  found.region = {"LR", {-0.01, 1000}, 0.02, {}};
  EXPECT_EQ(finding(), Finding::openOrder);
  EXPECT_GE(verdict().excess, 4);
  found.marginIsLeast = true;
  found.region.margin = 1e-12;
  found.region.cut.real(1e-13);
  EXPECT_EQ(finding(), Finding::converged);
}

TEST_F(Verifier, LetsNoMarginSpanTheUnitCircle) {
  found.region = {"LM", {0, 0.999}, 0.0004, {}};
  EXPECT_EQ(finding(), Finding::converged);
  found.region.margin = 0.0006;
  EXPECT_EQ(finding(), Finding::openOrder);
}

TEST_F(Verifier, HoldsAnErrorAgainstTheDistanceFromTheBoundary) {
  found.left = {};
  found.right.vectors = vectors(1e-8);
  found.region = {"LM", 1 + 1e-6, 1e-8, {}};
  found.estimates = {{1, 1e-15}, {1, 0.4}};
  EXPECT_EQ(finding(), Finding::converged);
  found.estimates[1].error = 0.6;
  EXPECT_EQ(finding(), Finding::openOrder);
}

TEST_F(Verifier, TakesTheLeftResidualIntoTheErrorOfAnIllConditionedValue) {
  found.left.vectors = vectors(1e-8);
  found.estimates = {{1, 1e-15}, {1e8, 1e-7}};
  EXPECT_GT(verdict().solution.report.eigenvalues.at(1).errorEstimate, 0.9);
  EXPECT_EQ(finding(), Finding::illConditioned);
}

TEST_F(Verifier, HoldsTheErrorsToAToleranceOnTheValues) {
  problem.tolerance.onValues = true;
  found.right.vectors = vectors(1e-4);
  found.estimates = {{1, 1e-15}, {1, 1.9e-8}};
  EXPECT_EQ(finding(), Finding::converged);
  found.estimates[1].error = 2.1e-8;
  problem.pencil.entries = nullptr;
  EXPECT_EQ(finding(), Finding::valueErrors);
}

TEST_F(Verifier, HoldsTheResidualsInTheScaledUnitsAndInTheUsers) {
  const auto findingWith = [&](double scale, double error) {
    std::vector<double> rows(order, 1), columns(order, 1);
    rows[2] = 1 / scale;
    columns[2] = scale;
    const Scaling<double> balancing(*problem.pencil.entries, rows, columns, 1000);
    Problem<double> scaled = balancing.forward(problem);
    scaled.estimateNorms();
    found.right.vectors = vectors(error);
    return verify<double>(problem, scaled, &balancing, found, {}).finding;
  };
  EXPECT_EQ(findingWith(1e2, 1e-11), Finding::converged);
  EXPECT_EQ(findingWith(1e4, 1e-11), Finding::unscaledResidual);
  EXPECT_EQ(findingWith(1e-4, 1e-7), Finding::residual);
}

}  // namespace
}  // namespace Anasazi::test::verifier
