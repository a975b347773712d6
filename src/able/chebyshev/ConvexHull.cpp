#include "able/chebyshev/ConvexHull.hpp"

#include <algorithm>

namespace Anasazi::detail {
namespace {

bool turnsLeft(Complex a, Complex b, Complex c) { return (std::conj(b - a) * (c - a)).imag() > 0; }

/// Half of Andrew's monotone chain, without its last corner.
Points chain(const Points& sorted) {
  Points corners;
  for (const Complex point : sorted) {
    while (corners.size() > 1 && !turnsLeft(corners[corners.size() - 2], corners.back(), point)) {
      corners.pop_back();
    }
    corners.push_back(point);
  }
  corners.pop_back();
  return corners;
}

}  // namespace

Points convexHull(Points points) {
  std::sort(points.begin(), points.end(), [](Complex a, Complex b) {
    return std::pair(a.real(), a.imag()) < std::pair(b.real(), b.imag());
  });
  points.erase(std::unique(points.begin(), points.end()), points.end());
  if (points.size() < 3) return points;
  Points hull = chain(points);
  std::reverse(points.begin(), points.end());
  const Points upper = chain(points);
  hull.insert(hull.end(), upper.begin(), upper.end());
  return hull;
}

}  // namespace Anasazi::detail
