#pragma once

#include <vector>

#include "able/dense/Field.hpp"

namespace Anasazi::detail {

/// Z₊ = alpha (A - shift) Z - beta Z₋ for each step in turn. The first step has beta = 0.
struct Recurrence {
  struct Step {
    Complex alpha;
    Complex beta;
  };

  Complex shift;
  std::vector<Step> steps;

  /// Z₊ = A Z
  static Recurrence product() { return {0, {{1, 0}}}; }

  /// The recurrence that makes p(A)* from A*.
  Recurrence conjugated() const {
    Recurrence result{std::conj(shift), {}};
    for (const Step& step : steps) result.steps.push_back({std::conj(step.alpha), std::conj(step.beta)});
    return result;
  }
};

}  // namespace Anasazi::detail
