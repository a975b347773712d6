#pragma once

#include "able/problem/Eigenpairs.hpp"
#include "able/problem/LinearSolver.hpp"
#include "able/ritz/Ordering.hpp"

namespace Anasazi::detail {

/// Which eigenvalues are wanted, and what of them.
struct Wanted {
  int nev = 1;
  Ordering ordering;
  bool leftVectors = false;             ///< if there is an adjoint
  bool checked = true;                  ///< missed values must be excluded
  std::optional<Complex> nearest = {};  ///< the values nearest to it are wanted, in the place of the ordering
  std::optional<double> radius = {};    ///< rational Krylov looks no further
  Points known = {};                    ///< if there are any, their vectors are wanted, however they rank
  bool inSlowRows = false;              ///< they are as slow as the slowest rows, and not as the typical one

  /// For the eigenvalues of A, or of A*.
  Ordering orderingOn(Side side) const { return side == Side::left ? ordering.conjugated() : ordering; }
};

template <class F>
class Process;

template <class F>
struct MethodState {
  int steps = 0;
  int blockSize = 0;
  int basisSize = 0;
  int capacity = 0;
  const Process<F>* process = nullptr;  ///< of ABLE or block Arnoldi
};

/// What a status test sees of a running method.
template <class F>
struct Snapshot {
  Points values;                  ///< best first
  std::vector<double> residuals;  ///< ‖A x - λ M x‖ / ‖M x‖, perhaps from small matrices
  std::function<Block<F>(int number)> vectors;  ///< collective; the first ones, packed
  /// Collective. The first pairs, with new products. There are none on a side that the method does not build.
  std::function<Eigenpairs<F>(int number, Side side)> measure;
  Tolerance tolerance;
  MethodState<F> state = {};
};

template <class F>
struct Problem {
  Pencil<F> pencil;
  Wanted wanted;
  Tolerance tolerance;
  Block<F> start;           ///< at least one vector, which may be zero
  Block<F> auxiliary = {};  ///< the problem is solved in their orthogonal complement
  /// Makes the solver for this problem, or for a transformed one. It is empty if there is none.
  std::function<std::shared_ptr<LinearSolver<F>>(const Problem&)> makeSolver = {};
  /// A criterion in the place of the tolerance. It returns the indices of the pairs that meet it.
  std::function<std::vector<int>(const Snapshot<F>&)> globalTest = {};
  /// It sees every cycle, and may end the solve.
  std::function<bool(const Snapshot<F>&)> debugTest = {};
  bool isAdjoint = false;  ///< it is the left side of another problem

  std::int64_t dimension() const { return start.length() - auxiliary.width(); }
  bool seeksLeftVectors() const { return wanted.leftVectors && pencil.aAdjoint && !pencil.isSelfAdjoint(); }
  /// Collective. How many of the first `number` pairs pass the global test.
  int passingGlobalTest(const Snapshot<F>& snapshot, int number) const {
    const std::vector<int> passing = globalTest(snapshot);
    return static_cast<int>(std::count_if(passing.begin(), passing.end(), [&](int j) { return j < number; }));
  }
  /// A snapshot of pairs that have been measured.
  Snapshot<F> snapshotOf(const Eigenpairs<F>& pairs) const;
  /// Collective. Sets the norms of the tolerance, unless they are known.
  void estimateNorms();
  /// Collective. Throws AbleParameterError for a bad nev or start, or for values without error estimates.
  void requireValid() const;
};

/// Collective. A lower bound on ‖A‖₂, by power steps from the random vector x.
template <class F>
double estimateNorm(LinearMap<F>& op, Block<F> x, int steps);

}  // namespace Anasazi::detail
