#include "able/method/search/AbleEnding.hpp"

#include "able/chebyshev/Smoother.hpp"
#include "able/method/search/Thresholds.hpp"

namespace Anasazi::detail {
namespace {

/// After a failed attempt, the next one aims this much lower.
constexpr double retryMargin = 1.5;

/// The condition that a forecast presumes of the values, until an attempt has measured it.
constexpr double presumedCondition = 4;

/// The relative separation that it presumes, until the first cycle has shown it.
constexpr double presumedGap = 1e-2;

}  // namespace

template <class F>
AbleEnding<F>::AbleEnding(Iteration<F>& iteration, RandomStream& random, bool onValues)
    : iteration_(iteration), random_(random), onValues_(onValues) {
  const Tolerance tolerance = iteration_.tolerance();
  if (iteration_.filter()) smoothing_ = std::sqrt(iteration_.filter()->degree);
  if (onValues_)
    byValues_ = std::sqrt(presumedGap / presumedCondition / std::max(tolerance.tol, tolerance.epsilon)) /
                tolerance.safetyFactor;
}

template <class F>
void AbleEnding<F>::review(int wanted) {
  wanted_ = wanted;
  if (iteration_.filter()) smoothing_ = gainBySmoothing();
  if (onValues_) byValues_ = gainByValues();
}

template <class F>
double AbleEnding<F>::gainBySmoothing() const {
  const RitzPairs<F>& pairs = iteration_.ritzPairs();
  const Process<F>& process = iteration_.process();
  const Points values = leading(pairs.values(), wanted_);
  const std::vector<Candidate> images =
      process.candidates(nearestTo(process.schur().values(), iteration_.imagesOf(values)));
  double excess = 0;
  for (int j = 0; j < count(images); ++j) {
    const double relative = std::max(images[j].residual / std::abs(images[j].value), process.setup().epsilon);
    excess = std::max(excess, smoothedResidual(*iteration_.filter(), values[j], relative) /
                                  iteration_.tolerance().target(values[j]));
  }
  return excess > 0 ? std::max(excessOf(pairs, Side::right) / excess, 1.0) : 1;
}

template <class F>
double AbleEnding<F>::gainByValues() {
  const RitzPairs<F>& pairs = iteration_.ritzPairs();
  const Tolerance tolerance = iteration_.tolerance();
  isolation_ = isolationOf(pairs, wanted_, iteration_.problem().wanted.ordering);
  double residual = infinity, target = 0;  // the residual that every value can bear, on both sides
  for (int j = 0; j < count(isolation_.separations); ++j) {
    const Complex value = pairs.values()[j];
    residual = std::min(residual, isolation_.residualFor(j, tolerance.acceptance(value), presumedCondition));
    target = std::max(target, tolerance.target(value));
  }
  return target > 0 ? residual / target : 0;
}

template <class F>
PairsOfBothSides<F> AbleEnding<F>::project(const Sides<F>& spaces) {
  const Tolerance tolerance = iteration_.tolerance();
  const auto pairsOf = [&](const Block<F>& space, Side side) {
    if (space.empty()) return RitzPairs<F>();
    const Combination<F> basis = orthonormalSpan(space, random_, tolerance.epsilon);
    return rayleighRitz(iteration_.problem(), basis, basis.width(), tolerance, side,
                        iteration_.process().setup().locked);
  };
  return {pairsOf(spaces.right, Side::right), pairsOf(spaces.left, Side::left)};
}

template <class F>
double AbleEnding<F>::excessOf(const RitzPairs<F>& pairs, Side side) const {
  Tolerance tolerance = iteration_.tolerance();
  if (side == Side::left) tolerance = tolerance.withSafetyFactor(leftSafetyFactor);
  double excess = 0;
  for (int j = 0; j < std::min(wanted_, pairs.size()); ++j)
    excess = std::max(excess, pairs.residuals()[j] / tolerance.target(pairs.values()[j]));
  return excess;
}

template <class F>
std::vector<int> AbleEnding<F>::leftPartners() const {
  return nearestTo(iteration_.leftRitzPairs().values(),
                   conjugates(leading(iteration_.ritzPairs().values(), wanted_)));
}

template <class F>
void AbleEnding<F>::conclude(ConvergenceStatus& status) {
  const ConvergenceStatus left =
      convergenceOf(iteration_.leftRitzPairs(), leftPartners(), wanted_,
                    iteration_.tolerance().withSafetyFactor(leftSafetyFactor), allowance());
  if (left.done()) attempt();
  // Where the left side has stopped short of a right one that is done, a search of its own takes over.
  if (!result_ && status.logDistance == 0) {
    leftProgress_.record(left.logDistance);
    if (thresholds::pause.passes(leftProgress_)) settle();
  }
  if (result_) {
    const std::vector<double> residuals = leading(result_->pairs.right.residuals(), wanted_);
    status.residual = *std::max_element(residuals.begin(), residuals.end());
  } else {
    status.converged = std::min(left.converged, wanted_ - 1);
    status.logDistance = std::max(status.logDistance, left.logDistance);
    status.meanLogDistance = std::max(status.meanLogDistance, left.meanLogDistance);
  }
}

// If the final pairs fail, the allowance falls to what they have achieved.
template <class F>
void AbleEnding<F>::attempt() {
  const double before = std::max(excessOf(iteration_.ritzPairs(), Side::right),
                                 excessOf(iteration_.leftRitzPairs(), Side::left));
  if (before <= 1) return settle();
  const Sides<F> spaces{iteration_.ritzPairs().subspace(firstIndices(wanted_)), leftSpace()};
  if (spaces.left.width() != spaces.right.width()) return;
  const ProcessSetup<F>& setup = iteration_.process().setup();
  const bool valuesSuffice = before * retryMargin <= calibration_ * byValues_;
  if (setup.filter && !valuesSuffice)
    setup.op->filterWithAdjoint(*setup.adjoint, smoother(*setup.filter), spaces, spaces, setup.deflated);
  const Tolerance tolerance = iteration_.tolerance();
  Result result;
  double after = infinity;
  if (const auto pairs =
          byValues_ > 1 ? twoSidedPairs(iteration_.problem(), spaces, tolerance, random_) : std::nullopt) {
    result = {*pairs, valueErrors(*pairs, isolation_, tolerance)};
    after = excessOfValues(*pairs, isolation_, tolerance);
  } else {
    result.pairs = project(spaces);
    after = std::max(excessOf(result.pairs.right, Side::right), excessOf(result.pairs.left, Side::left));
  }
  if (after <= 1) {
    result_ = std::move(result);
  } else if (!std::isfinite(after) && byValues_ > 1) {
    onValues_ = false;  // no residual would do
    byValues_ = 0;
  } else {
    calibration_ *= std::max(before / after / retryMargin, 1.0) / allowance();
  }
}

// Behind a filter the pairs come from a projection of A already. Without one they come from the relation,
// which has gathered the rounding errors of oblique bases.
template <class F>
void AbleEnding<F>::settle() {
  const RitzPairs<F>&right = iteration_.ritzPairs(), &left = iteration_.leftRitzPairs();
  const auto spaceOf = [&](const RitzPairs<F>& pairs) {
    return pairs.subspace(firstIndices(std::min(wanted_ + thresholds::guardVectors, pairs.size())));
  };
  result_ = {iteration_.filter() ? PairsOfBothSides<F>{right.detached(), left.detached()}
                                 : project({spaceOf(right), spaceOf(left)}),
             {}};
}

template class AbleEnding<double>;
template class AbleEnding<Complex>;

}  // namespace Anasazi::detail
