#include "able/method/search/Policy.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

#include "able/method/search/Thresholds.hpp"

namespace Anasazi::detail {
namespace {

using namespace thresholds;

Decision lastResort(const CycleSummary& s, Stop stop) {
  return s.wholeSpaceWork < infinity ? Decision{SearchAction::projectWholeSpace, reasonFor(stop)}
                                     : Decision::toGiveUp(stop);
}

Decision afterBreakdown(const CycleSummary& s) {
  if (s.runsAble && s.used.ableBreakdowns >= maxAbleBreakdowns)
    return {SearchAction::dropLeftSide, "the two sides broke down again"};
  return {SearchAction::startAgain, "the process broke down"};
}

Decision afterUnsafeFilter(const CycleSummary& s) {
  const char* why = s.filter.unwantedValuesDominate ? "the filter amplifies unwanted values most"
                                                    : "the filter could hide a wanted value";
  // The same filter, from the same start and with no more room, would fail in the same way.
  const bool repeats = s.filter.unwantedValuesDominate && s.filter.fitRepeats;
  if (s.used.fits >= maxFits || (repeats && !s.mayWiden)) return {SearchAction::dropFilter, why};
  // Where unwanted values come in again and again, no ellipse keeps them out, so they need room.
  const bool needsRoom = repeats || s.used.unsafeFilters % 2 == 1;
  return {needsRoom && s.mayWiden ? SearchAction::widenAndFitFilter : SearchAction::fitFilter, why};
}

Decision afterConvergence(const CycleSummary& s) {
  if (s.trueResidualsMiss) {
    if (s.used.refinements >= maxRefinements) return lastResort(s, Stop::rounding);
    return {SearchAction::refine, "the residuals with the operator itself miss the tolerance"};
  }
  if (s.filter.unwantedValuesDominate || s.filter.mayHideWantedValues) return afterUnsafeFilter(s);
  const bool nearlyChecked = s.logExclusionGap > 0 && s.logExclusionGap < affordableExclusionGap &&
                             s.shareAfterConvergence < largestShareAfterConvergence;
  if (!s.brokenDown && nearlyChecked && s.restartsLeft > 1)
    return {SearchAction::proceed, "a few more steps exclude a missed value"};
  return {SearchAction::accept, "the residuals meet the target"};
}

std::optional<Decision> aboutRounding(const CycleSummary& s) {
  if (!s.roundingBound) return std::nullopt;
  if (!pause.passes(s.progress) || s.filter.mayHideWantedValues || s.used.refinements >= maxRefinements)
    return std::nullopt;
  return Decision{SearchAction::refine, "rounding holds the residuals up"};
}

std::optional<Decision> aboutTheFilter(const CycleSummary& s) {
  const FilterSigns& signs = s.filter;
  const bool longRun = s.cycles > cyclesOfANewProcess && s.progress.remaining() >= cyclesOfALongRun;
  const bool filterInView =
      s.filtered || (mayRepayANewFilter(s) && (!s.costlyOperator || signs.demanded || longRun));
  if (signs.outliers > 0 && filterInView)
    return Decision{SearchAction::lockOutliers, "converged values lie far from the rest"};
  if (signs.unwantedValuesDominate || signs.mayHideWantedValues) return afterUnsafeFilter(s);
  if (signs.degreeGrowth < degreeGrowth || s.used.fits >= maxFits || !mayRepayANewFilter(s))
    return std::nullopt;
  if (signs.demanded) return Decision{SearchAction::fitFilter, "the parameters ask for a filter"};
  if (restartsRunOut(s)) return Decision{SearchAction::fitFilter, "the restarts would run out"};
  const double payoff = s.filtered || s.cycles > cyclesOfANewProcess ? filterPayoff : earlyFilterPayoff;
  if (!(signs.workWithNewFilter < payoff * signs.workAhead)) return std::nullopt;
  return Decision{SearchAction::fitFilter, s.filtered ? "a higher degree is predicted to save work"
                                                      : "a filter is predicted to save work"};
}

std::optional<Decision> aboutSlowProgress(const CycleSummary& s) {
  if (!slow.passes(s.progress)) return std::nullopt;
  if (s.filtered && filterStall.passes(s.progress) && s.used.filterStalls >= maxFilterStalls)
    return Decision{SearchAction::dropFilter, "the filter keeps stalling"};
  if (s.mayWiden) return Decision{SearchAction::widen, "progress is slow"};
  if (s.runsAble && ableStall.passes(s.progress))
    return Decision{SearchAction::dropLeftSide, "the two sides have stalled"};
  if ((s.fixedBasis ? hopelessInAFixedBasis : hopeless).passes(s.progress))
    return lastResort(s, Stop::stagnation);
  return std::nullopt;
}

}  // namespace

Decision decide(const CycleSummary& s) {
  if (s.stop != Stop::finished) {
    if (s.converged && !s.trueResidualsMiss) return {SearchAction::accept, "the residuals meet the target"};
    return Decision::toGiveUp(s.stop);
  }
  if (s.overflowed) return {SearchAction::dropFilter, "the filter overflowed"};
  if (s.converged) return afterConvergence(s);
  if (s.workDone > s.wholeSpaceWork)
    return {SearchAction::projectWholeSpace, "the search has cost as much as a dense solve"};
  if (s.brokenDown) return afterBreakdown(s);
  if (s.refused) {
    if (hopeless.passes(s.progress)) return Decision::toGiveUp(Stop::globalTest);
    return {SearchAction::proceed, "the global status test does not pass"};
  }
  for (const auto rule : {aboutRounding, aboutTheFilter, aboutSlowProgress}) {
    if (const std::optional<Decision> decision = rule(s)) return *decision;
  }
  return {SearchAction::proceed, "the residuals are above the target"};
}

bool isTimeToPlan(int cycles) {
  int due = 1;
  while (due < cycles) due += 1 + due / 3;
  return due == cycles;
}

bool restartsRunOut(const CycleSummary& s) {
  const double needed = (s.restartsLeft >= ampleRestarts ? 1.0 : 2.0) * s.restartsLeft;
  return s.restartsLeft < std::numeric_limits<int>::max() && s.restartsLeft > cyclesOfANewProcess &&
         s.cycles > cyclesOfANewProcess && s.progress.remaining() > needed;
}

bool mayRepayANewFilter(const CycleSummary& s) {
  const bool proven = s.provenCycles > 0 && s.cycles <= std::max<double>(s.provenCycles, cyclesOfANewProcess);
  if (proven) return restartsRunOut(s);
  if (s.filter.demanded || s.restartsLeft >= ampleRestarts)
    return s.progress.remaining() > cyclesOfANewProcess;
  return restartsRunOut(s);
}

// A process that is faster than forecast has adapted to the spectrum, and a new one has not. But if a
// filtered one still has far to go, it is the ellipse that misleads, and it does so for any degree. A
// filtered one that is slower also loses work at its restarts, and a higher degree needs fewer of those.
double correctionOfANewProcess(double correction, bool filtered, double cyclesAhead) {
  if (correction >= 1) return filtered ? std::pow(correction, 0.75) : correction;
  return filtered && cyclesAhead >= cyclesOfALongRun ? correction : std::pow(correction, 0.3);
}

const char* nameOf(SearchAction action) {
  switch (action) {
    case SearchAction::proceed:
      return "go on";
    case SearchAction::accept:
      return "accept";
    case SearchAction::giveUp:
      return "give up";
    case SearchAction::fitFilter:
      return "fit a filter";
    case SearchAction::widenAndFitFilter:
      return "widen and fit a filter";
    case SearchAction::dropFilter:
      return "drop the filter";
    case SearchAction::lockOutliers:
      return "lock";
    case SearchAction::widen:
      return "widen";
    case SearchAction::refine:
      return "refine";
    case SearchAction::startAgain:
      return "start again";
    case SearchAction::dropLeftSide:
      return "drop the left side";
    case SearchAction::projectWholeSpace:
      return "project on the whole space";
  }
  return "";
}

}  // namespace Anasazi::detail
