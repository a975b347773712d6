#include "able/method/rational/Goal.hpp"

#include <algorithm>
#include <functional>

namespace Anasazi::detail {
namespace {

constexpr double sampleSpacing = 0.4;  // times the distance to the nearest singularity

/// Samples a curve that is given by its arc length.
void march(const std::function<Complex(double)>& curve, double length, const Points& singularities,
           Points& samples) {
  for (double s = 0; s < length;) {
    const Complex z = samples.emplace_back(curve(s));
    const double least = std::max({1e-13 * s, 1e-13 * std::abs(z), 1e-30 * length});
    s += std::min(std::max(sampleSpacing * distanceToNearest(z, singularities), least), length / 4);
  }
  samples.push_back(curve(length));
}

}  // namespace

std::optional<Goal> Goal::of(const Wanted& wanted) {
  if (wanted.nearest) return nearest(*wanted.nearest);
  const std::string which = wanted.ordering.name();
  if (which == "LR") return rightmost();
  if (which == "SR") return Goal{-1, 0};
  if (which == "LI") return Goal{{0, 1}, 0, wanted.ordering.isForRealProblem()};
  if (which == "SI" && !wanted.ordering.isForRealProblem()) return Goal{{0, -1}, 0};
  if (which == "SM") return nearest(0);
  return std::nullopt;
}

double distanceToNearest(Complex z, const Points& points, int k) {
  if (points.empty()) return infinity;
  std::vector<double> squares;
  squares.reserve(points.size());
  for (const Complex point : points) {
    const Complex d = z - point;
    squares.push_back(d.real() * d.real() + d.imag() * d.imag());
  }
  if (k == 0) return std::sqrt(*std::min_element(squares.begin(), squares.end()));
  const auto chosen = squares.begin() + std::min(k, count(squares) - 1);
  std::nth_element(squares.begin(), chosen, squares.end());
  return std::sqrt(*chosen);
}

Points SearchRegion::boundary(const Points& singularities) const {
  const double extent = reach();
  Points samples;
  const auto segment = [&](Complex from, Complex to) {
    const double length = std::abs(to - from);
    if (length > 0)
      march([&](double s) { return from + s / length * (to - from); }, length, singularities, samples);
  };
  for (const double side : {1.0, -1.0}) {
    if (side < 0 && mirrored && goal.centre.imag() == 0 && !goal.isVertical()) break;
    if (goal.isHalfPlane() && level > -extent) {
      const Complex near = -goal.direction * std::min(level, extent), far = goal.direction * extent;
      const Complex across = side * extent * (goal.isVertical() ? 1 : Complex(0, 1));
      segment(near, near + across);
      segment(near + across, far + across);
      segment(far, far + across);
    } else if (!goal.isHalfPlane() && level > 0) {
      // Where the circle leaves the square of the radius, it is pressed onto that.
      const double r = std::min(level, std::abs(goal.centre) + std::sqrt(2.0) * extent);
      const auto arc = [&](double s) {
        const Complex z = goal.centre + std::polar(r, side * s / r);
        return Complex(std::clamp(z.real(), -extent, extent), std::clamp(z.imag(), -extent, extent));
      };
      march(arc, pi * r, singularities, samples);
    }
  }
  return samples;
}

}  // namespace Anasazi::detail
