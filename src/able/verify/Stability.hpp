#pragma once

// Whether the values are known well enough to tell stable from unstable.

#include "able/verify/Digits.hpp"

namespace Anasazi::detail {

/// How the values stand to the boundary of stability: the imaginary axis, or the unit circle for LM.
struct Standing {
  /// The factor by which the margin for ties and the errors must fall. Beyond 1, a value on the other side of
  /// the boundary could pass for a tie, or the order of the values is open.
  double excess = 0;
  std::string remark;  ///< for the user, if some values cannot be told from the boundary
};

Standing standingOf(const std::vector<EstimatedValue>& values, const AbleExcludedRegion& region,
                    const Tolerance& tolerance);

}  // namespace Anasazi::detail
