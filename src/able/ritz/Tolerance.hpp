#pragma once

#include <algorithm>

#include "able/dense/Field.hpp"

namespace Anasazi::detail {

/// How small a residual must be.
struct Tolerance {
  static constexpr double acceptanceFloor = 1000;

  double tol = doubleEpsilon;
  bool relative = true;
  double epsilon = doubleEpsilon;
  double norm = 0;  ///< a lower bound on ‖A‖₂

  bool requiresDigits = false;

  double safetyFactor = 0.9;  ///< the share of the requested tolerance that is the target
  double targetFloor = 50;    ///< raised where rounding does not allow it

  /// What "converged" promises: max(tol |λ|, 1000 ε ‖A‖).
  double acceptance(Complex value) const { return std::max(requested(value), acceptanceFloor * rounding()); }

  /// Where the iteration stops. Staying well under the floor of the acceptance tolerance gains digits for
  /// small values.
  double target(Complex value) const {
    return std::max(safetyFactor * requested(value), targetFloor * rounding());
  }

  double requested(Complex value) const { return relative ? tol * std::abs(value) : tol; }
  double rounding() const { return epsilon * (norm > 0 ? norm : 1); }
};

}  // namespace Anasazi::detail
