#pragma once

#include <vector>

#include "able/method/projection/PartialSchur.hpp"

namespace Anasazi::detail {

/// It stands for infinity, which JSON cannot hold.
inline constexpr double hopelessCondition = 1e300;

/// Left vectors, column for column with the right ones: A* y = conj(λ) y.
template <class F>
struct LeftVectors {
  Eigenpairs<F> pairs;
  std::vector<double> conditions;
  double excess = infinity;      ///< the largest ratio of a residual to its limit
  std::string process;           ///< that found them
  bool needsWholeSpace = false;  ///< their search has asked for the dense method

  bool suffice(const PartialSchur<F>& found) const {
    return found.valueErrors.empty() ? excess <= 1 : pairs.size() > 0;
  }
};

/// The condition of a value within a small matrix H, given the system of H* and its unit right vector x.
double conditionWithin(const Eigensystem& adjoint, Complex value, const Matrix<Complex>& x,
                       const Tolerance& tolerance);

/// Picks the left vectors from the basis of the pairs, given the projection of A* on it. The copies of an
/// eigenvalue get the dual basis of their right vectors.
template <class F>
LeftVectors<F> matchLeftVectors(const Pencil<F>& pencil, const PartialSchur<F>& found,
                                const RitzPairs<F>& pairs, const Eigensystem& projection,
                                const std::string& process);

}  // namespace Anasazi::detail
