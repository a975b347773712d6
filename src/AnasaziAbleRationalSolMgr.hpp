#pragma once

#include "AnasaziAbleChebyshevSolMgr.hpp"
#include "AnasaziShiftedSolver.hpp"
#include "able/parameters/ListReader.hpp"
#include "able/rational/RationalSolve.hpp"

namespace Anasazi {

/// Finds finite eigenvalues of A x = λ M x by rational Krylov, for any MV and OP.
/// They are the rightmost ("Which" LR), the leftmost (SR) or the smallest (SM). It chooses its shifts itself,
/// and M may be null or singular. Converged means
///
/// ‖A x - λ M x‖ ≤ max(tol |λ| ‖M x‖, 1000 ε (‖A‖ + |λ| ‖M‖)),
///
/// and that the check found no better eigenvalue within the radius. Left vectors satisfy y* A = λ y* M. They
/// need AdjointOperatorTraits and ShiftedSolver::hasAdjoint(); setAdjointOperator() has no effect.
///
/// Its solve() also throws AbleParameterError if a status test is set, AbleShiftError if A - sM is singular
/// for each s that it tries, and AbleInnerSolveError if a solve gives NaN or Inf.
template <class ScalarType, class MV, class OP>
class AbleRationalSolMgr : public AbleChebyshevSolMgr<ScalarType, MV, OP> {
  using Base = AbleChebyshevSolMgr<ScalarType, MV, OP>;
  using F = detail::FieldOf<ScalarType>;

 public:
  /// Reads and checks the parameters.
  /// \param problem The eigenproblem, after its setProblem(). If it has no A, its operator is A.
  /// \param solver What factorises A - sM.
  /// \param parameters The keys of AbleChebyshevSolMgr, and "Radius" in the sublist "Transform".
  /// \throws AbleParameterError for a bad parameter, any other "Which", a sort manager, a null solver or
  /// auxiliary vectors.
  /// \throws std::invalid_argument if the problem is null or not set.
  /// \collective
  AbleRationalSolMgr(const typename Base::ProblemPtr& problem,
                     Teuchos::RCP<ShiftedSolver<ScalarType, MV>> solver,
                     const Teuchos::ParameterList& parameters)
      : Base(problem, parameters), solver_(std::move(solver)) {
    const std::optional<detail::Goal> goal = detail::Goal::of(this->options().which);
    if (!goal || parameters.isParameter("Sort Manager")) throw AbleParameterError(detail::Goal::refusal);
    if (solver_.is_null()) throw AbleParameterError("the shifted solver is null");
    if (!problem->getAuxVecs().is_null())
      throw AbleParameterError("AbleRationalSolMgr takes no auxiliary vectors");
    goal_ = *goal;
    const Teuchos::ParameterList transform = detail::ListReader(parameters).sublist("Transform");
    if (const double radius = detail::ListReader(transform).number("Radius", false); radius > 0)
      radius_ = radius;
  }

 private:
  using Blocks = detail::MultiVecStorage<ScalarType, MV>;

  static detail::MapPtr<F> mapOf(const Teuchos::RCP<const OP>& op, bool adjoint) {
    return op.is_null() ? nullptr : std::make_shared<detail::OperatorMap<ScalarType, MV, OP>>(op, adjoint);
  }

  static bool canTranspose(const Teuchos::RCP<const OP>& op) {
    return op.is_null() || AdjointOperatorTraits<ScalarType, MV, OP>::HasAdjoint(*op);
  }

  detail::ShiftedSolve<F> factorize(detail::Complex s, detail::Ranks& ranks) const {
    Teuchos::RCP<const ShiftedFactorization<ScalarType, MV>> factors;
    ranks.together([&] { factors = solver_->factorize(s); });
    if (factors.is_null()) return {};
    return [factors](const detail::Block<F>& b, const detail::Block<F>& x, bool adjoint) {
      x.writeBy([&] { factors->solve(Blocks::unwrap(b.storage()), Blocks::unwrap(x.storage()), adjoint); });
    };
  }

  bool mayReformulate() const override { return false; }  // the user's solver has the user's matrices

  detail::Solution<F> findSolution() override {
    if (!this->getGlobalStatusTest().is_null() || !this->getDebugStatusTest().is_null()) {
      throw AbleParameterError("AbleRationalSolMgr takes no status tests");
    }
    const Eigenproblem<ScalarType, MV, OP>& given = this->getProblem();
    const Teuchos::RCP<const OP> a = given.getA().is_null() ? given.getOperator() : given.getA(),
                                 m = given.getM();
    detail::PencilProblem<F> problem;
    problem.a = mapOf(a, false);
    problem.m = mapOf(m, false);
    if (this->options().twoSided && solver_->hasAdjoint() && canTranspose(a) && canTranspose(m)) {
      problem.aAdjoint = mapOf(a, true);
      problem.mAdjoint = mapOf(m, true);
    }
    problem.factorize = [&](detail::Complex s) { return factorize(s, problem.initial.ranks()); };
    problem.nearestShift = [this](detail::Complex s) { return solver_->nearestShift(s); };
    problem.factorizationCost = solver_->getFactorizationCost();
    problem.heldFactorizations = solver_->getMaxFactorizations();
    problem.initial = Blocks::copyOf(*given.getInitVec());
    problem.nev = given.getNEV();
    problem.epsilon =
        std::numeric_limits<typename Teuchos::ScalarTraits<ScalarType>::magnitudeType>::epsilon();
    detail::Solution<F> solution =
        detail::solveRational(problem, this->options(), goal_, radius_, this->hooks());
    problem.initial.ranks().finish();
    return solution;
  }

  Teuchos::RCP<ShiftedSolver<ScalarType, MV>> solver_;
  detail::Goal goal_;
  std::optional<double> radius_;
};

}  // namespace Anasazi
