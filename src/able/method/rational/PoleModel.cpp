#include "able/method/rational/PoleModel.hpp"

#include <algorithm>
#include <cmath>

#include "able/method/rational/Goal.hpp"

namespace Anasazi::detail {
namespace {

constexpr int neighbours = 2;  // beside a block of them, these many values near a point are resolved cheaply
constexpr double standOff = 0.3;        // of a pole from its weak point, in units of the clearance there
constexpr double leastDistance = 0.03;  // of a pole from a Ritz value, likewise; nearer ones amplify rounding
constexpr double complexCost = 2.5;     // of a complex pole of a real problem, against a real one
constexpr double greenFactor = 2.2;     // 2 for a half-plane, and Krylov methods do a little better
constexpr double largestGain = 3;       // of one step
constexpr int maxCandidates = 40;       // on the boundary; a plan rates each against all

}  // namespace

PoleModel::PoleModel(const PoleSituation& situation) : situation_(situation) {
  WeakPoint far{situation.outward.imag() != 0 ? situation.reach : Complex(0, situation.reach), 0};
  for (const WeakPoint& weak : situation.weakPoints) {
    if (weak.isRitzValue || std::abs(weak.point) <= situation.reach) {
      weakPoints_.push_back(weak);
    } else {
      far.deficit = std::max(far.deficit, weak.deficit);
    }
  }
  if (far.deficit > 0) weakPoints_.push_back(far);
  for (const WeakPoint& weak : weakPoints_) {
    clearances_.push_back(std::max(clearance(weak.point), weak.blur / standOff));
    powers_.push_back(power(weak.point, clearances_.back()));
  }
}

double PoleModel::clearance(Complex z) const {
  const Points& bulk = situation_.bulk.empty() ? situation_.ritzValues : situation_.bulk;
  return std::max(distanceToNearest(z, bulk, neighbours + situation_.blockSize), situation_.resolution);
}

// A pole inside the spectrum would find its neighbours, and not the edge. So it passes each wanted value that
// lies ahead of it within a right angle.
Complex PoleModel::outside(Complex pole) const {
  const Complex outward = situation_.outward;
  Complex moved = pole;
  for (int i = 0; i < count(weakPoints_); ++i) {
    const Complex ahead = weakPoints_[i].point + outward * standOff * clearances_[i];
    const Complex step = (ahead - pole) / outward;
    if (weakPoints_[i].isRitzValue && step.real() > std::abs(step.imag()))
      moved += outward * std::max(((ahead - moved) / outward).real(), 0.0);
  }
  return moved;
}

Points PoleModel::candidates(double reach) const {
  const Complex outward = situation_.outward;
  Points poles;
  const auto add = [&](Complex pole) {
    if (situation_.staysOutside) pole = outside(pole);
    if (std::abs(pole) > reach) pole = outward * reach;
    const double least = leastDistance * clearance(pole);
    const auto tooNear = [&] { return distanceToNearest(pole, situation_.ritzValues) < least; };
    for (int tries = 0; tries < 10 && tooNear(); ++tries) pole += 3 * least * outward;
    pole = situation_.nearestShift(pole);
    if (!tooNear()) poles.push_back(pole);
  };
  for (int i = 0; i < count(weakPoints_); ++i) {
    if (i % (1 + count(weakPoints_) / maxCandidates) != 0 && !weakPoints_[i].isRitzValue) continue;
    const Complex z = weakPoints_[i].point;
    const double offset = standOff * clearances_[i];
    const Complex turned = z / outward;
    add(outward * (turned.real() + std::max(offset, std::abs(turned.imag()))));
    if (std::abs(turned.imag()) > offset) add(z + outward * offset);
  }
  return poles;
}

// Seen from z, the nearby spectrum fills an angle α. Green's function rises with the square root of the
// distance beyond the tip of a line, where α = 0, and with the distance itself beside one, where α = π. The
// values at a tip soon converge and leave a sharper one, so the root holds for all but wide angles.
double PoleModel::power(Complex z, double distance) const {
  constexpr double nearby = 8;  // times the distance
  double low = pi, high = -pi;
  for (const Complex value : situation_.bulk) {
    if (std::norm(value - z) > nearby * nearby * distance * distance) continue;
    const double angle = std::arg((z - value) / situation_.outward);
    low = std::min(low, angle);
    high = std::max(high, angle);
  }
  return 0.5 + 0.5 * std::pow(std::clamp((high - low) / pi, 0.0, 1.0), 4);
}

// The gain at z is Green's function of the plane without the spectrum, with its singularity at the pole s. It
// has a factor for z and one for s: a power of the clearance there over |z - s|.
RatedPole PoleModel::rate(Complex pole) const {
  const bool pair = situation_.realField && pole.imag() != 0;
  const double room = clearance(pole), polePower = power(pole, room);
  RatedPole rated{pole, pair ? complexCost : 1, {}};
  for (int i = 0; i < count(weakPoints_); ++i) {
    const auto gain = [&](Complex s) {
      const double distance = std::abs(weakPoints_[i].point - s);
      const double product =
          std::pow(clearances_[i] / distance, powers_[i]) * std::pow(room / distance, polePower);
      return std::min(std::asinh(greenFactor * product), largestGain);
    };
    rated.gains.push_back(gain(pole) + (pair ? gain(std::conj(pole)) : 0));
  }
  return rated;
}

}  // namespace Anasazi::detail
