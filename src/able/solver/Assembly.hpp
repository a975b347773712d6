#pragma once

#include <optional>

#include "able/solver/Findings.hpp"
#include "able/solver/LeftMatching.hpp"
#include "able/solver/Solve.hpp"

namespace Anasazi::detail {

/// Keeps the pairs that converged, estimates their errors, and decides the status.
template <class F>
Solution<F> assemble(Context<F>& context, const Findings<F>& findings,
                     const std::optional<LeftVectors<F>>& found);

}  // namespace Anasazi::detail
