#pragma once

// Cheap tests of the operator, made before the iteration.

#include <cmath>
#include <sstream>

#include "AnasaziAbleErrors.hpp"
#include "able/space/LinearMap.hpp"

namespace Anasazi::detail {

/// A lower bound on ‖A‖₂, by power steps from the random vector x.
template <class F>
double estimateNorm(LinearMap<F>& op, Block<F> x, int steps) {
  constexpr double smallest = 1e-135;  // the squares of residuals ε times as small must not underflow
  double norm = 0, length = x.norms().front();
  for (int step = 0; step < steps && length > 0; ++step) {
    x = op(x.times(F(1 / length) * Matrix<F>::identity(1)));
    length = x.norms().front();
    op.requireFinite(length * length);
    norm = std::max(norm, length);
  }
  if (norm < smallest && x.times(F(1 / smallest) * Matrix<F>::identity(1)).norms().front() > 0) {
    throw AbleOperatorError("the operator's norm is under 1e-135, too small to square; scale it up");
  }
  return norm;
}

/// Whether ‖A x‖ = ‖A* x‖ for the random vector x, as it is for every x if A is normal.
template <class F>
bool looksNormal(LinearMap<F>& op, LinearMap<F>& adjoint, const Block<F>& x, double epsilon) {
  const double right = op(x).norms().front(), left = adjoint(x).norms().front();
  return std::abs(right - left) <= 1000 * epsilon * right;
}

/// Throws unless (A* y)* x = y* (A x) for the first random vector x and y = A x + the second.
template <class F>
void requireAdjoint(LinearMap<F>& op, LinearMap<F>& adjoint, const Block<F>& random, double epsilon) {
  const Block<F> x = random.columns(0, 1), y = random.columns(1, 1), ax = op(x);
  const double imageNorm = ax.norms().front();
  op.requireFinite(imageNorm);
  // With a part along A x the products are large, so that a wrong factor shows at any order.
  if (imageNorm > 0) y.update(F(y.norms().front() / imageNorm), ax, 1);
  const Block<F> ay = adjoint(y);
  const double scale = std::max(imageNorm * y.norms().front(), ay.norms().front() * x.norms().front());
  const double mismatch = std::abs(ay.inner(x)(0, 0) - y.inner(ax)(0, 0));
  adjoint.requireFinite(mismatch);
  if (mismatch <= 100 * std::sqrt(epsilon) * scale) return;
  std::ostringstream message;
  message << "the adjoint is not the operator's: (A* y)* x and y* (A x) differ by " << mismatch / scale
          << " of their scale; correct it, or turn \"Two-Sided\" off";
  throw AbleAdjointError(message.str());
}

}  // namespace Anasazi::detail
