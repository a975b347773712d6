#pragma once

#include "able/method/rational/PoleChoice.hpp"

namespace Anasazi::detail {

/// A pole, and what it is predicted to do.
struct RatedPole {
  Complex pole;
  double stepCost = 1;        ///< against that of a real pole; its factorisation costs as much more
  std::vector<double> gains;  ///< for each weak point, the logarithm of the factor that a step gains
};

/// Predicts the effect of a pole from the Ritz values.
class PoleModel {
 public:
  explicit PoleModel(const PoleSituation& situation);

  /// Those of the situation. Far beyond the spectrum all points are alike, and they count as one.
  const std::vector<WeakPoint>& weakPoints() const { return weakPoints_; }

  /// The distance from z to the bulk of the spectrum.
  double clearance(Complex z) const;

  /// Beside each weak point, and on the real axis as far out as the weak point is high; none beyond `reach`.
  Points candidates(double reach) const;

  RatedPole rate(Complex pole) const;

 private:
  Complex outside(Complex pole) const;
  double power(Complex z, double distance) const;

  const PoleSituation& situation_;
  std::vector<WeakPoint> weakPoints_;
  std::vector<double> clearances_;
  std::vector<double> powers_;
};

}  // namespace Anasazi::detail
