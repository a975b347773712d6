#include "able/solver/Solve.hpp"

#include "AnasaziAbleErrors.hpp"
#include "able/left/LeftSearch.hpp"
#include "able/report/Assembly.hpp"
#include "able/report/Phase.hpp"
#include "able/search/RestartSearch.hpp"
#include "able/search/Search.hpp"
#include "able/search/Thresholds.hpp"
#include "able/verification/MissedValues.hpp"

namespace Anasazi::detail {
namespace {

constexpr const char* inconclusiveReason =
    "the pairs converged, but a better eigenvalue could not be ruled out; ask for more values, "
    "use a spectral transformation, or turn \"Check Missed Values\" off";

template <class F>
void requireValid(const Problem<F>& problem) {
  const std::int64_t n = problem.initial.length() - problem.auxiliary.width();
  if (problem.nev < 1 || problem.nev > n) {
    throw AbleParameterError("the number of eigenvalues must be between 1 and the order of the problem, " +
                             std::to_string(n) + ", not " + std::to_string(problem.nev));
  }
  for (const double norm : concatenate(problem.initial.norms(), problem.auxiliary.norms())) {
    if (!std::isfinite(norm)) throw AbleParameterError("an initial or auxiliary vector holds NaN or Inf");
  }
}

template <class F>
PartialSchur<F> searchRight(Context<F>& context, Search<F>& search) {
  Block<F> start = context.problem.initial;
  if (context.options.filterAtRestart) {
    PartialSchur<F> found = searchByRestarts(context);
    if (found.failure != handOverReason) return found;
    if (found.wanted.size() > 0) start = found.wanted.vectors;
  }
  search.begin(start);
  return search.converge();
}

/// A block of b finds at most b copies. Further copies of the last wanted value would only tie with it.
template <class F>
bool copiesFillTheBlock(const PartialSchur<F>& found, int block) {
  const Points& values = found.wanted.values;
  return std::any_of(values.begin(), values.end(), [&](Complex value) {
    const auto isCopy = [&](Complex other) {
      return std::abs(other - value) <= 100 * found.tolerance.target(value);
    };
    const bool atTheCut = isCopy(values.back()) || (isReal<F> && isCopy(std::conj(values.back())));
    return !atTheCut && std::count_if(values.begin(), values.end(), isCopy) >= std::max(block, 2);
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

/// Reopens the search until no wanted value is missing. Returns the margin within which values count as ties.
template <class F>
double completeTheSet(Context<F>& context, Search<F>& search, PartialSchur<F>& found) {
  constexpr int maxFalseAlarms = 3;
  int falseAlarms = 0, movedTies = 0;
  for (int round = 0; found.failure.empty() && !found.exhaustive; ++round) {
    const Points values = found.wanted.values;
    const double margin = thresholds::tieMargin * found.tolerance.target(values.back());
    if (found.checked) return margin;
    const bool byValues = found.clearance > 0;  // it then looks behind the last wanted value too
    Verdict<F> verdict;
    if (context.options.checkMissed) {
      // The error of an ill-conditioned tie can move it into the wanted region. The margin then widens.
      const double widened = std::pow(4, movedTies) * margin;
      verdict = checkForMissedValues(context, found, byValues ? -found.clearance : widened);
      if (verdict.complete) return widened;
    } else if (!copiesFillTheBlock(found, search.block())) {
      break;
    }
    const bool inconclusive = (context.options.checkMissed && verdict.missed.empty() && !byValues) ||
                              falseAlarms > maxFalseAlarms || round > 2 * context.problem.nev + 10;
    if (context.ledger->interrupted) {
      found.failure = interruptedReason;
    } else if (!inconclusive) {
      search.reopen(found, verdict.missed);
      found = search.converge();
      if (improves(context.ordering, values, found)) continue;
      ++falseAlarms;
      movedTies += verdict.certain && !byValues ? 1 : 0;
    } else if (context.wholeSpaceWork() < infinity) {
      found = projectWholeSpace(context);
    } else {
      found.failure = inconclusiveReason;
    }
  }
  return 0;
}

/// Makes each value y* A x / y* x, unless its error estimate would then miss the tolerance.
template <class F>
void takeTwoSidedValues(Context<F>& context, PartialSchur<F>& found, LeftVectors<F>& left) {
  const auto pairs =
      twoSidedPairs(context, {found.wanted.vectors.copy(), left.vectors.copy()}, found.tolerance);
  if (!pairs) return;
  PartialSchur<F> paired = withTwoSidedValues(context, *pairs, found.tolerance);
  LeftVectors<F> matched =
      matchLeftVectors(context, paired, pairs->left, Eigensystem(pairs->left.projection()), left.process);
  for (int j = 0; j < paired.wanted.size(); ++j) {
    paired.valueErrors.push_back(matched.conditions[j] *
                                 std::max(paired.wanted.residuals[j], found.tolerance.rounding()));
    if (!(paired.valueErrors[j] <= found.tolerance.acceptance(paired.wanted.values[j]))) return;
  }
  found.wanted = paired.wanted;
  found.valueErrors = paired.valueErrors;
  left = std::move(matched);
}

template <class F>
Solution<F> run(const Problem<F>& problem, const Options& options, const Ordering& ordering,
                const Hooks<F>& hooks) {
  const std::int64_t applies = problem.op->applies(),
                     adjointApplies = problem.adjoint ? problem.adjoint->applies() : 0;
  Context<F> context(problem, options, ordering, hooks);
  Search<F> search(context);
  PartialSchur<F> found = searchRight(context, search);
  const double margin = completeTheSet(context, search, found);
  if (!found.failure.empty()) found.valueErrors.clear();  // the check has not confirmed their clearance
  std::optional<LeftVectors<F>> left;
  if (context.twoSided() && !found.converged().empty() && found.failure != reasonFor(Stop::tooCostly))
    left = findLeftVectors(context, found);
  if (options.convergeOnValues && found.failure.empty() && found.valueErrors.empty() && left &&
      left->excess <= 1)
    takeTwoSidedValues(context, found, *left);
  Solution<F> solution = assemble(context, found, margin, left);
  solution.report.applies = problem.op->applies() - applies;
  solution.report.adjointApplies = problem.adjoint ? problem.adjoint->applies() - adjointApplies : 0;
  return solution;
}

/// Each further run starts from the vectors of the last.
template <class F>
Solution<F> runUntilValuesHold(Problem<F> problem, const Options& options, const Ordering& ordering,
                               const Hooks<F>& hooks) {
  requireValueErrors(problem.hermitian || (problem.adjoint && options.twoSided), bool(hooks.accepts));
  const auto attempt = [&](const Options& chosen) {
    Solution<F> solution = run(problem, chosen, ordering, hooks);
    if (!solution.right.empty()) problem.initial = solution.right;
    return solution;
  };
  return solveUntilValuesHold<F>(options, attempt);
}

}  // namespace

template <class F>
Solution<F> solve(const Problem<F>& problem, const Options& options, const Ordering& ordering,
                  const Hooks<F>& hooks) {
  const Phase phase("Able::solve");
  requireValid(problem);
  Solution<F> solution = options.convergeOnValues ? runUntilValuesHold(problem, options, ordering, hooks)
                                                  : run(problem, options, ordering, hooks);
  problem.initial.ranks().finish();
  return solution;
}

template Solution<double> solve(const Problem<double>&, const Options&, const Ordering&,
                                const Hooks<double>&);
template Solution<Complex> solve(const Problem<Complex>&, const Options&, const Ordering&,
                                 const Hooks<Complex>&);

}  // namespace Anasazi::detail
