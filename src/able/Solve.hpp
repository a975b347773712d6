#pragma once

#include "able/parameters/Options.hpp"
#include "able/problem/Ledger.hpp"
#include "able/verify/Verifier.hpp"

namespace Anasazi::detail {

/// Collective. The whole solve, for every caller: transform, run a method, transform back, verify, and
/// report or try the next attempt.
template <class F>
Solution<F> solve(Problem<F> problem, const Options& options, const Hooks& hooks = {});

/// The problem that the options ask for.
template <class F>
Problem<F> pose(Pencil<F> pencil, const Block<F>& start, int nev, const Options& options) {
  Problem<F> problem{std::move(pencil),
                     {nev, Ordering(options.which, isReal<F>), options.twoSided, options.checkMissed},
                     {},
                     start};
  if (options.transform.type == TransformType::shiftInvert) problem.wanted.nearest = options.transform.shift;
  problem.wanted.radius = options.transform.radius;
  problem.tolerance = {options.tolerance, options.relativeTolerance, problem.pencil.epsilon};
  problem.tolerance.requiresDigits = options.requireDigits;
  problem.tolerance.onValues = options.convergeOnValues;
  return problem;
}

}  // namespace Anasazi::detail
