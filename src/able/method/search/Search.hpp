#pragma once

#include "able/method/search/FilterControl.hpp"
#include "able/method/search/Stage.hpp"
#include "able/space/RandomBlocks.hpp"

namespace Anasazi::detail {

/// The "operator" mode: a thick-restarted process on A or p(A), where p is refitted as the spectrum comes
/// into view. After each cycle it asks the policy what to do, does that, and records it.
template <class F>
class Search {
 public:
  /// The block is at least `leastBlock` wide, if the parameters allow.
  Search(Problem<F>& problem, const Options& options, const CostModel& costs, Ledger& ledger,
         int leastBlock = 2);

  /// Starts from mixtures of the vectors, which may be zero.
  void begin(const Block<F>& vectors);

  /// For a search on the adjoint, before it begins: takes over the basis size and the filter of the right
  /// side.
  void mirror(const Search& right, const PartialSchur<F>& found);

  /// Iterates until nev pairs have converged, or it must give up.
  PartialSchur<F> converge();

  /// Starts again from what was found and from `missed`, with room for further copies.
  /// If it `insists`, a further value must converge, since the found ones would converge again before that
  /// shows.
  void reopen(const PartialSchur<F>& found, const Block<F>& missed, bool insists);

  /// The block that found the values. That of a refinement is wider, but finds no copy.
  int block() const { return searchBlock_; }
  std::optional<ChebyshevFilter> filter() const { return filtering_.filter(); }
  /// The converged vectors that the filter must not see.
  const Block<F>& locked() const { return locked_.vectors; }

 private:
  CycleSummary summarize(CycleSummary summary);
  FilterSigns reviewFilter(const CycleSummary& summary);
  std::vector<int> outliers();
  void noteConditions();
  PartialSchur<F> finish();

  Decision decideOnMeasured(CycleSummary summary, const PartialSchur<F>& found, Decision before) const;
  void carryOut(SearchAction action, const CycleSummary& summary, std::optional<PartialSchur<F>> measured);
  void fitFilter(const CycleSummary& summary, bool widen);
  void lockOutliers();
  void refine(const Sides<F>& vectors);
  void widen();

  void resize(Sizes wish);
  bool fitsInSpace() const;
  /// The length of the noise that lets a new process be its own check.
  double noise() const;
  bool runsAble();
  /// Without `left`, ABLE starts both sides from the same vectors, as Algorithm 5 does, but for the noise.
  void launch(const Block<F>& vectors, double noise, const Block<F>& left = {});
  void relaunch();

  Problem<F>& problem_;
  const Options& options_;
  const CostModel& costs_;
  Ledger& ledger_;
  RandomBlocks<F> random_;
  CostModel::Choices choices_;
  Sizes sizes_;
  FilterControl filtering_;
  Locked<F> locked_;
  std::optional<Stage<F>> stage_;
  RemedyCounts used_;
  std::vector<ConditionEstimate> conditions_;
  std::optional<double> refinedFloor_;
  double smallestTarget_ = infinity;
  bool mayRunAble_;
  bool onValues_;  // see Stage::Start; only the check for missed values confirms what the estimates assume
  int searchBlock_ = 1;
  int cycles_ = 0;
  int provenCycles_ = 0;  // see CycleSummary
};

}  // namespace Anasazi::detail
