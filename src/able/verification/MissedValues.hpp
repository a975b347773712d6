#pragma once

#include "able/search/PartialSchur.hpp"

namespace Anasazi::detail {

template <class F>
struct Verdict {
  bool complete = false;  ///< no eigenvalue but those found ranks ahead of the last wanted one
  Block<F> missed;        ///< approximate vectors of those that do; none if nothing came into view
  bool certain = false;   ///< they have converged
};

/// Looks for a better eigenvalue in the complement of the converged vectors, from a fresh random vector.
/// Values within `margin` of the last wanted one count as ties.
template <class F>
Verdict<F> checkForMissedValues(Context<F>& context, const PartialSchur<F>& found, double margin);

}  // namespace Anasazi::detail
