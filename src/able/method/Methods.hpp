#pragma once

// The methods. Each is collective, and returns candidates, its evidence, and why it stopped. It notes in the
// ledger what ran, and leaves in the problem's tolerance the best bound on ‖A‖ that it has seen.

#include "able/parameters/Options.hpp"
#include "able/problem/Candidates.hpp"
#include "able/problem/Ledger.hpp"

namespace Anasazi::detail {

/// ABLE or block Arnoldi, behind a Chebyshev filter where that pays. The problem must have no M.
template <class F>
Candidates<F> solveByKrylov(Problem<F>& problem, const Options& options, Ledger& ledger);

/// The projection on the whole space, which is a dense solve. The problem must have no M.
template <class F>
Candidates<F> solveInWholeSpace(Problem<F>& problem, const Options& options, Ledger& ledger);

/// Rational Krylov. The tolerance must have its norms.
template <class F>
Candidates<F> solveByRationalKrylov(Problem<F>& problem, LinearSolver<F>& solver, const Options& options,
                                    Ledger& ledger);

}  // namespace Anasazi::detail
