#pragma once

#include "AnasaziAbleErrors.hpp"

namespace Anasazi {

/// The conjugate transpose, which OperatorTraits lacks. Specialise it for an operator type that has one.
template <class ScalarType, class MV, class OP>
struct AdjointOperatorTraits {
  static bool HasAdjoint(const OP& /*op*/) { return false; }

  /// y = op* x. It is called only if HasAdjoint(op).
  static void ApplyAdjoint(const OP& /*op*/, const MV& /*x*/, MV& /*y*/) {
    throw AbleAdjointError("this operator type has no adjoint");
  }
};

}  // namespace Anasazi
