#pragma once

#include <algorithm>

namespace Anasazi::detail {

/// The sizes of a thick-restarted process.
struct Sizes {
  int nev = 1;
  int block = 1;
  int basis = 0;

  /// The vectors that a restart keeps: the wanted ones, and about a third of the rest. A pair at the cut adds
  /// one, and there is still room for a step.
  int keep() const {
    const int room = basis - nev;
    return nev + std::max(0, std::min({std::max(6, (room - 10) * 3 / 10), room / 2 - 1, room - block - 1}));
  }

  double stepsPerCycle() const { return std::max(1, (basis - keep()) / block); }
};

}  // namespace Anasazi::detail
