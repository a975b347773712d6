#pragma once

#include "able/problem/Candidates.hpp"

namespace Anasazi::detail {

/// Collective. The condition and the error of each measured pair: the method's own, or else from the vectors
/// of both sides, and less where the entries of the matrices show that.
template <class F>
std::vector<ErrorEstimate> estimateErrors(const Problem<F>& problem, const Candidates<F>& found);

/// Collective. For each pair, the rate of the rows that its vector lives in, as a geometric mean.
template <class F>
std::vector<double> ratesUnder(const Eigenpairs<F>& pairs, const Entries<F>& entries);

}  // namespace Anasazi::detail
