#pragma once

#include "able/method/krylov/ExclusionEvidence.hpp"
#include "able/method/search/Iteration.hpp"

namespace Anasazi::detail {

/// What a search is about to return, in values of A.
struct Claim {
  Points values;  ///< those that are not locked, best first
  Complex last;   ///< the last wanted value, which may be a locked one
  double margin;  ///< no further value ranks ahead of that by more; it is negative to look behind it
};

/// Collective. What one side of the iteration says of the claim, if its start block held noise of that
/// length.
template <class F>
ExclusionEvidence evidenceFor(const Claim& claim, Iteration<F>& iteration, bool left, double noise,
                              const Tolerance& tolerance);

}  // namespace Anasazi::detail
