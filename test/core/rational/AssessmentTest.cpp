// What rational Krylov asks of a decomposition, on small ones with one start vector.

#include "able/method/rational/Assessment.hpp"
#include "support/CoreTest.hpp"

namespace Anasazi::test::assessment {
namespace {

/// The Ritz values are 1 / θ for the diagonal θ of the triangle. The last row holds only `beta`.
Assessment assessed(const Matrix<double>& triangle, double beta, int nev) {
  const int m = triangle.cols();
  KrylovForm<double> form{0, Matrix<double>::identity(m + 1), triangle.resized(m + 1, m),
                          Matrix<double>::identity(m)};
  form.s(m, m - 1) = beta;
  ExclusionBound<double> bound;
  bound.addStart(Matrix<double>::generate(m + 1, 1, [&](int i, int /*j*/) { return i < m ? 1 : 0; }));
  Requirements required;
  required.nev = nev;
  required.tolerance.tol = 1e-8;
  required.radius = 1e6;
  required.finiteSpectrum = true;
  required.checkedColumns = 1;
  const Block<double> like = MultiVecStorage<double, Columns<double>>::copyOf(Columns<double>(form.w));
  return assess(HarmonicRitz<double>(form, like.ranks()), bound, required);
}

Matrix<double> withValues(const std::vector<double>& values) {
  return Matrix<double>::generate(count(values), count(values),
                                  [&](int i, int j) { return i == j ? 1 / values[i] : 0; });
}

// The bound is β / |θ + 0.1|, which is largest at infinity.
TEST(Assessment, HoldsTheBoundToTheRiskOfAMiss) {
  EXPECT_TRUE(assessed(withValues({-1, -10}), 0.9e-5, 1).complete(1));
  EXPECT_FALSE(assessed(withValues({-1, -10}), 1.1e-5, 1).complete(1));
}

TEST(Assessment, NeedsAStartVectorMoreThanTheCopiesOfAValue) {
  EXPECT_EQ(assessed(withValues({-1, -2, -10}), 1e-9, 2).columnsNeeded, 2);
  EXPECT_EQ(assessed(withValues({-1, -1, -2, -10}), 1e-9, 3).columnsNeeded, 3);
}

TEST(Assessment, TakesNoNearlyParallelVectorsForAnInvariantSubspace) {
  Matrix<double> triangle = withValues({-1, -1 - 1e-6});
  triangle(0, 1) = 1;
  const Assessment result = assessed(triangle, 1e-3, 2);
  EXPECT_EQ(result.converged.size(), 2U);
  EXPECT_TRUE(std::any_of(result.weakPoints.begin(), result.weakPoints.end(),
                          [](const WeakPoint& weak) { return weak.isRitzValue; }));
}

}  // namespace
}  // namespace Anasazi::test::assessment
