// What a search tells the policy after a cycle.

#include "able/search/Outliers.hpp"
#include "able/search/Search.hpp"
#include "able/search/Thresholds.hpp"

namespace Anasazi::detail {

template <class F>
CycleSummary Search<F>::summarize(CycleSummary summary) {
  const Ledger<F>& ledger = *context_.ledger;
  summary.used = used_;
  summary.provenCycles = used_.fits == 0 ? provenCycles_ : 0;
  if (!stage_->hasPairs()) return summary;  // such a cycle costs the user no restart
  smallestTarget_ = stage_->status().smallestTarget;
  summary.stop = stopAfterCycle(stage_->iteration(), ++cycles_);
  if (const auto& allowed = context_.options.maxRestarts) summary.restartsLeft = *allowed - cycles_;
  summary.mayWiden = context_.costs.limit().widened(sizes_.basis) > sizes_.basis;
  summary.fixedBasis = context_.options.numBlocks.has_value();
  summary.costlyOperator = context_.costs.mayBeCostly();
  summary.workDone = ledger.work;
  summary.wholeSpaceWork = context_.wholeSpaceWork();
  if (summary.stop != Stop::none) return summary;
  if (!summary.brokenDown) summary.filter = reviewFilter(summary);
  if (ledger.hooks.affordable && !summary.converged && !context_.isLeftSide()) {
    // A search that has taken long is likely to take as long again, whatever its Ritz values promise.
    const double predicted = std::min(summary.filter.workAhead, summary.filter.workWithNewFilter);
    const double done = summary.twoSided ? ledger.work / 2 : ledger.work;
    const double believed = std::clamp(predicted, done, thresholds::forecastHorizon * done);
    if (!ledger.hooks.affordable(std::isfinite(predicted) ? believed : done)) summary.stop = Stop::tooCostly;
  }
  return summary;
}

template <class F>
FilterSigns Search<F>::reviewFilter(const CycleSummary& summary) {
  CycleSummary known = summary;
  FilterSigns& signs = known.filter;
  signs.demanded = filtering_.demanded();
  if (!filtering_.allowed() || !(summary.converged || isTimeToPlan(summary.cycles))) return signs;
  const RitzPairs<F>& pairs = stage_->iteration()->ritzPairs();
  const ConvergenceStatus& status = stage_->status();
  // A finite exclusion bound shows that no restart has discarded a Ritz value in the wanted region.
  signs.mayHideWantedValues =
      !(summary.converged && summary.shortfall < infinity) && stage_->mayHideWantedValues();
  if (summary.converged && !signs.mayHideWantedValues) return signs;
  signs.unwantedValuesDominate = filtering_.observe(stage_->ritzValues(), status.wanted);
  if (!summary.converged) signs.outliers = count(outliers());
  const bool unsafe = signs.mayHideWantedValues || signs.unwantedValuesDominate;
  if (!unsafe && !mayRepayANewFilter(known)) return signs;

  const double noisy = std::log(noise() * context_.ledger->norm / status.smallestTarget);
  FilterControl::View view{pairs.values(),
                           pairs.residuals(),
                           status.wanted,
                           sizes_,
                           stage_->iteration()->steps(),
                           status.logDistance,
                           std::max(status.logDistance, noisy),
                           restartsRunOut(summary)};
  if (summary.cycles > 1) view.cyclesAhead = summary.progress.remaining();
  filtering_.plan(view, context_.costs, choices_, signs);
  return signs;
}

template <class F>
std::vector<int> Search<F>::outliers() {
  if (context_.hasGlobalTest()) return {};  // the test would not see locked values
  const RitzPairs<F>& pairs = stage_->iteration()->ritzPairs();
  // What a locked vector lacks in accuracy, it passes on to all later ones.
  const double needed = std::max(0.1 * stage_->status().smallestTarget, 20 * context_.tolerance().rounding());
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

template <class F>
Stop stopAfterCycle(const std::shared_ptr<Iteration<F>>& iteration, int cycle) {
  const Context<F>& context = iteration->context();
  Ledger<F>& ledger = *context.ledger;
  if (cycle > 1) ++ledger.restarts;
  if (!context.isLeftSide() && ledger.hooks.shouldStop && ledger.hooks.shouldStop(iteration))
    return Stop::debugTest;
  if (ledger.interrupted) return Stop::interrupt;
  return context.options.maxRestarts && cycle > *context.options.maxRestarts ? Stop::restartLimit
                                                                             : Stop::none;
}

template CycleSummary Search<double>::summarize(CycleSummary);
template CycleSummary Search<Complex>::summarize(CycleSummary);
template std::vector<int> Search<double>::outliers();
template std::vector<int> Search<Complex>::outliers();
template Stop stopAfterCycle(const std::shared_ptr<Iteration<double>>&, int);
template Stop stopAfterCycle(const std::shared_ptr<Iteration<Complex>>&, int);

}  // namespace Anasazi::detail
