#pragma once

#include "able/problem/Candidates.hpp"

namespace Anasazi::detail {

/// What the verifier finds, in the order in which it looks.
enum class Finding {
  stopped,           ///< the method did not finish; see Stop
  residual,          ///< a true residual misses the tolerance
  unscaledResidual,  ///< the same, but only in the user's units
  unchecked,         ///< the evidence does not exclude a missed value
  illConditioned,
  hugeRows,
  valueErrors,  ///< an error estimate misses the tolerance, which is on the values
  openOrder,    ///< the margin for ties, or an error, is too wide beside the boundary of stability
  converged,
};

/// The vectors are packed, and belong to the report's eigenvalues.
template <class F>
struct Solution {
  AbleReport report;
  Eigenpairs<F> right = {};
  Eigenpairs<F> left = {};
  Eigenpairs<F> approximate = {};  ///< the report's approximations
};

template <class F>
struct Verdict {
  Finding finding = Finding::stopped;
  double excess = 0;     ///< the factor by which the residuals must fall to cure the finding
  double condition = 1;  ///< the largest
  Solution<F> solution;
};

/// Collective. The only function that says "converged". It holds the candidates against the problem as the
/// user `posed` it: true residuals of both sides, the evidence that none was missed, and correct digits.
///
/// The candidates belong to `scaled`, which is that problem, or else what `scaling` has made of it. The
/// residuals must then pass in both. The values are the same, and the scaled problem gives their errors.
/// The solution's report is `work`, with the verdict filled in.
template <class F>
Verdict<F> verify(const Problem<F>& posed, const Problem<F>& scaled, const Transform<F>* scaling,
                  Candidates<F> found, const AbleReport& work);

}  // namespace Anasazi::detail
