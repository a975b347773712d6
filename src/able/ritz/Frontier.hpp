#pragma once

#include <functional>

#include "able/dense/Field.hpp"

namespace Anasazi::detail {

/// The boundary of the region whose points would rank ahead of the last wanted eigenvalue.
struct Frontier {
  std::function<bool(Complex)> encloses;
  std::function<Complex(Complex)> nearest;  ///< the point of the boundary nearest to a given one
  bool empty = false;                       ///< nothing can rank ahead

  /// The region |z| > radius.
  static Frontier beyondCircle(double radius);

  bool enclosesAny(const Points& points) const;

  /// Points of the boundary that face the given ones, and points all round them.
  Points facing(const Points& points) const;
};

}  // namespace Anasazi::detail
