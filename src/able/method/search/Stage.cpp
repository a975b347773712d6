#include "able/method/search/Stage.hpp"
#include "able/chebyshev/FilterPlanner.hpp"

#include <utility>

#include "able/method/search/SelfCheck.hpp"
#include "able/method/search/Thresholds.hpp"
#include "able/space/RandomBlocks.hpp"

namespace Anasazi::detail {

template <class F>
Stage<F>::Stage(std::unique_ptr<Iteration<F>> iteration, Sizes sizes, Locked<F> locked, Start start,
                RandomStream& random)
    : problem_(iteration->problem()),
      random_(random),
      sizes_(sizes),
      locked_(std::move(locked)),
      start_(std::move(start)),
      iteration_(std::move(iteration)),
      earlyStop_(start_.refines) {
  process_ = iteration_->process().name();
  if (!start_.left.empty()) ending_.emplace(*iteration_, random_, start_.onValues && locked_.values.empty());
  if (ending_) earlyStop_.presume(-std::log(ending_->allowance()));
  status_.wanted = std::max(problem_.wanted.nev - count(locked_.values), 1);
  status_.smallestTarget = start_.target;
}

template <class F>
bool Stage<F>::hasPairs() const {
  return iteration_->process().health() != Health::overflow && iteration_->process().right().size() > 0;
}

// ABLE's estimates jump about, and the residuals after its restart follow the least of them.
template <class F>
double Stage<F>::estimatedLogDistance() {
  const double estimate = iteration_->estimatedLogDistance(status_.wanted, status_.smallestTarget);
  leastEstimate_ = std::min(leastEstimate_, estimate);
  return iteration_->process().buildsBothSides() ? leastEstimate_ : estimate;
}

template <class F>
bool Stage<F>::looksConverged() {
  const bool due = earlyStop_.isDue(iteration_->relativeCheckCost());
  if (iteration_->process().buildsBothSides()) {
    if (pace_.isTooSoon(iteration_->steps())) return false;
    if (pace_.isOverdue(iteration_->steps())) return true;
  }
  if (!due || !iteration_->canStep() || iteration_->process().right().size() < status_.wanted + 2)
    return false;
  iteration_->catchUp();
  return earlyStop_.passes(estimatedLogDistance());
}

template <class F>
CycleSummary Stage<F>::runCycle() {
  // What is left is to exclude a missed value, which takes one side.
  if (hasFinalPairs() && iteration_->process().buildsBothSides()) iteration_->dropLeftSide();
  const Process<F>& process = iteration_->process();
  if (process.full()) iteration_->restart(keep());
  iteration_->defer(status_.smallestTarget);
  iteration_->iterate([&] { return looksConverged(); });

  CycleSummary summary;
  summary.filtered = iteration_->filter().has_value();
  summary.runsAble = process.buildsBothSides();
  summary.overflowed = process.health() == Health::overflow;
  summary.brokenDown = true;
  if (!hasPairs()) return summary;
  const bool whole = process.full();
  const double lastEstimate = process.buildsBothSides() ? estimatedLogDistance() : 0;
  // Restart first where Ritz pairs take products with A, or a pass through oblique bases.
  if (iteration_->filter() || process.buildsBothSides()) dropped_ = iteration_->restart(keep());
  const double epsilon = problem_.pencil.epsilon, maxLoss = std::pow(epsilon, thresholds::lossExponent);
  summary.brokenDown = !(process.lossAbove(maxLoss) <= maxLoss);
  summary.cycles = ++cycles_;

  assess();
  summary.converged = status_.done();
  summary.refused = !summary.converged && problem_.globalTest && status_.logDistance == 0 &&
                    iteration_->ritzPairs().size() >= status_.wanted;
  summary.roundingBound = !summary.converged &&
                          status_.residual < std::sqrt(epsilon) * problem_.tolerance.norm &&
                          iteration_->relationResidual(status_.wanted) < thresholds::exactRelation * epsilon;
  double lacking = status_.logDistance;
  if (ending_) lacking = std::max(lacking - std::log(allowance()), thresholds::leastLogDistance);
  if (summary.converged) {
    if (convergedAt_ == 0) convergedAt_ = iteration_->steps();
    summary.shareAfterConvergence = 1 - 1.0 * convergedAt_ / iteration_->steps();
    summary.logExclusionGap = logExclusionGap_ = logExclusionGap();
    // The bound falls at about half the rate of the residuals, but faster where ABLE has ended early.
    lacking = (ending_ ? 1 : 2) * logExclusionGap_;
  }
  constexpr double convergedOffset =
      -1000;  // an offset, so that progress after convergence never reads as a rise
  progress_.record(summary.converged ? convergedOffset + std::clamp(lacking, 0.0, -convergedOffset)
                                     : status_.meanLogDistance);
  summary.progress = progress_;
  const bool oblique = process.buildsBothSides() && !hasFinalPairs();  // as the next estimates will be
  earlyStop_.calibrate(
      oblique ? lastEstimate : iteration_->estimatedLogDistance(status_.wanted, status_.smallestTarget),
      lacking);
  pace_.record(lacking, iteration_->steps(), whole);
  return summary;
}

// ABLE's block may have grown.
template <class F>
int Stage<F>::keep() const {
  return Sizes{sizes_.nev, iteration_->process().right().blockSize(), sizes_.basis}.keep();
}

template <class F>
int Stage<F>::unlockedWanted(const Points& values) const {
  const int nev = problem_.wanted.nev;
  const std::vector<int> best = problem_.wanted.ordering.best(concatenate(locked_.values, values), nev);
  const auto locked =
      std::count_if(best.begin(), best.end(), [&](int i) { return i < count(locked_.values); });
  return std::max(std::max(count(best), nev) - static_cast<int>(locked), locked_.leastWanted);
}

template <class F>
void Stage<F>::assess() {
  if (hasFinalPairs()) return;
  const RitzPairs<F>& pairs = iteration_->ritzPairs();
  int wanted = unlockedWanted(pairs.values());
  std::vector<int> chosen = firstIndices(std::min(wanted, pairs.size()));
  if (!problem_.wanted.known.empty() && locked_.values.empty()) {
    wanted = count(problem_.wanted.known);
    chosen = nearestTo(pairs.values(), problem_.wanted.known);
  }
  if (ending_) ending_->review(wanted);
  status_ = convergenceOf(pairs, chosen, wanted, iteration_->tolerance(), allowance());
  passedAt_ = iteration_->consultGlobalTest(status_);
  if (ending_ && status_.done() && !passedAt_) ending_->conclude(status_);
}

template <class F>
double Stage<F>::logExclusionGap() {
  if (!problem_.wanted.checked) return infinity;
  const Points& values =
      (hasFinalPairs() ? ending_->result()->pairs.right : iteration_->ritzPairs()).values();
  const Points all = concatenate(locked_.values, values);
  const Complex last = all[problem_.wanted.ordering.best(all, problem_.wanted.nev).back()];
  const Tolerance tolerance = passedAt_.value_or(iteration_->tolerance());
  const double clearance = ending_ ? ending_->clearance() : 0;
  const Claim claim{leading(values, status_.wanted), last,
                    clearance > 0 ? -clearance : thresholds::tieMargin * tolerance.target(last)};
  const ExclusionEvidence right = evidenceFor(claim, *iteration_, false, start_.noise, tolerance);
  if (!ending_) return right.logExclusionGap();
  if (iteration_->process().buildsBothSides())
    leftLogChance_ =
        evidenceFor(claim, *iteration_, true, thresholds::ownLeftNoise * start_.noise, tolerance).logChance();
  return right.logExclusionGap(std::min(missRiskOfBothSides / std::exp(leftLogChance_), 1.0));
}

template <class F>
Points Stage<F>::ritzValues() {
  const Points& kept = iteration_->ritzPairs().values();
  if (iteration_->filter()) return kept;
  return concatenate(kept, pick(dropped_, problem_.wanted.ordering.rank(dropped_)));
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
  return weakest >
         (1 + 1e-6) * leastGain(*iteration_->filter(), problem_.wanted.ordering.regionAhead(cut, 0));
}

template <class F>
void Stage<F>::widen(int basis) {
  sizes_.basis = basis;
  iteration_->reserve(basis);
  progress_.clear();
}

template <class F>
Block<F> Stage<F>::wantedSpace(bool left) {
  if (left) return ending_->leftSpace();
  const RitzPairs<F>& pairs = iteration_->ritzPairs();
  return pairs.subspace(firstIndices(std::min(status_.wanted, pairs.size())));
}

template <class F>
Block<F> Stage<F>::leadingMixture(int width) {
  if (!hasPairs() || iteration_->ritzPairs().size() == 0)
    return RandomBlocks<F>(problem_.start, random_).mix(start_.vectors, width);
  const RitzPairs<F>& pairs = iteration_->ritzPairs();
  const Matrix<F> z =
      pairs.schurVectors(firstIndices(std::min(status_.wanted + thresholds::guardVectors, pairs.size()))).z;
  return pairs.combine(z * RandomBlocks<F>(problem_.start, random_).mixer(z.cols(), width));
}

template <class F>
std::vector<ConditionEstimate> Stage<F>::conditions() {
  const Points values = leading(iteration_->ritzPairs().values(), status_.wanted);
  return estimateConditions(iteration_->process(), start_.noise, values, iteration_->imagesOf(values));
}

template <class F>
PartialSchur<F> Stage<F>::finishAble(const Tolerance& tolerance) {
  if (!hasFinalPairs()) ending_->settle();
  const auto [pairs, errors] = *ending_->result();
  const Points seen = ritzValues();
  const double clearance = ending_->clearance();
  ending_.reset();
  iteration_ = nullptr;

  PartialSchur<F> found =
      !locked_.vectors.empty()
          ? projectOn(problem_, join(locked_.vectors, pairs.right.basis()), tolerance, random_)
      : errors.empty() ? partialSchurOf(problem_, pairs.right, tolerance)
                       : withTwoSidedValues(problem_.pencil, pairs, tolerance);
  found.leftPairs = pairs.left;
  found.valueErrors = errors;
  found.clearance = clearance;
  if (locked_.vectors.empty()) found.ritzValues = seen;
  return found;
}

template <class F>
PartialSchur<F> Stage<F>::finishArnoldi(const Tolerance& tolerance, bool checked) {
  const bool fromRelation = !iteration_->filter();
  if (fromRelation && hasPairs()) iteration_->restart(keep());
  // The basis makes room for the measurement, unless the left side will want all of it. If no other process
  // follows, the kept vectors stay where they are.
  const bool last = problem_.isAdjoint || (checked && !problem_.seeksLeftVectors());
  const RitzPairs<F> pairs = last ? iteration_->ritzPairs() : iteration_->ritzPairs().detached();
  const auto reserved = problem_.seeksLeftVectors() ? std::move(iteration_) : nullptr;
  iteration_ = nullptr;
  pairs.trim();

  PartialSchur<F> found;
  if (locked_.vectors.empty()) found = partialSchurOf(problem_, pairs, tolerance);
  // The rounding errors of the relation do not enter a new projection.
  const bool drifted =
      fromRelation && status_.done() && !problem_.isAdjoint && !found.holds(problem_.wanted.nev);
  if (!drifted && locked_.vectors.empty()) return found;
  return projectOn(problem_, join(locked_.vectors, pairs.basis()), tolerance, random_);
}

template <class F>
PartialSchur<F> Stage<F>::finish() {
  const Tolerance tolerance = passedAt_.value_or(iteration_->tolerance());
  const bool checked = status_.done() && logExclusionGap_ <= 0;
  start_.vectors = start_.left = {};
  PartialSchur<F> found = ending_ ? finishAble(tolerance) : finishArnoldi(tolerance, checked);
  found.checked = checked;
  found.process = process_;
  return found;
}

template <class F>
AbleCycle Stage<F>::describe() const {
  AbleCycle cycle = iteration_->describe();
  cycle.converged = status_.converged + (cycles_ > 0 ? std::max(problem_.wanted.nev - status_.wanted, 0) : 0);
  cycle.residual = status_.residual;
  return cycle;
}

template class Stage<double>;
template class Stage<Complex>;

}  // namespace Anasazi::detail
