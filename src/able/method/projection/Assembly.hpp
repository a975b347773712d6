#pragma once

#include "able/method/projection/LeftMatching.hpp"
#include "able/problem/Ledger.hpp"

namespace Anasazi::detail {

/// Collective. The candidates of a projection, with their error estimates. There may be no left vectors.
/// It notes in the ledger what ran.
template <class F>
Candidates<F> candidatesOf(const Problem<F>& problem, PartialSchur<F> found, LeftVectors<F> left,
                           Ledger& ledger);

}  // namespace Anasazi::detail
