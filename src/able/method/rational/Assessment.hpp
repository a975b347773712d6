#pragma once

#include "able/method/rational/ExclusionBound.hpp"
#include "able/method/rational/Goal.hpp"
#include "able/method/rational/HarmonicRitz.hpp"
#include "able/method/rational/PoleChoice.hpp"
#include "able/ritz/Tolerance.hpp"

namespace Anasazi::detail {

/// An infinite eigenvalue that rounding has made finite keeps at least this residual, relative to its
/// modulus.
inline constexpr double spuriousResidual = 1e-6;

inline constexpr double cutMargin = 4;  ///< times the target residual; values within it tie

/// What a rational Krylov search must achieve.
struct Requirements {
  Goal goal;
  int nev = 1;
  Tolerance tolerance;  ///< whose norm is the typical modulus of an eigenvalue
  double radius = infinity;
  Enclosure enclosure;          ///< it may be empty
  bool finiteSpectrum = false;  ///< M is known to be nonsingular
  bool check = true;
  int checkedColumns = 0;  ///< the start vectors that carry the check along the boundary

  /// The residual at which a Ritz value has converged.
  double target(const RationalRitzValue& ritz) const;
  bool met(const RationalRitzValue& ritz) const { return ritz.residual <= target(ritz); }
};

/// What a decomposition has achieved, and what it still owes.
struct Assessment {
  std::vector<int> wanted;     ///< best first, and a pair with its positive imaginary part first
  std::vector<int> converged;  ///< those of them
  SearchRegion region;         ///< the points that would rank ahead of the last of them
  Complex cut;
  double margin = 0;
  bool enough = false;  ///< there are nev finite Ritz values
  std::vector<WeakPoint> weakPoints;
  int columnsNeeded = 0;   ///< one more than the copies of any value
  bool boundHolds = true;  ///< no value that was purged lies in the region

  bool complete(int columns) const { return weakPoints.empty() && boundHolds && columnsNeeded <= columns; }
  double deficit() const;
};

template <class F>
Assessment assess(const HarmonicRitz<F>& ritz, const ExclusionBound<F>& bound, const Requirements& required);

}  // namespace Anasazi::detail
