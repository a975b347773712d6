#include "able/report/Assembly.hpp"

#include "able/ritz/Packing.hpp"
#include "able/verification/Digits.hpp"

namespace Anasazi::detail {
namespace {

constexpr const char* leftReason =
    "the right vectors converged, but not all the left ones; loosen the tolerance, or turn \"Two-Sided\" off";

template <class F>
std::string successReason(const Context<F>& context, const PartialSchur<F>& findings) {
  const std::string met = "the residuals meet the tolerance";
  if (findings.exhaustive) return met + ", and the whole space was searched";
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
AbleEigenvalue describe(const Context<F>& context, const Eigenpairs<F>& right,
                        const std::optional<LeftVectors<F>>& left, int j) {
  AbleEigenvalue entry{right.values[j], right.residuals[j], {}, {}, {}};
  if (!left && !context.problem.hermitian) return entry;
  entry.leftResidual = left ? left->residuals[j] : entry.residual;
  return withCondition(entry, left ? left->conditions[j] : 1, context.tolerance);
}

/// Without left vectors, the condition of a value within the projection is a lower bound on its true one.
template <class F>
std::vector<AbleEigenvalue> leastEstimates(const Context<F>& context, const PartialSchur<F>& findings,
                                           const std::vector<int>& chosen) {
  if (chosen.empty()) return {};
  const Eigenpairs<F>& right = findings.wanted;
  const Eigensystem adjoint = Eigensystem(findings.pairs.projection()).adjoint();
  const Matrix<Complex> x =
      findings.pairs.basis().inner(right.vectors).toComplex() * unpacking<F>(right.values);
  std::vector<AbleEigenvalue> estimates;
  for (const int j : chosen) {
    const double condition = conditionWithin(adjoint, right.values[j], x.columns(j, 1), context.tolerance);
    estimates.push_back(
        withCondition(describe<F>(context, right, std::nullopt, j), condition, context.tolerance));
  }
  return estimates;
}

}  // namespace

template <class F>
Solution<F> assemble(Context<F>& context, const PartialSchur<F>& findings,
                     const std::optional<LeftVectors<F>>& found) {
  const auto left = found && !found->vectors.empty() ? found : std::nullopt;
  const std::vector<int> converged = findings.wanted.converged(context.tolerance);
  Solution<F> solution;
  solution.right = findings.wanted.subset(converged).vectors;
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
  report.converged = findings.failure.empty();
  report.reason = report.converged ? successReason(context, findings) : findings.failure;
  judgeDigits(
      report,
      left || context.problem.hermitian ? report.eigenvalues : leastEstimates(context, findings, converged),
      context.tolerance, [&] { return context.problem.op->typicalRowNorm(); });
  if (report.converged && found && found->excess > 1) {
    report.converged = false;
    report.reason = context.ledger->interrupted ? interruptedReason : leftReason;
  }
  return solution;
}

template Solution<double> assemble(Context<double>&, const PartialSchur<double>&,
                                   const std::optional<LeftVectors<double>>&);
template Solution<Complex> assemble(Context<Complex>&, const PartialSchur<Complex>&,
                                    const std::optional<LeftVectors<Complex>>&);

}  // namespace Anasazi::detail
