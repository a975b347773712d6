#pragma once

#include <functional>

#include "able/dense/Field.hpp"

namespace Anasazi::detail {

/// The region whose points would rank ahead of the last wanted eigenvalue.
struct WantedRegion {
  std::function<bool(Complex)> contains;
  std::function<Complex(Complex)> project;  ///< the point of the boundary nearest to a given one
  bool empty = false;                       ///< nothing can rank ahead

  /// The region |z| > radius.
  static WantedRegion beyondCircle(double radius);

  bool containsAny(const Points& points) const;

  /// Points of the boundary that face the given ones, and points all round them.
  Points boundaryPoints(const Points& points) const;
};

}  // namespace Anasazi::detail
