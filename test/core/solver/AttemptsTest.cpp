#include <gtest/gtest.h>

#include "able/Attempts.hpp"

namespace Anasazi::test::attempts {
namespace {

using namespace detail;

const auto yes = [] { return true; };
const Attempt freeFilter{Method::krylov, {}, true};

/// With room to tighten, and a scaling that may be undone.
Outcome outcomeOf(Finding finding, Stop stop = Stop::finished) {
  return {finding, stop, 5, 300, 1e8, true, true};
}

TEST(Attempts, EndWithConvergenceOrAtTheUsersWish) {
  for (Outcome outcome : {outcomeOf(Finding::converged), outcomeOf(Finding::stopped, Stop::interrupt),
                          outcomeOf(Finding::stopped, Stop::debugTest)}) {
    outcome.factorsMayHelp = outcome.hasSlowRows = outcome.isReducible = yes;
    EXPECT_FALSE(nextAttempt(freeFilter, outcome));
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
  EXPECT_FALSE(nextAttempt(freeFilter, stalled));
  stalled.factorsMayHelp = yes;
  EXPECT_FALSE(nextAttempt({}, stalled));
  EXPECT_EQ(nextAttempt(freeFilter, stalled).value().method, Method::rational);
}

TEST(Attempts, TightenAFewTimesByWhatIsMissing) {
  for (const auto& [finding, margin] : {std::pair(Finding::residual, 50), std::pair(Finding::openOrder, 50),
                                        std::pair(Finding::valueErrors, 600)}) {
    Outcome outcome = outcomeOf(finding);
    outcome.mayUnscale = false;
    std::optional<Attempt> attempt = nextAttempt({}, outcome);
    EXPECT_EQ(attempt.value().tightness, margin);
    int further = 0;
    while (further < 100 && (attempt = nextAttempt(*attempt, outcome))) ++further;
    EXPECT_EQ(further, 2);
    outcome.room = 1;
    EXPECT_FALSE(nextAttempt({}, outcome));
  }
}

TEST(Attempts, TightenOnceAndThenUndoAScalingThatTheUserDidNotAskFor) {
  Outcome outcome = outcomeOf(Finding::unscaledResidual);
  const Attempt tighter = nextAttempt({}, outcome).value();
  EXPECT_EQ(tighter.tightness, 50);
  EXPECT_FALSE(nextAttempt(tighter, outcome).value().form.scaled);
  outcome.mayUnscale = false;
  EXPECT_FALSE(nextAttempt(tighter, outcome));
}

TEST(Attempts, ScaleForTheSlowRowsOnce) {
  Outcome outcome = outcomeOf(Finding::hugeRows);
  outcome.hasSlowRows = yes;
  const Attempt slow = nextAttempt({}, outcome).value();
  EXPECT_TRUE(slow.form.slowRows && slow.method == Method::rational);
  EXPECT_FALSE(nextAttempt(slow, outcome));
}

TEST(Attempts, SplitAReducibleMatrixWhoseValuesAreIllConditioned) {
  Outcome outcome = outcomeOf(Finding::converged);
  outcome.isReducible = yes;
  outcome.condition = 1e7;
  const Attempt split = nextAttempt({}, outcome).value();
  EXPECT_TRUE(split.form.split);
  EXPECT_FALSE(nextAttempt(split, outcome));
}

}  // namespace
}  // namespace Anasazi::test::attempts
