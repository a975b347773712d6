#include "able/Attempts.hpp"

#include <algorithm>

namespace Anasazi::detail {
namespace {

constexpr int maxTightenings = 3;  // the first nearly always does it
constexpr double leastStep = 10;   // of the margin; it covers the change of a residual from run to run

Attempt withMethod(Attempt attempt, Method method) {
  attempt.method = method;
  return attempt;
}

Attempt tightened(Attempt attempt, double margin) {
  attempt.margin = margin;
  ++attempt.tightenings;
  return attempt;
}

}  // namespace

std::optional<Attempt> nextAttempt(const Attempt& last, const Outcome& outcome) {
  const Finding finding = outcome.finding;
  const Stop stop = outcome.stop;
  const bool mayTighten = outcome.mayTighten && last.tightenings < maxTightenings;
  const Attempt rational{Method::rational, last.balanced, last.mayChangeMethod};

  if (finding == Finding::converged || stop == Stop::interrupt || stop == Stop::debugTest)
    return std::nullopt;
  // A small problem, or one on which the search has cost as much as a dense solve.
  if (stop == Stop::needsWholeSpace) return withMethod(last, Method::dense);
  // M is singular, the shift is an eigenvalue, or the filter is predicted to lose.
  if (stop == Stop::singular || stop == Stop::tooCostly) return rational;
  // The residuals of a pencil are those of its operator times factors that are only partly known.
  if (finding == Finding::residual && outcome.inverted && mayTighten)
    return tightened(last, last.margin * leastStep * outcome.excess);
  // The error of a value is its condition times its residual.
  if (finding == Finding::valueErrors && mayTighten)
    return tightened(last, std::max(last.margin * leastStep, 2 * outcome.condition));
  // The filter has stalled, or one pole does not reach the tolerance.
  if (last.method != Method::rational && last.mayChangeMethod && outcome.factorsMayHelp) return rational;
  // Balancing has magnified the errors of the vectors.
  if ((finding == Finding::unscaledResidual || stop == Stop::globalTest) && outcome.mayUnbalance)
    return Attempt{Method::krylov, false};
  return std::nullopt;
}

}  // namespace Anasazi::detail
