#include "able/status/Convergence.hpp"

namespace Anasazi::detail {

template <class F>
ConvergenceStatus ConvergenceTest::status(const RitzPairs<F>& pairs, const std::vector<int>& chosen,
                                          int wanted, double allowance) const {
  ConvergenceStatus status;
  status.wanted = wanted;
  for (const int j : chosen) {
    const double residual = pairs.residuals()[j], target = tolerance_.target(pairs.values()[j]);
    const double logDistance = std::log(std::max(residual / target, 1.0));
    status.converged += residual <= allowance * target ? 1 : 0;
    status.residual = std::max(status.residual, residual);
    status.logDistance = std::max(status.logDistance, logDistance);
    status.meanLogDistance += logDistance / wanted;
    status.smallestTarget = std::min(status.smallestTarget, target);
  }
  return status;
}

template <class F>
std::vector<int> ConvergenceTest::passing(const Eigenpairs<F>& measured) const {
  std::vector<int> indices;
  for (int j = 0; j < measured.size(); ++j) {
    if (measured.residuals[j] <= tolerance_.acceptance(measured.values[j])) indices.push_back(j);
  }
  return indices;
}

template <class F>
Eigenpairs<F> measure(const Context<F>& context, const RitzPairs<F>& pairs, int number, bool left) {
  const int width = context.ordering.wholePairs(pairs.values(), number);
  if (width < 1) return {};
  return Eigenpairs<F>::refine(left ? *context.problem.adjoint : *context.problem.op, pairs.vectors(width),
                               leading(pairs.values(), width), context.problem.hermitian);
}

template <class F>
std::optional<Tolerance> consultGlobalTest(const std::shared_ptr<Iteration<F>>& iteration,
                                           ConvergenceStatus& status) {
  const Context<F>& context = iteration->context();
  if (!context.hasGlobalTest()) return std::nullopt;
  const std::vector<int> accepted = context.ledger->hooks.accepts(iteration);
  status.converged = 0;
  for (int j = 0; j < std::min(status.wanted, iteration->ritzPairs().size()); ++j)
    status.converged += std::find(accepted.begin(), accepted.end(), j) != accepted.end() ? 1 : 0;
  if (!status.done()) return std::nullopt;
  const Tolerance tolerance = context.tolerance();
  return tolerance.absolute(1.01 * status.residual / tolerance.safetyFactor);
}

template ConvergenceStatus ConvergenceTest::status(const RitzPairs<double>&, const std::vector<int>&, int,
                                                   double) const;
template std::vector<int> ConvergenceTest::passing(const Eigenpairs<double>&) const;
template Eigenpairs<double> measure(const Context<double>&, const RitzPairs<double>&, int, bool);
template std::optional<Tolerance> consultGlobalTest(const std::shared_ptr<Iteration<double>>&,
                                                    ConvergenceStatus&);
template ConvergenceStatus ConvergenceTest::status(const RitzPairs<Complex>&, const std::vector<int>&, int,
                                                   double) const;
template std::vector<int> ConvergenceTest::passing(const Eigenpairs<Complex>&) const;
template Eigenpairs<Complex> measure(const Context<Complex>&, const RitzPairs<Complex>&, int, bool);
template std::optional<Tolerance> consultGlobalTest(const std::shared_ptr<Iteration<Complex>>&,
                                                    ConvergenceStatus&);

}  // namespace Anasazi::detail
