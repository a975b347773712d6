#pragma once

// When two computed values are the same. Each radius is a multiple of the bound on their residuals.

#include <functional>

#include "able/ritz/Ordering.hpp"
#include "able/ritz/Packing.hpp"

namespace Anasazi::detail {

/// Copies of one eigenvalue. They share a space of eigenvectors.
inline constexpr double copyRadius = 0.5;
/// Possible copies of an eigenvalue whose condition is up to 100.
inline constexpr double nearCopyRadius = 100;
/// A cluster. No polynomial separates its values, so each needs a start vector of its own.
inline constexpr double clusterRadius = 1e4;

/// The indices of the values within that distance of the centre.
inline std::vector<int> valuesNear(const Points& values, Complex centre, double distance) {
  return indicesWhere(count(values), [&](int j) { return std::abs(values[j] - centre) <= distance; });
}

/// The indices of the values, grouped into copies. `bound` gives the residual bound of an index. Real
/// problems leave out the second member of each pair.
template <class F>
std::vector<std::vector<int>> groupCopies(const Points& values, const std::function<double(int)>& bound) {
  std::vector<std::vector<int>> groups;
  std::vector<bool> taken(values.size());
  for (int j = 0; j < count(values); ++j) {
    if (taken[j] || pairIndex<F>(values[j]) == -1) continue;
    std::vector<int>& group = groups.emplace_back();
    for (const int i : valuesNear(values, values[j], copyRadius * bound(j))) {
      if (taken[i] || pairIndex<F>(values[i]) != pairIndex<F>(values[j])) continue;
      taken[i] = true;
      group.push_back(i);
    }
  }
  return groups;
}

/// Rounding splits a short Jordan block, as a rigid-body mode gives, by about its true error. Where the parts
/// stay together and far from the rest, an error estimate of first order is far too high.
inline bool isInTightCluster(Complex value, const Points& ritzValues, double scale) {
  constexpr double tight = 1e-4, clear = 1e-2;  // of the scale
  const int copies = count(valuesNear(ritzValues, value, tight * scale));
  return copies > 1 && count(valuesNear(ritzValues, value, clear * scale)) == copies;
}

}  // namespace Anasazi::detail
