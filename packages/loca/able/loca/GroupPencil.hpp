#pragma once

// J x = λ M x of a LOCA group, for AbleRationalSolMgr. A group holds one shifted matrix, which its copies may
// share. So each product and each solve forms its own, as LOCA's operators do.

#include <LOCA_AnasaziOperator_AbstractStrategy.H>
#include <LOCA_Parameter_Vector.H>
#include <LOCA_TimeDependent_AbstractGroup.H>

#include "AnasaziAbleErrors.hpp"
#include "AnasaziShiftedSolver.hpp"

namespace Anasazi::detail {

inline void requireOk(NOX::Abstract::Group::ReturnType status, const std::string& what) {
  if (status != NOX::Abstract::Group::Ok) throw AbleOperatorError("the group could not " + what);
}

/// An operator whose eigenvalues need no transformation.
class UntransformedOperator : public LOCA::AnasaziOperator::AbstractStrategy {
 public:
  explicit UntransformedOperator(std::string label) : label_(std::move(label)) {}

  const std::string& label() const override { return label_; }
  void transformEigenvalue(double& /*real*/, double& /*imaginary*/) const override {}

  NOX::Abstract::Group::ReturnType rayleighQuotient(NOX::Abstract::Vector& /*real*/,
                                                    NOX::Abstract::Vector& /*imaginary*/,
                                                    double& /*realPart*/,
                                                    double& /*imaginaryPart*/) const override {
    return NOX::Abstract::Group::NotDefined;
  }

 private:
  std::string label_;
};

/// α J + β M
class GroupMatrix final : public UntransformedOperator {
 public:
  GroupMatrix(LOCA::TimeDependent::AbstractGroup& group, double alpha, double beta)
      : UntransformedOperator("Rational"), group_(group), alpha_(alpha), beta_(beta) {}

  void apply(const NOX::Abstract::MultiVector& x, NOX::Abstract::MultiVector& y) const override {
    requireOk(group_.computeShiftedMatrix(alpha_, beta_), "compute a shifted matrix");
    requireOk(group_.applyShiftedMatrixMultiVector(x, y), "apply its shifted matrix");
  }

 private:
  LOCA::TimeDependent::AbstractGroup& group_;
  double alpha_;
  double beta_;
};

/// A group solves with J - sM for a real s only.
class GroupSolver final : public ShiftedSolver<double, NOX::Abstract::MultiVector> {
  using MV = NOX::Abstract::MultiVector;
  using TimeGroup = LOCA::TimeDependent::AbstractGroup;

 public:
  GroupSolver(const TimeGroup& group, Teuchos::RCP<Teuchos::ParameterList> list, bool leftmost)
      : group_(Teuchos::rcp_dynamic_cast<TimeGroup>(group.clone(), true)),
        list_(std::move(list)),
        outward_(leftmost ? -1 : 1) {}

  /// LOCA's LAPACK group keeps the factors of an earlier shift until its parameters are set. That voids all
  /// else that it has computed, hence the copy.
  Teuchos::RCP<const ShiftedFactorization<double, MV>> factorize(std::complex<double> s) override {
    group_->setParams(LOCA::ParameterVector(group_->getParams()));
    return Teuchos::rcp(new Solves(*this, s.real()));
  }

  std::complex<double> nearestShift(std::complex<double> s) const override {
    return s.real() + outward_ * std::abs(s.imag());
  }
  double getFactorizationCost() const override { return 1; }

 private:
  class Solves final : public ShiftedFactorization<double, MV> {
   public:
    Solves(const GroupSolver& owner, double s) : owner_(owner), s_(s) {}

    void solve(const MV& b, MV& x, bool /*adjoint*/) const override {
      requireOk(owner_.group_->computeShiftedMatrix(1, -s_), "compute a shifted matrix");
      if (owner_.group_->applyShiftedMatrixInverseMultiVector(*owner_.list_, b, x) !=
          NOX::Abstract::Group::Ok)
        throw AbleInnerSolveError("the group's linear solver could not solve with J - s M at s = " +
                                  complexText(s_));
    }

   private:
    const GroupSolver& owner_;
    double s_;
  };

  Teuchos::RCP<TimeGroup> group_;
  Teuchos::RCP<Teuchos::ParameterList> list_;
  double outward_;
};

}  // namespace Anasazi::detail
