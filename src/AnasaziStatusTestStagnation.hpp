#pragma once

#include "able/adapter/StatusTestBase.hpp"
#include "able/status/Stagnation.hpp"

namespace Anasazi {

/// Passes when the largest residual of the nev best Ritz pairs has stopped falling.
/// \statustest
template <class ScalarType, class MV, class OP>
class StatusTestStagnation : public detail::StatusTestBase<ScalarType, MV, OP> {
 public:
  /// Sets the least progress that counts.
  /// \param window The number of checks over which progress is measured.
  /// \param factor The test passes if the least residual so far fell by less than this over the window.
  /// \throws AbleParameterError unless window ≥ 1 and factor > 1.
  explicit StatusTestStagnation(int window = 20, double factor = 2) : test_{window, factor} {
    if (window < 1 || !(factor > 1)) {
      throw AbleParameterError("a stagnation test needs a window of at least 1 and a factor over 1");
    }
  }

  /// Forgets the status and the residuals so far.
  void reset() override {
    this->clearStatus();
    progress_.clear();
  }

 private:
  bool passes(Able<ScalarType, MV, OP>& solver, std::vector<int>& /*passing*/) override {
    const int nev = solver.getProblem().getNEV();
    const auto residuals = solver.getResNorms();
    if (detail::count(residuals) < nev) return false;
    const double largest = *std::max_element(residuals.begin(), residuals.begin() + nev);
    progress_.record(std::log(std::max(largest, std::numeric_limits<double>::min())));
    return test_.passes(progress_);
  }

  const char* name() const override { return "StatusTestStagnation"; }

  detail::StagnationTest test_;
  detail::Progress progress_;
};

}  // namespace Anasazi
