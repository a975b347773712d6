#pragma once

#include "able/dense/Field.hpp"

namespace Anasazi::detail {

/// The corners of the convex hull. An ellipse holds the points exactly if it holds these.
Points convexHull(Points points);

}  // namespace Anasazi::detail
