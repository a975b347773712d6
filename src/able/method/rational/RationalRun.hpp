#pragma once

#include "able/method/rational/Decomposition.hpp"
#include "able/method/rational/PoleChoice.hpp"
#include "able/parameters/Options.hpp"
#include "able/problem/Candidates.hpp"
#include "able/problem/Ledger.hpp"

namespace Anasazi::detail {

/// What the two sides of one rational Krylov solve share: the poles, and the limit on a basis.
template <class F>
struct RationalRun {
  RationalRun(Problem<F>& given, LinearSolver<F>& solver, const Options& chosen, Ledger& counts);

  /// The most vectors that a basis with this block may hold.
  int capacity(int blockSize) const;
  /// Collective. Moves to the pole that serves the weak points best, and notes that in the cycle.
  void movePole(PoleSituation situation, AbleCycle& cycle);
  /// Collective. Takes that many steps, or fewer if the basis is full, breaks down or is interrupted. Where a
  /// step would fill the space, the decomposition spans it, with the pole `tau`.
  void extend(Decomposition<F>& krylov, int steps, double tau);
  void spanWholeSpace(Decomposition<F>& krylov, double tau);
  /// Whether the limits allow that, and the search has `failed`, or its checks have cost as much work.
  bool prefersWholeSpace(double work, bool failed) const;

  Problem<F>& problem;
  const Options& options;
  Ledger& ledger;
  SolverHints<F> hints;
  SpectralScale scale;
  Poles<F> poles;
  bool hasExactSolves;
  double leastClearance = 0;  ///< of a pole, where the shift is an eigenvalue
  Complex firstPole;          ///< the one that the search began with
};

}  // namespace Anasazi::detail
