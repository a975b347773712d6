// The whole of the Krylov method: search, check for missed values, left vectors.

#include "able/method/Methods.hpp"
#include "able/method/projection/Assembly.hpp"
#include "able/method/search/LeftSearch.hpp"
#include "able/method/search/MissedValues.hpp"
#include "able/method/search/RestartSearch.hpp"
#include "able/method/search/Thresholds.hpp"
#include "able/ritz/Copies.hpp"

namespace Anasazi::detail {
namespace {

constexpr int maxFalseAlarms = 3;  // reopenings that find nothing better
constexpr double tieWidening = 4;  // of the margin, for each tie that has passed for a missed value
constexpr int spareRounds = 10;    // beside two for each wanted value

template <class F>
PartialSchur<F> searchRight(Problem<F>& problem, const Options& options, const CostModel& costs,
                            Ledger& ledger, Search<F>& search) {
  Block<F> start = problem.start;
  if (options.filterAtRestart) {
    PartialSchur<F> found = searchByRestarts(problem, options, costs, ledger);
    if (found.stop != Stop::stagnation) return found;
    if (found.wanted.size() > 0) start = found.wanted.vectors;
  }
  search.begin(start);
  return search.converge();
}

/// A block of b finds at most b copies. Further copies of the last wanted value would only tie with it.
template <class F>
bool copiesFillTheBlock(const PartialSchur<F>& found, int block) {
  const Points& values = found.wanted.values;
  const Points last{values.back(), isReal<F> ? std::conj(values.back()) : values.back()};
  return std::any_of(values.begin(), values.end(), [&](Complex value) {
    const double radius = nearCopyRadius * found.tolerance.target(value);
    return valuesNear(last, value, radius).empty() &&
           count(valuesNear(values, value, radius)) >= std::max(block, 2);
  });
}

/// Whether some value of `after` ranks ahead of the one in its place in `before`.
template <class F>
bool improves(const Ordering& ordering, const Points& before, const PartialSchur<F>& after) {
  for (int j = 0; j < std::min(count(before), after.wanted.size()); ++j) {
    if (ordering.regionAhead(before[j], after.tolerance.target(before[j])).contains(after.wanted.values[j]))
      return true;
  }
  return false;
}

/// Reopens the search until no wanted value is missing.
template <class F>
void completeTheSet(Problem<F>& problem, const CostModel& costs, Ledger& ledger, Search<F>& search,
                    PartialSchur<F>& found) {
  const Wanted& wanted = problem.wanted;
  int falseAlarms = 0, movedTies = 0;
  for (int round = 0; found.stop == Stop::finished; ++round) {
    const Points values = found.wanted.values;
    found.margin = thresholds::tieMargin * found.tolerance.target(values.back());
    if (found.checked) return;
    const bool byValues = found.clearance > 0;  // it then looks behind the last wanted value too
    CheckResult<F> check;
    if (wanted.checked) {
      // The error of an ill-conditioned tie can move it into the wanted region. The margin then widens.
      found.margin *= std::pow(tieWidening, movedTies);
      check = checkForMissedValues(problem, costs, ledger, found, search,
                                   byValues ? -found.clearance : found.margin);
      found.checked = check.complete;
    }
    if (found.checked || (!wanted.checked && !copiesFillTheBlock(found, search.block()))) return;
    const bool inconclusive = (wanted.checked && check.missed.empty() && !byValues) ||
                              falseAlarms > maxFalseAlarms || round > 2 * wanted.nev + spareRounds;
    if (ledger.interrupted) {
      found.stop = Stop::interrupt;
    } else if (inconclusive) {
      found.stop = costs.wholeSpaceWork() < infinity ? Stop::needsWholeSpace : Stop::uncertainSet;
    } else {
      search.reopen(found, check.missed, falseAlarms > 0);
      found = search.converge();
      if (improves(wanted.ordering, values, found)) continue;
      ++falseAlarms;
      movedTies += check.certain && !byValues ? 1 : 0;
    }
  }
}

}  // namespace

template <class F>
Candidates<F> solveByKrylov(Problem<F>& problem, const Options& options, Ledger& ledger) {
  const CostModel costs = prepareIteration(problem, options, ledger);
  Search<F> search(problem, options, costs, ledger);
  PartialSchur<F> found = searchRight(problem, options, costs, ledger, search);
  completeTheSet(problem, costs, ledger, search, found);
  if (found.stop == Stop::needsWholeSpace) return {found.stop};
  if (found.stop != Stop::finished) {
    found.valueErrors.clear();  // the check has not confirmed their clearance
    found.checked = false;
  }

  LeftVectors<F> left;
  if (problem.seeksLeftVectors() && !found.settled().empty() && found.stop != Stop::tooCostly) {
    left = findLeftVectors(problem, options, costs, ledger, search, found);
    const bool fails = found.stop == Stop::finished && !left.suffice(found) && !ledger.interrupted;
    if (fails && (left.needsWholeSpace || costs.wholeSpaceWork() < infinity)) return {Stop::needsWholeSpace};
  }
  if (const auto& warning = costs.limit().warning()) ledger.report.warnings.push_back(*warning);
  return candidatesOf(problem, std::move(found), std::move(left), ledger);
}

ABLE_FOR_BOTH_FIELDS(solveByKrylov);

}  // namespace Anasazi::detail
