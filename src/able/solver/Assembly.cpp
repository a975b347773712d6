#include "able/solver/Assembly.hpp"

#include <iomanip>
#include <sstream>

namespace Anasazi::detail {
namespace {

/// Warns of values with under three correct digits. A value near zero is judged on the scale of the set.
/// Returns whether some value says nothing even of where in the spectrum it lies.
bool warnOfLostDigits(AbleReport& report, const Tolerance& tolerance) {
  double scale = 0;
  for (const AbleEigenvalue& entry : report.eigenvalues) scale = std::max(scale, std::abs(entry.value));
  bool meaningless = false;
  for (int j = 0; j < count(report.eigenvalues); ++j) {
    const AbleEigenvalue& entry = report.eigenvalues[j];
    const double error = entry.errorEstimate.value_or(0), size = std::abs(entry.value);
    const bool plainZero = size <= error && error <= std::max(1e-6 * scale, tolerance.limit(0));
    if (error <= 1e-3 * size || plainZero) continue;
    std::ostringstream text;
    text << std::setprecision(2) << "eigenvalue " << j + 1 << " may have "
         << (error > 0.1 * size ? "no" : "few") << " correct digits: its condition number is "
         << *entry.condition << " and its error estimate " << error;
    report.warnings.push_back(text.str());
    meaningless = meaningless || (error > std::max(scale, 1e-4 * tolerance.norm) && *entry.condition > 1e3);
  }
  return meaningless;
}

template <class F>
std::string successReason(const Context<F>& context, const Findings<F>& findings) {
  const std::string met = "the residuals meet the tolerance";
  if (findings.exhaustive) return met + ", and the whole space was searched";
  return met + (context.options.checkMissed ? ", and the check found no missed value"
                                            : "; missed values were not checked for");
}

template <class F>
AbleEigenvalue describe(const Context<F>& context, const Eigenpairs<F>& right,
                        const std::optional<LeftVectors<F>>& left, int j) {
  AbleEigenvalue entry{right.values[j], right.residuals[j], {}, {}, {}};
  if (!left && !context.problem.hermitian) return entry;
  entry.leftResidual = left ? left->residuals[j] : entry.residual;
  entry.condition = left ? left->conditions[j] : 1;
  entry.errorEstimate =
      std::min(*entry.condition * std::max(entry.residual, context.problem.epsilon * context.tolerance.norm),
               std::numeric_limits<double>::max());
  return entry;
}

}  // namespace

template <class F>
Solution<F> assemble(Context<F>& context, const Findings<F>& findings,
                     const std::optional<LeftVectors<F>>& found) {
  const auto left = found && !found->vectors.empty() ? found : std::nullopt;
  const std::vector<int> converged = findings.wanted.converged(context.tolerance);
  Solution<F> solution;
  solution.right = findings.wanted.subset(converged).vectors;
  solution.space = context.orthonormal(solution.right);
  if (left)
    solution.left = left->vectors.times(Matrix<F>::identity(findings.wanted.size()).columns(converged));
  if (context.problem.hermitian) solution.left = solution.right;

  AbleReport& report = solution.report;
  for (const int j : converged) report.eigenvalues.push_back(describe(context, findings.wanted, left, j));
  std::vector<int> others = firstIndices(findings.wanted.size());
  for (const int j : converged) others.erase(std::find(others.begin(), others.end(), j));
  solution.approximate = findings.wanted.subset(others).vectors;
  for (const int j : others)
    report.approximations.push_back({findings.wanted.values[j], findings.wanted.residuals[j], {}, {}, {}});
  report.ritzValues = findings.pairs.values();
  std::copy(findings.wanted.values.begin(), findings.wanted.values.end(), report.ritzValues.begin());
  report.method = context.options.method;
  report.twoSided = context.twoSided();
  report.iterations = context.ledger->iterations;
  report.restarts = context.ledger->restarts;
  report.history = context.ledger->history;
  const bool meaningless = warnOfLostDigits(report, context.tolerance);
  if (!findings.failure.empty()) {
    report.reason = findings.failure;
  } else if (meaningless) {
    report.reason =
        "the residuals meet the tolerance, but the values are so ill-conditioned that they have no correct "
        "digits; try a tighter tolerance or a better scaling, or study the pseudospectrum";
  } else if (found && found->excess > 1) {
    report.reason = context.ledger->interrupted ? interruptedReason
                                                : "the right vectors converged, but not all the left ones; "
                                                  "loosen the tolerance, or turn \"Two-Sided\" "
                                                  "off";
  } else {
    report.converged = true;
    report.reason = successReason(context, findings);
  }
  return solution;
}

template Solution<double> assemble(Context<double>&, const Findings<double>&,
                                   const std::optional<LeftVectors<double>>&);
template Solution<Complex> assemble(Context<Complex>&, const Findings<Complex>&,
                                    const std::optional<LeftVectors<Complex>>&);

}  // namespace Anasazi::detail
