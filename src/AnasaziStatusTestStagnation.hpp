#pragma once

#include "able/adapter/StatusTestBase.hpp"
#include "able/method/search/Stagnation.hpp"

namespace Anasazi {

/// Passes when the largest residual of the nev best Ritz pairs has stopped falling, in any eigensolver.
/// \statustest
template <class ScalarType, class MV, class OP>
class StatusTestStagnation : public detail::StatusTestBase<ScalarType, MV, OP> {
 public:
  /// Calls setProgress().
  /// \param window The number of checks.
  /// \param factor The least gain over them.
  explicit StatusTestStagnation(int window = 20, double factor = 2) { setProgress(window, factor); }

  /// Sets the least progress that counts.
  /// \param window The number of checks over which progress is measured.
  /// \param factor The test passes if the least residual so far fell by less than this over the window.
  /// \throws AbleParameterError unless window ≥ 1 and factor > 1.
  void setProgress(int window, double factor) {
    if (window < 1 || !(factor > 1)) {
      throw AbleParameterError("a stagnation test needs a window of at least 1 and a factor over 1");
    }
    test_ = {window, factor};
    this->clearStatus();
  }
  /// The number of checks over which progress is measured.
  int getWindow() const { return test_.window; }
  /// The least gain over the window.
  double getFactor() const { return test_.factor; }

  /// Forgets the status and the residuals so far.
  void reset() override {
    this->clearStatus();
    progress_.clear();
  }

 private:
  bool passes(Eigensolver<ScalarType, MV, OP>& solver, std::vector<int>& /*passing*/) override {
    const int nev = solver.getProblem().getNEV();
    const auto residuals = solver.getRitzRes2Norms();
    if (detail::count(residuals) < nev) return false;
    const double largest = *std::max_element(residuals.begin(), residuals.begin() + nev);
    progress_.record(std::log(std::max(largest, std::numeric_limits<double>::min())));
    return test_.passes(progress_);
  }
  const char* name() const override { return "StatusTestStagnation"; }
  void printFigures(std::ostream& os) const override {
    os << "window " << test_.window << ", factor " << test_.factor << "; gain "
       << std::exp(progress_.gainOver(test_.window));
  }

  detail::StagnationTest test_{};
  detail::Progress progress_;
};

}  // namespace Anasazi
