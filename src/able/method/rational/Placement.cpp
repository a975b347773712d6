#include "able/method/rational/Placement.hpp"

namespace Anasazi::detail {
namespace {

/// Of the modulus that a pole is to serve. A round number would be more likely to be an eigenvalue.
constexpr double poleShare = 0.0437;

/// With a mass matrix, the rows only suggest how large an eigenvalue can be. Inexact solves look this far
/// beyond.
constexpr double radiusFactor = 1e3;

/// Times the typical modulus: a guess at the last wanted value.
constexpr double likelyCut = 1e-3;

/// Times the typical modulus. Within it, the first pole keeps clear of the spectrum: a solve inside that of a
/// non-normal matrix can have no correct digits.
constexpr double farthestFirstPole = 1e4;

}  // namespace

// An algebraic loop gives eigenvalues far beyond the rates of all rows. So exact solves look as far as
// rounding allows.
double defaultRadius(const SpectralScale& scale, const Goal& goal, bool exactSolves) {
  const double reach = scale.isBound                       ? 1.1 * scale.largest
                       : exactSolves && goal.isHalfPlane() ? infinity
                                                           : radiusFactor * scale.largest;
  return std::min(reach, SpectralScale::largestRadius * scale.typical) + 2 * std::abs(goal.centre);
}

// A pole far beyond the typical modulus would cost the small values digits. An enclosure gives the very end
// of the boundary, and not a typical point, so the pole stands nearer to it.
Complex firstPoleFor(const Goal& goal, const SpectralScale& scale, double radius,
                     const Enclosure& enclosure) {
  if (!goal.isHalfPlane()) return goal.centre;
  const double sign = goal.direction.real();
  double served = std::min({std::sqrt(scale.typical * scale.largest), 10 * scale.typical, radius});
  if (enclosure) served = std::min(served, 3 * enclosure(sign, -sign * likelyCut * scale.typical));
  double distance = poleShare * served;
  const auto inside = [&] { return enclosure(sign, sign * distance) > distance; };
  while (enclosure && distance < std::min(farthestFirstPole * scale.typical, radius) && inside())
    distance *= 1.3;
  return goal.direction * distance;
}

std::optional<Complex> saferPole(Complex pole, const std::vector<RationalRitzValue>& ritz,
                                 const SearchRegion& region, const SpectralScale& scale) {
  constexpr double tooNear = 1e-5, farEnough = 1e-2;  // times the distance of the other values
  Points finite;
  for (const RationalRitzValue& z : ritz) {
    if (region.inRange(z.value)) finite.push_back(z.value);
  }
  const Goal& goal = region.goal;
  const auto ahead =
      std::count_if(finite.begin(), finite.end(), [&](Complex z) { return goal.key(z) < goal.key(pole); });
  const double outside = std::min(1.13 * scale.largest, farthestFirstPole * scale.typical);
  if (goal.isHalfPlane() && 3 * ahead > count(finite) && std::abs(pole) < outside)
    return goal.direction * outside;
  // Copies of the nearest value may be most of the Ritz values.
  const double others = std::min(distanceToNearest(pole, finite, 3 * count(finite) / 4), scale.typical);
  const bool amplifies = std::any_of(ritz.begin(), ritz.end(), [&](const RationalRitzValue& z) {
    return std::abs(z.value - pole) <
           tooNear * others * (goal.isHalfPlane() ? 1 : std::min(z.condition, farEnough / tooNear / 3));
  });
  return amplifies ? std::optional(pole + goal.outward() * farEnough * others) : std::nullopt;
}

std::optional<double> harmonicTarget(const Points& wanted, const Points& ritzValues, const Goal& goal,
                                     const SpectralScale& scale) {
  Points credible;
  for (const Complex z : wanted) {
    if (std::abs(z) <= scale.largest + std::abs(goal.centre)) credible.push_back(z);
  }
  if (credible.empty()) return std::nullopt;
  const double anchor = credible.front().real();
  double offset = poleShare * scale.typical;
  for (const Complex z : credible) offset = std::max(offset, std::abs(z - anchor));
  double best = 0, bestClearance = -1;
  for (const double factor : {1.0, 1.3, 1.7, 2.2, 2.9, 3.8}) {
    const double candidate = anchor + (goal.direction.real() < 0 ? -1 : 1) * factor * offset;
    const double clearance = std::min(distanceToNearest(candidate, ritzValues) / (factor * offset), 0.5);
    if (clearance > bestClearance) best = candidate;
    bestClearance = std::max(bestClearance, clearance);
  }
  return best;
}

}  // namespace Anasazi::detail
