#pragma once

#include <algorithm>
#include <vector>

#include "able/dense/Field.hpp"

namespace Anasazi::detail {

/// The indices of the converged values that would spoil a filter, and are better locked: those that would
/// stretch its ellipse, and wanted ones so far ahead of the rest that they would hold its degree down.
/// The values are ranked. `outlined` says that they show the whole spectrum, and not just its wanted end.
inline std::vector<int> findOutliers(const Points& values, const std::vector<bool>& converged, int wanted,
                                     bool outlined) {
  constexpr double leadFactor = 100;  // the degree can then grow about tenfold
  constexpr int neighbours = 5;       // that show how closely the next values lie
  Points rest;
  for (int i = 0; i < count(values); ++i) {
    if (!converged[i]) rest.push_back(values[i]);
  }
  if (count(rest) <= neighbours) return {};
  double extent = 0, spread = 0;
  for (int i = 0; i < count(rest); ++i) {
    extent = std::max(extent, std::abs(rest[i] - rest[0]));
    if (i <= neighbours) spread = extent;
  }
  std::vector<int> outliers;
  for (int i = 0; i < count(values); ++i) {
    double distance = infinity;
    for (const Complex z : rest) distance = std::min(distance, std::abs(values[i] - z));
    if ((outlined && distance > extent) || (i < wanted && distance > leadFactor * spread))
      outliers.push_back(i);
  }
  return outliers;
}

}  // namespace Anasazi::detail
