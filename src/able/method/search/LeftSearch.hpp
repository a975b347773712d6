#pragma once

#include "able/method/projection/LeftMatching.hpp"
#include "able/method/search/Search.hpp"

namespace Anasazi::detail {

/// The left vectors of the pairs that the `right` search has found. Where ABLE has not delivered them, a
/// search on A* does.
template <class F>
LeftVectors<F> findLeftVectors(const Problem<F>& problem, const Options& options, const CostModel& costs,
                               Ledger& ledger, const Search<F>& right, const PartialSchur<F>& found);

}  // namespace Anasazi::detail
