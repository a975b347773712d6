#include "able/search/Search.hpp"

#include <utility>

namespace Anasazi::detail {
namespace {

constexpr const char* stagnationReason =
    "the residuals stagnate; try a larger basis, a looser tolerance, or a spectral transformation if the "
    "wanted values lie inside the spectrum";

/// A filter saves orthogonalisations at the price of applications, so those must be the cheaper.
template <class F>
bool filterMayPay(const Context<F>& context, int basis) {
  const Options& options = context.options;
  return options.filtered() && (options.degree || options.ellipse || context.operatorCost() < 16.0 * basis);
}

}  // namespace

template <class F>
Search<F>::Search(Context<F>& context)
    : context_(context),
      sizes_(context.options, context.problem.nev, context.problem.op->preferredBlockSize()),
      planner_(plannerFor(context)),
      mayFilter_(filterMayPay(context, sizes_.basis())),
      twoSidedTries_(context.twoSided() ? 2 : 0) {}

template <class F>
bool Search<F>::fitsInSpace() const {
  return sizes_.basis() + 2 * sizes_.block() + locked_.width() < context_.dimension();
}

template <class F>
void Search<F>::mirror(const PartialSchur<F>& right) {
  while (sizes_.basis() < right.basis && sizes_.widen()) {
  }
  mayFilter_ = mayFilter_ && right.mayFilter;
  if (!right.filter || !right.planner || !right.outliers.empty()) return;
  plan_ = FilterPlan{right.filter->adjoint(), static_cast<double>(right.filter->degree), true};
  planner_ = right.planner->adjoint();
}

template <class F>
void Search<F>::begin(const Block<F>& vectors) {
  if (!fitsInSpace()) return;
  const Block<F> start = context_.mix(vectors, sizes_.block());
  launch(start, !context_.options.filtered() && twoSidedTries_ > 0 ? start : Block<F>());
}

template <class F>
void Search<F>::reopen(const PartialSchur<F>& findings, const Block<F>& missed) {
  const int old = sizes_.block();
  sizes_.setBlock(std::max(old, std::min(2 * old, context_.problem.nev + 1)));
  twoSidedTries_ = 0;
  cycles_ = 0;
  if (!fitsInSpace()) return;
  const Block<F> known = findings.pairs.subspace(firstIndices(findings.wanted.size()));
  const Block<F> fresh = context_.orthonormal(context_.randomBlock(sizes_.block() - old));
  launch(context_.mix(join(join(known, missed), fresh), sizes_.block()));
}

template <class F>
void Search<F>::launch(const Block<F>& right, const Block<F>& left) {
  ProcessSetup<F> setup = context_.processSetup(sizes_.basis());
  if (plan_) setup.filter = plan_->filter;
  setup.locked = setup.deflated = join(context_.problem.auxiliary, locked_);
  start_ = right;
  iteration_ = nullptr;  // frees the old bases first
  iteration_ = std::make_shared<Iteration<F>>(context_, std::move(setup), right, left);
  progress_.clear();
  stageCycles_ = 0;
  nextPlanning_ = 1;
}

template <class F>
void Search<F>::relaunch(bool twoSided) {
  const RitzPairs<F>& pairs = iteration_->ritzPairs();
  const Block<F> right = pairs.size() > 0 ? leadingMixture(pairs) : start_;
  launch(right, twoSided && twoSidedTries_ > 0 && locked_.empty() ? right : Block<F>());
}

template <class F>
PartialSchur<F> Search<F>::converge() {
  while (fitsInSpace() && !wholeSpacePays(context_)) {
    if (!runCycle()) continue;
    const ConvergenceStatus standing = assess();
    const std::string limit = endCycle(context_, iteration_, standing, ++cycles_);
    if (standing.done() && limit.empty() && plan_ && crowded(standing.wanted) && refit(standing.wanted))
      continue;
    if (standing.done() && (!limit.empty() || !leftSidePending(standing.wanted))) {
      PartialSchur<F> found = findings("");
      if (found.complete(context_)) return found;
      if (limit.empty() &&
          polish(found.pairs.subspace(firstIndices(found.wanted.size())), !found.leftSpace.empty()))
        continue;
      if (limit.empty() && wholeSpaceAllowed(context_)) break;
      found.failure = limit.empty() ? roundingReason : limit;
      return found;
    }
    if (!limit.empty()) return findings(limit);
    if (stagnant_ && wholeSpaceAllowed(context_)) break;
    if (stagnant_) return findings(stagnationReason);
    if (!adapt(standing) && iteration_->process().full()) iteration_->restart(sizes_.keep());
  }
  iteration_ = nullptr;
  return projectWholeSpace(context_);
}

// Where Ritz pairs cost applications or a second orthogonalisation, only the kept vectors are projected.
template <class F>
bool Search<F>::runCycle() {
  // A polish starts from all the wanted vectors, and needs only a few steps.
  const int least = polishes_ > 0 ? std::min(sizes_.keep(), 2 * sizes_.block()) : sizes_.keep();
  iteration_->fill((plan_ ? least : context_.problem.nev) + 2, [&] { return looksConverged(); });
  endedEarly_ = iteration_->canStep();
  const Process<F>& process = iteration_->process();
  if (process.health() == Health::overflow) {
    dropFilter();
    launch(start_);
    return false;
  }
  if (process.right().size() == 0 && process.health() != Health::sound) {
    recoverFromBreakdown();  // it costs the user no restart
    return false;
  }
  if (process.right().size() > 0 && (plan_ || process.twoSided())) iteration_->restart(sizes_.keep());
  ++stageCycles_;
  return true;
}

template <class F>
bool Search<F>::looksConverged() {
  if (plan_ || iteration_->process().twoSided()) {
    return mayEndEarly_ &&
           iteration_->looksConverged(std::max(context_.problem.nev - count(lockedValues_), 1), smallestAim_);
  }
  const RitzPairs<F>& pairs = iteration_->ritzPairs();
  return ConvergenceStatus(pairs, wantedAmong(pairs), context_.tolerance).done();
}

template <class F>
int Search<F>::wantedAmong(const RitzPairs<F>& pairs) const {
  const std::vector<int> best =
      context_.ordering.best(concatenate(lockedValues_, pairs.values()), context_.problem.nev);
  const auto locked =
      std::count_if(best.begin(), best.end(), [&](int i) { return i < count(lockedValues_); });
  return std::max(count(best), context_.problem.nev) - static_cast<int>(locked);
}

template <class F>
ConvergenceStatus Search<F>::assess() {
  const RitzPairs<F>& pairs = iteration_->ritzPairs();
  consultCriterion(context_, iteration_, wantedAmong(pairs));
  const ConvergenceStatus standing(pairs, wantedAmong(pairs), context_.tolerance);
  // After a false alarm the next cycle runs to its end.
  mayEndEarly_ = !endedEarly_ || standing.done();
  smallestAim_ = standing.smallestAim;
  double logDistance = standing.logDistance;
  if (standing.done() && iteration_->process().twoSided()) {
    logDistance =
        ConvergenceStatus(iteration_->leftRitzPairs(), standing.wanted, context_.tolerance).logDistance - 100;
  }
  progress_.record(logDistance);
  return standing;
}

template <class F>
bool Search<F>::leftSidePending(int wanted) {
  const Process<F>& process = iteration_->process();
  return process.twoSided() && process.health() == Health::sound && !progress_.stalled(2, 2) &&
         !ConvergenceStatus(iteration_->leftRitzPairs(), wanted, context_.tolerance).done();
}

template <class F>
Matrix<F> Search<F>::leadingCoordinates(const RitzPairs<F>& pairs, int extra) const {
  return pairs.schurVectors(firstIndices(std::min(wantedAmong(pairs) + extra, pairs.size()))).z;
}

template <class F>
Block<F> Search<F>::leadingSpace(const RitzPairs<F>& pairs, int extra) const {
  return pairs.basis().times(leadingCoordinates(pairs, extra));
}

template <class F>
Block<F> Search<F>::leadingMixture(const RitzPairs<F>& pairs) {
  const Matrix<F> z = leadingCoordinates(pairs, 4);
  return pairs.basis().times(z * context_.mixer(z.cols(), sizes_.block()));
}

template <class F>
PartialSchur<F> Search<F>::findings(const std::string& failure) {
  const Process<F>& process = iteration_->process();
  Block<F> basis, image;
  if (context_.mayBeCostly() && !plan_ && !process.twoSided() && locked_.empty()) {
    iteration_->restart(sizes_.keep());
    basis = process.right().vectors().copy();
    image = process.right().image();
  } else {
    basis = leadingSpace(iteration_->ritzPairs(), sizes_.keep() - context_.problem.nev);
  }
  const std::optional<ChebyshevFilter> filter = iteration_->filter();
  const Block<F> leftSpace = process.twoSided() ? iteration_->leftRitzPairs().basis() : Block<F>();
  iteration_ = nullptr;  // its bases make room for the measurement
  start_ = {};
  PartialSchur<F> found = findingsIn(context_, locked_.empty() ? basis : join(locked_, basis), image);
  found.outliers = locked_;
  found.filter = filter;
  found.planner = planner_;
  found.mayFilter = mayFilter_ || polishes_ > 0;
  found.basis = polishes_ > 0 ? unpolishedBasis_ : sizes_.basis();
  found.leftSpace = leftSpace;
  if (!found.complete(context_)) found.failure = failure;
  return found;
}

template class Search<double>;
template class Search<Complex>;

}  // namespace Anasazi::detail
