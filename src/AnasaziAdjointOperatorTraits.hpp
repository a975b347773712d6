#pragma once

#include "AnasaziAbleErrors.hpp"

namespace Anasazi {

/// The conjugate transpose, which OperatorTraits lacks. Specialise it for an operator type that has one.
template <class ScalarType, class MV, class OP>
struct AdjointOperatorTraits {
  /// Whether the operator can apply its adjoint. By default none can. All ranks must agree.
  static bool HasAdjoint(const OP& /*op*/) { return false; }

  /// y = op* x, for the arguments (op, x, y). It is called only if HasAdjoint(op).
  /// \throws AbleAdjointError by default.
  /// \collective
  static void ApplyAdjoint(const OP& /*op*/, const MV& /*x*/, MV& /*y*/) {
    throw AbleAdjointError("this operator type has no adjoint");
  }
};

}  // namespace Anasazi
