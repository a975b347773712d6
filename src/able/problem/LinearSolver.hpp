#pragma once

#include <functional>
#include <optional>
#include <string>

#include "able/problem/Pencil.hpp"

namespace Anasazi::detail {

/// x = (A - sM)⁻¹ b, or x = (A - sM)⁻* b. In the real field with a complex s, b and x hold the real parts of
/// their columns, and then the imaginary parts.
template <class F>
using ShiftedSolve = std::function<void(const Block<F>& b, const Block<F>& x, Side side)>;

/// The moduli that the entries of a pencil suggest for its eigenvalues.
struct SpectralScale {
  /// Times the typical modulus. Beyond it, 1 / (λ - τ) drowns in rounding.
  static constexpr double largestRadius = 1e9;

  double typical = 1;  ///< of the eigenvalues of one row
  double largest = 1;
  bool isBound = false;  ///< no eigenvalue exceeds `largest`
};

/// Bounds |Re λ| and |Im λ| for the eigenvalues right of `edge`, or left of it if the direction is -1.
using Enclosure = std::function<double(double direction, double edge)>;

/// What rational Krylov plans with. The functions may be empty.
template <class F>
struct SolverHints {
  double factorizationCost = 10;            ///< in solves with a block
  int heldFactorizations = 1;               ///< how many may be alive at once
  std::optional<SpectralScale> scale = {};  ///< without it, ‖A‖ / ‖M‖ is taken
  Enclosure enclosure = {};
  /// Scales the rows of a random G, so that M G is as large as G was along any direction in the range of M.
  std::function<void(const Block<F>&)> equilibrate = {};
};

/// Solves with the combinations of A and M. Every call is collective. The defaults are for a solver of the
/// user's, who has chosen the method too.
template <class F>
class LinearSolver {
 public:
  virtual ~LinearSolver() = default;

  /// It is empty if A - sM has a zero pivot, or if `strict` and it is singular to rounding.
  virtual ShiftedSolve<F> factorize(Complex s, bool strict) = 0;
  /// It is empty if M is singular to rounding.
  virtual ShiftedSolve<F> factorizeMass() { return {}; }
  /// The shift that it can take in the place of s.
  virtual Complex nearestShift(Complex s) const { return s; }
  virtual SolverHints<F> hints() { return {}; }
  /// The relative residual of an iterative solve; 0 for a direct one, or if it is unknown.
  virtual double tolerance() const { return 0; }
  /// Whether it can factorise for any shift.
  virtual bool isDirect() const { return false; }
  /// Of M⁻¹ A, or of (A - sM)⁻¹ M.
  virtual std::optional<OperatorCost> operatorCost(bool /*shifted*/) { return std::nullopt; }

  virtual bool massHasZeroRows() { return false; }
  virtual bool massIsDiagonal() { return false; }
  /// The strongly connected component of each of this rank's rows, if entries lie between some.
  virtual std::optional<std::vector<int>> components() { return std::nullopt; }
  /// Whether rational Krylov can tell all the eigenvalues from infinite ones.
  virtual bool resolvesAllRows() { return false; }
  /// Whether rational Krylov can run, and is predicted to beat a filter that still needs this work.
  virtual bool beatsFilter(double /*work*/) { return false; }

  virtual std::vector<std::string> warnings() const { return {}; }
};

}  // namespace Anasazi::detail
