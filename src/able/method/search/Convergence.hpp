#pragma once

#include "able/ritz/RitzPairs.hpp"

namespace Anasazi::detail {

/// How near the wanted Ritz pairs are to their target, by the residuals that the iteration gives.
struct ConvergenceStatus {
  int wanted = 0;
  int converged = 0;
  double residual = 0;         ///< the largest
  double logDistance = 0;      ///< the largest log(residual / target)
  double meanLogDistance = 0;  ///< its mean, in which a converged pair counts as 0
  double smallestTarget = infinity;

  bool done() const { return converged == wanted; }
};

/// For the chosen pairs. There may be fewer of them than are wanted. A residual may be `allowance` times its
/// target.
template <class F>
ConvergenceStatus convergenceOf(const RitzPairs<F>& pairs, const std::vector<int>& chosen, int wanted,
                                const Tolerance& tolerance, double allowance = 1) {
  ConvergenceStatus status{wanted};
  for (const int j : chosen) {
    const double residual = pairs.residuals()[j], target = tolerance.target(pairs.values()[j]);
    const double logDistance = std::log(std::max(residual / target, 1.0));
    status.converged += residual <= allowance * target ? 1 : 0;
    status.residual = std::max(status.residual, residual);
    status.logDistance = std::max(status.logDistance, logDistance);
    status.meanLogDistance += logDistance / wanted;
    status.smallestTarget = std::min(status.smallestTarget, target);
  }
  return status;
}

}  // namespace Anasazi::detail
