#pragma once

#include <functional>
#include <optional>

#include "able/space/LinearMap.hpp"

namespace Anasazi::detail {

/// x = (A - sM)⁻¹ b, or x = (A - sM)⁻* b. In the real field with a complex s, b and x hold the real parts of
/// their columns, and then the imaginary parts.
template <class F>
using ShiftedSolve = std::function<void(const Block<F>& b, const Block<F>& x, bool adjoint)>;

/// The moduli that the entries of a pencil suggest for its eigenvalues.
struct SpectralScale {
  double typical = 1;  ///< of the eigenvalues of one row
  double largest = 1;
  bool isBound = false;  ///< no eigenvalue exceeds `largest`
};

/// Times the typical modulus. Beyond it, 1 / (λ - τ) drowns in rounding.
inline constexpr double largestRadius = 1e9;

/// A x = λ M x, and a way to solve with A - sM.
template <class F>
struct PencilProblem {
  MapPtr<F> a;
  MapPtr<F> m;         ///< null for the identity
  MapPtr<F> aAdjoint;  ///< null if there are no left vectors to be had
  MapPtr<F> mAdjoint;

  /// The result is empty if A - sM is singular. All ranks get the same verdict.
  std::function<ShiftedSolve<F>(Complex s)> factorize;
  std::function<Complex(Complex s)> nearestShift = [](Complex s) { return s; };  ///< that it can take
  double factorizationCost = 10;                                                 ///< in solves with a block
  int heldFactorizations = 1;  ///< how many may be alive at once

  std::optional<SpectralScale> scale;  ///< without it, ‖A‖ / ‖M‖ is taken

  /// Bounds |Re λ| and |Im λ| for the eigenvalues right of `edge`, or left of it if the direction is -1. It
  /// may be empty.
  std::function<double(double direction, double edge)> enclosure;

  /// |y|ᵀ(|r| + ε (|A| + |λ| |M|) |x|) for each value, from packed blocks. Empty if the entries are unknown.
  std::function<std::vector<double>(const Block<F>& y, const Block<F>& r, const Block<F>& x, const Points&)>
      perturbationByEntries;

  /// Scales the rows of a random G, so that M G is as large as G was along any direction in the range of M.
  /// It may be empty.
  std::function<void(const Block<F>&)> equilibrate;

  Block<F> initial;  ///< at least one vector, which may be zero
  int nev = 1;
  double epsilon = doubleEpsilon;

  /// M x, or M* x. It is x itself for the identity.
  Block<F> weighted(const Block<F>& x, bool adjoint) const { return m ? (*(adjoint ? mAdjoint : m))(x) : x; }
};

}  // namespace Anasazi::detail
