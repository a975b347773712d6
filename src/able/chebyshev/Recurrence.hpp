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
};

}  // namespace Anasazi::detail
