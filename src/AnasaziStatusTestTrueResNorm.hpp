#pragma once

#include "able/adapter/ForeignSolver.hpp"
#include "able/adapter/StatusTestBase.hpp"

namespace Anasazi {

/// Passes when the residuals of the best Ritz pairs meet max(tol |λ|, 1000 ε ‖A‖), or its like for a pencil.
/// If the solver shows left vectors, they must too. Each check applies the operator to those vectors, and
/// whichVecs() lists the pairs that passed. It works on any eigensolver that has Ritz vectors.
/// \statustest
template <class ScalarType, class MV, class OP>
class StatusTestTrueResNorm : public detail::StatusTestBase<ScalarType, MV, OP> {
 public:
  /// Sets the tolerance.
  /// \param tol The bound on the residuals.
  /// \param quorum How many of the best pairs must pass; -1 stands for the problem's nev.
  /// \param scaled Whether tol is multiplied by |λ|.
  explicit StatusTestTrueResNorm(double tol, int quorum = -1, bool scaled = true)
      : tolerance_{tol, scaled, detail::epsilonOf<ScalarType>}, quorum_(quorum) {}

  /// \param tol The new bound on the residuals.
  void setTolerance(double tol) { tolerance_.tol = tol, this->clearStatus(); }
  /// The bound on the residuals.
  double getTolerance() const { return tolerance_.tol; }
  /// \param quorum How many of the best pairs must pass from now on.
  void setQuorum(int quorum) { quorum_ = quorum, this->clearStatus(); }
  /// How many of the best pairs must pass.
  int getQuorum() const { return quorum_; }
  /// \param scaled Whether the tolerance is multiplied by |λ| from now on.
  void setScale(bool scaled) { tolerance_.relative = scaled, this->clearStatus(); }
  /// Whether the tolerance is multiplied by |λ|.
  bool getScale() const { return tolerance_.relative; }

 private:
  bool passes(Eigensolver<ScalarType, MV, OP>& solver, std::vector<int>& passing) override {
    const int quorum = quorum_ < 0 ? solver.getProblem().getNEV() : quorum_;
    const auto* able = dynamic_cast<const Able<ScalarType, MV, OP>*>(&solver);
    const auto now = able != nullptr ? this->snapshotOf(*able) : detail::measureForeignSolver(solver, quorum);
    if (now.values.empty()) return quorum == 0;
    const detail::Tolerance tolerance = tolerance_.withNorms(now.tolerance.norm, now.tolerance.massNorm);
    const auto right = now.measure(quorum, detail::Side::right),
               left = now.measure(quorum, detail::Side::left);
    const bool twoSided = left.size() > 0;
    for (const int j : right.passing(tolerance)) {
      if (!twoSided || (j < left.size() && left.excess(j, tolerance) <= 1)) passing.push_back(j);
    }
    residuals_ = right.residuals;
    return detail::count(passing) >= std::max(quorum, right.size());
  }
  const char* name() const override { return "StatusTestTrueResNorm"; }
  void printFigures(std::ostream& os) const override {
    os << "tolerance " << tolerance_.tol << (getScale() ? ", scaled" : "") << ", quorum " << quorum_
       << "; residuals";
    for (const double residual : residuals_) os << ' ' << residual;
  }

  detail::Tolerance tolerance_;
  int quorum_;
  std::vector<double> residuals_;
};

}  // namespace Anasazi
