#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "able/dense/Field.hpp"

namespace Anasazi::detail {

/// The least logarithm of the residuals so far, at each check.
class Progress {
 public:
  void record(double logResidual) {
    best_.push_back(best_.empty() ? logResidual : std::min(best_.back(), logResidual));
  }
  void clear() { best_.clear(); }

  /// How far it fell in the last `window` checks. That is infinite until there have been so many.
  double gainOver(int window) const {
    return count(best_) > window ? best_[count(best_) - 1 - window] - best_.back() : infinity;
  }

  /// The checks still needed to reach zero, at the rate of the latest third of them. Residuals often pause,
  /// so half the rate of all of them counts too.
  double remaining() const {
    if (count(best_) < 2) return infinity;
    const int window = (count(best_) + 1) / 3, all = count(best_) - 1;
    const double rate = std::max(gainOver(window) / window, gainOver(all) / all / 2);
    return rate > 0 ? best_.back() / rate : infinity;
  }

 private:
  std::vector<double> best_;
};

/// The code of StatusTestStagnation, and of every such decision of the manager.
struct StagnationTest {
  int window;
  double factor;

  /// Whether the residuals have failed to fall by `factor` in `window` checks.
  bool passes(const Progress& progress) const { return progress.gainOver(window) < std::log(factor); }
};

}  // namespace Anasazi::detail
