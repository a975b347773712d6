#include "able/method/rational/PoleChoice.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "able/method/rational/PoleModel.hpp"

namespace Anasazi::detail {
namespace {

constexpr double ritzWeight = 2;    // a Ritz value counts as that many samples of the boundary
constexpr double shortestStay = 6;  // steps
constexpr double overstay = 3;      // after steps worth that many factorisations, a new one counts as free
constexpr double reluctance =
    2;  // a plan charges a factorisation that often, since a long stay gains ever faster
constexpr double planHorizon = 60;  // steps; the model is not trusted with a longer plan

/// Flops for each entry of a new vector, of which the solve takes about 500.
double stepFlops(double basisSize) { return 8 * basisSize + 500; }

using PoleSet = std::vector<const RatedPole*>;

/// The deficit that a stay at the pole removes from one weak point.
double metAt(const RatedPole& pole, const std::vector<WeakPoint>& weakPoints, int i, double steps) {
  return (weakPoints[i].isRitzValue ? ritzWeight : 1) *
         std::min(weakPoints[i].deficit, steps * pole.gains[i]);
}

/// Poles that together serve all weak points, and the cost of the steps with each.
struct Plan {
  PoleSet poles;
  std::vector<double> work;
  double setUp = 0;

  double cost() const { return std::accumulate(work.begin(), work.end(), setUp); }
};

/// Again and again, the weak point that takes longest gets a part of its steps from the pole that suits it
/// best.
Plan planWith(PoleSet poles, double setUp, const std::vector<WeakPoint>& weakPoints) {
  constexpr int rounds = 12;  // in which a weak point gets only a part of its steps
  Plan plan{std::move(poles), {}, setUp};
  plan.work.resize(plan.poles.size());
  std::vector<double> left, rates;
  std::vector<int> suited;
  for (int i = 0; i < count(weakPoints); ++i) {
    const auto rate = [&](const RatedPole* pole) { return pole->gains[i] / pole->stepCost; };
    const auto best = std::max_element(plan.poles.begin(), plan.poles.end(),
                                       [&](auto* a, auto* b) { return rate(a) < rate(b); });
    left.push_back(weakPoints[i].deficit);
    rates.push_back(rate(*best));
    suited.push_back(static_cast<int>(best - plan.poles.begin()));
  }
  for (int round = 0; plan.cost() < setUp + planHorizon; ++round) {
    int slowest = 0;
    for (int i = 0; i < count(left); ++i)
      slowest = left[i] * rates[slowest] > left[slowest] * rates[i] ? i : slowest;
    if (left[slowest] <= 0) return plan;
    const RatedPole& pole = *plan.poles[suited[slowest]];
    const double work = std::max((round < rounds ? 0.4 : 1) * left[slowest] / rates[slowest], 1.0);
    plan.work[suited[slowest]] += work;
    for (int i = 0; i < count(left); ++i) left[i] -= work * pole.gains[i] / pole.stepCost;
  }
  plan.setUp = infinity;
  return plan;
}

/// The cheapest plan with the held poles and up to two new ones, each of which is chosen with the other
/// fixed.
Plan bestPlan(const PoleSet& held, const std::vector<RatedPole>& candidates, double factorization,
              const std::vector<WeakPoint>& weakPoints) {
  Plan best = planWith(held, 0, weakPoints);
  const RatedPole* fixed = nullptr;
  for (int pass = 0; pass < 3 && best.cost() > (pass == 0 ? 1 : 2) * factorization; ++pass) {
    const RatedPole* winner = nullptr;
    double least = infinity;
    for (const RatedPole& candidate : candidates) {
      PoleSet poles = held;
      if (fixed != nullptr) poles.push_back(fixed);
      poles.push_back(&candidate);
      const Plan plan = planWith(
          poles, factorization * (candidate.stepCost + (fixed != nullptr ? fixed->stepCost : 0)), weakPoints);
      if (plan.cost() < least) winner = &candidate;
      least = std::min(least, plan.cost());
      if (plan.cost() < best.cost()) best = plan;
    }
    fixed = winner != nullptr || candidates.empty() ? winner : &candidates.front();
  }
  return best;
}

/// The work with held poles comes first, since it costs no factorisation and improves the next plan. Of the
/// new poles, the one for the best Ritz value comes first.
const RatedPole& firstOf(const Plan& plan, int held) {
  const bool onlyHeld = count(plan.poles) == held;
  for (int p = 0; p < held; ++p) {
    if (plan.work[p] > (onlyHeld ? 0 : 2)) return *plan.poles[p];
  }
  return **std::max_element(plan.poles.begin() + (onlyHeld ? 0 : held), plan.poles.end(),
                            [](auto* a, auto* b) { return a->gains.front() < b->gains.front(); });
}

}  // namespace

// Where no plan is in sight, the pole is taken that removes the most deficit for its cost. The model may
// overrate a pole. So the longer the old ones fail to finish, the less a new one is charged.
PoleChoice choosePole(const PoleSituation& situation) {
  const PoleModel model(situation);
  const std::vector<WeakPoint>& weakPoints = model.weakPoints();
  const double stay = std::max(situation.factorizationCost, shortestStay);
  const double waited = situation.stepsSinceFactorization / (overstay * stay);
  std::vector<RatedPole> held, candidates;
  for (const Complex pole : situation.held) held.push_back(model.rate(pole));
  for (const Complex pole : model.candidates(situation.reach * std::pow(10, std::max(waited - 2, 0.0)))) {
    candidates.push_back(model.rate(pole));
  }

  const RatedPole* best = &held.front();
  PoleSet heldSet;
  for (const RatedPole& pole : held) heldSet.push_back(&pole);
  if (const Plan plan = bestPlan(heldSet, candidates, reluctance * situation.factorizationCost, weakPoints);
      waited < 1 && plan.cost() < infinity) {
    best = &firstOf(plan, count(held));
  } else {
    double bestYield = 0;
    const auto consider = [&](const RatedPole& pole, double setUp, double trust) {
      double met = 0;
      for (int i = 0; i < count(weakPoints); ++i) met += metAt(pole, weakPoints, i, stay);
      const double yield = trust * met / (pole.stepCost * (setUp + stay));
      if (yield > bestYield) best = &pole;
      bestYield = std::max(bestYield, yield);
    };
    for (const RatedPole& pole : held) consider(pole, 0, 1 / std::max(waited, 1.0));
    for (const RatedPole& pole : candidates)
      consider(pole, situation.factorizationCost * std::max(1 - waited, 0.0), 1);
  }

  int served = 0;
  for (int i = 0; i < count(weakPoints); ++i)
    served = metAt(*best, weakPoints, i, stay) > metAt(*best, weakPoints, served, stay) ? i : served;
  return {best->pole, model.clearance(best->pole), weakPoints[served]};
}

double relativeStepCost(int basisSize) {
  constexpr int usualBasis = 60;  // up to it, the solve rules a step
  return stepFlops(std::max(basisSize, usualBasis)) / stepFlops(usualBasis);
}

double checkWork(double basisSize) { return 40 * basisSize * basisSize * basisSize; }

int stepsBetweenChecks(double order, int basisSize, int stepWidth) {
  const double m = basisSize, check = checkWork(basisSize), step = order * stepWidth * stepFlops(m);
  const int longest = std::max(2, basisSize / (5 * stepWidth));
  return static_cast<int>(std::clamp<double>(std::ceil(check / step), 1, longest));
}

}  // namespace Anasazi::detail
