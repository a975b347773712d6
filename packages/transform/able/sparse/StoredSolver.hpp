#pragma once

#include "able/inner/SolverOptions.hpp"
#include "able/problem/Problem.hpp"

namespace Anasazi::detail {

/// Gives a problem whose entries are RowEntries the linear solver that the options name. It reads the
/// entries, and analyses their fill, only when that is needed.
template <class F>
void addStoredSolver(Problem<F>& problem, const SolverOptions& options);

}  // namespace Anasazi::detail
