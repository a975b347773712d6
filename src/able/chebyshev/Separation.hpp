#pragma once

namespace Anasazi::detail {

/// How well a family of ellipses parts the wanted values from the rest. On the ellipse at the height h,
/// the Chebyshev polynomial of degree k is about cosh(k h).
struct Separation {
  double cut = 0;    ///< the height of the least amplified wanted point
  double rim = 0;    ///< that of the most amplified unwanted one
  double slack = 0;  ///< how far that one lies above the ellipse to which the filter is fitted
};

}  // namespace Anasazi::detail
