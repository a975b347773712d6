#pragma once

#include <memory>

#include "able/chebyshev/FilterPlanner.hpp"
#include "able/search/ConvergenceStatus.hpp"
#include "able/search/PartialSchur.hpp"
#include "able/search/Sizes.hpp"
#include "able/status/Progress.hpp"

namespace Anasazi::detail {

/// The "operator" mode: thick-restarted ABLE on p(A), where p is refitted as the spectrum comes into view.
/// Until the degree has settled only the right side runs, for a new filter voids both Krylov relations.
template <class F>
class Search {
 public:
  explicit Search(Context<F>& context);

  /// Starts afresh from mixtures of the vectors.
  void begin(const Block<F>& vectors);

  /// For a search on the adjoint, before it begins: takes over the sizes and the filter of the right side.
  void mirror(const PartialSchur<F>& right);

  /// Iterates until nev pairs have converged, or it must give up.
  PartialSchur<F> converge();

  /// Starts again from what was found and from `missed`, with a block wide enough for further copies.
  void reopen(const PartialSchur<F>& findings, const Block<F>& missed);

  Sizes& sizes() { return sizes_; }

 private:
  bool fitsInSpace() const;
  void launch(const Block<F>& right, const Block<F>& left = {});
  void relaunch(bool twoSided);
  bool runCycle();
  bool looksConverged();
  ConvergenceStatus assess();
  bool leftSidePending(int wanted);
  PartialSchur<F> findings(const std::string& failure);
  Matrix<F> leadingCoordinates(const RitzPairs<F>& pairs, int extra) const;
  Block<F> leadingSpace(const RitzPairs<F>& pairs, int extra) const;
  Block<F> leadingMixture(const RitzPairs<F>& pairs);
  int wantedAmong(const RitzPairs<F>& pairs) const;

  // The signs that call for a remedy, in SearchAdaptation.cpp.
  bool roundingBound(const ConvergenceStatus& standing) const;
  bool worthANewFilter() const;
  bool crowded(int wanted) const;

  // The remedies, beside them. They return true if they have started a new process.
  bool adapt(const ConvergenceStatus& standing);
  bool giveUpLeftSide();
  bool recoverFromBreakdown();
  bool lockOutliers(int wanted);
  bool refit(int wanted);
  bool polish(const Block<F>& start, bool wasTwoSided);
  bool escalate();
  void dropFilter();

  Context<F>& context_;
  Sizes sizes_;
  FilterPlanner planner_;
  std::shared_ptr<Iteration<F>> iteration_;
  Block<F> start_;
  Block<F> locked_;
  Points lockedValues_;
  std::optional<FilterPlan> plan_;
  Progress progress_;
  bool mayFilter_;
  int twoSidedTries_;
  int cycles_ = 0;
  int stageCycles_ = 0;  // since the process was started
  int nextPlanning_ = 1;
  int breakdowns_ = 0;  // of one side alone
  int refits_ = 0;
  int crowdings_ = 0;
  int stalls_ = 0;
  int polishes_ = 0;
  int unpolishedBasis_ = 0;
  double smallestAim_ = 0;
  bool mayEndEarly_ = false;  // a cycle
  bool endedEarly_ = false;
  bool stagnant_ = false;
};

template <class F>
FilterPlanner plannerFor(const Context<F>& context, int guardValues = 4) {
  return {context.ordering, {isReal<F>, guardValues, context.options.degree, context.options.ellipse}};
}

}  // namespace Anasazi::detail
