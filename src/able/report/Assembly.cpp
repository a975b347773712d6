#include "able/report/Assembly.hpp"

#include "able/ritz/Packing.hpp"
#include "able/search/Thresholds.hpp"
#include "able/verification/Digits.hpp"

namespace Anasazi::detail {
namespace {

constexpr const char* leftReason =
    "the right vectors converged, but not all the left ones; loosen the tolerance, or turn \"Two-Sided\" off";

template <class F>
std::string successReason(const Context<F>& context, const PartialSchur<F>& found) {
  const std::string met = found.clearance == 0 ? "the residuals meet the tolerance"
                                               : "the values have converged before the residuals";
  if (found.exhaustive) return met + ", and the whole space was searched";
  return met + (context.options.checkMissed ? ", and the check found no missed value"
                                            : "; missed values were not checked for");
}

AbleEigenvalue withCondition(AbleEigenvalue entry, double condition, const Tolerance& tolerance) {
  entry.condition = condition;
  entry.errorEstimate = std::min(condition * std::max(entry.residual, tolerance.epsilon * tolerance.norm),
                                 std::numeric_limits<double>::max());
  return entry;
}

template <class F>
AbleEigenvalue describe(const Context<F>& context, const PartialSchur<F>& found,
                        const std::optional<LeftVectors<F>>& left, int j) {
  const Eigenpairs<F>& right = found.wanted;
  AbleEigenvalue entry{right.values[j], right.residuals[j], {}, {}, {}};
  if (!left && !context.problem.hermitian) return entry;
  entry.leftResidual = left ? left->residuals[j] : entry.residual;
  entry = withCondition(entry, left ? left->conditions[j] : 1, found.tolerance);
  if (!found.valueErrors.empty()) entry.errorEstimate = std::min(*entry.errorEstimate, found.valueErrors[j]);
  return entry;
}

/// Where rounding rules an estimate, the entries may give a far smaller one than ε ‖A‖ does. That takes
/// first order at its word, so it must leave three digits, and the value must be well-conditioned. And it
/// says nothing of the set, so the check's margin must be small.
template <class F>
void tightenByEntries(const Problem<F>& problem, const Tolerance& tolerance, double margin,
                      Solution<F>& solution) {
  std::vector<AbleEigenvalue>& entries = solution.report.eigenvalues;
  const auto mayGain = [&](const AbleEigenvalue& entry) {
    return entry.residual <= Tolerance::acceptanceFloor * tolerance.rounding() && *entry.condition < 1e6 &&
           *entry.errorEstimate > 1e-7 * std::abs(entry.value) && margin < 1e-2 * std::abs(entry.value);
  };
  if (!problem.perturbationByEntries || solution.left.empty() ||
      std::none_of(entries.begin(), entries.end(), mayGain))
    return;
  Points values;
  for (const AbleEigenvalue& entry : entries) values.push_back(entry.value);
  const Block<F> residuals = (*problem.op)(solution.right);
  residuals.subtract(solution.right, packedValues<F>(values));
  const std::vector<double> bounds =
      problem.perturbationByEntries(solution.left, residuals, solution.right, values);
  for (int j = 0; j < count(bounds); ++j) {
    AbleEigenvalue& entry = entries[j];
    const double estimate = *entry.condition * bounds[j];
    if (mayGain(entry) && estimate < std::min(*entry.errorEstimate, 1e-3 * std::abs(entry.value)))
      entry.errorEstimate = estimate;
  }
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
  const bool telling = !estimates.empty() && condition > std::pow(thresholds::headStart, 2);
  return telling ? std::min(uncertainty * condition, 1e300) : bound;
}

/// Without left vectors there is the search's estimate, and the condition within the projection, which is a
/// lower bound.
template <class F>
std::vector<AbleEigenvalue> oneSidedEstimates(const Context<F>& context, const PartialSchur<F>& found,
                                              const std::vector<int>& chosen) {
  if (chosen.empty()) return {};
  const Eigenpairs<F>& right = found.wanted;
  const Eigensystem adjoint = Eigensystem(found.pairs.projection()).adjoint();
  const Matrix<Complex> x = found.pairs.coordinatesOf(right.vectors).toComplex() * unpacking<F>(right.values);
  std::vector<double> within(right.size());
  for (const int j : chosen)
    within[j] = conditionWithin(adjoint, right.values[j], x.columns(j, 1), found.tolerance);
  right.vectors.ranks().agreeOn({within});
  std::vector<AbleEigenvalue> estimates;
  for (const int j : chosen) {
    const double condition = likelyCondition(within[j], found.conditions, right.values, j);
    estimates.push_back(
        withCondition(describe<F>(context, found, std::nullopt, j), condition, found.tolerance));
  }
  return estimates;
}

}  // namespace

template <class F>
Solution<F> assemble(Context<F>& context, const PartialSchur<F>& found, double margin,
                     const std::optional<LeftVectors<F>>& sought) {
  const auto left = sought && !sought->vectors.empty() ? sought : std::nullopt;
  const std::vector<int> converged = found.converged();
  Solution<F> solution;
  solution.tolerance = found.tolerance;
  solution.right = found.wanted.subset(converged).vectors;
  if (left) solution.left = left->vectors.times(Matrix<F>::identity(found.wanted.size()).columns(converged));
  if (context.problem.hermitian) solution.left = solution.right;

  AbleReport& report = solution.report;
  for (const int j : converged) report.eigenvalues.push_back(describe(context, found, left, j));
  tightenByEntries(context.problem, found.tolerance, margin, solution);
  std::vector<int> others = firstIndices(found.wanted.size());
  for (const int j : converged) others.erase(std::find(others.begin(), others.end(), j));
  solution.approximate = found.wanted.subset(others).vectors;
  for (const int j : others)
    report.approximations.push_back({found.wanted.values[j], found.wanted.residuals[j], {}, {}, {}});
  report.ritzValues = count(found.ritzValues) > found.pairs.size() ? found.ritzValues : found.pairs.values();
  std::copy(found.wanted.values.begin(), found.wanted.values.end(), report.ritzValues.begin());
  report.method = context.options.method;
  report.twoSided = context.twoSided();
  report.iterations = context.ledger->iterations;
  report.restarts = context.ledger->restarts;
  report.history = context.ledger->history;
  report.ran = {found.process, left ? left->process : "",
                found.filter() ? found.filter() : found.restartFilter, context.problem.op->kernel()};
  report.ran.fusedWithAdjoint = context.problem.op->ranWithAdjoint();
  if (const auto& warning = context.costs.limit().warning(); warning && !found.exhaustive)
    report.warnings.push_back(*warning);
  report.converged = found.failure.empty();
  if (report.converged && (found.exhaustive || context.options.checkMissed))
    report.excluded = {context.ordering.name(), found.wanted.values.back(), margin, std::nullopt};
  report.reason = report.converged ? successReason(context, found) : found.failure;
  judgeDigits(
      report,
      left || context.problem.hermitian ? report.eigenvalues : oneSidedEstimates(context, found, converged),
      found.tolerance, [&] { return context.problem.op->typicalRowNorm(); });
  if (report.converged && sought && (found.valueErrors.empty() ? sought->excess > 1 : !left)) {
    report.converged = false;
    report.reason = context.ledger->interrupted ? interruptedReason : leftReason;
  }
  return solution;
}

template Solution<double> assemble(Context<double>&, const PartialSchur<double>&, double,
                                   const std::optional<LeftVectors<double>>&);
template Solution<Complex> assemble(Context<Complex>&, const PartialSchur<Complex>&, double,
                                    const std::optional<LeftVectors<Complex>>&);

}  // namespace Anasazi::detail
