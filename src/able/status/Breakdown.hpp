#pragma once

#include <cmath>

#include "able/method/Process.hpp"

namespace Anasazi::detail {

/// The code of StatusTestBreakdown, and of the manager's decision.
struct BreakdownTest {
  double maxLoss;

  /// Collective. Whether the process has broken down, or ‖W* V - I‖ has grown past the bound.
  template <class F>
  bool passes(const Process<F>& process) const {
    if (process.health() != Health::sound) return true;
    // Orthonormal bases have nothing to lose, so only a very tight bound is worth a pass through them.
    if (process.isOrthonormal() && maxLoss >= std::sqrt(process.setup().epsilon)) return false;
    return !(process.biorthogonalityLoss() <= maxLoss);
  }
};

}  // namespace Anasazi::detail
