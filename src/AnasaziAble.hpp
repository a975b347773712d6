#pragma once

#include <AnasaziEigensolver.hpp>
#include <AnasaziOutputManager.hpp>
#include <AnasaziStatusTest.hpp>
#include <memory>
#include <optional>

#include "AnasaziAbleAdapters.hpp"
#include "able/adapter/Translation.hpp"
#include "able/method/search/Iteration.hpp"

namespace Anasazi {
namespace detail {

template <class Scalar, class MV, class OP>
class StatusTestBase;

}  // namespace detail

/// The two Lanczos relations B V = [V V₊] H and B* W = [W W₊] G.
/// Here W* V = I, and B is the operator or its filter. The top of H is T, and that of G is T*. With one side,
/// the left fields repeat the right ones.
template <class ScalarType, class MV>
struct AbleState {
  Teuchos::RCP<const MV> V,                       ///< the right basis
      nextV,                                      ///< V₊, the next right block
      W,                                          ///< the left basis
      nextW;                                      ///< W₊, the next left block
  Teuchos::SerialDenseMatrix<int, ScalarType> H,  ///< the coefficients of the right relation
      G;                                          ///< those of the left one
};

/// The block Lanczos iteration: ABLE, or plain block Lanczos if "Method" says so.
/// It leaves restarts and the filter to its caller. Most programs want AbleChebyshevSolMgr instead.
///
/// A solver manager hands its status tests an Able, whichever method runs. The Ritz values and their
/// residuals are then known already, and asking for them is not collective. They and the vectors belong to
/// the user's problem, and a pencil's residuals are ‖A x - λ M x‖ / ‖M x‖.
template <class ScalarType, class MV, class OP>
class Able : public Eigensolver<ScalarType, MV, OP> {
 public:
  /// The real type of norms.
  using MagnitudeType = typename Teuchos::ScalarTraits<ScalarType>::magnitudeType;

  /// A pointer to the eigenproblem.
  using ProblemPtr = Teuchos::RCP<Eigenproblem<ScalarType, MV, OP>>;

  /// A pointer to a status test.
  using TestPtr = Teuchos::RCP<StatusTest<ScalarType, MV, OP>>;

  /// Makes an iteration that is not yet initialised.
  /// \param problem The eigenproblem, after its setProblem().
  /// \param sorter The ranking of the Ritz values. Null stands for "Which".
  /// \param printer Gets currentStatus() after each step, at the verbosity IterationDetails. It may be null.
  /// \param tester Stops iterate(). If it is null, iterate() fills the basis.
  /// \param parameters The keys of AbleChebyshevSolMgr.
  /// \throws AbleParameterError for a bad parameter.
  /// \throws std::invalid_argument if the problem is null or not set.
  Able(ProblemPtr problem, Teuchos::RCP<SortManager<MagnitudeType>> sorter,
       Teuchos::RCP<OutputManager<ScalarType>> printer, TestPtr tester,
       const Teuchos::ParameterList& parameters);

  /// \cond
  /// The view that status tests get of a solver manager's iteration.
  Able(ProblemPtr problem, const detail::Snapshot<detail::FieldOf<ScalarType>>& view)
      : problem_(std::move(problem)), view_(&view) {}
  /// \endcond

  /// Sets the adjoint for the next initialize(), in the place of AdjointOperatorTraits.
  /// \param adjoint The adjoint of the problem's operator, in the problem's inner product, or null.
  void setAdjointOperator(const Teuchos::RCP<const OP>& adjoint) { adjoint_ = adjoint; }

  /// Sets the filter for the next initialize(). The process then runs on p(A).
  /// \param filter The polynomial p, or none.
  void setFilter(const std::optional<ChebyshevFilter>& filter) { filter_ = filter; }

  /// Sets the block size, and leaves the iteration uninitialised.
  /// \param blockSize The number of vectors that a step adds to each side.
  /// \throws AbleParameterError if it is under 1.
  void setBlockSize(int blockSize) override;

  /// Sets the vectors that are projected out, and leaves the iteration uninitialised.
  /// \param auxVecs They take the place of the problem's auxiliary vectors.
  void setAuxVecs(const Teuchos::Array<Teuchos::RCP<const MV>>& auxVecs) override;

  /// Starts both sides from the problem's initial vectors.
  /// \throws AbleParameterError if the basis and one more block do not fit in the space.
  /// \throws AbleAdjointError if the adjoint is not the operator's.
  /// \throws AbleOperatorError if the operator gives NaN or Inf, or throws on another rank.
  /// \throws AbleMemoryError if the vectors do not fit in memory.
  /// \collective
  void initialize() override { start(nullptr, nullptr, nullptr); }

  /// Starts from two blocks, whose width becomes the block size.
  /// \param right The start of V.
  /// \param left The start of W. With one side, only its width counts.
  /// \throws AbleParameterError if the widths differ, and all that initialize() throws.
  /// \collective
  void initialize(const MV& right, const MV& left) { start(&right, &left, nullptr); }

  /// Goes on from a saved state, of this or another Able with the same operator, filter and number of sides.
  /// \param state What getState() returned. Its block size is taken over.
  /// \throws AbleParameterError if its parts do not fit each other, and all that initialize() throws.
  /// \collective
  void initialize(const AbleState<ScalarType, MV>& state);

  /// Steps until the status test passes, the basis is full, or the process breaks down.
  /// It calls initialize() first if need be.
  /// \throws AbleOperatorError if the operator gives NaN or Inf, or it or the test throws on another rank.
  /// \throws AbleMemoryError if the vectors do not fit in memory.
  /// \collective
  void iterate() override;

  /// A thick restart.
  /// \param keep How many Ritz vectors to keep on each side. One more is kept to complete a conjugate pair.
  /// \throws AbleError before initialize(), or if keep is negative.
  /// \collective
  void restart(int keep);

  /// The Ritz values of an orthogonal projection of A on V, best first. There are none before the first step.
  /// \collective
  std::vector<Value<ScalarType>> getRitzValues() override {
    return detail::toValues<ScalarType>(snapshot().values);
  }

  /// For each Ritz value, +1 or -1 for the first or second of a real problem's conjugate pair, or else 0.
  /// \collective
  std::vector<int> getRitzIndex() override { return detail::pairIndices<ScalarType>(snapshot().values); }

  /// The Ritz vectors, or null if there are none.
  /// For a real problem, the two columns of a conjugate pair hold the real and the imaginary part.
  /// \collective
  Teuchos::RCP<const MV> getRitzVectors() override { return ritzVectors(); }

  /// ‖A x - λ x‖ for each Ritz pair. Without a filter it comes from the Lanczos relation.
  /// \collective
  std::vector<MagnitudeType> getResNorms() override { return magnitudes(snapshot().residuals); }

  /// The same as getResNorms().
  /// \collective
  std::vector<MagnitudeType> getRes2Norms() override { return getResNorms(); }

  /// The same as getResNorms().
  /// \collective
  std::vector<MagnitudeType> getRitzRes2Norms() override { return getResNorms(); }

  /// Measures the best Ritz pairs, with new applications of A.
  /// \param number How many pairs.
  /// \return ‖A x - λ x‖ for each.
  /// \collective
  std::vector<MagnitudeType> computeTrueResNorms(int number) {
    return trueResiduals(number, detail::Side::right);
  }

  /// Measures the best Ritz pairs of A* on W, with new applications of A*.
  /// \param number How many pairs.
  /// \return ‖y* A - λ y*‖ for each. With one side there are none.
  /// \collective
  std::vector<MagnitudeType> computeTrueLeftResNorms(int number) {
    return trueResiduals(number, detail::Side::left);
  }

  /// The lower bound on ‖A‖₂ in the least tolerance, 1000 ε ‖A‖.
  /// \throws AbleError before initialize().
  double getNormEstimate() const {
    return (view_ != nullptr ? view_->tolerance : running().problem().tolerance).norm;
  }

  /// ‖W* V - I‖, in the Frobenius norm.
  /// \throws AbleError before initialize().
  /// \collective
  double getBiorthogonalityLoss() const {
    return process() != nullptr ? process()->biorthogonalityLoss() : 0;
  }

  /// Whether the process has broken down, so that it can take no further step.
  /// \throws AbleError before initialize().
  bool hasBrokenDown() const { return process() != nullptr && process()->health() != detail::Health::sound; }

  /// Whether the process builds W beside V.
  /// \throws AbleError before initialize().
  bool isTwoSided() const { return process() != nullptr && process()->buildsBothSides(); }

  /// The bases and the small matrices of both sides.
  /// In a solver manager they are those of the transformed operator. Rational Krylov and the dense method
  /// show only Ritz vectors, as V and W.
  /// \throws AbleError before initialize().
  AbleState<ScalarType, MV> getState() const;

  /// The number of block steps since initialize() or resetNumIters().
  int getNumIters() const override { return state().steps; }

  /// Sets the number of steps to 0.
  void resetNumIters() override;

  /// The number of columns of V, or 0 before initialize().
  int getCurSubspaceDim() const override { return state().basisSize; }

  /// The number of columns at which V is full.
  int getMaxSubspaceDim() const override;

  /// The number of vectors that a step adds to each side.
  int getBlockSize() const override {
    return isInitialized() ? state().blockSize : options_.blockSize.value_or(2);
  }

  /// Whether initialize() has run since the last setBlockSize() or setAuxVecs().
  bool isInitialized() const override { return own_ || view_ != nullptr; }

  /// Sets the test that iterate() asks at its start and after each step.
  /// \param test The test, or null. It must be set on every rank, and agree.
  void setStatusTest(TestPtr test) override { tester_ = test; }

  /// The status test, or null.
  TestPtr getStatusTest() const override { return tester_; }

  /// The eigenproblem.
  const Eigenproblem<ScalarType, MV, OP>& getProblem() const override { return *problem_; }

  /// The vectors of setAuxVecs(), or else the problem's auxiliary vectors.
  Teuchos::Array<Teuchos::RCP<const MV>> getAuxVecs() const override;

  /// Prints the sizes, and the nev best Ritz values with their residuals.
  /// \param os The stream.
  /// \collective
  void currentStatus(std::ostream& os) override;

 private:
  friend class detail::StatusTestBase<ScalarType, MV, OP>;
  using F = detail::FieldOf<ScalarType>;
  using Storage = detail::MultiVecStorage<ScalarType, MV>;

  struct Own;

  static std::vector<MagnitudeType> magnitudes(const std::vector<double>& x) { return {x.begin(), x.end()}; }

  void start(const MV* right, const MV* left, const AbleState<ScalarType, MV>* saved);
  detail::Iteration<F>& running() const;
  const detail::Process<F>* process() const;
  detail::MethodState<F> state() const;
  detail::Snapshot<F> snapshot() const;
  Teuchos::RCP<const MV> ritzVectors() const;
  std::vector<MagnitudeType> trueResiduals(int number, detail::Side side) const;

  ProblemPtr problem_;
  Teuchos::RCP<SortManager<MagnitudeType>> sorter_;
  Teuchos::RCP<OutputManager<ScalarType>> printer_;
  TestPtr tester_;
  detail::Options options_;
  Teuchos::RCP<const OP> adjoint_;
  std::optional<ChebyshevFilter> filter_;
  std::optional<Teuchos::Array<Teuchos::RCP<const MV>>> auxVecs_;
  std::shared_ptr<Own> own_;
  const detail::Snapshot<F>* view_ = nullptr;
};

}  // namespace Anasazi

#include "able/adapter/AbleDefinitions.hpp"
