#pragma once

#include <optional>

#include "able/left/LeftMatching.hpp"
#include "able/search/PartialSchur.hpp"
#include "able/solver/Solve.hpp"

namespace Anasazi::detail {

/// Keeps the pairs that converged, estimates their errors, and decides the status. The check for missed
/// values took those within `margin` of the last one for ties.
template <class F>
Solution<F> assemble(Context<F>& context, const PartialSchur<F>& found, double margin,
                     const std::optional<LeftVectors<F>>& sought);

}  // namespace Anasazi::detail
