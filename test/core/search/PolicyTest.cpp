#include <gtest/gtest.h>

#include <functional>

#include "able/method/search/Policy.hpp"

namespace Anasazi::test::policy {
namespace {

using namespace detail;
using Change = std::function<void(CycleSummary&)>;

/// That many cycles, each of which gains `gain`, from a distance of 20.
Change after(int cycles, double gain) {
  return [=](CycleSummary& s) {
    s.cycles = cycles;
    s.progress.clear();
    for (int cycle = 0; cycle < cycles; ++cycle) s.progress.record(20 - cycle * gain);
  };
}

template <class Value>
Change set(Value CycleSummary::*field, Value value) {
  return [=](CycleSummary& s) { s.*field = value; };
}

Change is(bool CycleSummary::*flag) { return set(flag, true); }

Change sign(bool FilterSigns::*flag) {
  return [=](CycleSummary& s) { s.filter.*flag = true; };
}

Change used(int RemedyCounts::*remedy, int times) {
  return [=](CycleSummary& s) { s.used.*remedy = times; };
}

/// A new filter that would leave this share of the work.
Change offer(double share, double degreeGrowth = 3) {
  return [=](CycleSummary& s) {
    s.filter.degreeGrowth = degreeGrowth;
    s.filter.workAhead = 100;
    s.filter.workWithNewFilter = 100 * share;
  };
}

struct Row {
  const char* situation;
  std::vector<Change> changes;
  SearchAction action;
};

void expectActions(const std::vector<Row>& table) {
  for (const Row& row : table) {
    CycleSummary summary;
    after(4, 1)(summary);
    for (const Change& change : row.changes) change(summary);
    const Decision decision = decide(summary);
    EXPECT_STREQ(nameOf(decision.action), nameOf(row.action)) << row.situation;
    EXPECT_STRNE(decision.why, "") << row.situation;
  }
}

using S = CycleSummary;
const Change converged = is(&S::converged), filtered = is(&S::filtered), able = is(&S::runsAble),
             atTheLimit = set(&S::mayWiden, false), small = set(&S::wholeSpaceWork, 1e9),
             missed = is(&S::trueResidualsMiss), rounding = is(&S::roundingBound);

TEST(Policy, AtConvergence) {
  const Change nearlyChecked = set(&S::logExclusionGap, 2.0);
  expectActions({
      {"not yet", {}, SearchAction::proceed},
      {"done and checked", {converged}, SearchAction::accept},
      {"the bound lacks a little", {converged, nearlyChecked}, SearchAction::proceed},
      {"it lacks much", {converged, set(&S::logExclusionGap, 12.0)}, SearchAction::accept},
      {"it has lacked a little for long",
       {converged, nearlyChecked, set(&S::shareAfterConvergence, 0.5)},
       SearchAction::accept},
      {"no restart is left for it",
       {converged, nearlyChecked, set(&S::restartsLeft, 0)},
       SearchAction::accept},
      {"the true residuals miss", {converged, missed}, SearchAction::refine},
      {"they keep missing", {converged, missed, used(&RemedyCounts::refinements, 6)}, SearchAction::giveUp},
      {"in a small space",
       {converged, missed, used(&RemedyCounts::refinements, 6), small},
       SearchAction::projectWholeSpace},
      {"the filter may hide one",
       {converged, filtered, sign(&FilterSigns::mayHideWantedValues)},
       SearchAction::fitFilter},
  });
}

TEST(Policy, AtAStop) {
  for (const Stop stop : {Stop::debugTest, Stop::interrupt, Stop::restartLimit, Stop::tooCostly}) {
    expectActions({
        {"unconverged", {set(&S::stop, stop), offer(0.1)}, SearchAction::giveUp},
        {"converged", {set(&S::stop, stop), converged, set(&S::logExclusionGap, 2.0)}, SearchAction::accept},
        {"only seemingly", {set(&S::stop, stop), converged, missed}, SearchAction::giveUp},
    });
  }
}

TEST(Policy, OnANewFilter) {
  const Change demanded = sign(&FilterSigns::demanded), outlier = [](S&s) { s.filter.outliers = 1; };
  expectActions({
      {"it saves a third", {offer(0.67)}, SearchAction::fitFilter},
      {"it saves a tenth", {offer(0.9)}, SearchAction::proceed},
      {"it saves a quarter", {offer(0.75)}, SearchAction::fitFilter},
      {"a quarter, before any rate is known", {offer(0.75), after(1, 0)}, SearchAction::proceed},
      {"a third, before any rate is known", {offer(0.67), after(1, 0)}, SearchAction::fitFilter},
      {"the filter has served the right side",
       {filtered, set(&S::provenCycles, 1), offer(0.1), after(2, 1)},
       SearchAction::proceed},
      {"but is slow on the left", {filtered, set(&S::provenCycles, 3), offer(0.1)}, SearchAction::fitFilter},
      {"the right side needed none, but the restarts would run out",
       {set(&S::provenCycles, 12), offer(5), set(&S::restartsLeft, 5)},
       SearchAction::fitFilter},
      {"the right side needed none", {set(&S::provenCycles, 12), offer(0.1)}, SearchAction::proceed},
      {"the end is near", {offer(0.1), after(4, 6)}, SearchAction::proceed},
      {"the degree would hardly rise", {filtered, offer(0.1, 1.2)}, SearchAction::proceed},
      {"the user wants it", {offer(5), demanded}, SearchAction::fitFilter},
      {"few restarts are left, but enough", {offer(0.1), set(&S::restartsLeft, 10)}, SearchAction::proceed},
      {"they are not enough", {offer(5), set(&S::restartsLeft, 5)}, SearchAction::fitFilter},
      {"an outlier", {outlier, offer(0.1)}, SearchAction::lockOutliers},
      {"one of a costly operator", {outlier, is(&S::costlyOperator), after(4, 3)}, SearchAction::proceed},
      {"in a long run", {outlier, is(&S::costlyOperator), after(4, 0.5)}, SearchAction::lockOutliers},
  });
}

TEST(Policy, OnAFilterThatFails) {
  const Change dominated = sign(&FilterSigns::unwantedValuesDominate),
               repeats = sign(&FilterSigns::fitRepeats);
  expectActions({
      {"it overflows", {filtered, is(&S::overflowed), is(&S::brokenDown)}, SearchAction::dropFilter},
      {"unwanted values dominate", {filtered, dominated}, SearchAction::fitFilter},
      {"again",
       {filtered, dominated, used(&RemedyCounts::unsafeFilters, 1)},
       SearchAction::widenAndFitFilter},
      {"the fit repeats", {filtered, dominated, repeats}, SearchAction::widenAndFitFilter},
      {"and there is no room", {filtered, dominated, repeats, atTheLimit}, SearchAction::dropFilter},
      {"no fit has served", {filtered, dominated, used(&RemedyCounts::fits, 20)}, SearchAction::dropFilter},
      {"it stalls", {filtered, after(9, 0)}, SearchAction::widen},
      {"it keeps stalling",
       {filtered, after(9, 0), used(&RemedyCounts::filterStalls, 2)},
       SearchAction::dropFilter},
  });
}

TEST(Policy, OnSlowProgress) {
  expectActions({
      {"a digit in eight cycles", {after(9, 0.3)}, SearchAction::proceed},
      {"less", {after(9, 0.2)}, SearchAction::widen},
      {"at the limit", {after(9, 0.2), atTheLimit}, SearchAction::proceed},
      {"none for long", {after(61, 0), atTheLimit}, SearchAction::giveUp},
      {"in a fixed basis", {after(61, 0), atTheLimit, is(&S::fixedBasis)}, SearchAction::proceed},
      {"there too at last", {after(301, 0), atTheLimit, is(&S::fixedBasis)}, SearchAction::giveUp},
      {"in a small space", {after(61, 0), atTheLimit, small}, SearchAction::projectWholeSpace},
      {"as costly as a dense solve", {small, set(&S::workDone, 2e9)}, SearchAction::projectWholeSpace},
      {"the global test refuses", {is(&S::refused), rounding, after(9, 0)}, SearchAction::proceed},
      {"it keeps refusing", {is(&S::refused), after(61, 0), small}, SearchAction::giveUp},
      {"rounding, but still moving", {rounding}, SearchAction::proceed},
      {"rounding", {rounding, after(3, 0)}, SearchAction::refine},
  });
}

TEST(Policy, OnTwoSides) {
  const Change broken = is(&S::brokenDown);
  expectActions({
      {"a breakdown", {able, broken}, SearchAction::startAgain},
      {"a second one", {able, broken, used(&RemedyCounts::ableBreakdowns, 1)}, SearchAction::dropLeftSide},
      {"slow progress", {able, after(9, 0)}, SearchAction::widen},
      {"a pause at the limit", {able, atTheLimit, after(9, 0)}, SearchAction::proceed},
      {"a stall there", {able, atTheLimit, after(21, 0)}, SearchAction::dropLeftSide},
      {"rounding behind a filter", {able, filtered, rounding, after(3, 0)}, SearchAction::refine},
  });
}

// Or else a low degree that beats a poor forecast would never be replaced.
TEST(Policy, ANewFilterInheritsTheWholeLeadOverTheForecastOnlyInALongFilteredRun) {
  EXPECT_EQ(correctionOfANewProcess(0.1, true, 30), 0.1);
  EXPECT_GT(correctionOfANewProcess(0.1, true, 5), 0.4);
  EXPECT_GT(correctionOfANewProcess(0.1, false, 30), 0.4);
  EXPECT_EQ(correctionOfANewProcess(4, false, 30), 4);
  EXPECT_LT(correctionOfANewProcess(4, true, 30), 3);
}

}  // namespace
}  // namespace Anasazi::test::policy
