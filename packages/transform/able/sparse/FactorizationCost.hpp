#pragma once

// What rational Krylov costs, from counts. Work is in the unit of OperatorCost, summed over all rows.

#include <algorithm>

#include "able/sparse/SparseSolver.hpp"

namespace Anasazi::detail {

/// A factorisation runs at the speed of BLAS 3, after it has assembled each front.
inline double factorizationWork(const Fill& fill) {
  return fill.frontal ? 0.1 * fill.flops + 40 * fill.entries : 0.3 * fill.flops + 80 * fill.entries;
}

/// A solve spends most of its time on reading the factors, or in MUMPS on visiting the fronts.
inline OperatorCost solveCost(const Fill& fill, double order) {
  const double entries = fill.entries / order;
  const PassCost pass =
      fill.frontal ? PassCost{entries, entries / 2 + 15} : PassCost{8 * entries, entries + 30};
  return {pass, pass};
}

/// A solve with two columns, and its Gram-Schmidt step.
inline double stepWork(const Fill& fill, double order) {
  return (solveCost(fill, order).product.of(2) + 340) * order;
}

/// A usual solve has 3 poles and 40 steps for up to ten values, and its small matrices take a time of their
/// own.
inline double rationalWork(const Fill& fill, double order, int nev = 1) {
  return std::max(nev / 10.0, 1.0) * (3 * factorizationWork(fill) + 40 * stepWork(fill, order)) + 5e8;
}

/// A filter that needs less is not worth an analysis: the work of rational Krylov with MUMPS on little fill,
/// and twice that of the analysis, which may be in vain.
inline double workThatRepaysAnalysis(double nonzeros, double order) {
  constexpr double leastFill = 5, analysisPerEntry = 1500;
  return rationalWork({leastFill * nonzeros, 0, 0}, order) + 2 * analysisPerEntry * nonzeros;
}

/// A single forecast of the filter may be this much too high, so a smaller excess must show twice in a row.
inline constexpr double forecastScatter = 2;

inline constexpr double largestUnderestimate = 6;

/// The filter forecasts from Ritz values that have not converged. Where some rows are far stiffer than the
/// typical one, the wanted values lie closer together than those show, and the degree grows as the root of
/// that.
inline double likelyFilterWork(double forecast, double diagonalSpread) {
  return forecast * std::clamp(std::sqrt(diagonalSpread), 1.0, largestUnderestimate);
}

/// How many factorisations, real or complex, fit in half of the memory.
inline int factorizationsThatFit(const Fill& fill, double memory) {
  constexpr double most = 8;  // a pole is rarely taken up again after that many others
  return static_cast<int>(std::min(memory / 2 / (2 * fill.bytes + 1), most));
}

}  // namespace Anasazi::detail
