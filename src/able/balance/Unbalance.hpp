#pragma once

#include "able/solver/Solve.hpp"

namespace Anasazi::detail {

/// The balanced problem is solved this much tighter. D stretches a residual and its vector differently, and
/// it suits the largest values: a slow mode of a stiff oscillator gets the condition ω_max / 2ω.
inline constexpr double balancingMargin = 1000;

/// The user's problem, and the way back to it.
template <class F>
struct Unbalancing {
  std::function<MapPtr<F>(bool adjoint)> a;
  std::function<MapPtr<F>(bool adjoint)> m;  ///< it gives null for the identity
  std::function<void(const Block<F>& x, bool inverse)> scale;
  double epsilon;
};

/// Turns the solution for D⁻¹ A D into that for A, with the residuals measured again. The error estimates
/// stand, since the similarity is exact. Returns false if a converged solution now misses the tolerance.
template <class F>
bool unbalance(Solution<F>& solution, const Unbalancing<F>& original, const Options& options);

}  // namespace Anasazi::detail
