#include "able/chebyshev/FilterPlanner.hpp"

#include <algorithm>
#include <cmath>

#include "able/chebyshev/ConvexHull.hpp"
#include "able/ritz/LowestModulus.hpp"

namespace Anasazi::detail {
namespace {

constexpr double farMargin = 0.03;      // Ritz values fall short of the far end of the spectrum
constexpr double usualGain = 30;        // of the best value over the ellipse; far more costs accuracy
constexpr double gainOfTheBest = 1000;  // allowed where the last wanted value would gain under 2
constexpr double bulkGain = 1e4;      // over the focal segment; past that, Krylov steps separate more cheaply
constexpr int amortizingDegree = 30;  // the orthogonalisation is a small share of a step from here on
constexpr int degreeGrowth = 4;       // per fit, so a value outside the ellipse is seen before it dominates
constexpr double resolution = 0.02;   // of the distance from the best value to the edge
constexpr int firstDegree = 15;       // the first Ritz values outline the spectrum only roughly
constexpr int largestDegree = 1001;   // its step already dwarfs all other work

/// The degree at which T_k reaches `gain` at a point whose level is `ratio` times the ellipse's.
double degreeFor(double gain, double ratio) {
  return ratio > 1 ? std::acosh(gain) / std::log(ratio) : infinity;
}

double highestLevel(const ChebyshevEllipse& ellipse, const Points& points) {
  double highest = 0;
  for (const Complex z : points) highest = std::max(highest, ellipse.level(z));
  return highest;
}

Points rootsOf(const ChebyshevFilter& filter) {
  const Complex focus = std::sqrt(filter.ellipse.focusSquared);
  Points roots;
  for (int j = 0; j < filter.degree; ++j)
    roots.push_back(filter.ellipse.center + focus * std::cos(pi * (j + 0.5) / filter.degree));
  return roots;
}

}  // namespace

// The height of z is h = log(level(z) / |c|), so that |T_k| ≈ cosh(k h). Near the end of a flat ellipse, h²
// is proportional to the distance from the focus. So a gap between two values is a difference of h².
Separation FilterPlan::separationOf(const Gap& gap) const {
  const ChebyshevEllipse& ellipse = filter.ellipse;
  const double focal = std::max(std::sqrt(std::abs(ellipse.focusSquared)), 1e-9 * rim);
  const auto height = [&](double level) { return std::log(std::max(level, focal) / focal); };
  const double base = height(rim), edge = std::max(base, height(ellipse.level(gap.edge)));
  const double own = height(ellipse.level(filter.reference));
  const double cut = gap.cut ? height(ellipse.level(*gap.cut)) : own;
  const double parted = std::sqrt(std::max(cut * cut - edge * edge, 0.0) + base * base);
  return {parted > base ? std::min(own, parted) : own, base, edge - base};
}

Gap FilterPlanner::presumedGap(const std::vector<double>& residuals, int block) const {
  for (int j = 0; j < std::min(wanted_, count(residuals)); ++j) {
    if (!resolved(residuals[j]))
      return {ranked_[j], ranked_[std::min(j + std::max(block, 2), count(ranked_) - 1)]};
  }
  return {std::nullopt, edge()};
}

Complex FilterPlanner::edge() const {
  return ranked_[std::min(wanted_ + settings_.guardValues, count(ranked_) - 1)];
}

void FilterPlanner::observe(const Points& ranked, int wanted, const std::optional<ChebyshevFilter>& filter) {
  Points landmarks = ranked;
  if (filter && !ranked_.empty()) {
    // Behind a filter only the amplified Ritz values mean anything; the others are mixtures.
    const WantedRegion previousEdge = ordering_.regionAhead(edge(), 0);
    landmarks.clear();
    for (const Complex z : ranked) {
      if (!previousEdge.contains(z) && std::abs((*filter)(z)) > 1) landmarks.push_back(z);
    }
  }
  unwantedValuesDominate_ = filter && count(ranked) - count(landmarks) <= wanted;
  outline_ = concatenate(outline_, landmarks);
  if (unwantedValuesDominate_) return;
  ranked_ = ranked;
  wanted_ = wanted;
}

FilterPlanner FilterPlanner::adjoint() const {
  FilterPlanner mirrored = *this;
  mirrored.ordering_ = ordering_.conjugated();
  if (settings_.realProblem) return mirrored;
  mirrored.outline_ = conjugates(outline_);
  mirrored.ranked_ = conjugates(ranked_);
  if (settings_.ellipse)
    mirrored.settings_.ellipse = ChebyshevFilter{*settings_.ellipse, 0, 1}.adjoint().ellipse;
  return mirrored;
}

Points FilterPlanner::unwantedPoints() const {
  const WantedRegion guard = ordering_.regionAhead(edge(), 0);
  Points points{edge()};
  for (const Complex z : concatenate(outline_, ranked_)) {
    if (!guard.contains(z)) points.push_back(z);
  }
  points = convexHull(points);
  for (const Complex z : Points(points)) {
    const Complex face = guard.empty ? edge() : guard.project(z), stretched = z + farMargin * (z - edge());
    // A corner near the wanted region, such as the opposite end of the spectrum for "LM", is not stretched.
    if (std::abs(stretched - z) < std::abs(face - z) && !guard.contains(stretched))
      points.push_back(stretched);
  }
  return points;
}

std::optional<FilterPlan> FilterPlanner::plan(int currentDegree) const {
  if (wanted_ < 1 || count(ranked_) <= wanted_) return std::nullopt;
  const WantedRegion region = ordering_.regionAhead(ranked_[wanted_ - 1], 0);
  if (region.empty) return std::nullopt;
  const Points unwanted = unwantedPoints();
  Points wanted = concatenate(region.boundaryPoints(convexHull(unwanted)), leading(ranked_, wanted_));
  if (settings_.realProblem) wanted.push_back(region.project(edge().real()));
  const ChebyshevEllipse ellipse =
      settings_.ellipse ? *settings_.ellipse : optimalEllipse(unwanted, wanted, settings_.realProblem);
  if (!settings_.ellipse && !(ellipse.convergenceFactor(unwanted, wanted) < 1 - 1e-9)) return std::nullopt;
  const FilterPlan found = withDegree(ellipse, unwanted, wanted, currentDegree);
  const bool usable =
      found.filter.reference != ellipse.center && (settings_.degree || found.filter.degree >= 3);
  if (!usable || region.containsAny(rootsOf(found.filter))) return std::nullopt;
  return found;
}

bool FilterPlanner::resolved(double residual) const {
  return !ranked_.empty() && residual <= resolution * std::abs(ranked_.front() - edge());
}

std::optional<FilterPlan> FilterPlanner::planForDenseEdge(double bestResidual, double bound) const {
  FilterPlanner bold = *this;
  bold.wanted_ = 1;
  for (int guard = 1; guard < wanted_ && !settings_.degree && !settings_.ellipse; guard *= 2) {
    bold.settings_.guardValues = guard + 1;
    if (bold.resolved(bestResidual)) break;
    if (const auto found = bold.plan(0); found && found->filter.degree <= bound) return found;
  }
  return std::nullopt;
}

FilterPlan FilterPlanner::withDegree(const ChebyshevEllipse& ellipse, const Points& unwanted,
                                     const Points& wanted, int currentDegree) const {
  const double focal = std::sqrt(std::abs(ellipse.focusSquared));
  const double rim = settings_.ellipse ? focal : highestLevel(ellipse, unwanted);
  const double top = highestLevel(ellipse, leading(ranked_, wanted_));
  double cut = infinity;
  for (const Complex z : wanted) cut = std::min(cut, ellipse.level(z));

  double ideal = std::max(degreeFor(usualGain, top / rim),
                          std::min(degreeFor(gainOfTheBest, top / rim), degreeFor(2, cut / rim)));
  ideal = std::min(ideal, std::max<double>(degreeFor(bulkGain, top / focal), amortizingDegree));
  ideal = std::min<double>(ideal, largestDegree);
  const int allowed = std::max(firstDegree, degreeGrowth * currentDegree);
  // An odd degree gives the two ends of the ellipse opposite signs, which keeps their vectors apart.
  const int degree = settings_.degree.value_or(static_cast<int>(std::min<double>(ideal, allowed)) | 1);
  const Complex reference = ellipse.center + (cut + ellipse.focusSquared / cut) / 2.0;  // at the level `cut`
  return {{ellipse, reference, degree}, ideal, rim};
}

double leastGain(const ChebyshevFilter& filter, const WantedRegion& region) {
  const Points roots = rootsOf(filter);
  if (region.containsAny(roots)) return 0;
  return std::exp(lowestLogModulus(roots, region) - logModulus(roots, filter.reference));
}

}  // namespace Anasazi::detail
