#pragma once

#include "AnasaziAbleChebyshevSolMgr.hpp"
#include "AnasaziSpectralTransform.hpp"

namespace Anasazi {

/// Solves A x = λ M x by the method that the sublist "Transform" names, or else by the cheaper of the filter
/// and rational Krylov. The problem's A and M are CrsMatrix objects, and M may be null or singular. All that
/// it reports is for the pencil, and converged means
///   ‖A x - λ M x‖ ≤ max(tol |λ| ‖M x‖, 1000 ε (‖A‖ + |λ| ‖M‖)).
/// With a shift, "Which" has no effect. Status tests and the history see the transformed operator.
/// ScalarType is double, or std::complex<double> where Tpetra has it.
template <class ScalarType>
class AbleBasicPencilSolMgr
    : public AbleChebyshevSolMgr<ScalarType, Tpetra::MultiVector<ScalarType>, Tpetra::Operator<ScalarType>> {
  using Base = AbleChebyshevSolMgr<ScalarType, Tpetra::MultiVector<ScalarType>, Tpetra::Operator<ScalarType>>;

 public:
  AbleBasicPencilSolMgr(const typename Base::ProblemPtr& problem, const Teuchos::ParameterList& parameters);

  /// The keys of AbleChebyshevSolMgr, and the sublist "Transform".
  static Teuchos::RCP<const Teuchos::ParameterList> getValidParameters();

 private:
  detail::Solution<ScalarType> findSolution() override;
  bool solvesPencils() const override { return true; }

  bool hasSortManager_;
  detail::TransformOptions transformOptions_;
};

extern template class AbleBasicPencilSolMgr<double>;

/// The manager for real pencils.
class AblePencilSolMgr : public AbleBasicPencilSolMgr<double> {
 public:
  using AbleBasicPencilSolMgr::AbleBasicPencilSolMgr;
};

#ifdef HAVE_TPETRA_INST_COMPLEX_DOUBLE
extern template class AbleBasicPencilSolMgr<std::complex<double>>;

/// The manager for complex pencils.
using AbleComplexPencilSolMgr = AbleBasicPencilSolMgr<std::complex<double>>;
#endif

}  // namespace Anasazi
