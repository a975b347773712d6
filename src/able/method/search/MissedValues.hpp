#pragma once

#include "able/method/search/Search.hpp"

namespace Anasazi::detail {

template <class F>
struct CheckResult {
  bool complete = false;  ///< no eigenvalue but those found ranks ahead of the last wanted one
  Block<F> missed;        ///< approximate vectors of those that do; none if nothing came into view
  bool certain = false;   ///< they have converged
};

/// Looks for a better eigenvalue in the complement of the converged vectors, from a fresh random vector, and
/// behind the filter of the search. Values within `margin` of the last wanted one count as ties.
template <class F>
CheckResult<F> checkForMissedValues(Problem<F>& problem, const CostModel& costs, Ledger& ledger,
                                    const PartialSchur<F>& found, const Search<F>& search, double margin);

}  // namespace Anasazi::detail
