// A search for the nearest point of a boundary takes a thousand probes. But nearly every ordering has a line
// or a circle as its boundary, so one is fitted first, and trusted as far as the probes agree with it.

#include "able/ritz/ProbedRegion.hpp"

#include <cmath>
#include <memory>
#include <optional>
#include <utility>

namespace Anasazi::detail {
namespace {

constexpr int probeDirections = 16;  // one is within 12° of the normal

/// The curve a |w|² + Re(b* w) = 0 with |b| = 1: a circle through 0, or a line if a = 0.
struct Arc {
  double a;
  Complex b;

  double level(Complex w) const { return a * std::norm(w) + (std::conj(b) * w).real(); }

  Complex nearest(Complex w) const {
    const Complex gradient = 2 * a * w + b;
    return w - std::polar(1.0, std::arg(gradient)) * (2 * level(w) / (std::abs(gradient) + 1));
  }
};

/// Where, between `from` and `to`, the test changes its answer.
template <class Test, class Point>
Point bisect(const Test& test, Point from, Point to) {
  const bool side = test(from);
  for (int i = 0; i < 50; ++i) {
    const Point middle = (from + to) / 2.0;
    (test(middle) == side ? from : to) = middle;
  }
  return to;
}

/// No direction follows an axis, where a probe would tie with the anchor.
double probeAngle(int direction) { return 2 * pi * (direction + 0.37) / probeDirections; }

class Prober {
 public:
  Prober(std::function<bool(Complex)> contains, Complex anchor, double margin, bool mirrored)
      : contains_(std::move(contains)), anchor_(anchor), margin_(margin), mirrored_(mirrored) {}

  Complex nearest(Complex z) {
    if (!std::exchange(fitted_, true)) arc_ = fit();
    if (!arc_) return search(z);
    const Complex found = anchor_ + arc_->nearest(folded(z) - anchor_);
    const Complex guess = folded(z) == z ? found : std::conj(found);
    const Complex across = std::polar(1e-6 * std::abs(guess - z) + 1e-12 * (std::abs(anchor_) + std::abs(z)),
                                      std::arg(guess - z));
    return contains_(guess - across) != contains_(guess + across) ? guess : search(z);
  }

 private:
  /// z, or its mirror image, on the anchor's side of the real axis.
  Complex folded(Complex z) const {
    return mirrored_ && (z.imag() < 0) != (anchor_.imag() < 0) ? std::conj(z) : z;
  }

  std::optional<Arc> fit() const {
    const double size = std::abs(anchor_) + margin_;
    for (const double share : {1e-1, 1e-3, 1e-5}) {
      const std::optional<Arc> arc = arcThroughCrossings(share * size);
      if (arc && agreesWithProbes(*arc, share * size)) return arc;
    }
    return std::nullopt;
  }

  std::optional<Arc> arcThroughCrossings(double radius) const {
    const auto inside = [&](double angle) { return contains_(anchor_ + std::polar(radius, angle)); };
    Points crossings;
    for (int direction = 0; direction < probeDirections; ++direction) {
      const double from = probeAngle(direction), to = probeAngle(direction + 1);
      if (inside(from) != inside(to)) crossings.push_back(std::polar(radius, bisect(inside, from, to)));
    }
    if (crossings.size() != 2) return std::nullopt;
    const Complex b = std::polar(1.0, std::arg(crossings[0] - crossings[1]) + pi / 2);
    const double bend = -(std::conj(b) * crossings[0]).real() / radius;
    return Arc{std::abs(bend) < 1e-10 ? 0 : bend / radius, b};
  }

  bool agreesWithProbes(const Arc& arc, double radius) const {
    const bool positiveInside = contains_(anchor_ + 1e-3 * radius * arc.b);
    for (int doublings = -6; doublings <= 30; doublings += 2) {
      for (int direction = 0; direction < probeDirections; ++direction) {
        const Complex probe = anchor_ + std::polar(std::ldexp(radius, doublings), probeAngle(direction));
        if (((arc.level(folded(probe) - anchor_) > 0) == positiveInside) != contains_(probe)) return false;
      }
    }
    return true;
  }

  Complex search(Complex z) const {
    const bool side = contains_(z);
    const double reach = std::abs(z - anchor_) + 4 * margin_;
    Complex best = anchor_;
    double distance = infinity;
    for (int halvings = 20; halvings >= 0 && distance == infinity; --halvings) {
      for (int direction = 0; direction < probeDirections; ++direction) {
        const double radius = std::min(std::ldexp(reach, -halvings), distance);
        const Complex probe = z + std::polar(radius, 2 * pi * direction / probeDirections);
        if (contains_(probe) == side) continue;
        best = bisect(contains_, z, probe);
        distance = std::abs(best - z);
      }
    }
    return best;
  }

  std::function<bool(Complex)> contains_;
  Complex anchor_;
  double margin_;
  bool mirrored_;
  bool fitted_ = false;
  std::optional<Arc> arc_;
};

}  // namespace

WantedRegion probedRegion(const std::function<bool(Complex)>& contains, Complex anchor, double margin,
                          bool mirrored) {
  const auto prober = std::make_shared<Prober>(contains, anchor, margin, mirrored);
  return {contains, [prober](Complex z) { return prober->nearest(z); }};
}

}  // namespace Anasazi::detail
