#pragma once

#include <functional>
#include <vector>

#include "able/dense/Field.hpp"

namespace Anasazi::detail {

/// A point at which a residual, or the exclusion bound, must still fall by the factor exp(deficit).
struct WeakPoint {
  Complex point;
  double deficit = 0;
  bool isRitzValue = false;
  double blur = 0;  ///< how far the eigenvalue may be from such a value
};

/// All that the next pole depends on.
struct PoleSituation {
  std::vector<WeakPoint> weakPoints;  ///< at least one
  Points ritzValues;
  Points bulk;  ///< those that are not both wanted and converged, and those that restarts have purged
  int blockSize = 2;
  Points held;  ///< the poles that are factorised, the current one first
  std::function<Complex(Complex)> nearestShift = [](Complex s) { return s; };
  Complex outward = 1;       ///< the unit step away from the unwanted eigenvalues
  bool staysOutside = true;  ///< the wanted values lie at the edge of the spectrum
  bool realField = true;
  double factorizationCost = 10;  ///< in steps
  int stepsSinceFactorization = 0;
  double reach = infinity;  ///< a pole beyond this modulus adds rounding, and gains little
  double resolution = 0;    ///< distances under it mean nothing
};

struct PoleChoice {
  Complex pole;
  double clearance = 0;  ///< its distance from the bulk of the spectrum
  WeakPoint weakest;     ///< the weak point that it serves best
};

/// The pole that removes the most deficit for its cost.
PoleChoice choosePole(const PoleSituation& situation);

/// Gram-Schmidt makes a step with a large basis cost that many usual ones.
double relativeStepCost(int basisSize);

/// How many steps to take before the next convergence check on a basis of that size, so that the work on
/// small matrices stays under that on long vectors.
int stepsBetweenChecks(double order, int basisSize, int stepWidth);

/// Flops of a convergence check, which takes a Schur form.
double checkWork(double basisSize);

}  // namespace Anasazi::detail
