#pragma once

// Cheap tests of the operator, made before the iteration.

#include "able/problem/Ledger.hpp"
#include "able/problem/Problem.hpp"

namespace Anasazi::detail {

/// The error of a value enters its left residual, so the right side aims further below the tolerance.
inline constexpr double rightSafetyFactor = 0.1;
inline constexpr double leftSafetyFactor = 0.5;

/// Power steps that bound ‖A‖ well enough for the tolerance. A costly operator gets one.
inline constexpr int usualPowerSteps = 3;

/// Collective. Readies a standard problem for a method: estimates ‖A‖ by that many power steps, throws if
/// the operator or its adjoint is faulty, and projects out the auxiliary vectors. From now on, the ledger
/// counts the applications.
template <class F>
void probe(Problem<F>& problem, int steps, Ledger& ledger);

/// Collective. Whether ‖A x‖ = ‖A* x‖ for the random vector x, as it is for every x if A is normal.
template <class F>
bool looksNormal(const Pencil<F>& pencil, const Block<F>& x);

}  // namespace Anasazi::detail
