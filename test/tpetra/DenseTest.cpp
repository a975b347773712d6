// A dense matrix, whose left search carries the check for missed values.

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

int checksAfterTheLeftSearchBegan(const AbleReport& report) {
  const auto inPhase = [](const char* phase) {
    return [=](const AbleCycle& cycle) { return cycle.phase == phase; };
  };
  const auto left = std::find_if(report.history.begin(), report.history.end(), inPhase("left"));
  return static_cast<int>(std::count_if(left, report.history.end(), inPhase("check")));
}

TEST(DenseMatrix, IsCheckedDuringTheLeftSearch) {
  const Points values = evenlySpaced(10, 1, 600);
  const AbleReport report = solveAsDense(values, 5);
  EXPECT_TRUE(foundTheBest(report, values, 5));
  EXPECT_GT(checksAfterTheLeftSearchBegan(report), 0);
}

TEST(DenseMatrix, GivesMoreCopiesThanItsBlockHolds) {
  for (const Complex top : {Complex(11), Complex(11, 2)}) {
    const Points values = concatenate(withConjugates(Points(6, top)), evenlySpaced(10.9, 1, 700));
    const int nev = top.imag() == 0 ? 7 : 13;
    const AbleReport report = solveAsDense(values, nev);
    EXPECT_TRUE(foundTheBest(report, values, nev)) << top;
    EXPECT_GT(checksAfterTheLeftSearchBegan(report), 0);
  }
}

}  // namespace
}  // namespace Anasazi::test
