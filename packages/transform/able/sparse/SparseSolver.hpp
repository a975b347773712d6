#pragma once

#include <string>

#include "able/inner/SolverOptions.hpp"
#include "able/sparse/PencilEntries.hpp"

namespace Anasazi::detail {

/// Overwrites this rank's rows of b with those of K⁻¹ b, or of K⁻* b. It is collective, and throws
/// AbleInnerSolveError on every rank if it fails.
template <class Scalar>
using Factors = std::function<void(Matrix<Scalar>& b, bool adjoint)>;

/// What a symbolic analysis predicts for one real factorisation, summed over the ranks.
struct Fill {
  double entries = 0;
  double flops = 0;
  double bytes = 0;
  bool frontal = false;  ///< the factors will be FrontalFactors
};

/// A smaller factorisation runs on the first rank alone.
inline bool repaysMessages(const Fill& fill, int ranks) { return ranks > 1 && fill.flops > 5e9; }

/// Whether nested dissection would save more than its slow analysis costs.
inline bool repaysDissection(const Fill& fill, double nonzeros, double order) {
  return fill.flops > 1e5 * nonzeros && nonzeros < 0.01 * order * order;
}

/// Solves with real or complex matrices that share one pattern. Every call is collective.
class SparseSolver {
 public:
  virtual ~SparseSolver() = default;

  /// There is none if the solver cannot tell.
  virtual std::optional<Fill> fill() = 0;

  /// The same without a second analysis, so that it may be too high.
  virtual std::optional<Fill> roughFill() { return fill(); }

  /// The result is empty if the matrix is singular. Any other failure throws, with the solver's own words.
  virtual Factors<double> factorize(const std::vector<double>& values) = 0;
  virtual Factors<Complex> factorize(const std::vector<Complex>& values) = 0;
};

using PatternPtr = std::shared_ptr<const SparsePattern>;

/// The one that the options ask for.
std::unique_ptr<SparseSolver> sparseSolver(const PatternPtr& pattern, const SolverOptions& options);

using SolverMaker = std::function<std::unique_ptr<SparseSolver>()>;

/// FrontalFactors on the first rank. A factorisation that repays messages or dissection goes to the solver
/// that `large` makes, unless that is null. The result is null if the matrix exceeds its indices.
std::unique_ptr<SparseSolver> frontalSolver(const PatternPtr& pattern, const SolverMaker& large);

/// Null if the package was built without MUMPS, or the matrix exceeds its indices.
std::unique_ptr<SparseSolver> mumpsSolver(const PatternPtr& pattern);

/// The memory of the ranks that will hold the factors, within the limits of their processes. Collective.
double availableMemory(const SparsePattern& pattern, const Fill& fill);

}  // namespace Anasazi::detail
