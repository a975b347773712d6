#pragma once

#include <algorithm>
#include <functional>

#include "able/dense/Field.hpp"

namespace Anasazi::detail {

/// How small a residual must be. A solve never changes one; a phase with other needs derives its own.
struct Tolerance {
  static constexpr double acceptanceFloor = 1000;

  double tol = doubleEpsilon;
  bool relative = true;
  double epsilon = doubleEpsilon;
  double norm = 0;  ///< a lower bound on ‖A‖₂

  bool requiresDigits = false;

  double safetyFactor = 0.9;  ///< the share of the requested tolerance that is the target
  double targetFloor = 50;    ///< higher where rounding does not allow it

  /// For a transformed problem: the residual for a value that keeps the original problem within its
  /// tolerance.
  std::function<double(Complex)> transformed = nullptr;

  /// What "converged" promises: max(tol |λ|, 1000 ε ‖A‖).
  double acceptance(Complex value) const { return std::max(requested(value), acceptanceFloor * rounding()); }

  /// Where the iteration stops. Staying well under the floor of the promise gains digits for small values.
  double target(Complex value) const {
    const double needed = transformed ? std::min(requested(value), transformed(value)) : requested(value);
    return std::max(safetyFactor * needed, targetFloor * rounding());
  }

  double requested(Complex value) const { return relative ? tol * std::abs(value) : tol; }
  double rounding() const { return epsilon * (norm > 0 ? norm : 1); }

  Tolerance withNorm(double bound) const { return with(&Tolerance::norm, bound); }
  Tolerance withSafetyFactor(double factor) const { return with(&Tolerance::safetyFactor, factor); }
  Tolerance withTargetFloor(double floor) const { return with(&Tolerance::targetFloor, floor); }
  Tolerance absolute(double residual) const {
    return {residual, false, epsilon, norm, requiresDigits, safetyFactor, targetFloor};
  }

 private:
  Tolerance with(double Tolerance::*field, double value) const {
    Tolerance derived = *this;
    derived.*field = value;
    return derived;
  }
};

}  // namespace Anasazi::detail
