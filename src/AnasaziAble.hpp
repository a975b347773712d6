#pragma once

#include <AnasaziEigensolver.hpp>
#include <AnasaziOutputManager.hpp>
#include <AnasaziStatusTest.hpp>
#include <memory>
#include <optional>

#include "able/adapter/Adapters.hpp"
#include "able/adapter/Translation.hpp"
#include "able/status/Convergence.hpp"

namespace Anasazi {
namespace detail {

template <class Scalar, class MV, class OP>
class StatusTestBase;

}  // namespace detail

/// The two Lanczos relations B V = [V V₊] H and B* W = [W W₊] G, where W* V = I and B is the operator or its
/// filter. The top of H is T, and that of G is T*. With one side, the left fields repeat the right ones.
template <class ScalarType, class MV>
struct AbleState {
  Teuchos::RCP<const MV> V, nextV, W, nextW;
  Teuchos::SerialDenseMatrix<int, ScalarType> H, G;
};

/// The block Lanczos iteration: ABLE, or plain block Lanczos if "Method" says so.
/// It reads the keys of AbleChebyshevSolMgr, and leaves restarts and the filter to its caller.
template <class ScalarType, class MV, class OP>
class Able : public Eigensolver<ScalarType, MV, OP> {
 public:
  using MagnitudeType = typename Teuchos::ScalarTraits<ScalarType>::magnitudeType;
  using ProblemPtr = Teuchos::RCP<Eigenproblem<ScalarType, MV, OP>>;
  using TestPtr = Teuchos::RCP<StatusTest<ScalarType, MV, OP>>;

  /// A null sorter stands for "Which". With a null tester, iterate() fills the basis.
  Able(ProblemPtr problem, Teuchos::RCP<SortManager<MagnitudeType>> sorter,
       Teuchos::RCP<OutputManager<ScalarType>> printer, TestPtr tester,
       const Teuchos::ParameterList& parameters);

  /// The view that status tests get of a solver manager's iteration.
  Able(ProblemPtr problem, std::shared_ptr<detail::Iteration<detail::FieldOf<ScalarType>>> running)
      : problem_(std::move(problem)), iteration_(std::move(running)) {}

  /// These four take effect at the next initialize().
  void setAdjointOperator(const Teuchos::RCP<const OP>& adjoint) { adjoint_ = adjoint; }
  void setFilter(const std::optional<ChebyshevFilter>& filter) { filter_ = filter; }
  void setBlockSize(int blockSize) override;
  void setAuxVecs(const Teuchos::Array<Teuchos::RCP<const MV>>& auxVecs) override;

  /// Starts both sides from the problem's initial vectors.
  void initialize() override { start(nullptr, nullptr); }

  /// Starts from two blocks of equal width, which becomes the block size.
  void initialize(const MV& right, const MV& left) { start(&right, &left); }

  /// Steps until the status test passes, the basis is full, or the process breaks down.
  void iterate() override;

  /// A thick restart, which keeps this many Ritz vectors on each side, or one more to complete a pair.
  void restart(int keep);

  /// The Ritz pairs are those of an orthogonal projection of A on V, best first.
  std::vector<Value<ScalarType>> getRitzValues() override;
  std::vector<int> getRitzIndex() override;
  Teuchos::RCP<const MV> getRitzVectors() override;
  std::vector<MagnitudeType> getResNorms() override;
  std::vector<MagnitudeType> getRes2Norms() override { return getResNorms(); }
  std::vector<MagnitudeType> getRitzRes2Norms() override { return getResNorms(); }

  /// ‖A x - λ x‖ for the first `number` Ritz pairs, from new applications of A.
  std::vector<MagnitudeType> computeTrueResNorms(int number) { return trueResiduals(number, false); }

  /// The same for the Ritz pairs of A* on W. With one side there are none.
  std::vector<MagnitudeType> computeTrueLeftResNorms(int number) { return trueResiduals(number, true); }

  /// The lower bound on ‖A‖₂ that sets the floor of the tolerance.
  double getNormEstimate() const { return running().context().ledger->norm; }

  /// ‖W* V - I‖
  double getBiorthogonalityLoss() const;
  bool hasBrokenDown() const { return running().process().health() != detail::Health::sound; }
  bool isTwoSided() const { return running().process().twoSided(); }
  AbleState<ScalarType, MV> getState() const;

  int getNumIters() const override { return iteration_ ? running().context().ledger->iterations : 0; }
  void resetNumIters() override;
  int getCurSubspaceDim() const override { return iteration_ ? running().process().right().size() : 0; }
  int getMaxSubspaceDim() const override;
  int getBlockSize() const override;
  bool isInitialized() const override { return iteration_ != nullptr; }
  void setStatusTest(TestPtr test) override { tester_ = test; }
  TestPtr getStatusTest() const override { return tester_; }
  const Eigenproblem<ScalarType, MV, OP>& getProblem() const override { return *problem_; }
  Teuchos::Array<Teuchos::RCP<const MV>> getAuxVecs() const override;
  void currentStatus(std::ostream& os) override;

 private:
  friend class detail::StatusTestBase<ScalarType, MV, OP>;
  using F = detail::FieldOf<ScalarType>;
  using Storage = detail::MultiVecStorage<ScalarType, MV>;

  void start(const MV* right, const MV* left);
  detail::Iteration<F>& running() const;
  detail::Consensus agreeing() const;
  const detail::RitzPairs<F>& ritzPairs();
  detail::Eigenpairs<F> measure(int number, bool left);
  std::vector<MagnitudeType> trueResiduals(int number, bool left);

  ProblemPtr problem_;
  Teuchos::RCP<SortManager<MagnitudeType>> sorter_;
  Teuchos::RCP<OutputManager<ScalarType>> printer_;
  TestPtr tester_;
  detail::Options options_;
  Teuchos::RCP<const OP> adjoint_;
  std::optional<ChebyshevFilter> filter_;
  std::optional<Teuchos::Array<Teuchos::RCP<const MV>>> auxVecs_;
  std::shared_ptr<detail::Context<F>> context_;
  std::shared_ptr<detail::Iteration<F>> iteration_;
};

}  // namespace Anasazi

#include "able/adapter/AbleDefinitions.hpp"
