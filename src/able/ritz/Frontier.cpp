#include "able/ritz/Frontier.hpp"

#include <algorithm>
#include <cmath>

namespace Anasazi::detail {

Frontier Frontier::beyondCircle(double radius) {
  return {[=](Complex z) { return std::abs(z) > radius; },
          [=](Complex z) { return std::polar(radius, std::arg(z)); }};
}

Points Frontier::facing(const Points& points) const {
  constexpr int directions = 16;
  Complex centre = 0;
  for (const Complex z : points) centre += z / static_cast<double>(points.size());
  double radius = 0;
  Points faces{nearest(centre)};
  for (const Complex z : points) {
    faces.push_back(nearest(z));
    radius = std::max(radius, std::abs(z - centre));
  }
  radius = std::max(radius, std::abs(faces.front() - centre));
  for (int direction = 0; direction < directions; ++direction) {
    faces.push_back(nearest(centre + std::polar(2 * radius, 2 * pi * direction / directions)));
  }
  return faces;
}

double Frontier::lowestLogModulus(const Points& roots) const {
  // The minima lie opposite the closest roots, or else in wide valleys that a sample of the others finds.
  constexpr int closest = 48, sampled = 48;
  std::vector<std::pair<double, int>> byDistance;
  byDistance.reserve(roots.size());
  for (int i = 0; i < count(roots); ++i) byDistance.emplace_back(std::abs(nearest(roots[i]) - roots[i]), i);
  std::sort(byDistance.begin(), byDistance.end());
  Points chosen;
  for (int i = 0; i < count(roots); i += i < closest ? 1 : 1 + count(roots) / sampled) {
    chosen.push_back(roots[byDistance[i].second]);
  }
  double lowest = infinity;
  for (const Complex z : facing(chosen)) lowest = std::min(lowest, logModulus(roots, z));
  return lowest;
}

double logModulus(const Points& roots, Complex z) {
  double sum = 0;
  for (const Complex root : roots) sum += std::log(std::norm(z - root));
  return sum / 2;
}

}  // namespace Anasazi::detail
