#pragma once

#include "able/adapter/StatusTestBase.hpp"
#include "able/status/Breakdown.hpp"

namespace Anasazi {

/// Passes when the Lanczos process has broken down, or ‖W* V - I‖ has grown past a bound.
/// \statustest
template <class ScalarType, class MV, class OP>
class StatusTestBreakdown : public detail::StatusTestBase<ScalarType, MV, OP> {
 public:
  /// Sets the bound.
  /// \param maxLoss The largest ‖W* V - I‖ at which the test does not yet pass.
  explicit StatusTestBreakdown(double maxLoss = 1e-4) : test_{maxLoss} {}

 private:
  bool passes(Able<ScalarType, MV, OP>& solver, std::vector<int>& /*passing*/) override {
    return test_.passes(this->processOf(solver));
  }

  const char* name() const override { return "StatusTestBreakdown"; }

  detail::BreakdownTest test_;
};

}  // namespace Anasazi
