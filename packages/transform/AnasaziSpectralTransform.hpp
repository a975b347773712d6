#pragma once

#include <Tpetra_CrsMatrix.hpp>
#include <complex>

#include "able/transform/TransformedSolve.hpp"

namespace Anasazi {

/// An operator, with its adjoint, that has the eigenvectors of A x = λ M x. The sublist "Transform" picks
///   M⁻¹ A,   (A - σM)⁻¹ M,   or   (A - σM)⁻¹ (A - τM),
/// and the solver for the inverse. With a shift, M may be indefinite or singular.
class SpectralTransform : public Tpetra::Operator<double> {
 public:
  using Matrix = Tpetra::CrsMatrix<double>;
  using MV = Tpetra::MultiVector<double>;

  /// A null M is the identity. `parameters` is the list that holds "Transform".
  /// Throws AbleShiftError if the matrix to invert is singular. The shift must be real.
  SpectralTransform(Teuchos::RCP<const Matrix> a, Teuchos::RCP<const Matrix> m,
                    const Teuchos::ParameterList& parameters);

  /// The λ that belongs to an eigenvalue of this operator.
  std::complex<double> toEigenvalue(std::complex<double> theta) const;

  /// x = K⁻¹ b, or K⁻* b, where K is the matrix that is inverted. K⁻* turns a left eigenvector of this
  /// operator into one of the pencil.
  void applyInverse(const MV& b, MV& x, Teuchos::ETransp mode = Teuchos::NO_TRANS) const;

  Teuchos::RCP<const Matrix> getA() const { return a_; }
  Teuchos::RCP<const Matrix> getM() const { return m_; }

  void apply(const MV& x, MV& y, Teuchos::ETransp mode = Teuchos::NO_TRANS, double alpha = 1,
             double beta = 0) const override;
  bool hasTransposeApply() const override { return true; }
  Teuchos::RCP<const Tpetra::Map<>> getDomainMap() const override { return a_->getDomainMap(); }
  Teuchos::RCP<const Tpetra::Map<>> getRangeMap() const override { return a_->getDomainMap(); }

 private:
  Teuchos::RCP<const Matrix> a_;
  Teuchos::RCP<const Matrix> m_;
  std::shared_ptr<detail::StoredPencil<double>> pencil_;
  std::shared_ptr<const detail::TransformedOperator<double>> transform_;
};

}  // namespace Anasazi
