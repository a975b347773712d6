#pragma once

#include <optional>
#include <string>

#include "able/chebyshev/FilterPlanner.hpp"
#include "able/solver/Context.hpp"
#include "able/verification/Eigenpairs.hpp"

namespace Anasazi::detail {

inline constexpr const char* roundingReason =
    "errors in applying the operator keep a residual above the tolerance; raise \"Convergence Tolerance\"";

/// What a search ends with.
template <class F>
struct PartialSchur {
  RitzPairs<F> pairs;    ///< of A itself, locked ones included
  Eigenpairs<F> wanted;  ///< the first nev of them
  Block<F> outliers;     ///< the locked vectors, which the filter must not see
  Block<F> leftSpace;    ///< from a two-sided process
  std::optional<ChebyshevFilter> filter;
  std::optional<FilterPlanner> planner;  ///< that made the filter
  bool mayFilter = true;                 ///< unless filters have proved useless
  int basis = 0;                         ///< the size that the search came to need
  bool exhaustive = false;               ///< the basis is the whole space
  std::string failure;                   ///< why it gave up, if it did

  bool complete(const Context<F>& context) const {
    return wanted.size() >= context.problem.nev && wanted.allConverged(context.tolerance);
  }
};

/// Projects A on the span of the vectors, which it takes over, and measures the wanted pairs.
/// If their image under A is given, they must be orthonormal.
template <class F>
PartialSchur<F> findingsIn(Context<F>& context, const Block<F>& vectors, const Block<F>& image = {});

/// Projects A on the whole space: the answer to a small problem, and the last resort for a hard one.
template <class F>
PartialSchur<F> projectWholeSpace(Context<F>& context);

/// Whether "Maximum Basis Size" and "Num Blocks" leave room for that.
template <class F>
bool wholeSpaceAllowed(const Context<F>& context) {
  return context.dimension() <= context.options.maxBasisSize && !context.options.numBlocks;
}

/// Whether it is allowed, and the iteration has already cost as much. The flops are weighted for the dense
/// routines, which run several times faster.
template <class F>
bool wholeSpacePays(const Context<F>& context) {
  const auto n = static_cast<double>(context.dimension());
  return wholeSpaceAllowed(context) && context.ledger->flops > 1e8 + n * n * (4 * n + context.operatorCost());
}

}  // namespace Anasazi::detail
