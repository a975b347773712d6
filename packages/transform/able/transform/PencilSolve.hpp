#pragma once

#include "able/solver/Solve.hpp"
#include "able/transform/StoredPencil.hpp"

namespace Anasazi::detail {

/// What the user asked of a pencil, beside the sublist "Transform".
template <class F>
struct PencilRequest {
  Options options;
  Ordering ordering;
  Hooks<F> hooks;
  bool hermitian = false;
  bool hasSortManager = false;

  /// The Chebyshev solver on A alone, with its tuned kernels.
  std::function<Solution<F>(const Hooks<F>&)> solveStandard;

  /// Collective. The largest |a_ii / m_ii| over their geometric mean. It needs no copy of the entries.
  std::function<double()> diagonalSpread;
};

/// Chooses the method that "Type" leaves open, and runs it.
template <class F>
Solution<F> solvePencil(StoredPencil<F>& pencil, const PencilRequest<F>& request);

}  // namespace Anasazi::detail
