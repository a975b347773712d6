#pragma once

#include "able/problem/Candidates.hpp"

namespace Anasazi::detail {

/// Collective. The condition and the error of each measured pair: the method's own, or else from the vectors
/// of both sides, and less where the entries of the matrices show that.
template <class F>
std::vector<ErrorEstimate> estimateErrors(const Problem<F>& problem, const Candidates<F>& found);

}  // namespace Anasazi::detail
