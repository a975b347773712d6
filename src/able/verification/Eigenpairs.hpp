#pragma once

#include <vector>

#include "able/ritz/Tolerance.hpp"
#include "able/space/LinearMap.hpp"

namespace Anasazi::detail {

/// Values with packed unit vectors, and residuals that were computed with the operator.
template <class F>
struct Eigenpairs {
  Points values;
  Block<F> vectors;
  std::vector<double> residuals;

  /// Normalises the vectors in place, and measures ‖A x - λ x‖ for the given values.
  static Eigenpairs measureRight(LinearMap<F>& op, const Block<F>& vectors, const Points& values);

  /// The same for ‖A* y - conj(λ) y‖.
  static Eigenpairs measureLeft(LinearMap<F>& adjoint, const Block<F>& vectors, const Points& values);

  /// Normalises the vectors in place, makes each value its Rayleigh quotient, and measures ‖A x - λ x‖.
  static Eigenpairs refine(LinearMap<F>& op, const Block<F>& vectors, const Points& values, bool hermitian);

  int size() const { return count(values); }

  Eigenpairs subset(const std::vector<int>& chosen) const;
};

}  // namespace Anasazi::detail
