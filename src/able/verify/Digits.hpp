#pragma once

// Whether the error estimates leave the values any correct digits.

#include <string>

#include "able/problem/Candidates.hpp"

namespace Anasazi::detail {

enum class Digits { enough, illConditioned, hugeRows };

/// A value that has met the tolerance.
struct EstimatedValue {
  Complex value;
  ErrorEstimate estimate;
  bool atRounding = false;    ///< no tolerance could lower its residual
  double rowRate = infinity;  ///< of the rows that its vector lives in, where those can be read
};

/// Whether its error leaves it under three digits, or the margin for ties under two.
bool isInDoubt(const EstimatedValue& entry, double margin);

/// What the errors are held against.
struct DigitScales {
  Tolerance tolerance;           ///< in the units of the values
  double distanceFromShift = 0;  ///< see Candidates
  Points ritzValues;
  double margin = 0;  ///< within which values tie with the last
};

/// Warns of the values with under three correct digits, and finds fault if an error may be as large as the
/// values themselves. Where a tighter tolerance might cure that, it does so only if the tolerance requires
/// digits: programs written for Krylov-Schur expect their own tolerance to decide.
Digits judgeDigits(const std::vector<EstimatedValue>& values, const DigitScales& scales, bool twoSided,
                   std::vector<std::string>& warnings);

}  // namespace Anasazi::detail
