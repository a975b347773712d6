#pragma once

// The adjoint, the communicator and random vectors for Thyra. The solver's headers include this one
// themselves.

#include <Thyra_LinearOpBase.hpp>

#include "AnasaziAdjointOperatorTraits.hpp"
#include "able/thyra/VectorKernels.hpp"

namespace Anasazi {

template <class Scalar>
struct AdjointOperatorTraits<Scalar, Thyra::MultiVectorBase<Scalar>, Thyra::LinearOpBase<Scalar>> {
  using MV = Thyra::MultiVectorBase<Scalar>;
  using OP = Thyra::LinearOpBase<Scalar>;

  static bool HasAdjoint(const OP& op) { return op.opSupported(Thyra::CONJTRANS); }

  static void ApplyAdjoint(const OP& op, const MV& x, MV& y) {
    op.apply(Thyra::CONJTRANS, x, Teuchos::ptrFromRef(y), Scalar(1), Scalar(0));
  }
};

}  // namespace Anasazi
