#pragma once

#include "able/method/rational/RationalRun.hpp"

namespace Anasazi::detail {

/// Eigenvalues that have converged, with their packed right vectors.
template <class F>
struct RightSide {
  Points values;
  Block<F> vectors;
  std::vector<double> targets;  ///< the residuals that they met
  PoleSituation situation;
  double tau = 0;  ///< a point that is no eigenvalue
};

/// Packed left vectors for those very values, from a rational Krylov space of A* and M* with the poles that
/// are held. Those of a multiple value are biorthogonal to its right vectors.
template <class F>
Block<F> rationalLeftVectors(RationalRun<F>& run, const RightSide<F>& right);

}  // namespace Anasazi::detail
