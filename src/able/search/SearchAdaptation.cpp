// What a search does between two cycles when going on as before would not serve.

#include "AnasaziAbleErrors.hpp"
#include "able/search/Outliers.hpp"
#include "able/search/Search.hpp"

namespace Anasazi::detail {
namespace {

constexpr int maxLocked = 64;
constexpr int maxBreakdowns = 5;
constexpr int maxRefits = 20;
constexpr int maxPolishes = 6;
constexpr double refitGrowth = 1.8;  // a smaller rise in degree does not repay the lost Krylov space

bool alike(const ChebyshevFilter& a, const ChebyshevFilter& b) {
  const double size = std::abs(a.reference - a.ellipse.center), change = 1e-4 * size;
  return a.degree == b.degree && std::abs(a.ellipse.center - b.ellipse.center) <= change &&
         std::abs(a.ellipse.focusSquared - b.ellipse.focusSquared) <= change * size;
}

}  // namespace

template <class F>
bool Search<F>::adapt(const ConvergenceStatus& standing) {
  if (iteration_->process().health() != Health::sound) return recoverFromBreakdown();
  if (standing.done()) return false;  // only the left side is behind
  const bool twoSided = iteration_->process().twoSided();
  // Two sides amplify rounding errors. Behind a filter one side gets past them, with no wider block.
  if (twoSided && plan_ && roundingBound(standing)) return giveUpLeftSide();
  if (progress_.stalled(2, 2) && roundingBound(standing) && (!plan_ || !crowded(standing.wanted)) &&
      polish(join(locked_, leadingSpace(iteration_->ritzPairs(), 0)), twoSided)) {
    return true;
  }
  if (mayFilter_ && stageCycles_ >= nextPlanning_) {
    nextPlanning_ = stageCycles_ + 1 + stageCycles_ / 3;
    const bool filterInView = plan_ || worthANewFilter();
    if ((filterInView && lockOutliers(standing.wanted)) || refit(standing.wanted)) return true;
  }
  return escalate();
}

// Whether the process takes the wanted pairs for exact, so that more cycles cannot improve them.
template <class F>
bool Search<F>::roundingBound(const ConvergenceStatus& standing) const {
  return standing.residual < std::sqrt(context_.problem.epsilon) * context_.tolerance.norm &&
         iteration_->relationResidual(standing.wanted) < 100 * context_.problem.epsilon;
}

template <class F>
bool Search<F>::giveUpLeftSide() {
  twoSidedTries_ = 0;
  relaunch(false);
  return true;
}

template <class F>
bool Search<F>::recoverFromBreakdown() {
  if (!iteration_->process().twoSided() && ++breakdowns_ > maxBreakdowns) {
    throw AbleOperatorError(
        "no new vector can be made orthonormal; an inner product M must be positive definite");
  }
  --twoSidedTries_;
  relaunch(true);
  return true;
}

template <class F>
bool Search<F>::lockOutliers(int wanted) {
  const RitzPairs<F>& pairs = iteration_->ritzPairs();
  // What a locked vector lacks in accuracy, it passes on to all later ones.
  double aim = infinity;
  for (int j = 0; j < std::min(wanted, pairs.size()); ++j)
    aim = std::min(aim, context_.tolerance.target(pairs.values()[j]));
  std::vector<bool> converged;
  for (const double residual : pairs.residuals()) {
    converged.push_back(residual <= std::max(0.1 * aim, 20 * context_.tolerance.rounding()));
  }
  const std::vector<int> outliers = findOutliers(pairs.values(), converged, wanted, !plan_);
  if (outliers.empty() || locked_.width() + count(outliers) > maxLocked) return false;
  const Block<F> vectors = pairs.subspace(outliers);
  if (vectors.width() != count(outliers)) return false;
  const Block<F> start = leadingMixture(pairs);
  locked_ = join(locked_, vectors);
  lockedValues_ = concatenate(lockedValues_, pick(pairs.values(), outliers));
  // The outline is surveyed anew, which takes a start with some of everything in it.
  start.update(F(1e-2), context_.orthonormal(context_.randomBlock(start.width())), 1);
  planner_ = plannerFor(context_);
  plan_ = std::nullopt;
  if (fitsInSpace()) launch(start);
  return true;
}

// Whether a wanted value could be amplified less than everything that is kept, and so be hidden.
template <class F>
bool Search<F>::crowded(int wanted) const {
  const RitzPairs<F>& pairs = iteration_->ritzPairs();
  const Complex cutoff = pairs.values()[std::clamp(wanted, 1, pairs.size()) - 1];
  const Schur<F>& kept = iteration_->process().schur();
  double weakest = infinity;
  for (const Complex gain : kept.values()) weakest = std::min(weakest, std::abs(gain));
  return weakest > (1 + 1e-6) * leastGain(plan_->filter, context_.ordering.regionAhead(cutoff, 0));
}

// A filter takes more applications than Krylov-Schur would. So an operator that may be costly gets one only
// once it has shown itself slow to converge.
template <class F>
bool Search<F>::worthANewFilter() const {
  const bool forced = context_.options.degree || context_.options.ellipse;
  // A new filter starts the process again, which a small budget of restarts may not repay.
  const int left = context_.options.maxRestarts.value_or(std::numeric_limits<int>::max()) - cycles_;
  if (!forced && left < 12) return left >= 3 && stageCycles_ >= 3 && progress_.remaining() > 2 * left;
  if (plan_ || forced || context_.costIsKnown()) return progress_.remaining() >= 3;
  return stageCycles_ >= 3 && progress_.remaining() >= 15;
}

template <class F>
bool Search<F>::refit(int wanted) {
  planner_.observe(iteration_->ritzPairs().values(), wanted, iteration_->filter());
  const std::vector<double> residuals = iteration_->ritzPairs().residuals();
  const double bestResidual = residuals.front();
  const bool unsafe = plan_ && (planner_.swamped() || crowded(wanted));
  if (!unsafe && !worthANewFilter()) return false;
  const std::optional<FilterPlan> next = planner_.plan(plan_ ? plan_->filter.degree / (unsafe ? 2 : 1) : 0);
  if (!unsafe) {
    if (!next) return false;
    const double current = !plan_ ? 0 : context_.options.degree ? plan_->idealDegree : plan_->filter.degree;
    // A filter that already outweighs the orthogonalisation gains less from a higher degree.
    const bool efficient =
        plan_ && planner_.resolved(bestResidual) && current * context_.operatorCost() > 24.0 * sizes_.basis();
    if (next->idealDegree < refitGrowth * (efficient ? 1.5 : 1) * current) return false;
  }

  // In up to three dimensions, a degree of k leaves at least about n / k³ eigenvalues outside the ellipse.
  const double safeDegree = std::cbrt(static_cast<double>(context_.dimension()) / (wanted + 4));
  const bool mayLeap = refits_ == 0 && !plan_ && next && 2 * next->filter.degree < safeDegree;
  const std::optional<FilterPlan> leap = mayLeap ? planner_.leap(bestResidual, safeDegree) : std::nullopt;
  const bool leaps = leap && leap->filter.degree > next->filter.degree;
  const bool last =
      !leaps && next && next->settled && planner_.resolved(residuals[std::min(wanted, count(residuals)) / 2]);
  // The same filter, from the same start and with no more room, would be swamped again.
  const bool repeats = unsafe && planner_.swamped() && next && alike(next->filter, plan_->filter);
  plan_ = leaps ? leap : next;
  // Where unwanted values crowd in again and again, no ellipse keeps them out, so they need room.
  const bool widens = unsafe && (++crowdings_ % 2 == 0 || repeats) && sizes_.widen();
  if (++refits_ > maxRefits || (repeats && !widens)) dropFilter();
  if (widens && !fitsInSpace()) return true;
  if (planner_.swamped()) {
    launch(start_);
  } else {
    relaunch(plan_ && last);
  }
  return true;
}

// The rounding errors of a long run are spread over the spectrum, so a few steps from the Ritz vectors
// themselves remove most of them. What remains then may use up the whole limit.
template <class F>
bool Search<F>::polish(const Block<F>& start, bool wasTwoSided) {
  if (start.empty() || ++polishes_ > maxPolishes) return false;
  if (!wasTwoSided) context_.tolerance.targetFloor = polishes_ > 1 ? 800 : 300;
  twoSidedTries_ = 0;
  if (!locked_.empty() || polishes_ > 2) dropFilter();
  locked_ = {};
  lockedValues_.clear();
  mayEndEarly_ = true;
  if (polishes_ == 1) unpolishedBasis_ = sizes_.basis();
  sizes_.setBlock(start.width());
  if (fitsInSpace()) launch(start);
  return true;
}

template <class F>
bool Search<F>::escalate() {
  if (iteration_->process().twoSided()) return progress_.stalled(plan_ ? 4 : 20, 3) && giveUpLeftSide();
  if (!progress_.stalled(8, 10)) return false;
  if (plan_ && progress_.stalled(8, 1.5) && ++stalls_ > 2) {
    dropFilter();
    relaunch(false);
    return true;
  }
  if (sizes_.widen()) {
    if (!fitsInSpace()) return true;
    iteration_->reserve(sizes_.basis());
    progress_.clear();
  }
  stagnant_ = progress_.stalled(context_.options.numBlocks ? 300 : 60, 1.2);
  return false;
}

template <class F>
void Search<F>::dropFilter() {
  plan_ = std::nullopt;
  mayFilter_ = false;
}

template bool Search<double>::crowded(int) const;
template bool Search<Complex>::crowded(int) const;
template bool Search<double>::recoverFromBreakdown();
template bool Search<Complex>::recoverFromBreakdown();
template bool Search<double>::refit(int);
template bool Search<Complex>::refit(int);
template bool Search<double>::adapt(const ConvergenceStatus&);
template bool Search<Complex>::adapt(const ConvergenceStatus&);
template bool Search<double>::polish(const Block<double>&, bool);
template bool Search<Complex>::polish(const Block<Complex>&, bool);
template void Search<double>::dropFilter();
template void Search<Complex>::dropFilter();

}  // namespace Anasazi::detail
