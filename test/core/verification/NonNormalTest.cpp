// Matrices whose tiny residuals say little of their eigenvalues.

#include "support/CoreTest.hpp"

namespace Anasazi::test {
namespace {

struct Known {
  Matrix<double> a;
  Points spectrum;
};

/// tridiag(lower, shift, 1), whose condition numbers grow as lower^(-n/2).
Known toeplitz(int n, double lower, double shift) {
  Known known{Matrix<double>::generate(n, n,
                                       [&](int i, int j) {
                                         return j == i + 1 ? 1 : j == i - 1 ? lower : j == i ? shift : 0;
                                       }),
              {}};
  for (int k = 1; k <= n; ++k)
    known.spectrum.push_back(shift + 2.0 * std::sqrt(Complex(lower)) * std::cos(pi * k / (n + 1)));
  return known;
}

Known kroneckerSum(const Known& x, const Known& y) {
  const int m = x.a.rows(), n = y.a.rows();
  Known known{Matrix<double>::generate(m * n, m * n,
                                       [&](int i, int j) {
                                         return (i % n == j % n ? x.a(i / n, j / n) : 0) +
                                                (i / n == j / n ? y.a(i % n, j % n) : 0);
                                       }),
              {}};
  for (const Complex z : x.spectrum) {
    for (const Complex w : y.spectrum) known.spectrum.push_back(z + w);
  }
  return known;
}

std::vector<Known> nonNormalSet() {
  std::vector<Known> all;
  for (const double lower : {0.01, 0.05, 0.2, 0.5, 0.8, 0.95}) {
    for (const double shift : {0.0, -2.0}) {
      for (const int n : {40, 70, 150}) all.push_back(toeplitz(n, lower, shift));
      for (const int n : {10, 18})
        all.push_back(kroneckerSum(toeplitz(n + 3, lower, shift), toeplitz(n, 0.5, 0)));
      all.push_back(kroneckerSum(toeplitz(30, lower, shift), toeplitz(8, lower, 0)));
      all.push_back(kroneckerSum(toeplitz(16, lower, shift), toeplitz(15, lower, 0)));
    }
  }
  return all;
}

TEST(NonNormal, NoConvergedAnswerIsFarOffOnOneSideOrTwo) {
  const std::vector<Known> all = nonNormalSet();
  for (const bool twoSided : {false, true}) {
    int converged = 0;
    for (int k = 0; k < count(all); ++k) {
      Teuchos::ParameterList list = filtering().set("Convergence Tolerance", 1e-8);
      list.sublist("ABLE").set("Two-Sided", twoSided).set("Require Correct Digits", true).set("Seed", k);
      list.sublist("ABLE").set("Maximum Basis Size", 36);
      const AbleReport report = solve(problemOf(all[k].a, 3), list.set("Maximum Restarts", 30));
      if (!report.converged) continue;
      ++converged;
      const double scale =
          std::max(std::abs(report.eigenvalues.front().value), std::abs(report.eigenvalues.back().value));
      EXPECT_TRUE(foundTheBest(report, all[k].spectrum, 3, 1e-3 * scale)) << k << ' ' << twoSided;
    }
    RecordProperty(twoSided ? "two-sided" : "one-sided", converged);
    EXPECT_GE(converged, 30) << twoSided;
  }
}

TEST(NonNormal, TheLibraryWarnsOnOneSide) {
  Teuchos::ParameterList list = filtering().set("Convergence Tolerance", 1e-8);
  list.sublist("ABLE").set("Two-Sided", false);
  const AbleReport report = solve(problemOf(toeplitz(40, 0.05, 0).a, 3), list);
  EXPECT_TRUE(mentions(report.warnings.at(0), "correct digits"));
}

}  // namespace
}  // namespace Anasazi::test
