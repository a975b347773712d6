#include <gtest/gtest.h>

#include "able/Attempts.hpp"

namespace Anasazi::test::attempts {
namespace {

using namespace detail;

/// With every remedy open.
Outcome outcomeOf(Finding finding, Stop stop = Stop::finished) {
  Outcome outcome{finding, stop, 5, 300};
  outcome.inverted = outcome.mayTighten = outcome.mayUnbalance = true;
  return outcome;
}

TEST(Attempts, EndWithConvergenceOrAtTheUsersWish) {
  for (Outcome outcome : {outcomeOf(Finding::converged), outcomeOf(Finding::stopped, Stop::interrupt),
                          outcomeOf(Finding::stopped, Stop::debugTest)}) {
    outcome.factorsMayHelp = true;
    EXPECT_FALSE(nextAttempt({Method::krylov, true, true}, outcome));
  }
}

TEST(Attempts, ChangeTheMethodWhereItAsks) {
  const auto after = [](Stop stop) {
    return nextAttempt({}, outcomeOf(Finding::stopped, stop)).value().method;
  };
  EXPECT_EQ(after(Stop::needsWholeSpace), Method::dense);
  EXPECT_EQ(after(Stop::tooCostly), Method::rational);
  EXPECT_EQ(after(Stop::singular), Method::rational);
}

TEST(Attempts, TakeFactorisationsAfterAStallOnlyIfTheUserHasLeftTheChoice) {
  Outcome stalled = outcomeOf(Finding::stopped, Stop::stagnation);
  EXPECT_FALSE(nextAttempt({Method::krylov, true, true}, stalled));
  stalled.factorsMayHelp = true;
  EXPECT_FALSE(nextAttempt({Method::krylov, true, false}, stalled));
  EXPECT_EQ(nextAttempt({Method::krylov, true, true}, stalled).value().method, Method::rational);
}

TEST(Attempts, TightenAFewTimesByWhatIsMissing) {
  for (const auto& [finding, margin] :
       {std::pair(Finding::residual, 50), std::pair(Finding::valueErrors, 600)}) {
    Outcome outcome = outcomeOf(finding);
    std::optional<Attempt> attempt = nextAttempt({}, outcome);
    EXPECT_EQ(attempt.value().margin, margin);
    int further = 0;
    while (further < 100 && (attempt = nextAttempt(*attempt, outcome))) ++further;
    EXPECT_EQ(further, 2);
    outcome.mayTighten = false;
    EXPECT_FALSE(nextAttempt({}, outcome));
  }
}

TEST(Attempts, UndoBalancingThatTheUserDidNotAskFor) {
  Outcome outcome = outcomeOf(Finding::unscaledResidual);
  EXPECT_FALSE(nextAttempt({}, outcome).value().balanced);
  outcome.mayUnbalance = false;
  EXPECT_FALSE(nextAttempt({}, outcome));
}

}  // namespace
}  // namespace Anasazi::test::attempts
