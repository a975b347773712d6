#include "able/method/search/MissedValues.hpp"

#include "able/method/search/ExclusionRun.hpp"
#include "able/space/Phase.hpp"

namespace Anasazi::detail {
namespace {

/// The wanted vectors, and any others that are as good: each one widens the gap to the wanted region.
template <class F>
Block<F> convergedSpace(const PartialSchur<F>& found) {
  const RitzPairs<F>& pairs = found.pairs;
  return pairs.subspace(indicesWhere(pairs.size(), [&](int j) {
    return j < found.wanted.size() || pairs.residuals()[j] <= found.tolerance.acceptance(pairs.values()[j]);
  }));
}

}  // namespace

template <class F>
CheckResult<F> checkForMissedValues(Problem<F>& problem, const CostModel& costs, Ledger& ledger,
                                    const PartialSchur<F>& found, const Search<F>& search, double margin) {
  const Phase phase("Able::check");
  const WantedRegion region = problem.wanted.ordering.regionAhead(found.wanted.values.back(), margin);
  if (region.empty) return {true, {}};
  ProcessSetup<F> setup = processSetup(problem, 0);
  setup.locked = convergedSpace(found);
  if (!problem.auxiliary.empty()) setup.locked = join(problem.auxiliary, setup.locked);
  setup.deflated = join(problem.auxiliary, search.locked());
  const std::int64_t room = problem.start.length() - setup.locked.width() - 2;
  setup.capacity = static_cast<int>(std::min<std::int64_t>(ledger.report.history.back().basisSize, room));
  if (setup.capacity < 1) return {};

  if (const double gain = search.filter() ? leastGain(*search.filter(), region) : 0; gain > 0) {
    setup.filter = search.filter();
    CheckResult<F> result = ExclusionRun<F>(problem, costs, ledger, setup, found.tolerance, region,
                                            WantedRegion::beyondCircle(gain))
                                .run();
    if (result.complete || !result.missed.empty() || ledger.interrupted) return result;
    setup.filter = std::nullopt;
  }
  return ExclusionRun<F>(problem, costs, ledger, setup, found.tolerance, region, region).run();
}

ABLE_FOR_BOTH_FIELDS(checkForMissedValues);

}  // namespace Anasazi::detail
