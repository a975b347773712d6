#pragma once

// Whether the error estimates leave the values any correct digits.

#include <functional>
#include <string>

#include "able/problem/Candidates.hpp"

namespace Anasazi::detail {

enum class Digits { enough, illConditioned, hugeRows };

/// A value that has met the tolerance.
struct EstimatedValue {
  Complex value;
  ErrorEstimate estimate;
  bool atRounding = false;  ///< no tolerance could lower its residual
};

/// What the errors are held against.
struct DigitScales {
  Tolerance tolerance;           ///< in the units of the values
  double distanceFromShift = 0;  ///< see Candidates
  Points ritzValues;
  std::function<double()> typicalRowNorm;  ///< 0 if unknown; called only if some value is in doubt
};

/// Warns of the values with under three correct digits, and finds fault if an error may be as large as the
/// values themselves. Where a tighter tolerance might cure that, it does so only if the tolerance requires
/// digits: programs written for Krylov-Schur expect their own tolerance to decide.
Digits judgeDigits(const std::vector<EstimatedValue>& values, const DigitScales& scales, bool twoSided,
                   std::vector<std::string>& warnings);

}  // namespace Anasazi::detail
