// The min-max problem of Manteuffel (1977) and Ho (1990), on the convex hull of the unwanted points.
//
// The best ellipse touches the hull, so its centre and aspect ratio determine it. Two nested line searches
// find those. Unlike Ho's closed forms, they also serve wanted points on several sides, as "LM" has.

#include <algorithm>
#include <cmath>

#include "AnasaziAbleErrors.hpp"
#include "AnasaziChebyshevEllipse.hpp"
#include "able/chebyshev/ConvexHull.hpp"

namespace Anasazi {
namespace detail {
namespace {

struct Minimum {
  double at = 0;
  double value = infinity;
};

/// A scan that brackets the minimum, then golden sections.
template <class Function>
Minimum minimize(Function f, double low, double high, int scanPoints, int sections) {
  Minimum best;
  const auto probe = [&](double x) {
    const double value = f(x);
    if (value < best.value) best = {x, value};
  };
  const double spacing = (high - low) / scanPoints;
  for (int i = 0; i <= scanPoints; ++i) probe(low + i * spacing);
  double left = best.at - spacing, right = best.at + spacing;
  for (int i = 0; i < sections; ++i) {
    const double middle = best.at;
    const double x = middle + 0.381966 * (right - middle > middle - left ? right - middle : left - middle);
    probe(x);
    const double outer = best.at == x ? middle : x;
    (outer < best.at ? left : right) = outer;
  }
  return best;
}

/// The search among ellipses centred on the real axis, for points scaled to about unit size.
class AxisSearch {
 public:
  AxisSearch(const Points& hull, const Points& wanted) : hull_(folded(hull)), wanted_(folded(wanted)) {}

  ChebyshevEllipse best() const {
    const double logAspect =
        minimize([&](double t) { return bestCenter(std::exp(t)).value; }, -18, 12, 30, 22).at;
    const double aspect = std::exp(logAspect), center = bestCenter(aspect).at;
    return family(center, aspect, semiAxis(center, aspect));
  }

 private:
  /// These ellipses cannot tell a point from its conjugate, so one of the two is enough.
  static Points folded(const Points& points) {
    Points upper;
    for (const Complex point : points) {
      const Complex z(point.real(), std::abs(point.imag()));
      if (std::find(upper.begin(), upper.end(), z) == upper.end()) upper.push_back(z);
    }
    return upper;
  }

  static double squaredRadius(Complex z, double center, double aspect) {
    const double x = z.real() - center, y = z.imag() * (1 / aspect);
    return x * x + y * y;
  }

  /// |z ± √w|² for w = z² - c², with real roots alone. Off the focal segment it equals
  /// ChebyshevEllipse::level².
  static double squaredLevel(Complex z, double focusSquared) {
    const double x = z.real() * z.real() - z.imag() * z.imag(), y = 2 * z.real() * z.imag(),
                 u = x - focusSquared;
    const double size = z.real() * z.real() + z.imag() * z.imag(), w = std::sqrt(u * u + y * y);
    return size + w + std::sqrt(std::max(0.0, 2 * (size * w + x * u + y * y)));
  }

  static ChebyshevEllipse family(double center, double aspect, double a) {
    return {center, a * a * (1 - aspect * aspect)};
  }

  double semiAxis(double center, double aspect) const {
    double square = doubleEpsilon * doubleEpsilon;
    for (const Complex z : hull_) square = std::max(square, squaredRadius(z, center, aspect));
    return std::sqrt(square);
  }

  // Where a wanted point is inside, its depth gives the search a slope towards the separating ellipses.
  double factor(double center, double aspect) const {
    const double a = semiAxis(center, aspect);
    double nearest = infinity;
    for (const Complex z : wanted_) nearest = std::min(nearest, squaredRadius(z, center, aspect));
    nearest = std::sqrt(nearest);
    if (nearest <= a) return 2 - nearest / a;
    const ChebyshevEllipse ellipse = family(center, aspect, a);
    double lowest = infinity;
    for (const Complex z : wanted_)
      lowest = std::min(lowest, squaredLevel(z - center, ellipse.focusSquared.real()));
    return a * (1 + aspect) / std::sqrt(lowest);
  }

  // A centre far beyond the hull can pay: it flattens the side that faces the wanted points.
  Minimum bestCenter(double aspect) const {
    Minimum found = minimize([&](double u) { return factor(std::sinh(u), aspect); }, -4, 4, 16, 40);
    found.at = std::sinh(found.at);
    return found;
  }

  Points hull_;
  Points wanted_;
};

/// The best ellipse with one axis along the unit `direction`, through the middle of the hull.
ChebyshevEllipse bestAlong(Complex direction, const Points& hull, const Points& wanted) {
  double left = infinity, right = -infinity, bottom = infinity, top = -infinity;
  for (const Complex point : hull) {
    const Complex z = point / direction;
    left = std::min(left, z.real());
    right = std::max(right, z.real());
    bottom = std::min(bottom, z.imag());
    top = std::max(top, z.imag());
  }
  const Complex origin = direction * Complex(left + right, bottom + top) / 2.0;
  const double extent = std::max({right - left, top - bottom, 1e-8 * std::abs(wanted.front() - origin)});
  const Complex unit = direction * (extent > 0 ? extent / 2 : 1);
  const auto scaled = [&](Points points) {
    for (Complex& z : points) z = (z - origin) / unit;
    return points;
  };
  const ChebyshevEllipse found = AxisSearch(scaled(hull), scaled(wanted)).best();
  return {origin + unit * found.center, unit * unit * found.focusSquared};
}

Complex longestChord(const Points& hull) {
  Complex longest = 0;
  for (const Complex a : hull) {
    for (const Complex b : hull) {
      if (std::abs(a - b) > std::abs(longest)) longest = a - b;
    }
  }
  return longest;
}

}  // namespace
}  // namespace detail

double ChebyshevEllipse::level(std::complex<double> z) const {
  const std::complex<double> offset = z - center, root = std::sqrt(offset * offset - focusSquared);
  return std::sqrt(std::max(std::norm(offset + root), std::norm(offset - root)));
}

double ChebyshevEllipse::convergenceFactor(const detail::Points& unwanted,
                                           const detail::Points& wanted) const {
  double highest = 0, lowest = detail::infinity;
  for (const auto z : unwanted) highest = std::max(highest, level(z));
  for (const auto z : wanted) lowest = std::min(lowest, level(z));
  return lowest > 0 ? highest / lowest : detail::infinity;
}

ChebyshevEllipse optimalEllipse(const detail::Points& unwanted, const detail::Points& wanted,
                                bool realCoefficients) {
  if (unwanted.empty() || wanted.empty()) {
    throw AbleParameterError("optimalEllipse needs at least one unwanted and one wanted point");
  }
  detail::Points points = unwanted;
  if (realCoefficients) {
    for (const auto z : unwanted) points.push_back(std::conj(z));
  }
  const detail::Points hull = detail::convexHull(points);
  const ChebyshevEllipse upright = detail::bestAlong(1, hull, wanted);
  if (realCoefficients) return {upright.center.real(), upright.focusSquared.real()};
  const ChebyshevEllipse tilted =
      detail::bestAlong(std::polar(1.0, std::arg(detail::longestChord(hull))), hull, wanted);
  return tilted.convergenceFactor(hull, wanted) < upright.convergenceFactor(hull, wanted) ? tilted : upright;
}

}  // namespace Anasazi
