#pragma once

#include "able/ritz/WantedRegion.hpp"

namespace Anasazi::detail {

/// A region that is known only by its test, as a Sort Manager's is. `anchor` lies on the
/// boundary, to within `margin`. A `mirrored` region equals its conjugate.
WantedRegion probedRegion(const std::function<bool(Complex)>& contains, Complex anchor, double margin,
                          bool mirrored);

}  // namespace Anasazi::detail
