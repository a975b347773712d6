#pragma once

#include <optional>

#include "able/left/LeftMatching.hpp"
#include "able/search/PartialSchur.hpp"
#include "able/solver/Solve.hpp"

namespace Anasazi::detail {

/// Keeps the pairs that converged, estimates their errors, and decides the status.
template <class F>
Solution<F> assemble(Context<F>& context, const PartialSchur<F>& findings,
                     const std::optional<LeftVectors<F>>& found);

}  // namespace Anasazi::detail
