#pragma once

#include "able/adapter/StatusTestBase.hpp"

namespace Anasazi {

/// Passes when the Lanczos process has broken down, or ‖W* V - I‖ has grown past a bound.
/// Its checkStatus() throws StatusTestError unless the solver is an Able.
/// \statustest
template <class ScalarType, class MV, class OP>
class StatusTestBreakdown : public detail::StatusTestBase<ScalarType, MV, OP> {
 public:
  /// Sets the bound.
  /// \param maxLoss The largest ‖W* V - I‖ at which the test does not yet pass.
  explicit StatusTestBreakdown(double maxLoss = 1e-4) : maxLoss_(maxLoss) {}

  /// \param maxLoss The new bound.
  void setMaxLoss(double maxLoss) { maxLoss_ = maxLoss, this->clearStatus(); }
  /// The bound on ‖W* V - I‖.
  double getMaxLoss() const { return maxLoss_; }

 private:
  bool passes(Eigensolver<ScalarType, MV, OP>& solver, std::vector<int>& /*passing*/) override {
    const auto* able = dynamic_cast<const Able<ScalarType, MV, OP>*>(&solver);
    if (able == nullptr) throw StatusTestError("StatusTestBreakdown needs the eigensolver Anasazi::Able");
    loss_ = this->processOf(*able) != nullptr ? this->processOf(*able)->lossAbove(maxLoss_) : 0;
    return !(loss_ <= maxLoss_);
  }
  const char* name() const override { return "StatusTestBreakdown"; }
  void printFigures(std::ostream& os) const override { os << "bound " << maxLoss_ << "; loss " << loss_; }

  double maxLoss_;
  double loss_ = 0;
};

}  // namespace Anasazi
