#include "able/left/LeftSearch.hpp"

#include "able/report/Phase.hpp"
#include "able/search/Search.hpp"

namespace Anasazi::detail {
namespace {

/// (A - R Q*)*, where Q spans the wanted vectors and R = A Q - Q T. The computed values are exact
/// eigenvalues of A - R Q*. So its left vectors suit them, however far they are from those of A.
/// T is the Schur form that gave the values: the rounding of a fresh Q* A Q would move them.
template <class F>
MapPtr<F> adjointOfNearbyOperator(Context<F>& context, const PartialSchur<F>& found) {
  const auto [z, t] = found.pairs.schurVectors(firstIndices(found.wanted.size()));
  const Block<F> q = found.pairs.basis().times(z);
  const Block<F> residual = (*context.problem.op)(q);
  residual.subtract(q, t);
  return lowRankUpdate(context.problem.adjoint, q, residual);
}

/// The size of the largest cluster. No polynomial separates its values, so each needs a column of the block.
template <class F>
int leastBlockFor(const PartialSchur<F>& found) {
  constexpr double closeness = 1e4;  // times the tolerance
  const Points& values = found.wanted.values;
  std::ptrdiff_t most = 1;
  for (const Complex z : values) {
    const auto isClose = [&](Complex other) {
      return std::abs(other - z) <= closeness * found.tolerance.target(z);
    };
    most = std::max(most, std::count_if(values.begin(), values.end(), isClose));
  }
  return static_cast<int>(most);
}

/// With no `nev`, it looks for the vectors of the very values that were found.
template <class F>
LeftVectors<F> searchLeft(Context<F>& context, const PartialSchur<F>& found, MapPtr<F> map,
                          const Block<F>& start, std::optional<int> nev = std::nullopt) {
  const int number =
      static_cast<int>(std::min<std::int64_t>(nev.value_or(found.wanted.size()), context.dimension()));
  const int leastBlock = leastBlockFor(found);
  if (context.ledger->interrupted || number + 3 > context.costs.limit().vectors()) return {};
  Context<F> leftContext = context.forLeftSide(std::move(map), found.tolerance);
  leftContext.problem.nev = number;
  for (int j = 0; !nev && j < number; ++j)
    leftContext.knownValues.push_back(std::conj(found.wanted.values[j]));
  Search<F> search(leftContext, nev ? std::max(leastBlock, 2) : leastBlock);
  search.mirror(found);
  search.begin(start);
  const PartialSchur<F> left = search.converge();
  if (left.pairs.size() < found.wanted.size()) return {};
  return matchLeftVectors(context, found, left.pairs, Eigensystem(left.pairs.projection()), left.process);
}

template <class F>
LeftVectors<F> matchInWholeSpace(Context<F>& context, const PartialSchur<F>& found,
                                 const PartialSchur<F>& whole) {
  return matchLeftVectors(context, found, whole.pairs, Eigensystem(whole.pairs.projection()).adjoint(),
                          whole.process);
}

}  // namespace

template <class F>
LeftVectors<F> findLeftVectors(Context<F>& context, const PartialSchur<F>& found) {
  const Phase phase("Able::left vectors");
  const Eigenpairs<F>& right = found.wanted;
  if (found.exhaustive) return matchInWholeSpace(context, found, found);
  LeftVectors<F> best;
  const auto consider = [&](const LeftVectors<F>& candidate) {
    if (candidate.excess < best.excess) best = candidate;
    return found.valueErrors.empty() ? best.excess <= 1 : !best.vectors.empty();
  };
  const auto start = [&] { return best.vectors.empty() ? right.vectors : best.vectors; };
  if (const RitzPairs<F>& pairs = found.leftPairs;
      pairs.size() >= right.size() &&
      consider(matchLeftVectors(context, found, pairs, Eigensystem(pairs.projection()), found.process)))
    return best;
  context.problem.op->rest();
  constexpr double nearlyThere = 1e3;  // what is left then is the error of the values, not of the vectors
  if (best.excess > nearlyThere && consider(searchLeft(context, found, context.problem.adjoint, start())))
    return best;
  if (!found.failure.empty()) return best;
  const MapPtr<F> nearby = adjointOfNearbyOperator(context, found);
  if (consider(searchLeft(context, found, nearby, start(), right.size()))) return best;
  // If several values tie for the last place, the left search may have found other ones. So ask for more.
  if (consider(searchLeft(context, found, nearby, right.vectors, 2 * right.size() + 2))) return best;
  if (context.wholeSpaceWork() < infinity && !context.ledger->interrupted)
    consider(matchInWholeSpace(context, found, projectWholeSpace(context)));
  return best;
}

template LeftVectors<double> findLeftVectors(Context<double>&, const PartialSchur<double>&);
template LeftVectors<Complex> findLeftVectors(Context<Complex>&, const PartialSchur<Complex>&);

}  // namespace Anasazi::detail
