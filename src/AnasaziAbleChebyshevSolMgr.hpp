#pragma once

// Programs that are ported rely on what this header brings in.
#include <AnasaziBlockKrylovSchurSolMgr.hpp>

#include "AnasaziAble.hpp"
#include "AnasaziAbleReport.hpp"

namespace Anasazi {

/// Finds a few eigenvalues by a block Krylov method with Chebyshev filtering.
/// By default block Arnoldi starts. If a filter pays and left vectors are wanted, a cost model chooses
/// between adaptive block Lanczos (ABLE) and an Arnoldi search for each side. "Process" overrides it.
///
/// It takes the place of BlockKrylovSchurSolMgr, and reads the same parameters. The problem's M is an inner
/// product; for A x = λ M x, see AblePencilSolMgr and AbleRationalSolMgr.
template <class ScalarType, class MV, class OP>
class AbleChebyshevSolMgr : public SolverManager<ScalarType, MV, OP> {
 public:
  /// A pointer to the eigenproblem.
  using ProblemPtr = Teuchos::RCP<Eigenproblem<ScalarType, MV, OP>>;

  /// A pointer to a status test.
  using TestPtr = Teuchos::RCP<StatusTest<ScalarType, MV, OP>>;

  /// Reads and checks the parameters.
  /// \param problem The eigenproblem, after its setProblem().
  /// \param parameters The keys of getValidParameters(), and perhaps "Sort Manager" and "Output Stream".
  /// \throws AbleParameterError for a bad parameter.
  /// \throws std::invalid_argument if the problem is null or not set.
  /// \collective
  AbleChebyshevSolMgr(const ProblemPtr& problem, const Teuchos::ParameterList& parameters);

  /// Solves, and puts the pairs that converged into the problem's solution, whatever it returns.
  /// An exception from the user's code comes through on the rank that threw it. After an exception the
  /// solution and the report are empty, and solve() may be called again.
  /// \return Converged, or Unconverged with the cause in AbleReport::reason.
  /// \throws AbleParameterError for a bad nev or initial vector, or parameters that do not suit the problem.
  /// \throws AbleOperatorError if the operator gives NaN or Inf, or the user's code throws on another rank.
  /// \throws AbleAdjointError if the adjoint is not the operator's.
  /// \throws AbleMemoryError if the vectors do not fit in memory.
  /// \throws std::invalid_argument if the problem is no longer set.
  /// \collective
  ReturnType solve() override;

  /// Every key, with its default and its description.
  static Teuchos::RCP<const Teuchos::ParameterList> getValidParameters() { return detail::validParameters(); }

  /// Sets the adjoint, in the place of AdjointOperatorTraits.
  /// \param adjoint The adjoint of the problem's operator, in the problem's inner product, or null.
  void setAdjointOperator(const Teuchos::RCP<const OP>& adjoint) { adjoint_ = adjoint; }

  /// Sets a test in the place of the tolerance: the solve converges when the nev best pairs pass it.
  /// \param test The test, or null. It must be set on every rank, and agree. Its solver is an Able.
  void setGlobalStatusTest(const TestPtr& test) { globalTest_ = test; }

  /// The global status test, or null.
  const TestPtr& getGlobalStatusTest() const { return globalTest_; }

  /// Sets a test that sees every cycle. If it passes, the solve ends unconverged, with what it has found.
  /// \param test The test, or null. It must be set on every rank, and agree. Its solver is an Able.
  void setDebugStatusTest(const TestPtr& test) { debugTest_ = test; }

  /// The debug status test, or null.
  const TestPtr& getDebugStatusTest() const { return debugTest_; }

  /// Sets a function that gets each entry of the history as it is made.
  /// \param monitor The function, or an empty one. It may be set on some ranks only.
  void setMonitor(std::function<void(const AbleCycle&)> monitor) { monitor_ = std::move(monitor); }

  /// Sets a function that is asked after every step.
  /// Once it says true on any rank, the solve ends unconverged, with what it has found.
  /// \param interrupted The function, or an empty one. It may be set on some ranks only.
  void setInterruptCheck(std::function<bool()> interrupted) { interrupted_ = std::move(interrupted); }

  /// Residuals, condition numbers, error estimates, counts and history of the last solve, and why it ended.
  const AbleReport& getReport() const { return report_; }

  /// Unit vectors with y* A = λ y*, laid out as the solution's Evecs.
  /// \return Null if nothing converged, and after a one-sided solve of a non-Hermitian problem.
  Teuchos::RCP<const MV> getLeftEigenvectors() const { return leftVectors_; }

  /// The vectors of AbleReport::approximations, or null. With Evecs, they are a start for another solve.
  Teuchos::RCP<const MV> getApproximateVectors() const { return approximateVectors_; }

  /// The last approximations, converged or not, best first.
  std::vector<Value<ScalarType>> getRitzValues() const {
    return detail::toValues<ScalarType>(report_.ritzValues);
  }

  /// The eigenproblem, which holds the solution.
  const Eigenproblem<ScalarType, MV, OP>& getProblem() const override { return *problem_; }

  /// The block steps of the last solve. Behind a filter, one step applies the operator many times.
  int getNumIters() const override { return report_.iterations; }

  /// Two timers: the time in solve(), and the part of it in restarts.
  Teuchos::Array<Teuchos::RCP<Teuchos::Time>> getTimers() const override {
    return Teuchos::tuple(solveTimer_, restartTimer_);
  }

 protected:
  /// \cond
  using F = detail::FieldOf<ScalarType>;

  /// What a manager for pencils replaces.
  virtual detail::Problem<F> pose() const { return detail::poseStandard(*problem_, adjoint_, options_); }
  detail::Options& options() { return options_; }
  const detail::Options& options() const { return options_; }
  /// \endcond

 private:
  using MagnitudeType = typename Teuchos::ScalarTraits<ScalarType>::magnitudeType;
  using Storage = detail::MultiVecStorage<ScalarType, MV>;

  detail::Solution<F> findSolution();
  detail::Hooks hooksFor(detail::Ranks& ranks) const;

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
