// The minimum of log|q(z)| = Σ log|z - root| on the boundary of the wanted region. An overestimate would let
// the check overlook a wanted eigenvalue. So samples will not do: each local minimum is found by descent.

#include "able/ritz/LowestModulus.hpp"

#include <algorithm>
#include <cmath>

namespace Anasazi::detail {

// For a root at the distance d from a line, log|z - root| is convex along it only within d of the root's
// projection, its face. So every local minimum lies in such a stretch. A stretch gets no starting points if
// that of a nearer root has nearly the same face.
Points valleyStarts(const Points& roots, const WantedRegion& region) {
  struct Stretch {
    Complex face, normal;
  };
  std::vector<Stretch> stretches;
  stretches.reserve(roots.size());
  for (const Complex root : roots) {
    const Complex face = region.project(root);
    stretches.push_back({face, root - face});
  }
  std::stable_sort(stretches.begin(), stretches.end(), [](const Stretch& a, const Stretch& b) {
    return std::norm(a.normal) < std::norm(b.normal);
  });
  Points faces, starts;
  for (const Stretch& stretch : stretches) {
    const auto covers = [&](Complex face) {
      return 16 * std::norm(face - stretch.face) <= std::norm(stretch.normal);
    };
    if (std::any_of(faces.begin(), faces.end(), covers)) continue;
    faces.push_back(stretch.face);
    // No start is at the face itself: by symmetry that may be a local maximum, where descent stays put.
    for (const double along : {-0.6, 0.1, 0.7})
      starts.push_back(stretch.face + Complex(1, along) * stretch.normal);
  }
  return region.boundaryPoints(starts);
}

namespace {

/// The step to the projection of the roots' centroid, weighted by w = 1 / |z - root|². It never raises |q|.
struct Slope {
  Complex step;
  double weight = 0;  ///< Σ w

  Slope(const Points& roots, const WantedRegion& region, Complex z) {
    Complex pull = 0;
    for (const Complex root : roots) {
      const double w = 1 / std::norm(root - z);
      weight += w;
      pull += w * (root - z);
    }
    if (std::isfinite(weight)) step = region.project(z + pull / weight) - z;
  }
};

/// The local minimum near z, by the secant method. It stops early where that is far above `record`.
double descend(const Points& roots, const WantedRegion& region, Complex z, double record) {
  constexpr int maxSteps = 60;  // as many halvings reach rounding
  double height = logModulus(roots, z), reach = 1;
  Slope slope(roots, region, z);
  bool curvatureKnown = false;
  for (int step = 0; step < maxSteps; ++step) {
    const double expectedFall = reach * slope.weight * std::norm(slope.step);
    if (!(expectedFall > 1e-14) || (curvatureKnown && height - 4 * expectedFall > record)) break;
    const Complex next = region.project(z + reach * slope.step);
    const double nextHeight = logModulus(roots, next);
    if (!(nextHeight < height)) {
      reach /= 4;
      curvatureKnown = false;
      continue;
    }
    const Slope nextSlope(roots, region, next);
    const double curvature = ((slope.step - nextSlope.step) / (next - z)).real();
    curvatureKnown = curvature > 0;
    reach = curvatureKnown ? 1 / curvature : 4 * reach;
    z = next;
    height = nextHeight;
    slope = nextSlope;
  }
  return height;
}

}  // namespace

double logModulus(const Points& roots, Complex z) {
  double sum = 0;
  for (const Complex root : roots) sum += std::log(std::norm(z - root));
  return sum / 2;
}

double lowestLogModulus(const Points& roots, const WantedRegion& region) {
  double lowest = infinity;
  for (const Complex z : valleyStarts(roots, region))
    lowest = std::min(lowest, descend(roots, region, z, lowest));
  return lowest;
}

}  // namespace Anasazi::detail
