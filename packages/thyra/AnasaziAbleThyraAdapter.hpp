#pragma once

// The adjoint, the communicator and random vectors for Thyra. The solver's headers include this one
// themselves.

#include <Thyra_LinearOpBase.hpp>

#include "AnasaziAdjointOperatorTraits.hpp"
#include "able/thyra/VectorKernels.hpp"

namespace Anasazi {

/// The adjoint of a Thyra operator.
template <class Scalar>
struct AdjointOperatorTraits<Scalar, Thyra::MultiVectorBase<Scalar>, Thyra::LinearOpBase<Scalar>> {
  /// The multivector.
  using MV = Thyra::MultiVectorBase<Scalar>;

  /// The operator.
  using OP = Thyra::LinearOpBase<Scalar>;

  /// Asks the operator for its adjoint.
  /// \param op The operator.
  /// \return Whether it supports CONJTRANS.
  static bool HasAdjoint(const OP& op) { return op.opSupported(Thyra::CONJTRANS); }

  /// Applies the conjugate transpose.
  /// \param op The operator.
  /// \param x The vectors to multiply.
  /// \param[out] y op* x
  /// \collective
  static void ApplyAdjoint(const OP& op, const MV& x, MV& y) {
    op.apply(Thyra::CONJTRANS, x, Teuchos::ptrFromRef(y), Scalar(1), Scalar(0));
  }
};

}  // namespace Anasazi
