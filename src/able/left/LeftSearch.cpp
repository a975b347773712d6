#include "able/left/LeftSearch.hpp"

#include "able/search/Search.hpp"

namespace Anasazi::detail {
namespace {

/// (A - R Q*)*, where Q spans the wanted vectors and R = A Q - Q T. The computed values are exact
/// eigenvalues of A - R Q*. So its left vectors suit them, however far they are from those of A.
/// T is the Schur form that gave the values: the rounding of a fresh Q* A Q would move them.
template <class F>
MapPtr<F> adjointOfNearbyOperator(Context<F>& context, const PartialSchur<F>& findings) {
  const auto [z, t] = findings.pairs.schurVectors(firstIndices(findings.wanted.size()));
  const Block<F> q = findings.pairs.basis().times(z);
  const Block<F> residual = (*context.problem.op)(q);
  residual.subtract(q, t);
  return lowRankUpdate(context.problem.adjoint, q, residual);
}

template <class F>
LeftVectors<F> searchLeft(Context<F>& context, const PartialSchur<F>& findings, MapPtr<F> map, int nev,
                          const Block<F>& start) {
  if (context.ledger->interrupted) return {};
  Context<F> leftContext = context.forLeftSide(std::move(map));
  leftContext.problem.nev = static_cast<int>(std::min<std::int64_t>(nev, context.dimension()));
  leftContext.tolerance.safetyFactor = 0.2;
  Search<F> search(leftContext);
  for (const std::vector<int>& copies : groupCopies<F>(findings.wanted.values, context.tolerance)) {
    search.sizes().setBlock(std::max(search.sizes().block(), count(copies)));
  }
  search.mirror(findings);
  search.begin(start);
  const PartialSchur<F> left = search.converge();
  if (left.pairs.size() < findings.wanted.size()) return {};
  return matchLeftVectors(context, findings.wanted, left.pairs.basis(), Eigensystem(left.pairs.projection()));
}

template <class F>
LeftVectors<F> matchInWholeSpace(Context<F>& context, const Eigenpairs<F>& right, const RitzPairs<F>& whole) {
  return matchLeftVectors(context, right, whole.basis(), Eigensystem(whole.projection()).adjoint());
}

}  // namespace

template <class F>
LeftVectors<F> findLeftVectors(Context<F>& context, const PartialSchur<F>& findings) {
  const Eigenpairs<F>& right = findings.wanted;
  if (findings.exhaustive) return matchInWholeSpace(context, right, findings.pairs);
  LeftVectors<F> best;
  const auto consider = [&](const LeftVectors<F>& candidate) {
    if (candidate.excess < best.excess) best = candidate;
    return best.excess <= 1;
  };
  const auto start = [&] { return best.vectors.empty() ? right.vectors : best.vectors; };
  if (const Block<F>& space = findings.leftSpace; space.width() >= right.size()) {
    const RitzPairs<F> pairs = context.rayleighRitz(space, (*context.problem.adjoint)(space), 1, true);
    if (consider(matchLeftVectors(context, right, space, Eigensystem(pairs.projection())))) return best;
  }
  constexpr double nearlyThere = 1e3;  // what is left then is the error of the values, not of the vectors
  if (best.excess > nearlyThere &&
      consider(searchLeft(context, findings, context.problem.adjoint, right.size(), start()))) {
    return best;
  }
  if (!findings.failure.empty()) return best;
  const MapPtr<F> nearby = adjointOfNearbyOperator(context, findings);
  if (consider(searchLeft(context, findings, nearby, right.size(), start()))) return best;
  // With a tie at the cut the two sides may have chosen differently.
  if (consider(searchLeft(context, findings, nearby, 2 * right.size() + 2, right.vectors))) return best;
  if (wholeSpaceAllowed(context) && !context.ledger->interrupted) {
    consider(matchInWholeSpace(context, right, projectWholeSpace(context).pairs));
  }
  return best;
}

template LeftVectors<double> findLeftVectors(Context<double>&, const PartialSchur<double>&);
template LeftVectors<Complex> findLeftVectors(Context<Complex>&, const PartialSchur<Complex>&);

}  // namespace Anasazi::detail
