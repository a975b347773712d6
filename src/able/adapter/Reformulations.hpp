#pragma once

// The part of the manager that puts an equivalent problem in the place of the user's.

#include <AnasaziBasicEigenproblem.hpp>

#include "AnasaziAbleChebyshevSolMgr.hpp"
#include "able/adapter/EntryKernels.hpp"
#include "able/balance/Unbalance.hpp"

namespace Anasazi {
namespace detail {

/// Gives a variable another value for as long as it lives.
template <class Value>
class Substitution {
 public:
  Substitution(Value& variable, Value value)
      : variable_(variable), own_(std::exchange(variable, std::move(value))) {}
  ~Substitution() { variable_ = std::move(own_); }
  Substitution(const Substitution&) = delete;
  Substitution& operator=(const Substitution&) = delete;

 private:
  Value& variable_;
  Value own_;
};

}  // namespace detail

template <class S, class MV, class OP>
auto AbleChebyshevSolMgr<S, MV, OP>::findReformulatedSolution() -> detail::Solution<F> {
  std::optional<detail::Solution<F>> balanced = findBalancedSolution();
  return balanced ? *std::exchange(balanced, std::nullopt) : findSolution();
}

template <class S, class MV, class OP>
auto AbleChebyshevSolMgr<S, MV, OP>::findSolution() -> detail::Solution<F> {
  return detail::solve(detail::translate(*problem_, adjoint_, options_), options_, ordering(), hooks());
}

// There is none if the problem is not balanced, or if that has done harm.
template <class S, class MV, class OP>
auto AbleChebyshevSolMgr<S, MV, OP>::findBalancedSolution() -> std::optional<detail::Solution<F>> {
  // These all speak of the user's own vectors.
  const bool tied = problem_->isHermitian() || !problem_->getAuxVecs().is_null() || !globalTest_.is_null() ||
                    (!problem_->getM().is_null() && !solvesPencils());
  if (options_.balance == "off" || tied) return std::nullopt;
  const auto a = solvesPencils() && !problem_->getA().is_null() ? problem_->getA() : problem_->getOperator();
  const auto m = problem_->getM();
  const auto balanced = detail::BalancingKernel<S, MV, OP>::balance(*a, m.get(), options_.balance == "on");
  if (!balanced) return std::nullopt;

  const auto start = MultiVecTraits<S, MV>::CloneCopy(*problem_->getInitVec());
  balanced->scale(*start, true);
  const auto scaled = Teuchos::rcp(new BasicEigenproblem<S, MV, OP>(balanced->a, balanced->m, start));
  scaled->setA(balanced->a);
  scaled->setNEV(problem_->getNEV());
  scaled->setProblem();
  detail::Solution<F> solution;
  {
    const detail::Substitution<ProblemPtr> problem(problem_, scaled);
    const detail::Substitution<Teuchos::RCP<const OP>> adjoint(adjoint_, Teuchos::null);
    const detail::Substitution<double> tolerance(options_.tolerance,
                                                 options_.tolerance / detail::balancingMargin);
    solution = findSolution();
  }
  const detail::Consensus consensus(detail::BlockKernels<S, MV>::broadcastFor(*start));
  const auto mapOf = [](const Teuchos::RCP<const OP>& op, bool adjoint) -> detail::MapPtr<F> {
    return op.is_null() ? nullptr : std::make_shared<detail::OperatorMap<S, MV, OP>>(op, adjoint);
  };
  const bool harmless = detail::unbalance<F>(
      solution,
      {[&](bool adjoint) { return mapOf(a, adjoint); }, [&](bool adjoint) { return mapOf(m, adjoint); },
       [&](const detail::Block<F>& x, bool inverse) {
         balanced->scale(Storage::unwrap(x.storage()), inverse);
       },
       std::numeric_limits<MagnitudeType>::epsilon()},
      options_);
  return harmless || options_.balance == "on" ? std::optional(std::move(solution)) : std::nullopt;
}

}  // namespace Anasazi
