#pragma once

// J x = λ M x of a LOCA group, for AbleRationalSolMgr. A group holds one shifted matrix, which its copies may
// share. So each product and each solve forms its own, as LOCA's operators do.

#include <LOCA_AnasaziOperator_AbstractStrategy.H>
#include <LOCA_Hopf_MooreSpence_AbstractGroup.H>
#include <LOCA_TimeDependent_AbstractGroup.H>

#include <numeric>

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

/// A group solves with J - sM for a real s and, if it can track Hopf points, for an imaginary one.
class GroupSolver final : public ShiftedSolver<double, NOX::Abstract::MultiVector> {
  using MV = NOX::Abstract::MultiVector;

 public:
  GroupSolver(LOCA::TimeDependent::AbstractGroup& group, Teuchos::RCP<Teuchos::ParameterList> list,
              bool complexSolves)
      : group_(group),
        list_(std::move(list)),
        hopf_(complexSolves ? dynamic_cast<LOCA::Hopf::MooreSpence::AbstractGroup*>(&group) : nullptr) {}

  Teuchos::RCP<const ShiftedFactorization<double, MV>> factorize(std::complex<double> s) override {
    return Teuchos::rcp(new Solves(*this, s));
  }

  std::complex<double> nearestShift(std::complex<double> s) const override {
    if (hopf_ != nullptr && std::abs(s.imag()) > std::abs(s.real())) return {0, s.imag()};
    return s.real() + std::copysign(s.imag(), s.real());
  }

  double getFactorizationCost() const override { return 0; }

 private:
  class Solves final : public ShiftedFactorization<double, MV> {
   public:
    Solves(const GroupSolver& owner, std::complex<double> s) : owner_(owner), s_(s) {}

    void solve(const MV& b, MV& x, bool /*adjoint*/) const override {
      if (s_.imag() == 0) {
        requireOk(owner_.group_.computeShiftedMatrix(1, -s_.real()), "compute a shifted matrix");
        return requireOk(owner_.group_.applyShiftedMatrixInverseMultiVector(*owner_.list_, b, x),
                         "solve with J - s M");
      }
      std::vector<int> real(b.numVectors() / 2), imaginary(real.size());
      std::iota(real.begin(), real.end(), 0);
      std::iota(imaginary.begin(), imaginary.end(), static_cast<int>(real.size()));
      requireOk(owner_.hopf_->computeComplex(-s_.imag()), "compute J + i w M");
      requireOk(
          owner_.hopf_->applyComplexInverseMultiVector(*owner_.list_, *b.subView(real), *b.subView(imaginary),
                                                       *x.subView(real), *x.subView(imaginary)),
          "solve with J + i w M");
    }

   private:
    const GroupSolver& owner_;
    std::complex<double> s_;
  };

  LOCA::TimeDependent::AbstractGroup& group_;
  Teuchos::RCP<Teuchos::ParameterList> list_;
  LOCA::Hopf::MooreSpence::AbstractGroup* hopf_;
};

}  // namespace Anasazi::detail
