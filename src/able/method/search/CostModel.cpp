#include "able/method/search/CostModel.hpp"

#include <cmath>
#include <utility>

#include "able/dense/Field.hpp"

namespace Anasazi::detail {
namespace {

// An operator that hides its cost is taken for a sparse product, plus a fixed part that keeps small problems
// from trading applications for a few milliseconds. Linear solves and time steps make for short runs, so in
// those a filter may add only a few applications.
constexpr double presumedFlops = 25;
constexpr double presumedOverhead = 5e5;
constexpr double shortRun = 300;  // applications
constexpr double shortRunGrowth = 1.3;
constexpr double longRunGrowth = 2.5;

constexpr double costlyProduct = 1000;  // per row; ten orthogonalisations
constexpr double stepOverhead = 2e5;    // of the views, reductions and small factorisations of a block step
constexpr double callOverhead = 5e3;    // of one application, however short the vectors
constexpr double freeShare = 0.03;      // of a step; less than that is not worth saving

// Of a pass for every step, once the passes are deferred. The stronger the filter, the shorter their strides.
constexpr double passShare = 0.35;
constexpr double mildFilterPassShare =
    0.6;  // the limit on added applications keeps that of an unknown operator mild
constexpr double filterPassShare = 0.8;

// ABLE, as measured beside block Arnoldi on large sparse matrices
constexpr double ableVectorWork = 1.15;  // on one side: its restart pairs the bases too
constexpr double ableSteps = 0.95;       // smoothing and the second side's bound let it end sooner
constexpr double leftSearchShare = 0.8;  // of a right search, since it has the filter and needs no check
constexpr double tie = 1.1;              // forecasts that differ by less cannot be told apart

/// Per row, of the products of a step.
double productWork(const OperatorCost& cost, int block, int degree) {
  return cost.product.of(block) + (degree - 1) * cost.filterStep.of(block);
}

double logCosh(double x) { return x + std::log1p(std::exp(-2 * x)) - std::log(2.0); }

/// However good the filter, the basis needs about this many steps to tell the amplified values apart.
double partingSteps(const Sizes& sizes) { return (sizes.nev + 4.0) / sizes.block; }

/// The logarithm of the factor by which a step lowers the residuals.
double gainPerStep(const Sizes& sizes, int degree, const Separation& separation) {
  // Where acosh|p| = x, p separates neighbouring values only tanh(x) / x as well as on the ellipse.
  // The slack is measured at the best Ritz values. At the first unwanted eigenvalue it is about a third.
  const double height = (degree - 1) * separation.slack / 3;
  const double useful = height > 0 ? degree * std::sqrt(std::tanh(height) / height) : degree;
  // Steps combine into one Chebyshev polynomial. A thick restart remembers about two cycles of them.
  const double steps = 2 * sizes.stepsPerCycle();
  return (logCosh(steps * useful * separation.cut) - logCosh(steps * useful * separation.rim)) / steps;
}

}  // namespace

CostModel::CostModel(std::optional<OperatorCost> cost, double rows, BasisLimit limit)
    : known_(cost.has_value()),
      cost_(cost.value_or(OperatorCost::ofFlops(presumedFlops + presumedOverhead / rows))),
      rows_(rows),
      limit_(std::move(limit)) {}

bool CostModel::mayBeCostly() const { return !known_ || cost_.product.of(1) > costlyProduct; }

bool CostModel::gainsFromDeferral(int degree, double applications) const {
  return known_ ? !mayBeCostly() : degree > 1 || applications > shortRun / 2;
}

double CostModel::denseWork(int order) { return 60 * std::pow(order, 3); }

double CostModel::wholeSpaceWork() const {
  if (!limit_.admitsWholeSpace(static_cast<std::int64_t>(rows_))) return infinity;
  constexpr double unnoticed = 2e8;  // under that, no switch is worth its while
  return unnoticed + rows_ * rows_ * (8 * rows_ + cost_.product.of(4) / 4);
}

// A tall product streams its factors once, and does about 12 flops in the time of one entry.
double CostModel::passWork(const Sizes& sizes) const {
  return rows_ * (sizes.keep() + sizes.basis) / 2 * (2 + sizes.block / 4.0);
}

double CostModel::stepWork(const Sizes& sizes, int degree) const {
  const double block = sizes.block, keep = sizes.keep(), basis = sizes.basis;
  const double share = degree == 1 ? passShare : known_ ? filterPassShare : mildFilterPassShare;
  const double step = productWork(cost_, sizes.block, degree) + share * passWork(sizes) / rows_ + 10 * block;
  double cycle = basis + keep + basis * keep / 6;
  if (degree > 1)
    cycle += keep * (cost_.product.of(4) / 4 + 6 + keep / 2);  // A is projected on the kept vectors
  return rows_ * step + stepOverhead + degree * callOverhead +
         (rows_ * cycle + denseWork(sizes.basis)) / sizes.stepsPerCycle();
}

double CostModel::ableStepWork(const Sizes& sizes, int degree) const {
  const double products = rows_ * productWork(cost_, sizes.block, degree);
  return (fused_ ? rows_ * productWork(*fused_, sizes.block, degree) : 2 * products) +
         2 * ableVectorWork * (stepWork(sizes, degree) - products);
}

// Without a filter, the work on the vectors rules, and there ABLE loses. For a costly operator only the
// applications count, and two searches make fewer.
bool CostModel::prefersAble(const Sizes& sizes, int degree) const {
  return degree > 1 && !mayBeCostly() &&
         ableSteps * ableStepWork(sizes, degree) <= tie * (1 + leftSearchShare) * stepWork(sizes, degree);
}

bool CostModel::checksAreFree(const Sizes& sizes, int degree) const {
  const double share = denseWork(sizes.basis) / stepWork(sizes, degree);
  return share < freeShare || (!known_ && degree == 1 && share < 300 * freeShare);
}

std::vector<Sizes> CostModel::candidates(const Choices& choices) const {
  std::vector<Sizes> all;
  for (int block = choices.leastBlock; block <= std::max(choices.leastBlock, choices.mostBlock); ++block) {
    for (const int extra : {20, 36, 52, 68}) {
      const auto basis =
          static_cast<int>(std::min<std::int64_t>(2LL * choices.nev + extra, limit_.vectors()));
      all.push_back(limit_.fit({choices.nev, block, std::max(basis, choices.leastBasis)}));
    }
  }
  return all;
}

// On a typical spectrum, a block of b takes (1 + 1.2 / b) times the steps of a very wide one, and a restart
// loses four steps. A start from the other side's vectors holds more for a block to use: (1 + 4 / b).
Sizes CostModel::firstSizes(const Choices& choices, std::optional<int> knownDegree) const {
  const int degree = knownDegree.value_or(1);
  const double narrowness = knownDegree && !mayBeCostly() ? 4 : 1.2;
  const double full = knownDegree ? 0 : 1 - passShare;  // an unknown spectrum may allow no deferral
  const auto work = [&](const Sizes& sizes) {
    return (1 + narrowness / sizes.block) * (1 + 4 / sizes.stepsPerCycle()) *
           (stepWork(sizes, degree) + full * passWork(sizes));
  };
  Choices open = choices;
  // Shift-invert usually ends within this basis, and so with no restart.
  if (!known_) open.leastBasis = std::max(open.leastBasis, 2 * std::min(choices.nev, limit_.vectors()) + 36);
  const std::vector<Sizes> all = candidates(open);
  return *std::min_element(all.begin(), all.end(),
                           [&](const Sizes& a, const Sizes& b) { return work(a) < work(b); });
}

Forecast CostModel::forecast(const Sizes& sizes, int degree, const Separation& separation, double logDistance,
                             int stepsTaken) const {
  const double gain = gainPerStep(sizes, degree, separation);
  const double steps =
      gain > 0 ? std::max(0.0, partingSteps(sizes) - stepsTaken) + logDistance / gain : infinity;
  return {sizes, degree, steps, steps * stepWork(sizes, degree)};
}

std::optional<Forecast> CostModel::bestFiltered(const Choices& choices, int leastDegree, int mostDegree,
                                                const Separation& separation, double logDistance,
                                                const Forecast& present) const {
  const double allowedGrowth = present.applications() < shortRun ? shortRunGrowth : longRunGrowth;
  std::optional<Forecast> best;
  for (const Sizes& sizes : candidates(choices)) {
    for (int degree = leastDegree; degree <= mostDegree; degree += 2) {
      const Forecast next = forecast(sizes, degree, separation, logDistance);
      const bool risky =
          !known_ && present.degree == 1 && next.applications() > allowedGrowth * present.applications();
      if (!risky && (!best || next.work < best->work)) best = next;
    }
  }
  return best;
}

}  // namespace Anasazi::detail
