#pragma once

#include "able/adapter/StatusTestBase.hpp"

namespace Anasazi {

/// Passes when the residuals of the best Ritz pairs meet max(tol |λ|, 1000 ε ‖A‖).
/// If the iteration is two-sided, the left ones must too. Each check applies the operator to those vectors,
/// and whichVecs() lists the pairs that passed.
/// \statustest
template <class ScalarType, class MV, class OP>
class StatusTestTrueResNorm : public detail::StatusTestBase<ScalarType, MV, OP> {
 public:
  /// Sets the tolerance.
  /// \param tol The bound on the residuals.
  /// \param quorum How many of the best pairs must pass; -1 stands for the problem's nev.
  /// \param scaled Whether tol is multiplied by |λ|.
  explicit StatusTestTrueResNorm(double tol, int quorum = -1, bool scaled = true)
      : tolerance_{tol, scaled, std::numeric_limits<Magnitude>::epsilon()}, quorum_(quorum) {}

 private:
  using Magnitude = typename Teuchos::ScalarTraits<ScalarType>::magnitudeType;

  bool passes(Able<ScalarType, MV, OP>& solver, std::vector<int>& passing) override {
    const int quorum = quorum_ < 0 ? solver.getProblem().getNEV() : quorum_;
    const detail::ConvergenceTest test(tolerance_.withNorm(solver.getNormEstimate()));
    const auto right = this->measure(solver, quorum, false);
    const std::vector<int> onRight = test.passing(right);
    const std::vector<int> onLeft =
        solver.isTwoSided() ? test.passing(this->measure(solver, quorum, true)) : onRight;
    std::set_intersection(onRight.begin(), onRight.end(), onLeft.begin(), onLeft.end(),
                          std::back_inserter(passing));
    return detail::count(passing) >= std::max(quorum, right.size());
  }

  const char* name() const override { return "StatusTestTrueResNorm"; }

  detail::Tolerance tolerance_;
  int quorum_;
};

}  // namespace Anasazi
