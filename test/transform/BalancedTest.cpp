#include "transform/Transforming.hpp"

namespace Anasazi::test {
namespace {

/// The same problem, with every other unknown in a unit 2⁴⁰ times as large.
KnownProblem inMixedUnits(const KnownProblem& known) {
  const auto row = [known](std::int64_t i, const KnownProblem::Emit& emit) {
    known.row(i, [&](std::int64_t j, double value) {
      emit(j, std::ldexp(value, static_cast<int>(40 * (j % 2 - i % 2))));
    });
  };
  return {known.order, row, known.spectrum};
}

TEST(Balanced, AMatrixOnEveryLayout) {
  const KnownProblem known = brusselator(10);
  for (const Layout layout : layouts) {
    const AbleReport report = solve(distribute(inMixedUnits(known), layout), 6);
    EXPECT_TRUE(foundTheBest(report, known.spectrum, 6));
    EXPECT_TRUE(report.ran.balanced);
  }
}

TEST(Balanced, APencil) {
  const KnownProblem known = brusselator(8);
  const AbleReport report = solvePencil(pencilOf(inMixedUnits(known), 6), transforming("none", 0));
  EXPECT_TRUE(foundTheBest(report, known.spectrum, 6));
  EXPECT_TRUE(report.ran.balanced);
}

TEST(Balanced, BelosKeepsUpWithTheTighterTolerance) {
  const KnownProblem known = brusselator(8);
  const AbleReport report =
      solvePencil(problemOf(distribute(inMixedUnits(known)), 4), transforming("shift-invert", 0, "belos"));
  EXPECT_TRUE(foundTheNearest(report, known.spectrum, 4, 0));
  EXPECT_TRUE(report.ran.balanced);
}

// A free chain of masses: u'' + β K u' + K u = 0, where K annihilates the constants. So 0 is defective.
TEST(Balanced, ARigidBodyModeCostsNoOtherValue) {
  constexpr std::int64_t n = 120;
  constexpr double c = 1e9, beta = 1e-5;
  const auto row = [&](std::int64_t i, const KnownProblem::Emit& emit) {
    if (i < n) return emit(n + i, 1);
    for (const std::int64_t j : {i - n - 1, i - n + 1}) {
      if (j < 0 || j == n) continue;
      emit(j, c), emit(i - n, -c);
      emit(n + j, beta * c), emit(i, -beta * c);
    }
  };
  for (const bool twoSided : {true, false}) {
    Teuchos::ParameterList list = transforming("shift-invert", 1);
    list.sublist("ABLE").set("Two-Sided", twoSided).set("Require Correct Digits", true);
    const AbleReport report = solvePencil(problemOf(distribute({2 * n, row, {}}), 8), list);
    ASSERT_TRUE(report.converged) << report;
    ASSERT_EQ(count(report.eigenvalues), 8);
    for (int j = 0; j < 8; ++j) {
      const int mode = j / 2;
      const double square = c * std::pow(2 * std::sin(pi / 2 * mode / n), 2), damping = beta * square / 2;
      const Complex found = report.eigenvalues[j].value,
                    exact(-damping, std::sqrt(square - damping * damping));
      EXPECT_NEAR(std::abs(Complex(found.real(), std::abs(found.imag())) - exact), 0,
                  mode == 0 ? 1e-2 : 1e-5);
    }
  }
}

// u'' + β K u' + K u = 0, with K = c tridiag(-1, 2, -1)². The slowest mode has a condition of thousands, even
// when balanced, and its residual passes only by the floor.
TEST(Balanced, TheSlowModeOfAStiffBeamKeepsItsDigits) {
  constexpr std::int64_t n = 150;
  constexpr double c = 5e10, beta = 1e-4;
  const auto row = [&](std::int64_t i, const KnownProblem::Emit& emit) {
    if (i < n) return emit(n + i, 1);
    for (std::int64_t j = std::max<std::int64_t>(i - n - 2, 0); j < std::min(i - n + 3, n); ++j) {
      const std::int64_t distance = std::abs(j - (i - n));
      const double diagonal = j == 0 || j == n - 1 ? 5 : 6;
      const double k = c * (distance == 0 ? diagonal : distance == 1 ? -4 : 1);
      emit(j, -k);
      emit(n + j, -beta * k);
    }
  };
  const double square = c * std::pow(2 * std::sin(pi / 2 / (n + 1)), 4), damping = beta * square / 2;
  const Complex slowest(-damping, std::sqrt(square - damping * damping));
  // What is left is the rounding of A x, which moves from seed to seed.
  constexpr int seeds = 12;
  double meanError = 0;
  for (int seed = 0; seed < seeds; ++seed) {
    Teuchos::ParameterList list = transforming("rational", 0);
    list.sublist("ABLE").set("Seed", seed);
    const AbleReport report = solvePencil(problemOf(distribute({2 * n, row, {}}), 2), list);
    ASSERT_TRUE(report.converged) << report;
    meanError += setError(valuesOf(report), {slowest, std::conj(slowest)}, 2, "LR", true) / seeds;
  }
  EXPECT_LE(meanError, 2e-8);
}

// M = I + A / 1000 has the same bad scaling as A.
TEST(Balanced, APencilWithAFullMassMatrix) {
  const KnownProblem known = inMixedUnits(brusselator(8));
  const auto mass = [&](std::int64_t i, const KnownProblem::Emit& emit) {
    known.row(i, [&](std::int64_t j, double value) { emit(j, value / 1000); });
    emit(i, 1);
  };
  const auto problem = problemOf(distribute(known), 6);
  problem->setM(distribute({known.order, mass, {}}));
  problem->setProblem();
  Points exact = known.spectrum;
  for (Complex& z : exact) z /= 1.0 + z / 1000.0;
  const AbleReport report = solvePencil(problem, rightmost());
  EXPECT_TRUE(foundTheBest(report, exact, 6));
  EXPECT_TRUE(report.ran.balanced);
}

}  // namespace
}  // namespace Anasazi::test
