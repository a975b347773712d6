#pragma once

// The search as its own check for missed values.
//
// Let u be a unit left eigenvector of B for an eigenvalue z that was not found, and so orthogonal to the
// found vectors. With the Φ of Transfer.hpp, ‖u* S‖ ≤ ‖Φ(z)‖. If the b columns of S hold noise of length η,
// then ‖u* S‖ < t η / √n has a probability of about t^b. Hence there is no eigenvalue where
//   ‖Φ(z)‖ < risk^(1/b) η / √n,
// and in a region without poles, ‖Φ‖ is largest on the boundary.
//
// The found vectors are not exact, so this leaves out a small disc round each found value. A further
// eigenvalue in a disc with c found ones would make c + 1 rows u* S dependent, to within ‖Φ‖. That has the
// probability t^(b - c). If c ≥ b, nothing follows. The discs grow with the weight of the found
// vectors in S, so the boundary is held to that same exponent.
//
// ABLE's left side gives such a bound too, for the right eigenvector. Its noise is partly independent, so a
// missed value needs two unlikely events, and each side has about half as far to go.

#include "able/method/krylov/Transfer.hpp"
#include "able/ritz/WantedRegion.hpp"

namespace Anasazi::detail {

/// The probability with which a check may overlook an eigenvalue.
inline constexpr double missRisk = 1e-4;

/// The product of two independent chances is under t with the probability t (1 - log t). This t gives
/// missRisk.
inline constexpr double missRiskOfBothSides = 7.8e-6;

/// What one side says of a region.
struct ExclusionEvidence {
  /// In some part of the region, a missed value needs ‖u* S‖ ≤ exp(logBound) η / √n in that many columns.
  struct Part {
    double logBound = infinity;
    int columns = 1;
  };

  std::vector<Part> parts = {Part()};

  /// The logarithm of the probability of the likeliest of those events.
  double logChance() const;

  /// The logarithm of the factor by which ‖Φ‖ must still fall for that probability to be `risk`.
  double logExclusionGap(double risk = missRisk) const;
};

/// Collective. That `region` holds no eigenvalue of B but the `found` ones, which begin with the `wanted`
/// ones. The bound is infinite if going on would not help, or if it costs more than `budget`.
template <class F>
ExclusionEvidence exclusionEvidence(const Relation<F>& relation, double noise, const Points& found,
                                    int wanted, const WantedRegion& region, double budget);

}  // namespace Anasazi::detail
