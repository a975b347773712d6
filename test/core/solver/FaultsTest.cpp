#include "support/CoreTest.hpp"

namespace Anasazi::test {
namespace {

const Points closeValues = withBulk({-0.9, -0.95, -0.97});

/// Calls `fault` on each result after the first `good` ones.
ProblemPtr<double> failingAfter(int good, const std::function<void(Matrix<double>&)>& fault) {
  const auto op = actionOf(plant(closeValues));
  op->forward = [product = op->forward, fault, good](const Matrix<double>& x) mutable {
    Matrix<double> y = product(x);
    if (good-- <= 0) fault(y);
    return y;
  };
  return problemOf(op, count(closeValues), 3);
}

/// From the first product of a solve to its last.
std::vector<int> moments() {
  int products = 0;
  solve(failingAfter(0, [&](Matrix<double>&) { ++products; }), filtering());
  return {0, 3, 10, products / 2, products - 1};
}

TEST(Faults, NanOrInfFromTheOperatorIsNamedWheneverItComes) {
  for (const double poison : {std::nan(""), infinity}) {
    for (const int good : moments()) {
      const auto problem = failingAfter(good, [&](Matrix<double>& y) { y(7, 0) = poison; });
      EXPECT_TRUE(mentions(messageOf<AbleOperatorError>([&] { solve(problem, filtering()); }), "NaN"))
          << good;
      EXPECT_EQ(problem->getSolution().numVecs, 0);
    }
  }
}

TEST(Faults, TheOperatorsOwnExceptionComesThrough) {
  for (const int good : moments()) {
    const auto problem = failingAfter(good, [](Matrix<double>&) { throw std::domain_error("mine"); });
    EXPECT_EQ(messageOf<std::domain_error>([&] { solve(problem, filtering()); }), "mine");
  }
}

TEST(Faults, AWrongAdjointIsCaughtAtTheStart) {
  const Matrix<double> a = plant(closeValues);
  for (const Matrix<double>& wrong : {a, 1.001 * a.adjoint()}) {
    const auto problem =
        problemOf(Teuchos::rcp(new Action<double>{productWith(a), productWith(wrong)}), a.rows(), 3);
    EXPECT_TRUE(mentions(messageOf<AbleAdjointError>([&] { solve(problem, filtering()); }), "adjoint"));
  }
}

TEST(Faults, ANoisyOperatorEndsUnconvergedWithACause) {
  RandomStream random(1);
  const auto noise = [&](Matrix<double>& y) {
    y = y + 1e-8 * randomMatrix<double>(y.rows(), y.cols(), random);
  };
  const AbleReport report = solve(failingAfter(0, noise), filtering());
  EXPECT_FALSE(report.converged);
  EXPECT_TRUE(mentions(report.reason, "olerance"));
}

TEST(Faults, ABasisThatDoesNotFitInMemoryIsRefused) {
  constexpr int n = 3000000;
  const auto op = Teuchos::rcp(new Action<double>{[](const Matrix<double>& x) { return x; }, {}});
  EXPECT_TRUE(
      mentions(messageOf<AbleMemoryError>([&] { solve(problemOf(op, n, n / 4), krylovOnly()); }), "memory"));
}

TEST(Faults, TheRestartLimitLeavesWhatDidConverge) {
  const auto problem = problemOf(plant(withBulk({30, -0.999})), 2);
  Manager<double> manager(problem, krylovOnly().set("Maximum Restarts", 1));
  EXPECT_EQ(manager.solve(), Unconverged);
  EXPECT_TRUE(mentions(manager.getReport().reason, "Maximum Restarts"));
  ASSERT_EQ(problem->getSolution().numVecs, 1);
  EXPECT_NEAR(problem->getSolution().Evals[0].realpart, 30, 1e-8);
  EXPECT_NEAR(manager.getRitzValues().at(1).realpart, -1, 0.05);
  EXPECT_EQ(manager.getApproximateVectors()->cols(), count(manager.getReport().approximations));
}

TEST(Faults, AnInterruptAtAnyStepEndsTheSolveUnconverged) {
  const auto problem = problemOf(plant(closeValues), 3);
  const int allSteps = solve(problem, filtering()).iterations;
  for (int last = 1; last < allSteps - 15; last += 3) {
    Manager<double> manager(problem, filtering());
    manager.setInterruptCheck([step = 0, last]() mutable { return ++step >= last; });
    if (manager.solve() == Converged) continue;
    EXPECT_TRUE(mentions(manager.getReport().reason, "interrupted")) << last;
    EXPECT_EQ(manager.getNumIters(), last);
  }
}

TEST(Repeats, TheSameSeedGivesTheSameBitsAndAnotherDoesNot) {
  Manager<double> manager(problemOf(plant(closeValues), 3), filtering());
  manager.solve();
  const AbleReport first = manager.getReport();
  manager.solve();
  EXPECT_EQ(valuesOf(manager.getReport()), valuesOf(first));
  EXPECT_EQ(manager.getReport().applies, first.applies);
  Teuchos::ParameterList list = filtering();
  list.sublist("ABLE").set("Seed", 1);
  EXPECT_NE(solve(problemOf(plant(closeValues), 3), list).history[0].residual, first.history[0].residual);
}

}  // namespace
}  // namespace Anasazi::test
