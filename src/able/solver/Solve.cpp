#include "able/solver/Solve.hpp"

#include "AnasaziAbleErrors.hpp"
#include "able/left/LeftSearch.hpp"
#include "able/report/Assembly.hpp"
#include "able/search/RestartSearch.hpp"
#include "able/search/Search.hpp"
#include "able/verification/MissedValues.hpp"

namespace Anasazi::detail {
namespace {

constexpr double tieMargin = 4;  // times the aim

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
PartialSchur<F> firstFindings(Context<F>& context, Search<F>& search) {
  Block<F> start = context.problem.initial;
  if (context.options.filterAtRestart) {
    PartialSchur<F> findings = searchByRestarts(context);
    if (findings.complete(context) || !findings.failure.empty()) return findings;
    if (findings.wanted.size() > 0) start = findings.wanted.vectors;
  }
  search.begin(start);
  return search.converge();
}

/// A block of b finds at most b copies. Further copies of the last wanted value would only tie with it.
template <class F>
bool copiesFillTheBlock(const Context<F>& context, const Points& values, int block) {
  return std::any_of(values.begin(), values.end(), [&](Complex value) {
    const auto isCopy = [&](Complex other) {
      return std::abs(other - value) <= 100 * context.tolerance.target(value);
    };
    const bool atTheCut = isCopy(values.back()) || (isReal<F> && isCopy(std::conj(values.back())));
    return !atTheCut && std::count_if(values.begin(), values.end(), isCopy) >= std::max(block, 2);
  });
}

/// Whether some value of `after` ranks ahead of the one in its place in `before`.
template <class F>
bool improves(const Context<F>& context, const Points& before, const Points& after) {
  for (int j = 0; j < std::min(count(before), count(after)); ++j) {
    if (context.ordering.regionAhead(before[j], context.tolerance.target(before[j])).contains(after[j]))
      return true;
  }
  return false;
}

/// Reopens the search until no wanted value is missing.
template <class F>
PartialSchur<F> complete(Context<F>& context, Search<F>& search, PartialSchur<F> findings) {
  constexpr int maxFalseAlarms = 3;
  int falseAlarms = 0;
  for (int round = 0; findings.failure.empty() && !findings.exhaustive; ++round) {
    const Points values = findings.wanted.values;
    Verdict<F> verdict;
    if (context.options.checkMissed) {
      // A false alarm is a tie that its condition has moved across the boundary.
      const double margin = tieMargin * std::pow(4, falseAlarms) * context.tolerance.target(values.back());
      verdict = checkForMissedValues(context, findings, margin, search.sizes().basis());
      if (verdict.complete) break;
      if (context.ledger->interrupted) {
        findings.failure = interruptedReason;
        break;
      }
      if (verdict.missed.empty() || falseAlarms > maxFalseAlarms || round > 2 * context.problem.nev + 10) {
        if (wholeSpaceAllowed(context)) return projectWholeSpace(context);
        findings.failure =
            "the pairs converged, but a better eigenvalue could not be ruled out; ask for more values, "
            "use a spectral transformation, or turn \"Check Missed Values\" off";
        break;
      }
    } else if (!copiesFillTheBlock(context, values, search.sizes().block())) {
      break;
    }
    search.reopen(findings, verdict.missed);
    findings = search.converge();
    if (!improves(context, values, findings.wanted.values)) ++falseAlarms;
  }
  return findings;
}

/// Where a product takes as long for several columns as for one, the left search can carry the check.
/// There are no left vectors if it cannot, or if the check does not pass.
template <class F>
std::optional<LeftVectors<F>> checkedLeftVectors(Context<F>& context, const PartialSchur<F>& findings) {
  const bool plain =
      findings.failure.empty() && !findings.exhaustive && !findings.filter && findings.leftSpace.empty();
  if (!plain || !context.options.checkMissed || !context.twoSided() ||
      context.problem.adjoint->preferredBlockSize() == 1) {
    return std::nullopt;
  }
  std::optional<LeftVectors<F>> left;
  const auto search = [&](Context<F>& carrier) { left = findLeftVectors(carrier, findings); };
  const double margin = tieMargin * context.tolerance.target(findings.wanted.values.back());
  return checkAlongside<F>(context, findings, margin, search) ? left : std::nullopt;
}

template <class F>
Solution<F> run(const Problem<F>& problem, const Options& options, const Ordering& ordering,
                const Hooks<F>& hooks) {
  Context<F> context(problem, options, ordering);
  context.ledger->hooks = hooks;
  if (hooks.accepts) context.tolerance.tol = 0;
  // The error of a value enters its left residual, so the right side leaves room for it.
  if (context.twoSided()) context.tolerance.safetyFactor = 0.1;
  Search<F> search(context);
  PartialSchur<F> findings = firstFindings(context, search);
  std::optional<LeftVectors<F>> left = checkedLeftVectors(context, findings);
  if (!left) findings = complete(context, search, std::move(findings));
  if (!left && context.twoSided() && !findings.wanted.converged(context.tolerance).empty()) {
    left = findLeftVectors(context, findings);
  }
  return assemble(context, findings, left);
}

}  // namespace

template <class F>
Solution<F> solve(const Problem<F>& problem, const Options& options, const Ordering& ordering,
                  const Hooks<F>& hooks) {
  requireValid(problem);
  const Consensus consensus(problem.broadcast);
  try {
    Solution<F> solution = run(problem, options, ordering, hooks);
    solution.report.applies = problem.op->applies();
    solution.report.adjointApplies = problem.adjoint ? problem.adjoint->applies() : 0;
    return solution;
  } catch (const AbleOperatorError&) {
    problem.op->rethrowHeldBack();
    if (problem.adjoint) problem.adjoint->rethrowHeldBack();
    throw;
  }
}

template Solution<double> solve(const Problem<double>&, const Options&, const Ordering&,
                                const Hooks<double>&);
template Solution<Complex> solve(const Problem<Complex>&, const Options&, const Ordering&,
                                 const Hooks<Complex>&);

}  // namespace Anasazi::detail
