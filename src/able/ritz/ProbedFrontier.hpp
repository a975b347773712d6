#pragma once

#include "able/ritz/Frontier.hpp"

namespace Anasazi::detail {

/// The frontier of a region that is known only by its test, as a Sort Manager's is. `anchor` lies on the
/// boundary, to within `margin`. A `mirrored` region equals its conjugate.
Frontier probedFrontier(const std::function<bool(Complex)>& encloses, Complex anchor, double margin,
                        bool mirrored);

}  // namespace Anasazi::detail
