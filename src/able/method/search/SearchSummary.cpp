// What a search tells the policy after a cycle.

#include "able/method/search/Outliers.hpp"
#include "able/method/search/Search.hpp"
#include "able/method/search/Thresholds.hpp"

namespace Anasazi::detail {

template <class F>
CycleSummary Search<F>::summarize(CycleSummary summary) {
  summary.used = used_;
  summary.provenCycles = used_.fits == 0 ? provenCycles_ : 0;
  if (!stage_->hasPairs()) return summary;  // such a cycle costs the user no restart
  smallestTarget_ = stage_->status().smallestTarget;
  summary.stop = stage_->iteration().stopAfterCycle(++cycles_, options_.maxRestarts);
  if (const auto& allowed = options_.maxRestarts) summary.restartsLeft = *allowed - cycles_;
  summary.mayWiden = costs_.limit().widened(sizes_.basis) > sizes_.basis;
  summary.fixedBasis = options_.numBlocks.has_value();
  summary.costlyOperator = costs_.mayBeCostly();
  summary.workDone = ledger_.work;
  summary.wholeSpaceWork = costs_.wholeSpaceWork();
  if (summary.stop != Stop::finished) return summary;
  if (!summary.brokenDown) summary.filter = reviewFilter(summary);
  if (ledger_.isTooCostly && !summary.converged && !problem_.isAdjoint) {
    // A search that has taken long is likely to take as long again, whatever its Ritz values promise.
    const double predicted = std::min(summary.filter.workAhead, summary.filter.workWithNewFilter);
    const double done = summary.runsAble ? ledger_.work / 2 : ledger_.work;
    const double believed = std::clamp(predicted, done, thresholds::forecastHorizon * done);
    if (ledger_.isTooCostly(std::isfinite(predicted) ? believed : done)) summary.stop = Stop::tooCostly;
  }
  return summary;
}

template <class F>
FilterSigns Search<F>::reviewFilter(const CycleSummary& summary) {
  CycleSummary known = summary;
  FilterSigns& signs = known.filter;
  signs.demanded = filtering_.demanded();
  if (!filtering_.allowed() || !(summary.converged || isTimeToPlan(summary.cycles))) return signs;
  const RitzPairs<F>& pairs = stage_->iteration().ritzPairs();
  const ConvergenceStatus& status = stage_->status();
  // A finite exclusion bound shows that no restart has discarded a Ritz value in the wanted region.
  signs.mayHideWantedValues =
      !(summary.converged && summary.logExclusionGap < infinity) && stage_->mayHideWantedValues();
  if (summary.converged && !signs.mayHideWantedValues) return signs;
  signs.unwantedValuesDominate = filtering_.observe(stage_->ritzValues(), status.wanted);
  if (!summary.converged) signs.outliers = count(outliers());
  const bool unsafe = signs.mayHideWantedValues || signs.unwantedValuesDominate;
  if (!unsafe && !mayRepayANewFilter(known)) return signs;

  const double noisy = std::log(noise() * problem_.tolerance.norm / status.smallestTarget);
  FilterControl::View view{pairs.values(),
                           pairs.residuals(),
                           status.wanted,
                           sizes_,
                           stage_->iteration().steps(),
                           status.logDistance,
                           std::max(status.logDistance, noisy),
                           restartsRunOut(summary)};
  if (summary.cycles > 1) view.cyclesAhead = summary.progress.remaining();
  filtering_.plan(view, costs_, choices_, signs);
  return signs;
}

template <class F>
std::vector<int> Search<F>::outliers() {
  if (problem_.globalTest || problem_.debugTest) return {};  // a test would not see locked values
  const RitzPairs<F>& pairs = stage_->iteration().ritzPairs();
  // What a locked vector lacks in accuracy, it passes on to all later ones.
  const double needed = std::max(0.1 * stage_->status().smallestTarget, 20 * problem_.tolerance.rounding());
  std::vector<bool> converged;
  for (const double residual : pairs.residuals()) converged.push_back(residual <= needed);
  const Points values = stage_->ritzValues();
  converged.resize(values.size());
  const std::vector<int> found =
      findOutliers(values, converged, stage_->status().wanted, !filtering_.filter());
  const bool usable = !found.empty() && found.back() < pairs.size() &&
                      count(locked_.values) + count(found) <= thresholds::maxLocked &&
                      pairs.schurVectors(found).z.cols() == count(found);
  return usable ? found : std::vector<int>();
}

template CycleSummary Search<double>::summarize(CycleSummary);
template CycleSummary Search<Complex>::summarize(CycleSummary);
template std::vector<int> Search<double>::outliers();
template std::vector<int> Search<Complex>::outliers();

}  // namespace Anasazi::detail
