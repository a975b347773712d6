#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "able/dense/Field.hpp"

namespace Anasazi::detail {

/// Follows how far the residuals are from their target, as a logarithm.
class Progress {
 public:
  void record(double logDistance) {
    best_.push_back(best_.empty() ? logDistance : std::min(best_.back(), logDistance));
  }
  void clear() { best_.clear(); }

  /// Whether the last `window` records have failed to gain `factor` on those before.
  bool stalled(int window, double factor) const {
    return count(best_) > window && gainOver(window) < std::log(factor);
  }

  /// The records still needed to reach zero, at the latest rate.
  double remaining() const {
    return count(best_) > 1 && gainOver(1) > 0 ? best_.back() / gainOver(1) : infinity;
  }

 private:
  double gainOver(int window) const { return best_[count(best_) - 1 - window] - best_.back(); }

  std::vector<double> best_;
};

}  // namespace Anasazi::detail
