#pragma once

#include <algorithm>
#include <cmath>
#include <utility>

#include "able/dense/Field.hpp"

namespace Anasazi::detail {

/// Ends a cycle at the step at which the residuals are estimated to meet their target. An estimate costs a
/// Schur form, so the next one is made when the rate so far says that the end is near.
/// Distances are logarithms of residual / target.
class EarlyStop {
 public:
  /// A process that starts from nearly converged vectors has an `imminent` end.
  explicit EarlyStop(bool imminent = false) : stepsAhead_(imminent ? 0 : infinity) {}

  /// What to add to the estimates until the first cycle has ended.
  void presume(double bias) { bias_ = bias; }

  /// Counts a step. `relativeCost` is the work of an estimate over that of a step.
  bool isDue(double relativeCost) {
    ++steps_;
    return falseAlarms_ < maxFalseAlarms && steps_ >= relativeCost &&
           steps_ >= std::min(relativeCost / routineShare, stepsAhead_ / 2);
  }

  bool passes(double estimate) {
    note(estimate);
    alarm_ = estimate + bias_ <= 0;
    return alarm_;
  }

  /// At the end of a cycle after which the process goes on.
  void calibrate(double estimate, double actual) {
    // At a full basis, the actual distance may be that of a value which will soon drop out of the wanted set.
    bias_ = alarm_ ? actual - estimate + 0.3 : std::min(actual - estimate, 2.0);
    if (!std::isfinite(bias_)) bias_ = 0;
    const bool closingIn = actual < 0.8 * std::exchange(actual_, actual);
    falseAlarms_ = std::exchange(alarm_, false) && !closingIn ? falseAlarms_ + 1 : 0;
    note(estimate);
  }

 private:
  static constexpr double routineShare = 0.03;  // of the work, for estimates while the end is far
  static constexpr int maxFalseAlarms = 2;      // in a row; then a cycle runs to its end

  void note(double estimate) {
    if (steps_ > 0) rate_ = (last_ - estimate) / steps_;
    if (std::isfinite(rate_)) stepsAhead_ = rate_ > 0 ? (estimate + bias_) / rate_ : infinity;
    last_ = estimate;
    steps_ = 0;
  }

  double stepsAhead_;
  double last_ = infinity;
  double actual_ = infinity;
  double rate_ = infinity;  // unknown
  double bias_ = 0;
  int steps_ = 0;  // since the last estimate
  int falseAlarms_ = 0;
  bool alarm_ = false;
};

}  // namespace Anasazi::detail
