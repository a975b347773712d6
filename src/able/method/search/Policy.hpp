#pragma once

// What the search does after a cycle, as a plain function of numbers.

#include <limits>

#include "able/method/search/Stagnation.hpp"
#include "able/problem/Candidates.hpp"

namespace Anasazi::detail {

/// What the Ritz values say of the present filter, and of a new one.
struct FilterSigns {
  bool unwantedValuesDominate = false;  ///< the wanted ones are lost from sight
  bool mayHideWantedValues = false;     ///< one could be amplified less than all that is kept
  bool fitRepeats = false;              ///< a new fit gives the same filter
  bool demanded = false;                ///< the user has fixed the degree or the ellipse
  int outliers = 0;                     ///< converged values that would spoil a filter
  double degreeGrowth = 0;              ///< of the useful degree; 0 if no new filter is in view
  double workAhead = infinity;          ///< if the present process goes on
  double workWithNewFilter = infinity;
};

/// How often each remedy has been used.
struct RemedyCounts {
  int fits = 0;
  int unsafeFilters = 0;
  int filterStalls = 0;
  int refinements = 0;
  int ableBreakdowns = 0;
  int arnoldiBreakdowns = 0;
};

struct CycleSummary {
  // The process
  bool filtered = false;
  bool runsAble = false;
  bool overflowed = false;
  bool brokenDown = false;
  int cycles = 1;        ///< since it was started
  int provenCycles = 0;  ///< in which the same filter, or none, has found the right vectors

  // The wanted pairs
  bool converged = false;
  bool refused = false;              ///< they meet the target, but not the global status test
  bool trueResidualsMiss = false;    ///< they were accepted, but fail when measured with A
  bool roundingBound = false;        ///< the process takes them for exact, so more cycles cannot improve them
  double logExclusionGap = 0;        ///< the logarithm of what the search lacks to be its own check
  double shareAfterConvergence = 0;  ///< of its steps, that the process has taken since they converged
  Progress progress;

  FilterSigns filter;

  // What is left to spend
  Stop stop = Stop::finished;  ///< anything else ends the search at once
  int restartsLeft = std::numeric_limits<int>::max();
  bool mayWiden = true;
  bool fixedBasis = false;
  bool costlyOperator = false;  ///< or one of unknown cost
  double workDone = 0;
  double wholeSpaceWork = infinity;  ///< infinite where the basis limit forbids it
  RemedyCounts used;
};

enum class SearchAction {
  proceed,
  accept,
  giveUp,
  fitFilter,
  widenAndFitFilter,
  dropFilter,
  lockOutliers,
  widen,
  refine,
  startAgain,
  dropLeftSide,
  projectWholeSpace
};

struct Decision {
  SearchAction action;
  const char* why;
  Stop stop = Stop::finished;  ///< of a search that gives up

  static Decision toGiveUp(Stop stop) { return {SearchAction::giveUp, reasonFor(stop), stop}; }
};

Decision decide(const CycleSummary& summary);

/// A plan costs an optimal ellipse, so a long process is planned for ever more rarely.
bool isTimeToPlan(int cycles);

/// Whether the present process would not end within "Maximum Restarts", while a new one still could.
bool restartsRunOut(const CycleSummary& summary);

/// Whether a new filter could still repay its start, and so is worth planning.
bool mayRepayANewFilter(const CycleSummary& summary);

/// The present process takes `correction` times the steps of its forecast. This is the factor for a new one.
double correctionOfANewProcess(double correction, bool filtered, double cyclesAhead);

/// For the history.
const char* nameOf(SearchAction action);

}  // namespace Anasazi::detail
