#pragma once

#include "able/ritz/WantedRegion.hpp"

namespace Anasazi::detail {

/// log Π|z - root|
double logModulus(const Points& roots, Complex z);

/// Points of the boundary, of which some lie in each of its valleys there.
Points valleyStarts(const Points& roots, const WantedRegion& region);

/// Its least value on the boundary. By the minimum modulus principle that bounds the whole region, if the
/// region holds no root.
double lowestLogModulus(const Points& roots, const WantedRegion& region);

}  // namespace Anasazi::detail
