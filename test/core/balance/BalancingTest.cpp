#include "support/CoreTest.hpp"

namespace Anasazi::test {
namespace {

Teuchos::ParameterList balancing(const char* mode) {
  Teuchos::ParameterList list = filtering().set("Convergence Tolerance", 1e-8);
  list.sublist("ABLE").set("Balance", mode).set("Require Correct Digits", true);
  return list;
}

TEST(Balancing, GivesTheValuesOfABadlyScaledMatrixAndResidualsForItself) {
  const Points spectrum = withBulk({0.5, 0.5, {0.1, 2}});
  RandomStream random(1);
  std::vector<double> units(spectrum.size());
  for (double& size : units) size = std::pow(10, 7 * random.uniform());
  const Matrix<double> a = scaled(plant(spectrum), units);
  const auto problem = problemOf(storedMatrix(a), a.rows(), 4);
  EXPECT_FALSE(foundTheBest(solve(problem, balancing("off").set("Maximum Restarts", 20)), spectrum, 4));

  Manager<double> manager(problem, balancing("auto"));
  manager.solve();
  const AbleReport& report = manager.getReport();
  ASSERT_TRUE(foundTheBest(report, spectrum, 4));
  EXPECT_TRUE(report.ran.balanced);
  EXPECT_EQ(&manager.getProblem(), problem.get());
  const Matrix<double> x = problem->getSolution().Evecs->get().columns(0, 1),
                       y = manager.getLeftEigenvectors()->get().columns(0, 1).adjoint();
  const AbleEigenvalue& first = report.eigenvalues.front();
  EXPECT_NEAR(x.norm(), 1, 1e-12);
  EXPECT_NEAR((a * x - first.value.real() * x).norm(), first.residual, 1e-13);
  EXPECT_NEAR((y * a - first.value.real() * y).norm(), *first.leftResidual, 1e-13);
  EXPECT_LT(*first.errorEstimate, 1e-7);
}

TEST(Balancing, LeavesAWellScaledOrNearlyTriangularMatrixAlone) {
  const Points spectrum = withBulk({1, 0.5});
  const int n = count(spectrum);
  const auto triangular = Matrix<double>::generate(n, n, [&](int i, int j) {
    return i == j ? spectrum[i].real() : j == i + 1 ? 0.01 : i == n - 1 && j == 0 ? 1e-200 : 0;
  });
  for (const Matrix<double>& a : {plant(spectrum), triangular}) {
    const AbleReport report = solve(problemOf(storedMatrix(a), n, 2), balancing("auto"));
    EXPECT_TRUE(foundTheBest(report, spectrum, 2));
    EXPECT_FALSE(report.ran.balanced);
  }
}

// The wanted vectors lie where D is small, so D magnifies all their errors elsewhere.
TEST(Balancing, IsSolvedAgainWhereItMagnifiesTheResiduals) {
  Points spectrum = concatenate({3.2, 3.1}, evenlySpaced(0, 3, 200));
  const int n = count(spectrum);
  for (int i = 20; i < 180; i += 4) spectrum[i] = spectrum[i + 1] = 1e-9;
  auto a = Matrix<double>::generate(n, n, [&](int i, int j) { return i == j ? spectrum[i].real() : 0; });
  for (int i = 20; i < 180; i += 4) a(i, i + 1) = 1e4;
  const auto problem = problemOf(storedMatrix(a), n, 2);
  Teuchos::ParameterList list = balancing("on").set("Convergence Tolerance", 1e-6);
  list.sublist("ABLE").set("Two-Sided", false).set("Operator Cost", 1e9);
  const AbleReport forced = solve(problem, list);
  EXPECT_TRUE(foundTheBest(forced, spectrum, 2, 1e-5));
  EXPECT_TRUE(forced.ran.balanced);
  for (const AbleEigenvalue& entry : forced.eigenvalues)
    EXPECT_LE(entry.residual, 1e-6 * std::abs(entry.value));
  const auto accepts = [](const AbleCycle& cycle) {
    return cycle.phase == "search" && cycle.action == "accept";
  };
  EXPECT_EQ(std::count_if(forced.history.begin(), forced.history.end(), accepts), 2);
}

}  // namespace
}  // namespace Anasazi::test
