#include "able/search/Stage.hpp"

#include <utility>

#include "able/search/Thresholds.hpp"
#include "able/status/Breakdown.hpp"
#include "able/verification/ExclusionBound.hpp"

namespace Anasazi::detail {

template <class F>
Stage<F>::Stage(Context<F>& context, Sizes sizes, const std::optional<ChebyshevFilter>& filter,
                Locked<F> locked, Start start)
    : context_(context),
      sizes_(sizes),
      locked_(std::move(locked)),
      start_(std::move(start)),
      earlyStop_(start_.refinedFloor.has_value()) {
  ProcessSetup<F> setup = context.processSetup(sizes.basis);
  setup.filter = filter;
  setup.locked = setup.deflated = join(context.problem.auxiliary, locked_.vectors);
  setup.recordsRestarts = start_.noise > 0;
  iteration_ =
      std::make_shared<Iteration<F>>(context, std::move(setup), start_.vectors,
                                     start_.twoSided ? start_.vectors : Block<F>(), start_.refinedFloor);
  status_.wanted = std::max(context.problem.nev - count(locked_.values), 1);
  status_.smallestTarget = start_.target;
}

template <class F>
bool Stage<F>::hasPairs() const {
  return iteration_->process().health() != Health::overflow && iteration_->process().right().size() > 0;
}

template <class F>
bool Stage<F>::looksConverged() {
  const bool due = earlyStop_.isDue(iteration_->relativeLookCost());
  if (!due || !iteration_->canStep() || iteration_->process().right().size() < status_.wanted + 2)
    return false;
  iteration_->catchUp();
  return earlyStop_.passes(iteration_->estimatedLogDistance(status_.wanted, status_.smallestTarget));
}

template <class F>
CycleSummary Stage<F>::runCycle() {
  const Process<F>& process = iteration_->process();
  if (process.full()) iteration_->restart(sizes_.keep());
  iteration_->defer(status_.smallestTarget);
  iteration_->iterate([&] { return looksConverged(); });

  CycleSummary summary;
  summary.filtered = iteration_->filter().has_value();
  summary.twoSided = process.twoSided();
  summary.overflowed = process.health() == Health::overflow;
  summary.brokenDown = true;
  if (!hasPairs()) return summary;
  // Where Ritz pairs take products with A, restart first, so that only the kept vectors are multiplied.
  if (!iteration_->projectsForFree()) iteration_->restart(sizes_.keep());
  const double epsilon = context_.problem.epsilon;
  summary.brokenDown = BreakdownTest{std::pow(epsilon, thresholds::lossExponent)}.passes(process);
  summary.cycles = ++cycles_;

  assess();
  summary.converged = status_.done();
  summary.refused =
      !summary.converged && status_.logDistance == 0 && iteration_->ritzPairs().size() >= status_.wanted;
  summary.roundingBound = !summary.converged &&
                          status_.residual < std::sqrt(epsilon) * context_.ledger->norm &&
                          iteration_->relationResidual(status_.wanted) < thresholds::exactRelation * epsilon;
  double lacking = status_.logDistance;
  if (summary.converged) {
    if (convergedAt_ == 0) convergedAt_ = iteration_->steps();
    summary.endGameShare = 1 - 1.0 * convergedAt_ / iteration_->steps();
    summary.shortfall = shortfall_ = shortfall();
    lacking = 2 * shortfall_;  // the bound falls at about half the rate of the residuals
    if (summary.twoSided) {
      const RitzPairs<F>& left = iteration_->leftRitzPairs();
      const ConvergenceStatus behind =
          ConvergenceTest(passedAt_.value_or(iteration_->tolerance()))
              .status(left, firstIndices(std::min(status_.wanted, left.size())), status_.wanted);
      summary.leftConverged = behind.done();
      if (!behind.done()) lacking = behind.logDistance;
    }
  }
  constexpr double endGame = -1000;  // an offset, so that progress after convergence never reads as a rise
  progress_.record(summary.converged ? endGame + std::clamp(lacking, 0.0, -endGame)
                                     : status_.meanLogDistance);
  summary.progress = progress_;
  earlyStop_.calibrate(iteration_->estimatedLogDistance(status_.wanted, status_.smallestTarget), lacking);
  return summary;
}

template <class F>
int Stage<F>::unlockedWanted(const Points& values) const {
  const int nev = context_.problem.nev;
  const std::vector<int> best = context_.ordering.best(concatenate(locked_.values, values), nev);
  const auto locked =
      std::count_if(best.begin(), best.end(), [&](int i) { return i < count(locked_.values); });
  return std::max(std::max(count(best), nev) - static_cast<int>(locked), locked_.leastWanted);
}

template <class F>
void Stage<F>::assess() {
  const RitzPairs<F>& pairs = iteration_->ritzPairs();
  int wanted = unlockedWanted(pairs.values());
  std::vector<int> chosen = firstIndices(std::min(wanted, pairs.size()));
  if (!context_.knownValues.empty() && locked_.values.empty()) {
    wanted = count(context_.knownValues);
    chosen = nearestTo(pairs.values(), context_.knownValues);
  }
  status_ = ConvergenceTest(iteration_->tolerance()).status(pairs, chosen, wanted);
  passedAt_ = consultGlobalTest(iteration_, status_);
}

template <class F>
double Stage<F>::shortfall() {
  if (!iteration_->process().right().records() || !context_.options.checkMissed) return infinity;
  const RitzPairs<F>& pairs = iteration_->ritzPairs();
  const Tolerance tolerance = passedAt_.value_or(iteration_->tolerance());
  const Points all = concatenate(locked_.values, pairs.values());
  const Complex cut = all[context_.ordering.best(all, context_.problem.nev).back()];
  const WantedRegion region =
      context_.ordering.regionAhead(cut, thresholds::tieMargin * tolerance.target(cut));
  if (region.empty) return 0;
  Points found;  // the wanted values, and others that are surely not wanted
  for (int j = 0; j < pairs.size(); ++j) {
    const Complex z = pairs.values()[j];
    const double allowed = std::max(tolerance.target(z), missRisk * std::abs(region.project(z) - z));
    if (j < status_.wanted || pairs.residuals()[j] <= allowed) found.push_back(z);
  }
  const std::optional<ChebyshevFilter>& filter = iteration_->filter();
  const double gain = filter ? leastGain(*filter, region) : 1;
  if (!(gain > 0)) return infinity;
  return exclusionShortfall(iteration_->process(), start_.noise, iteration_->imagesOf(found), status_.wanted,
                            filter ? WantedRegion::beyondCircle(gain) : region,
                            iteration_->steps() * iteration_->stepWork());
}

template <class F>
bool Stage<F>::mayHideWantedValues() {
  if (!iteration_->filter()) return false;
  const RitzPairs<F>& pairs = iteration_->ritzPairs();
  // Only a restart that discards vectors can lose a wanted value, and none has yet.
  if (pairs.size() < sizes_.keep()) return false;
  const Complex cut = pairs.values()[std::clamp(status_.wanted, 1, pairs.size()) - 1];
  double weakest = infinity;
  for (const Complex gain : iteration_->process().schur().values())
    weakest = std::min(weakest, std::abs(gain));
  return weakest > (1 + 1e-6) * leastGain(*iteration_->filter(), context_.ordering.regionAhead(cut, 0));
}

template <class F>
void Stage<F>::widen(int basis) {
  sizes_.basis = basis;
  iteration_->reserve(basis);
  progress_.clear();
}

template <class F>
Block<F> Stage<F>::wantedSpace() {
  const RitzPairs<F>& pairs = iteration_->ritzPairs();
  return pairs.subspace(firstIndices(std::min(status_.wanted, pairs.size())));
}

template <class F>
Block<F> Stage<F>::leadingMixture(int width) {
  constexpr int guards = 4;
  if (!hasPairs()) return context_.mix(start_.vectors, width);
  const RitzPairs<F>& pairs = iteration_->ritzPairs();
  const Matrix<F> z = pairs.schurVectors(firstIndices(std::min(status_.wanted + guards, pairs.size()))).z;
  return pairs.combine(z * context_.mixer(z.cols(), width));
}

template <class F>
std::vector<ConditionEstimate> Stage<F>::conditions() {
  const Points values = leading(iteration_->ritzPairs().values(), status_.wanted);
  return estimateConditions(iteration_->process(), start_.noise, values, iteration_->imagesOf(values));
}

template <class F>
PartialSchur<F> Stage<F>::finish() {
  const bool fromRelation = !iteration_->filter();
  if (iteration_->projectsForFree() && hasPairs()) iteration_->restart(sizes_.keep());
  const Tolerance tolerance = passedAt_.value_or(iteration_->tolerance());
  const std::string process = iteration_->name();
  // The basis makes room for the measurement, unless the left side will want all of it. If no other process
  // follows, the kept vectors stay where they are.
  const bool checked = status_.done() && shortfall_ <= 0;
  const auto reserved = context_.twoSided() ? iteration_ : nullptr;
  const bool last = context_.isLeftSide() || (checked && !reserved);
  const RitzPairs<F> pairs = last ? iteration_->ritzPairs() : iteration_->ritzPairs().detached();
  const Block<F> leftSpace =
      iteration_->process().twoSided() ? iteration_->leftRitzPairs().basis() : Block<F>();
  iteration_ = nullptr;
  pairs.basis().trim();
  start_.vectors = {};

  PartialSchur<F> found;
  if (locked_.vectors.empty()) found = partialSchurOf(context_, pairs, tolerance);
  // The rounding errors of the relation do not enter a new projection.
  const bool drifted =
      fromRelation && status_.done() && !context_.isLeftSide() && !found.holds(context_.problem.nev);
  if (drifted || !locked_.vectors.empty())
    found = projectOn(context_, join(locked_.vectors, pairs.basis()), tolerance);
  found.checked = checked;
  found.process = process;
  found.cycles = cycles_;
  found.locked = locked_.vectors;
  found.leftSpace = leftSpace;
  return found;
}

template <class F>
AbleCycle Stage<F>::describe() const {
  AbleCycle cycle = iteration_->describe();
  cycle.converged =
      status_.converged + (cycles_ > 0 ? std::max(context_.problem.nev - status_.wanted, 0) : 0);
  cycle.residual = status_.residual;
  return cycle;
}

template class Stage<double>;
template class Stage<Complex>;

}  // namespace Anasazi::detail
