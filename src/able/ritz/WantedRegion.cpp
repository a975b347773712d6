#include "able/ritz/WantedRegion.hpp"

#include <algorithm>
#include <cmath>

namespace Anasazi::detail {

WantedRegion WantedRegion::beyondCircle(double radius) {
  return {[=](Complex z) { return std::abs(z) > radius; },
          [=](Complex z) { return std::polar(radius, std::arg(z)); }};
}

bool WantedRegion::containsAny(const Points& points) const {
  return std::any_of(points.begin(), points.end(), contains);
}

Points WantedRegion::boundaryPoints(const Points& points) const {
  constexpr int directions = 16;  // enough for one in each valley of a smooth boundary
  Complex centre = 0;
  for (const Complex z : points) centre += z / static_cast<double>(points.size());
  double radius = 0;
  Points faces{project(centre)};
  for (const Complex z : points) {
    faces.push_back(project(z));
    radius = std::max(radius, std::abs(z - centre));
  }
  radius = std::max(radius, std::abs(faces.front() - centre));
  for (int direction = 0; direction < directions; ++direction) {
    faces.push_back(project(centre + std::polar(2 * radius, 2 * pi * direction / directions)));
  }
  return faces;
}

}  // namespace Anasazi::detail
