#pragma once

#include "able/rational/Goal.hpp"
#include "able/rational/PencilProblem.hpp"
#include "able/solver/Solve.hpp"

namespace Anasazi::detail {

/// The whole solve by rational Krylov: search and check, left vectors, report. Eigenvalues beyond the radius
/// are not looked for; without one, it lies far beyond what the scale of the problem suggests.
template <class F>
Solution<F> solveRational(const PencilProblem<F>& problem, const Options& options, const Goal& goal,
                          std::optional<double> radius = {}, const Hooks<F>& hooks = {});

}  // namespace Anasazi::detail
