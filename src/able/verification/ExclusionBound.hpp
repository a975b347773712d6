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

#include "able/lanczos/Process.hpp"
#include "able/ritz/WantedRegion.hpp"

namespace Anasazi::detail {

/// The probability with which a check may overlook an eigenvalue.
inline constexpr double missRisk = 1e-4;

/// The logarithm of the factor by which ‖Φ‖ must still fall to show that `region` holds no eigenvalue of B
/// but the `found` ones, which begin with the `wanted` ones. It is infinite if going on would not help, or if
/// the bound costs more than `budget`.
template <class F>
double exclusionShortfall(const Process<F>& process, double noise, const Points& found, int wanted,
                          const WantedRegion& region, double budget);

}  // namespace Anasazi::detail
