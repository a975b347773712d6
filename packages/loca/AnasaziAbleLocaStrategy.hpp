#pragma once

#include <LOCA_Eigensolver_AbstractStrategy.H>
#include <LOCA_GlobalData.H>

#include <Teuchos_ParameterList.hpp>
#include <vector>

#include "AnasaziAbleReport.hpp"

namespace Anasazi {

/// A LOCA eigensolver. It reads LOCA's list "Eigensolver" as the method "Anasazi" does, and starts each
/// step from the last step's vectors unless "Warm Start" is false.
/// Beside LOCA's operators there is "Jacobian", for the eigenvalues of J with no linear solve, and
/// "Rational", for the rightmost ones of J x = λ M x with no shift to give.
class AbleLocaStrategy : public LOCA::Eigensolver::AbstractStrategy {
 public:
  using Numbers = Teuchos::RCP<std::vector<double>>;
  using Vectors = Teuchos::RCP<NOX::Abstract::MultiVector>;

  /// Makes a strategy, and enters it in the list that holds "LOCA" and "NOX" as the "User-Defined" method.
  static Teuchos::RCP<AbleLocaStrategy> install(const Teuchos::RCP<LOCA::GlobalData>& globalData,
                                                Teuchos::ParameterList& parameters);

  /// It keeps a copy of the list that holds "LOCA" and "NOX".
  AbleLocaStrategy(Teuchos::RCP<LOCA::GlobalData> globalData, const Teuchos::ParameterList& parameters);

  NOX::Abstract::Group::ReturnType computeEigenvalues(NOX::Abstract::Group& group, Numbers& realParts,
                                                      Numbers& imaginaryParts, Vectors& realVectors,
                                                      Vectors& imaginaryVectors) override;

  /// Of the last step. Its eigenvalues are those of the operator, before LOCA transforms them back.
  const AbleReport& getReport() const { return report_; }

 private:
  Teuchos::RCP<LOCA::GlobalData> globalData_;
  Teuchos::RCP<Teuchos::ParameterList> parameters_;
  Vectors lastVectors_;
  AbleReport report_;
};

}  // namespace Anasazi
