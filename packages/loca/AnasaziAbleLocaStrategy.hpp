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
  /// The real or the imaginary parts of the eigenvalues.
  using Numbers = Teuchos::RCP<std::vector<double>>;

  /// The real or the imaginary parts of the eigenvectors.
  using Vectors = Teuchos::RCP<NOX::Abstract::MultiVector>;

  /// Makes a strategy, and enters it as the "User-Defined" method. Call it before making the Stepper.
  /// \param globalData LOCA's global data.
  /// \param[in,out] parameters The list that holds "LOCA" and "NOX". The strategy does not see later
  /// changes to it. "Compute Eigenvalues" is turned on.
  /// \return The strategy, for its getReport().
  static Teuchos::RCP<AbleLocaStrategy> install(const Teuchos::RCP<LOCA::GlobalData>& globalData,
                                                Teuchos::ParameterList& parameters);

  /// Makes a strategy, without entering it in the list.
  /// \param globalData LOCA's global data.
  /// \param parameters The list that holds "LOCA" and "NOX". It is copied.
  AbleLocaStrategy(Teuchos::RCP<LOCA::GlobalData> globalData, const Teuchos::ParameterList& parameters);

  /// Finds the eigenpairs at one step. The results hold those that converged.
  /// \param group The state to linearise about.
  /// \param[out] realParts The real parts of the eigenvalues, transformed back.
  /// \param[out] imaginaryParts Their imaginary parts.
  /// \param[out] realVectors The real parts of the eigenvectors. If there are none, it is one zero column.
  /// \param[out] imaginaryVectors Their imaginary parts.
  /// \return Ok, or NotConverged after a warning that gives the cause.
  /// \throws AbleError as AbleChebyshevSolMgr and AbleRationalSolMgr do.
  /// \throws AbleParameterError for "Rational" with a group that is not time-dependent.
  /// \collective
  NOX::Abstract::Group::ReturnType computeEigenvalues(NOX::Abstract::Group& group, Numbers& realParts,
                                                      Numbers& imaginaryParts, Vectors& realVectors,
                                                      Vectors& imaginaryVectors) override;

  /// The report of the last step.
  /// Its eigenvalues are those of the operator, before LOCA transforms them back.
  const AbleReport& getReport() const { return report_; }

 private:
  Teuchos::RCP<LOCA::GlobalData> globalData_;
  Teuchos::RCP<Teuchos::ParameterList> parameters_;
  Vectors lastVectors_;
  AbleReport report_;
};

}  // namespace Anasazi
