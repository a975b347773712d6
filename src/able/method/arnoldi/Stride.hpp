#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "able/dense/Field.hpp"

namespace Anasazi::detail {

/// How many steps a process may take between two passes through its basis. A block's "overlap" is the norm
/// of its part along the older vectors, over that of the rest. It grows about geometrically from step to
/// step, and rounding errors grow with it.
class Stride {
 public:
  /// The overlap that the tolerance can bear. Under 3, every step gets its pass.
  void limitTo(double overlap) { limit_ = overlap; }
  double limit() const { return limit_; }
  bool mayLengthen() const { return limit_ >= leastLimit && !ended_; }

  /// Every step gets its pass from now on.
  void end() { ended_ = true; }

  int steps() const { return mayLengthen() ? steps_ : 1; }

  /// Takes in the overlaps of the steps since the last pass.
  void observe(const std::vector<double>& overlaps) {
    const int taken = count(overlaps);
    if (taken == 0) return;
    const double last = std::max(overlaps.back(), noise);
    if (taken > 1) growth_ = std::max(last / std::max(overlaps[taken - 2], noise), leastGrowth);
    const double safe = taken + std::log(margin * limit_ / last) / std::log(growth_);
    steps_ = safe >= shortest ? static_cast<int>(std::min<double>(safe, std::max(steps_, 3 * taken - 1))) : 1;
  }

 private:
  static constexpr double leastLimit = 3;
  static constexpr double margin = 0.3;  // of the limit, since the steps beyond that are lost
  static constexpr double noise = 1e-13;
  static constexpr double leastGrowth = 1.1;
  static constexpr double shortest = 3;  // fewer steps save nothing

  double limit_ = 0;
  double growth_ = 5;  // a step; a guess until two steps have shown it
  int steps_ = 1;
  bool ended_ = false;
};

}  // namespace Anasazi::detail
