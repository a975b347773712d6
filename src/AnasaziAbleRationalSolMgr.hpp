#pragma once

#include "AnasaziAbleChebyshevSolMgr.hpp"
#include "AnasaziShiftedSolver.hpp"
#include "able/method/rational/Goal.hpp"
#include "able/parameters/ListReader.hpp"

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
/// Its solve() also throws AbleShiftError if A - sM is singular for each s that it tries, and
/// AbleInnerSolveError if a solve gives NaN or Inf.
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
    const detail::Wanted wanted{1, {this->options().which, true}};
    if (!detail::Goal::of(wanted) || parameters.isParameter("Sort Manager"))
      throw AbleParameterError(detail::Goal::refusal);
    if (solver_.is_null()) throw AbleParameterError("the shifted solver is null");
    if (!problem->getAuxVecs().is_null())
      throw AbleParameterError("AbleRationalSolMgr takes no auxiliary vectors");
    const Teuchos::ParameterList transform = detail::ListReader(parameters).sublist("Transform");
    this->options().transform.type = detail::TransformType::rational;
    if (const double radius = detail::ListReader(transform).number("Radius", false); radius > 0)
      this->options().transform.radius = radius;
  }

 private:
  using UsersSolver = ShiftedSolver<ScalarType, MV>;

  class Adapter final : public detail::LinearSolver<F> {
   public:
    Adapter(UsersSolver& solver, detail::Ranks& ranks) : solver_(solver), ranks_(ranks) {}

    detail::ShiftedSolve<F> factorize(detail::Complex s, bool /*strict*/) override {
      Teuchos::RCP<const ShiftedFactorization<ScalarType, MV>> factors;
      ranks_.together([&] { factors = solver_.factorize(s); });
      if (factors.is_null()) return {};
      return [factors](const detail::Block<F>& b, const detail::Block<F>& x, detail::Side side) {
        const auto unwrap = detail::MultiVecStorage<ScalarType, MV>::unwrap;
        x.writeBy(
            [&] { factors->solve(unwrap(b.storage()), unwrap(x.storage()), side == detail::Side::left); });
      };
    }
    detail::Complex nearestShift(detail::Complex s) const override { return solver_.nearestShift(s); }
    detail::SolverHints<F> hints() override {
      return {solver_.getFactorizationCost(), solver_.getMaxFactorizations()};
    }

   private:
    UsersSolver& solver_;
    detail::Ranks& ranks_;
  };

  detail::Problem<F> pose() const override {
    detail::Problem<F> problem = detail::posePencil(
        this->getProblem(), this->options().twoSided && solver_->hasAdjoint(), this->options());
    problem.pencil.entries =
        nullptr;  // the user's solver has the matrices as they are, so they cannot be scaled
    problem.makeSolver = [this](const detail::Problem<F>& posed) {
      return std::make_shared<Adapter>(*solver_, posed.start.ranks());
    };
    return problem;
  }

  Teuchos::RCP<UsersSolver> solver_;
};

}  // namespace Anasazi
