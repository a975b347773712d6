#include "able/Attempts.hpp"

#include <algorithm>

namespace Anasazi::detail {
namespace {

constexpr int maxTightenings = 3;   // the first nearly always does it
constexpr double fourDigits = 1e4;  // the first tightness for values with no digits; the next is the largest
constexpr double leastStep = 10;    // of the tightness; it covers the change of a residual from run to run

}  // namespace

std::optional<Attempt> nextAttempt(const Attempt& last, const Outcome& outcome) {
  const Finding finding = outcome.finding;
  const Stop stop = outcome.stop;
  const Form form = last.form;
  const Attempt rational{Method::rational, form, last.mayChangeMethod};
  const bool fails = finding != Finding::converged;
  const bool mayTighten = last.tightness < outcome.room && last.tightenings < maxTightenings && !last.atNoise;
  const auto aiming = [&](double tightness) {
    return Attempt{last.method, form, last.mayChangeMethod, std::min(tightness, outcome.room),
                   last.tightenings + 1};
  };

  if (stop == Stop::interrupt || stop == Stop::debugTest || stop == Stop::restartLimit) return std::nullopt;
  // A small problem, or one on which the search has cost as much as a dense solve.
  if (stop == Stop::needsWholeSpace)
    return Attempt{Method::dense, form, last.mayChangeMethod, last.tightness, last.tightenings, last.atNoise};
  // M is singular, the shift is an eigenvalue, or the filter is predicted to lose.
  if (stop == Stop::singular || stop == Stop::tooCostly) return rational;
  // The order near the stability boundary is open.
  if (finding == Finding::openOrder && mayTighten) return aiming(last.tightness * leastStep * outcome.excess);
  // That aim was under the noise of the operator.
  if (stop == Stop::rounding && last.tightenings > 0 && !last.atNoise)
    return Attempt{last.method, form, last.mayChangeMethod, 1, last.tightenings, true};
  // The rounding of fast rows drowns the slow ones.
  if (fails && form.scaled && !form.slowRows && outcome.hasSlowRows())
    return Attempt{Method::rational, {true, true, form.split}};
  // The residuals of the posed problem are those of the method times factors that are only partly known.
  const bool unscaled = finding == Finding::unscaledResidual && (last.tightenings == 0 || form.slowRows);
  if (((finding == Finding::residual && outcome.inverted) || unscaled) && mayTighten)
    return aiming(last.tightness * leastStep * outcome.excess);
  // Jordan chains may run from one component of the graph to the next.
  if ((fails || outcome.condition > untrustedCondition) && !form.split && outcome.isReducible())
    return Attempt{last.method, {form.scaled, form.slowRows, true}};
  if (!fails) return std::nullopt;
  // The error of a value is its condition times its residual.
  if (finding == Finding::valueErrors && mayTighten)
    return aiming(std::max(last.tightness * leastStep, 2 * outcome.condition));
  if (finding == Finding::illConditioned && outcome.excess > 1 && mayTighten)
    return aiming(last.tightenings == 0 ? fourDigits : outcome.room);
  // The filter has stalled, or one pole does not reach the tolerance.
  if (last.method != Method::rational && last.mayChangeMethod && outcome.factorsMayHelp()) return rational;
  // The scaling has magnified the errors of the vectors, or those of the matrices.
  if ((finding == Finding::residual || finding == Finding::unscaledResidual || stop == Stop::globalTest) &&
      outcome.mayUnscale && form.scaled)
    return Attempt{Method::krylov, {false, false, form.split}};
  return std::nullopt;
}

}  // namespace Anasazi::detail
