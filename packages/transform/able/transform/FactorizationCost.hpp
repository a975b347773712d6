#pragma once

// What rational Krylov costs, from counts. Work is in the unit of OperatorCost, summed over all rows.

#include <algorithm>

#include "able/sparse/SparseSolver.hpp"

namespace Anasazi::detail {

/// A factorisation runs at the speed of BLAS 3, after it has assembled each front.
inline double factorizationWork(const Fill& fill) { return 0.3 * fill.flops + 130 * fill.entries; }

/// A solve with a block streams the factors, and its Gram-Schmidt step the basis.
inline double stepWork(const Fill& fill, double order) { return 10 * fill.entries + 400 * order; }

/// A usual solve has 4 poles and 50 steps, and its small matrices take a time of their own.
inline double rationalWork(const Fill& fill, double order) {
  return 4 * factorizationWork(fill) + 50 * stepWork(fill, order) + 1e9;
}

/// The least that it can be. A filter that needs less is not worth an analysis.
inline double leastRationalWork(double nonzeros, double order) {
  constexpr double leastFill = 5;
  return rationalWork({leastFill * nonzeros, 0, 0}, order);
}

/// How many factorisations, real or complex, fit in half of the memory.
inline int factorizationsThatFit(const Fill& fill, double memory) {
  constexpr double most = 8;  // a pole is rarely taken up again after that many others
  return static_cast<int>(std::min(memory / 2 / (2 * fill.bytes + 1), most));
}

}  // namespace Anasazi::detail
