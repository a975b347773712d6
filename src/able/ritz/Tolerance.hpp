#pragma once

#include <algorithm>

#include "able/dense/Field.hpp"

namespace Anasazi::detail {

/// How small a residual must be.
struct Tolerance {
  static constexpr double limitFactor = 1000;

  double tol = doubleEpsilon;
  bool relative = true;
  double epsilon = doubleEpsilon;
  double norm = 0;  ///< a lower bound on ‖A‖₂

  bool requiresDigits = false;

  double share = 0.9;       ///< of the limit, for which the iteration aims
  double floorFactor = 50;  ///< raised where rounding does not allow it

  /// What "converged" promises: max(tol |λ|, 1000 ε ‖A‖).
  double limit(Complex value) const { return std::max(requested(value), limitFactor * rounding()); }

  /// Where the iteration stops. Staying well under the floor of the limit gains digits for small values.
  double aim(Complex value) const { return std::max(share * requested(value), floorFactor * rounding()); }

  double requested(Complex value) const { return relative ? tol * std::abs(value) : tol; }
  double rounding() const { return epsilon * (norm > 0 ? norm : 1); }
};

}  // namespace Anasazi::detail
