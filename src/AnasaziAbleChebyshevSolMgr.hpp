#pragma once

// Programs that are ported rely on what this header brings in.
#include <AnasaziBlockKrylovSchurSolMgr.hpp>

#include "AnasaziAble.hpp"
#include "AnasaziAbleReport.hpp"
#include "able/solver/Solve.hpp"

namespace Anasazi {

/// Finds a few eigenvalues by adaptive block Lanczos with Chebyshev filtering.
/// It takes the place of BlockKrylovSchurSolMgr, and reads the same parameters.
template <class ScalarType, class MV, class OP>
class AbleChebyshevSolMgr : public SolverManager<ScalarType, MV, OP> {
 public:
  using ProblemPtr = Teuchos::RCP<Eigenproblem<ScalarType, MV, OP>>;
  using TestPtr = Teuchos::RCP<StatusTest<ScalarType, MV, OP>>;

  /// Throws AbleParameterError for a bad parameter, and std::invalid_argument if the problem is not set.
  AbleChebyshevSolMgr(const ProblemPtr& problem, const Teuchos::ParameterList& parameters);

  /// Puts the pairs that converged into the problem's solution, whatever it returns.
  ReturnType solve() override;

  /// Every key, with its default and its description.
  static Teuchos::RCP<const Teuchos::ParameterList> getValidParameters() { return detail::validParameters(); }

  /// The adjoint of the problem's operator, in the problem's inner product. It overrides the trait.
  void setAdjointOperator(const Teuchos::RCP<const OP>& adjoint) { adjoint_ = adjoint; }

  /// A test that takes the place of the tolerance: the solve converges when the nev best pairs pass it.
  void setGlobalStatusTest(const TestPtr& test) { globalTest_ = test; }
  const TestPtr& getGlobalStatusTest() const { return globalTest_; }

  /// A test that sees every cycle. If it passes, the solve ends unconverged, with what it has found.
  void setDebugStatusTest(const TestPtr& test) { debugTest_ = test; }
  const TestPtr& getDebugStatusTest() const { return debugTest_; }

  /// A function that gets each entry of the history as it is made, on every rank.
  void setMonitor(std::function<void(const AbleCycle&)> monitor) { monitor_ = std::move(monitor); }

  /// A function that is asked after every step. Once it says true on any rank,
  /// the solve ends unconverged, with what it has found.
  void setInterruptCheck(std::function<bool()> interrupted) { interrupted_ = std::move(interrupted); }

  /// Residuals, condition numbers, error estimates, counts and history of the last solve, and why it ended.
  const AbleReport& getReport() const { return report_; }

  /// Unit vectors with y* A = λ y*, laid out as the solution's Evecs. Null after a one-sided solve of a
  /// non-Hermitian problem.
  Teuchos::RCP<const MV> getLeftEigenvectors() const { return leftVectors_; }

  /// The vectors of the report's approximations, or null. With Evecs, they are a start for another solve.
  Teuchos::RCP<const MV> getApproximateVectors() const { return approximateVectors_; }

  /// The last approximations, converged or not, best first.
  std::vector<Value<ScalarType>> getRitzValues() const {
    return detail::toValues<ScalarType>(report_.ritzValues);
  }

  const Eigenproblem<ScalarType, MV, OP>& getProblem() const override { return *problem_; }
  int getNumIters() const override { return report_.iterations; }

  /// The time in solve(), and the part of it in restarts.
  Teuchos::Array<Teuchos::RCP<Teuchos::Time>> getTimers() const override {
    return Teuchos::tuple(solveTimer_, restartTimer_);
  }

 protected:
  using F = detail::FieldOf<ScalarType>;

  /// The work of solve(), which a manager for a transformed problem replaces.
  virtual detail::Solution<F> findSolution();

  /// Whether the problem's M is the second matrix of a pencil, and not an inner product.
  virtual bool solvesPencils() const { return false; }

  /// Whether findSolution() depends on nothing but the problem, so that another may take its place.
  virtual bool mayReformulate() const { return true; }

  const detail::Options& options() const { return options_; }
  detail::Ordering ordering() const { return detail::orderingOf(sorter_, options_, detail::isReal<F>); }
  detail::Hooks<F> hooks();

 private:
  using MagnitudeType = typename Teuchos::ScalarTraits<ScalarType>::magnitudeType;
  using Storage = detail::MultiVecStorage<ScalarType, MV>;

  detail::Solution<F> findReformulatedSolution();

  void publish(detail::Solution<F> solution);

  ProblemPtr problem_;
  detail::Options options_;
  Teuchos::RCP<SortManager<MagnitudeType>> sorter_;
  Teuchos::RCP<OutputManager<ScalarType>> printer_;
  Teuchos::RCP<const OP> adjoint_;
  TestPtr globalTest_;
  TestPtr debugTest_;
  std::function<void(const AbleCycle&)> monitor_;
  std::function<bool()> interrupted_;
  AbleReport report_;
  Teuchos::RCP<const MV> approximateVectors_;
  Teuchos::RCP<const MV> leftVectors_;
  Teuchos::RCP<Teuchos::Time> solveTimer_;
  Teuchos::RCP<Teuchos::Time> restartTimer_;
};

}  // namespace Anasazi

#include "able/adapter/SolMgrDefinitions.hpp"
