#pragma once

#include "able/search/Iteration.hpp"

namespace Anasazi::detail {

/// How near the first `wanted` Ritz pairs are to their target.
struct ConvergenceStatus {
  int wanted = 0;
  int converged = 0;
  double residual = 0;     ///< the largest
  double logDistance = 0;  ///< the mean of log(residual / aim), where that is positive

  double smallestAim = infinity;

  template <class F>
  ConvergenceStatus(const RitzPairs<F>& pairs, int number, const Tolerance& tolerance) : wanted(number) {
    for (int j = 0; j < std::min(number, pairs.size()); ++j) {
      const double ratio = pairs.residuals()[j] / tolerance.target(pairs.values()[j]);
      smallestAim = std::min(smallestAim, tolerance.target(pairs.values()[j]));
      converged += ratio <= 1 ? 1 : 0;
      residual = std::max(residual, pairs.residuals()[j]);
      logDistance += std::log(std::max(ratio, 1.0)) / number;
    }
  }

  bool done() const { return converged == wanted; }
};

/// Once the wanted pairs meet the caller's own criterion, the residuals that they have become the tolerance.
template <class F>
void consultCriterion(Context<F>& context, const std::shared_ptr<Iteration<F>>& iteration, int wanted) {
  if (!context.steered || !context.ledger->hooks.accepts) return;
  const std::vector<int> accepted = context.ledger->hooks.accepts(iteration);
  double largest = 0;
  for (int j = 0; j < wanted; ++j) {
    if (std::find(accepted.begin(), accepted.end(), j) == accepted.end()) return;
    largest = std::max(largest, iteration->ritzPairs().residuals()[j]);
  }
  context.tolerance.relative = false;
  context.tolerance.tol = 1.01 * largest / context.tolerance.safetyFactor;
}

/// Ends a cycle of a search: writes the history, and returns why the search must stop, if it must.
template <class F>
std::string endCycle(Context<F>& context, const std::shared_ptr<Iteration<F>>& iteration,
                     const ConvergenceStatus& standing, int cycles) {
  constexpr int defaultRestarts = 5000;
  AbleCycle cycle = iteration->describe();
  cycle.converged =
      standing.converged + std::max(context.problem.nev - standing.wanted, 0);  // those are locked
  cycle.residual = standing.residual;
  context.record(cycle);
  if (cycles > 1) ++context.ledger->restarts;
  if (context.steered && context.ledger->hooks.shouldStop && context.ledger->hooks.shouldStop(iteration))
    return "the debug status test passed";
  if (context.ledger->interrupted) return interruptedReason;
  const int allowed = context.options.maxRestarts.value_or(defaultRestarts);
  if (cycles <= allowed) return "";
  return "the limit of " + std::to_string(allowed) + " restarts was reached; raise \"Maximum Restarts\"";
}

}  // namespace Anasazi::detail
