#pragma once

#include "able/method/search/Iteration.hpp"

namespace Anasazi::detail {

/// The "restart" mode, Algorithms 3 and 5 of the paper: m block steps on A, an ellipse round the unwanted
/// Ritz values, and a new start from the filtered Ritz vectors. If it stalls, or if the basis would not fit
/// in the space, it stops with Stop::stagnation, and thick restarts must take over.
template <class F>
PartialSchur<F> searchByRestarts(Problem<F>& problem, const Options& options, const CostModel& costs,
                                 Ledger& ledger);

}  // namespace Anasazi::detail
