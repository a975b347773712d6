#pragma once

#include <algorithm>
#include <cmath>

#include "able/dense/Field.hpp"

namespace Anasazi::detail {

/// Brackets the end of ABLE's cycle by the rate of its last whole one. Its estimates within a cycle are
/// rough, and a restart that comes too soon loses ground. Distances are logarithms of residual / target.
class Pace {
 public:
  bool isTooSoon(int stepsTaken) const { return stepsTaken < earliest_; }
  bool isOverdue(int stepsTaken) const { return stepsTaken >= latest_; }

  /// At the end of a cycle, which was `whole` or stopped early.
  void record(double distance, int stepsTaken, bool whole) {
    if (whole) rate_ = (distance_ - distance) / (stepsTaken - steps_);
    distance_ = distance;
    steps_ = stepsTaken;
    leastSteps_ = whole ? 1 : 2 * leastSteps_;
    earliest_ = stepsTaken + leastSteps_;
    const bool known = rate_ > 0 && std::isfinite(rate_);
    latest_ = known ? std::max(stepsTaken + distance / rate_, earliest_) : infinity;
  }

 private:
  double distance_ = infinity;
  double rate_ = 0;
  double leastSteps_ = 1;
  double earliest_ = 0;
  double latest_ = infinity;
  int steps_ = 0;
};

}  // namespace Anasazi::detail
