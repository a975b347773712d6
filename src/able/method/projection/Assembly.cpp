#include "able/method/projection/Assembly.hpp"

#include "able/ritz/Packing.hpp"

namespace Anasazi::detail {
namespace {

template <class F>
ErrorEstimate firstOrderEstimate(const PartialSchur<F>& found, int j, double condition) {
  return {condition,
          condition * std::max(found.wanted.residuals[j], found.tolerance.epsilon * found.tolerance.norm)};
}

/// Makes each value y* A x / y* x, unless its error estimate would then miss the tolerance.
template <class F>
void takeTwoSidedValues(const Problem<F>& problem, PartialSchur<F>& found, LeftVectors<F>& left,
                        RandomStream& random) {
  const auto pairs = twoSidedPairs(problem, {found.wanted.vectors.copy(), left.pairs.vectors.copy()},
                                   found.tolerance, random);
  if (!pairs) return;
  const PartialSchur<F> paired = withTwoSidedValues(problem.pencil, *pairs, found.tolerance);
  LeftVectors<F> matched = matchLeftVectors(problem.pencil, paired, pairs->left,
                                            Eigensystem(pairs->left.projection()), left.process);
  for (int j = 0; j < paired.wanted.size(); ++j) {
    const double error = firstOrderEstimate(paired, j, matched.conditions[j]).error;
    if (!(error <= found.tolerance.acceptance(paired.wanted.values[j]))) return;
  }
  found.wanted = paired.wanted;
  found.valueErrors.assign(paired.wanted.size(), infinity);  // the first-order ones are enough
  left = std::move(matched);
}

/// The larger of a lower bound and the search's estimate. One that the head start could explain says nothing.
double likelyCondition(double bound, const std::vector<ConditionEstimate>& estimates, const Points& values,
                       int j) {
  constexpr double uncertainty = 3;  // of an estimate from one or two random vectors
  double condition = bound;
  for (const ConditionEstimate& estimate : estimates) {
    const Complex owner = values[nearestTo(values, {estimate.value}).front()];
    if (owner == values[j]) condition = std::max(condition, estimate.condition);
  }
  const bool significant = !estimates.empty() && condition > headStart * headStart;
  return significant ? std::min(uncertainty * condition, hopelessCondition) : bound;
}

/// Without left vectors there is the search's estimate, and the condition within the projection, which is a
/// lower bound.
template <class F>
std::vector<double> oneSidedConditions(const PartialSchur<F>& found) {
  const Eigenpairs<F>& right = found.wanted;
  const Eigensystem adjoint = Eigensystem(found.pairs.projection()).adjoint();
  const Matrix<Complex> x = found.pairs.coordinatesOf(right.vectors).toComplex() * unpacking<F>(right.values);
  std::vector<double> conditions(right.size());
  for (int j = 0; j < right.size(); ++j)
    conditions[j] = conditionWithin(adjoint, right.values[j], x.columns(j, 1), found.tolerance);
  right.vectors.ranks().agreeOn({conditions});
  for (int j = 0; j < right.size(); ++j)
    conditions[j] = likelyCondition(conditions[j], found.conditions, right.values, j);
  return conditions;
}

}  // namespace

template <class F>
Candidates<F> candidatesOf(const Problem<F>& problem, PartialSchur<F> found, LeftVectors<F> left,
                           Ledger& ledger) {
  if (found.stop == Stop::finished && problem.seeksLeftVectors()) {
    if (!left.suffice(found)) {
      found.stop = ledger.interrupted ? Stop::interrupt : Stop::leftVectors;
    } else if (problem.tolerance.onValues && found.valueErrors.empty()) {
      takeTwoSidedValues(problem, found, left, ledger.random);
    }
  }
  Candidates<F> result{found.stop, found.wanted, left.pairs, found.settled()};
  const bool twoSided = left.pairs.size() > 0,
             oneSided = !twoSided && found.wanted.size() > 0 && !problem.pencil.hermitian;
  for (const double condition : oneSided ? oneSidedConditions(found) : left.conditions) {
    const int j = count(result.estimates);
    ErrorEstimate& estimate = result.estimates.emplace_back(firstOrderEstimate(found, j, condition));
    if (!found.valueErrors.empty()) estimate.error = std::min(estimate.error, found.valueErrors[j]);
  }

  result.regionIsEmpty = found.checked;
  if (found.checked) {
    result.region = {problem.wanted.ordering.name(), found.wanted.values.back(), found.margin, std::nullopt};
    result.marginIsLeast = found.tolerance.targetIsFloor(found.wanted.values.back());
  }
  result.ritzValues = count(found.ritzValues) > found.pairs.size() ? found.ritzValues : found.pairs.values();
  std::copy(found.wanted.values.begin(), found.wanted.values.end(), result.ritzValues.begin());

  AbleRun& ran = ledger.report.ran;
  ledger.report.twoSided = problem.seeksLeftVectors();
  ran.process = found.process;
  ran.leftProcess = twoSided ? left.process : "";
  ran.filter = found.filter;
  ran.kernel = problem.pencil.a->kernel();
  ran.fusedWithAdjoint = problem.pencil.a->ranWithAdjoint();
  return result;
}

ABLE_FOR_BOTH_FIELDS(candidatesOf);

}  // namespace Anasazi::detail
