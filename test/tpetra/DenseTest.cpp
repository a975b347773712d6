// A matrix with no zeros, which has a kernel and a cost of its own.

#include "support/Distributing.hpp"
#include "support/Planting.hpp"

namespace Anasazi::test {
namespace {

/// No entry is zero, so that all are stored.
AbleReport solveAsDense(const Points& values, int nev) {
  const Matrix<double> a = plant(values);
  const auto row = [&](std::int64_t i, const auto& emit) {
    for (int j = 0; j < a.cols(); ++j) emit(j, a(static_cast<int>(i), j) + 1e-200);
  };
  return solve(distribute({a.rows(), row, values}), nev);
}

TEST(DenseMatrix, IsItsOwnCheckAndHasACheaperLeftSide) {
  const Points values = evenlySpaced(10, 1, 600);
  const AbleReport report = solveAsDense(values, 5);
  EXPECT_TRUE(foundTheBest(report, values, 5));
  EXPECT_EQ(report.ran.kernel, "dense");
  EXPECT_FALSE(ranPhase(report, "check"));
  EXPECT_LT(report.adjointApplies, report.applies);
}

TEST(DenseMatrix, GivesMoreCopiesThanItsBlockHolds) {
  for (const Complex top : {Complex(11), Complex(11, 2)}) {
    const Points values = concatenate(withConjugates(Points(6, top)), evenlySpaced(10.9, 1, 700));
    const int nev = top.imag() == 0 ? 7 : 13;
    const AbleReport report = solveAsDense(values, nev);
    EXPECT_TRUE(foundTheBest(report, values, nev)) << top;
    EXPECT_TRUE(ranPhase(report, "check"));
  }
}

}  // namespace
}  // namespace Anasazi::test
