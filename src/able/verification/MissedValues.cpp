#include "able/verification/MissedValues.hpp"

#include "able/report/Phase.hpp"
#include "able/verification/ExclusionRun.hpp"

namespace Anasazi::detail {
namespace {

/// The wanted vectors, and any others that are as good: each one widens the gap to the wanted region.
template <class F>
Block<F> convergedSpace(const PartialSchur<F>& found) {
  const RitzPairs<F>& pairs = found.pairs;
  std::vector<int> chosen;
  for (int j = 0; j < pairs.size(); ++j) {
    const bool converged = pairs.residuals()[j] <= found.tolerance.acceptance(pairs.values()[j]);
    if (j < found.wanted.size() || converged) chosen.push_back(j);
  }
  return pairs.subspace(chosen);
}

/// An unfiltered process on the complement of what was found. Its capacity is under 1 if there is no room.
template <class F>
ProcessSetup<F> setupOnComplement(const Context<F>& context, const PartialSchur<F>& found) {
  ProcessSetup<F> setup = context.processSetup(0);
  setup.locked = convergedSpace(found);
  if (!context.problem.auxiliary.empty()) setup.locked = join(context.problem.auxiliary, setup.locked);
  setup.deflated = join(context.problem.auxiliary, found.locked);
  const std::int64_t room = context.problem.initial.length() - setup.locked.width() - 2;
  setup.capacity = static_cast<int>(std::min<std::int64_t>(context.ledger->history.back().basisSize, room));
  return setup;
}

}  // namespace

template <class F>
Verdict<F> checkForMissedValues(Context<F>& context, const PartialSchur<F>& found, double margin) {
  const Phase phase("Able::check");
  const WantedRegion region = context.ordering.regionAhead(found.wanted.values.back(), margin);
  if (region.empty) return {true, {}};
  ProcessSetup<F> setup = setupOnComplement(context, found);
  if (setup.capacity < 1) return {};
  if (const double gain = found.filter() ? leastGain(*found.filter(), region) : 0; gain > 0) {
    setup.filter = found.filter();
    Verdict<F> verdict =
        ExclusionRun<F>(context, setup, found.tolerance, region, WantedRegion::beyondCircle(gain)).run();
    if (verdict.complete || !verdict.missed.empty() || context.ledger->interrupted) return verdict;
    setup.filter = std::nullopt;
  }
  return ExclusionRun<F>(context, setup, found.tolerance, region, region).run();
}

template Verdict<double> checkForMissedValues(Context<double>&, const PartialSchur<double>&, double);
template Verdict<Complex> checkForMissedValues(Context<Complex>&, const PartialSchur<Complex>&, double);

}  // namespace Anasazi::detail
