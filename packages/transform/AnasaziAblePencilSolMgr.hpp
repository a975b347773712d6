#pragma once

#include "AnasaziAbleChebyshevSolMgr.hpp"
#include "AnasaziSpectralTransform.hpp"

namespace Anasazi {

/// Solves A x = λ M x by the method that the sublist "Transform" names, or else by the cheaper of the filter
/// and rational Krylov. The problem's A and M are CrsMatrix objects, and M may be null or singular. All that
/// it reports is for the pencil, and converged means
///   ‖A x - λ M x‖ ≤ max(tol |λ| ‖M x‖, 1000 ε (‖A‖ + |λ| ‖M‖)).
/// With a shift, "Which" has no effect. Status tests and the history see the transformed operator.
class AblePencilSolMgr
    : public AbleChebyshevSolMgr<double, Tpetra::MultiVector<double>, Tpetra::Operator<double>> {
 public:
  AblePencilSolMgr(const ProblemPtr& problem, const Teuchos::ParameterList& parameters);

  /// The keys of AbleChebyshevSolMgr, and the sublist "Transform".
  static Teuchos::RCP<const Teuchos::ParameterList> getValidParameters();

 private:
  detail::Solution<double> findSolution() override;
  bool solvesPencils() const override { return true; }

  Teuchos::ParameterList parameters_;
  detail::TransformOptions transformOptions_;
};

}  // namespace Anasazi
