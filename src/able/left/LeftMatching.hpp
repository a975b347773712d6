#pragma once

#include <vector>

#include "able/search/PartialSchur.hpp"

namespace Anasazi::detail {

/// Left vectors, column for column with the right ones: A* y = conj(λ) y.
template <class F>
struct LeftVectors {
  Block<F> vectors;
  std::vector<double> residuals;
  std::vector<double> conditions;

  /// The largest ratio of a residual to its limit.
  double excess = infinity;

  std::string process;  ///< that found them
};

/// The indices of the values, grouped into copies. Real problems leave out the second member of each pair.
template <class F>
std::vector<std::vector<int>> groupCopies(const Points& values, const Tolerance& tolerance);

/// The condition of a value within a small matrix H, given the system of H* and its unit right vector x.
double conditionWithin(const Eigensystem& adjoint, Complex value, const Matrix<Complex>& x,
                       const Tolerance& tolerance);

/// Picks the left vectors from the basis of the pairs, given the projection of A* on it. The copies of an
/// eigenvalue get the dual basis of their right vectors.
template <class F>
LeftVectors<F> matchLeftVectors(Context<F>& context, const PartialSchur<F>& found, const RitzPairs<F>& pairs,
                                const Eigensystem& projection, const std::string& process);

}  // namespace Anasazi::detail
