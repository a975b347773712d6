#pragma once

#include "able/search/PartialSchur.hpp"

namespace Anasazi::detail {

template <class F>
struct Verdict {
  bool complete = false;  ///< no eigenvalue outside the findings ranks ahead of the last wanted one
  Block<F> missed;        ///< approximate vectors of those that do; none if the check was inconclusive
};

/// Looks for a better eigenvalue in the complement of the converged vectors, from a fresh random vector.
/// Values within `margin` of the last wanted one count as ties.
template <class F>
Verdict<F> checkForMissedValues(Context<F>& context, const PartialSchur<F>& findings, double margin,
                                int basis);

/// The same check without a filter, for an operator on which one more column costs little. Its vectors ride
/// along in the products with the adjoint that `work` makes. Returns whether the findings are complete.
template <class F>
bool checkAlongside(Context<F>& context, const PartialSchur<F>& findings, double margin,
                    const std::function<void(Context<F>&)>& work);

}  // namespace Anasazi::detail
