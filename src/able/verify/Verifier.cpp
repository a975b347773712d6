#include "able/verify/Verifier.hpp"

#include "able/verify/Digits.hpp"
#include "able/verify/ErrorEstimates.hpp"
#include "able/verify/Stability.hpp"

namespace Anasazi::detail {
namespace {

template <class F>
void measureBothSides(const Pencil<F>& pencil, Candidates<F>& found) {
  Eigenpairs<F>&right = found.right, &left = found.left;
  if (!right.isMeasured()) right = Eigenpairs<F>::measure(pencil, right.vectors, right.values);
  if (!left.isMeasured()) left = Eigenpairs<F>::measure(pencil, left.vectors, right.values, Side::left);
  if (!pencil.isSelfAdjoint()) return;
  left = right;
  found.estimates.clear();
}

/// Takes the pairs whose right residual is over `allowed` times its limit out of the settled ones. Returns
/// the largest such ratio of either side.
template <class F>
double holdResiduals(Candidates<F>& found, const Tolerance& tolerance, double allowed) {
  const auto misses = [&](int j) { return !(found.right.excess(j, tolerance) <= allowed); };
  found.settled.erase(std::remove_if(found.settled.begin(), found.settled.end(), misses),
                      found.settled.end());
  return std::max(found.right.largestExcess(tolerance), found.left.largestExcess(tolerance)) / allowed;
}

/// Collective. The candidates with their errors, on the problem that the method solved.
template <class F>
std::vector<EstimatedValue> estimatedValues(const Problem<F>& scaled, const Candidates<F>& found,
                                            const Tolerance& promise) {
  const std::vector<ErrorEstimate> estimates = estimateErrors(scaled, found);
  std::vector<EstimatedValue> values;
  bool inDoubt = false;
  for (int j = 0; j < count(estimates); ++j) {
    const Complex value = found.right.values[j];
    values.push_back({value, estimates[j], found.right.residuals[j] <= promise.roundingLimit(value)});
    inDoubt = inDoubt || isInDoubt(values.back(), found.marginIsLeast ? found.region.margin : 0);
  }
  if (!inDoubt || !scaled.pencil.entries) return values;
  const std::vector<double> rates = ratesUnder(found.right, *scaled.pencil.entries);
  for (int j = 0; j < count(values); ++j) values[j].rowRate = rates[j];
  return values;
}

/// The report's condition is 1 / |y* M x|, which has the units of M.
template <class F>
std::vector<AbleEigenvalue> entriesFor(const Candidates<F>& found, const std::vector<EstimatedValue>& values,
                                       const std::vector<double>& weights) {
  std::vector<AbleEigenvalue> entries;
  for (int j = 0; j < found.right.size(); ++j) {
    AbleEigenvalue& entry =
        entries.emplace_back(AbleEigenvalue{found.right.values[j], found.right.residuals[j], {}, {}, {}});
    if (found.left.size() == 0) continue;
    entry.leftResidual = found.left.residuals[j];
    entry.condition =
        weights[j] > 0 ? values[j].estimate.condition / weights[j] : std::numeric_limits<double>::max();
    entry.errorEstimate = std::min(values[j].estimate.error, std::numeric_limits<double>::max());
  }
  return entries;
}

template <class F>
std::string successReason(const Problem<F>& posed, const Candidates<F>& found, bool wholeSpace) {
  const std::string met = posed.tolerance.onValues ? "the error estimates meet the tolerance"
                                                   : "the residuals meet the tolerance";
  const AbleExcludedRegion& region = found.region;
  if (!found.regionIsEmpty) return met + "; missed values were not checked for";
  if (region.radius && region.which != "nearest") {
    const bool vertical = region.which[1] == 'I', largest = region.which[0] == 'L';
    const char* side = vertical  ? (largest ? "above the height " : "below the height ")
                       : largest ? "right of "
                                 : "left of ";
    return met + ", and the check found no other eigenvalue " + side +
           complexText(vertical ? region.cut.imag() : region.cut.real(), 6) + ", out to a modulus of " +
           complexText(*region.radius, 2);
  }
  return met + (wholeSpace ? ", and the whole space was searched" : ", and the check found no missed value");
}

template <class F>
std::string reasonFor(Finding finding, const Problem<F>& posed, const Candidates<F>& found, bool wholeSpace) {
  switch (finding) {
    case Finding::stopped:
      return reasonFor(found.stop);
    case Finding::residual:
      if (posed.tolerance.givenInverse)
        return "some eigenpairs of the transformed operator are not those of A and M; Minv or OPinv may be "
               "wrong or inexact, sigma may be an eigenvalue, or OPpart may give two eigenvalues the same "
               "image";
      return "the residuals of the pencil miss the tolerance, since the linear solves are not accurate "
             "enough; loosen the tolerance, or tighten an inner solve";
    case Finding::unscaledResidual:
      return "the scaled problem converged, but a residual of the matrices as given misses the tolerance; "
             "turn \"Balance\" off";
    case Finding::unchecked:
      return reasonFor(Stop::uncertainSet);
    case Finding::illConditioned:
      return "the residuals meet the tolerance, but the values are so ill-conditioned that they may have no "
             "correct digits; try a tighter tolerance or a better scaling, or study the pseudospectrum";
    case Finding::hugeRows:
      return "some rows are so much larger than the rest that their rounding leaves the values few correct "
             "digits; remove or scale those rows, or use a shift";
    case Finding::valueErrors:
      return "the values are too ill-conditioned for their error estimates to meet the tolerance; raise "
             "\"Convergence Tolerance\", or converge on residuals";
    case Finding::openOrder:
      return "the values could not be ranked closely enough to tell on which side of the boundary of "
             "stability they lie; tighten the tolerance";
    case Finding::converged:
      break;
  }
  return successReason(posed, found, wholeSpace);
}

}  // namespace

template <class F>
Verdict<F> verify(const Problem<F>& posed, const Problem<F>& scaled, const Transform<F>* scaling,
                  Candidates<F> found, const AbleReport& work) {
  const Tolerance promise = posed.tolerance.withNorms(scaled.tolerance.norm, scaled.tolerance.massNorm);
  measureBothSides(scaled.pencil, found);
  const std::vector<EstimatedValue> all = estimatedValues(scaled, found, promise);
  const std::vector<double> weights = found.right.weights;

  // The residuals. A global test knows only the user's units. Where the values are to converge, their vectors
  // need only keep about half the digits there.
  Verdict<F> verdict;
  const bool exempt = promise.onValues || (scaling && posed.globalTest);
  verdict.excess = holdResiduals(found, scaling ? scaled.tolerance : promise, exempt ? infinity : 1);
  double unscaledExcess = 0;
  if (scaling) {
    scaling->undo(found);
    measureBothSides(posed.pencil, found);
    const double allowed = promise.onValues ? 1 / std::sqrt(std::max(promise.tol, promise.epsilon)) : 1;
    unscaledExcess = holdResiduals(found, posed.tolerance, allowed);
  }

  // The digits.
  AbleReport& report = verdict.solution.report = work;
  const std::vector<EstimatedValue> values = pick(all, all.empty() ? std::vector<int>() : found.settled);
  DigitScales scales{scaled.tolerance.ofValues(), found.distanceFromShift, found.ritzValues,
                     found.marginIsLeast ? found.region.margin : 0};
  scales.tolerance.norm = std::min(scales.tolerance.norm, found.resolvedScale.value_or(infinity));
  const Digits digits = judgeDigits(values, scales, found.left.size() > 0, report.warnings);
  const Standing standing = standingOf(values, found.region, promise);
  const bool orderIsOpen = standing.excess > 1 && found.regionIsEmpty && !found.marginIsLeast;
  bool valuesHold = true;
  for (const EstimatedValue& entry : values) {
    verdict.condition = std::max(verdict.condition, entry.estimate.condition);
    valuesHold = valuesHold && entry.estimate.error <= promise.ofValues().acceptance(entry.value);
  }

  const bool allSettled =
      found.right.size() >= posed.wanted.nev && count(found.settled) == found.right.size();
  const std::pair<bool, Finding> faults[] = {
      {found.stop != Stop::finished, Finding::stopped},
      {!(verdict.excess <= 1), Finding::residual},
      {!(unscaledExcess <= 1), Finding::unscaledResidual},
      {!allSettled || (posed.wanted.checked && !found.regionIsEmpty), Finding::unchecked},
      {digits == Digits::illConditioned, Finding::illConditioned},
      {digits == Digits::hugeRows, Finding::hugeRows},
      {promise.onValues && !valuesHold, Finding::valueErrors},
      {orderIsOpen, Finding::openOrder},
      {true, Finding::converged}};
  verdict.finding =
      std::find_if(std::begin(faults), std::end(faults), [](auto fault) { return fault.first; })->second;
  if (verdict.finding == Finding::unscaledResidual) verdict.excess = unscaledExcess;
  if (verdict.finding == Finding::openOrder) verdict.excess = standing.excess;
  if (verdict.finding == Finding::illConditioned &&
      !std::all_of(values.begin(), values.end(), [](const auto& v) { return v.atRounding; }))
    verdict.excess = infinity;

  report.converged = verdict.finding == Finding::converged;
  report.reason = reasonFor(verdict.finding, posed, found, report.ran.process == "dense");
  if (report.converged && !orderIsOpen && !standing.remark.empty()) report.reason += "; " + standing.remark;
  if (found.regionIsEmpty && found.stop == Stop::finished) report.excluded = found.region;
  const std::vector<int> others =
      indicesWhere(found.right.size(), [&](int j) { return !contains(found.settled, j); });
  const std::vector<AbleEigenvalue> entries = entriesFor(found, all, weights);
  report.eigenvalues = pick(entries, found.settled);
  report.approximations = pick(entries, others);
  report.ritzValues = found.ritzValues;
  verdict.solution.right = found.right.subset(found.settled);
  verdict.solution.left = found.left.subset(found.settled);
  verdict.solution.approximate = found.right.subset(others);
  return verdict;
}

ABLE_FOR_BOTH_FIELDS(verify);

}  // namespace Anasazi::detail
