#pragma once

#include <memory>
#include <optional>

#include "able/search/Iteration.hpp"
#include "able/verification/Eigenpairs.hpp"

namespace Anasazi::detail {

/// How near the wanted Ritz pairs are to their target, by the residuals that the iteration gives.
struct ConvergenceStatus {
  int wanted = 0;
  int converged = 0;
  double residual = 0;         ///< the largest
  double logDistance = 0;      ///< the largest log(residual / target)
  double meanLogDistance = 0;  ///< its mean, in which a converged pair counts as 0
  double smallestTarget = infinity;

  bool done() const { return converged == wanted; }
};

/// The code of StatusTestTrueResNorm, and of the manager's decision.
class ConvergenceTest {
 public:
  explicit ConvergenceTest(Tolerance tolerance) : tolerance_(std::move(tolerance)) {}

  const Tolerance& tolerance() const { return tolerance_; }

  /// For the chosen pairs. There may be fewer of them than are wanted. A residual may be `allowance` times
  /// its target.
  template <class F>
  ConvergenceStatus status(const RitzPairs<F>& pairs, const std::vector<int>& chosen, int wanted,
                           double allowance = 1) const;

  /// The indices of the measured pairs that meet the acceptance tolerance.
  template <class F>
  std::vector<int> passing(const Eigenpairs<F>& measured) const;

 private:
  Tolerance tolerance_;
};

/// The best `number` Ritz pairs, or one more to complete a pair, with residuals from new applications.
template <class F>
Eigenpairs<F> measure(const Context<F>& context, const RitzPairs<F>& pairs, int number, bool left = false);

/// Asks the caller's global status test, if there is one, about the `status.wanted` best pairs. Its answer
/// replaces the count of those that converged. If they all pass, their residuals are returned as a tolerance.
template <class F>
std::optional<Tolerance> consultGlobalTest(const std::shared_ptr<Iteration<F>>& iteration,
                                           ConvergenceStatus& status);

}  // namespace Anasazi::detail
