#include "able/method/search/LeftSearch.hpp"

#include "able/method/projection/Probe.hpp"
#include "able/ritz/Copies.hpp"
#include "able/space/Phase.hpp"

namespace Anasazi::detail {
namespace {

constexpr double nearlyThere = 1e3;  // of a left excess; what is left then is the error of the values

/// (A - R Q*)*, where Q spans the wanted vectors and R = A Q - Q T. The computed values are exact
/// eigenvalues of A - R Q*. So its left vectors suit them, however far they are from those of A.
/// T is the Schur form that gave the values: the rounding of a fresh Q* A Q would move them.
template <class F>
MapPtr<F> adjointOfNearbyOperator(const Pencil<F>& pencil, const PartialSchur<F>& found) {
  const auto [z, t] = found.pairs.schurVectors(firstIndices(found.wanted.size()));
  const Block<F> q = found.pairs.basis().times(z), residual = (*pencil.a)(q);
  residual.subtract(q, t);
  return lowRankUpdate(pencil.aAdjoint, q, residual);
}

template <class F>
int largestCluster(const PartialSchur<F>& found) {
  int most = 1;
  for (const Complex z : found.wanted.values)
    most =
        std::max(most, count(valuesNear(found.wanted.values, z, clusterRadius * found.tolerance.target(z))));
  return most;
}

/// For the eigenvalues of `map`, which is A* or close to it. With no `nev`, it asks for the vectors of the
/// very values that were found.
template <class F>
Problem<F> adjointProblem(const Problem<F>& right, const PartialSchur<F>& found, MapPtr<F> map,
                          std::optional<int> nev) {
  const auto number =
      static_cast<int>(std::min<std::int64_t>(nev.value_or(found.wanted.size()), right.dimension()));
  Problem<F> left{{std::move(map), {}, {}, {}, {}, right.pencil.epsilon},
                  {number, right.wanted.ordering.conjugated(), false, right.wanted.checked},
                  found.tolerance.withSafetyFactor(leftSafetyFactor).withNorms(right.tolerance.norm, 0),
                  right.start,
                  right.auxiliary};
  if (!nev) left.wanted.known = conjugates(found.wanted.values);
  left.isAdjoint = true;
  return left;
}

}  // namespace

template <class F>
LeftVectors<F> findLeftVectors(const Problem<F>& problem, const Options& options, const CostModel& costs,
                               Ledger& ledger, const Search<F>& right, const PartialSchur<F>& found) {
  const Phase phase("Able::left vectors");
  LeftVectors<F> best;
  const auto take = [&](const RitzPairs<F>& pairs, const std::string& process) {
    if (pairs.size() < found.wanted.size()) return false;
    LeftVectors<F> left =
        matchLeftVectors(problem.pencil, found, pairs, Eigensystem(pairs.projection()), process);
    if (left.excess < best.excess) best = std::move(left);
    return best.suffice(found);
  };
  const auto search = [&](MapPtr<F> map, const Block<F>& start, std::optional<int> nev) {
    Problem<F> left = adjointProblem(problem, found, std::move(map), nev);
    if (ledger.interrupted || !costs.limit().holds(left.wanted.nev)) return false;
    Search<F> leftSearch(left, options, costs, ledger, std::max(largestCluster(found), nev ? 2 : 1));
    leftSearch.mirror(right, found);
    leftSearch.begin(start.empty() ? found.wanted.vectors : start);
    const PartialSchur<F> result = leftSearch.converge();
    best.needsWholeSpace = result.stop == Stop::needsWholeSpace;
    return best.needsWholeSpace || take(result.pairs, result.process);
  };

  if (take(found.leftPairs, found.process)) return best;
  problem.pencil.a->rest();
  if (best.excess > nearlyThere && search(problem.pencil.aAdjoint, best.pairs.vectors, std::nullopt))
    return best;
  if (found.stop != Stop::finished) return best;
  const MapPtr<F> nearby = adjointOfNearbyOperator(problem.pencil, found);
  // If several values tie for the last place, a search may find other ones. So the last one asks for more.
  if (!search(nearby, best.pairs.vectors, found.wanted.size()))
    search(nearby, {}, 2 * found.wanted.size() + 2);
  return best;
}

ABLE_FOR_BOTH_FIELDS(findLeftVectors);

}  // namespace Anasazi::detail
