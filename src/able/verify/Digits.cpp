#include "able/verify/Digits.hpp"

#include <algorithm>
#include <iomanip>
#include <sstream>

#include "able/ritz/Copies.hpp"

namespace Anasazi::detail {
namespace {

constexpr double threeDigits = 1e-3;
constexpr double oneDigit = 0.1;
constexpr double sensitiveCondition = 10;  // under it, the tolerance alone explains an error
constexpr double hopelessCondition = 1e3;  // likewise, the precision
constexpr double negligibleError = 1e-6;   // of the scale; rounding moves a defective zero less
constexpr double hugeRowRatio = 1e6;       // of ‖A‖ to the rate of the rows that a vector lives in
constexpr double drowningError = 1e-4;     // of that rate, beside huge rows
constexpr double clearOfZero = 1e3;        // times the floor of the tolerance
constexpr double zeroWithin = 10;          // error estimates

/// Rounding scatters a Jordan block of order k onto a ring of some radius r, with the spacing 2πr / k.
/// There the estimate may be as low as r / k, so it bounds nothing once 20 times it spans several values.
bool lostAmongNeighbours(const EstimatedValue& entry, const Points& ritzValues) {
  constexpr int reach = 20, several = 5;
  return count(valuesNear(ritzValues, entry.value, reach * entry.estimate.error)) >= several;
}

std::string digitsWarning(int index, const EstimatedValue& entry, bool twoSided) {
  const char* bound = twoSided ? "" : "about ";
  std::ostringstream text;
  text << std::setprecision(2) << "eigenvalue " << index + 1 << " may have "
       << (entry.estimate.error > oneDigit * std::abs(entry.value) ? "no" : "few")
       << " correct digits: its condition number is " << bound << entry.estimate.condition
       << " and its error estimate " << bound << entry.estimate.error;
  return text.str();
}

}  // namespace

bool isInDoubt(const EstimatedValue& entry, double margin) {
  constexpr double twoDigits = 1e-2;
  return !(entry.estimate.error <= threeDigits * std::abs(entry.value)) ||
         margin > twoDigits * std::abs(entry.value);
}

Digits judgeDigits(const std::vector<EstimatedValue>& values, const DigitScales& scales, bool twoSided,
                   std::vector<std::string>& warnings) {
  const Tolerance& tolerance = scales.tolerance;
  double scale = scales.distanceFromShift;  // a value near zero is judged on the scale of the set
  for (const EstimatedValue& entry : values) scale = std::max(scale, std::abs(entry.value));
  // Values that all lie within rounding of zero are zeros only if the rest of the spectrum stands clear.
  const double floor = tolerance.roundingLimit(0);
  const bool crowded =
      scale <= floor && count(valuesNear(scales.ritzValues, 0, clearOfZero * floor)) > count(values);
  Digits digits = Digits::enough;
  for (int j = 0; j < count(values); ++j) {
    const EstimatedValue& entry = values[j];
    const auto [condition, error] = entry.estimate;
    const bool drowned = isInDoubt(entry, scales.margin) && tolerance.norm > hugeRowRatio * entry.rowRate &&
                         std::max(error, scales.margin) > drowningError * entry.rowRate;
    if (!isInDoubt(entry, 0) && !drowned) continue;
    const bool plainZero = std::abs(entry.value) <= std::max(zeroWithin * error, floor) &&
                           error <= std::max(negligibleError * scale, zeroWithin * tolerance.acceptance(0)) &&
                           (entry.rowRate < infinity || !crowded);
    const bool clustered = isInTightCluster(entry.value, scales.ritzValues, scale);
    if ((plainZero || (clustered && std::abs(entry.value) <= threeDigits * scale)) && !drowned) continue;
    warnings.push_back(digitsWarning(j, entry, twoSided));
    if (drowned) digits = Digits::hugeRows;  // whatever the scale of the set, which may be that of those rows
    const bool illConditioned = condition > (entry.atRounding ? hopelessCondition : sensitiveCondition) &&
                                !clustered && error > negligibleError * tolerance.norm;
    if (!illConditioned || digits == Digits::hugeRows) continue;
    const double allowed = (lostAmongNeighbours(entry, scales.ritzValues) ? threeDigits : oneDigit) * scale;
    if (error > allowed && (entry.atRounding || tolerance.requiresDigits)) digits = Digits::illConditioned;
  }
  return digits;
}

}  // namespace Anasazi::detail
