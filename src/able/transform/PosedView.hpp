#pragma once

#include "able/problem/Candidates.hpp"

namespace Anasazi::detail {

/// Makes the status tests of `inner` see the problem as it was posed: its values, vectors and residuals.
/// `transforms` lead back from the one to the other, and `boundary` on to vectors of the full length; each
/// may be null. Once the wanted pairs pass the global test, their residuals become the posed tolerance.
template <class F>
void showPosedProblem(Problem<F>& inner, Problem<F>& posed, std::vector<const Transform<F>*> transforms,
                      const Transform<F>* boundary);

}  // namespace Anasazi::detail
