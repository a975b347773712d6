#include "able/rational/PoleChoice.hpp"

#include <algorithm>
#include <cmath>

#include "able/rational/Goal.hpp"

namespace Anasazi::detail {
namespace {

constexpr int neighbours = 2;  // beside a block of them, these many values near a point are resolved cheaply
constexpr double standOff = 0.3;        // of a pole from its demand, in units of the clearance there
constexpr double leastDistance = 0.03;  // of a pole from a Ritz value, likewise; nearer ones amplify rounding
constexpr double ritzWeight = 2;        // a Ritz value counts as that many samples of the boundary
constexpr double complexCost = 2.5;     // of a complex pole of a real problem, against a real one
constexpr double largestGain = 3;       // of one step
constexpr double shortestStay = 6;      // steps
constexpr double overstay = 3;  // after steps worth that many factorisations, a new one counts as free
constexpr int maxCandidates = 60;

class PoleModel {
 public:
  explicit PoleModel(const PoleSituation& situation) : situation_(situation) {
    for (const Demand& demand : situation.demands)
      clearances_.push_back(std::max(clearance(demand.point), demand.blur / standOff));
  }

  double clearance(Complex z) const {
    const Points& bulk = situation_.bulk.empty() ? situation_.ritzValues : situation_.bulk;
    return std::max(distanceToNearest(z, bulk, neighbours + situation_.blockSize), situation_.resolution);
  }

  /// Beside each demand, and on the real axis as far out as the demand is high.
  Points candidates(double reach) const {
    Points poles;
    const int number = count(situation_.demands);
    for (int i = 0; i < number; i += 1 + number / maxCandidates) {
      const Complex z = situation_.demands[i].point;
      const double offset = standOff * clearances_[i];
      poles.emplace_back(z.real() + situation_.outward * std::max(offset, std::abs(z.imag())));
      if (std::abs(z.imag()) > offset) poles.push_back(z + situation_.outward * offset);
    }
    for (Complex& pole : poles) {
      if (situation_.staysOutside) pole = outside(pole);
      if (std::abs(pole) > reach) pole = situation_.outward * reach;
      const double least = leastDistance * clearance(pole);
      for (int tries = 0; tries < 10 && distanceToNearest(pole, situation_.ritzValues) < least; ++tries) {
        pole += 3 * situation_.outward * least;
      }
    }
    return poles;
  }

  /// The deficit that a stay at the pole removes, for each unit of its cost.
  double yield(Complex pole, double setUp, Demand& weakest) const {
    const bool pair = situation_.realField && pole.imag() != 0;
    const double steps = std::max(situation_.factorizationCost, shortestStay), room = clearance(pole);
    double total = 0, most = -1;
    for (int i = 0; i < count(clearances_); ++i) {
      const Demand& demand = situation_.demands[i];
      const double rate = gain(i, pole, room) + (pair ? gain(i, std::conj(pole), room) : 0);
      const double met = (demand.isRitzValue ? ritzWeight : 1) * std::min(demand.deficit, steps * rate);
      total += met;
      if (met > most) weakest = demand;
      most = std::max(most, met);
    }
    return total / ((pair ? complexCost : 1) * (setUp + steps));
  }

 private:
  /// A pole inside the spectrum would find its neighbours, and not the edge. So it passes each wanted value
  /// that lies ahead of it within a right angle.
  Complex outside(Complex pole) const {
    Complex moved = pole;
    for (int i = 0; i < count(clearances_); ++i) {
      const Complex ahead = situation_.demands[i].point + situation_.outward * standOff * clearances_[i];
      const bool blocks = situation_.outward * (ahead - pole).real() > std::abs((ahead - pole).imag());
      if (situation_.demands[i].isRitzValue && blocks && situation_.outward * (ahead - moved).real() > 0)
        moved.real(ahead.real());
    }
    return moved;
  }

  /// The logarithm of the factor that one step gains at z. It models Green's function of the plane without
  /// the spectrum, which is about √(d(z) d(s)) / |z - s| for the clearances d of z and of the pole s.
  double gain(int demand, Complex pole, double room) const {
    const double distance = std::abs(situation_.demands[demand].point - pole);
    return std::min(std::asinh(std::sqrt(clearances_[demand] * room) / distance), largestGain);
  }

  const PoleSituation& situation_;
  std::vector<double> clearances_;
};

}  // namespace

// The model may overrate a pole. So the longer the old ones fail to finish, the less a new one is charged.
PoleChoice choosePole(const PoleSituation& situation) {
  const PoleModel model(situation);
  const double cost = situation.factorizationCost;
  const double waited = situation.stepsSinceFactorization / (overstay * std::max(cost, shortestStay));
  PoleChoice best;
  double bestYield = -1;
  const auto consider = [&](Complex pole, double setUp, double trust) {
    Demand weakest;
    const double yield = trust * model.yield(pole, setUp, weakest);
    if (!(yield > bestYield)) return;
    bestYield = yield;
    best = {pole, model.clearance(pole), weakest};
  };
  for (const Complex pole : situation.held) consider(pole, 0, 1 / std::max(waited, 1.0));
  const double reach = situation.reach * std::pow(10, std::max(waited - 2, 0.0));
  for (const Complex pole : model.candidates(reach)) consider(pole, cost * std::max(1 - waited, 0.0), 1);
  return best;
}

int stepsBetweenLooks(double order, int basisSize, int stepWidth) {
  const double m = basisSize, look = 40 * m * m * m, step = order * stepWidth * (8 * m + 500);
  const int longest = std::max(2, basisSize / (5 * stepWidth));
  return static_cast<int>(std::clamp<double>(std::ceil(look / step), 1, longest));
}

}  // namespace Anasazi::detail
