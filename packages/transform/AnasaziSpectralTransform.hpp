#pragma once

#include <Tpetra_CrsMatrix.hpp>
#include <complex>

#include "AnasaziAbleErrors.hpp"

namespace Anasazi {

/// An operator, with its adjoint, that has the eigenvectors of A x = λ M x.
/// The sublist "Transform" picks M⁻¹ A, (A - σM)⁻¹ M or (A - σM)⁻¹ (A - τM), and the solver for the inverse.
/// With a shift, M may be indefinite or singular. The shift is real, and is never moved.
class SpectralTransform : public Tpetra::Operator<double> {
 public:
  /// The type of A and M.
  using Matrix = Tpetra::CrsMatrix<double>;

  /// The multivector.
  using MV = Tpetra::MultiVector<double>;

  /// Factorises the matrix to invert, or sets up its preconditioner.
  /// \param a A, square and fill-complete.
  /// \param m M, with the same distribution. Null stands for the identity.
  /// \param parameters The list that holds "Transform".
  /// \throws AbleParameterError for a bad parameter or matrix, a complex shift or the "Type" rational.
  /// \throws AbleShiftError if the matrix to invert is singular.
  /// \throws AbleInnerSolveError if the linear solver cannot be set up.
  /// \throws AbleMemoryError if the factors do not fit in memory.
  /// \collective
  SpectralTransform(Teuchos::RCP<const Matrix> a, Teuchos::RCP<const Matrix> m,
                    const Teuchos::ParameterList& parameters);

  /// Maps an eigenvalue back.
  /// \param theta An eigenvalue of this operator.
  /// \return The λ that belongs to it.
  std::complex<double> toEigenvalue(std::complex<double> theta) const;

  /// Solves with the matrix K that is inverted.
  /// K⁻* turns a left eigenvector of this operator into one of the pencil.
  /// \param b The right-hand sides.
  /// \param[out] x K⁻¹ b, or K⁻* b.
  /// \param mode Any but NO_TRANS asks for K⁻*.
  /// \throws AbleInnerSolveError if the linear solver fails.
  /// \collective
  void applyInverse(const MV& b, MV& x, Teuchos::ETransp mode = Teuchos::NO_TRANS) const;

  /// The matrix A.
  Teuchos::RCP<const Matrix> getA() const { return a_; }

  /// The matrix M, or the identity if none was given.
  Teuchos::RCP<const Matrix> getM() const { return m_; }

  /// y = alpha B x + beta y, where B is this operator or its adjoint.
  /// \param x The vectors to multiply.
  /// \param[in,out] y The result.
  /// \param mode Any but NO_TRANS asks for the adjoint.
  /// \param alpha The factor of the product.
  /// \param beta The factor of the old y.
  /// \throws AbleInnerSolveError if the linear solver fails.
  /// \collective
  void apply(const MV& x, MV& y, Teuchos::ETransp mode = Teuchos::NO_TRANS, double alpha = 1,
             double beta = 0) const override;

  /// Always true.
  bool hasTransposeApply() const override { return true; }

  /// The domain map of A.
  Teuchos::RCP<const Tpetra::Map<>> getDomainMap() const override { return a_->getDomainMap(); }

  /// The same as getDomainMap().
  Teuchos::RCP<const Tpetra::Map<>> getRangeMap() const override { return a_->getDomainMap(); }

 private:
  Teuchos::RCP<const Matrix> a_;
  Teuchos::RCP<const Matrix> m_;
  struct Inverted;
  std::shared_ptr<const Inverted> inverted_;
};

}  // namespace Anasazi
