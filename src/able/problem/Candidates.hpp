#pragma once

#include "AnasaziAbleReport.hpp"
#include "able/problem/Problem.hpp"

namespace Anasazi::detail {

/// Why a method stopped.
enum class Stop {
  finished,  ///< it has nothing left to do; the verifier decides whether that is convergence
  debugTest,
  interrupt,
  restartLimit,
  stagnation,
  rounding,         ///< the errors of the operator keep a residual up
  globalTest,       ///< it does not pass, although the residuals can fall no further
  uncertainSet,     ///< the pairs converged, but the exclusion bound did not
  leftVectors,      ///< the right vectors converged, but not the left ones
  tooCostly,        ///< another method is predicted to take less work
  needsWholeSpace,  ///< the dense method is the cheaper, or the last resort
  singular,         ///< the matrix to invert is
  infiniteValues,   ///< some wanted values cannot be told from infinite ones
  unranked,         ///< inexact solves have left the order of the last values open
  conservative,     ///< too many values lie on the boundary of stability
  pseudospectrum,   ///< the values may be mere points of it
};

/// Beyond this condition, first-order estimates need the true residuals, and Jordan chains are suspected.
inline constexpr double untrustedCondition = 1e6;

/// A condition number without units, ‖M x‖ ‖y‖ / |y* M x|, and the error of a value that follows from it.
struct ErrorEstimate {
  double condition = 1;
  double error = 0;
};

/// What a method returns: the wanted pairs as far as it has come, and its evidence.
template <class F>
struct Candidates {
  Stop stop = Stop::finished;
  Eigenpairs<F> right = {};       ///< best first; a transform leaves them unmeasured
  Eigenpairs<F> left = {};        ///< for the same values, or none
  std::vector<int> settled = {};  ///< the pairs that have met the method's own target
  /// For each pair. With left vectors there may be none, and the verifier then takes them from the vectors.
  std::vector<ErrorEstimate> estimates = {};

  AbleExcludedRegion region = {};  ///< the points that rank ahead of the last value
  bool regionIsEmpty = false;      ///< the exclusion bound shows that it holds no further eigenvalue
  bool marginIsLeast = false;      ///< no tighter tolerance would narrow the region's margin
  Points ritzValues = {};          ///< best first, the wanted ones included

  /// Linear solves resolve values on this scale, however large ‖A‖ is. There is none without them.
  std::optional<double> resolvedScale = {};
  double distanceFromShift = 0;  ///< the largest, if the values come from one shift
};

/// Maps a problem to an equivalent one, and the pairs of that one back.
template <class F>
class Transform {
 public:
  virtual ~Transform() = default;

  /// Collective.
  virtual Problem<F> forward(Problem<F> problem) const = 0;
  /// Collective. It may overwrite the vectors, and its result is unmeasured.
  virtual Eigenpairs<F> back(const Eigenpairs<F>& pairs, Side side) const = 0;
  /// Collective. Both sides, and the evidence.
  virtual void undo(Candidates<F>& found) const {
    found.right = back(found.right, Side::right);
    found.left = back(found.left, Side::left);
  }
};

/// What the user is told, with advice.
const char* reasonFor(Stop stop);

/// As a user would type it: 0.5, or 0.5+2i.
std::string complexText(Complex z, int digits = 3);

}  // namespace Anasazi::detail
