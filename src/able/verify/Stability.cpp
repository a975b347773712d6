#include "able/verify/Stability.hpp"

#include <algorithm>

namespace Anasazi::detail {

// The tolerance is relative to |λ|, which for a fast oscillation dwarfs the real part that ranks it. So the
// margin is held against the distance from the boundary.
Standing standingOf(const std::vector<EstimatedValue>& values, const AbleExcludedRegion& region,
                    const Tolerance& tolerance) {
  constexpr double half = 0.5, illConditioned = 1e3;
  constexpr double fourDigits = 1e-4;  // of the last growth rate, which then ranks as the user would see it
  constexpr double tolerances = 40;    // or that many, if the user asks for fewer digits
  const bool circle = region.which == "LM";
  if (!circle && region.which != "LR" && region.which != "SR") return {};
  const auto distance = [&](Complex z) { return std::abs(circle ? std::abs(z) - 1 : z.real()); };
  const double allowed =
      distance(region.cut) * (circle ? half : std::clamp(tolerances * tolerance.tol, fourDigits, half));

  Standing standing{region.margin > 0 ? region.margin / allowed : 0, {}};
  int onBoundary = 0;
  for (const EstimatedValue& entry : values) {
    const double error = entry.estimate.error, own = distance(entry.value);
    // Unless digits are required, an ill-conditioned value keeps the user's tolerance, and gets a warning.
    const bool isLeftAlone = !tolerance.requiresDigits && entry.estimate.condition > illConditioned;
    if (!entry.atRounding && !isLeftAlone)
      standing.excess = std::max(standing.excess, error / std::max(allowed, half * own));
    onBoundary += own <= std::max(error, region.margin) ? 1 : 0;
  }
  if (onBoundary == count(values) && onBoundary > 0) {
    standing.remark = std::string("the values lie on the ") + (circle ? "unit circle" : "imaginary axis") +
                      " to within rounding, so the system is marginal";
  }
  return standing;
}

}  // namespace Anasazi::detail
