#pragma once

// The error of a two-sided Ritz value. Let X and Y span the wanted right and left vectors, and let θ be an
// eigenvalue of (Y* X)⁻¹ Y* A X, with unit vectors x and y and their residuals r and s. To second order,
//   θ - λ = s* (A₂₂ - λ)⁻¹ r / y* x,
// where A₂₂ is A on the complement of the wanted vectors. Close values within the wanted set do not enter.

#include <functional>
#include <optional>

#include "able/problem/Problem.hpp"
#include "able/ritz/RitzPairs.hpp"
#include "able/space/RandomStream.hpp"

namespace Anasazi::detail {

/// Ritz pairs of A, and those of A*.
template <class F>
struct PairsOfBothSides {
  RitzPairs<F> right;
  RitzPairs<F> left;
  double condition = infinity;  ///< bounds 1 / |y* x| for all pairs; known only for two-sided values
};

/// Collective. The pairs of the two-sided projection on those spans, which it takes over. Their values are
/// y* A x / y* x. There are none if the spans are too near to orthogonal.
template <class F>
std::optional<PairsOfBothSides<F>> twoSidedPairs(const Problem<F>& problem, const Sides<F>& spans,
                                                 const Tolerance& tolerance, RandomStream& random);

/// What the estimates assume of the rest of the spectrum.
struct Isolation {
  /// No other eigenvalue lies this far behind the last wanted one. The check for missed values must show it.
  double clearance = 0;
  std::vector<double> separations;  ///< 1 / ‖(A₂₂ - λ)⁻¹‖ for each wanted value

  /// The residual, on both sides, with which value j has an estimate of `error` that can be trusted.
  double residualFor(int j, double error, double condition) const;
};

/// Collective. From Ritz pairs that go beyond the `wanted` ones.
template <class F>
Isolation isolationOf(const RitzPairs<F>& pairs, int wanted, const Ordering& ordering);

/// The factor by which the residuals must fall for valueErrors() to hold, and to meet the tolerance.
template <class F>
double excessOfValues(const PairsOfBothSides<F>& pairs, const Isolation& isolation,
                      const Tolerance& tolerance);

/// The estimate for each value.
template <class F>
std::vector<double> valueErrors(const PairsOfBothSides<F>& pairs, const Isolation& isolation,
                                const Tolerance& tolerance);

}  // namespace Anasazi::detail
