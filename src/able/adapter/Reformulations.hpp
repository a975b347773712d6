#pragma once

// The part of the manager that puts an equivalent problem in the place of the user's.

#include <AnasaziBasicEigenproblem.hpp>

#include "AnasaziAbleChebyshevSolMgr.hpp"
#include "able/adapter/Formulation.hpp"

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
  // These all speak of the user's own vectors.
  const bool tied = !mayReformulate() || !problem_->getAuxVecs().is_null() || !globalTest_.is_null() ||
                    (!problem_->getM().is_null() && !solvesPencils());
  if (tied && options_.dropBoundaryRows) {
    throw AbleParameterError(
        R"("Drop Boundary Rows" cannot go with auxiliary vectors, an M inner product, a global status test or a ShiftedSolver)");
  }
  if (tied) return findSolution();

  using Formulation = detail::Formulation<S, MV, OP>;
  const auto a = solvesPencils() && !problem_->getA().is_null() ? problem_->getA() : problem_->getOperator();
  const Formulation given{
      a, problem_->getM(), problem_->getInitVec(), problem_->getNEV(), problem_->isHermitian(), options_};
  return given.solveBy([&](const Formulation& other) {
    if (&other == &given) return findSolution();
    const auto replacement = Teuchos::rcp(
        new BasicEigenproblem<S, MV, OP>(other.a, other.m, Teuchos::rcp_const_cast<MV>(other.start)));
    replacement->setA(other.a);
    replacement->setNEV(other.nev);
    replacement->setHermitian(other.hermitian);
    replacement->setProblem();
    const detail::Substitution<ProblemPtr> problem(problem_, replacement);
    const detail::Substitution<Teuchos::RCP<const OP>> adjoint(adjoint_, Teuchos::null);
    const detail::Substitution<detail::Options> options(options_, other.options);
    return findSolution();
  });
}

template <class S, class MV, class OP>
auto AbleChebyshevSolMgr<S, MV, OP>::findSolution() -> detail::Solution<F> {
  detail::Problem<F> problem = detail::translate(*problem_, adjoint_, options_);
  if (problem_->getM().is_null())
    problem.perturbationByEntries = detail::perturbationByEntries<S, MV, OP>(problem_->getOperator(), {});
  return detail::solve(problem, options_, ordering(), hooks());
}

}  // namespace Anasazi
