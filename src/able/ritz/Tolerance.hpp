#pragma once

#include <algorithm>
#include <cmath>
#include <functional>
#include <optional>

#include "able/dense/Field.hpp"

namespace Anasazi::detail {

/// How small a residual must be.
struct Tolerance {
  static constexpr double acceptanceFloor = 1000;  ///< in units of rounding()

  double tol = doubleEpsilon;
  bool relative = true;
  double epsilon = doubleEpsilon;
  double norm = 0;      ///< a lower bound on ‖A‖₂; 0 until it is estimated
  double massNorm = 0;  ///< the same for M; 0 if there is none
  bool requiresDigits = false;
  bool onValues = false;      ///< tol bounds the error estimates, and not the residuals
  double safetyFactor = 0.9;  ///< the share of the requested tolerance that is the target
  double targetFloor = 50;    ///< higher where rounding does not allow it
  /// For a transformed problem: the residual that keeps the original problem within its tolerance.
  std::function<double(Complex)> transformed = nullptr;
  /// The shift of an inverse that the user has given. tol then holds for the operator with that inverse.
  std::optional<Complex> givenInverse = std::nullopt;

  /// What "converged" promises of ‖A x - λ M x‖, for a unit x with that ‖M x‖.
  double limit(Complex value, double weight) const {
    const double floor = roundingLimit(value);
    if (!givenInverse) return std::max(requested(value) * (relative ? weight : 1), floor);
    // A residual r of that operator gives the pencil the residual M r, or M r (λ - σ)² under a shift.
    const double slack = std::max(10 * tol, std::sqrt(epsilon)) * (massNorm > 0 ? massNorm : 1);
    return slack * (std::abs(value) + std::abs(value - *givenInverse)) + floor;
  }
  /// The same for a standard problem: max(tol |λ|, 1000 ε ‖A‖).
  double acceptance(Complex value) const { return std::max(requested(value), acceptanceFloor * rounding()); }
  /// Where the iteration stops. Staying well under 1000 ε ‖A‖ gains digits for small values.
  double target(Complex value) const {
    const double needed = transformed ? std::min(requested(value), transformed(value)) : requested(value);
    return std::max(safetyFactor * needed, targetFloor * rounding());
  }

  bool targetIsFloor(Complex value) const { return target(value) <= targetFloor * rounding(); }

  double requested(Complex value) const { return relative ? tol * std::abs(value) : tol; }
  double rounding() const { return epsilon * (norm > 0 ? norm : 1); }
  /// The error of forming A x - λ M x.
  double rounding(Complex value) const {
    const double ofMass = epsilon * std::abs(value);
    return massNorm > 0 ? epsilon * norm + ofMass * massNorm : std::max(rounding(), ofMass);
  }
  double roundingLimit(Complex value) const { return acceptanceFloor * rounding(value); }

  /// In the units of the eigenvalues, in which the norm is ‖A‖ / ‖M‖.
  Tolerance ofValues() const { return massNorm > 0 ? withNorms(norm / massNorm, 0) : *this; }
  Tolerance withNorms(double a, double m) const {
    return with(&Tolerance::norm, a).with(&Tolerance::massNorm, m);
  }
  Tolerance withSafetyFactor(double factor) const { return with(&Tolerance::safetyFactor, factor); }
  Tolerance withTargetFloor(double floor) const { return with(&Tolerance::targetFloor, floor); }
  Tolerance absolute(double residual) const {
    return {residual, false, epsilon, norm, massNorm, requiresDigits, false, safetyFactor, targetFloor};
  }
  /// The tightest one whose target that residual meets.
  Tolerance metBy(double residual) const { return absolute(1.01 * residual / safetyFactor); }

 private:
  Tolerance with(double Tolerance::*field, double value) const {
    Tolerance derived = *this;
    derived.*field = value;
    return derived;
  }
};

}  // namespace Anasazi::detail
