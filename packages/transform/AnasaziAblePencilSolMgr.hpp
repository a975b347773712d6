#pragma once

#include "AnasaziAbleChebyshevSolMgr.hpp"
#include "AnasaziAbleTpetraAdapter.hpp"
#include "AnasaziSpectralTransform.hpp"
#include "able/inner/SolverOptions.hpp"

namespace Anasazi {

/// Solves A x = λ M x for Tpetra matrices.
/// It uses the method that the sublist "Transform" names, or else the cheaper of the filter and rational
/// Krylov. All that it reports is for the pencil, left vectors satisfy y* A = λ y* M, and converged means
///
/// ‖A x - λ M x‖ ≤ max(tol |λ| ‖M x‖, 1000 ε (‖A‖ + |λ| ‖M‖)).
///
/// With a shift, "Which" has no effect. The history is that of the transformed operator. The
/// adjoint comes from the matrices, so setAdjointOperator() has no effect.
///
/// Its solve() also throws:
/// - AbleParameterError unless A and M are square, fill-complete CrsMatrix objects with one distribution;
/// - AbleShiftError if M is singular and must be inverted, or A - sM is singular for every s;
/// - AbleInnerSolveError if the linear solver fails, or is too loose;
/// - AbleMemoryError if the factors cannot fit.
///
/// \tparam ScalarType `double`, or `std::complex<double>` where Tpetra has it.
template <class ScalarType>
class AbleBasicPencilSolMgr
    : public AbleChebyshevSolMgr<ScalarType, Tpetra::MultiVector<ScalarType>, Tpetra::Operator<ScalarType>> {
  using Base = AbleChebyshevSolMgr<ScalarType, Tpetra::MultiVector<ScalarType>, Tpetra::Operator<ScalarType>>;

 public:
  /// Reads and checks the parameters.
  /// \param problem The eigenproblem, after its setProblem(). If it has no A, its operator is A. M may be
  /// null or singular.
  /// \param parameters The keys of getValidParameters().
  /// \throws AbleParameterError for a bad parameter, or auxiliary vectors.
  /// \throws AbleInnerSolveError if the tolerance of "Belos" exceeds the outer one.
  /// \throws std::invalid_argument if the problem is null or not set.
  /// \collective
  AbleBasicPencilSolMgr(const typename Base::ProblemPtr& problem, const Teuchos::ParameterList& parameters);

  /// The keys of AbleChebyshevSolMgr, and the sublist "Transform".
  static Teuchos::RCP<const Teuchos::ParameterList> getValidParameters();

 private:
  detail::Problem<ScalarType> pose() const override;

  detail::SolverOptions solverOptions_;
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
