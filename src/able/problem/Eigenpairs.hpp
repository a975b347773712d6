#pragma once

#include "able/problem/Pencil.hpp"
#include "able/ritz/Tolerance.hpp"

namespace Anasazi::detail {

/// Values with their packed vectors, of one side. Once they are measured, the vectors have the length 1.
template <class F>
struct Eigenpairs {
  Points values;
  Block<F> vectors;
  std::vector<double> residuals = {};  ///< ‖A x - λ M x‖, or ‖y* A - λ y* M‖, from products with A and M
  std::vector<double> weights = {};  ///< ‖M x‖, or ‖y* M‖

  /// Collective. It normalises the vectors in place.
  static Eigenpairs measure(const Pencil<F>& pencil, const Block<F>& vectors, const Points& values,
                            Side side = Side::right);
  /// Collective. The same, but each value becomes the one with the least residual. A value stays if it
  /// would leave its side of the real axis in a real problem.
  static Eigenpairs refine(const Pencil<F>& pencil, const Block<F>& vectors, const Points& values);

  int size() const { return count(values); }
  bool isMeasured() const { return count(residuals) == size(); }
  /// A residual over what the tolerance allows.
  double excess(int j, const Tolerance& tolerance) const {
    return residuals[j] == 0 ? 0 : residuals[j] / tolerance.limit(values[j], weights[j]);
  }
  double largestExcess(const Tolerance& tolerance) const;
  /// The indices of the pairs with an excess of at most 1.
  std::vector<int> passing(const Tolerance& tolerance) const;
  Eigenpairs subset(const std::vector<int>& chosen) const;
};

/// Collective. x* y for each value, from packed vectors.
template <class F>
Points packedProducts(const Block<F>& x, const Block<F>& y, const Points& values);

}  // namespace Anasazi::detail
