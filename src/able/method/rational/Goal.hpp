#pragma once

#include <optional>
#include <string>
#include <vector>

#include "able/problem/Problem.hpp"

namespace Anasazi::detail {

/// Which eigenvalues rational Krylov looks for: those at one edge of the spectrum, or those nearest a point.
struct Goal {
  Complex direction =
      1;  ///< 1 for the rightmost, -1 for the leftmost, ±i for the top and the bottom; 0 for the nearest
  Complex centre;
  bool folded = false;  ///< a point ranks as its conjugate does

  static Goal rightmost() { return {1, 0}; }
  static Goal nearest(Complex shift) { return {0, shift}; }

  /// Not every ranking has one.
  static std::optional<Goal> of(const Wanted& wanted);
  static constexpr const char* refusal =
      R"(rational Krylov needs "Which" to be LR, SR, SM or LI, or SI for a complex problem, and no sort manager)";

  bool isHalfPlane() const { return direction != 0.0; }
  bool isVertical() const { return direction.imag() != 0; }

  /// Smaller is better. It changes by no more than z does.
  double key(Complex z) const {
    const double along = (std::conj(direction) * z).real();
    return !isHalfPlane() ? std::abs(z - centre) : folded ? -std::abs(along) : -along;
  }

  /// The unit step that leads away from the unwanted eigenvalues.
  Complex outward() const { return isHalfPlane() ? direction : 1; }

  /// As in AbleExcludedRegion.
  std::string which() const {
    if (!isHalfPlane()) return "nearest";
    return std::string(direction.real() + direction.imag() > 0 ? "L" : "S") + (isVertical() ? "I" : "R");
  }
};

/// The points whose key is under `level`, and whose real and imaginary parts are within `radius`.
struct SearchRegion {
  Goal goal;
  double level = 0;
  double radius = infinity;
  bool mirrored = false;        ///< the problem is real, so that the conjugate of each point belongs too
  double enclosure = infinity;  ///< a smaller radius, beyond which it is known to hold no eigenvalue

  double reach() const { return std::min(radius, enclosure); }
  bool inRange(Complex z) const { return std::abs(z.real()) < radius && std::abs(z.imag()) < radius; }
  double key(Complex z) const { return std::min(goal.key(z), goal.key(mirrored ? std::conj(z) : z)); }
  bool contains(Complex z) const {
    return std::max(std::abs(z.real()), std::abs(z.imag())) < reach() && key(z) < level;
  }

  /// Points of the boundary, each nearer to the next than to any of the singularities. A rational function
  /// with those poles has no peak between them. Mirror images are left out.
  Points boundary(const Points& singularities) const;
};

/// The distance from z to the k-th nearest point, counted from 0, or to the farthest if there are too few.
double distanceToNearest(Complex z, const Points& points, int k = 0);

}  // namespace Anasazi::detail
