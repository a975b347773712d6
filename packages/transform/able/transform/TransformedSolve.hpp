#pragma once

#include "able/solver/Solve.hpp"
#include "able/transform/StoredPencil.hpp"

namespace Anasazi::detail {

/// The operator M⁻¹ A, (A - σM)⁻¹ M or (A - σM)⁻¹ (A - τM) that the options name.
template <class F>
struct TransformedOperator {
  const PencilProblem<F>& pencil;
  TransformOptions options;
  ShiftedSolve<F> solve;  ///< with the matrix that is inverted
  std::optional<OperatorCost> cost = {};
  int factorizations = 1;  ///< that `solve` took

  void apply(const Block<F>& x, const Block<F>& y, bool adjoint) const;
  Block<F> inverseTimes(const Block<F>& b, bool adjoint) const;

  /// The λ that belongs to one of its eigenvalues.
  Complex toEigenvalue(Complex theta) const;
};

/// Runs the Chebyshev solver on the operator. All that it reports is for the pencil.
template <class F>
Solution<F> solveTransformed(const TransformedOperator<F>& transform, bool hermitian, const Options& options,
                             const Ordering& ordering, const Hooks<F>& hooks);

}  // namespace Anasazi::detail
