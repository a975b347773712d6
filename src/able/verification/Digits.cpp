#include "able/verification/Digits.hpp"

#include <iomanip>
#include <sstream>

namespace Anasazi::detail {
namespace {

constexpr const char* illConditionedReason =
    "the residuals meet the tolerance, but the values are so ill-conditioned that they may have no correct "
    "digits; try a tighter tolerance or a better scaling, or study the pseudospectrum";

constexpr const char* hugeRowsReason =
    "some rows are so much larger than the rest that their rounding leaves the values few correct digits; "
    "remove or scale those rows, or use a shift";

bool hasThreeDigits(const AbleEigenvalue& entry) {
  return entry.errorEstimate.value_or(0) <= 1e-3 * std::abs(entry.value);
}

/// Rounding scatters a Jordan block of order k onto a ring of some radius r, with the spacing 2πr / k.
/// There the estimate may be as low as r / k, so it bounds nothing once 20 times it spans several values.
bool lostAmongNeighbours(const AbleEigenvalue& entry, const Points& ritzValues) {
  const auto isNear = [&](Complex z) { return std::abs(z - entry.value) <= 20 * *entry.errorEstimate; };
  return std::count_if(ritzValues.begin(), ritzValues.end(), isNear) >= 5;
}

std::string warning(int index, const AbleEigenvalue& entry, bool oneSided) {
  const char* bound = oneSided ? "about " : "";
  std::ostringstream text;
  text << std::setprecision(2) << "eigenvalue " << index + 1 << " may have "
       << (*entry.errorEstimate > 0.1 * std::abs(entry.value) ? "no" : "few")
       << " correct digits: its condition number is " << bound << *entry.condition
       << " and its error estimate " << bound << *entry.errorEstimate;
  return text.str();
}

}  // namespace

void judgeDigits(AbleReport& report, const std::vector<AbleEigenvalue>& estimates, const Tolerance& tolerance,
                 const std::function<double()>& typicalRowNorm) {
  if (std::all_of(estimates.begin(), estimates.end(), hasThreeDigits)) return;
  double scale = 0;  // a value near zero is judged on the scale of the set
  for (const AbleEigenvalue& entry : estimates) scale = std::max(scale, std::abs(entry.value));
  // A value at the level of ε ‖A‖ counts as zero, unless most rows of A are not far above that level.
  const double row = typicalRowNorm();
  const bool hugeRows = row > 0 && tolerance.norm > 1e6 * row;
  const char* reason = nullptr;
  bool anyDrowned = false;
  for (int j = 0; j < count(estimates); ++j) {
    const AbleEigenvalue& entry = estimates[j];
    if (hasThreeDigits(entry)) continue;
    const double error = *entry.errorEstimate;
    const bool drowned = hugeRows && error > 1e-4 * row;
    const bool plainZero =
        std::abs(entry.value) <= 10 * error && error <= std::max(1e-6 * scale, 10 * tolerance.acceptance(0));
    if (plainZero && !drowned) continue;
    report.warnings.push_back(warning(j, entry, !report.eigenvalues[j].condition));
    // The scale of the set does not count here, since it may be that of the huge rows.
    anyDrowned = anyDrowned || drowned;
    const bool illConditioned = *entry.condition > 1e3 && error > 1e-6 * tolerance.norm;
    const bool lost = illConditioned && lostAmongNeighbours(entry, report.ritzValues);
    if (error <= (lost ? 1e-3 : 0.1) * scale) continue;
    const bool atTheFloor = entry.residual <= Tolerance::acceptanceFloor * tolerance.rounding();
    if (illConditioned && (atTheFloor || tolerance.requiresDigits)) reason = illConditionedReason;
  }
  if (anyDrowned) reason = hugeRowsReason;
  if (reason == nullptr || !report.converged) return;
  report.converged = false;
  report.reason = reason;
}

}  // namespace Anasazi::detail
