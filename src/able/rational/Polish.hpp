#pragma once

#include "able/rational/RationalRun.hpp"

namespace Anasazi::detail {

/// The wanted pairs, measured with A and M. There may be no left vectors.
template <class F>
struct VerifiedPairs {
  Points values;
  MeasuredVectors<F> right;
  MeasuredVectors<F> left;

  double excess(int j) const {
    return std::max(right.excesses[j], left.vectors.empty() ? 0 : left.excesses[j]);
  }

  double largestExcess() const {
    double largest = 0;
    for (int j = 0; j < count(values); ++j) largest = std::max(largest, excess(j));
    return largest;
  }
};

/// A long decomposition gathers rounding errors that its own residuals do not show. This gives each chosen
/// pair a factorisation of its own, and inverse iteration. `ritzValues` holds the values too.
template <class F>
void polish(RationalRun<F>& run, const Points& ritzValues, const std::vector<int>& chosen,
            VerifiedPairs<F>& pairs);

}  // namespace Anasazi::detail
