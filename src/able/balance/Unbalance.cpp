#include "able/balance/Unbalance.hpp"

#include "able/rational/PencilResiduals.hpp"

namespace Anasazi::detail {
namespace {

constexpr const char* balancingHarmReason =
    "the balanced problem converged, but a residual of the matrix as given misses the tolerance; turn "
    "\"Balance\" off";

Points valuesIn(const std::vector<AbleEigenvalue>& entries) {
  Points values;
  for (const AbleEigenvalue& entry : entries) values.push_back(entry.value);
  return values;
}

}  // namespace

template <class F>
bool unbalance(Solution<F>& solution, const Unbalancing<F>& original, const Options& options) {
  AbleReport& report = solution.report;
  report.ran.balanced = true;
  PencilProblem<F> problem;
  problem.initial = solution.right.empty() ? solution.approximate : solution.right;
  if (problem.initial.empty()) return true;
  problem.a = original.a(false);
  problem.m = original.m(false);
  problem.epsilon = original.epsilon;
  if (!solution.left.empty()) {
    problem.aAdjoint = original.a(true);
    problem.mAdjoint = original.m(true);
  }
  const PencilResiduals<F> residuals(problem, options);
  const auto restore = [&](Block<F>& vectors, const std::vector<AbleEigenvalue>& entries, bool left) {
    if (!vectors.empty()) original.scale(vectors, left);
    MeasuredVectors<F> measured = residuals.measure(vectors, valuesIn(entries), left);
    vectors = measured.vectors;
    return measured;
  };
  const MeasuredVectors<F> right = restore(solution.right, report.eigenvalues, false),
                           left = restore(solution.left, report.eigenvalues, true),
                           rest = restore(solution.approximate, report.approximations, false);
  for (int j = 0; j < count(rest.residuals); ++j) report.approximations[j].residual = rest.residuals[j];
  // A similarity leaves the errors of the values alone. Their vectors need only keep about half the digits.
  const double allowed =
      options.convergeOnValues ? 1 / std::sqrt(std::max(options.tolerance, original.epsilon)) : 1;
  std::vector<int> kept, lost;
  for (int j = 0; j < count(report.eigenvalues); ++j) {
    report.eigenvalues[j].residual = right.residuals[j];
    if (!left.vectors.empty()) report.eigenvalues[j].leftResidual = left.residuals[j];
    (right.excesses[j] <= allowed ? kept : lost).push_back(j);
  }
  const bool leftHolds =
      std::all_of(left.excesses.begin(), left.excesses.end(), [&](double e) { return e <= allowed; });
  if (lost.empty() && leftHolds) return true;

  report.approximations = concatenate(pick(report.eigenvalues, lost), report.approximations);
  report.eigenvalues = pick(report.eigenvalues, kept);
  solution.approximate = join(chosenColumns(solution.right, lost), solution.approximate);
  solution.right = chosenColumns(solution.right, kept);
  solution.left = chosenColumns(solution.left, kept);
  if (!std::exchange(report.converged, false)) return true;
  report.reason = balancingHarmReason;
  return false;
}

template bool unbalance(Solution<double>&, const Unbalancing<double>&, const Options&);
template bool unbalance(Solution<Complex>&, const Unbalancing<Complex>&, const Options&);

}  // namespace Anasazi::detail
