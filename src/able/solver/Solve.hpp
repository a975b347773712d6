#pragma once

#include "able/solver/Context.hpp"

namespace Anasazi::detail {

/// The vectors are packed, and belong to the report's eigenvalues.
template <class F>
struct Solution {
  AbleReport report;
  Block<F> right;
  Block<F> left;
  Block<F> approximate;      ///< for the report's approximations
  Tolerance tolerance = {};  ///< by which the digits of the values were judged
};

/// The whole solve: search, check for missed values, left vectors, report.
template <class F>
Solution<F> solve(const Problem<F>& problem, const Options& options, const Ordering& ordering,
                  const Hooks<F>& hooks = {});

}  // namespace Anasazi::detail
