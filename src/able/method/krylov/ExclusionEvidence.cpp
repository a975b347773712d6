#include "able/method/krylov/ExclusionEvidence.hpp"

#include "able/ritz/LowestModulus.hpp"
#include "able/ritz/Ordering.hpp"

namespace Anasazi::detail {
namespace {

/// A local maximum of log‖Φ‖ on the boundary. A peak's width is about its distance from the nearest pole.
template <class F>
double climb(const Transfer<F>& transfer, const Points& poles, const WantedRegion& region, Complex z,
             double height) {
  const Complex pole = poles[nearestTo(poles, {z}).front()];
  const Complex normal = pole - region.project(pole);
  Complex stride = std::polar(std::abs(pole - z) / 2, std::arg(normal) + pi / 2);
  for (int moves = 0, halvings = 0; moves < 12 && halvings < 4; ++moves) {
    const Complex from = z;
    for (const Complex trial : {region.project(from + stride), region.project(from - stride)}) {
      if (const double there = transfer.logNorm(trial); there > height) {
        height = there;
        z = trial;
      }
    }
    if (z != from) continue;
    stride /= 2;
    ++halvings;
  }
  return height;
}

/// The largest log‖Φ‖ in the region.
template <class F>
double highestIn(const WantedRegion& region, const Transfer<F>& transfer, double budget) {
  constexpr int climbs = 3;  // from the highest starts, one of which is nearest to the peak
  const Points poles = transfer.poles();
  if (poles.empty()) return -infinity;
  if (region.containsAny(poles)) return infinity;
  Points starts;
  for (const Complex z : valleyStarts(poles, region)) {
    const Complex folded = isReal<F> ? Complex(z.real(), std::abs(z.imag())) : z;  // Φ is real then
    if (std::find(starts.begin(), starts.end(), folded) == starts.end()) starts.push_back(folded);
  }
  if (count(starts) * transfer.work() > budget) return infinity;
  std::vector<double> heights;
  for (const Complex z : starts) heights.push_back(transfer.logNorm(z));
  std::vector<int> order = firstIndices(count(starts));
  std::stable_sort(order.begin(), order.end(), [&](int i, int j) { return heights[i] > heights[j]; });
  double highest = -infinity;
  for (const int i : leading(order, climbs))
    highest = std::max(highest, climb(transfer, poles, region, starts[i], heights[i]));
  return highest;
}

}  // namespace

double ExclusionEvidence::logChance() const {
  double largest = -infinity;
  for (const Part& part : parts) largest = std::max(largest, part.columns * part.logBound);
  return std::min(largest, 0.0);
}

double ExclusionEvidence::logExclusionGap(double risk) const {
  double largest = -infinity;
  for (const Part& part : parts) largest = std::max(largest, part.logBound - std::log(risk) / part.columns);
  return largest;
}

template <class F>
ExclusionEvidence exclusionEvidence(const Relation<F>& relation, double noise, const Points& found,
                                    int wanted, const WantedRegion& region, double budget) {
  const KrylovBasis<F>& side = relation.side;
  if (!side.records() || count(found) > side.size()) return {};
  const Points& values = relation.schur.values();
  const double logScale = std::log(relation.nextNorm * std::sqrt(static_cast<double>(side.length())) / noise);
  ExclusionEvidence evidence;
  evidence.parts.clear();
  int mostCopies = 0;
  std::vector<int> inRegion;
  for (const RitzCluster& cluster : clustersOf(relation, found, true)) {
    const Complex centre = values[cluster.index];
    // A pole that keeps clear of the region is better left in Φ, which is then exact for it.
    const bool clear = !region.contains(centre) && std::abs(region.project(centre) - centre) > cluster.radius;
    if (clear && count(inRegion) >= wanted) continue;
    inRegion.push_back(cluster.index);
    const Transfer<F> transfer(relation, cluster.members);
    mostCopies = std::max(mostCopies, count(cluster.members));
    if (mostCopies >= transfer.block()) return {};
    evidence.parts.push_back(
        {transfer.logNorm(centre) + logScale, transfer.block() - count(cluster.members)});
  }
  const Transfer<F> transfer(relation, inRegion);
  evidence.parts.push_back({highestIn(region, transfer, budget) + logScale, transfer.block() - mostCopies});
  return evidence;
}

ABLE_FOR_BOTH_FIELDS(exclusionEvidence);

}  // namespace Anasazi::detail
