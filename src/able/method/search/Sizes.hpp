#pragma once

#include <algorithm>

namespace Anasazi::detail {

/// The sizes of a thick-restarted process.
struct Sizes {
  int nev = 1;
  int block = 1;
  int basis = 0;

  /// The vectors that a restart keeps: the wanted ones, and about a third of the rest. A conjugate pair may
  /// add one, and there is still room for a step.
  int keep() const;

  double stepsPerCycle() const { return std::max(1, (basis - keep()) / block); }
};

}  // namespace Anasazi::detail
